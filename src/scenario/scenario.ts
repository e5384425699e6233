interface Ageing {
  lifetimeYears: number;
  upkeepShare: number;
}

/** Costs as a planner states them. docs/money.md describes each field. */
export interface Scenario {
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

/** Any part of a scenario; defaults fill in the rest. */
export type ScenarioInput = { [Field in keyof Scenario]?: Partial<Scenario[Field]> } & {
  tier?: number;
  kWhPerUnit?: number;
};
