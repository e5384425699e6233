import type { Problem, Solution } from "../problem.ts";
import { type Costs, costOfLines } from "../verdict.ts";

export interface FixedChargeProblem extends Problem {
  /** For each km of a line that is built. */
  lineFixed: number;
  /** For each demand node that produces. */
  plantFixed: number;
  /** Per unit, where a node may be served by systems that feed no line. */
  standAloneCost: number | null;
}

/** One node's part in the proof of a lower bound. */
export interface Payments {
  /** How much longer than its cheapest per-unit path the payments make every path to the node. */
  reach: number;
  arcs: number[];
  amounts: number[];
}

/** What simpler ways of planning would cost; null where one has no plan. */
export interface Baselines {
  greedy: number | null;
  allGrid: number | null;
  allStandAlone: number | null;
}

export interface FixedChargeSolution extends Solution<Payments[]> {
  /** Marks the nodes whose own demand is met by stand-alone systems. That counts in their production. */
  standAlone: Uint8Array;
  baselines: Baselines;
}

/** What a plan costs, from its quantities alone. */
export function fixedChargeCosts(
  problem: FixedChargeProblem,
  {
    production: output,
    standAlone,
    lineCapacity,
  }: Pick<FixedChargeSolution, "production" | "lineCapacity" | "standAlone">,
): Costs {
  const { nodes, lineFixed, plantFixed, standAloneCost } = problem;
  let production = 0;
  for (let node = 0; node < nodes.count; node++) {
    const alone = standAlone[node] ? nodes.demand[node] : 0;
    production += nodes.cost[node] * (output[node] - alone);
    if (alone > 0) production += alone * (standAloneCost ?? Number.NaN);
    if (output[node] > alone && node < nodes.demandCount) production += plantFixed;
  }
  return { production, lines: costOfLines(problem, lineCapacity, lineFixed), unserved: 0 };
}
