import { indices, indicesWhere } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { UnionFind } from "../../base/union-find.ts";
import { type Arcs, ownSupply, PLANT } from "../arcs.ts";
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
export function greedy(arcs: Arcs, lengthKm: Float64Array): Forest {
  const { root, first, tail, head, twin, fixed, unit, edge, demand, limit, link, premium, isMini } = arcs;
  const feeder = first.slice(0, root);
  const joined = isMini.map((_, node) => Number(ownSupply(arcs, node).byPlant));
  const plantOf = new Int32Array(root).fill(-1);
  const room = limit.slice();
  const price = new Float64Array(root);
  const heap = new MinHeap();
  const join = (node: number, arc: number, plant: number): void => {
    feeder[node] = arc;
    joined[node] = Number(demand[node] > 0);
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
      if (plantOf[node] >= 0) continue;
      const cost =
        fixed[arc] + demand[node] * (price[tail[arc]] + unit[arc]) + link[node] + isMini[plant] * premium[node];
      if (cost < ownSupply(arcs, node).cost && demand[node] <= room[plant]) join(node, arc, plant);
    }
  };
  // A tap that needs a substation is weighed like a plant, by the search.
  for (let node = 0; node < root; node++) if (!isMini[node] && fixed[first[node]] === 0) join(node, first[node], node);
  spread();
  const plants = indicesWhere(root, (node) => plantOf[node] < 0 && joined[node] === 1);
  for (const node of plants.sort((a, b) => demand[b] - demand[a] || unit[first[a]] - unit[first[b]] || a - b)) {
    if (plantOf[node] >= 0) continue;
    join(node, first[node], node);
    spread();
  }
  return new Forest(arcs, feeder, joined);
}

/** Lets nodes fend for themselves, from the leaves in, until no plant is over its limit. */
export function withinLimits(forest: Forest): Forest {
  const { arcs, parent } = forest;
  if (!parent.some((_, node) => forest.isOverLimit(node))) return forest;
  const order = leavesFirst(parent);
  const top = indices(arcs.root);
  for (const node of order.toReversed()) if (parent[node] !== arcs.root) top[node] = top[parent[node]];
  const [feeder, joined, load] = [forest.feeder.slice(), forest.joined.slice(), forest.load.slice()];
  for (const node of order) {
    if (load[top[node]] <= arcs.limit[top[node]]) continue;
    load[top[node]] -= arcs.demand[node] * joined[node];
    feeder[node] = arcs.first[node];
    joined[node] = Number(ownSupply(arcs, node).byPlant);
  }
  return new Forest(arcs, feeder, joined);
}

/** Where two forests differ only within separate regions, each region can take the cheaper of them. */
export function bestOfBoth(
  first: Forest,
  second: Forest,
  extraAt: (forest: Forest, node: number) => number = () => 0,
): Forest {
  const { arcs } = first;
  const regions = new UnionFind(arcs.root);
  const saving = new Float64Array(arcs.root);
  for (const { parent, served } of [first, second]) {
    for (let node = 0; node < arcs.root; node++)
      if (parent[node] !== arcs.root && served[node] > 0) regions.join(node, parent[node]);
  }
  for (let node = 0; node < arcs.root; node++)
    saving[regions.find(node)] +=
      first.costAt(node) - second.costAt(node) + extraAt(first, node) - extraAt(second, node);
  const [feeder, joined] = [new Int32Array(arcs.root), new Uint8Array(arcs.root)];
  for (let node = 0; node < arcs.root; node++) {
    const choice = saving[regions.find(node)] > 0 ? second : first;
    // Arcs that are not built come from neither, as those of the two could form a ring.
    feeder[node] = choice.served[node] > 0 ? choice.feeder[node] : arcs.first[node];
    joined[node] = choice.joined[node];
  }
  return new Forest(arcs, feeder, joined);
}

/**
 * The best choice of branches and places along a forest's arcs, built or not. A branch goes if it costs more than its
 * nodes would on their own, though every part of it may pay. Unless it `mayGrow`, no place joins that had not.
 */
function selected({ arcs, feeder, parent, joined }: Forest, mayGrow: boolean): Forest {
  const { root, demand, first, fixed, unit, alone, link, premium, isMini } = arcs;
  const order = leavesFirst(parent);
  const price = new Float64Array(root + 1);
  const onMini = new Uint8Array(root + 1);
  for (let at = root - 1; at >= 0; at--) {
    const node = order[at];
    price[node] = price[parent[node]] + unit[feeder[node]];
    onMini[node] = parent[node] === root ? isMini[node] : onMini[parent[node]];
  }
  const [kept, apart] = [0, 1].map(() => new Float64Array(root + 1));
  const [isCut, joins, byPlant] = [0, 1, 2].map(() => new Uint8Array(root + 1));
  for (let at = 0; at < root; at++) {
    const node = order[at];
    const own = ownSupply(arcs, node);
    const fed =
      demand[node] > 0 && (mayGrow || joined[node])
        ? link[node] + onMini[node] * premium[node] + demand[node] * price[node]
        : Infinity;
    joins[node] = fed < alone[node] ? 1 : 0;
    byPlant[node] = own.byPlant ? 1 : 0;
    kept[node] += fixed[feeder[node]] + Math.min(fed, alone[node]);
    apart[node] += own.cost;
    isCut[node] = apart[node] <= kept[node] && apart[node] < Infinity ? 1 : 0;
    kept[parent[node]] += Math.min(kept[node], apart[node]);
    apart[parent[node]] += apart[node];
  }
  const chosen = feeder.slice();
  for (let at = root - 1; at >= 0; at--) {
    const node = order[at];
    isCut[node] |= isCut[parent[node]];
    if (isCut[node]) joins[node] = byPlant[node];
    if (isCut[node] && byPlant[node]) chosen[node] = first[node];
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
  const { root, first, tail, twin, demand } = arcs;
  const feeder = first.slice(0, root);
  const key = new Float64Array(root).map((_, node) => costOf(first[node]));
  const isBuilt = new Uint8Array(root + 1);
  isBuilt[root] = 1;
  const heap = new MinHeap();
  for (let node = 0; node < root; node++) if (key[node] < Infinity) heap.push(key[node], node);
  while (heap.size > 0) {
    const reached = heap.topKey;
    const node = heap.pop();
    if (reached > key[node]) continue;
    if (demand[node] > 0 && !isBuilt[node]) {
      for (let on = node; !isBuilt[on]; on = tail[feeder[on]]) {
        isBuilt[on] = 1;
        key[on] = 0;
        heap.push(0, on);
      }
      continue;
    }
    for (let arc = first[node] + 1; arc < first[node + 1]; arc++) {
      const [next, offered] = [tail[arc], reached + costOf(twin[arc])];
      if (isBuilt[next] || !(offered < key[next])) continue;
      key[next] = offered;
      feeder[next] = twin[arc];
      heap.push(offered, next);
    }
  }
  return feeder;
}

/** The same plan, with each node off the network pointing along its cheapest way onto it, or to a plant of its own. */
export function withWaysOn({ arcs, feeder, served, joined }: Forest, typicalDemand: number, pathShare: number): Forest {
  const { fixed, unit, head, edge } = arcs;
  const ways = grow(arcs, (arc, tailKey, tailPrice) => {
    if (served[head[arc]] > 0) return arc === feeder[head[arc]] ? 0 : Infinity;
    return (edge[arc] === PLANT ? 0 : pathShare * tailKey) + fixed[arc] + typicalDemand * (tailPrice + unit[arc]);
  });
  return new Forest(arcs, ways, joined);
}
