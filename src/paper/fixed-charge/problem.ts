import type { Problem, Solution } from "../../model/problem.ts";

/** What each place costs under each kind of supply, beyond the plants and lines that it shares. */
export interface PlaceCosts {
  grid: Float64Array;
  miniGrid: Float64Array;
  /** With systems that need no line and feed none. Infinite where that is no choice. */
  alone: Float64Array;
}

export interface FixedChargeProblem extends Problem {
  /** For each km of a line that is built. */
  lineFixed: number;
  /** For each node, if it produces. */
  plantFixed: Float64Array;
  /** Null in the paper's terms, where a place has no cost of its own and no home systems. */
  places: PlaceCosts | null;
  /** Marks the places that get no supply, though a line may pass through them. */
  leftOut?: Uint8Array;
}

/** Taps, sources and places with power draw on what exists. A plant anywhere else starts a mini-grid. */
export function suppliesGrid({ nodes, served }: Problem, node: number): boolean {
  return node < nodes.demandCount ? served?.[node] === 1 : node < nodes.count - (nodes.junctionCount ?? 0);
}

/** What each node pays towards arcs: `count` entries of `arcs` and `amounts`, from its `start`. */
export interface Payments {
  /** How much longer than its cheapest per-unit path the payments make every path to the node. */
  reach: Float64Array;
  start: Int32Array;
  count: Int32Array;
  arcs: Int32Array;
  amounts: Float64Array;
}

/** The proof of a lower bound. `rents` are prices on each plant's limit, where limits bind. */
export interface BoundProof {
  payments: Payments;
  rents: Float64Array | null;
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
  baselines: Baselines;
}
