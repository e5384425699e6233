import { MinHeap } from "../../base/heap.ts";
import type { Design } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { Supply, SupplyKind } from "../../model/supply.ts";
import { otherEnd } from "../../network/network.ts";
import { ARC } from "../../optimise/arcs.ts";

/** For each bus: a year's fixed cost of the cheapest new branches from the planned grid, and the price of a unit by them. */
function waysToGrid(
  problem: MoneyProblem,
  { tracing }: Design,
  supply: Supply,
): { toBuild: Float64Array; price: Float64Array } {
  const { buses, branches } = problem.network;
  const { first, tail, kind, origin, reverse, fixed, unit } = problem.arcs;
  const toBuild = new Float64Array(buses.count).fill(Infinity);
  const price = buses.cost.slice();
  // Where lines have no fixed cost, the nearest point is the one with the cheapest flow.
  const distance = toBuild.slice();
  const heap = new MinHeap();
  for (let bus = 0; bus < buses.count; bus++) {
    const isFed = tracing.throughput[bus] > 0 && supply.networkKind(bus) === "grid";
    if (!isFed && !(buses.isExisting[bus] && buses.capacity[bus] > 0)) continue;
    toBuild[bus] = distance[bus] = 0;
    heap.push(0, bus);
  }
  for (const [at, branch] of tracing.links.entries()) {
    const down = tracing.downstream[at];
    if (supply.networkKind(down) !== "grid") continue;
    let arc = first[down];
    while (kind[arc] !== ARC.link || origin[arc] !== branch) arc++;
    price[down] = price[otherEnd(branches, branch, down)] + unit[arc];
  }
  while (heap.size > 0) {
    const reached = heap.topKey;
    const bus = heap.pop();
    for (let back = first[bus]; reached === distance[bus] && back < first[bus + 1]; back++) {
      const arc = reverse[back];
      const further = reached + (fixed[arc] || unit[arc]);
      if (kind[arc] !== ARC.link || further >= distance[tail[back]]) continue;
      distance[tail[back]] = further;
      toBuild[tail[back]] = toBuild[bus] + fixed[arc];
      price[tail[back]] = price[bus] + unit[arc];
      heap.push(further, tail[back]);
    }
  }
  return { toBuild, price };
}

/**
 * What each place would cost a year under each kind of supply, with the rest of the plan as it is: its own share where
 * that is its kind, and otherwise a line of its own to the planned grid, a plant of its own, or home systems.
 */
export function alternativesOf(
  problem: MoneyProblem,
  design: Design,
  supply: Supply,
): Record<SupplyKind, Float64Array> {
  const { demand, capacity } = problem.nodes;
  const { places, plantFixed, unitCost } = (problem.unforced ?? problem).curves;
  const { toBuild, price } = waysToGrid(problem, design, supply);
  const costs = (kind: SupplyKind, otherwise: (place: number) => number): Float64Array =>
    demand.map((amount, place) => {
      if (amount > 0 && supply.kind(place) === kind) return supply.costByPlace[place];
      return amount === 0 || problem.isOnGrid[place] ? Number.NaN : otherwise(place);
    });
  return {
    grid: costs("grid", (place) => toBuild[place] + demand[place] * price[place] + places.grid[place]),
    "mini-grid": costs("mini-grid", (place) =>
      demand[place] <= capacity[place]
        ? plantFixed[place] + demand[place] * unitCost[place] + places.miniGrid[place]
        : Number.NaN,
    ),
    "stand-alone": costs("stand-alone", (place) => places.alone[place]),
  };
}
