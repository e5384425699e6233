// What lies beneath the fields that a scenario states.

import { overlaid } from "./paths.ts";
import type { BuiltInName, ScenarioInput } from "./scenario.ts";
import { TYPICAL } from "./typical.ts";

export const ENERGY_FIELDS = ["kWhPerHousehold", "tier", "kWhPerUnit"] as const;

/** An empty group takes all its fields from the schema. */
const BASES: Record<BuiltInName, ScenarioInput> = {
  default: {},
  typical: TYPICAL,
  detailed: overlaid(TYPICAL, { miniGrid: { hourly: {} }, settlement: { layout: {} } }),
};

/** A plant that is sized by the hour pays for its parts, in place of these flat prices. */
export const FLAT_PLANT_PRICES = { costPerKw: 0, costPerKWh: 0, panelCostPerKw: 0, storageCostPerKWh: 0 };

/** The built-in scenario that `given` starts from, without what its own fields overrule. */
export function baseOf(given: ScenarioInput): ScenarioInput {
  let base = BASES[given.base ?? "default"];
  // One figure for every household overrules the tiers.
  if (ENERGY_FIELDS.some((field) => given[field] !== undefined))
    base = overlaid(base, { tiers: { urban: null, largeRural: null, smallRural: null } });
  if (given.settlement?.layout) base = overlaid(base, { settlement: { layout: {} } });
  const isHourly = Boolean(overlaid(base, given).miniGrid?.hourly);
  return overlaid(base, { miniGrid: isHourly ? { ...FLAT_PLANT_PRICES, hourly: {} } : { hourly: null } });
}

/** False for `default`, whose figures are only assumptions. */
export function hasPublishedBase({ base = "default" }: Pick<ScenarioInput, "base">): boolean {
  return base !== "default";
}
