import type { z } from "zod";
import type { InputFile } from "../base/files.ts";
import { listed, quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import { decodeText } from "../read/table/decode.ts";
import { jsonFault } from "../read/table/json-fault.ts";
import {
  type BuiltInName,
  type Hints,
  isBuiltIn,
  overlaid,
  type Prices,
  type ScenarioInput,
  type StatedScenario,
  TIER_KWH,
} from "./scenario.ts";
import { SCHEMA } from "./schema.ts";
import { TYPICAL } from "./typical.ts";

export const ENERGY_FIELDS = ["kWhPerHousehold", "tier", "kWhPerUnit"] as const;

export function parseJsonFile({ name, bytes }: InputFile): unknown {
  const { text } = decodeText(name, bytes, null);
  // Comments are allowed, since a scenario is where people note their sources. Their line breaks stay, for messages.
  const json = text.replace(
    /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g,
    (comment, string) => string ?? comment.replace(/[^\n]+/g, " "),
  );
  try {
    // So is the comma that is left when a last line is deleted.
    return JSON.parse(json.replace(/("(?:[^"\\\n]|\\.)*")|(?<![[{,]\s*),(?=\s*[}\]])/g, (_, string) => string ?? " "));
  } catch (thrown) {
    throw new InputError(`${jsonFault(name, json, thrown)}. Check its commas, quotes and brackets.`, "bad-scenario");
  }
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    const defaults = SCHEMA.parse({});
    const group =
      path === ""
        ? defaults
        : path.startsWith("phases")
          ? { year: null, budget: null, access: null }
          : (defaults[path as "lines"] ?? defaults.electrical.conductors[0]);
    return `${path || "the scenario"} has no field ${listed(issue.keys.map(quoted))}; it has ${listed([...Object.keys(group), ...(path ? [] : ["tier", "kWhPerUnit"])], 30)}`;
  }
  if (path === "formatVersion") return "its formatVersion is not 1, so it needs another version of gridspan";
  return `${path || "the scenario"}: ${issue.message.replace(/^./, (first) => first.toLowerCase())}${/Rate|Share|loadFactor|access/.test(path) ? " (write 12% as 0.12)" : ""}`;
}

function refuseContradictions(
  name: string,
  given: ScenarioInput,
  { demandUnit, growth, electrical, currency, exchangeRate }: z.output<typeof SCHEMA>,
): void {
  if (electrical.tapVoltagePu < 1 - electrical.maxDrop + 0.005)
    throw new InputError(
      `${name}: electrical.tapVoltagePu leaves no room for a drop within electrical.maxDrop. Raise one of them.`,
      "bad-scenario",
    );
  if (exchangeRate !== null && exchangeRate !== 1 && currency.toUpperCase() === "USD")
    throw new InputError(
      `${name} has an exchangeRate, but its currency is USD. Name the other currency, or leave the rate out.`,
      "bad-scenario",
    );
  if (
    electrical.limits === "enforce" &&
    currency.toUpperCase() !== "USD" &&
    exchangeRate === null &&
    !given.electrical?.conductors
  )
    throw new InputError(
      `${name} is in ${quoted(currency)}, but the conductors' prices are in USD. Give its exchangeRate for one dollar, or electrical.conductors.`,
      "bad-scenario",
    );
  const energyFields = ENERGY_FIELDS.filter((field) => given[field] !== undefined);
  if (energyFields.length > 1)
    throw new InputError(`${name} gives both ${energyFields.join(" and ")}. Keep one of them.`, "bad-scenario");
  if (given.kWhPerUnit !== undefined && demandUnit === "kWh")
    throw new InputError(
      `${name}: with a demand in kWh, kWhPerUnit is 1. Leave it out, or give another demandUnit.`,
      "bad-scenario",
    );
  const grows = Boolean(growth.populationRate || growth.urbanPopulationRate || growth.useRate);
  if (grows && !(growth.baseYear !== null && growth.targetYear !== null && growth.targetYear >= growth.baseYear))
    throw new InputError(
      `${name} has a rate of growth, and so needs growth.baseYear and a growth.targetYear no earlier than that.`,
      "bad-scenario",
    );
}

/** The prices that come from the base, and are not 0 there. */
function pricesLeftOut(given: ScenarioInput, filled: object): string[] {
  return Object.entries(filled).flatMap(([group, fields]) =>
    Object.entries(typeof fields === "object" ? (fields ?? {}) : {})
      .filter(
        ([field, value]) =>
          /cost|price/i.test(field) && value !== 0 && !(field in Object(given[group as "lines"] ?? {})),
      )
      .map(([field]) => `${group}.${field}`),
  );
}

/** The prices that the user left out are in dollars. In place. */
function convert(filled: z.output<typeof SCHEMA>, given: ScenarioInput): void {
  const rate = filled.exchangeRate;
  if (rate === null) return;
  for (const [group, field] of pricesLeftOut(given, filled).map((path) => path.split(".")))
    filled[group as "lines"][field as "costPerKm"] *= rate;
  if (!given.electrical?.conductors)
    filled.electrical.conductors = filled.electrical.conductors.map((each) => ({
      ...each,
      extraCostPerKm: rate * each.extraCostPerKm,
    }));
}

function caveatFor(base: BuiltInName, leftOut: string[], all: string[]): string | null {
  if (leftOut.length === 0) return null;
  const [whose, kind] =
    base === "default" ? ["the default scenario", "assumptions"] : ["the typical scenario", "published figures"];
  return leftOut.length === all.length
    ? `Costs are those of ${whose}: ${kind}, not local prices.`
    : `Some costs are those of ${whose}: ${kind}, not local prices (${listed(leftOut, 3)}).`;
}

export function openScenario(source: BuiltInName | InputFile | ScenarioInput): StatedScenario {
  if (typeof source === "string" && !isBuiltIn(source))
    throw new InputError(
      `There is no built-in scenario ${quoted(source)}. Give "typical", "default", a file or its content.`,
      "bad-scenario",
    );
  const isFile = typeof source === "object" && "bytes" in source;
  const name = isFile ? source.name : "The scenario";
  const given = (isBuiltIn(source) ? { base: source } : isFile ? parseJsonFile(source) : source) as ScenarioInput;
  const checked = (input: unknown): z.output<typeof SCHEMA> => {
    const { data, error } = SCHEMA.safeParse(input);
    if (data) return data;
    throw new InputError(
      `${name}: ${error.issues.map(describeIssue).join(". Also, ")}. Correct it; docs/money.md lists every field.`,
      "bad-scenario",
    );
  };
  const { base } = checked(given);
  const builtIn = base === "typical" ? TYPICAL : {};
  // One figure for every household overrules the tiers of the base.
  const isUniform = ENERGY_FIELDS.some((field) => given[field] !== undefined);
  const under = isUniform ? overlaid(builtIn, { tiers: { urban: null, largeRural: null, smallRural: null } }) : builtIn;

  const prices = (hints: Hints): Prices => {
    const data = checked(overlaid(overlaid(under, hints), given));
    refuseContradictions(name, given, data);
    convert(data, given);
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
  if (currency.toUpperCase() !== "USD" && exchangeRate === null && leftOut.length > 0)
    throw new InputError(
      `${name} is in ${quoted(currency)}, but the defaults are in USD. Give its exchangeRate for one dollar, or ${leftOut.join(", ")}.`,
      "bad-scenario",
    );
  return { given, prices, caveat: caveatFor(base, leftOut, pricesLeftOut({}, checked(builtIn))) };
}
