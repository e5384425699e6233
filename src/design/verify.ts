import { branchFlow } from "../electric/branch-flow.ts";
import { fail } from "../model/checks.ts";
import type { Verdict } from "../model/verdict.ts";
import { verifyFixedCharge } from "../paper/fixed-charge/verify.ts";
import { asBuilt, costsOf } from "./as-built.ts";
import { electricalOf, violationsOf } from "./electrical.ts";
import type { PlacedBranch } from "./feeders.ts";
import { type MoneyProblem, type MoneySolution, withFreeTies } from "./problem.ts";
import { RunningNetwork } from "./ties.ts";

function checkTies(problem: MoneyProblem, solution: MoneySolution, branches: PlacedBranch[]): void {
  const network = new RunningNetwork(problem, solution, branches);
  const covered = new Set<number>();
  for (const { edge: tie, covers } of solution.ties ?? []) {
    const loop = new Map(network.loopOf(tie).map(({ edge, fed }) => [edge, fed]));
    if (!network.mayTie(tie) || !(solution.lineCapacity[tie] > 0)) fail(`edge ${tie} cannot be a tie line`);
    for (const edge of covers) {
      const fed = loop.get(edge);
      if (fed === undefined || covered.has(edge) || !network.holds(tie, edge, fed, branchFlow))
        fail(`the tie on edge ${tie} does not make up for edge ${edge}`);
      covered.add(edge);
    }
  }
}

/** With a power flow of its own. The bound is that of the problem without voltage limits, losses or the cost of ties. */
export function verifyInMoney(problem: MoneyProblem, solution: MoneySolution): Verdict {
  const electrical = electricalOf(problem, solution, branchFlow);
  const { places, lines } = violationsOf(problem, solution, electrical);
  if (problem.scenario.electrical.limits === "enforce" && places.length + lines.length > 0)
    fail(`${places.length} places are under voltage, and ${lines.length} lines overloaded`);
  if (solution.ties) checkTies(problem, solution, electrical.branches);
  const costs = costsOf(problem, solution, asBuilt(problem, solution, electrical));
  return { ...verifyFixedCharge(withFreeTies(problem), solution, costs), searchGap: solution.searchGap };
}
