import { checkFlows } from "../../model/checks.ts";
import type { Solution } from "../../model/problem.ts";
import { lossesWithoutReserve, type Verdict, verdictOf } from "../../model/verdict.ts";
import { boundFromPrices } from "../price-bound.ts";
import type { FlowProblem } from "../problem.ts";
import { costOfLines } from "../problem.ts";

export function verifyBasic(problem: FlowProblem, solution: Solution): Verdict {
  checkFlows(problem, solution);
  const { count, cost } = problem.nodes;
  let production = 0;
  for (let node = 0; node < count; node++) production += cost[node] * solution.production[node];
  return verdictOf(problem, solution, {
    costs: { production, lines: costOfLines(problem, solution.lineCapacity), unserved: 0 },
    losses: lossesWithoutReserve(solution),
    bound: boundFromPrices(problem, solution.price),
  });
}
