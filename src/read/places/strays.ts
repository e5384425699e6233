import { extent, indicesWhere } from "../../base/arrays.ts";
import type { Coordinates } from "../../geo/coordinates.ts";
import { toSpace } from "../../geo/ground.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message, series } from "../../messages/message.ts";
import { describeTable, rowNounOf, type Table } from "../table/table.ts";

/** A stray lies this many times farther from the middle than the rest of the points reach, and this many km more. */
const [STRAY_FACTOR, STRAY_KM] = [3, 50];
const MEDIAN_SAMPLE = 10_000;

function distancesFromMiddle(points: Coordinates): Float64Array {
  const space = toSpace(points);
  const count = points.x.length;
  const size = Math.min(count, MEDIAN_SAMPLE);
  const [mx, my, mz] = [0, 1, 2].map(
    (axis) =>
      Float64Array.from({ length: size }, (_, i) => space[3 * Math.floor((i * count) / size) + axis]).sort()[size >> 1],
  );
  const distances = new Float64Array(count);
  for (let i = 0; i < count; i++)
    distances[i] = Math.sqrt((space[3 * i] - mx) ** 2 + (space[3 * i + 1] - my) ** 2 + (space[3 * i + 2] - mz) ** 2);
  return distances;
}

export function warnOfStrays(table: Table, points: Coordinates, rows: Int32Array, diagnostics: Diagnostics): void {
  const { plane, x, y } = points;
  const count = x.length;
  if (plane || count < 2) return;
  const distances = distancesFromMiddle(points);
  const mostStrays = count < 4 ? 0 : Math.max(1, Math.floor(Math.min(count / 10, Math.max(3, count / 100))));
  // Where many are nearly as far out as the farthest, none is a stray, and a long sort is spared.
  const least = (extent(distances)[1] - STRAY_KM) / STRAY_FACTOR;
  const far = indicesWhere(count, (i) => distances[i] >= least);
  const reachKm = far.length > mostStrays ? Infinity : distances.slice().sort()[count - 1 - mostStrays];
  const awayFromOrigin = x.includes(0) && x.every((lon, i) => (lon === 0 && y[i] === 0) || Math.hypot(lon, y[i]) > 2);
  const strays: number[] = [];
  for (let i = 0; i < count; i++) {
    if (distances[i] > STRAY_FACTOR * reachKm + STRAY_KM || (awayFromOrigin && x[i] === 0 && y[i] === 0))
      strays.push(i);
  }
  if (strays.length === 0 || strays.length === count) return;
  const places = strays
    .slice(0, 3)
    .map((i) => message("places.strayAt", { rowNoun: rowNounOf(table), row: rows[i], x: x[i], y: y[i] }));
  if (strays.length > places.length) places.push(message("list.andMore"));
  diagnostics.warn(
    message("places.strays", {
      table: describeTable(table),
      points: strays.length,
      places: series(places, "semicolon"),
    }),
    "doubtful-data",
  );
}
