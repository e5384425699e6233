import { gather, indicesWhere } from "../base/arrays.ts";
import type { Ruler } from "../geo/ground.ts";
import type { Graph } from "./graph.ts";

export interface Pairs {
  from: Int32Array;
  to: Int32Array;
}

export function concatPairs(first: Pairs, second: Pairs): Pairs {
  const join = (head: Int32Array, tail: Int32Array): Int32Array => {
    const both = new Int32Array(head.length + tail.length);
    both.set(head);
    both.set(tail, head.length);
    return both;
  };
  return { from: join(first.from, second.from), to: join(first.to, second.to) };
}

/** Turns counts, held one place to the right, into offsets. */
function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** Each pair once, lower node first, grouped by that node. */
export function distinctPairs(nodeCount: number, ...lists: Pairs[]): Pairs {
  const next = new Int32Array(nodeCount + 1);
  for (const { from, to } of lists) for (let i = 0; i < from.length; i++) next[Math.min(from[i], to[i]) + 1]++;
  accumulate(next);
  const higher = new Int32Array(next[nodeCount]);
  for (const { from, to } of lists)
    for (let i = 0; i < from.length; i++) higher[next[Math.min(from[i], to[i])]++] = Math.max(from[i], to[i]);

  const lastPartner = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  for (let node = 0, i = 0; node < nodeCount; node++) {
    for (; i < next[node]; i++) {
      if (lastPartner[higher[i]] === node) continue;
      lastPartner[higher[i]] = node;
      higher[count++] = higher[i];
    }
    next[node] = count;
  }
  const lower = new Int32Array(count);
  for (let node = 0, i = 0; node < nodeCount; node++) for (; i < next[node]; i++) lower[i] = node;
  return { from: lower, to: higher.slice(0, count) };
}

export function measure({ from, to }: Pairs, ruler: Ruler): Float64Array {
  const lengthKm = new Float64Array(from.length);
  for (let edge = 0; edge < from.length; edge++) lengthKm[edge] = ruler(from[edge], to[edge]);
  return lengthKm;
}

export function toGraph(nodeCount: number, { from, to }: Pairs, lengthKm: Float64Array): Graph {
  const edgeCount = from.length;
  const firstArc = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) {
    firstArc[from[edge] + 1]++;
    firstArc[to[edge] + 1]++;
  }
  accumulate(firstArc);
  const next = firstArc.slice();
  const arcNode = new Int32Array(2 * edgeCount);
  const arcEdge = new Int32Array(2 * edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    const out = next[from[edge]]++;
    const back = next[to[edge]]++;
    arcNode[out] = to[edge];
    arcNode[back] = from[edge];
    arcEdge[out] = edge;
    arcEdge[back] = edge;
  }
  return { nodeCount, edgeCount, from, to, lengthKm, firstArc, arcNode, arcEdge };
}

/** The graph of some of the edges, and their numbers in the whole. */
export function subgraphOf(graph: Graph, keep: (edge: number) => boolean): { edges: Int32Array; subgraph: Graph } {
  const edges = indicesWhere(graph.edgeCount, keep);
  return { edges, subgraph: withOnlyEdges({ ...graph, routes: undefined }, edges) };
}

export function withOnlyEdges({ nodeCount, from, to, lengthKm, routes }: Graph, kept: Int32Array): Graph {
  const marks = (all: Uint8Array): Uint8Array => Uint8Array.from(kept, (edge) => all[edge]);
  return {
    ...toGraph(
      nodeCount,
      { from: kept.map((edge) => from[edge]), to: kept.map((edge) => to[edge]) },
      gather(lengthKm, kept),
    ),
    routes: routes && {
      trueKm: gather(routes.trueKm, kept),
      onRoad: routes.onRoad && marks(routes.onRoad),
      isKnown: marks(routes.isKnown),
      bends: Array.from(kept, (edge) => routes.bends[edge]),
    },
  };
}
