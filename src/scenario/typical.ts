import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import type { ScenarioInput } from "./scenario.ts";

/** Where it differs from the default. docs/prices.md gives each figure's source. Like the defaults, these never change. */
export const TYPICAL: ScenarioInput = {
  repaidAt: "yearStart",
  loadFactor: 0.5,
  tiers: { urban: 4, largeRural: 3, smallRural: 1, tier1LoadFactor: 0.3, tier2LoadFactor: 0.4 },
  lines: { costPerKm: 20_000, costPerKwKm: 0 },
  settlement: { transformerCost: 9000, lvCostPerKm: 15_000, mvCostPerKm: 20_000, miniGridMvCostPerKm: 25_000 },
  electrical: {
    limits: "enforce",
    substationCost: 980_000,
    highVoltageCostPerKm: 106_000,
    highVoltageTypes: [
      {
        kv: 132,
        name: "243-AL1/39",
        rOhmPerKm: 0.119,
        xOhmPerKm: 0.39,
        amperes: 645,
        costPerKm: 112_000,
        substationCost: 1_900_000,
        substationKva: 40_000,
      },
      {
        kv: 220,
        name: "Aster 570",
        rOhmPerKm: 0.058,
        xOhmPerKm: 0.41,
        amperes: 1050,
        costPerKm: 350_000,
        substationCost: 4_000_000,
        substationKva: 63_000,
      },
    ],
    compensationCostPerKvar: 16,
    secondCircuitShare: 0.5,
    maxCircuits: 2,
  },
  existingGrid: { regulatorCost: 220_000 },
  grid: { pricePerKWh: 0.1, connectionCost: 100, lossShare: 0.15, capacityCostPerKw: 2500 },
  miniGrid: {
    fixedCost: 20_000,
    connectionCost: 100,
    lossShare: 0.05,
    costPerKw: 598,
    panelCostPerKw: 1400,
    storageCostPerKWh: 366,
    costPerKWh: 0.204,
  },
  standAlone: {
    fixedCost: 0,
    costPerKw: 0,
    costPerKWh: 0,
    smallPanelCostPerKw: 11_600,
    mediumPanelCostPerKw: 7500,
    largePanelCostPerKw: 8000,
    lifetimeYears: 5,
    upkeepShare: 0.05,
  },
};

const OURS =
  /^(base|currency|demandUnit|peoplePerPoint|sunshine|growth\.|outages\.|electrical\.|lines\.(detourFactor|costPerKwKm)|settlement\.peoplePerKm2|standAlone\.(fixedCost|costPerKw|costPerKWh)$)/;

export function typicalSourceOf(field: string): Message {
  if (/highVoltageTypes|compensationCost|secondCircuit/.test(field)) return message("source.highVoltage");
  if (/hourly\.(panel\.(lossShare|tiltDegrees)|battery\.lifetimeYears|diesel\.(maxEnergyShare|co2))/.test(field))
    return message("source.ours");
  if (/^(settlement\.layout\.|finance\.|grid\.co2)/.test(field)) return message("source.ours");
  if (field.startsWith("existingGrid.")) return message("source.reinforcement");
  if (field === "tiers.urbanPeople") return message("source.urbanisation");
  if (/^miniGrid\.(panelYield|storageCostPerKWh|costPerKWh)$/.test(field)) return message("source.derivedFromOnsset");
  return message(
    OURS.test(field) && !/substationCost|highVoltageCostPerKm/.test(field) ? "source.ours" : "source.onsset",
  );
}
