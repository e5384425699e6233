import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { inEnglish } from "../messages/wording.ts";
import { descriptionOf } from "./descriptions.ts";
import { BUILT_IN_NAMES, TIER_KWH } from "./scenario.ts";

const amount = (value: number) => z.number().min(0).max(LIMITS.magnitude).default(value);
/** What is divided by must keep clear of 0. */
const divisor = z.number().positive().min(1e-6).max(LIMITS.magnitude);
const positive = (value: number) => divisor.default(value);
const share = (value: number) => z.number().min(0).max(1).default(value);
const optional = (number: z.ZodNumber) => number.nullable().default(null);
const group = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape).prefault({} as z.input<z.ZodObject<Shape, z.core.$strict>>);
const ageing = (years: number, upkeep: number) => ({
  lifetimeYears: z.number().min(1).max(200).default(years),
  upkeepShare: share(upkeep),
});
const hours = (value: number) => z.number().min(0).max(8760).default(value);
const tier = z.int().min(1).max(TIER_KWH.length);
const loadFactor = z.number().min(0.01).max(1);
const year = z.int().min(1900).max(2200);
const growthRate = z.number().min(-0.2).max(0.3);
const lossShare = z.number().min(0).max(0.6).default(0);
const panelYield = (value: number) => z.number().min(0.05).max(1).default(value);

const conductor = {
  name: z.string().min(1).max(40),
  rOhmPerKm: divisor.max(20),
  xOhmPerKm: z.number().min(0).max(20),
  amperes: z.number().min(1).max(10_000),
};
const price = z.number().min(0).max(LIMITS.magnitude);
const highKv = z.number().min(45).max(800);

const HIGH_VOLTAGE_TYPE = z.strictObject({
  kv: highKv,
  ...conductor,
  costPerKm: price,
  substationCost: price,
  substationKva: divisor,
});

const efficiency = (value: number) => z.number().min(0.3).max(1).default(value);

const HOURLY_PLANT = z.strictObject({
  panel: group({
    costPerKw: amount(1400),
    ...ageing(25, 0.015),
    lossShare: z.number().min(0).max(0.6).default(0.14),
    tiltDegrees: optional(z.number().min(0).max(90)),
  }),
  battery: group({
    costPerKWh: amount(550),
    ...ageing(10, 0),
    cycles: z.number().min(100).nullable().default(2000),
    usableShare: z.number().min(0.05).max(1).default(0.8),
    chargeEfficiency: efficiency(0.92),
    dischargeEfficiency: efficiency(0.92),
  }),
  inverter: group({ costPerKw: amount(598), ...ageing(8, 0) }),
  diesel: group({
    costPerKw: amount(500),
    ...ageing(10, 0.1),
    pricePerLitre: amount(1.43),
    transportSharePerHour: share(0.0045),
    litresPerKWh: z.number().min(0).max(5).default(0.246),
    idleLitresPerKw: z.number().min(0).max(5).default(0.08145),
    minLoadShare: share(0.4),
    maxEnergyShare: share(0.5),
    co2KgPerLitre: z.number().min(0).max(10).default(2.68),
  }),
  unservedShare: z.number().min(0).max(0.5).default(0.02),
});

const LAYOUT = z.strictObject({
  poleCost: amount(400),
  dropCostPerKm: amount(2040),
  maxSpanMetres: z.number().min(10).max(500).default(50),
  maxDropMetres: z.number().min(8).max(200).default(30),
  connectionsPerPole: z.int().min(1).max(1e6).default(8),
  maxVoltageDrop: z.number().min(0.01).max(1).default(0.07),
  voltageKv: z.number().min(0.1).max(1).default(0.4),
  cables: z
    .array(z.strictObject({ ...conductor, rOhmPerKm: divisor.max(20), amperes: z.number().min(1), costPerKm: price }))
    .min(1)
    .max(20)
    .default([
      { name: "ABC 4×35", rOhmPerKm: 1.115, xOhmPerKm: 0.08, amperes: 138, costPerKm: 4200 },
      { name: "ABC 4×50", rOhmPerKm: 0.825, xOhmPerKm: 0.08, amperes: 168, costPerKm: 4660 },
      { name: "ABC 4×70", rOhmPerKm: 0.575, xOhmPerKm: 0.08, amperes: 213, costPerKm: 5440 },
      { name: "ABC 4×95", rOhmPerKm: 0.42, xOhmPerKm: 0.08, amperes: 258, costPerKm: 7000 },
    ]),
  schoolKWh: amount(8800),
  clinicKWh: amount(11_000),
  businessKWh: amount(1000),
});

// A stored scenario leans on these defaults for whatever it leaves out, so within a format version they never change.
export const SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  formatVersion: z.literal(1).default(1),
  base: z.enum(BUILT_IN_NAMES).default("default"),
  currency: z.string().trim().min(1).max(12).default("USD"),
  exchangeRate: optional(z.number().positive().max(1e9)),
  discountRate: share(0.12),
  repaidAt: z.enum(["yearEnd", "yearStart"]).default("yearEnd"),
  demandUnit: z.enum(["people", "households", "kWh"]).default("people"),
  peoplePerPoint: positive(1000),
  peoplePerHousehold: positive(5),
  kWhPerHousehold: positive(TIER_KWH[2]),
  tier: tier.optional(),
  kWhPerUnit: divisor.optional(),
  loadFactor: loadFactor.default(0.4),
  sunshine: z.number().min(400).max(3200).default(2100),
  phases: z
    .array(
      z.strictObject({
        year: optional(year),
        budget: optional(z.number().min(0).max(LIMITS.magnitude)),
        access: optional(z.number().min(0).max(1)),
      }),
    )
    .max(LIMITS.phases)
    .default([]),
  connectionsPerYear: optional(divisor),
  tiers: group({
    urban: optional(tier),
    largeRural: optional(tier),
    smallRural: optional(tier),
    urbanPeople: positive(5000),
    largeHouseholds: positive(100),
    tier1LoadFactor: optional(loadFactor),
    tier2LoadFactor: optional(loadFactor),
  }),
  growth: group({
    baseYear: optional(year),
    targetYear: optional(year),
    populationRate: growthRate.default(0),
    urbanPopulationRate: optional(growthRate),
    useRate: growthRate.default(0),
  }),
  lines: group({
    costPerKm: amount(20_000),
    costPerKwKm: amount(2),
    detourFactor: z.number().min(1).max(10).default(1.2),
    ...ageing(30, 0.02),
  }),
  settlement: group({
    transformerCost: amount(0),
    lvCostPerKm: amount(0),
    mvCostPerKm: amount(0),
    miniGridMvCostPerKm: amount(0),
    transformerKva: positive(75),
    connectionsPerTransformer: positive(95),
    lvReachKm: positive(1),
    peoplePerKm2: positive(5600),
    layout: LAYOUT.nullable().default(null),
  }),
  electrical: group({
    limits: z.enum(["report", "enforce"]).default("report"),
    voltageKv: z.number().min(1).max(44).default(30),
    powerFactor: z.number().min(0.5).max(1).default(0.9),
    tapVoltagePu: z.number().min(0.8).max(1.1).default(1),
    maxDrop: z.number().min(0.005).max(0.3).default(0.1),
    conductors: z
      .array(z.strictObject({ ...conductor, extraCostPerKm: price }))
      .min(1)
      .max(20)
      .default([
        { name: "48-AL1/8", rOhmPerKm: 0.5939, xOhmPerKm: 0.372, amperes: 210, extraCostPerKm: 0 },
        { name: "70-AL1/11", rOhmPerKm: 0.4132, xOhmPerKm: 0.36, amperes: 290, extraCostPerKm: 1100 },
        { name: "94-AL1/15", rOhmPerKm: 0.306, xOhmPerKm: 0.35, amperes: 350, extraCostPerKm: 3300 },
      ]),
    substationCost: amount(0),
    substationKva: positive(16_000),
    highVoltageCostPerKm: amount(0),
    highVoltageKv: highKv.default(132),
    highVoltageTypes: z.array(HIGH_VOLTAGE_TYPE).max(10).default([]),
    compensationCostPerKvar: optional(price),
    secondCircuitShare: share(1),
    maxCircuits: optional(z.int().min(1).max(LIMITS.circuits)),
  }),
  existingGrid: group({
    conductors: z.array(z.strictObject(conductor)).max(200).default([]),
    reconductoringShare: share(0.5),
    regulatorCost: optional(price),
    regulatorKva: positive(10_000),
  }),
  outages: group({
    valuePerKWh: amount(0),
    gridHours: hours(0),
    miniGridHours: hours(0),
    standAloneHours: hours(0),
    faultsPerKm: z.number().min(0).max(10).default(0),
    repairHours: hours(12),
    switchHours: hours(2),
  }),
  finance: group({
    tariffPerKWh: optional(price),
    connectionFee: amount(0),
    years: z.int().min(1).max(100).default(20),
  }),
  grid: group({
    pricePerKWh: amount(0.1),
    connectionCost: amount(500),
    lossShare,
    capacityCostPerKw: amount(0),
    co2KgPerKWh: z.number().min(0).max(3).default(0),
    ...ageing(30, 0.02),
  }),
  miniGrid: group({
    fixedCost: amount(30_000),
    costPerKw: amount(5000),
    costPerKWh: amount(0.05),
    connectionCost: amount(450),
    lossShare,
    panelCostPerKw: amount(0),
    panelYield: panelYield(0.595),
    storageCostPerKWh: amount(0),
    ...ageing(20, 0.02),
    hourly: HOURLY_PLANT.nullable().default(null),
  }),
  standAlone: group({
    fixedCost: amount(150),
    costPerKw: amount(7000),
    costPerKWh: amount(0.05),
    smallPanelCostPerKw: amount(0),
    mediumPanelCostPerKw: amount(0),
    largePanelCostPerKw: amount(0),
    panelYield: panelYield(0.9),
    ...ageing(10, 0.03),
  }),
});

interface JsonSchema {
  description?: string;
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
}

/** What has the fields of a group, of a group that may be null, or of a list's items. */
function groupIn(field: JsonSchema): JsonSchema {
  return field.items ?? field.anyOf?.[0] ?? field;
}

/** The fields that the group at this path may have. */
export function fieldNamesAt(path: readonly PropertyKey[]): string[] {
  let group = scenarioJsonSchema() as JsonSchema;
  for (const name of path) if (typeof name === "string") group = groupIn(group.properties?.[name] ?? {});
  return Object.keys(group.properties ?? {}).filter((name) => name !== "$schema");
}

function describeFields({ properties = {} }: JsonSchema, prefix: string): void {
  for (const [name, field] of Object.entries(properties)) {
    const description = descriptionOf(prefix + name);
    if (description) field.description = inEnglish(description);
    describeFields(groupIn(field), `${prefix}${name}.`);
  }
}

export function scenarioJsonSchema(): Record<string, unknown> {
  // The JSON of a part that several fields share is one object, and each field has its own description.
  const schema = JSON.parse(JSON.stringify(z.toJSONSchema(SCHEMA, { io: "input" })));
  describeFields(schema, "");
  return { title: "gridspan scenario", ...schema };
}
