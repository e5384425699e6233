import type { Coordinates } from "../geo/coordinates.ts";
import type { Attributes } from "../read/data.ts";

/** The places that the model connects, in an order that does not depend on the order of the input. */
export interface Nodes extends Coordinates {
  count: number;
  /** @internal The n of the models. These come first; any sources and taps follow them. */
  demandCount: number;
  /** @internal */
  sourceCount: number;
  /** @internal Points where lines may meet, with neither demand nor supply. They come last. */
  junctionCount?: number;
  /** Projected position in metres (plane units on the plane), which decides who is whose neighbour. */
  east: Float64Array;
  north: Float64Array;
  demand: Float64Array;
  cost: Float64Array;
  capacity: Float64Array;
  names: readonly string[] | null;
  /** @internal Of the demand nodes, under a scenario. */
  attributes?: Attributes;
  /** @internal For each demand node under a scenario: how far the grid's medium and high voltage are, and the former's kV. */
  nearGrid?: { km: Float64Array; kv: Float64Array; highVoltageKm: Float64Array };
  /** @internal The node that each input point became part of. */
  nodeOfSite?: Int32Array;
  /** @internal For each tap, in order; NaN where it is not known. */
  tapKv?: Float64Array;
  randomCosts: boolean;
  projection: string | null;
  /** Longer side of the bounding box: the L that scales w. */
  spanKm: number;
}

/** The course of each edge on the ground. */
export interface Routes {
  trueKm: Float64Array;
  /** 1 for an edge along a road; null without roads. */
  onRoad: Uint8Array | null;
  /** 1 where the course is the real one, and needs no allowance for detours. */
  isKnown: Uint8Array;
  /** x, y, x, y, … between its ends, from `from` on; null if it is straight. */
  bends: (number[] | null)[];
}

/** Undirected candidate edges, with from < to. */
export interface Graph {
  nodeCount: number;
  edgeCount: number;
  from: Int32Array;
  to: Int32Array;
  lengthKm: Float64Array;
  /** @internal With these, `lengthKm` is what an edge is paid as, which terrain and lack of a road make longer. */
  routes?: Routes;
  /** @internal The arcs out of node v are firstArc[v] up to, not including, firstArc[v + 1]. */
  firstArc: Int32Array;
  /** @internal */
  arcNode: Int32Array;
  /** @internal */
  arcEdge: Int32Array;
}

/** Nodes, and the edges along which lines may be built between them. */
export interface CandidateGraph {
  nodes: Nodes;
  graph: Graph;
}

export type NodeKind = "demand" | "source" | "tap" | "junction";

export function kindOfNode({ count, demandCount, sourceCount, junctionCount = 0 }: Nodes, node: number): NodeKind {
  return node < demandCount
    ? "demand"
    : node < demandCount + sourceCount
      ? "source"
      : node < count - junctionCount
        ? "tap"
        : "junction";
}

export function trueKmOf({ routes, lengthKm }: Graph): Float64Array {
  return routes?.trueKm ?? lengthKm;
}

/** x, y, x, y, … along an edge, starting at this end of it. */
export function courseOf({ nodes: { x, y }, graph }: CandidateGraph, edge: number, start: number): number[] {
  const end = graph.from[edge] + graph.to[edge] - start;
  const bends = graph.routes?.bends[edge] ?? [];
  return [
    x[start],
    y[start],
    ...(start === graph.from[edge] ? bends : bends.map((_, at) => bends[bends.length - 2 - at + 2 * (at % 2)])),
    x[end],
    y[end],
  ];
}
