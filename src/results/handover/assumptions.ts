// What a plan rests on: the fields of its scenario that it used, and the settings that the user changed.

import { isMessageId } from "../../messages/catalogue.ts";
import type { Wording } from "../../messages/wording.ts";
import { ENERGY_FIELDS, hasPublishedBase } from "../../scenario/bases.ts";
import { descriptionOf } from "../../scenario/descriptions.ts";
import { type Fields, isGroup, valueAt } from "../../scenario/paths.ts";
import type { Prices } from "../../scenario/scenario.ts";
import { typicalSourceOf } from "../../scenario/typical.ts";
import { SETTING_NAMES } from "../../settings/definitions.ts";
import { differsFromDefault } from "../../settings/resolve.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { labelOfSetting } from "./for-readers.ts";
import { usedIn } from "./used-assumptions.ts";

export interface Assumption {
  group: string;
  label: string;
  value: string | number;
  source: string;
  /** The scenario's field, or the setting. */
  field: string;
}

/** Each of these lists is one field, and each of its members one assumption or two. */
function listedAssumptions({ electrical, settlement }: Prices, { say }: Wording): Omit<Assumption, "source">[] {
  const [conductors, highVoltage] = [say("workbook.conductors"), say("workbook.highVoltage")];
  const cables = (settlement.layout?.cables ?? []).map(({ name, rOhmPerKm: r, xOhmPerKm: x, amperes, costPerKm }) => ({
    group: conductors,
    label: say("workbook.cable", { name, r, x, amperes }),
    value: costPerKm,
    field: "settlement.layout.cables",
  }));
  return [
    ...electrical.conductors.map(({ name, rOhmPerKm: r, xOhmPerKm: x, amperes, extraCostPerKm }) => ({
      group: conductors,
      label: say("workbook.conductor", { name, r, x, amperes }),
      value: extraCostPerKm,
      field: "electrical.conductors",
    })),
    ...cables,
    ...electrical.highVoltageTypes.flatMap(({ kv, name, rOhmPerKm: r, xOhmPerKm: x, amperes, ...prices }) => {
      const common = { group: highVoltage, field: "electrical.highVoltageTypes" };
      return [
        { ...common, label: say("workbook.highVoltageLine", { kv, name, r, x, amperes }), value: prices.costPerKm },
        {
          ...common,
          label: say("workbook.highVoltageSubstation", { kv, kva: prices.substationKva }),
          value: prices.substationCost,
        },
      ];
    }),
  ];
}

function scenarioAssumptions(outcome: PresentedOutcome, scenario: Prices, wording: Wording): Assumption[] {
  const { say, text } = wording;
  const isUsed = usedIn(outcome);
  const sourceOf = (path: string): string => {
    const names = path === "kWhPerHousehold" ? ENERGY_FIELDS : [path];
    if (names.some((name) => valueAt(outcome.origin.stated ?? {}, name) !== undefined)) return say("source.planner");
    if (path === "electrical.conductors") return say("source.conductors");
    return hasPublishedBase(scenario) ? text(typicalSourceOf(path)) : say("source.ours");
  };
  const inWords = (path: string, value: string | number): string | number => {
    const id = `${path === "demandUnit" ? "unit" : "choice"}.${value}`;
    return typeof value === "string" && path !== "currency" && isMessageId(id) ? say(id) : value;
  };
  const within = (group: string, prefix: string, values: Fields): Assumption[] =>
    Object.entries(values).flatMap(([name, value]) => {
      const field = prefix + name;
      const description = descriptionOf(field);
      if (description === null || !isUsed(field)) return [];
      if (isGroup(value)) return within(text(description), `${field}.`, value);
      const isPlain = typeof value === "number" || typeof value === "string";
      return isPlain
        ? [{ group, label: text(description), value: inWords(field, value), source: sourceOf(field), field }]
        : [];
    });
  const listed = listedAssumptions(scenario, wording).filter(({ field }) => isUsed(field.replace(/\.cables$/, "")));
  return [
    ...within(say("workbook.general"), "", { ...scenario }),
    ...listed.map((each) => ({ ...each, source: sourceOf(each.field) })),
  ];
}

export function assumptionsOf(outcome: PresentedOutcome, wording: Wording): Assumption[] {
  const { scenario, settings, presentation } = outcome;
  const { say } = wording;
  const isUnused = (name: string): boolean => presentation.unusedSettings?.some((unused) => unused === name) ?? false;
  const changed = SETTING_NAMES.filter((name) => differsFromDefault(settings, name) && !isUnused(name));
  return [
    ...(scenario ? scenarioAssumptions(outcome, scenario as Prices, wording) : []),
    ...changed.map((field) => {
      const value = settings[field];
      return {
        group: say("workbook.settings"),
        label: labelOfSetting(field, wording),
        value:
          typeof value === "number"
            ? value
            : typeof value === "boolean"
              ? say("report.yesOrNo", { value })
              : [value].flat().join(", "),
        source: say("source.run"),
        field,
      };
    }),
  ];
}
