// The charges of one plan: the scenario's rates, and what its conductors, losses, substations and tie lines add.

import { sum } from "../base/arrays.ts";
import { HOURS_A_YEAR } from "../demand/forecast.ts";
import { atRates, type Charges, fixedChargeCosts, type Quantities } from "../model/flow-tracing.ts";
import { type Costs, totalOf } from "../model/verdict.ts";
import { type Electrical, gradeOf } from "./electrical.ts";
import { costOfLossKw, furtherSubstations } from "./feeders.ts";
import type { MoneyProblem, MoneySolution } from "./problem.ts";

export interface AsBuilt {
  /** Money a year; money once; and kWh a year that are not served. */
  annual: Charges;
  investment: Charges;
  unserved: Charges;
}

export function asBuilt(problem: MoneyProblem, solution: MoneySolution, { branches, lossKw }: Electrical): AsBuilt {
  const { graph, scenario, wireKm, lineTypes, charges, ofLines } = problem;
  const { electrical, outages } = scenario;
  const [annual, investment, unserved] = [charges.annual, charges.investment, charges.unserved].map((rates) => ({
    ...rates,
    plantFixed: rates.plantFixed.slice(),
    added: { onLine: new Float64Array(graph.edgeCount), borne: new Float64Array(graph.edgeCount) },
  }));
  const add = ({ added }: typeof annual, edge: number, amount: number): void => {
    added.onLine[edge] += amount;
    added.borne[edge] += amount;
  };
  for (const branch of branches) {
    for (const { plantFixed } of [annual, investment])
      plantFixed[branch.source] *= 1 + furtherSubstations(problem, branch);
    if (electrical.limits !== "enforce") continue;
    for (const edge of branch.edges) {
      const extra = wireKm[edge] * lineTypes.of(gradeOf(solution, edge)).extraCostPerKm;
      add(investment, edge, extra);
      add(annual, edge, ofLines * extra + lossKw[edge] * costOfLossKw(problem, branch.source));
    }
  }
  for (const { edge: tie, covers } of solution.ties ?? []) {
    const saved = covers.map((edge) => unservedOn(problem, solution, edge, outages.repairHours - outages.switchHours));
    for (const [at, edge] of covers.entries()) {
      add(unserved, edge, -saved[at]);
      // Those whom a tie serves pay for it.
      for (const view of [annual, investment])
        view.added.borne[edge] += (atRates(view, problem, solution, tie) * saved[at]) / sum(saved);
    }
  }
  return { annual, investment, unserved };
}

/** The kWh a year that faults on a line cost, if each lasts so long. */
export function unservedOn(
  { graph, scenario, kWhPerUnit }: MoneyProblem,
  { flow }: Quantities,
  edge: number,
  hours: number,
): number {
  return (
    (scenario.outages.faultsPerKm *
      graph.lengthKm[edge] *
      scenario.lines.detourFactor *
      hours *
      Math.abs(flow[edge]) *
      kWhPerUnit) /
    HOURS_A_YEAR
  );
}

export function costsOf(problem: MoneyProblem, solution: MoneySolution, { annual, unserved }: AsBuilt): Costs {
  const { valuePerKWh } = problem.scenario.outages;
  return {
    ...fixedChargeCosts(problem, solution, annual),
    unserved: valuePerKWh && valuePerKWh * totalOf(fixedChargeCosts(problem, solution, unserved)),
  };
}
