import { extent } from "../base/arrays.ts";

const CURVE_BITS = 15;
/** 30 bits of curve position and 23 of index fill a double exactly, so one numeric sort does the work. */
const INDEX_RANGE = 2 ** 23;

function hilbertPosition(column: number, row: number): number {
  let x = column;
  let y = row;
  let position = 0;
  for (let bit = CURVE_BITS - 1; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const top = (y >> bit) & 1;
    position = (position << 2) | ((3 * right) ^ top);
    // The lower quadrants are transposed, and the lower right one mirrored too. Masks spare the branches.
    const lower = top - 1;
    const swap = ((x ^ y) & lower) ^ (lower & -right);
    x ^= swap;
    y ^= swap;
  }
  return position;
}

/**
 * Indices along a Hilbert curve, so that neighbours on the ground are neighbours in memory.
 * Coincident points end up side by side, ordered by `breakTie`.
 */
export function spatialOrder(x: Float64Array, y: Float64Array, breakTie: (a: number, b: number) => number): Int32Array {
  const [minX, maxX] = extent(x);
  const [minY, maxY] = extent(y);
  const span = Math.max(maxX - minX, maxY - minY) || 1;
  const steps = 2 ** CURVE_BITS - 1;
  const keys = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    keys[i] = hilbertPosition(steps * ((x[i] - minX) / span), steps * ((y[i] - minY) / span)) * INDEX_RANGE + i;
  }
  keys.sort();

  const order = new Int32Array(x.length);
  const compare = (a: number, b: number): number => x[a] - x[b] || y[a] - y[b] || breakTie(a, b);
  for (let start = 0, end = 0; start < order.length; start = end) {
    const base = Math.floor(keys[start] / INDEX_RANGE) * INDEX_RANGE;
    for (; end < order.length && keys[end] < base + INDEX_RANGE; end++) order[end] = keys[end] - base;
    if (end - start > 1) order.subarray(start, end).sort(compare);
  }
  return order;
}
