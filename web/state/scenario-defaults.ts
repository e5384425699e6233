import schema from "../../docs/scenario.schema.json";
import { type ScenarioInput, TYPICAL } from "../../src/page/kit.ts";

export interface Described {
  description?: string;
  type?: string;
  default?: unknown;
  enum?: string[];
  properties?: Record<string, Described>;
}
export type Values = Record<string, unknown>;

export const SCENARIO_FIELDS = schema.properties as Record<string, Described>;

/** What a field is worth where a scenario leaves it out. */
export function baseValue({ base, exchangeRate }: ScenarioInput, group: string | null, name: string): unknown {
  const builtIn: Values = base === "typical" ? TYPICAL : {};
  const own = group === null ? builtIn[name] : (builtIn[group] as Values | undefined)?.[name];
  const value = own ?? (group === null ? SCENARIO_FIELDS[name] : SCENARIO_FIELDS[group].properties?.[name])?.default;
  return typeof value === "number" && typeof exchangeRate === "number" && /cost|price/i.test(name)
    ? value * exchangeRate
    : value;
}

/** Only what a filled-in scenario says beyond its base. */
export function beyondBase(scenario: ScenarioInput): ScenarioInput {
  const differences = (group: string | null, values: Values): Values =>
    Object.fromEntries(
      Object.entries(values).flatMap(([name, value]): [string, unknown][] => {
        if (group !== null || !SCENARIO_FIELDS[name]?.properties)
          return JSON.stringify(value) === JSON.stringify(baseValue(scenario, group, name)) ? [] : [[name, value]];
        const inner = differences(name, value as Values);
        return Object.keys(inner).length > 0 ? [[name, inner]] : [];
      }),
    );
  return differences(null, scenario);
}
