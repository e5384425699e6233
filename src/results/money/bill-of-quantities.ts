// The asset register, summed by item.

import { figure } from "../../base/text.ts";
import type { AssetRegister } from "../../design/register.ts";
import { totalsByItem } from "../../design/register.ts";
import type { BillRow } from "../../model/model.ts";
import type { AssetItem, AssetKind } from "../../supply/asset-items.ts";
import { ASSET_KINDS } from "../../supply/asset-items.ts";

const NAMES: Record<AssetKind, string> = {
  line: "",
  tieLine: "",
  miniGridPlant: "",
  homeSystem: "",
  detours: "Allowance for detours",
  terrain: "Allowance for terrain and lack of roads",
  lineCapacity: "Capacity of lines",
  substation: "Substations",
  lowVoltageLine: "Low-voltage line",
  settlementLine: "Medium-voltage line inside settlements",
  distributionTransformer: "Transformers",
  miniGridCapacity: "Mini-grid equipment for the peak",
  panels: "Mini-grid solar panels",
  batteries: "Mini-grid batteries",
  gridGeneration: "Generation for the grid",
  gridConnection: "Connections, grid",
  miniGridConnection: "Connections, mini-grid",
  otherSystem: "Stand-alone systems for other uses",
};

function nameOf({ kind, kv = 0, conductor, tier, peakKw = [0, 0] }: AssetItem): string {
  if (kind === "line") return `Line at ${figure(kv)} kV, ${conductor}`;
  if (kind === "tieLine") return `Tie line, ${conductor}`;
  if (kind === "homeSystem") return tier ? `Home systems, tier ${tier}` : "Home systems";
  if (kind === "miniGridPlant") return `Mini-grid plants with a peak of ${peakKw[0]} to ${figure(peakKw[1])} kW`;
  return NAMES[kind];
}

export function billOfQuantities(assets: AssetRegister): BillRow[] {
  const rows = new Map<string, BillRow>();
  for (const { item, quantity, investment } of totalsByItem(assets)) {
    const name = nameOf(item);
    const row = rows.get(name) ?? { item: name, quantity: 0, unit: ASSET_KINDS[item.kind].unit, investment: 0 };
    row.quantity += quantity;
    row.investment += investment;
    rows.set(name, row);
  }
  return [...rows.values()];
}
