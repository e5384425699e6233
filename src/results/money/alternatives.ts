import { descending, indicesWhere } from "../../base/arrays.ts";
import type { Design } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import { gridOffers } from "../../design/solver/grid-offers.ts";
import type { Supply, SupplyKind } from "../../model/supply.ts";

export interface Alternatives {
  /** A year's, for each place. NaN where that supply is not possible. */
  costs: Record<SupplyKind, Float64Array>;
  /** The places, largest first, that would be cheaper on the grid if some line could carry their load. */
  beyondReach: Int32Array;
}

/**
 * What each place would cost a year under each kind of supply, with the rest of the plan as it is: its own share where
 * that is its kind, and otherwise a line of its own to the planned grid, a plant of its own, or home systems.
 */
export function alternativesOf(problem: MoneyProblem, design: Design, supply: Supply): Alternatives {
  const { demand, capacity } = problem.nodes;
  const { places, plantFixed, unitCost } = (problem.unforced ?? problem).curves;
  const isOnGrid = (bus: number): boolean => design.tracing.throughput[bus] > 0 && supply.networkKind(bus) === "grid";
  const offers = gridOffers(problem, design, isOnGrid);
  const costs = (kind: SupplyKind, otherwise: (place: number) => number): Float64Array =>
    demand.map((amount, place) => {
      if (amount > 0 && supply.kind(place) === kind) return supply.costByPlace[place];
      return amount === 0 || problem.isOnGrid[place] ? Number.NaN : otherwise(place);
    });
  const grid = costs("grid", (place) => offers.withinLimits(place) + places.grid[place]);
  const beyondReach = indicesWhere(
    grid.length,
    (place) =>
      grid[place] === Infinity && offers.ignoringLimits(place) + places.grid[place] < supply.costByPlace[place],
  );
  return {
    costs: {
      grid,
      "mini-grid": costs("mini-grid", (place) =>
        demand[place] <= capacity[place]
          ? plantFixed[place] + demand[place] * unitCost[place] + places.miniGrid[place]
          : Number.NaN,
      ),
      "stand-alone": costs("stand-alone", (place) => places.alone[place]),
    },
    beyondReach: descending(demand, beyondReach),
  };
}
