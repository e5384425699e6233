import { compact, figure, percent } from "../../base/text.ts";
import { VERDICTS } from "./layers.ts";
import type { CaseResult, PriceSweepSummary } from "./tally.ts";

export const WITHIN_GAP =
  "≈ marks a scenario whose cost a year differs from the first's by less than the solver's gap.";

function caseLabel({ values }: CaseResult): string {
  return (
    Object.entries(values)
      .map(([field, value]) => `${field} ${figure(value)}`)
      .join(", ") || "as given"
  );
}

export function caseRows({ results, currency }: PriceSweepSummary): string[][] {
  return [
    ["Scenario", `Invest (${currency})`, "A year", "Gap", "On the grid", "Mini-grids", "Stand-alone", "km"],
    ...results.map((result) => {
      const {
        investment = 0,
        objective = 0,
        gap = 0,
        peopleOnGrid,
        peopleOnMiniGrids,
        peopleStandAlone,
        lineLengthKm,
      } = result;
      const counts = [peopleOnGrid, peopleOnMiniGrids, peopleStandAlone, lineLengthKm].map((count = 0) =>
        compact(Math.round(count)),
      );
      const cells = [
        compact(investment),
        `${compact(objective)}${result.withinGap ? " ≈" : ""}`,
        percent(gap),
        ...counts,
      ];
      return [caseLabel(result), ...(result.error === null ? cells : cells.map((_, at) => (at === 0 ? "failed" : "")))];
    }),
  ];
}

export function certaintyRows({ certainty }: PriceSweepSummary): string[][] {
  return [
    ["Supply", "Places", "People"],
    ...Object.entries(certainty).map(([kind, { places, people }]) => [
      VERDICTS.find(({ value }) => value === kind)?.label ?? kind,
      figure(places),
      compact(Math.round(people)),
    ]),
  ];
}
