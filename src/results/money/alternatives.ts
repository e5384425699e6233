import { MinHeap } from "../../base/heap.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { Supply, SupplyKind } from "../../model/supply.ts";
import { suppliesGrid } from "../../paper/fixed-charge/problem.ts";

/**
 * What each place would cost a year under each kind of supply, with the rest of the plan as it is: its own share where
 * that is its kind, and otherwise a line of its own to the planned grid, a plant of its own, or home systems.
 */
export function alternativesOf(problem: MoneyProblem, supply: Supply): Record<SupplyKind, Float64Array> {
  const { nodes, graph, plantFixed, lineFixed, lineCost, served } = problem;
  const { places } = problem.unforced ?? problem;
  const { demand, cost, capacity } = nodes;
  // The nearest point of the grid, and the price of a unit there.
  const km = new Float64Array(nodes.count).fill(Infinity);
  const price = new Float64Array(nodes.count);

  const heap = new MinHeap();
  for (let node = 0; node < nodes.count; node++) {
    const isFed = supply.spread.pool[node] > 0 && supply.networkKind(node) === "grid";
    if (!isFed && !(suppliesGrid(problem, node) && capacity[node] > 0)) continue;
    price[node] = cost[node];
    // A substation that is yet to be built counts as the line that it would buy.
    km[node] = isFed || lineFixed === 0 ? 0 : plantFixed[node] / lineFixed;
    heap.push(km[node], node);
  }
  for (const { edge, up, down } of supply.spread.links)
    if (supply.networkKind(up) === "grid") price[down] = price[up] + lineCost * graph.lengthKm[edge];
  while (heap.size > 0) {
    const reached = heap.topKey;
    const node = heap.pop();
    for (let arc = graph.firstArc[node]; reached === km[node] && arc < graph.firstArc[node + 1]; arc++) {
      const [next, length] = [graph.arcNode[arc], graph.lengthKm[graph.arcEdge[arc]]];
      if (reached + length >= km[next]) continue;
      km[next] = reached + length;
      price[next] = price[node] + lineCost * length;
      heap.push(km[next], next);
    }
  }
  const costs = (kind: SupplyKind, otherwise: (node: number) => number): Float64Array =>
    demand.map((amount, node) =>
      amount === 0
        ? Number.NaN
        : supply.kind(node) === kind
          ? supply.costs.byNode[node]
          : served[node]
            ? Number.NaN
            : otherwise(node),
    );
  return {
    grid: costs("grid", (node) => km[node] * lineFixed + demand[node] * price[node] + places.grid[node]),
    "mini-grid": costs("mini-grid", (node) =>
      demand[node] <= capacity[node]
        ? plantFixed[node] + demand[node] * cost[node] + places.miniGrid[node]
        : Number.NaN,
    ),
    "stand-alone": costs("stand-alone", (node) => places.alone[node]),
  };
}
