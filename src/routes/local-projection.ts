import { cosine } from "../base/portable-math.ts";
import { boundsOf } from "../geo/bounds.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import { groundKm, KM_A_DEGREE, longitudeNear, RADIANS, roundDegrees } from "../geo/ground.ts";

export type Point = [u: number, v: number];

/**
 * Longitude and latitude laid flat, and squeezed to about true shape. A line that is straight here is straight in
 * GeoJSON too, so what keeps out of a polygon here does so in any GIS.
 */
export class LocalProjection {
  readonly plane: boolean;
  /** About a km, and a distance too small to matter but well above rounding. */
  readonly km: number;
  readonly epsilon: number;
  /** How near two things must be to have been meant as one. */
  readonly snap: number;
  private readonly middle: number;
  private readonly squeeze: number;

  constructor(points: Coordinates) {
    const [west, south, east, north] = boundsOf(points);
    const span = Math.max(east - west, north - south) || 1;
    this.plane = points.plane;
    this.middle = (west + east) / 2;
    this.squeeze = points.plane ? 1 : Math.max(0.05, cosine(((south + north) / 2) * RADIANS));
    this.km = points.plane ? 1 : 1 / KM_A_DEGREE;
    this.epsilon = points.plane ? 1e-9 * span : 1e-6;
    this.snap = points.plane ? Math.min(0.025, 1e-3 * span) : 0.025 * this.km;
  }

  at(x: number, y: number): Point {
    return this.plane ? [x, y] : [(longitudeNear(x, this.middle) - this.middle) * this.squeeze, y];
  }

  positionOf([u, v]: Point): Point {
    return this.plane ? [u, v] : [roundDegrees(longitudeNear(u / this.squeeze + this.middle, 0)), roundDegrees(v)];
  }

  lengthKm(path: readonly Point[]): number {
    let km = 0;
    for (let at = 1; at < path.length; at++)
      km += this.plane
        ? distance(path[at - 1], path[at])
        : groundKm(this.positionOf(path[at - 1]), this.positionOf(path[at]));
    return km;
  }
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];
/** Positive if c lies to the left of the way from a to b. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** How far along a–b it comes nearest to the point. */
export function nearestShare(a: Point, b: Point, point: Point): number {
  const along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
  return Math.max(0, Math.min(1, along || 0));
}

/** How far along a–b it meets c–d, touching included; NaN if it does not, or runs parallel. */
export function meeting(a: Point, b: Point, c: Point, d: Point): number {
  const [before, after] = [turn(c, d, a), turn(c, d, b)];
  return before * after <= 0 && turn(a, b, c) * turn(a, b, d) <= 0 ? before / (before - after) : Number.NaN;
}
