import { extent, joined, sum } from "../base/arrays.ts";
import { figure, percent } from "../base/text.ts";
import type { Nodes } from "../graph/graph.ts";
import { gapOf } from "../optimise/gap.ts";
import { fail } from "../optimise/verify.ts";
import type { Solution } from "./problem.ts";

/** A plan within this share of its lower bound counts as optimal. */
const OPTIMALITY_GAP = 1e-6;

export interface Verdict {
  costs: Costs;
  objective: number;
  lowerBound: number;
  gap: number;
  status: "optimal" | "feasible";
  /** Where the bound leaves a part of the model out: the gap of the search without that part. */
  searchGap?: number;
  /** The demand left unserved by the loss of each node's plant, then of each edge's line. */
  losses: Float64Array;
}

export function proofOf({ status, gap, lowerBound }: { status: string; gap: number; lowerBound: number }): string {
  return status === "optimal"
    ? "proven optimal on the candidate edges"
    : `not proven optimal: a plan on the candidate edges could cost at most ${percent(gap)} less, ${figure(lowerBound)}`;
}

export interface Costs {
  production: number;
  lines: number;
  unserved: number;
}

function totalOf({ production, lines, unserved }: Costs): number {
  return production + lines + unserved;
}

/** Without reserve, all that an asset carries is lost with it. */
export function lossesWithoutReserve({ production, lineCapacity }: Solution): Float64Array {
  return joined(production, lineCapacity);
}

/** What a model's verifier works out for itself. */
interface Findings extends Pick<Verdict, "costs" | "losses"> {
  bound: number;
  /** For each unit of demand: cost that may be missed, beyond rounding. */
  noise?: number;
}

/** Sets the verifier's findings against the solver's claims. */
export function verdictOf(
  { nodes }: { nodes: Pick<Nodes, "cost" | "demand"> },
  solution: Solution,
  { costs, losses, bound, noise = 0 }: Findings,
): Verdict {
  const objective = totalOf(costs);
  // Rounding matters only where the plan costs next to nothing.
  const rounding = 1e-12 * Math.max(extent(nodes.cost)[1], extent(solution.price)[1]);
  const slack = OPTIMALITY_GAP * objective + (rounding + noise) * sum(nodes.demand);
  if (!(Math.abs(objective - solution.objective) <= slack))
    fail(`it costs ${objective}, not the ${solution.objective} that the solver reports`);
  if (!(bound >= solution.lowerBound - slack && bound <= objective + slack))
    fail(`its duals prove only ${bound}, not ${solution.lowerBound}`);
  // A difference in the last digits is rounding, not a gap.
  const lowerBound = objective - bound <= slack / 1000 ? objective : Math.max(0, bound);
  return {
    costs,
    objective,
    lowerBound,
    gap: gapOf(objective, lowerBound),
    status: objective - bound <= slack ? "optimal" : "feasible",
    losses,
  };
}
