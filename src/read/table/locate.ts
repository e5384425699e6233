import { LIMITS } from "../../base/limits.ts";
import { type Crs, crsLabel, isPlane, WGS84 } from "../../geo/crs/crs.ts";
import { resolveCrs } from "../../geo/crs/resolve.ts";
import { longitudeNear } from "../../geo/ground.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { settingOfFlag } from "../../messages/notice.ts";
import { SETTINGS } from "../../settings/definitions.ts";
import { describeTable, type FileOptions, rowError, type Table } from "./table.ts";

const MOST_SILENT_DOUBT_METRES = 30;

/** How a table's coordinates are to be read. */
export interface Frame {
  /** Null on the plane. */
  crs: Crs | null;
  /** Nothing named a system, so degrees are taken for granted. */
  assumed: boolean;
  flag: string;
  keepsLastBits?: boolean;
}

export async function frameOf(table: Table, options: FileOptions, diagnostics: Diagnostics): Promise<Frame> {
  return { ...(await systemOf(table, options, diagnostics)), keepsLastBits: options.keepsLastBits };
}

async function systemOf(table: Table, options: FileOptions, diagnostics: Diagnostics): Promise<Frame> {
  const flag = `${options.flagPrefix}crs`;
  if (isPlane(options.crs)) return { crs: null, assumed: false, flag };
  if (options.crs !== null) {
    const crs = await resolveCrs(options.crs, flag);
    const stated = table.crs === null ? crs : await resolveCrs(table.crs, "").catch(() => crs);
    if (stated.name !== crs.name)
      diagnostics.warn(
        message("coordinates.overridden", { table: describeTable(table), crsLabel: crsLabel(stated), flag }),
        "coordinates",
      );
    return { crs, assumed: false, flag };
  }
  if (table.crs === null) return { crs: WGS84, assumed: true, flag };
  return {
    crs: await resolveCrs(table.crs, message("coordinates.overridable", { table: describeTable(table), flag })),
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
    const remedy = table.shapes === null ? message("coordinates.nameColumns") : message("coordinates.longitudeFirst");
    return rowError(table, rows[at], message("coordinates.swapped", { position, remedy, flag }));
  }
  const remedy =
    Math.max(Math.abs(x[at]), Math.abs(y[at])) > 1000
      ? message("coordinates.looksLikeMetres", { flag })
      : message("coordinates.correctOrName", { flag });
  return rowError(table, rows[at], message("coordinates.outOfRange", { position, remedy }), "coordinates");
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
      throw rowError(table, rows[i], message("coordinates.notPosition", { x: x[i], y: y[i] }));
    }
  }
  let { crs } = frame;
  if (crs === null) return "plane";
  if (frame.assumed && fallback !== null && x.every((value, i) => !isDegrees(value, y[i]))) {
    const shared = await resolveCrs(fallback, "--crs");
    if (!shared.geographic) {
      crs = shared;
      diagnostics.warn(
        message("coordinates.takenFromDemand", {
          table: describeTable(table),
          crsLabel: crsLabel(crs),
          ...(Object.hasOwn(SETTINGS, settingOfFlag(frame.flag))
            ? { flag: frame.flag, hasFlag: true }
            : { flag: null, hasFlag: false }),
        }),
        "coordinates",
      );
    }
  }
  const degreesPerUnit = crs.geographic ? crs.degreesPerUnit : 1;
  const outOfRange = x.findIndex((value, i) => !isDegrees(value * degreesPerUnit, y[i] * degreesPerUnit));
  if (crs.geographic && outOfRange >= 0) throw notDegrees(table, positions, outOfRange, frame.flag);
  if (!crs.geographic && outOfRange < 0) {
    throw new InputError(
      message("coordinates.looksLikeDegrees", {
        table: describeTable(table),
        crsLabel: crsLabel(crs),
        flag: frame.flag,
      }),
      "coordinates",
      ["EPSG:4326"],
    );
  }
  const rounded = (degrees: number): number => (frame.keepsLastBits ? degrees : withoutLastBits(degrees));
  let doubtMetres = 0;
  for (let i = 0; i < x.length; i++) {
    const [lon, lat] = crs === WGS84 ? [x[i], y[i]] : crs.toLonLat(x[i], y[i]).map(rounded);
    if (
      !(Number.isFinite(lon) && Math.abs(lat) <= 90) ||
      (!crs.geographic && !convertsBack(crs, lon, lat, x[i], y[i], i))
    ) {
      throw rowError(
        table,
        rows[i],
        message("coordinates.notInSystem", { x: x[i], y: y[i], crsLabel: crsLabel(crs), flag: frame.flag }),
      );
    }
    x[i] = longitudeNear(lon, 0);
    y[i] = lat;
    doubtMetres = Math.max(doubtMetres, crs.datumDoubt(lon, lat));
  }
  if (doubtMetres > MOST_SILENT_DOUBT_METRES) {
    const doubt = Number.isFinite(doubtMetres)
      ? message("coordinates.shiftIsRough", { doubtMetres })
      : message("coordinates.shiftIsUnknown");
    diagnostics.warn(
      message("coordinates.datumShift", {
        table: describeTable(table),
        crsLabel: crsLabel(crs),
        doubt,
        flag: frame.flag,
      }),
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

/** To a tenth of a millimetre, as the last bits of a projection differ from engine to engine. */
function withoutLastBits(degrees: number): number {
  return Math.round(degrees * 1e9) / 1e9;
}
