import schema from "../../docs/scenario.schema.json";
import {
  baseOf,
  fieldsOf,
  isGroup,
  isPrice,
  overlaid,
  type ScenarioInput,
  valueAt,
  withValueAt,
} from "../../src/page/kit.ts";

export interface Described {
  description?: string;
  type?: string;
  default?: unknown;
  enum?: string[];
  properties?: Record<string, Described>;
  anyOf?: Described[];
}

/** The groups that a scenario may be without. */
const OPTIONAL_GROUPS = ["miniGrid.hourly", "settlement.layout"];

/** The fields of the group at this path, or of the whole scenario. Undefined if the path is that of a field. */
export function fieldsAt(path: string): Record<string, Described> | undefined {
  const inside = (group: Described | undefined): Record<string, Described> | undefined =>
    (group?.anyOf?.[0] ?? group)?.properties;
  const names = path === "" ? [] : path.split(".");
  return names.reduce((fields, name) => inside(fields?.[name]), inside(schema as Described));
}

export function hasGroup(scenario: ScenarioInput, path: string): boolean {
  return !OPTIONAL_GROUPS.includes(path) || isGroup(valueAt(overlaid(baseOf(scenario), scenario), path));
}

/** What a field is worth where a scenario leaves it out. */
export function baseValue(scenario: ScenarioInput, path: string): unknown {
  const names = path.split(".");
  const value =
    valueAt(baseOf(scenario), path) ?? fieldsAt(names.slice(0, -1).join("."))?.[names[names.length - 1]]?.default;
  const rate = scenario.exchangeRate;
  return typeof value === "number" && typeof rate === "number" && isPrice(path) ? value * rate : value;
}

/** Only what a filled-in scenario says beyond its base. */
export function beyondBase(filled: ScenarioInput): ScenarioInput {
  const withDifferences = (stated: ScenarioInput): ScenarioInput =>
    fieldsOf(filled)
      .filter(([path, value]) => JSON.stringify(value) !== JSON.stringify(baseValue(stated, path)))
      .reduce((scenario, [path, value]) => withValueAt(scenario, path, value), stated);
  const bare: ScenarioInput = { base: filled.base, ...(filled.exchangeRate && { exchangeRate: filled.exchangeRate }) };
  const groups = OPTIONAL_GROUPS.filter((path) => isGroup(valueAt(filled, path)) !== hasGroup(bare, path));
  const start = groups.reduce((scenario, path) => withValueAt(scenario, path, valueAt(filled, path) ? {} : null), bare);
  // A stated field can change what the base gives, as one use for every household turns the tiers off.
  return withDifferences(withDifferences(start));
}
