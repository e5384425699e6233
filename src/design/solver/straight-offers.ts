import { NODE } from "../../graph/graph.ts";
import { indexNodes, layoutOf } from "../../graph/nearest.ts";
import { lineCostsPerKm } from "../arcs.ts";
import type { MoneyProblem } from "../problem.ts";

/**
 * A year's cost of line and energy for a place that has no candidate lines: straight from the existing medium voltage, or
 * from the nearest place that the plan puts on the grid. Such a place is too small to matter for the voltage.
 * `price` is that of a unit at each bus on the grid.
 */
export function straightOffers(
  problem: MoneyProblem,
  onGrid: Int32Array,
  price: Float64Array,
): (place: number) => number {
  const { buses } = problem.network;
  const perKm = lineCostsPerKm(problem);
  const tap = buses.kind.indexOf(NODE.tap);
  const toLineKm = tap < 0 ? undefined : (buses.nearGrid?.km ?? buses.attributes?.gridKm);
  const index = onGrid.length > 0 ? indexNodes(layoutOf(buses, onGrid)) : null;
  const unitsAKm = buses.plane ? 1 : 1000;
  return (place) => {
    const { east, north, demand } = buses;
    const offer = (km: number, from: number): number =>
      km * perKm.fixed + demand[place] * (km * perKm.unit + price[from]);
    const lineKm = toLineKm && toLineKm[place] >= 0 ? toLineKm[place] : Infinity;
    const [at] = index?.neighbors(east[place], north[place], 1, lineKm * unitsAKm) ?? [];
    if (at === undefined) return lineKm < Infinity ? offer(lineKm, tap) : Infinity;
    const other = onGrid[at];
    return offer(Math.sqrt((east[other] - east[place]) ** 2 + (north[other] - north[place]) ** 2) / unitsAKm, other);
  };
}
