import type { CandidateGraph, Nodes } from "../graph/graph.ts";

/** What every model prices: nodes with a cost for each unit that they produce, and lines between them. */
export interface Problem extends CandidateGraph {
  /** V: per km and per unit of capacity. */
  lineCost: number;
  /** Marks the places that are on the existing grid already. Only a plan in money knows of them. */
  served?: Uint8Array;
}

/** The part of a problem that a minimum-cost flow needs. */
export interface FlowProblem extends Pick<Problem, "graph" | "lineCost"> {
  nodes: Pick<Nodes, "count" | "demand" | "cost" | "capacity">;
}

export type SolverName = "glpk" | "highs" | "network" | "decomposition" | "local-search";

export interface Solution<Proof = unknown> {
  solver: SolverName;
  production: Float64Array;
  /** The production itself, where a model builds no reserve. */
  productionCapacity: Float64Array;
  /** Per candidate edge; positive from `from` to `to`. */
  flow: Float64Array;
  /** Per candidate edge; an edge with capacity is a line. */
  lineCapacity: Float64Array;
  /** Marginal price of supply at each node. */
  price: Float64Array;
  /** Junctions that stay in the outputs though no line branches there, as a substation stands on them. */
  stops?: number[];
  objective: number;
  lowerBound: number;
  /** What the verifier needs, beyond the prices, to confirm the lower bound. */
  proof: Proof | null;
}
