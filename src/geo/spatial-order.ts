import { extent, indices } from "../base/arrays.ts";

const CURVE_BITS = 15;
const DIGIT_BITS = 10;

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

/** A radix sort. Returns the keys in order, and where each one stood. */
function sortKeys(unsorted: Int32Array): { keys: Int32Array; order: Int32Array } {
  const mask = 2 ** DIGIT_BITS - 1;
  let [keys, order] = [unsorted, indices(unsorted.length)];
  let [nextKeys, nextOrder]: Int32Array[] = [keys.slice(), order.slice()];
  for (let shift = 0; shift < 2 * CURVE_BITS; shift += DIGIT_BITS) {
    const starts = new Int32Array(mask + 2);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < keys.length; i++) {
      const place = starts[(keys[i] >> shift) & mask]++;
      nextKeys[place] = keys[i];
      nextOrder[place] = order[i];
    }
    [keys, order, nextKeys, nextOrder] = [nextKeys, nextOrder, keys, order];
  }
  return { keys, order };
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
  const positions = new Int32Array(x.length);
  for (let i = 0; i < x.length; i++)
    positions[i] = hilbertPosition((steps * ((x[i] - minX) / span)) | 0, (steps * ((y[i] - minY) / span)) | 0);
  const { keys, order } = sortKeys(positions);
  const compare = (a: number, b: number): number => x[a] - x[b] || y[a] - y[b] || breakTie(a, b);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && keys[end] === keys[start]) end++;
    if (end - start > 1) order.subarray(start, end).sort(compare);
  }
  return order;
}
