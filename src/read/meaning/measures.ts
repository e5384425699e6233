// Lengths, areas and directions in the units that a plan uses.

import { extent, median } from "../../base/arrays.ts";
import { cosine } from "../../base/portable-math.ts";
import { KM_A_DEGREE, RADIANS } from "../../geo/ground.ts";
import { message } from "../../messages/message.ts";
import type { ColumnUse } from "../data.ts";
import type { ColumnReadings } from "./column-readings.ts";
import type { Heading } from "./heading.ts";

/** How OnSSET and others write that a distance is not known. */
const NO_DATA = new Set([9999, 99_999, 999_999]);
/** No place is further from a grid, and no settlement larger. */
const MOST_KM = 3000;
const MOST_KM2 = 20_000;
/** People on a km² of a settlement, from a scattered district to the densest slum. */
const DENSITIES = [2, 200_000];

export const known = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));
export const largest = (values: Float64Array): number => extent(known(values))[1];

/** A column that is 0 throughout is another mark for no data, where there are several rows. */
export function withoutNoData(values: Float64Array): Float64Array {
  const isEmpty = values.length > 2 && largest(values) === 0;
  return values.map((value) => (isEmpty || NO_DATA.has(value) ? Number.NaN : value));
}

export function inKm(values: Float64Array, heading: Heading, use: ColumnUse, readings: ColumnReadings): Float64Array {
  const factor = (heading.km ?? 1) * heading.scale;
  const km = (factor < 1 ? values : withoutNoData(values)).map((value) => factor * value);
  if (largest(km) > MOST_KM && !heading.isStated)
    readings.ask(heading, message("doubt.hugeDistance", { largest: largest(km) }), ["m", "km"]);
  readings.record(heading, use, "km", heading.km === undefined ? "assumed" : "heading", factor);
  return km;
}

/** With no unit in the heading, the one under which so many `people` could live there. `latitudes` is null on the plane. */
export function inKm2(
  values: Float64Array,
  heading: Heading,
  { people, latitudes }: { people: Float64Array | null; latitudes: Float64Array | null },
  readings: ColumnReadings,
): Float64Array {
  const times = (factor: number): Float64Array => values.map((area) => factor * area || Number.NaN);
  const fromDegrees = (): Float64Array =>
    times(KM_A_DEGREE ** 2).map((area, at) => area * cosine((latitudes?.[at] ?? 0) * RADIANS));
  const densityOn = (km2: Float64Array): number =>
    median(known(km2.map((area, at) => (people?.[at] || Number.NaN) / area)));
  const isPlausible = (km2: Float64Array): boolean =>
    !(largest(km2) > MOST_KM2 || densityOn(km2) < DENSITIES[0] || densityOn(km2) > DENSITIES[1]);
  // "area_in_meters" is how Open Buildings writes m².
  const stated = heading.km2 ?? (heading.km === undefined ? undefined : heading.km ** 2);
  const isTooSmall = stated === undefined && densityOn(times(1)) > DENSITIES[1];
  if (heading.isDegrees || (isTooSmall && latitudes && isPlausible(fromDegrees()))) {
    if (!heading.isDegrees) readings.tell(heading, message("finding.squareDegrees"), ["km2"]);
    readings.record(heading, "area", "squareDegrees", heading.isDegrees ? "heading" : "values");
    return fromDegrees();
  }
  const factor = (stated ?? 1) * heading.scale;
  const km2 = times(factor);
  if (!heading.isStated && (stated === undefined ? !isPlausible(km2) : largest(km2) > MOST_KM2))
    readings.ask(heading, message("doubt.area", { largest: largest(km2) }), ["m2", "ha", "km2"]);
  readings.record(heading, "area", "km2", stated === undefined ? "assumed" : "heading", factor);
  return km2;
}

/** Turns degrees south or west into negative ones, in place. Values that have a sign already stay. */
export function applyHemisphere(
  degrees: Float64Array,
  heading: Heading,
  use: "x" | "y",
  readings: ColumnReadings,
): void {
  if (heading.sign === undefined || extent(degrees)[0] < 0) return;
  for (let at = 0; at < degrees.length; at++) degrees[at] = 0 - degrees[at];
  readings.tell(heading, message("finding.hemisphere", { isSouth: use === "y" }), [use === "y" ? "north" : "east"]);
  readings.record(heading, use, "degrees", "heading", -1);
}
