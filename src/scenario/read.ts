import type { z } from "zod";
import type { InputFile } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { listed, message, series } from "../messages/message.ts";
import { decodeText } from "../read/table/decode.ts";
import { isNestedTooDeep, jsonFault } from "../read/table/json-fault.ts";
import { baseOf, ENERGY_FIELDS } from "./bases.ts";
import { problemOf } from "./issues.ts";
import { fieldsOf, isPrice, overlaid, valueAt, withValueAt } from "./paths.ts";
import {
  type BuiltInName,
  type Hints,
  isBuiltIn,
  type Prices,
  type ScenarioInput,
  type StatedScenario,
  TIER_KWH,
} from "./scenario.ts";
import { fieldNamesAt, SCHEMA } from "./schema.ts";

export function parseJsonFile({ name, bytes }: InputFile): unknown {
  const { text } = decodeText(name, bytes, null);
  // Comments are allowed, since a scenario is where people note their sources. Their line breaks stay, for messages.
  const json = text.replace(
    /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g,
    (comment, string) => string ?? comment.replace(/[^\n]+/g, " "),
  );
  if (isNestedTooDeep(json))
    throw new InputError(message("json.tooDeep", { file: name, nesting: LIMITS.nesting }), "bad-scenario");
  try {
    // So is the comma that is left when a last line is deleted.
    return JSON.parse(json.replace(/("(?:[^"\\\n]|\\.)*")|(?<![[{,]\s*),(?=\s*[}\]])/g, (_, string) => string ?? " "));
  } catch (thrown) {
    throw new InputError(message("scenario.badJson", { fault: jsonFault(name, json, thrown) }), "bad-scenario");
  }
}

function describeIssue(issue: z.core.$ZodIssue): Phrase {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    return message("scenario.unknownField", {
      path: path || message("scenario.itself"),
      keys: listed(issue.keys.map(quoted)),
      known: listed(fieldNamesAt(issue.path), 30),
    });
  }
  if (path === "formatVersion") return message("scenario.otherVersion");
  return message("invalid.field", {
    path: path ? message("scenario.field", { path }) : message("scenario.itself"),
    problem: problemOf(issue),
    isShare: /Rate|Share|Efficiency|loadFactor|access/.test(path),
  });
}

function refuseContradictions(
  name: Phrase,
  given: ScenarioInput,
  { demandUnit, growth, electrical, miniGrid, currency, exchangeRate }: z.output<typeof SCHEMA>,
): void {
  const twice = (["panelCostPerKw", "storageCostPerKWh"] as const).find((field) => miniGrid[field] > 0);
  if (miniGrid.hourly && twice)
    throw new InputError(message("scenario.flatAndHourly", { name, field: `miniGrid.${twice}` }), "bad-scenario");
  if (electrical.tapVoltagePu < 1 - electrical.maxDrop + 0.005)
    throw new InputError(message("scenario.noRoomForDrop", { name }), "bad-scenario");
  if (exchangeRate !== null && exchangeRate !== 1 && currency.toUpperCase() === "USD")
    throw new InputError(message("scenario.rateInDollars", { name }), "bad-scenario");
  if (
    electrical.limits === "enforce" &&
    currency.toUpperCase() !== "USD" &&
    exchangeRate === null &&
    !given.electrical?.conductors
  )
    throw new InputError(message("scenario.conductorsInDollars", { name, currency: quoted(currency) }), "bad-scenario");
  const energyFields = ENERGY_FIELDS.filter((field) => given[field] !== undefined);
  if (energyFields.length > 1)
    throw new InputError(
      message("scenario.twoEnergies", { name, fields: series(energyFields, "and") }),
      "bad-scenario",
    );
  if (given.kWhPerUnit !== undefined && demandUnit === "kWh")
    throw new InputError(message("scenario.unitIsOne", { name }), "bad-scenario");
  const grows = Boolean(growth.populationRate || growth.urbanPopulationRate || growth.useRate);
  if (grows && !(growth.baseYear !== null && growth.targetYear !== null && growth.targetYear >= growth.baseYear))
    throw new InputError(message("scenario.growthNeedsYears", { name }), "bad-scenario");
}

/** A file that states all its prices may be older than these fields, and is then neutral without them. */
const LATER_PRICES = ["electrical.compensationCostPerKvar", "existingGrid.regulatorCost"];

/** The prices that come from the base, and are not 0 there. */
function pricesLeftOut(given: ScenarioInput, filled: object): string[] {
  return fieldsOf(filled)
    .filter(([path, value]) => isPrice(path) && value !== 0 && !LATER_PRICES.includes(path))
    .map(([path]) => path)
    .filter((path) => valueAt(given, path) === undefined);
}

/** The base's backbone and regulators are priced in dollars. Another currency without a rate goes without them. In place. */
function convertBackbone(
  { electrical, existingGrid, currency, exchangeRate }: z.output<typeof SCHEMA>,
  given: ScenarioInput,
): void {
  const rate = exchangeRate ?? (currency.toUpperCase() === "USD" ? 1 : null);
  if (given.electrical?.highVoltageTypes === undefined)
    electrical.highVoltageTypes =
      rate === null
        ? []
        : electrical.highVoltageTypes.map((type) => ({
            ...type,
            costPerKm: rate * type.costPerKm,
            substationCost: rate * type.substationCost,
          }));
  if (given.electrical?.compensationCostPerKvar === undefined && electrical.compensationCostPerKvar !== null)
    electrical.compensationCostPerKvar = rate === null ? null : rate * electrical.compensationCostPerKvar;
  if (given.existingGrid?.regulatorCost === undefined && existingGrid.regulatorCost !== null)
    existingGrid.regulatorCost = rate === null ? null : rate * existingGrid.regulatorCost;
}

/** The prices that the user left out are in dollars. In place. */
function convert(filled: z.output<typeof SCHEMA>, given: ScenarioInput): void {
  const rate = filled.exchangeRate;
  if (rate === null) return;
  for (const path of pricesLeftOut(given, filled))
    Object.assign(filled, withValueAt(filled, path, rate * Number(valueAt(filled, path))));
  const { layout } = filled.settlement;
  if (layout && !given.settlement?.layout?.cables)
    layout.cables = layout.cables.map((cable) => ({ ...cable, costPerKm: rate * cable.costPerKm }));
  if (!given.electrical?.conductors)
    filled.electrical.conductors = filled.electrical.conductors.map((each) => ({
      ...each,
      extraCostPerKm: rate * each.extraCostPerKm,
    }));
}

function caveatFor(base: BuiltInName, leftOut: string[], all: string[]): Phrase | null {
  if (leftOut.length === 0) return null;
  const isTypical = base === "typical";
  const isDetailed = base === "detailed";

  const fields = listed(
    leftOut.map((path) => message("scenario.field", { path })),
    3,
  );
  return leftOut.length === all.length
    ? message("scenario.basePrices", { isTypical, isDetailed })
    : message("scenario.someBasePrices", { isTypical, isDetailed, fields });
}

export function openScenario(source: BuiltInName | InputFile | ScenarioInput): StatedScenario {
  if (typeof source === "string" && !isBuiltIn(source))
    throw new InputError(message("scenario.unknown", { name: quoted(source) }), "bad-scenario");
  const isFile = typeof source === "object" && "bytes" in source;
  const name = isFile ? source.name : message("scenario.unnamed");
  const given = (isBuiltIn(source) ? { base: source } : isFile ? parseJsonFile(source) : source) as ScenarioInput;
  const checked = (input: unknown): z.output<typeof SCHEMA> => {
    const { data, error } = SCHEMA.safeParse(input);
    if (data) return data;
    throw new InputError(
      message("scenario.invalid", { name, issues: series(error.issues.map(describeIssue), "also") }),
      "bad-scenario",
    );
  };
  const { base } = checked(given);
  const under = baseOf(given);

  const prices = (hints: Hints): Prices => {
    const data = checked(overlaid(overlaid(under, hints), given));
    refuseContradictions(name, given, data);
    convert(data, given);
    convertBackbone(data, given);
    const { $schema, tier, kWhPerUnit, ...scenario } = data;
    const perUnit =
      kWhPerUnit === undefined ? undefined : kWhPerUnit * (data.demandUnit === "people" ? data.peoplePerHousehold : 1);
    return {
      ...scenario,
      kWhPerHousehold: perUnit ?? (tier === undefined ? data.kWhPerHousehold : TIER_KWH[tier - 1]),
    };
  };
  const { currency, exchangeRate } = prices({});
  const leftOut = pricesLeftOut(given, prices({}));
  if (prices({}).settlement.layout && !given.settlement?.layout?.cables && leftOut.length === 0)
    leftOut.push("settlement.layout.cables");
  if (currency.toUpperCase() !== "USD" && exchangeRate === null && leftOut.length > 0)
    throw new InputError(
      message("scenario.defaultsInDollars", { name, currency: quoted(currency), leftOut: leftOut.join(", ") }),
      "bad-scenario",
    );
  return { given, prices, caveat: caveatFor(base, leftOut, pricesLeftOut({}, checked(under))) };
}
