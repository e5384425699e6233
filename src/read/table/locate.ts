import { LIMITS } from "../../base/limits.ts";
import { figure } from "../../base/text.ts";
import { type Crs, crsLabel, isPlane, WGS84 } from "../../geo/crs/crs.ts";
import { resolveCrs } from "../../geo/crs/resolve.ts";
import { longitudeNear } from "../../geo/ground.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { describeTable, type FileOptions, rowError, type Table } from "./table.ts";

const MOST_SILENT_DOUBT_METRES = 30;

/** How a table's coordinates are to be read. */
export interface Frame {
  /** Null on the plane. */
  crs: Crs | null;
  /** Nothing named a system, so degrees are taken for granted. */
  assumed: boolean;
  flag: string;
}

export async function frameOf(table: Table, options: FileOptions, diagnostics: Diagnostics): Promise<Frame> {
  const flag = `${options.flagPrefix}crs`;
  if (isPlane(options.crs)) return { crs: null, assumed: false, flag };
  if (options.crs !== null) {
    const crs = await resolveCrs(options.crs, flag);
    const stated = table.crs === null ? crs : await resolveCrs(table.crs, "").catch(() => crs);
    if (stated.name !== crs.name)
      diagnostics.warn(
        `${describeTable(table)} states the coordinate system ${crsLabel(stated)}; ${flag} overrides it.`,
        "coordinates",
      );
    return { crs, assumed: false, flag };
  }
  if (table.crs === null) return { crs: WGS84, assumed: true, flag };
  return {
    crs: await resolveCrs(table.crs, `${describeTable(table)} (override it with ${flag})`),
    assumed: false,
    flag,
  };
}

export interface RawPositions {
  x: Float64Array;
  y: Float64Array;
  rows: Int32Array;
}

// Exports often overshoot the antimeridian by a rounding error.
const isDegrees = (x: number, y: number): boolean => Math.abs(x) <= 180.000001 && Math.abs(y) <= 90;

function notDegrees(table: Table, { x, y, rows }: RawPositions, at: number, flag: string): InputError {
  const position = `(${x[at]}, ${y[at]})`;
  if (x.every((value, i) => isDegrees(y[i], value))) {
    const remedy = table.shapes === null ? "Name the columns with --x and --y" : "Write longitude first";
    return rowError(
      table,
      rows[at],
      `${position} has a latitude beyond ±90, so longitude and latitude may be swapped. ${remedy}, or give ${flag} if these are not degrees.`,
    );
  }
  const remedy =
    Math.max(Math.abs(x[at]), Math.abs(y[at])) > 1000
      ? `It looks like metres: name the coordinate system with ${flag}, such as ${flag} EPSG:32628 for UTM zone 28N.`
      : `Correct it, or give ${flag} if these are not degrees.`;
  return rowError(
    table,
    rows[at],
    `${position} is not a longitude within ±180 and a latitude within ±90. ${remedy}`,
    "coordinates",
  );
}

/**
 * Checks positions and turns them into WGS84 degrees in place. Returns the name of the system they were in.
 * `fallback` is the demand file's system, which a second file in metres most likely shares.
 */
export async function locate(
  table: Table,
  positions: RawPositions,
  frame: Frame,
  fallback: string | null,
  diagnostics: Diagnostics,
): Promise<string> {
  const { x, y, rows } = positions;
  for (let i = 0; i < x.length; i++) {
    if (!(Math.abs(x[i]) <= LIMITS.magnitude && Math.abs(y[i]) <= LIMITS.magnitude)) {
      throw rowError(table, rows[i], `(${x[i]}, ${y[i]}) is not a position. Correct or remove it.`);
    }
  }
  let { crs } = frame;
  if (crs === null) return "plane";
  if (frame.assumed && fallback !== null && x.every((value, i) => !isDegrees(value, y[i]))) {
    const shared = await resolveCrs(fallback, "--crs");
    if (!shared.geographic) {
      crs = shared;
      diagnostics.warn(
        `${describeTable(table)} is not in degrees and states no coordinate system, so it was read in that of the demand, ${crsLabel(crs)}. If that is wrong, give ${frame.flag}.`,
        "coordinates",
      );
    }
  }
  const degreesPerUnit = crs.geographic ? crs.degreesPerUnit : 1;
  const outOfRange = x.findIndex((value, i) => !isDegrees(value * degreesPerUnit, y[i] * degreesPerUnit));
  if (crs.geographic && outOfRange >= 0) throw notDegrees(table, positions, outOfRange, frame.flag);
  if (!crs.geographic && outOfRange < 0) {
    throw new InputError(
      `${describeTable(table)}: its coordinates look like degrees, but ${crsLabel(crs)} is a projected system. Give ${frame.flag} EPSG:4326 for longitude and latitude.`,
      "coordinates",
      ["EPSG:4326"],
    );
  }
  let doubtMetres = 0;
  for (let i = 0; i < x.length; i++) {
    const [lon, lat] = crs === WGS84 ? [x[i], y[i]] : crs.toLonLat(x[i], y[i]);
    if (
      !(Number.isFinite(lon) && Math.abs(lat) <= 90) ||
      (!crs.geographic && !convertsBack(crs, lon, lat, x[i], y[i], i))
    ) {
      throw rowError(
        table,
        rows[i],
        `(${x[i]}, ${y[i]}) is not a position in ${crsLabel(crs)}. Correct it, or give the right ${frame.flag}.`,
      );
    }
    x[i] = longitudeNear(lon, 0);
    y[i] = lat;
    doubtMetres = Math.max(doubtMetres, crs.datumDoubt(lon, lat));
  }
  if (doubtMetres > MOST_SILENT_DOUBT_METRES) {
    const doubt = Number.isFinite(doubtMetres)
      ? `is good to only about ${figure(doubtMetres)} m here`
      : "is unknown here, so positions may be off by some hundred metres, and on a remote island by up to 3 km";
    diagnostics.warn(
      `${describeTable(table)}: the datum shift from ${crsLabel(crs)} to WGS84 ${doubt}. For a better one, give ${frame.flag} an EPSG code, or a PROJ string with +towgs84.`,
      Number.isFinite(doubtMetres) ? "assumed" : "coordinates",
    );
  }
  return crs.name;
}

/** Far outside its area a projection returns nonsense, not an error. Past the first rows a sample is enough. */
function convertsBack(crs: Crs, lon: number, lat: number, x: number, y: number, index: number): boolean {
  if (index > 20_000 && index % 50 !== 0) return true;
  const [backX, backY] = crs.fromLonLat(lon, lat);
  return Math.hypot(backX - x, backY - y) * crs.metresPerUnit < 1000;
}
