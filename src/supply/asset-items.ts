// The kinds of thing that a plan buys.

import { fixedChargeRateOf } from "../scenario/annuity.ts";
import type { Ageing, Prices } from "../scenario/scenario.ts";

/** Who bears an asset, and when a phase must buy it. */
export type AssetScope =
  /** A line or transformer: all who draw through it. */
  | "branch"
  /** The fixed part of a plant: all who draw on it. */
  | "plant"
  /** The part of a plant that grows with its output: the same, but it is bought as they are connected. */
  | "generation"
  /** Work on the existing grid: all who draw at a tap or served place that needs it. */
  | "reinforcement"
  /** One place alone. */
  | "place";

/** In the order of a bill of quantities. */
export const ASSET_KINDS = {
  line: { unit: "km", scope: "branch" },
  tieLine: { unit: "km", scope: "branch" },
  detours: { unit: "km", scope: "branch" },
  terrain: { unit: "km", scope: "branch" },
  lineCapacity: { unit: "kW·km", scope: "branch" },
  substation: { unit: "each", scope: "branch" },
  compensation: { unit: "kvar", scope: "branch" },
  reconductoring: { unit: "km", scope: "reinforcement" },
  secondCircuit: { unit: "km", scope: "reinforcement" },
  regulator: { unit: "each", scope: "reinforcement" },
  addedTransformer: { unit: "each", scope: "reinforcement" },
  pole: { unit: "each", scope: "place" },
  lowVoltageLine: { unit: "km", scope: "place" },
  serviceDrop: { unit: "km", scope: "place" },
  settlementLine: { unit: "km", scope: "place" },
  distributionTransformer: { unit: "each", scope: "place" },
  miniGridPlant: { unit: "each", scope: "plant" },
  miniGridCapacity: { unit: "kW", scope: "place" },
  panels: { unit: "kW", scope: "generation" },
  batteries: { unit: "kWh", scope: "generation" },
  inverters: { unit: "kW", scope: "generation" },
  generators: { unit: "kW", scope: "generation" },
  gridGeneration: { unit: "kW", scope: "place" },
  gridConnection: { unit: "each", scope: "place" },
  miniGridConnection: { unit: "each", scope: "place" },
  homeSystem: { unit: "each", scope: "place" },
  otherSystem: { unit: "each", scope: "place" },
} as const satisfies Record<string, { unit: string; scope: AssetScope }>;
export type AssetKind = keyof typeof ASSET_KINDS;

/** What tells two items of one kind apart. */
interface Specification {
  kv?: number;
  conductor?: string;
  tier?: number;
  /** The class of a plant's size. */
  peakKw?: [from: number, to: number];
}

export interface AssetItem extends Specification {
  kind: AssetKind;
  lifetimeYears: number;
  /** A year's upkeep, as a share of the investment. */
  upkeepShare: number;
  /** What each unit invested adds to a year's cost. */
  fixedChargeRate: number;
}

/** Takes so much of an item, at a price for each unit. */
export type AssetSink = (item: AssetItem, quantity: number, price: number) => void;

export function itemOf(
  scenario: Prices,
  kind: AssetKind,
  ageing: Ageing,
  specification: Specification = {},
): AssetItem {
  const { lifetimeYears, upkeepShare } = ageing;
  return { kind, lifetimeYears, upkeepShare, fixedChargeRate: fixedChargeRateOf(scenario, ageing), ...specification };
}
