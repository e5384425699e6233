import { type CapacityPlan, OutageSolver } from "../../../graph/outages.ts";
import type { SolverControl } from "../../../optimise/solver-control.ts";
import { type Assets, designCost, supplierFinder } from "../assets.ts";
import { balanced } from "./balance.ts";
import type { CutPool } from "./cuts.ts";
import { allOutages } from "./outage-shares.ts";

export interface Assessment {
  design: CapacityPlan;
  cost: number;
  /** Cuts that were not in the pool before. */
  newCuts: number;
}

/**
 * Makes a rough design into a true plan, and prices it over every outage. Capacity that no outage calls on is
 * trimmed. Each outage that loses demand leaves its minimum cut in the pool.
 */
export async function assess(
  assets: Assets,
  rough: CapacityPlan,
  negligible: number,
  pool: CutPool | null,
  { threads }: SolverControl,
): Promise<Assessment> {
  const design = balanced(assets, rough, negligible);
  let newCuts = 0;
  const { totalShed, peak } = await allOutages(
    assets.graph,
    design,
    1e-13 * assets.totalDemand,
    threads,
    pool && ((outage, starved) => pool.add(outage, starved) && newCuts++),
  );
  const trimmed = { capacity: peak.map((most, asset) => Math.min(most, design.capacity[asset])), use: design.use };
  return { design: trimmed, cost: designCost(assets, trimmed, totalShed), newCuts };
}

/** Closes each outage's shortfall by enlarging the cheapest supplier of its cut, while that costs less than the loss. */
export function reinforced(assets: Assets, rough: CapacityPlan, negligible: number): CapacityPlan {
  const { graph, capacityCost, limit, penalty } = assets;
  const design = balanced(assets, rough, negligible);
  const outages = new OutageSolver(graph, design, 1e-13 * assets.totalDemand);
  const suppliersOf = supplierFinder(graph);
  for (let lost = 0; lost < assets.count; lost++) {
    let shed = design.use[lost] === 0 ? 0 : outages.lose(lost);
    for (let spent = 0, tries = 0; shed > 0 && tries < 30; tries++) {
      const able = suppliersOf(outages.starved).filter(
        (asset) => asset !== lost && design.capacity[asset] > 0 && design.capacity[asset] + shed <= limit[asset],
      );
      if (able.length === 0) break;
      const cheapest = able.reduce((a, b) => (capacityCost[b] < capacityCost[a] ? b : a));
      spent += capacityCost[cheapest];
      if (spent >= penalty) break;
      shed = outages.enlarge(cheapest, shed);
    }
  }
  return design;
}
