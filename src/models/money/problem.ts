import type { Diagnostics } from "../../base/diagnostics.ts";
import { figure } from "../../base/text.ts";
import type { CandidateNetwork } from "../../graph/network.ts";
import { type Inputs, statesDemand } from "../../read/data.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { FixedChargeProblem } from "../fixed-charge/problem.ts";
import type { Pricing } from "../model.ts";
import { explainColumns } from "./columns.ts";
import { type Rates, ratesOf } from "./rates.ts";

export interface MoneyProblem extends FixedChargeProblem {
  rates: Rates;
}

function warnOfAssumptions(
  { sites, grid }: Inputs,
  scenario: Scenario,
  extend: boolean,
  diagnostics: Diagnostics,
): void {
  if (!statesDemand(sites)) {
    diagnostics.caveat(
      `With no demand column, each point is taken as ${figure(scenario.peoplePerPoint)} people (give --demand, or set peoplePerPoint).`,
    );
  }

  if (grid && !extend)
    diagnostics.warn("The existing grid is only compared with the plan. Add --extend to let it supply.");
}

/** Every cost is a year's, and none is random. */
export function poseInMoney(
  { nodes, graph }: CandidateNetwork,
  { scenario, inputs, settings }: Pricing,
  diagnostics: Diagnostics,
): MoneyProblem {
  if (!scenario || !inputs) throw new Error("A plan in money needs a scenario and its files.");
  warnOfAssumptions(inputs, scenario, settings.extend, diagnostics);
  explainColumns(inputs, scenario, diagnostics);
  const { demandCount } = nodes;
  const rates = ratesOf(scenario, statesDemand(inputs.sites));
  const perKWh = nodes.cost.slice().fill(scenario.grid.pricePerKWh, demandCount);
  if (inputs.sources?.cost) perKWh.set(inputs.sources.cost, demandCount);
  if (nodes.randomCosts) perKWh.fill(scenario.miniGrid.costPerKWh, 0, demandCount);
  const cost = perKWh.map(
    (price, node) => price * rates.kWhPerUnit + (node < demandCount ? rates.miniGrid : rates.grid).annual,
  );
  return {
    nodes: { ...nodes, cost, randomCosts: false },
    graph,
    lineCost: rates.lineKmPerUnit.annual,
    lineFixed: rates.lineKm.annual,
    plantFixed: rates.plant.annual,
    standAloneCost: rates.standAlone.annual,
    rates,
  };
}
