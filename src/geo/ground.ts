import geodesic from "geographiclib-geodesic";
import { cosine, sine, smallArcsine } from "../base/portable-math.ts";
import type { Coordinates } from "./coordinates.ts";

export const RADIANS = Math.PI / 180;
/** Of latitude, for where a rough scale will do. */
export const KM_A_DEGREE = 111.2;
const EQUATOR_RADIUS_KM = 6378.137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const MEAN_RADIUS_KM = 6371.0088;
/** Up to here, a chord bent over the mean sphere is within 0.001% of the geodesic. */
const LONGEST_CHORD_KM = 500;

/** Writes a position as Earth-centred x, y, z in km, where poles and the antimeridian are nothing special. */
export function placeInSpace(lon: number, lat: number, space: Float64Array, offset: number): void {
  const sinLat = sine(lat * RADIANS);
  const normalKm = EQUATOR_RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  const axisKm = normalKm * cosine(lat * RADIANS);
  space[offset] = axisKm * cosine(lon * RADIANS);
  space[offset + 1] = axisKm * sine(lon * RADIANS);
  space[offset + 2] = normalKm * (1 - ECCENTRICITY_SQUARED) * sinLat;
}

/** Three numbers a point. The plane lies at z = 0. */
export function toSpace({ plane, x, y }: Coordinates): Float64Array {
  const space = new Float64Array(3 * x.length);
  for (let i = 0; i < x.length; i++) {
    if (plane) {
      space[3 * i] = x[i];
      space[3 * i + 1] = y[i];
    } else placeInSpace(x[i], y[i], space, 3 * i);
  }
  return space;
}

/** Longitude and latitude of the ground above or below a point in space that is close to it. */
export function fromSpace(x: number, y: number, z: number): [number, number] {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.hypot(x, y)) / RADIANS];
}

export type Ruler = (from: number, to: number) => number;

/** Measures the ground distance in km between two of these points. */
export function rulerFor(points: Coordinates, space: Float64Array = toSpace(points)): Ruler {
  const { plane, x, y } = points;
  return (from, to) => {
    const dx = space[3 * from] - space[3 * to];
    const dy = space[3 * from + 1] - space[3 * to + 1];
    const dz = space[3 * from + 2] - space[3 * to + 2];
    const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (plane) return chord;
    if (chord <= LONGEST_CHORD_KM) return 2 * MEAN_RADIUS_KM * smallArcsine(chord / (2 * MEAN_RADIUS_KM));
    return (geodesic.Geodesic.WGS84.Inverse(y[from], x[from], y[to], x[to]).s12 ?? Number.NaN) / 1000;
  };
}

const pair = { plane: false, x: new Float64Array(2), y: new Float64Array(2) };
const pairInSpace = new Float64Array(6);
const pairRuler = rulerFor(pair, pairInSpace);

/** The same for two positions alone. */
export function groundKm(from: readonly number[], to: readonly number[]): number {
  for (let end = 0; end < 2; end++) {
    const position = end === 0 ? from : to;
    pair.x[end] = position[0];
    pair.y[end] = position[1];
    placeInSpace(position[0], position[1], pairInSpace, 3 * end);
  }
  return pairRuler(0, 1);
}

/** Points that divide the geodesic between two positions into equal parts, ends left out. */
export function pointsBetween(from: readonly number[], to: readonly number[], parts: number): [number, number][] {
  const earth = geodesic.Geodesic.WGS84;
  const { s12 = 0, azi1 = 0 } = earth.Inverse(from[1], from[0], to[1], to[0]);
  return Array.from({ length: parts - 1 }, (_, step) => {
    const { lon2 = 0, lat2 = 0 } = earth.Direct(from[1], from[0], azi1, (s12 * (step + 1)) / parts);
    return [lon2, lat2];
  });
}

/** The same meridian, within 180° of a reference longitude. */
export function longitudeNear(lon: number, reference: number): number {
  return Math.abs(lon - reference) <= 180 ? lon : lon - 360 * Math.round((lon - reference) / 360);
}

/** To about a centimetre, which keeps files short. */
export function roundDegrees(degrees: number): number {
  return Math.round(degrees * 1e7) / 1e7;
}

export function describePosition({ plane, x, y }: Coordinates, index: number): string {
  const [first, second] = [x[index], y[index]].map((value) => Number(value.toFixed(4)));
  return plane ? `x ${first}, y ${second}` : `lon ${first}, lat ${second}`;
}
