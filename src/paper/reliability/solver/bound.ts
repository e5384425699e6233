import type { Graph } from "../../../graph/graph.ts";
import type { Solution } from "../../../model/problem.ts";
import { solveAsNetwork } from "../../basic/solver/solve.ts";
import type { Assets } from "../assets.ts";
import type { CutWeight } from "../problem.ts";
import { type Cut, type Region, worthOfAssets } from "./cuts.ts";

export interface Bound {
  value: number;
  price: Float64Array;
  proof: CutWeight[];
}

/** The basic model on the same graph, with each asset at the given cost per unit. */
export function solveAtCosts({ graph, demand, limit }: Assets, unitCost: Float64Array): Solution {
  const { nodeCount: count } = graph;
  const priced: Graph = { ...graph, lengthKm: unitCost.subarray(count) };
  return solveAsNetwork({
    nodes: { count, demand, cost: unitCost.subarray(0, count), capacity: limit.subarray(0, count) },
    graph: priced,
    lineCost: 1,
  });
}

/** Scales weights down until no outage explains more than its penalty, and no asset is worth more than its cost. */
function admissibleWeights(
  { count, capacityCost, penalty }: Assets,
  cuts: readonly Cut[],
  isFull: (asset: number) => boolean,
): Float64Array {
  const claimed = new Float64Array(count);
  for (const { outage, weight } of cuts) claimed[outage] += weight;
  const weights = Float64Array.from(cuts, ({ outage, weight }) => weight * Math.min(1, penalty / claimed[outage]));
  const worth = worthOfAssets(count, cuts, (_, index) => weights[index]);
  const excess = worth.map((value, asset) => (isFull(asset) ? 0 : value - capacityCost[asset] * (1 + 1e-12) - 1e-13));
  // One asset at a time, since easing the cuts for one eases its neighbours too.
  const placesOf = new Map<Region, number[]>();
  for (const [index, { region }] of cuts.entries())
    if (placesOf.get(region)?.push(index) === undefined) placesOf.set(region, [index]);
  const regionsOf = new Map<number, Region[]>();
  for (const region of placesOf.keys()) {
    for (const asset of region.suppliers) {
      if (excess[asset] <= 0) continue;
      if (!regionsOf.has(asset)) regionsOf.set(asset, []);
      regionsOf.get(asset)?.push(region);
    }
  }
  const overshoot = (asset: number): number => worth[asset] / capacityCost[asset];
  for (const asset of [...regionsOf.keys()].sort((a, b) => overshoot(b) - overshoot(a) || a - b)) {
    const ease = 1 - capacityCost[asset] / worth[asset];
    if (!(ease > 0) || worth[asset] <= 0) continue;
    for (const region of regionsOf.get(asset) ?? []) {
      let eased = 0;
      for (const index of placesOf.get(region) ?? []) {
        if (cuts[index].outage === asset) continue;
        const cutBack = ease * weights[index];
        weights[index] -= cutBack;
        worth[cuts[index].outage] += cutBack;
        eased += cutBack;
      }
      for (let i = 0; i < region.suppliers.length; i++) worth[region.suppliers[i]] -= eased;
    }
  }
  return weights;
}

/**
 * A true lower bound from any weights on the cuts (Lagrange): the weighted demand of their regions, plus the basic
 * optimum when each asset's cost is cut by its worth. A plant built to its limit may be worth more than it costs.
 */
export function boundFrom(assets: Assets, pool: readonly Cut[], capacity: Float64Array): Bound {
  const { count, capacityCost, runningCost, limit } = assets;
  const cuts = pool.filter(({ weight }) => weight > 0);
  const isFull = (asset: number): boolean => capacity[asset] >= 0.9 * limit[asset];
  const weights = admissibleWeights(assets, cuts, isFull);
  const worth = worthOfAssets(count, cuts, (_, index) => weights[index]);
  let value = cuts.reduce((total, { region }, index) => total + weights[index] * region.demand, 0);
  const unitCost = capacityCost.map((cost, asset) => {
    if (worth[asset] > cost && isFull(asset)) value -= (worth[asset] - cost) * limit[asset];
    return Math.max(0, cost - worth[asset]) + (asset < runningCost.length ? runningCost[asset] : 0);
  });
  const { objective, price } = solveAtCosts(assets, unitCost);
  return {
    value: value + objective,
    price,
    proof: cuts.map(({ region, outage }, index) => ({ nodes: region.nodes, outage, weight: weights[index] })),
  };
}
