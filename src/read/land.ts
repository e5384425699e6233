// The files that shape routes: areas, roads, rasters and the user's own candidate lines.

import { NumberList, sum } from "../base/arrays.ts";
import type { InputFile } from "../base/files.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { FileSettings, Settings } from "../settings/definitions.ts";
import { type Areas, type Grid, isParsed, type Links, type Surface } from "./data.ts";
import { companionOptions } from "./inputs.ts";
import { readLines } from "./lines/lines.ts";
import { ColumnReadings } from "./meaning/column-readings.ts";
import { wordsOf } from "./meaning/heading.ts";
import { inKm } from "./meaning/measures.ts";
import { openTable } from "./open.ts";
import { RegionNames } from "./region-names.ts";
import { columnsCalled, describeColumns, findColumn, foldName } from "./table/columns.ts";
import { partsOf } from "./table/geometry.ts";
import { frameOf, locate } from "./table/locate.ts";
import { NumberColumn } from "./table/numbers.ts";
import { Skips } from "./table/skips.ts";
import { cellText, describeTable, type FileOptions, readingOf, type Table } from "./table/table.ts";

type Shared = Pick<Settings, "crs" | "encoding" | "decimal" | "unit">;
/** In metres. Such a height, or any beyond the second figure, is a mark for no data. */
const VOID_HEIGHT = 9999;
const MOST_HEIGHT = 32_766;
const MOST_SURFACE_PIXELS = 200e6;

function optionsFor(role: string, settings: Shared): FileOptions {
  return companionOptions(role, { crs: null, where: [], layer: null }, settings);
}

/** These files have few flags of their own, so a remedy that names another is put in other words. */
export async function withPlainRemedies<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    if (
      !(
        thrown instanceof InputError &&
        /--(avoid|within|regions|terrain|cost-surface|candidates|edits|names)-(crs|layer)/.test(thrown.message)
      )
    )
      throw thrown;
    const stated = thrown.notice.message;
    const cause = typeof stated === "string" ? stated : { ...stated, isCauseOnly: true };
    throw new InputError(message("land.exportOneLayer", { cause }), "coordinates");
  }
}

/** Turns positions into degrees where they are held, and returns the name of the system that they were in. */
export async function locateInPlace(
  table: Table,
  positions: number[][],
  rows: NumberList,
  options: FileOptions,
  demandCrs: string | null,
  diagnostics: Diagnostics,
): Promise<string> {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  const frame = await frameOf(table, options, diagnostics);
  const crs = await locate(table, { x, y, rows: rows.toIntegers() }, frame, demandCrs, diagnostics);
  for (const [at, position] of positions.entries()) position.splice(0, 2, x[at], y[at]);
  return crs;
}

async function polygonsIn(
  file: InputFile,
  role: string,
  settings: Shared,
  demandCrs: string,
  diagnostics: Diagnostics,
  nameColumnOf?: (table: Table) => number,
): Promise<Areas> {
  const options = optionsFor(role, settings);
  const table = await openTable(file, options, "areas", diagnostics);
  const [polygons, rows, skips] = [[] as number[][][][], new NumberList(), new Skips(table)];
  const names = nameColumnOf && new RegionNames(table.columns, nameColumnOf(table));
  table.scan((cells, row, geometry) => {
    const own = partsOf(geometry)
      .flatMap((part) =>
        part.type === "Polygon" ? [part.coordinates] : part.type === "MultiPolygon" ? part.coordinates : [],
      )
      .filter((rings) => rings[0]?.length > 2);
    if (own.length === 0) skips.add(message("skipped.noPolygon"), row);
    for (const rings of own) {
      names?.add(cells, `Region ${row}`);
      polygons.push(rings.filter(({ length }) => length > 2).map((ring) => ring.map(([x, y]) => [x, y])));
      for (let left = sum(polygons[polygons.length - 1].map(({ length }) => length)); left > 0; left--) rows.push(row);
    }
  });
  if (polygons.length === 0)
    throw new InputError(
      message("land.noPolygons", { table: describeTable(table), flag: `--${role}` }),
      "nothing-to-use",
    );
  const crs = await locateInPlace(table, polygons.flat(2), rows, options, demandCrs, diagnostics);
  skips.warn(diagnostics);
  return {
    polygons,
    names: names?.finish(diagnostics) ?? [],
    reading: readingOf(table, { crs, used: {}, skipped: skips.count }),
  };
}

/** As geoBoundaries, GADM and the UN's boundaries have them, the finer first. */
export const REGION_NAMES = [
  "shapename",
  "name_3",
  "name_2",
  "name_1",
  "adm3_en",
  "adm3_fr",
  "adm2_en",
  "adm2_fr",
  "adm1_en",
  "adm1_fr",
  "name",
  "nom",
  "region",
  "district",
];

export function readRegions(
  file: InputFile,
  column: string | null,
  settings: Shared,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Areas> {
  const nameColumnOf = (table: Table): number => {
    if (column !== null) return findColumn(table, column, [], "--by");
    const [found = -1] = REGION_NAMES.flatMap((name) =>
      table.columns.flatMap((own, at) => (own.toLowerCase() === name ? [at] : [])),
    );
    if (found < 0) diagnostics.warn(message("regions.numbered", { table: describeTable(table) }), "assumed");
    return found;
  };
  return withPlainRemedies(() => polygonsIn(file, "regions", settings, demandCrs, diagnostics, nameColumnOf));
}

export async function readAreas(
  file: InputFile,
  role: "avoid" | "within",
  settings: Shared,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Areas> {
  if (isParsed<Areas>(file)) return file.parsed;
  const all: Areas[] = [];
  for (const each of [file, ...(file.others ?? [])])
    all.push(await withPlainRemedies(() => polygonsIn(each, role, settings, demandCrs, diagnostics)));
  // As geoBoundaries has it.
  const isCountry = role === "within" && all[0].reading.columns.includes("shapeGroup");
  return { polygons: all.flatMap(({ polygons }) => polygons), reading: all[0].reading, isCountry };
}

export async function readRoads(
  file: InputFile,
  settings: FileSettings<"roads">,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Grid> {
  if (isParsed<Grid>(file)) return file.parsed;
  const { roadsCrs: crs, roadsWhere: where, roadsLayer: layer } = settings;
  const options = { ...companionOptions("roads", { crs, where, layer }, settings), voltage: "none" };
  return withPlainRemedies(async () =>
    readLines(await openTable(file, options, "lines", diagnostics), options, demandCrs, diagnostics),
  );
}

/** A height that no land has is a mark for no data that the file does not declare. In place. */
function clearVoids(heights: Float32Array, table: Table, diagnostics: Diagnostics): void {
  const marks = new Set<number>();
  for (let at = 0; at < heights.length; at++) {
    if (!(heights[at] > MOST_HEIGHT || heights[at] === VOID_HEIGHT || heights[at] <= -VOID_HEIGHT)) continue;
    if (marks.size < 3) marks.add(heights[at]);
    heights[at] = Number.NaN;
  }
  if (marks.size > 0)
    diagnostics.warn(message("raster.voids", { table: describeTable(table), marks: [...marks].join(", ") }), "assumed");
}

export async function readSurface(
  file: InputFile,
  role: "terrain" | "cost-surface",
  settings: Shared,
  diagnostics: Diagnostics,
): Promise<Surface> {
  if (isParsed<Surface>(file)) return file.parsed;
  const options = optionsFor(role, settings);
  const table = await withPlainRemedies(() => openTable(file, options, "areas", diagnostics));
  const { raster } = table;
  if (!raster)
    throw new InputError(
      message("land.notRaster", { name: file.name, format: table.format, flag: `--${role}` }),
      "nothing-to-use",
    );
  const { width, height } = raster;
  if (width * height > MOST_SURFACE_PIXELS)
    throw new InputError(
      message("land.rasterTooLarge", {
        name: file.name,
        pixels: width * height,
        limit: MOST_SURFACE_PIXELS,
        flag: `--${role}`,
      }),
      "conflict",
    );
  const values = new Float32Array(width * height);
  for await (const strip of raster.strips()) values.set(strip.values, strip.top * width);
  if (role === "terrain") clearVoids(values, table, diagnostics);
  const origin = raster.centre(0, 0);
  const [across, down] = [raster.centre(1, 0), raster.centre(0, 1)].map((next) => [
    next[0] - origin[0],
    next[1] - origin[1],
  ]);
  const { crs } = await withPlainRemedies(() => frameOf(table, options, diagnostics));
  return {
    width,
    height,
    values,
    origin,
    across,
    down,
    reading: readingOf(table, { crs: crs?.name ?? "plane", used: {}, skipped: 0 }),
  };
}

function linksIn(table: Table, options: FileOptions, plane: boolean, diagnostics: Diagnostics): Links {
  const readings = new ColumnReadings(table, options, diagnostics);
  const lengthColumn = table.columns.findIndex(
    (name) =>
      wordsOf(name).some((word) => /^(length|len|longueur|distance|dist|km)$/.test(word)) ||
      /^(length|dist(ance)?)k?m$/.test(foldName(name)),
  );
  const [fromColumn, toColumn] = [
    ["from", "source", "de"],
    ["to", "target", "a", "vers"],
  ].map((names) => columnsCalled(table.columns, names)[0]);
  if (fromColumn === undefined || toColumn === undefined)
    throw new InputError(
      message("land.noCandidates", { table: describeTable(table), columns: describeColumns(table) }),
      "choose-column",
    );
  const [from, to] = [[] as string[], [] as string[]];
  const lengths = lengthColumn < 0 ? null : new NumberColumn(table, lengthColumn, "amount");
  table.scan((cells, row) => {
    from.push(cellText(cells[fromColumn]));
    to.push(cellText(cells[toColumn]));
    lengths?.add(cells[lengthColumn], row);
  });
  const stated = lengths?.finish(options.decimal, [], diagnostics) ?? new Float64Array(from.length).fill(Number.NaN);
  // A plane has its own unit, and no length is too long on it.
  const lengthKm = lengths && !plane ? inKm(stated, readings.headingOf(lengths.name), "length", readings) : stated;
  return { from, to, lengthKm, reading: readingOf(table, { crs: "", used: {}, skipped: 0 }) };
}

export async function readCandidates(
  file: InputFile,
  settings: Shared,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Grid | Links> {
  if (isParsed<Grid | Links>(file)) return file.parsed;
  const options = { ...optionsFor("candidates", settings), voltage: "none" };
  return withPlainRemedies(async () => {
    const table = await openTable(file, options, "lines", diagnostics);
    return table.shapes?.has("line")
      ? readLines(table, options, demandCrs, diagnostics)
      : linksIn(table, options, demandCrs === "plane", diagnostics);
  });
}
