import { compact } from "../../base/text.ts";
import { real } from "../../write/layer.ts";
import { presentSupply, type SupplyFigures } from "../fixed-charge/present.ts";
import type { FixedChargeSolution } from "../fixed-charge/problem.ts";
import { type SupplyKind, type SupplyTotals, supplyOf } from "../fixed-charge/supply.ts";
import type { Presentation, VerifiedPlan } from "../model.ts";
import type { MoneyProblem } from "./problem.ts";

export function presentInMoney(plan: VerifiedPlan<MoneyProblem, FixedChargeSolution>): Presentation<SupplyFigures> {
  const { nodes, rates } = plan.problem;
  const { lines } = plan.networks;
  const { currency, peoplePerUnit, kWhPerUnit } = rates;
  const supply = supplyOf(plan);
  const annual = supply.costs;
  const investment = supply.shareOut({
    unitCost: nodes.cost.map((_, node) => (node < nodes.demandCount ? rates.miniGrid : rates.grid).investment),
    lineFixed: rates.lineKm.investment,
    lineCost: rates.lineKmPerUnit.investment,
    plantFixed: rates.plant.investment,
    standAloneCost: rates.standAlone.investment,
  });
  const totalsOf = (kind: SupplyKind): SupplyTotals => ({
    ...supply.totals[kind],
    people: supply.totals[kind].demand * peoplePerUnit,
    investment: supply.total(kind, investment.byNode),
  });
  const presentation = presentSupply(plan, supply, {
    nodeFields: [
      real("people", "People", (node) => nodes.demand[node] * peoplePerUnit),
      real(
        "cost_per_kwh",
        `Cost a kWh (${currency})`,
        (node) => annual.byNode[node] / (nodes.demand[node] * kWhPerUnit),
      ),
      real("investment", `Investment (${currency})`, (node) => investment.byNode[node]),
      real("annual_cost", `Annual cost (${currency})`, (node) => annual.byNode[node]),
    ],
    lineFields: [
      real("cost", `Annual cost (${currency})`, (line) => annual.ofLine(lines[line])),
      real("investment", `Investment (${currency})`, (line) => investment.ofLine(lines[line])),
    ],
    totals: { grid: totalsOf("grid"), "mini-grid": totalsOf("mini-grid"), "stand-alone": totalsOf("stand-alone") },
    describe: (totals) =>
      `${compact(totals.people ?? 0)} people, invest ${compact(totals.investment ?? 0)} ${currency}, ${compact(totals.annualCost)} a year`,
  });
  return { ...presentation, unusedSettings: ["w", "lineCost", "gridCost"], costUnit: `${currency} a year` };
}
