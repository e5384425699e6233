import { extent, sum } from "../base/arrays.ts";
import type { FlowProblem, Solution } from "./problem.ts";

/** A failure here is our fault, never the user's. NaN fails every condition. */
export function fail(problem: string): never {
  throw new Error(`The plan failed verification, so it was not written: ${problem}.`);
}

/** `standAlone` marks the nodes whose own demand is met off the network, which no capacity limits. */
export function checkFlows(
  { nodes, graph }: FlowProblem,
  { production, productionCapacity: built, flow, lineCapacity }: Solution,
  standAlone?: Uint8Array,
): void {
  const slack = 1e-9 * sum(nodes.demand);
  const surplus = production.map((made, node) => made - nodes.demand[node]);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!(Math.abs(flow[edge]) <= lineCapacity[edge] + slack))
      fail(`edge ${edge} carries ${flow[edge]}, over its capacity`);
    surplus[graph.from[edge]] -= flow[edge];
    surplus[graph.to[edge]] += flow[edge];
  }
  for (let node = 0; node < nodes.count; node++) {
    const alone = standAlone?.[node] ? nodes.demand[node] : 0;
    if (
      !(
        production[node] >= alone &&
        production[node] <= built[node] + slack &&
        built[node] <= nodes.capacity[node] + alone + slack
      )
    )
      fail(`node ${node + 1} produces ${production[node]}, outside its capacity`);
    if (!(Math.abs(surplus[node]) <= slack)) fail(`node ${node + 1} is out of balance by ${surplus[node]}`);
  }
}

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
