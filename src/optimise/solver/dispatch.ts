// From the arcs that a solver builds to the flows on them, and the price of one more unit at each node.

import { extent, gather, indicesWhere, sum } from "../../base/arrays.ts";
import { randomStream } from "../../base/random.ts";
import type { Arcs } from "../arcs.ts";
import type { Flows } from "../flows.ts";
import type { Forest } from "./forest.ts";

export interface ArcDispatch extends Flows {
  /** For a place that stands alone, its cost for each unit. */
  price: Float64Array;
}

function ownPrice({ alone, demand, unit, first }: Arcs, node: number): number {
  return demand[node] > 0 ? alone[node] / demand[node] : unit[first[node]];
}

export function dispatchOfForest({ arcs, parentArc, parent, placeCount, joined }: Forest): ArcDispatch {
  const { root, demand, unit } = arcs;
  const inUse = indicesWhere(root, (node) => placeCount[node] > 0);
  // The forest's own loads have gathered rounding with every move.
  const load = demand.map((amount, node) => amount * joined[node]);
  const waitingFor = new Int32Array(root + 1);
  for (const node of inUse) waitingFor[parent[node]]++;
  const order: number[] = [];
  for (const leaf of inUse) {
    for (let node = leaf; node !== root && waitingFor[node] === 0; node = parent[node]) {
      if (parent[node] !== root) load[parent[node]] += load[node];
      waitingFor[node] = -1;
      waitingFor[parent[node]]--;
      order.push(node);
    }
  }
  const pathPrice = new Float64Array(root + 1);
  for (const node of order.reverse()) pathPrice[node] = pathPrice[parent[node]] + unit[parentArc[node]];
  const standAlone = joined.map((hasJoined, node) => Number(!hasJoined && demand[node] > 0));
  return {
    built: inUse.map((node) => parentArc[node]),
    carried: gather(load, inUse),
    standAlone,
    price: demand.map((_, node) =>
      placeCount[node] > 0 && !standAlone[node] ? pathPrice[node] : ownPrice(arcs, node),
    ),
  };
}

/** Bellman and Ford from the root, along arcs with room and against arcs with flow. A step against arc a is ~a. */
function residualPaths(
  { root, tail, head, capacity }: Arcs,
  built: Int32Array,
  cost: Float64Array,
  carried: Float64Array,
): { distance: Float64Array; step: Int32Array } {
  const distance = new Float64Array(root + 1).fill(Infinity, 0, root);
  const step = new Int32Array(root + 1);
  const rounding = 1e-13 * extent(cost)[1];
  let hasChanged = true;
  const relax = (from: number, to: number, length: number, via: number): void => {
    if (to === root || !(distance[from] + length < distance[to] - rounding)) return;
    distance[to] = distance[from] + length;
    step[to] = via;
    hasChanged = true;
  };
  for (let round = 0; hasChanged && round <= root; round++) {
    hasChanged = false;
    for (const [at, arc] of built.entries()) {
      if (carried[at] < capacity[arc]) relax(tail[arc], head[arc], cost[at], at);
      if (carried[at] > 0) relax(head[arc], tail[arc], -cost[at], ~at);
    }
  }
  return { distance, step };
}

/**
 * The cheapest flows on a few arcs, by successive shortest paths. Where capacities bind, a node may draw on two arcs.
 * Null if the arcs cannot carry the demand.
 */
export function dispatchOn(arcs: Arcs, built: Int32Array, standAlone: Uint8Array): ArcDispatch | null {
  const { root, tail, head, unit, capacity, demand } = arcs;
  const unitCost = gather(unit, built);
  // With no two paths alike, the optimum is unique, and so has no needless loop.
  const random = randomStream(1);
  const tieBreak = 1e-9 * (extent(unitCost)[1] || 1);
  const cost = unitCost.map((each) => each + tieBreak * (1 + random()));
  const carried = new Float64Array(built.length);
  const rounding = 1e-12 * sum(demand);
  for (const place of indicesWhere(root, (node) => demand[node] > 0 && !standAlone[node])) {
    for (let lacking = demand[place]; lacking > 0; ) {
      const { distance, step } = residualPaths(arcs, built, cost, carried);
      if (distance[place] === Infinity && lacking <= rounding) break;
      if (distance[place] === Infinity) return null;
      const path: number[] = [];
      for (let node = place; node !== root; node = step[node] < 0 ? head[built[~step[node]]] : tail[built[step[node]]])
        path.push(step[node]);
      const roomOn = (via: number): number => (via < 0 ? carried[~via] : capacity[built[via]] - carried[via]);
      const amount = Math.min(lacking, ...path.map(roomOn));
      for (const via of path) {
        if (via < 0) carried[~via] -= amount;
        else carried[via] = amount === roomOn(via) ? capacity[built[via]] : carried[via] + amount;
      }
      lacking -= amount;
    }
  }
  const negligible = Math.min(rounding, 1e-3 * extent(demand.filter((amount) => amount > 0))[0]);
  const inUse = indicesWhere(built.length, (at) => carried[at] > negligible);
  const flows = { built: inUse.map((at) => built[at]), carried: gather(carried, inUse), standAlone };
  return { ...flows, price: pricesOf(arcs, flows) };
}

/** Where every supply runs flat out, no further unit is for sale, and the price is that of the dearest one delivered. */
function pricesOf(arcs: Arcs, { built, carried, standAlone }: Flows): Float64Array {
  const { root, tail, head, unit, demand } = arcs;
  const { distance } = residualPaths(arcs, built, gather(unit, built), carried);
  const dearest = new Float64Array(root + 1).fill(-Infinity, 0, root);
  for (let round = 0; round < root; round++)
    for (const arc of built) dearest[head[arc]] = Math.max(dearest[head[arc]], dearest[tail[arc]] + unit[arc]);
  return demand.map((_, node) => {
    if (standAlone[node] || dearest[node] === -Infinity) return ownPrice(arcs, node);
    return distance[node] < Infinity ? distance[node] : dearest[node];
  });
}
