// Which fields of a scenario played a part in a plan.

import type { MoneyProblem } from "../../design/problem.ts";
import { offersHighVoltage } from "../../network/build.ts";
import { statesDemand } from "../../read/data.ts";
import type { PresentedOutcome } from "../outcome.ts";

/** Takes the path of a field or of a group. */
export function usedIn({ problem, inputs, presentation }: PresentedOutcome): (path: string) => boolean {
  const { scenario, forecast, supply, nodes, goals, network } = problem as MoneyProblem;
  const { miniGrid, growth, outages, settlement } = scenario;
  const hasColumn = statesDemand(inputs.sites);
  const isInKWh = hasColumn && scenario.demandUnit === "kWh";
  const hasTier = (tier: number): boolean => forecast.tier.includes(tier);
  const hasGrid = network.buses.isExisting.includes(1);
  const hasLayouts = supply.estimates !== null;
  const hasFormula = !hasLayouts && settlement.transformerCost + settlement.lvCostPerKm + settlement.mvCostPerKm > 0;
  const rules: [fields: RegExp, isUsed: boolean][] = [
    [
      /^kWhPerHousehold$/,
      !isInKWh && forecast.tier.some((tier, place) => tier === 0 && forecast.newHouseholds[place] > 0),
    ],
    [/^peoplePerPoint$/, !hasColumn],
    [/^demandUnit$/, hasColumn],
    [/^sunshine$/, !nodes.attributes?.sunshine?.every(Boolean)],
    [/^connectionsPerYear$/, goals.length > 0],
    [/^tiers$/, forecast.tier.some(Boolean)],
    [/^tiers\.tier1/, hasTier(1)],
    [/^tiers\.tier2/, hasTier(2)],
    [/^growth$/, growth.targetYear !== null],
    [/^settlement\.layout$/, hasLayouts],
    [/^settlement\.(lvCostPerKm|lvReachKm|connectionsPerTransformer)$/, hasFormula],
    [/^settlement\.peoplePerKm2$/, hasFormula && !nodes.attributes?.areaKm2?.every(Boolean)],
    [/^settlement\.transformerKva$/, hasFormula || hasLayouts],
    [
      /^miniGrid\.(panelYield|panelCostPerKw|storageCostPerKWh)$/,
      miniGrid.panelCostPerKw + miniGrid.storageCostPerKWh > 0,
    ],
    [/^miniGrid\.hourly\.diesel\.(?!maxEnergyShare)/, Boolean(miniGrid.hourly?.diesel.maxEnergyShare)],
    [/^miniGrid\.hourly\.diesel\.transport/, nodes.attributes?.travelHours !== undefined],
    [/^electrical\.(highVoltage|compensation|secondCircuit)/, hasGrid && offersHighVoltage(scenario)],
    [/^(grid$|electrical\.(substation|tapVoltage))/, hasGrid],
    [/^existingGrid$/, Boolean(presentation.figures.existingGrid)],
    [/^outages$/, outages.valuePerKWh > 0],
  ];
  return (path) => rules.every(([fields, isUsed]) => isUsed || !fields.test(path));
}
