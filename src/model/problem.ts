import type { CandidateGraph } from "../graph/graph.ts";
import { NODE } from "../graph/graph.ts";
import type { BoundProof } from "../optimise/relaxation.ts";

/** What every model poses: nodes with a cost for each unit that they produce, and edges between them. */
export interface Problem extends CandidateGraph {
  /** Marks the places that are on the existing grid already. Only a plan in money knows of them, and of the next two. */
  isOnGrid?: Uint8Array;
  /** Marks the places that get no supply, though a line may pass through them. */
  leftOut?: Uint8Array;
  /** Where busbars and a second voltage were added: the graph without them, and the edge of it that each edge follows. */
  candidates?: CandidateGraph & { edgeOf: Int32Array };
}

/** Taps, sources and places with power draw on what exists. A plant anywhere else starts a mini-grid. */
export function suppliesGrid({ nodes: { kind }, isOnGrid }: Problem, node: number): boolean {
  return kind[node] === NODE.source || kind[node] === NODE.tap || isOnGrid?.[node] === 1;
}

/** An edge that joins two voltages at one site is a transformer, and no line. */
export function isLine({ nodes: { site }, graph }: CandidateGraph, edge: number): boolean {
  return !site || site[graph.from[edge]] !== site[graph.to[edge]];
}

export type SolverName = "glpk" | "highs" | "network" | "decomposition" | "local-search";

export interface Solution<Proof = unknown> {
  solver: SolverName;
  production: Float64Array;
  /** The production itself, where a model builds no reserve. */
  productionCapacity: Float64Array;
  /** Per edge; positive from `from` to `to`. */
  flow: Float64Array;
  /** Per edge; an edge with capacity is built. */
  lineCapacity: Float64Array;
  /** Marginal price of supply at each node. */
  price: Float64Array;
  objective: number;
  lowerBound: number;
  /** What the verifier needs, beyond the prices, to confirm the lower bound. */
  proof: Proof | null;
}

/** What simpler ways of planning would cost; null where one has no plan. */
export interface Baselines {
  greedy: number | null;
  allGrid: number | null;
  allStandAlone: number | null;
}

export interface FixedChargeSolution extends Solution<BoundProof> {
  /** Marks the nodes whose own demand is met by stand-alone systems. That counts in their production. */
  standAlone: Uint8Array;
  /** They know of no edits, and are compared with the next. */
  baselines: Baselines;
  /** The plan without the holds and the other edits, where there are any. */
  unforced?: { objective: number; lowerBound: number };
}
