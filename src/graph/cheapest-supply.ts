import { MinHeap } from "../base/heap.ts";
import type { Graph } from "./graph.ts";

export interface SupplyForest {
  price: Float64Array;
  /** The edge by which each node is fed; -1 where it produces. */
  parentEdge: Int32Array;
}

/** After this many looks at each node on average, paths are evidently long, and a heap does better. */
const SWEEP_BUDGET = 6;

/**
 * Passes offers on in node order, there and back. Nodes lie along a space-filling curve, so this stays in cache and
 * settles short paths several times sooner than a heap. Returns how many nodes it looked at.
 */
function sweep(
  graph: Graph,
  lineCost: number,
  { price, parentEdge }: SupplyForest,
  changed: Uint8Array,
  direction: number,
): number {
  const { nodeCount, firstArc, arcNode, arcEdge, lengthKm } = graph;
  let visits = 0;
  for (let left = nodeCount, node = direction > 0 ? 0 : nodeCount - 1; left > 0; left--, node += direction) {
    if (!changed[node]) continue;
    changed[node] = 0;
    visits++;
    const here = price[node];
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const next = arcNode[arc];
      const offer = here + lineCost * lengthKm[arcEdge[arc]];
      if (offer >= price[next]) continue;
      price[next] = offer;
      parentEdge[next] = arcEdge[arc];
      changed[next] = 1;
    }
  }
  return visits;
}

/** Dijkstra from the nodes whose offers are not yet passed on. */
function finishByHeap(graph: Graph, lineCost: number, { price, parentEdge }: SupplyForest, changed: Uint8Array): void {
  const { nodeCount, firstArc, arcNode, arcEdge, lengthKm } = graph;
  const heap = new MinHeap();
  for (let node = 0; node < nodeCount; node++) if (changed[node]) heap.push(price[node], node);
  while (heap.size > 0) {
    const reached = heap.topKey;
    const node = heap.pop();
    if (reached > price[node]) continue;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const next = arcNode[arc];
      const offer = reached + lineCost * lengthKm[arcEdge[arc]];
      if (offer >= price[next]) continue;
      price[next] = offer;
      parentEdge[next] = arcEdge[arc];
      heap.push(offer, next);
    }
  }
}

/** One shortest-path search from all nodes at once, each starting at its own cost: Infinity if it cannot produce. */
export function cheapestSupply(graph: Graph, lineCost: number, cost: Float64Array): SupplyForest {
  const { nodeCount } = graph;
  const forest = { price: cost.slice(), parentEdge: new Int32Array(nodeCount).fill(-1) };
  const changed = new Uint8Array(nodeCount).fill(1);
  for (let spent = 0, direction = 1; spent < SWEEP_BUDGET * nodeCount; direction = -direction) {
    const visits = sweep(graph, lineCost, forest, changed, direction);
    if (visits < nodeCount / 32) break;
    spent += visits;
  }
  finishByHeap(graph, lineCost, forest, changed);
  return forest;
}
