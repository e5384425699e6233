// What a layout is made for, and what it consists of.

import type { LoadUse } from "../read/data.ts";
import type { Conductor, LayoutRules, Prices } from "../scenario/scenario.ts";

export interface Building {
  /** Its number in the file, from 1. */
  id: number;
  name: string;
  /** Longitude and latitude of the point that its service drop reaches. */
  position: [number, number];
  /** x, y, x, y, … of its footprint, where that is known. */
  outline: ArrayLike<number> | null;
  use: LoadUse;
  customers: number;
  kWh: number;
  /** Its mean load in the hour of the peak. */
  peakKw: number;
}

export interface Settlement {
  id: number;
  name: string;
  buildings: Building[];
  /** A mini-grid has a plant, and a settlement on the grid a transformer in its place. */
  supply: "grid" | "miniGrid";
  /** Where the plant must stand. */
  plantAt: [number, number] | null;
}

export type LayoutPrices = Prices & { settlement: { layout: LayoutRules } };

export function hasLayout(scenario: Prices): scenario is LayoutPrices {
  return Boolean(scenario.settlement.layout);
}

export type Cable = LayoutRules["cables"][number];

export interface Pole {
  position: [number, number];
  /** The pole towards the supply, which comes earlier; -1 for the first pole, at which the supply stands. */
  up: number;
  /** The wires of the span to that pole. A span may carry both. */
  cable: Cable | null;
  conductor: Conductor | null;
  /** The pole that feeds this one's low voltage; itself if it has a transformer or the plant; -1 if it has none. */
  fedBy: number;
  /** The transformers that step down here. */
  transformers: number;
}

export interface Layout {
  settlement: Settlement;
  /** Empty where every building has a home system. */
  poles: Pole[];
  /** The transformers that raise the plant's output to medium voltage. */
  stepUps: number;
  /** For each building: its pole, or -1 for a home system; and its voltage at the peak. */
  poleOf: Int32Array;
  voltagePu: Float64Array;
  /** The buildings that no line can reach. */
  cutOff: number;
  /** No layout on the candidate poles connects the same buildings for less. */
  lowerBound: number;
}

/** One tree of poles in metres, before it has cables. */
export interface PoleTree {
  x: number[];
  y: number[];
  links: number[][];
  /** The buildings on each pole. */
  buildings: number[][];
  /** The pole at the plant's given site; -1 without one. */
  fixed: number;
}

export function mediumVoltagePrice(
  { settlement }: LayoutPrices,
  supply: Settlement["supply"],
  conductor: Pick<Conductor, "extraCostPerKm">,
): number {
  const stated = supply === "grid" ? settlement.mvCostPerKm : settlement.miniGridMvCostPerKm;
  // A scenario that prices no such line must not make it cheaper than a cable.
  return Math.max(stated + conductor.extraCostPerKm, cheapestCable(settlement.layout).costPerKm);
}

export function cheapestCable({ cables }: LayoutRules): Cable {
  return cables.reduce((best, cable) => (cable.costPerKm < best.costPerKm ? cable : best));
}
