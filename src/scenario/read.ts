import { z } from "zod";
import { InputError } from "../base/errors.ts";
import type { InputFile } from "../base/files.ts";
import { LIMITS } from "../base/limits.ts";
import { listed, quoted } from "../base/text.ts";
import { decodeText } from "../read/decode.ts";
import { jsonFault } from "../read/json-fault.ts";
import type { Scenario, ScenarioInput } from "./scenario.ts";

/** kWh a household a year in tiers 1 to 5, as in OnSSET's scenario notebook. */
const TIERS = [20, 73, 365, 1241, 3000];

const amount = (value: number, description: string) =>
  z.number().min(0).max(LIMITS.magnitude).default(value).describe(description);
const positive = (value: number, description: string) =>
  z.number().positive().max(LIMITS.magnitude).default(value).describe(description);
const share = (value: number, description: string) => z.number().min(0).max(1).default(value).describe(description);
const ageing = (years: number, upkeep: number) => ({
  lifetimeYears: z.number().min(1).max(200).default(years).describe("Lifetime (years)"),
  upkeepShare: share(upkeep, "Upkeep a year, as a share of investment"),
});

// A stored scenario leans on these defaults for whatever it leaves out, so within a format version they never change.
const SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  formatVersion: z.literal(1).default(1),
  currency: z.string().trim().min(1).max(12).default("USD").describe("Currency"),
  discountRate: share(0.12, "Discount rate (0.12 is 12%)"),
  demandUnit: z.enum(["people", "households", "kWh"]).default("people").describe("What the demand column counts"),
  peoplePerPoint: positive(1000, "People at each point, if there is no demand column"),
  peoplePerHousehold: positive(5, "People a household"),
  kWhPerHousehold: positive(TIERS[2], "kWh a household a year"),
  tier: z.int().min(1).max(TIERS.length).optional().describe("Access tier, in place of kWhPerHousehold"),
  kWhPerUnit: z
    .number()
    .positive()
    .max(LIMITS.magnitude)
    .optional()
    .describe("kWh a year for each unit of demand, in place of kWhPerHousehold"),
  loadFactor: z.number().min(0.01).max(1).default(0.4).describe("Load factor (mean load over peak load)"),
  lines: z
    .strictObject({
      costPerKm: amount(20_000, "Cost a km"),
      costPerKwKm: amount(2, "Cost a km for each kW of peak load"),
      detourFactor: z.number().min(1).max(10).default(1.2).describe("Route length over straight distance"),
      ...ageing(30, 0.02),
    })
    .prefault({})
    .describe("New lines"),
  grid: z
    .strictObject({
      pricePerKWh: amount(0.1, "Price a kWh"),
      connectionCost: amount(500, "Connection cost a household"),
      ...ageing(30, 0.02),
    })
    .prefault({})
    .describe("Grid"),
  miniGrid: z
    .strictObject({
      fixedCost: amount(30_000, "Fixed cost of a plant"),
      costPerKw: amount(5000, "Cost a kW of peak load"),
      costPerKWh: amount(0.05, "Running cost a kWh"),
      connectionCost: amount(450, "Connection cost a household"),
      ...ageing(20, 0.02),
    })
    .prefault({})
    .describe("Mini-grid"),
  standAlone: z
    .strictObject({
      fixedCost: amount(150, "Fixed cost a household"),
      costPerKw: amount(7000, "Cost a kW of peak load"),
      costPerKWh: amount(0.05, "Running cost a kWh"),
      ...ageing(10, 0.03),
    })
    .prefault({})
    .describe("Stand-alone system"),
});

export function scenarioJsonSchema(): Record<string, unknown> {
  return { title: "gridspan scenario", ...z.toJSONSchema(SCHEMA, { io: "input" }) };
}

function parseFile({ name, bytes }: InputFile): unknown {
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
    throw new InputError(`${jsonFault(name, json, thrown)}. Check its commas, quotes and brackets.`);
  }
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    const group = path === "" ? SCHEMA.parse({}) : SCHEMA.parse({})[path as "lines"];
    return `${path || "the scenario"} has no field ${listed(issue.keys.map(quoted))}; it has ${listed([...Object.keys(group), ...(path ? [] : ["tier", "kWhPerUnit"])], 30)}`;
  }
  if (path === "formatVersion") return "its formatVersion is not 1, so it needs another version of gridspan";
  return `${path || "the scenario"}: ${issue.message.replace(/^./, (first) => first.toLowerCase())}${/Rate|Share|loadFactor/.test(path) ? " (write 12% as 0.12)" : ""}`;
}

/** A checked scenario with every default filled in. */
export function readScenario(source: "default" | InputFile | ScenarioInput): Scenario {
  const isFile = typeof source === "object" && "bytes" in source;
  const name = isFile ? source.name : "The scenario";
  const given = source === "default" ? {} : isFile ? parseFile(source) : source;
  const { data, error } = SCHEMA.safeParse(given);
  if (error)
    throw new InputError(
      `${name}: ${error.issues.map(describeIssue).join(". Also, ")}. Correct it; docs/money.md lists every field.`,
    );

  const stated = given as ScenarioInput;
  const energyFields = (["kWhPerHousehold", "tier", "kWhPerUnit"] as const).filter(
    (field) => stated[field] !== undefined,
  );
  if (energyFields.length > 1)
    throw new InputError(`${name} gives both ${energyFields.join(" and ")}. Keep one of them.`);
  if (data.kWhPerUnit !== undefined && data.demandUnit === "kWh")
    throw new InputError(`${name}: with a demandUnit of "kWh", kWhPerUnit is 1. Leave one of them out.`);
  const groups = ["lines", "grid", "miniGrid", "standAlone"] as const;
  const inDollars = groups.flatMap((group) =>
    Object.keys(data[group])
      .filter((field) => /cost|price/i.test(field) && !(field in (stated[group] ?? {})))
      .map((field) => `${group}.${field}`),
  );
  if (data.currency.toUpperCase() !== "USD" && inDollars.length > 0) {
    throw new InputError(
      `${name} is in ${quoted(data.currency)}, but the defaults are in USD. Give ${inDollars.join(", ")} as well.`,
    );
  }

  const { $schema, tier, kWhPerUnit, ...scenario } = data;
  const perUnit =
    kWhPerUnit === undefined ? undefined : kWhPerUnit * (data.demandUnit === "people" ? data.peoplePerHousehold : 1);
  return { ...scenario, kWhPerHousehold: perUnit ?? (tier === undefined ? data.kWhPerHousehold : TIERS[tier - 1]) };
}
