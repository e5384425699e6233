import { NumberList } from "../../base/arrays.ts";
import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import type { Crs } from "../../geo/crs/crs.ts";
import { longitudeNear } from "../../geo/ground.ts";
import { cellIndex, chooseProjection } from "../../geo/projection.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Sites } from "../data.ts";
import { headingOf, wordsOf } from "../meaning/heading.ts";
import { clusterMetresForPixels, km2PerSquareUnit } from "../places/footprints.ts";
import { type Frame, frameOf, locate } from "../table/locate.ts";
import { type CellOptions, describeTable, type FileOptions, readingOf, rowError, type Table } from "../table/table.ts";
import type { Raster } from "./raster.ts";

type Summed = Pick<Sites, "x" | "y" | "demand" | "summedIn"> & {
  crs: string /** In each point, where they are summed. */;
  pixels?: Float64Array;
};

/** Up to this many pixels, each is a point. Beyond, they are summed into at most about as many squares. */
const MOST_POINTS = 1_000_000;
/** Between pixels this far apart a projection is straight to a few centimetres, and is not worked out again. */
const STRAIGHT_METRES = 1600;

/** The largest values of whole-number types, which programs write for no data without saying so. */
const VOIDS = new Set([32_767, 65_535, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1]);

/** No pixel holds so many people. Under the paper's models a value has no unit, and may be any number. */
function withoutVoids(table: Table, raster: Raster, diagnostics: Diagnostics): Raster {
  return {
    ...raster,
    async *strips() {
      let lastVoid = 0;
      for await (const strip of raster.strips()) {
        const { values } = strip;
        for (let at = 0; at < values.length; at++) {
          if (!(values[at] >= 32_767 && VOIDS.has(values[at]))) continue;
          if (values[at] !== lastVoid)
            diagnostics.warn(
              message("raster.voids", { table: describeTable(table), marks: String(values[at]) }),
              "assumed",
            );
          lastVoid = values[at];
          values[at] = 0;
        }
        yield strip;
      }
    },
  };
}

/** Visits the pixels that hold demand. */
async function eachPixel(
  table: Table,
  raster: Raster,
  diagnostics: Diagnostics,
  visit: (column: number, row: number, value: number) => void,
): Promise<void> {
  for await (const { top, values } of raster.strips()) {
    if (top > 0)
      diagnostics.progress(
        message("stage.readingRaster", { file: table.file, done: Math.floor((100 * top) / raster.height) }),
      );
    for (let at = 0, row = top; at < values.length; row++) {
      for (let column = 0; column < raster.width; column++) {
        const value = values[at++];
        if (value === 0 || Number.isNaN(value)) continue;

        if (value < 0 || value > LIMITS.magnitude) {
          throw rowError(table, row + 1, message("raster.badPixel", { column: column + 1, value }));
        }
        visit(column, row, value);
      }
    }
  }
}

function refuseIfTooMany(table: Table, count: number): void {
  if (count >= LIMITS.points)
    throw new InputError(
      message("raster.tooManyPoints", { table: describeTable(table), points: LIMITS.points }),
      "too-large",
    );
}

async function pixelsAsPoints(table: Table, raster: Raster, frame: Frame, diagnostics: Diagnostics): Promise<Summed> {
  const [xs, ys, rows, demand] = [new NumberList(), new NumberList(), new NumberList(), new NumberList()];
  await eachPixel(table, raster, diagnostics, (column, row, value) => {
    refuseIfTooMany(table, demand.length);
    const [x, y] = raster.centre(column, row);
    xs.push(frame.crs?.geographic && x > 180 && x <= 360 ? x - 360 : x);
    ys.push(y);
    rows.push(row + 1);
    demand.push(value);
  });
  const [x, y] = [xs.toArray(), ys.toArray()];
  const crs = x.length > 0 ? await locate(table, { x, y, rows: rows.toIntegers() }, frame, null, diagnostics) : "";
  return { x, y, demand: demand.toArray(), crs };
}

/** Sums pixels into squares that divide the cells evenly, so that each cell gets exactly its own pixels. */
async function pixelsInSquares(
  table: Table,
  raster: Raster,
  frame: Frame & { crs: Crs },
  cells: CellOptions,
  diagnostics: Diagnostics,
): Promise<Summed> {
  const { width, height } = raster;
  const outline = [0, 0.5, 1].flatMap((across) =>
    [0, 0.5, 1].map((down) => raster.centre(across * (width - 1), down * (height - 1))),
  );
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(outline, (point) =>
      axis === 0 && frame.crs.geographic && point[0] <= 360 ? longitudeNear(point[0], 0) : point[axis],
    ),
  );
  const crs = await locate(table, { x, y, rows: new Int32Array(x.length).fill(1) }, frame, null, diagnostics);
  const projection = await chooseProjection({ plane: false, x, y }, cells.projection, diagnostics);
  const metresAt = (column: number, row: number): number[] => {
    const [rasterX, rasterY] = raster.centre(column, row);
    const [lon, lat] = frame.crs.toLonLat(rasterX, rasterY);
    return projection.fromLonLat(lon, lat).map((value) => value * projection.metresPerUnit);
  };
  const [here, beside] = [metresAt(width >> 1, height >> 1), metresAt((width >> 1) + 1, height >> 1)];
  const pixelMetres = Math.hypot(here[0] - beside[0], here[1] - beside[1]);
  const run = Math.max(1, Math.floor(STRAIGHT_METRES / pixelMetres));
  const side =
    (1000 * cells.cell) /
    Math.max(1, Math.floor((1000 * cells.cell) / (pixelMetres * Math.sqrt((width * height) / MOST_POINTS))));

  const squares = new Map<number, { east: number; north: number; demand: number; pixels: number }>();
  let [runStart, runRow, from, to, pixels] = [-1, -1, here, here, 0];
  await eachPixel(table, raster, diagnostics, (column, row, value) => {
    if (row !== runRow || column >= runStart + run) {
      from = row === runRow && column === runStart + run ? to : metresAt(column, row);
      to = metresAt(column + run, row);
      runStart = column;
      runRow = row;
    }
    const east = from[0] + ((to[0] - from[0]) * (column - runStart)) / run;
    const north = from[1] + ((to[1] - from[1]) * (column - runStart)) / run;
    if (!Number.isFinite(east + north)) throw rowError(table, row + 1, message("raster.outsideProjection"));
    const key = cellIndex(east, side) * 2 ** 26 + cellIndex(north, side);
    let square = squares.get(key);
    if (!square) {
      refuseIfTooMany(table, squares.size);
      square = { east: 0, north: 0, demand: 0, pixels: 0 };
      squares.set(key, square);
    }
    square.east += east * value;
    square.north += north * value;
    square.demand += value;
    square.pixels++;
    pixels++;
  });

  const sums = [...squares.values()];
  const positions = sums.map(({ east, north, demand }) =>
    projection.toLonLat(east / demand / projection.metresPerUnit, north / demand / projection.metresPerUnit),
  );
  diagnostics.warn(
    message("raster.summed", { table: describeTable(table), pixels, points: sums.length, side: side / 1000 }),
    "assumed",
  );
  return {
    x: Float64Array.from(positions, ([lon]) => longitudeNear(lon, 0)),
    y: Float64Array.from(positions, ([, lat]) => lat),
    demand: Float64Array.from(sums, ({ demand }) => demand),
    pixels: Float64Array.from(sums, (square) => square.pixels),
    crs,
    summedIn: projection.name,
  };
}

/** The km² of one pixel at each point. */
function pixelKm2At(raster: Raster, crs: Crs | null, { x, y }: Pick<Sites, "x" | "y">): Float64Array {
  const [origin, across, down] = [raster.centre(0, 0), raster.centre(1, 0), raster.centre(0, 1)];
  const size = Math.abs(
    (across[0] - origin[0]) * (down[1] - origin[1]) - (across[1] - origin[1]) * (down[0] - origin[0]),
  );
  // The scale changes slowly from row to row.
  const areaKm2 = new Float64Array(x.length);
  for (let at = 0; at < x.length; at++)
    areaKm2[at] = at % 100 === 0 ? size * km2PerSquareUnit(crs, x[at], y[at]) : areaKm2[at - 1];
  return areaKm2;
}

/** What a plan in money must know of pixels: the ground that they cover, and what a density comes to on it. */
function inMoneyTerms(
  table: Table,
  raster: Raster,
  crs: Crs | null,
  summed: Omit<Summed, "crs">,
  diagnostics: Diagnostics,
): Partial<Sites> {
  const pixelKm2 = pixelKm2At(raster, crs, summed);
  const { perKm2 } = headingOf(raster.unit ?? "");
  // WorldPop marks its densities with "pd".
  const isNamedDensity =
    raster.unit === undefined && wordsOf(table.file).some((word) => /^(pd|density|dens)$/.test(word));
  if (perKm2 !== undefined)
    diagnostics.warn(message("raster.density", { table: describeTable(table), unit: quoted(raster.unit) }), "assumed");
  else if (isNamedDensity)
    diagnostics.warn(message("raster.mayBeDensity", { table: describeTable(table) }), "doubtful-data");
  return {
    ...(perKm2 !== undefined && { demand: summed.demand.map((density, at) => (density * pixelKm2[at]) / perKm2) }),
    attributes: { areaKm2: pixelKm2.map((km2, at) => km2 * (summed.pixels?.[at] ?? 1)) },
    ...(crs !== null && { parts: "pixels" }),
    clusterMetres: crs === null || summed.pixels ? undefined : clusterMetresForPixels(pixelKm2[pixelKm2.length >> 1]),
  };
}

/** A raster's values as demand. Pixels with no data or no demand are left out. */
export async function sumRaster(
  table: Table,
  raster: Raster,
  options: FileOptions,
  cells: CellOptions,
  inMoney: boolean,
  diagnostics: Diagnostics,
): Promise<Sites> {
  const frame = await frameOf(table, options, diagnostics);
  const cleaned = inMoney ? withoutVoids(table, raster, diagnostics) : raster;
  const { crs, pixels, ...points } =
    frame.crs === null || cells.cell < 0.001 || raster.width * raster.height <= MOST_POINTS
      ? await pixelsAsPoints(table, cleaned, frame, diagnostics)
      : await pixelsInSquares(table, cleaned, { ...frame, crs: frame.crs }, cells, diagnostics);
  if (points.x.length === 0)
    throw new InputError(message("raster.empty", { table: describeTable(table) }), "nothing-to-use");
  return {
    ...points,
    ...(inMoney && inMoneyTerms(table, raster, frame.crs, { ...points, pixels }, diagnostics)),
    plane: frame.crs === null,
    cost: null,
    capacity: null,
    names: null,
    reading: readingOf(table, { crs, used: {}, skipped: 0 }),
  };
}
