import { sum } from "../../base/arrays.ts";
import { HOURS_A_YEAR } from "../../base/calendar.ts";
import { compact, counted, figure } from "../../base/text.ts";
import type { MoneySolution } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { trueKmOf } from "../../graph/graph.ts";
import { message } from "../../messages/message.ts";
import type { SummaryRow, VerifiedPlan } from "../../model/model.ts";
import { type Field, real } from "../../write/layer.ts";

export interface OutageFigures {
  /** Hours a year without power, for the average new connection. */
  saidi: number | null;
  energyNotServedKWh: number;
  tieLines: number;
  tieKm: number;
}

/** Null where the scenario says nothing of outages. `unserved` is each place's kWh a year. */
export function presentOutages(
  { problem, solution }: VerifiedPlan<MoneyProblem, MoneySolution>,
  unserved: Float64Array,
): { figures: OutageFigures; nodeFields: Field[]; row: SummaryRow } | null {
  const { gridHours, miniGridHours, standAloneHours, faultsPerKm, valuePerKWh } = problem.scenario.outages;
  if (gridHours + miniGridHours + standAloneHours + faultsPerKm === 0) return null;
  const { kWh, newHouseholds } = problem.forecast;
  const hours = kWh.map((use, node) =>
    use > 0 ? (HOURS_A_YEAR * unserved[node]) / use : problem.isOnGrid[node] ? gridHours : Number.NaN,
  );
  const ties = solution.design.ties.map(({ branch }) => trueKmOf(problem.graph)[branch]);
  const figures = {
    saidi:
      sum(newHouseholds) > 0
        ? sum(newHouseholds.map((count, node) => count * (hours[node] || 0))) / sum(newHouseholds)
        : null,
    energyNotServedKWh: sum(unserved),
    tieLines: ties.length,
    tieKm: sum(ties),
  };
  return {
    figures,
    nodeFields: [
      real("outage_hours", message("field.hoursAYearWithoutPower"), (node) => hours[node] ?? Number.NaN),
      real("outage_cost", message("field.ofTheAnnualCostThe"), (node) => valuePerKWh * unserved[node]),
    ],
    row: [
      "Outages",
      `${figure(figures.saidi ?? 0)} hours a year for a new connection, ${compact(figures.energyNotServedKWh)} kWh not served, ${counted(ties.length, "tie line")}`,
    ],
  };
}
