import { indices } from "../base/arrays.ts";
import { MinHeap } from "../base/heap.ts";

/** Things to buy. Each needs its parent, which comes before it; a root has -1. */
export interface ItemForest {
  parent: Int32Array;
  cost: Float64Array;
  value: Float64Array;
}

/** Run r is order[starts[r]] up to order[starts[r + 1]]. Runs come best value for money first. */
export interface Runs {
  order: Int32Array;
  starts: number[];
}

/**
 * Horn's rule: the best run of items follows straight on from the run that it needs, so a dear line comes early if it
 * leads to a town. Buying the runs in turn, and the last in part, is the optimum if things can be bought in part.
 */
export function runsByReturn(forest: ItemForest): Runs {
  const count = forest.parent.length;
  const [cost, value] = [forest.cost.slice(), forest.value.slice()];
  const [runOf, last, next] = [indices(count + 1), indices(count + 1), new Int32Array(count + 1)];
  const size = new Int32Array(count + 1).fill(1);
  const keyOf = (run: number): number => (cost[run] > 0 ? -value[run] / cost[run] : -Number.MAX_VALUE);
  const heap = new MinHeap();
  for (let item = 0; item < count; item++) heap.push(keyOf(item), item);
  const starts = [0];
  while (heap.size > 0) {
    const key = heap.topKey;
    const run = heap.pop();
    if (runOf[run] !== run || key !== keyOf(run)) continue;
    let before = forest.parent[run] < 0 ? count : forest.parent[run];
    for (; runOf[before] !== before; before = runOf[before]) runOf[before] = runOf[runOf[before]];
    runOf[run] = before;
    next[last[before]] = run;
    last[before] = last[run];
    size[before] += size[run];
    if (before === count) starts.push(size[count] - 1);
    else {
      value[before] += value[run];
      cost[before] += cost[run];
      heap.push(keyOf(before), before);
    }
  }
  const order = new Int32Array(count);
  for (let at = 0, item = next[count]; at < order.length; at++, item = next[item]) order[at] = item;
  return { order, starts };
}

export function totalOver(amounts: Float64Array, { order, starts }: Runs, run: number): number {
  let total = 0;
  for (let at = starts[run]; at < starts[run + 1]; at++) total += amounts[order[at]];
  return total;
}

export function totalTaken(amounts: Float64Array, taken: Uint8Array): number {
  let total = 0;
  for (let item = 0; item < taken.length; item++) if (taken[item]) total += amounts[item];
  return total;
}

/** Drops what leads to nothing of value. In place. */
export function withoutDeadEnds({ parent, value }: ItemForest, taken: Uint8Array): Uint8Array {
  const isNeeded = new Uint8Array(taken.length);
  for (let item = taken.length - 1; item >= 0; item--) {
    if (value[item] === 0 && !isNeeded[item]) taken[item] = 0;
    if (taken[item] && parent[item] >= 0) isNeeded[parent[item]] = 1;
  }
  return taken;
}
