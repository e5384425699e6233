import type { Wording } from "../../language/wording.ts";
import { scenarioJsonSchema } from "../../scenario/schema.ts";
import { typicalSourceOf } from "../../scenario/typical.ts";
import { flagOf, SETTING_NAMES } from "../../settings/definitions.ts";
import { differsFromDefault } from "../../settings/resolve.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { type Rows, worded } from "./sheets.ts";

interface Described {
  description?: string;
  properties?: Record<string, Described>;
}

const at = (holder: unknown, name: string): unknown => (holder as Record<string, unknown> | null | undefined)?.[name];

/** Every field of the scenario that is set, then the settings that the user changed, each with where it came from. */
export function assumptionRows(
  { scenario, settings, origin: { stated }, presentation }: PresentedOutcome,
  wording: Wording,
): Rows {
  const rows: Rows = [["Group", "Assumption", "Value", "Source", "Field"]];
  const sourceOf = (path: string, isGiven: boolean): string =>
    isGiven ? "The planner's scenario" : scenario?.base === "typical" ? typicalSourceOf(path) : "gridspan's assumption";
  const walk = (
    group: string,
    prefix: string,
    fields: Described["properties"],
    values: unknown,
    given: unknown,
  ): void => {
    for (const [name, { description, properties }] of Object.entries(fields ?? {})) {
      const value = at(values, name);
      if (properties) walk(description ?? name, `${name}.`, properties, value, at(given, name));
      else if (description && (typeof value === "number" || typeof value === "string")) {
        const isGiven = (name === "kWhPerHousehold" ? [name, "tier", "kWhPerUnit"] : [name]).some(
          (field) => at(given, field) !== undefined,
        );
        rows.push([group, description, value, sourceOf(prefix + name, isGiven), prefix + name]);
      }
    }
  };
  if (scenario) walk("Demand and finance", "", (scenarioJsonSchema() as Described).properties, scenario, stated);
  for (const { name, rOhmPerKm, xOhmPerKm, amperes, extraCostPerKm } of scenario?.electrical?.conductors ?? []) {
    const rating = `${name} (${rOhmPerKm} + j${xOhmPerKm} Ω a km, ${amperes} A): extra cost a km`;
    rows.push([
      "Conductors",
      rating,
      extraCostPerKm,
      stated?.electrical?.conductors ? sourceOf("", true) : "pandapower and GISEle",
      "electrical.conductors",
    ]);
  }
  const isUnused = (name: string): boolean => presentation.unusedSettings?.some((unused) => unused === name) ?? false;
  for (const name of SETTING_NAMES.filter((each) => differsFromDefault(settings, each) && !isUnused(each)))
    rows.push(["Settings", flagOf(name), [settings[name]].flat().join(", "), "This run", name]);
  return rows.map((row) =>
    row[0] === "Settings"
      ? [wording.say("Settings"), row[1], row[2], wording.say("This run"), row[4]]
      : (worded([row], wording)?.[0] ?? row),
  );
}
