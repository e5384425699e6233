export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Smallest and largest value. Spreading into Math.max overflows the stack on long arrays. */
export function extent(values: ArrayLike<number>): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

export function indicesWhere(count: number, keep: (index: number) => boolean): Int32Array {
  const kept = new Int32Array(count);
  let size = 0;
  for (let i = 0; i < count; i++) if (keep(i)) kept[size++] = i;
  return size === count ? kept : kept.slice(0, size);
}

/** Unlike a typed array's `filter`, this makes no list. */
export function countWhere(count: number, holds: (index: number) => boolean): number {
  let found = 0;
  for (let i = 0; i < count; i++) if (holds(i)) found++;
  return found;
}

export function gather(values: ArrayLike<number>, picks: Int32Array): Float64Array {
  const picked = new Float64Array(picks.length);
  for (let i = 0; i < picks.length; i++) picked[i] = values[picks[i]];
  return picked;
}

/** Indices from the largest value to the smallest; equal values keep their order. */
export function descending(values: ArrayLike<number>, among: Int32Array = indices(values.length)): Int32Array {
  return among.slice().sort((a, b) => values[b] - values[a] || a - b);
}

/** A list of numbers that grows outside the garbage-collected heap. */
export class NumberList {
  length = 0;
  private values: Float64Array;

  /** A list that knows about how long it will be is spared its copies. */
  constructor(expected: number = 0) {
    this.values = new Float64Array(expected + 64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }

  toIntegers(): Int32Array {
    return new Int32Array(this.values.subarray(0, this.length));
  }
}

export function joined(head: Float64Array, tail: Float64Array): Float64Array {
  const both = new Float64Array(head.length + tail.length);
  both.set(head);
  both.set(tail, head.length);
  return both;
}

/** As Map.groupBy, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

/** NaN for no values. */
export function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1] ?? Number.NaN;
}
