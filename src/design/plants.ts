// The plants of a design, each sized by the hour for the places that it serves.

import { indicesWhere, sum } from "../base/arrays.ts";
import { miniGridShares } from "../model/cost-shares.ts";
import type { FlowTracing } from "../optimise/flow-tracing.ts";
import { emptyMix, type LoadMix } from "../plant/loads.ts";
import type { SitedPlant } from "../plant/sizer.ts";
import type { Decisions } from "./decisions.ts";
import type { NetworkFeeder } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";

/** By bus. Empty where mini-grids have flat prices. */
export type Plants = ReadonlyMap<number, SitedPlant>;

/** What a mini-grid's plant makes in a year, with the losses of its network. */
export function madeKWhAt(
  { supply, scenario }: MoneyProblem,
  { injection }: Pick<Decisions, "injection">,
  bus: number,
): number {
  return (injection[bus] * supply.unit.kWh) / (1 - scenario.miniGrid.lossShare);
}

/** Where plants at their limits share a network, each takes the shape of the whole network's load. */
export function plantsOf(problem: MoneyProblem, decisions: Decisions, feeders: readonly NetworkFeeder[]): Plants {
  const { plantCurves: curves, isOffGrid } = problem.supply;
  const { injection, standAlone } = decisions;
  const plants = new Map<number, SitedPlant>();
  if (!curves) return plants;
  const sourceOf = new Map<number, number>();
  for (const { source, buses } of feeders) for (const bus of buses) sourceOf.set(bus, source);
  const networkOf = (bus: number): number => sourceOf.get(bus) ?? bus;
  const placeCount = curves.perKWh.length;
  const sites = indicesWhere(placeCount, (place) => isOffGrid[place] === 1 && injection[place] > 0);
  const mixes = new Map<number, LoadMix>(Array.from(sites, (place) => [networkOf(place), emptyMix()]));
  for (const place of indicesWhere(placeCount, (bus) => problem.nodes.demand[bus] > 0 && !standAlone[bus])) {
    const mix = mixes.get(networkOf(place));
    if (mix) curves.addLoadOf(place, mix);
  }
  for (const place of sites) {
    const site = curves.siteOf[place];
    const mix = mixes.get(networkOf(place));
    if (site && mix) plants.set(place, curves.sizer.plantFor(site, mix, madeKWhAt(problem, decisions, place)));
  }
  return plants;
}

/** What the plants cost a year beyond the curve that the optimiser and its bound saw. Negative if they cost less. */
export function excessOverCurves(
  problem: MoneyProblem,
  design: Decisions & { plants: Plants; tracing: FlowTracing },
): number {
  const curves = problem.supply.plantCurves;
  if (!curves) return 0;
  const miniGridShare = miniGridShares(problem, design.tracing);
  const isServed = (place: number): boolean => problem.nodes.demand[place] > 0 && !design.standAlone[place];
  let excess = -sum(curves.forShape.map((cost, place) => (isServed(place) ? cost * miniGridShare[place] : 0)));
  for (const [bus, { plant }] of design.plants)
    excess += plant.annualCost - curves.forPeaks[bus] - curves.perKWh[bus] * plant.loadKWh;
  return excess;
}
