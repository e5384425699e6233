import type { CapacityPlan } from "../../../graph/outages.ts";
import type { RowBuilder } from "../../../lp/program.ts";
import { addBalanceTerms } from "../../basic/solver/program.ts";
import type { Assets } from "../assets.ts";

// Columns: each asset's capacity, then the intact network's state. A state is each node's production,
// then a forward and a backward flow for each edge.

export function stateWidth({ graph }: Assets): number {
  return graph.nodeCount + 2 * graph.edgeCount;
}

/** Costs (eq. 3a) of the capacities and the intact state, and 0 ≤ ḡ(v) ≤ limit(v). More columns may follow them. */
export function designColumns(
  assets: Assets,
  extraColumns: number,
): { cost: Float64Array; upper: Float64Array; width: number } {
  const width = assets.count + stateWidth(assets);
  const cost = new Float64Array(width + extraColumns);
  const upper = new Float64Array(cost.length).fill(Infinity);
  cost.set(assets.capacityCost);
  cost.set(assets.runningCost, assets.count);
  upper.set(assets.limit);
  return { cost, upper, width };
}

/**
 * The rows for one state. In an outage the lost asset has no capacity (eq. 3e, 3f), and demand s may be shed.
 *
 *     g(v) + Σ f into v − Σ f out of v + s(v) = demand(v)   at each node (3d, 3j)
 *     ḡ(v) − g(v) ≥ 0                                       for each plant (3b, 3g)
 *     f̄(e) − f⁺(e) − f⁻(e) ≥ 0                              for each line (3c, 3h)
 */
export function addNetwork(
  rows: RowBuilder,
  { graph, demand, count }: Assets,
  state: number,
  outage: { asset: number; firstShed: number } | null,
): void {
  for (let node = 0; node < graph.nodeCount; node++) {
    addBalanceTerms(rows, graph, node, state);
    if (outage) rows.term(outage.firstShed + node, 1);
    rows.between(demand[node], demand[node]);
  }
  for (let asset = 0; asset < count; asset++) {
    if (asset !== outage?.asset) rows.term(asset, 1);
    const forward = state + 2 * asset - graph.nodeCount;
    if (asset < graph.nodeCount) rows.term(state + asset, -1);
    else rows.term(forward, -1).term(forward + 1, -1);
    rows.between(0, Infinity);
  }
}

export function designFrom({ graph, count }: Assets, values: Float64Array): CapacityPlan {
  const capacity = values.slice(0, count);
  const forward = (asset: number): number => count + 2 * asset - graph.nodeCount;
  return {
    capacity,
    use: capacity.map((_, asset) =>
      asset < graph.nodeCount ? values[count + asset] : values[forward(asset)] - values[forward(asset) + 1],
    ),
  };
}
