import { extent, sum } from "../base/arrays.ts";
import { fail } from "../optimise/verify.ts";
import type { FlowProblem } from "./problem.ts";

/** Weak duality: if no price can be undercut, no plan costs less than demand pays, less the multipliers on the limits of full plants. */
export function boundFromPrices(
  { nodes, graph, lineCost }: FlowProblem,
  price: Float64Array,
  leastSlack: number = 0,
): number {
  const slack = leastSlack + 1e-9 * extent(price)[1] + 1e-12 * extent(nodes.cost)[1];
  const totalDemand = sum(nodes.demand);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!(Math.abs(price[graph.from[edge]] - price[graph.to[edge]]) <= lineCost * graph.lengthKm[edge] + slack)) {
      fail(`a line on edge ${edge} would undercut the price at one end`);
    }
  }
  let bound = 0;
  for (let node = 0; node < nodes.count; node++) {
    const multiplier = price[node] - nodes.cost[node];
    bound += nodes.demand[node] * price[node];
    // No plant makes more than all demand, whatever its limit.
    if (multiplier > 0) bound -= Math.min(nodes.capacity[node], totalDemand) * multiplier;
  }
  return bound;
}
