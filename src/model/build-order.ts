import { MinHeap } from "../base/heap.ts";
import { runsByReturn } from "../phases/forest.ts";

export interface Project {
  ends: [up: number, down: number];
  saving: number;
  cost: number;
}

function ranksByReturn(nodeCount: number, lines: readonly Project[]): Int32Array {
  const lineInto = new Int32Array(nodeCount).fill(-1);
  for (const [line, { ends }] of lines.entries()) lineInto[ends[1]] = line;
  const { order } = runsByReturn({
    parent: Int32Array.from(lines, ({ ends }) => lineInto[ends[0]]),
    cost: Float64Array.from(lines, (line) => line.cost),
    value: Float64Array.from(lines, (line) => line.saving),
  });
  const rank = new Int32Array(lines.length);
  for (const [place, line] of order.entries()) rank[line] = place;
  return rank;
}

/** Each line's place, from 1: after every line that feeds it, and otherwise best return first. */
export function buildOrder(nodeCount: number, lines: readonly Project[]): Int32Array {
  const rank = ranksByReturn(nodeCount, lines);
  // Where plants are at their limits a node can be fed by two lines, and the ranks know of only one.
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
