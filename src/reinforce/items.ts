// What a reinforcement buys.

import type { GridBasis, Reinforcement } from "./circuit.ts";

export type ReinforcementKind = "reconductoring" | "secondCircuit" | "regulator" | "addedTransformer";

export interface ReinforcementItem {
  section: number;
  kind: ReinforcementKind;
  conductor?: string;
  /** km of circuit, or units. */
  quantity: number;
  price: number;
}

export function itemsOf(
  { network, scenario, variants }: GridBasis,
  { variant, regulators }: Reinforcement,
): ReinforcementItem[] {
  const { lines, electrical, existingGrid } = scenario;
  const items: ReinforcementItem[] = [];
  for (let section = 0; section < network.count; section++) {
    if (regulators[section] > 0)
      items.push({ section, kind: "regulator", quantity: regulators[section], price: existingGrid.regulatorCost ?? 0 });
    if (variant[section] === 0) continue;
    const { reconductored, added, addedConductor } = variants.of(section)[variant[section]];
    const km = network.km[section];
    if (network.line[section] < 0)
      items.push({ section, kind: "addedTransformer", quantity: added, price: electrical.substationCost });
    if (reconductored) {
      const price = existingGrid.reconductoringShare * (lines.costPerKm + reconductored.extraCostPerKm);
      items.push({ section, kind: "reconductoring", conductor: reconductored.name, quantity: km, price });
    }
    if (addedConductor) {
      const price = lines.costPerKm + addedConductor.extraCostPerKm;
      items.push({ section, kind: "secondCircuit", conductor: addedConductor.name, quantity: added * km, price });
    }
  }
  return items;
}

export function investmentIn(items: readonly ReinforcementItem[]): number {
  return items.reduce((total, { quantity, price }) => total + quantity * price, 0);
}
