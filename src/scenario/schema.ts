import { z } from "zod";
import { LIMITS } from "../base/limits.ts";
import { TIER_KWH } from "./scenario.ts";

const amount = (value: number, description: string) =>
  z.number().min(0).max(LIMITS.magnitude).default(value).describe(description);
const positive = (value: number, description: string) =>
  z.number().positive().max(LIMITS.magnitude).default(value).describe(description);
const share = (value: number, description: string) => z.number().min(0).max(1).default(value).describe(description);
const optional = (number: z.ZodNumber, description: string) => number.nullable().default(null).describe(description);
const group = <Shape extends z.ZodRawShape>(description: string, shape: Shape) =>
  z
    .strictObject(shape)
    .prefault({} as z.input<z.ZodObject<Shape, z.core.$strict>>)
    .describe(description);
const ageing = (years: number, upkeep: number) => ({
  lifetimeYears: z.number().min(1).max(200).default(years).describe("Lifetime (years)"),
  upkeepShare: share(upkeep, "Upkeep a year, as a share of investment"),
});
const hours = (value: number, description: string) => z.number().min(0).max(8760).default(value).describe(description);
const tier = z.int().min(1).max(TIER_KWH.length);
const loadFactor = z.number().min(0.01).max(1);
const year = z.int().min(1900).max(2200);
const growthRate = z.number().min(-0.2).max(0.3);
const lossShare = z.number().min(0).max(0.6).default(0).describe("Share of the energy that is lost on the way");
const panelYield = (value: number) =>
  z.number().min(0.05).max(1).default(value).describe("Share of the panels' rated energy that is used");

// A stored scenario leans on these defaults for whatever it leaves out, so within a format version they never change.
export const SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  formatVersion: z.literal(1).default(1),
  base: z.enum(["default", "typical"]).default("default").describe("Prices to start from"),
  currency: z.string().trim().min(1).max(12).default("USD").describe("Currency"),
  exchangeRate: optional(z.number().positive().max(1e9), "Units of it for one US dollar"),
  discountRate: share(0.12, "Discount rate (0.12 is 12%)"),
  repaidAt: z.enum(["yearEnd", "yearStart"]).default("yearEnd").describe("When each year's repayment falls"),
  demandUnit: z.enum(["people", "households", "kWh"]).default("people").describe("What the demand column counts"),
  peoplePerPoint: positive(1000, "People at each point, if there is no demand column"),
  peoplePerHousehold: positive(5, "People a household"),
  kWhPerHousehold: positive(TIER_KWH[2], "kWh a household a year"),
  tier: tier.optional().describe("Access tier, in place of kWhPerHousehold"),
  kWhPerUnit: z
    .number()
    .positive()
    .max(LIMITS.magnitude)
    .optional()
    .describe("kWh a year for each unit of demand, in place of kWhPerHousehold"),
  loadFactor: loadFactor.default(0.4).describe("Load factor (mean load over peak load)"),
  sunshine: z
    .number()
    .min(400)
    .max(3200)
    .default(2100)
    .describe("Sunshine, if there is no column (kWh on a m² a year)"),
  phases: z
    .array(
      z.strictObject({
        year: optional(year, "Year in which it ends"),
        budget: optional(z.number().min(0).max(LIMITS.magnitude), "Its investment"),
        access: optional(z.number().min(0).max(1), "Share of people with power after it"),
      }),
    )
    .max(LIMITS.phases)
    .default([]),
  connectionsPerYear: optional(z.number().positive().max(LIMITS.magnitude), "Most new connections a year"),
  tiers: group("Tiers of use", {
    urban: optional(tier, "Tier of urban places"),
    largeRural: optional(tier, "Tier of large rural places"),
    smallRural: optional(tier, "Tier of small rural places"),
    urbanPeople: positive(5000, "People from which a place is urban"),
    largeHouseholds: positive(100, "Households from which a rural place is large"),
    tier1LoadFactor: optional(loadFactor, "Load factor in tier 1"),
    tier2LoadFactor: optional(loadFactor, "Load factor in tier 2"),
  }),
  growth: group("Growth", {
    baseYear: optional(year, "Year of the data"),
    targetYear: optional(year, "Year to plan for"),
    populationRate: growthRate.default(0).describe("Growth of population a year"),
    urbanPopulationRate: optional(growthRate, "The same in urban places"),
    useRate: growthRate.default(0).describe("Growth of each household's use a year"),
  }),
  lines: group("New lines", {
    costPerKm: amount(20_000, "Cost a km"),
    costPerKwKm: amount(2, "Cost a km for each kW of peak load"),
    detourFactor: z.number().min(1).max(10).default(1.2).describe("Route length over straight distance"),
    ...ageing(30, 0.02),
  }),
  settlement: group("Inside a settlement", {
    transformerCost: amount(0, "Cost of a transformer"),
    lvCostPerKm: amount(0, "Cost a km of low-voltage line"),
    mvCostPerKm: amount(0, "Cost a km of line between transformers"),
    miniGridMvCostPerKm: amount(0, "The same in a mini-grid"),
    transformerKva: positive(75, "Rating of a transformer (kVA)"),
    connectionsPerTransformer: positive(95, "Most connections on a transformer"),
    lvReachKm: positive(1, "Reach of a transformer (km)"),
    peoplePerKm2: positive(5600, "People a km², if a place has no area"),
  }),
  electrical: group("Voltage", {
    limits: z.enum(["report", "enforce"]).default("report").describe("Whether the plan must keep within the limits"),
    voltageKv: z
      .number()
      .min(1)
      .max(44)
      .default(30)
      .describe("Voltage of new lines, where the grid's is not known (kV)"),
    powerFactor: z.number().min(0.5).max(1).default(0.9).describe("Power factor"),
    tapVoltagePu: z.number().min(0.8).max(1.1).default(1).describe("Voltage at a tap, as a share of nominal"),
    maxDrop: z.number().min(0.005).max(0.3).default(0.1).describe("Largest drop below nominal (0.1 is 10%)"),
    conductors: z
      .array(
        z.strictObject({
          name: z.string().min(1).max(40),
          rOhmPerKm: z.number().positive().max(20),
          xOhmPerKm: z.number().min(0).max(20),
          amperes: z.number().min(1).max(10_000),
          extraCostPerKm: z.number().min(0).max(LIMITS.magnitude),
        }),
      )
      .min(1)
      .max(20)
      .default([
        { name: "48-AL1/8", rOhmPerKm: 0.5939, xOhmPerKm: 0.372, amperes: 210, extraCostPerKm: 0 },
        { name: "70-AL1/11", rOhmPerKm: 0.4132, xOhmPerKm: 0.36, amperes: 290, extraCostPerKm: 1100 },
        { name: "94-AL1/15", rOhmPerKm: 0.306, xOhmPerKm: 0.35, amperes: 350, extraCostPerKm: 3300 },
      ]),
    substationCost: amount(0, "Cost of a substation on a high-voltage line"),
    substationKva: positive(16_000, "Its rating (kVA)"),
    highVoltageCostPerKm: amount(0, "Cost a km of high-voltage line to it, if that is a choice"),
  }),
  outages: group("Outages", {
    valuePerKWh: amount(0, "Value of a kWh that is not served"),
    gridHours: hours(0, "Hours a year that the existing grid is down"),
    miniGridHours: hours(0, "The same for a mini-grid's plant"),
    standAloneHours: hours(0, "The same for a home system"),
    faultsPerKm: z.number().min(0).max(10).default(0).describe("Faults a year on each km of new line"),
    repairHours: hours(12, "Hours to repair a fault"),
    switchHours: hours(2, "Hours to switch over to a tie line"),
  }),
  grid: group("Grid", {
    pricePerKWh: amount(0.1, "Price a kWh"),
    connectionCost: amount(500, "Connection cost a household"),
    lossShare,
    capacityCostPerKw: amount(0, "Investment in generation for each kW of peak load"),
    ...ageing(30, 0.02),
  }),
  miniGrid: group("Mini-grid", {
    fixedCost: amount(30_000, "Fixed cost of a plant"),
    costPerKw: amount(5000, "Cost a kW of peak load"),
    costPerKWh: amount(0.05, "Running cost a kWh"),
    connectionCost: amount(450, "Connection cost a household"),
    lossShare,
    panelCostPerKw: amount(0, "Cost a kW of solar panel"),
    panelYield: panelYield(0.595),
    storageCostPerKWh: amount(0, "Cost of batteries for each kWh used a day"),
    ...ageing(20, 0.02),
  }),
  standAlone: group("Stand-alone system", {
    fixedCost: amount(150, "Fixed cost a household"),
    costPerKw: amount(7000, "Cost a kW of peak load"),
    costPerKWh: amount(0.05, "Running cost a kWh"),
    smallPanelCostPerKw: amount(0, "Cost a kW of panel, in systems under 20 W"),
    mediumPanelCostPerKw: amount(0, "The same up to 100 W"),
    largePanelCostPerKw: amount(0, "The same above 100 W"),
    panelYield: panelYield(0.9),
    ...ageing(10, 0.03),
  }),
});

export function scenarioJsonSchema(): Record<string, unknown> {
  return { title: "gridspan scenario", ...z.toJSONSchema(SCHEMA, { io: "input" }) };
}
