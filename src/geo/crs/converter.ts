import proj4 from "proj4";
import { longitudeNear } from "../ground.ts";
import type { Crs } from "./crs.ts";
import type { Shift } from "./registry.ts";

/** The parts of proj4's parsed definition that its types leave out. */
interface Parsed {
  names: string[];
  to_meter?: number;
  datum: { datum_type: number; a: number; b: number };
}
const NO_SHIFT = 5;

/** 0 inside the area of a shift. */
function degreesOutside([west, south, east, north]: Shift, lon: number, lat: number): number {
  const halfWidth = (east - west + (east < west ? 360 : 0)) / 2;
  const across = Math.abs(longitudeNear(lon, west + halfWidth) - west - halfWidth) - halfWidth;
  return Math.max(0, across, south - lat, lat - north);
}

/** The most accurate shift that covers a place, or else the nearest. */
function shiftAt(shifts: readonly Shift[], lon: number, lat: number): number {
  let [best, least] = [0, Infinity];
  for (let at = 0; at < shifts.length && least > 0; at++) {
    const outside = degreesOutside(shifts[at], lon, lat);
    if (outside < least) [best, least] = [at, outside];
  }
  return best;
}

const shiftSizes = new Map<string, number>();

/** How far a shift moves the places of one square degree, rounded well up. */
function metresShifted(toWgs84: string, { a, b }: Parsed["datum"], lon: number, lat: number): number {
  const [definition, place] = [`+proj=longlat +a=${a} +b=${b} +towgs84=${toWgs84}`, [Math.round(lon), Math.trunc(lat)]];
  const key = `${definition} ${place}`;
  if (!shiftSizes.has(key)) {
    const moved = proj4(definition).inverse([...place]);
    const east = (longitudeNear(moved[0], place[0]) - place[0]) * Math.cos((place[1] * Math.PI) / 180);
    shiftSizes.set(key, 10 * Math.ceil(1 + 11_120 * Math.hypot(east, moved[1] - place[1])));
  }
  return shiftSizes.get(key) ?? Infinity;
}

/** Between a file's x and y, and easting and northing. Each turn is its own inverse. */
function turnOf(axes: string): (x: number, y: number) => number[] {
  if (axes === "sw") return (x, y) => [-y, -x];
  return axes === "ws" ? (x, y) => [-x, -y] : (x, y) => [x, y];
}

/** A system from its PROJ string. With `shifts`, each place takes the one that is published for it. */
export function makeCrs(name: string, written: string, shifts: readonly Shift[] = [], degreesPerUnit: number = 1): Crs {
  const turn = turnOf(/\+axis=(\w\w)/.exec(written)?.[1] ?? "en");
  const definition = written.replace(/ ?\+axis=\w+/, "");
  const made: proj4.Converter[] = [];
  const converter = (shift: number): proj4.Converter => {
    made[shift] ??= proj4(shifts.length > 0 ? `${definition} +towgs84=${shifts[shift][5]}` : definition);
    return made[shift];
  };
  const { names, to_meter = 1, datum } = converter(0).oProj as unknown as Parsed;
  const geographic = names.includes("longlat");
  const scale = geographic ? degreesPerUnit : 1;
  const likeWgs84 = datum.a === datum.b || (Math.abs(datum.a - 6_378_137) < 1 && Math.abs(datum.b - 6_356_752.3) < 1);
  const convert = (shift: number, way: "forward" | "inverse", position: number[]): number[] => {
    try {
      return converter(shift)[way](position) ?? [Number.NaN, Number.NaN];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
  let lastShift = 0;
  return {
    name,
    geographic,
    metresPerUnit: geographic ? Number.NaN : to_meter,
    degreesPerUnit: geographic ? degreesPerUnit : Number.NaN,
    datumDoubt(lon, lat) {
      if (shifts.length === 0) return datum.datum_type === NO_SHIFT && !likeWgs84 ? Infinity : 0;
      const shift = shifts[shiftAt(shifts, lon, lat)];
      if (degreesOutside(shift, lon, lat) === 0) return shift[4];
      // Outside the area it is published for, all of the shift is in doubt.
      return Math.max(shift[4], metresShifted(shift[5], datum, lon, lat));
    },
    toLonLat(x, y) {
      const position = turn(x * scale, y * scale);
      // Neighbouring rows nearly always share a shift, so the last one is tried first.
      const tried = lastShift;
      const place = convert(tried, "inverse", position);
      lastShift = shiftAt(shifts, place[0], place[1]);
      return lastShift === tried ? place : convert(lastShift, "inverse", position);
    },
    fromLonLat(lon, lat) {
      const [east, north] = convert(shiftAt(shifts, lon, lat), "forward", [lon, lat]);
      return turn(east / scale, north / scale);
    },
  };
}
