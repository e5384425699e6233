// Places that the planner holds to a kind of supply, or leaves out.

import { extent, gather, indicesWhere, sum } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import type { Forecast } from "../demand/forecast.ts";
import type { Nodes } from "../graph/graph.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { listed, message } from "../messages/message.ts";
import { suppliesGrid } from "../model/problem.ts";
import { BRANCH } from "../network/network.ts";
import { FORCED } from "../read/data.ts";
import { fixedChargeRateOf } from "../scenario/annuity.ts";
import type { PlaceCosts } from "../supply/cost-curves.ts";
import { lineCostsPerKm, unservedPerKm } from "./arcs.ts";
import type { MoneySolution } from "./design.ts";
import type { MoneyProblem } from "./problem.ts";

/** What `--force` holds, and what that costs a year against the plan without it. */
export interface ForcedFigures {
  places: number;
  leftOut: number;
  leftOutPeople: number;
  extraAnnualCost: number;
  /** The two plans' gaps are larger than their difference. */
  withinGap: boolean;
}

export function describePlaces(nodes: Nodes, places: Int32Array): Phrase {
  const names = Array.from(places, (node) =>
    nodes.names?.[node]
      ? quoted(nodes.names[node])
      : message("holds.placeAt", { x: nodes.x[node].toFixed(4), y: nodes.y[node].toFixed(4) }),
  );
  return message("holds.places", { places: places.length, names: listed(names, 3) });
}

export function withoutLeftOut(forecast: Forecast, force: Float64Array): Forecast {
  const kept = (values: Float64Array): Float64Array =>
    values.map((value, node) => (force[node] === FORCED.leftOut ? 0 : value));
  return {
    ...forecast,
    newHouseholds: kept(forecast.newHouseholds),
    kWh: kept(forecast.kWh),
    peakKw: kept(forecast.peakKw),
  };
}

/** Every other supply of a held place is priced far above any line to it, so the solvers and their bound need no more. */
export function heldCosts(
  problem: Pick<MoneyProblem, "network" | "scenario" | "supply" | "curves" | "isOnGrid">,
  force: Float64Array,
): PlaceCosts {
  const { network, scenario, curves, isOnGrid } = problem;
  const { buses: nodes } = network;
  const { places } = curves;
  const isHeld = (node: number): boolean => force[node] > FORCED.free && nodes.demand[node] > 0;
  const offGrid = indicesWhere(
    force.length,
    (node) => isHeld(node) && isOnGrid[node] === 1 && force[node] !== FORCED.grid,
  );
  if (offGrid.length > 0)
    throw new InputError(message("holds.offTheGrid", { places: describePlaces(nodes, offGrid) }), "impossible-hold");
  const perKm = lineCostsPerKm(problem);
  const unitPerKm = perKm.unit + scenario.outages.valuePerKWh * unservedPerKm(problem, scenario.outages.repairHours);
  // A held place may need a trunk of its own, with a substation at each end.
  const { levels } = network.types;
  const rate = fixedChargeRateOf(scenario, scenario.lines) * Number(network.branches.kind.includes(BRANCH.transformer));
  const substation = 2 * rate * Math.max(0, ...levels.map(({ transformers }) => transformers.costFor(0)));
  const dearestPlant = Math.max(extent(curves.plantFixed)[1], substation);
  const dearestUnit = extent(curves.unitCost)[1];
  const penalty = (node: number): number =>
    100 *
    (1 +
      dearestPlant +
      perKm.fixed * nodes.spanKm +
      nodes.demand[node] * (dearestUnit + unitPerKm * nodes.spanKm) +
      places.grid[node] +
      places.miniGrid[node] +
      (isOnGrid[node] ? 0 : places.alone[node]));
  const unless = (costs: Float64Array, kind: number): Float64Array =>
    costs.map((cost, node) => (isHeld(node) && force[node] !== kind ? cost + penalty(node) : cost));
  return {
    grid: unless(places.grid, FORCED.grid),
    miniGrid: unless(places.miniGrid, FORCED.miniGrid),
    alone: unless(places.alone, FORCED.standAlone),
  };
}

/** The places whose supply in a plan is not the one that `held` holds them to. */
export function brokenHolds(
  held: MoneyProblem,
  { problem, solution }: { problem: MoneyProblem; solution: MoneySolution },
): Int32Array {
  const { attributes, demand } = held.nodes;
  const force = attributes?.force ?? new Float64Array();
  const { tracing } = solution.design;
  const fromGrid = tracing.passedOn(
    tracing.injection.map((output, node) => (suppliesGrid(problem, node) ? output : 0)),
  );
  const supplyAt = (node: number): number => {
    if (solution.standAlone[node] || problem.nodes.demand[node] === 0)
      return problem.nodes.demand[node] > 0 ? FORCED.standAlone : FORCED.leftOut;
    return fromGrid[node] > 0 ? FORCED.grid : FORCED.miniGrid;
  };
  return indicesWhere(
    force.length,
    (node) => force[node] > FORCED.free && demand[node] > 0 && force[node] !== supplyAt(node),
  );
}

export function refuseBrokenHolds(problem: MoneyProblem, solution: MoneySolution): void {
  const { nodes } = problem;
  const broken = brokenHolds(problem, { problem, solution });
  if (broken.length > 0)
    throw new InputError(message("holds.impossible", { places: describePlaces(nodes, broken) }), "impossible-hold");
}

export function forcedFigures(
  { nodes, forecast }: MoneyProblem,
  { objective, lowerBound, unforced }: MoneySolution,
): ForcedFigures | null {
  const force = nodes.attributes?.force;
  if (!force || !unforced) return null;
  const leftOut = indicesWhere(force.length, (node) => force[node] === FORCED.leftOut);
  // Where the search has found a slightly better plan with the holds, it is a plan without them too.
  const extraAnnualCost = Math.max(leftOut.length > 0 ? -Infinity : 0, objective - unforced.objective);
  return {
    places: force.filter((kind) => kind > FORCED.free).length,
    leftOut: leftOut.length,
    leftOutPeople: sum(gather(forecast.people, leftOut)) - sum(gather(forecast.servedBefore, leftOut)),
    extraAnnualCost,
    withinGap: lowerBound < unforced.objective && unforced.lowerBound < objective,
  };
}
