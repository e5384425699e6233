import type { Wording } from "../../messages/wording.ts";
import { ENERGY_FIELDS, hasPublishedBase } from "../../scenario/bases.ts";
import { descriptionOf } from "../../scenario/descriptions.ts";
import type { Fields } from "../../scenario/paths.ts";
import { isGroup } from "../../scenario/paths.ts";
import { typicalSourceOf } from "../../scenario/typical.ts";
import { flagOf, SETTING_NAMES } from "../../settings/definitions.ts";
import { differsFromDefault } from "../../settings/resolve.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Rows } from "./sheets.ts";

/** Every field of the scenario that is set, then the settings that the user changed, each with where it came from. */
export function assumptionRows(
  { scenario, settings, origin: { stated }, presentation }: PresentedOutcome,
  { say, text }: Wording,
): Rows {
  const rows: Rows = [
    [
      say("workbook.group"),
      say("workbook.assumption"),
      say("workbook.value"),
      say("workbook.source"),
      say("workbook.field"),
    ],
  ];
  const sourceOf = (path: string, isGiven: boolean): string => {
    if (isGiven) return say("source.planner");
    return scenario && hasPublishedBase(scenario) ? text(typicalSourceOf(path)) : say("source.ours");
  };
  const walk = (group: string, prefix: string, values: Fields, given: unknown): void => {
    const givenFields = isGroup(given) ? given : {};
    for (const [name, value] of Object.entries(values)) {
      const path = prefix + name;
      const description = descriptionOf(path);
      if (description === null || (path === "existingGrid" && !presentation.figures.existingGrid)) continue;
      if (isGroup(value)) walk(text(description), `${path}.`, value, givenFields[name]);
      if (typeof value !== "number" && typeof value !== "string") continue;
      const isGiven = (name === "kWhPerHousehold" ? ENERGY_FIELDS : [name]).some(
        (field) => givenFields[field] !== undefined,
      );
      const shown = scenario && path === "demandUnit" ? say(`unit.${scenario.demandUnit}`) : value;
      rows.push([group, text(description), shown, sourceOf(path, isGiven), path]);
    }
  };
  if (scenario) walk(say("workbook.general"), "", { ...scenario }, stated);
  for (const { name, rOhmPerKm, xOhmPerKm, amperes, extraCostPerKm } of scenario?.electrical?.conductors ?? [])
    rows.push([
      say("workbook.conductors"),
      say("workbook.conductor", { name, r: rOhmPerKm, x: xOhmPerKm, amperes }),
      extraCostPerKm,
      say(stated?.electrical?.conductors ? "source.planner" : "source.conductors"),
      "electrical.conductors",
    ]);
  const path = "electrical.highVoltageTypes";
  const source = sourceOf(path, stated?.electrical?.highVoltageTypes !== undefined);
  for (const { kv, name, rOhmPerKm: r, xOhmPerKm: x, amperes, ...prices } of scenario?.electrical?.highVoltageTypes ??
    [])
    rows.push(
      [
        say("workbook.highVoltage"),
        say("workbook.highVoltageLine", { kv, name, r, x, amperes }),
        prices.costPerKm,
        source,
        path,
      ],
      [
        say("workbook.highVoltage"),
        say("workbook.highVoltageSubstation", { kv, kva: prices.substationKva }),
        prices.substationCost,
        source,
        path,
      ],
    );
  const isUnused = (name: string): boolean => presentation.unusedSettings?.some((unused) => unused === name) ?? false;
  for (const name of SETTING_NAMES.filter((each) => differsFromDefault(settings, each) && !isUnused(each)))
    rows.push([say("workbook.settings"), flagOf(name), [settings[name]].flat().join(", "), say("source.run"), name]);
  return rows;
}
