// The asset register, summed by item.

import type { AssetRegister, ItemTotal } from "../../design/register.ts";
import { totalsByItem } from "../../design/register.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { BillRow } from "../../model/model.ts";
import type { AssetItem } from "../../supply/asset-items.ts";
import { ASSET_KINDS } from "../../supply/asset-items.ts";

const KINDS = Object.keys(ASSET_KINDS);

function nameOf({ kind, kv, conductor, tier, peakKw = [0, 0] }: AssetItem): Message {
  const [fromKw, toKw] = peakKw;
  switch (kind) {
    case "line":
      return message("asset.line", { kv, conductor });
    case "reconductoring":
    case "secondCircuit":
      return message(`asset.${kind}`, { kv, conductor });
    case "lowVoltageLine":
    case "settlementLine":
      return conductor
        ? message("asset.withCable", { asset: message(`asset.${kind}`), conductor })
        : message(`asset.${kind}`);
    case "tieLine":
      return message("asset.tieLine", { conductor });
    case "homeSystem":
      return message("asset.homeSystem", { tier });
    case "miniGridPlant":
      return toKw < Infinity
        ? message("asset.miniGridPlant", { fromKw, toKw })
        : message("asset.largeMiniGridPlant", { fromKw });
    default:
      return message(`asset.${kind}`);
  }
}

function inOrder({ item: a }: ItemTotal, { item: b }: ItemTotal): number {
  const sizeOf = ({ kv, tier, peakKw }: AssetItem): number => kv ?? tier ?? peakKw?.[0] ?? 0;
  const byConductor = (a.conductor ?? "").localeCompare(b.conductor ?? "", "en", { numeric: true });
  return KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || sizeOf(a) - sizeOf(b) || byConductor;
}

/** Items that differ only in their life or upkeep share a row. */
export function billOfQuantities(assets: AssetRegister): BillRow[] {
  const rows = new Map<string, BillRow>();
  for (const { item, quantity, investment } of totalsByItem(assets).sort(inOrder)) {
    const name = nameOf(item);
    const key = JSON.stringify(name);
    const row = rows.get(key) ?? { item: name, quantity: 0, unit: ASSET_KINDS[item.kind].unit, investment: 0 };
    row.quantity += quantity;
    row.investment += investment;
    rows.set(key, row);
  }
  // Shares of a regulator or a transformer add up to whole ones, but for rounding.
  return [...rows.values()].map((row) =>
    Math.abs(row.quantity - Math.round(row.quantity)) < 1e-9
      ? { ...row, quantity: Math.round(row.quantity) || row.quantity }
      : row,
  );
}
