import { extent } from "../base/arrays.ts";
import type { Coordinates } from "./coordinates.ts";

/** West, south, east, north. East exceeds 180 where the data straddles the antimeridian. */
export type Bounds = [number, number, number, number];

/** The shortest span of longitude that holds all the points: everything but the widest empty band. */
function longitudeSpan(longitudes: Float64Array): [number, number] {
  const [min, max] = extent(longitudes);
  if (max - min <= 180) return [min, max];
  const sorted = longitudes.slice().sort();
  let span: [number, number] = [min, max];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i - 1] + 360 - sorted[i] < span[1] - span[0]) span = [sorted[i], sorted[i - 1] + 360];
  }
  return span;
}

export function boundsOf({ plane, x, y }: Coordinates): Bounds {
  const [west, east] = plane ? extent(x) : longitudeSpan(x);
  const [south, north] = extent(y);
  return [west, south, east, north];
}
