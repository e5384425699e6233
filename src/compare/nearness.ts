import type { ChordIndex, Chords } from "../geo/segment-index.ts";

type Vector = [number, number, number];
type Interval = [number, number];
const NOWHERE: Interval = [Infinity, -Infinity];

const difference = (from: Float64Array, at: number, minus: Float64Array, minusAt: number): Vector => [
  from[at] - minus[minusAt],
  from[at + 1] - minus[minusAt + 1],
  from[at + 2] - minus[minusAt + 2],
];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const lessMultiple = (a: Vector, factor: number, b: Vector): Vector => [
  a[0] - factor * b[0],
  a[1] - factor * b[1],
  a[2] - factor * b[2],
];

/** The t for which |offset + t·step| ≤ radius. */
function withinBall(offset: Vector, step: Vector, radius: number): Interval {
  const speed = dot(step, step);
  if (speed === 0) return dot(offset, offset) <= radius * radius ? [-Infinity, Infinity] : NOWHERE;
  const closest = -dot(offset, step) / speed;
  const miss = lessMultiple(offset, -closest, step);
  const room = radius * radius - dot(miss, miss);
  return room < 0 ? NOWHERE : [closest - Math.sqrt(room / speed), closest + Math.sqrt(room / speed)];
}

/** The stretch of one chord, from 0 to 1, within reach of another: a ball at each of its ends, and the tube between. */
function stretchWithin(
  ends: Float64Array,
  chord: number,
  otherEnds: Float64Array,
  other: number,
  reach: number,
): Interval {
  const step = difference(ends, 6 * chord + 3, ends, 6 * chord);
  const offset = difference(ends, 6 * chord, otherEnds, 6 * other);
  const axis = difference(otherEnds, 6 * other + 3, otherEnds, 6 * other);
  const first = withinBall(offset, step, reach);
  const second = withinBall(lessMultiple(offset, 1, axis), step, reach);
  let low = Math.min(first[0], second[0]);
  let high = Math.max(first[1], second[1]);

  const along = dot(offset, axis) / dot(axis, axis);
  const pace = dot(step, axis) / dot(axis, axis);
  if (pace !== 0 || (along >= 0 && along <= 1)) {
    const tube = withinBall(lessMultiple(offset, along, axis), lessMultiple(step, pace, axis), reach);
    const enter = pace === 0 ? tube[0] : Math.max(tube[0], Math.min(-along / pace, (1 - along) / pace));
    const leave = pace === 0 ? tube[1] : Math.min(tube[1], Math.max(-along / pace, (1 - along) / pace));
    if (enter <= leave) {
      low = Math.min(low, enter);
      high = Math.max(high, leave);
    }
  }
  return [Math.max(0, low), Math.min(1, high)];
}

function unionLength(stretches: Interval[]): number {
  let covered = 0;
  let reached = 0;
  for (const [low, high] of stretches.sort((a, b) => a[0] - b[0])) {
    if (high > reached) covered += high - Math.max(low, reached);
    reached = Math.max(reached, high);
  }
  return covered;
}

/** For each segment, the km of it that lie within reach of the indexed lines. Exact: nothing is sampled. */
export function nearKmBySegment(
  chords: Chords,
  segmentCount: number,
  target: ChordIndex,
  reachKm: number,
): Float64Array {
  const { ends } = chords;
  const nearKm = new Float64Array(segmentCount);
  let cover = -1;
  const covers = (other: number, chord: number): boolean =>
    other >= 0 &&
    target.distanceKm(other, ends, 6 * chord) <= reachKm &&
    target.distanceKm(other, ends, 6 * chord + 3) <= reachKm;
  const nearShare = (chord: number): number => {
    // Among dense lines one of them usually covers the whole chord, often the one that covered the last.
    if (covers(cover, chord)) return 1;
    cover = target.closeTo(ends, 6 * chord, reachKm + chords.lengthKm[chord]);
    if (cover < 0) return 0;
    if (covers(cover, chord)) return 1;
    const stretches: Interval[] = [];
    for (const other of target.around(ends, 6 * chord, 6 * chord + 3, reachKm)) {
      const stretch = stretchWithin(ends, chord, target.ends, other, reachKm);
      if (stretch[0] < stretch[1]) stretches.push(stretch);
    }
    return unionLength(stretches);
  };
  for (let chord = 0; chord < chords.count; chord++)
    nearKm[chords.segment[chord]] += nearShare(chord) * chords.lengthKm[chord];
  return nearKm;
}

/** The summed weight of the points that lie within reach of the indexed lines. */
export function weightNear(space: Float64Array, weights: Float64Array, target: ChordIndex, reachKm: number): number {
  let total = 0;
  for (let point = 0; point < weights.length; point++) {
    const at = 3 * point;
    const close = target.closeTo(space, at, reachKm);
    if (close < 0) continue;
    const inReach = (chord: number): boolean => target.distanceKm(chord, space, at) <= reachKm;
    if (inReach(close) || target.around(space, at, at, reachKm).some(inReach)) total += weights[point];
  }
  return total;
}
