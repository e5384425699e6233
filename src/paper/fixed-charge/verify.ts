import { sum } from "../../base/arrays.ts";
import { checkFlows } from "../../model/checks.ts";
import type { FixedChargeSolution } from "../../model/problem.ts";
import type { Verdict } from "../../model/verdict.ts";
import { lossesWithoutReserve, verdictOf } from "../../model/verdict.ts";
import { provenBound } from "../../optimise/verify.ts";
import type { FixedChargeProblem } from "./problem.ts";
import { costsIn } from "./problem.ts";

export function verifyFixedCharge(problem: FixedChargeProblem, solution: FixedChargeSolution): Verdict {
  checkFlows(problem, solution);
  const { atPlant, onEdge } = costsIn(problem, solution);
  return verdictOf(problem, solution, {
    costs: { production: sum(atPlant), lines: sum(solution.flow.map((_, edge) => onEdge(edge))), unserved: 0 },
    losses: lossesWithoutReserve(solution),
    // The mixed-integer program gives no proof, and is taken at its word.
    bound: solution.proof ? provenBound(problem.arcs, solution.proof) : solution.lowerBound,
  });
}
