// A planner's answers to the questions about demand, put into a scenario.

import { overlaid } from "./paths.ts";
import type { ScenarioInput } from "./scenario.ts";

/** Without years, the data are taken to be this year's. A rate of 0 needs none. */
export function withGrowth(
  scenario: ScenarioInput,
  populationRate: number,
  targetYear?: number,
  baseYear?: number,
): ScenarioInput {
  const years =
    targetYear === undefined
      ? {}
      : { targetYear, baseYear: baseYear ?? scenario.growth?.baseYear ?? new Date().getFullYear() };
  return overlaid(scenario, { growth: { ...years, populationRate } });
}

export function withTiers(scenario: ScenarioInput, [urban, largeRural, smallRural]: readonly number[]): ScenarioInput {
  return overlaid(scenario, { tiers: { urban, largeRural, smallRural } });
}
