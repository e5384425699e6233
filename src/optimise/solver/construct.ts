import { gather, indicesWhere } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { UnionFind } from "../../base/union-find.ts";
import { ARC, type Arcs, offGrid, ownSupply } from "../arcs.ts";
import { Forest, leavesFirst } from "./forest.ts";

const NONE = -1;

/** Grows a forest from the root, always by the arc of least key. `keyOf` gets the price at the arc's tail. */
export function grow(arcs: Arcs, keyOf: (arc: number, tailKey: number, tailPrice: number) => number): Int32Array {
  const { root, first, tail, kind, reverse, unit } = arcs;
  const parentArc = first.slice(0, root);
  const key = new Float64Array(root).fill(Infinity);
  const price = new Float64Array(root + 1);
  const done = new Uint8Array(root);
  const heap = new MinHeap();
  const offer = (node: number, arc: number, offered: number): void => {
    if (done[node] || !(offered < key[node])) return;
    key[node] = offered;
    parentArc[node] = arc;
    heap.push(offered, node);
  };
  for (let node = 0; node < root; node++) {
    for (let arc = first[node]; arc < first[node + 1] && kind[arc] !== ARC.link; arc++)
      offer(node, arc, keyOf(arc, 0, 0));
  }
  while (heap.size > 0) {
    const node = heap.pop();
    if (done[node]) continue;
    done[node] = 1;
    price[node] = price[tail[parentArc[node]]] + unit[parentArc[node]];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (tail[arc] !== root && !done[tail[arc]])
        offer(tail[arc], reverse[arc], keyOf(reverse[arc], key[node], price[node]));
    }
  }
  return parentArc;
}

/**
 * The usual practice, and our baseline: nearest first, connect when it pays. It spreads from the existing supply,
 * and then from each remaining node, largest first. No node counts on those that might follow it.
 */
export function greedy(arcs: Arcs, lengthOf: (arc: number) => number): Forest {
  const { root, first, tail, head, kind, reverse, fixed, unit, capacity, demand, connection, premium } = arcs;
  const parentArc = new Int32Array(root);
  const joined = new Uint8Array(root);
  for (let node = 0; node < root; node++) {
    const own = ownSupply(arcs, node);
    parentArc[node] = own.arc;
    joined[node] = Number(own.isConnected);
  }
  const supplyOf = new Int32Array(root).fill(NONE);
  /** The nearest node, at or above each, whose arc has a capacity. */
  const limitedAt = new Int32Array(root + 1).fill(NONE);
  const room = new Float64Array(root);
  const price = new Float64Array(root + 1);
  const heap = new MinHeap();
  const above = (node: number): number => limitedAt[tail[parentArc[node]]];
  const hasRoom = (arc: number): boolean => {
    const amount = demand[head[arc]];
    for (let node = limitedAt[tail[arc]]; node !== NONE; node = above(node)) if (amount > room[node]) return false;
    return amount <= capacity[arc];
  };
  const join = (arc: number): void => {
    const node = head[arc];
    parentArc[node] = arc;
    joined[node] = Number(demand[node] > 0);
    supplyOf[node] = tail[arc] === root ? arc : supplyOf[tail[arc]];
    limitedAt[node] = capacity[arc] < Infinity ? node : limitedAt[tail[arc]];
    room[node] = capacity[arc];
    for (let limited = limitedAt[node]; limited !== NONE; limited = above(limited)) room[limited] -= demand[node];
    price[node] = unit[arc] + price[tail[arc]];
    for (let back = first[node]; back < first[node + 1]; back++)
      if (kind[back] === ARC.link && supplyOf[tail[back]] === NONE) heap.push(lengthOf(back), reverse[back]);
  };
  const extend = (): void => {
    while (heap.size > 0) {
      const arc = heap.pop();
      const node = head[arc];
      if (supplyOf[node] !== NONE) continue;
      const ofPlace = offGrid(arcs, supplyOf[tail[arc]]) * premium[node];
      const cost = fixed[arc] + demand[node] * (price[tail[arc]] + unit[arc]) + connection[node] + ofPlace;
      if (cost < ownSupply(arcs, node).cost && hasRoom(arc)) join(arc);
    }
  };
  for (const arc of parentArc) if (kind[arc] === ARC.gridSupply && fixed[arc] === 0 && hasRoom(arc)) join(arc);
  extend();
  const selfSupplied = indicesWhere(root, (node) => supplyOf[node] === NONE && joined[node] === 1);
  selfSupplied.sort((a, b) => demand[b] - demand[a] || unit[parentArc[a]] - unit[parentArc[b]] || a - b);
  for (const node of selfSupplied) {
    if (supplyOf[node] !== NONE) continue;
    join(parentArc[node]);
    extend();
  }
  return new Forest(arcs, parentArc, joined);
}

/** Leaves nodes to their own supply, from the leaves in, until no arc is over its capacity. */
export function withinCapacities(forest: Forest): Forest {
  const { arcs, parent } = forest;
  if (!parent.some((_, node) => forest.isOverloaded(node))) return forest;
  const order = leavesFirst(parent);
  const capacity = gather(arcs.capacity, forest.parentArc);
  const limitedAt = new Int32Array(arcs.root + 1).fill(NONE);
  for (const node of order.toReversed()) limitedAt[node] = capacity[node] < Infinity ? node : limitedAt[parent[node]];
  const parentArc = forest.parentArc.slice();
  const joined = forest.joined.slice();
  const load = forest.load.slice();
  for (const node of order) {
    let overloaded = limitedAt[node];
    while (overloaded !== NONE && load[overloaded] <= capacity[overloaded]) overloaded = limitedAt[parent[overloaded]];
    if (overloaded === NONE) continue;
    for (let limited = limitedAt[node]; limited !== NONE; limited = limitedAt[parent[limited]])
      load[limited] -= arcs.demand[node] * joined[node];
    const own = ownSupply(arcs, node);
    parentArc[node] = own.arc;
    joined[node] = Number(own.isConnected);
  }
  return new Forest(arcs, parentArc, joined);
}

/** Two forests differ only within separate regions. Marks the nodes of the regions in which the second is cheaper. */
export function whereSecondIsCheaper(
  first: Forest,
  second: Forest,
  extraAt: (forest: Forest, node: number) => number = () => 0,
): Uint8Array {
  const { arcs } = first;
  const regions = new UnionFind(arcs.root);
  const saving = new Float64Array(arcs.root);
  for (const { parent, placeCount } of [first, second]) {
    for (let node = 0; node < arcs.root; node++)
      if (parent[node] !== arcs.root && placeCount[node] > 0) regions.join(node, parent[node]);
  }
  for (let node = 0; node < arcs.root; node++)
    saving[regions.find(node)] +=
      first.costAt(node) - second.costAt(node) + extraAt(first, node) - extraAt(second, node);
  return new Uint8Array(arcs.root).map((_, node) => Number(saving[regions.find(node)] > 0));
}

export function combined(first: Forest, second: Forest, takesSecond: Uint8Array): Forest {
  const { arcs } = first;
  const parentArc = new Int32Array(arcs.root);
  const joined = new Uint8Array(arcs.root);
  for (let node = 0; node < arcs.root; node++) {
    const choice = takesSecond[node] ? second : first;
    // Arcs that are not built come from neither, as those of the two could form a ring.
    parentArc[node] = choice.placeCount[node] > 0 ? choice.parentArc[node] : arcs.first[node];
    joined[node] = choice.joined[node];
  }
  return new Forest(arcs, parentArc, joined);
}

/** Region by region, the cheaper of two. */
export function bestOfBoth(first: Forest, second: Forest): Forest {
  return combined(first, second, whereSecondIsCheaper(first, second));
}

/**
 * The best choice of subtrees and places along a forest's arcs, built or not. A subtree goes if it costs more than its
 * nodes would on their own, though every part of it may pay. Unless it `mayGrow`, no place joins that had not.
 */
function selected({ arcs, parentArc, parent, joined }: Forest, mayGrow: boolean): Forest {
  const { root, demand, fixed, unit, alone, connection, premium } = arcs;
  const order = leavesFirst(parent);
  const price = new Float64Array(root + 1);
  const isOffGrid = new Uint8Array(root + 1);
  for (let at = root - 1; at >= 0; at--) {
    const node = order[at];
    price[node] = price[parent[node]] + unit[parentArc[node]];
    isOffGrid[node] = parent[node] === root ? offGrid(arcs, parentArc[node]) : isOffGrid[parent[node]];
  }
  const kept = new Float64Array(root + 1);
  const apart = new Float64Array(root + 1);
  const isCut = new Uint8Array(root + 1);
  const joins = new Uint8Array(root + 1);
  const ownArc = new Int32Array(root);
  for (let at = 0; at < root; at++) {
    const node = order[at];
    const own = ownSupply(arcs, node);
    const fed =
      demand[node] > 0 && (mayGrow || joined[node])
        ? connection[node] + isOffGrid[node] * premium[node] + demand[node] * price[node]
        : Infinity;
    joins[node] = fed < alone[node] ? 1 : 0;
    ownArc[node] = own.isConnected ? own.arc : NONE;
    kept[node] += fixed[parentArc[node]] + Math.min(fed, alone[node]);
    apart[node] += own.cost;
    isCut[node] = apart[node] <= kept[node] && apart[node] < Infinity ? 1 : 0;
    kept[parent[node]] += Math.min(kept[node], apart[node]);
    apart[parent[node]] += apart[node];
  }
  const chosen = parentArc.slice();
  for (let at = root - 1; at >= 0; at--) {
    const node = order[at];
    isCut[node] |= isCut[parent[node]];
    if (isCut[node]) joins[node] = Number(ownArc[node] !== NONE);
    if (isCut[node] && ownArc[node] !== NONE) chosen[node] = ownArc[node];
  }
  return new Forest(arcs, chosen, joins.subarray(0, root));
}

export function pruned(forest: Forest): Forest {
  const grown = selected(forest, true);
  return grown.cost() < Infinity ? grown : selected(forest, false);
}

/**
 * Takahashi and Matsuyama's tree: the place nearest to what is built joins next, by its shortest path, which then
 * costs nothing to those that follow.
 */
export function nearestFirst(arcs: Arcs, costOf: (arc: number) => number): Int32Array {
  const { root, first, tail, kind, reverse, demand } = arcs;
  const parentArc = first.slice(0, root);
  for (let node = 0; node < root; node++)
    for (let arc = first[node] + 1; arc < first[node + 1] && kind[arc] !== ARC.link; arc++)
      if (costOf(arc) < costOf(parentArc[node])) parentArc[node] = arc;
  const key = Float64Array.from(parentArc, costOf);
  const isBuilt = new Uint8Array(root + 1);
  isBuilt[root] = 1;
  const heap = new MinHeap();
  for (let node = 0; node < root; node++) if (key[node] < Infinity) heap.push(key[node], node);
  while (heap.size > 0) {
    const reached = heap.topKey;
    const node = heap.pop();
    if (reached > key[node]) continue;
    if (demand[node] > 0 && !isBuilt[node]) {
      for (let on = node; !isBuilt[on]; on = tail[parentArc[on]]) {
        isBuilt[on] = 1;
        key[on] = 0;
        heap.push(0, on);
      }
      continue;
    }
    for (let arc = first[node] + 1; arc < first[node + 1]; arc++) {
      const next = tail[arc];
      const offered = reached + costOf(reverse[arc]);
      if (isBuilt[next] || !(offered < key[next])) continue;
      key[next] = offered;
      parentArc[next] = reverse[arc];
      heap.push(offered, next);
    }
  }
  return parentArc;
}

/** The same plan, with each node off the network pointing along its cheapest way onto it, or to a supply of its own. */
export function withWaysOn(
  { arcs, parentArc, placeCount, joined }: Forest,
  typicalDemand: number,
  pathShare: number,
): Forest {
  const { fixed, unit, head, kind } = arcs;
  const ways = grow(arcs, (arc, tailKey, tailPrice) => {
    if (placeCount[head[arc]] > 0) return arc === parentArc[head[arc]] ? 0 : Infinity;
    return (kind[arc] === ARC.link ? pathShare * tailKey : 0) + fixed[arc] + typicalDemand * (tailPrice + unit[arc]);
  });
  return new Forest(arcs, ways, joined);
}
