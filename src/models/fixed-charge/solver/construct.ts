import { indices } from "../../../base/arrays.ts";
import { MinHeap } from "../../../base/heap.ts";
import { UnionFind } from "../../../base/union-find.ts";
import { type Arcs, ownSupply, PLANT, STAND_ALONE } from "../arcs.ts";
import { Forest, leavesFirst } from "./forest.ts";

/** Grows plants and lines from the root, always by the arc of least key. `keyOf` gets the price at the arc's tail. */
export function grow(arcs: Arcs, keyOf: (arc: number, tailKey: number, tailPrice: number) => number): Int32Array {
  const { root, first, tail, twin, unit } = arcs;
  const feeder = first.slice(0, root);
  const key = new Float64Array(root).fill(Infinity);
  const price = new Float64Array(root + 1);
  const done = new Uint8Array(root);
  const heap = new MinHeap();
  const offer = (node: number, arc: number, offered: number): void => {
    if (done[node] || !(offered < key[node])) return;
    key[node] = offered;
    feeder[node] = arc;
    heap.push(offered, node);
  };
  for (let node = 0; node < root; node++) {
    offer(node, first[node], keyOf(first[node], 0, 0));
  }
  while (heap.size > 0) {
    const node = heap.pop();
    if (done[node]) continue;
    done[node] = 1;
    price[node] = price[tail[feeder[node]]] + unit[feeder[node]];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (tail[arc] !== root && !done[tail[arc]]) offer(tail[arc], twin[arc], keyOf(twin[arc], key[node], price[node]));
    }
  }
  return feeder;
}

/**
 * The usual practice, and our baseline: nearest first, connect when it pays. It spreads from the existing supply,
 * and then from each remaining node, largest first. No node counts on those that might follow it.
 */
export function greedy(arcs: Arcs, lengthKm: Float64Array, demandCount: number): Int32Array {
  const { root, first, tail, head, twin, fixed, unit, edge, demand, limit } = arcs;
  const feeder = indices(root).map((node) => ownSupply(arcs, node).arc);
  const plantOf = new Int32Array(root).fill(-1);
  const room = limit.slice();
  const price = new Float64Array(root);
  const heap = new MinHeap();
  const join = (node: number, arc: number, plant: number): void => {
    feeder[node] = arc;
    plantOf[node] = plant;
    room[plant] -= demand[node];
    price[node] = unit[arc] + (plant === node ? 0 : price[tail[arc]]);
    for (let back = first[node]; back < first[node + 1]; back++)
      if (edge[back] >= 0 && plantOf[tail[back]] < 0) heap.push(lengthKm[edge[back]], twin[back]);
  };
  const spread = (): void => {
    while (heap.size > 0) {
      const arc = heap.pop();
      const [node, plant] = [head[arc], plantOf[tail[arc]]];
      const pays = fixed[arc] + demand[node] * (price[tail[arc]] + unit[arc]) < ownSupply(arcs, node).cost;
      if (plantOf[node] < 0 && pays && demand[node] <= room[plant]) join(node, arc, plant);
    }
  };
  for (let node = demandCount; node < root; node++) join(node, first[node], node);
  spread();
  for (const node of indices(demandCount).sort(
    (a, b) => demand[b] - demand[a] || unit[first[a]] - unit[first[b]] || a - b,
  )) {
    if (plantOf[node] >= 0 || demand[node] === 0 || edge[feeder[node]] !== PLANT) continue;
    join(node, feeder[node], node);
    spread();
  }
  return feeder;
}

/** Lets nodes fend for themselves, from the leaves in, until no plant is over its limit. */
export function withinLimits(arcs: Arcs, feeder: Int32Array): Forest {
  const forest = new Forest(arcs, feeder);
  if (forest.cost() < Infinity) return forest;
  const order = leavesFirst(arcs, feeder);
  const top = indices(arcs.root);
  for (const node of order.toReversed()) if (forest.parent[node] !== arcs.root) top[node] = top[forest.parent[node]];
  const mended = feeder.slice();
  for (const node of order) {
    if (forest.costAt(top[node]) < Infinity) continue;
    mended[node] = ownSupply(arcs, node).arc;
    forest.load[top[node]] -= arcs.demand[node];
  }
  return new Forest(arcs, mended);
}

/** Where two forests differ only within separate regions, each region can take the cheaper of them. */
export function bestOfBoth(first: Forest, second: Forest): Forest {
  const { arcs } = first;
  const regions = new UnionFind(arcs.root);
  const saving = new Float64Array(arcs.root);
  for (const { parent } of [first, second]) {
    for (let node = 0; node < arcs.root; node++) if (parent[node] !== arcs.root) regions.join(node, parent[node]);
  }
  for (let node = 0; node < arcs.root; node++) saving[regions.find(node)] += first.costAt(node) - second.costAt(node);
  return new Forest(
    arcs,
    first.feeder.map((arc, node) => (saving[regions.find(node)] > 0 ? second.feeder[node] : arc)),
  );
}

/** Takes down each branch that costs more than its nodes would on their own, though every part of it may pay. */
export function pruned({ arcs, feeder, parent, served }: Forest): Forest {
  const { root, demand, fixed, unit } = arcs;
  const order = leavesFirst(arcs, feeder);
  const price = new Float64Array(root + 1);
  for (const node of order.toReversed()) price[node] = price[parent[node]] + unit[feeder[node]];
  const [kept, alone] = [0, 1].map(() => new Float64Array(root + 1));
  const isCut = new Uint8Array(root + 1);
  for (const node of order) {
    if (served[node] === 0) continue;
    kept[node] += fixed[feeder[node]] + demand[node] * price[node];
    alone[node] += ownSupply(arcs, node).cost;
    isCut[node] = Number(alone[node] < kept[node] || arcs.edge[feeder[node]] === STAND_ALONE);
    kept[parent[node]] += Math.min(kept[node], alone[node]);
    alone[parent[node]] += alone[node];
  }
  for (const node of order.toReversed()) isCut[node] |= isCut[parent[node]];
  return new Forest(
    arcs,
    feeder.map((arc, node) => (isCut[node] && alone[node] < Infinity ? ownSupply(arcs, node).arc : arc)),
  );
}
