import { indices } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";

export interface Project {
  ends: [up: number, down: number];
  saving: number;
  cost: number;
}

/**
 * Horn's rule, which is optimal on a forest: the run of lines with the best saving for its cost follows straight on
 * from the run that feeds it. So a poor line comes early if it leads to a rich one.
 */
function ranksByReturn(nodeCount: number, lines: readonly Project[]): Int32Array {
  const start = lines.length;
  const feeder = new Int32Array(nodeCount).fill(start);
  for (const [line, { ends }] of lines.entries()) feeder[ends[1]] = line;
  const [saving, cost] = [
    Float64Array.from(lines, (line) => line.saving),
    Float64Array.from(lines, (line) => line.cost),
  ];
  const [runOf, last, next] = [indices(start + 1), indices(start + 1), new Int32Array(start + 1)];
  const keyOf = (run: number): number => (cost[run] > 0 ? -saving[run] / cost[run] : -Number.MAX_VALUE);
  const heap = new MinHeap();
  for (let line = 0; line < start; line++) heap.push(keyOf(line), line);
  while (heap.size > 0) {
    const key = heap.topKey;
    const run = heap.pop();
    if (runOf[run] !== run || key !== keyOf(run)) continue;
    let before = feeder[lines[run].ends[0]];
    for (; runOf[before] !== before; before = runOf[before]) runOf[before] = runOf[runOf[before]];
    runOf[run] = before;
    next[last[before]] = run;
    last[before] = last[run];
    if (before === start) continue;
    saving[before] += saving[run];
    cost[before] += cost[run];
    heap.push(keyOf(before), before);
  }
  const rank = new Int32Array(start);
  for (let place = 0, line = next[start]; place < start; place++, line = next[line]) rank[line] = place;
  return rank;
}

/** Each line's place, from 1: after every line that feeds it, and otherwise best return first. */
export function buildOrder(nodeCount: number, lines: readonly Project[]): Int32Array {
  const rank = ranksByReturn(nodeCount, lines);
  // Where plants are at their limits a node can have two feeders, and the ranks know of only one.
  const waitingFor = new Int32Array(nodeCount);
  const onward: number[][] = [];
  for (const [line, { ends }] of lines.entries()) {
    waitingFor[ends[1]]++;
    onward[ends[0]] ??= [];
    onward[ends[0]].push(line);
  }
  const ready = new MinHeap();
  for (const [line, { ends }] of lines.entries()) if (waitingFor[ends[0]] === 0) ready.push(rank[line], line);
  const order = new Int32Array(lines.length);
  for (let place = 1; ready.size > 0; place++) {
    const line = ready.pop();
    order[line] = place;
    if (--waitingFor[lines[line].ends[1]] === 0)
      for (const later of onward[lines[line].ends[1]] ?? []) ready.push(rank[later], later);
  }
  return order;
}
