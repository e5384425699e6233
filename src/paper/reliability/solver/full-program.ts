import type { CapacityPlan } from "../../../graph/outages.ts";
import { type LpSolver, RowBuilder } from "../../../lp/program.ts";
import type { SolverControl } from "../../../optimise/solver-control.ts";
import type { Assets } from "../assets.ts";
import { addNetwork, designColumns, designFrom, stateWidth } from "./network-rows.ts";

/** Eq. 3 as written: one linear program, with a copy of the network for every outage. Null if time ran out. */
export async function solveFullProgram(
  assets: Assets,
  solveLp: LpSolver,
  control: SolverControl,
): Promise<{ design: CapacityPlan; objective: number; price: Float64Array } | null> {
  const { count, demand, penalty } = assets;
  const nodeCount = demand.length;
  const outageWidth = stateWidth(assets) + nodeCount;
  const { cost, upper, width } = designColumns(assets, count * outageWidth);
  const rows = new RowBuilder();
  addNetwork(rows, assets, count, null);
  for (let asset = 0; asset < count; asset++) {
    const state = width + asset * outageWidth;
    const firstShed = state + stateWidth(assets);
    // Lost demand is charged, and 0 ≤ s(v) ≤ demand(v). The paper misprints both signs (eq. 3a, 3i).
    cost.fill(penalty, firstShed, firstShed + nodeCount);
    upper.set(demand, firstShed);
    addNetwork(rows, assets, state, { asset, firstShed });
  }
  const result = await solveLp({ cost, upper, rows: rows.build() }, control.lpLimits);
  if (result === null) return null;

  const price = result.duals.slice(0, nodeCount);
  for (let asset = 0; asset < count; asset++) {
    for (let node = 0; node < nodeCount; node++)
      price[node] += Math.min(penalty, result.duals[(asset + 1) * (nodeCount + count) + node]);
  }
  return { design: designFrom(assets, result.values), objective: result.objective, price };
}
