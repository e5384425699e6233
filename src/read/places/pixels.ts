// Tells whether the rows of a table are the pixels of a raster.

import Flatbush from "flatbush";
import { median } from "../../base/arrays.ts";
import { cosine } from "../../base/portable-math.ts";
import type { Coordinates } from "../../geo/coordinates.ts";
import { KM_A_DEGREE, longitudeNear, RADIANS } from "../../geo/ground.ts";

const LEAST_PIXELS = 9;
const SAMPLE = 500;
/** Steps count as the same within this share, which allows for a projection and for rounded coordinates. */
const TOLERANCE = 0.03;
/** At least this share of the points must have a neighbour one step away, in each of the two directions. */
const LEAST_SHARE = 0.25;

type Step = [east: number, north: number];

const lengthOf = ([east, north]: Step): number => Math.hypot(east, north);
const crossOf = (a: Step, b: Step): number => Math.abs(a[0] * b[1] - a[1] * b[0]);

/** For some of the points, the steps to their nearest neighbours, in km. */
function stepsAround({ x, y }: Coordinates, squeeze: number): Step[][] {
  const east = x.map((lon) => longitudeNear(lon, x[0]) * squeeze);
  const index = new Flatbush(x.length);
  for (let at = 0; at < x.length; at++) index.add(east[at], y[at]);
  index.finish();
  const count = Math.min(SAMPLE, x.length);
  return Array.from({ length: count }, (_, drawn) => {
    const at = Math.floor((drawn * x.length) / count);
    const near = index.neighbors(east[at], y[at], 8, Infinity, (other) => x[other] !== x[at] || y[other] !== y[at]);
    return near.map((other): Step => [KM_A_DEGREE * (east[other] - east[at]), KM_A_DEGREE * (y[other] - y[at])]);
  });
}

/** The shortest step that many points share, forwards or backwards; null if there is none. */
function commonStep(around: Step[][], isWanted: (step: Step) => boolean): Step | null {
  const nearest = around
    .flatMap((steps) => steps.filter(isWanted).slice(0, 1))
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  const step = nearest[Math.floor(0.1 * nearest.length)];
  if (step === undefined) return null;
  const isSame = (other: Step): boolean =>
    Math.abs(lengthOf(other) / lengthOf(step) - 1) <= TOLERANCE &&
    crossOf(other, step) <= 2 * TOLERANCE * lengthOf(step) ** 2;
  const same = around.flatMap((steps) => (steps.find(isSame) ? [steps.find(isSame) as Step] : []));
  if (same.length < LEAST_SHARE * around.length) return null;
  const scale = median(Float64Array.from(same, lengthOf)) / lengthOf(step);
  return [scale * step[0], scale * step[1]];
}

/** The km² of each point's pixel; null unless the points lie on a lattice. */
export function pixelAreas(points: Coordinates): Float64Array | null {
  const { plane, y } = points;
  if (plane || y.length < LEAST_PIXELS) return null;
  const squeeze = cosine(median(y) * RADIANS);
  const around = stepsAround(points, squeeze);
  const first = commonStep(around, () => true);
  const second = first && commonStep(around, (step) => crossOf(step, first) > 0.9 * lengthOf(step) * lengthOf(first));
  if (!first || !second || lengthOf(second) > 2.5 * lengthOf(first)) return null;
  // Pixels that are even in degrees shrink towards the poles, and projected ones do not.
  const isInDegrees = [first, second].every((step) => Math.min(...step.map(Math.abs)) < 1e-3 * lengthOf(step));
  return y.map((lat) => crossOf(first, second) * (isInDegrees ? cosine(lat * RADIANS) / squeeze : 1));
}
