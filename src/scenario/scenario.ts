import type { Phrase } from "../messages/message.ts";

export interface Ageing {
  lifetimeYears: number;
  upkeepShare: number;
}

/** What every scenario has had from the start. */
interface Basics {
  formatVersion: 1;
  currency: string;
  discountRate: number;
  demandUnit: "people" | "households" | "kWh";
  peoplePerPoint: number;
  peoplePerHousehold: number;
  kWhPerHousehold: number;
  loadFactor: number;
  lines: Ageing & { costPerKm: number; costPerKwKm: number; detourFactor: number };
  grid: Ageing & { pricePerKWh: number; connectionCost: number };
  miniGrid: Ageing & { fixedCost: number; costPerKw: number; costPerKWh: number; connectionCost: number };
  standAlone: Ageing & { fixedCost: number; costPerKw: number; costPerKWh: number };
}

export interface Conductor {
  name: string;
  rOhmPerKm: number;
  xOhmPerKm: number;
  amperes: number;
  /** Beyond the cost of a km of line. */
  extraCostPerKm: number;
}

/** A high-voltage line with its whole price, and the transformer that goes with it. */
interface HighVoltageType extends Omit<Conductor, "extraCostPerKm"> {
  kv: number;
  costPerKm: number;
  substationCost: number;
  substationKva: number;
}

/** The parts of a plant that is sized by the hour, and what it must achieve. */
export interface HourlyPlant {
  panel: Ageing & { costPerKw: number; lossShare: number; tiltDegrees: number | null };
  battery: Ageing & {
    costPerKWh: number;
    /** Null where only the calendar ages it. */
    cycles: number | null;
    usableShare: number;
    chargeEfficiency: number;
    dischargeEfficiency: number;
  };
  inverter: Ageing & { costPerKw: number };
  diesel: Ageing & {
    costPerKw: number;
    pricePerLitre: number;
    transportSharePerHour: number;
    litresPerKWh: number;
    idleLitresPerKw: number;
    minLoadShare: number;
    maxEnergyShare: number;
    co2KgPerLitre: number;
  };
  unservedShare: number;
}

/** The rules and prices of the poles and cables inside a settlement. */
export interface LayoutRules {
  poleCost: number;
  dropCostPerKm: number;
  maxSpanMetres: number;
  maxDropMetres: number;
  connectionsPerPole: number;
  maxVoltageDrop: number;
  voltageKv: number;
  cables: (Omit<Conductor, "extraCostPerKm"> & { costPerKm: number })[];
  /** A year's use of one building of each kind. */
  schoolKWh: number;
  clinicKWh: number;
  businessKWh: number;
}

export interface StatedPhase {
  year?: number | null;
  budget?: number | null;
  access?: number | null;
}

/** Each of these is neutral where a scenario on the default base leaves it out. */
interface Refinements {
  base: BuiltInName;
  exchangeRate: number | null;
  repaidAt: "yearEnd" | "yearStart";
  sunshine: number;
  phases: StatedPhase[];
  connectionsPerYear: number | null;
  tiers: {
    urban: number | null;
    largeRural: number | null;
    smallRural: number | null;
    urbanPeople: number;
    largeHouseholds: number;
    tier1LoadFactor: number | null;
    tier2LoadFactor: number | null;
  };
  growth: {
    baseYear: number | null;
    targetYear: number | null;
    populationRate: number;
    urbanPopulationRate: number | null;
    useRate: number;
  };
  settlement: {
    transformerCost: number;
    lvCostPerKm: number;
    mvCostPerKm: number;
    miniGridMvCostPerKm: number;
    transformerKva: number;
    connectionsPerTransformer: number;
    lvReachKm: number;
    peoplePerKm2: number;
    layout: LayoutRules | null;
  };
  electrical: {
    limits: "report" | "enforce";
    voltageKv: number;
    powerFactor: number;
    tapVoltagePu: number;
    maxDrop: number;
    conductors: Conductor[];
    substationCost: number;
    substationKva: number;
    highVoltageCostPerKm: number;
    highVoltageKv: number;
    highVoltageTypes: HighVoltageType[];
    compensationCostPerKvar: number | null;
    maxCircuits: number | null;
    secondCircuitShare: number;
  };
  existingGrid: {
    /** Further types, for the names in a grid's conductor column. */
    conductors: Omit<Conductor, "extraCostPerKm">[];
    reconductoringShare: number;
    regulatorCost: number | null;
    regulatorKva: number;
  };
  outages: {
    valuePerKWh: number;
    gridHours: number;
    miniGridHours: number;
    standAloneHours: number;
    faultsPerKm: number;
    repairHours: number;
    switchHours: number;
  };
  finance: { tariffPerKWh: number | null; connectionFee: number; years: number };
  grid: { lossShare: number; capacityCostPerKw: number; co2KgPerKWh: number };
  miniGrid: {
    lossShare: number;
    panelCostPerKw: number;
    panelYield: number;
    storageCostPerKWh: number;
    hourly: HourlyPlant | null;
  };
  standAlone: {
    smallPanelCostPerKw: number;
    mediumPanelCostPerKw: number;
    largePanelCostPerKw: number;
    panelYield: number;
  };
}

export const BUILT_IN_NAMES = ["default", "typical", "detailed"] as const;
export type BuiltInName = (typeof BUILT_IN_NAMES)[number];
type InPart<Whole> = Whole extends unknown[] ? Whole : { [Field in keyof Whole]?: InPart<Whole[Field]> };

/** A scenario with every field filled in. */
export type Prices = Basics & Refinements;

/** Costs as a planner states them. docs/money.md describes each field. */
export type Scenario = Basics & InPart<Refinements>;

/** Any part of a scenario; its base fills in the rest. */
export type ScenarioInput = InPart<Prices> & { tier?: number; kWhPerUnit?: number };

/** What a demand file can tell a scenario that leaves it open. */
export type Hints = Partial<Pick<Prices, "demandUnit" | "peoplePerPoint">>;

/** A checked scenario, before it has met the demand file. */
export interface StatedScenario {
  given: ScenarioInput;
  /** Says which prices the user has not given; null if they gave all. */
  caveat: Phrase | null;
  prices(hints: Hints): Prices;
}

/** kWh a household a year in tiers 1 to 5, as in OnSSET's scenario notebook. */
export const TIER_KWH = [20, 73, 365, 1241, 3000];

export function isBuiltIn(name: unknown): name is BuiltInName {
  return BUILT_IN_NAMES.some((each) => each === name);
}
