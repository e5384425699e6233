import { indicesWhere, joined } from "../base/arrays.ts";
import type { JoinedLines } from "../existing/join.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import type { Attributes } from "../read/data.ts";

/** What a node is. A busbar is a second voltage at the position of another node. */
export const NODE = { demand: 0, source: 1, tap: 2, junction: 3, busbar: 4 } as const;
export const NODE_KINDS = Object.keys(NODE) as (keyof typeof NODE)[];

/** The places that the model connects, in an order that does not depend on the order of the input. */
export interface Nodes extends Coordinates {
  count: number;
  /** @internal The n of the models. These come first, so that what is known of places alone is indexed by node. */
  demandCount: number;
  /** @internal One of NODE. */
  kind: Uint8Array;
  /** @internal The voltage of the line that a tap is on; NaN for other nodes, and where it is not known. */
  kv: Float64Array;
  /** @internal Where there are busbars: the node at whose position each one stands. Any other node is its own site. */
  site?: Int32Array;
  /** Projected position in metres (plane units on the plane), which decides who is whose neighbour. */
  east: Float64Array;
  north: Float64Array;
  demand: Float64Array;
  cost: Float64Array;
  capacity: Float64Array;
  names: readonly string[] | null;
  /** @internal Of the demand nodes, under a scenario. */
  attributes?: Attributes;
  /** @internal For each demand node under a scenario: how far the grid's medium, high and low voltage are, and the first one's kV. */
  nearGrid?: { km: Float64Array; kv: Float64Array; highVoltageKm: Float64Array; lowVoltageKm: Float64Array };
  /** @internal Marks the places that would not take power from a network even if the line were free. They get no edges. */
  staysAlone?: Uint8Array;
  /** @internal The node that each input point became part of. */
  nodeOfSite?: Int32Array;

  randomCosts: boolean;
  projection: string | null;
  /** @internal Whether `east` and `north` are rounded. They are in money. In the paper's models, rounding would change random costs. */
  isRounded?: boolean;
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

/** The same for one line, with the length that it is paid as. */
export interface Course {
  paidKm: number;
  trueKm: number;
  isKnown: boolean;
  isOnRoad: boolean;
  bends: number[] | null;
}

/** What the land and the planner's edits allow between two nodes that no edge joins. */
export interface LandRules {
  /** Null if there is no way across country. */
  courseBetween(from: number, to: number): Course | null;
  /** Whether a way along edges may be cheaper, as one along roads is. */
  favoursEdges: boolean;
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
  /** @internal Without these, any straight line will do. */
  landRules?: LandRules;
  /** @internal The existing lines, where their substations are known. */
  joined?: JoinedLines;
}

export function nodesOfKind({ count, kind }: Nodes, wanted: number): Int32Array {
  return indicesWhere(count, (node) => kind[node] === wanted);
}

export function mayHaveEdges({ staysAlone }: Nodes, node: number): boolean {
  return staysAlone?.[node] !== 1;
}

export function placesWithEdges(nodes: Nodes): Int32Array {
  return indicesWhere(nodes.demandCount, (place) => mayHaveEdges(nodes, place));
}

export function siteOf({ site }: Nodes, node: number): number {
  return site ? site[node] : node;
}

/** New nodes have no demand. Their costs are set with the rest of the problem. */
export interface AddedNodes extends Pick<Nodes, "x" | "y" | "kind">, Partial<Pick<Nodes, "east" | "north" | "kv">> {
  capacity: Float64Array;
  names: readonly string[];
}

/** No neighbour is looked for from a node that is added without a projected position. */
export function withNodes(nodes: Nodes, added: AddedNodes): Nodes {
  const none = new Float64Array(added.x.length);
  const kind = new Uint8Array(nodes.count + none.length);
  kind.set(nodes.kind);
  kind.set(added.kind, nodes.count);
  return {
    ...nodes,
    count: kind.length,
    kind,
    kv: joined(nodes.kv, added.kv ?? none.map(() => Number.NaN)),
    x: joined(nodes.x, added.x),
    y: joined(nodes.y, added.y),
    east: joined(nodes.east, added.east ?? none),
    north: joined(nodes.north, added.north ?? none),
    demand: joined(nodes.demand, none),
    cost: joined(nodes.cost, none),
    capacity: joined(nodes.capacity, added.capacity),
    names: (nodes.names ?? Array<string>(nodes.count).fill("")).concat(added.names),
  };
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
