// The network inside a settlement, by OnSSET's formulas for houses spread evenly over a disc.

import type { Forecast } from "../demand/forecast.ts";
import type { Prices } from "../scenario/scenario.ts";

const POWER_FACTOR = 0.9;
/** The most kW × m that a low-voltage main carries. Past it, medium voltage joins the transformers. */
const LV_MOMENT = 9643;

export interface InnerNetwork {
  transformers: number;
  lvKm: number;
  mvKm: number;
}

/** The network of a settlement whose buildings are known. */
export interface LayoutQuantities {
  poles: number;
  transformers: number;
  /** `cable` is empty where the type is not told. */
  wires: { kind: "lowVoltage" | "mediumVoltage" | "drop"; cable: string; km: number; costPerKm: number }[];
}

/** For each place, what it must add under each kind of supply. */
export type LayoutEstimates = Record<"grid" | "miniGrid", LayoutQuantities>[];

function innerNetwork({ settlement }: Prices, connections: number, peakKw: number, areaKm2: number): InnerNetwork {
  if (peakKw === 0) return { transformers: 0, lvKm: 0, mvKm: 0 };
  const transformers =
    Math.ceil(
      Math.max(
        peakKw / POWER_FACTOR / settlement.transformerKva,
        connections / settlement.connectionsPerTransformer,
        areaKm2 / (Math.PI * settlement.lvReachKm ** 2),
      ) - 1e-9,
    ) || 1;
  const toHouses = 2 * Math.sqrt((areaKm2 * connections) / Math.PI);
  const mainKm = (2 / 3) * Math.sqrt(areaKm2 / Math.PI);
  return 1000 * mainKm * (peakKw / transformers) < LV_MOMENT
    ? { transformers, lvKm: toHouses + mainKm * transformers, mvKm: 0 }
    : { transformers, lvKm: toHouses, mvKm: 2 * Math.sqrt((areaKm2 * transformers) / Math.PI) };
}

/** What a place must add to what it has, on a network that loses this share of its energy. */
export function addedNetwork(scenario: Prices, forecast: Forecast, node: number, lossShare: number): InnerNetwork {
  const { households, householdsBefore, peakKw, peakKwBefore, areaKm2 } = forecast;
  const after = innerNetwork(
    scenario,
    households[node],
    (peakKwBefore[node] + peakKw[node]) / (1 - lossShare),
    areaKm2[node],
  );
  if (householdsBefore[node] === 0) return after;
  const before = innerNetwork(scenario, householdsBefore[node], peakKwBefore[node] / (1 - lossShare), areaKm2[node]);
  return {
    transformers: Math.max(0, after.transformers - before.transformers),
    lvKm: Math.max(0, after.lvKm - before.lvKm),
    mvKm: Math.max(0, after.mvKm - before.mvKm),
  };
}
