// What a layout consists of, wire by wire, and what it adds to an asset register.

import { groupBy, sum } from "../base/arrays.ts";
import { groundKm } from "../geo/ground.ts";
import type { AssetSink } from "../supply/asset-items.ts";
import type { Equipment } from "../supply/equipment.ts";
import { type Layout, type LayoutPrices, mediumVoltagePrice } from "./settlement.ts";

export interface Wire {
  kind: "lowVoltage" | "mediumVoltage" | "drop";
  /** A pole. */
  from: number;
  /** A pole, or for a drop a building. */
  to: number;
  /** Empty for a drop. */
  cable: string;
  km: number;
  costPerKm: number;
}

export function wiresOf({ settlement, poles, poleOf }: Layout, scenario: LayoutPrices): Wire[] {
  const wires: Wire[] = [];
  for (const [to, { up: from, position, cable, conductor }] of poles.entries()) {
    if (from < 0) continue;
    const span = { from, to, km: groundKm(poles[from].position, position) };
    if (cable) wires.push({ ...span, kind: "lowVoltage", cable: cable.name, costPerKm: cable.costPerKm });
    if (!conductor) continue;
    const costPerKm = mediumVoltagePrice(scenario, settlement.supply, conductor);
    wires.push({ ...span, kind: "mediumVoltage", cable: conductor.name, costPerKm });
  }
  for (const [to, from] of poleOf.entries()) {
    if (from < 0) continue;
    const km = groundKm(poles[from].position, settlement.buildings[to].position);
    wires.push({ kind: "drop", from, to, cable: "", km, costPerKm: scenario.settlement.layout.dropCostPerKm });
  }
  return wires;
}

export function transformersOf({ poles, stepUps }: Layout): number {
  return stepUps + sum(poles.map(({ transformers }) => transformers));
}

/** Of poles, lines and drops. */
export function layoutCostOf({ poles }: Layout, wires: readonly Wire[], scenario: LayoutPrices): number {
  return poles.length * scenario.settlement.layout.poleCost + sum(wires.map(({ km, costPerKm }) => km * costPerKm));
}

export function addLayoutAssets(layout: Layout, wires: readonly Wire[], equipment: Equipment, add: AssetSink): void {
  const groups = [...groupBy(wires, ({ kind, cable }) => `${kind} ${cable}`).values()];
  equipment.forLayout(
    layout.settlement.supply,
    {
      poles: layout.poles.length,
      transformers: transformersOf(layout),
      wires: groups.map((same) => ({ ...same[0], km: sum(same.map(({ km }) => km)) })),
    },
    add,
  );
}
