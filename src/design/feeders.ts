// The branches in service, as trees that hang on their sources.

import { indicesWhere } from "../base/arrays.ts";
import { HOURS_A_YEAR } from "../base/calendar.ts";
import { peakKwOf } from "../demand/forecast.ts";
import type { Feeder } from "../electric/feeder.ts";
import { BRANCH, branchesAt, otherEnd } from "../network/network.ts";
import { fail } from "../optimise/verify.ts";
import { marginalCostAt } from "../supply/cost-curves.ts";
import { isLimited } from "./existing.ts";
import type { MoneyProblem } from "./problem.ts";

/** All that hangs on one branch out of a source, at every voltage. Each section is a branch, and follows the one that feeds it. */
export interface NetworkFeeder extends Pick<Feeder, "up" | "km" | "mw" | "sourcePu"> {
  source: number;
  /** The bus at each section's far end. */
  buses: Int32Array;
  branches: Int32Array;
}

/** Where the existing grid is known, this is the most that a bus can have: what its substation holds. */
export function sourcePuAt({ network, scenario, existing }: MoneyProblem, bus: number): number {
  const known = existing?.grid.network;
  if (known && isLimited(existing, bus)) return known.setpointPu[known.substation[existing.sectionOf[bus]]];
  return network.buses.isExisting[bus] ? scenario.electrical.tapVoltagePu : 1;
}

/** The peak that a place draws from the network. */
export function loadKwAt({ forecast }: MoneyProblem, standAlone: Uint8Array, bus: number): number {
  return bus < forecast.peakKw.length && !standAlone[bus] ? forecast.peakKw[bus] : 0;
}

/** All that is reached from a source through one of its branches. Those in service must form no loop. */
export function feederFrom(
  problem: MoneyProblem,
  source: number,
  firstBranch: number,
  isInService: (branch: number) => boolean,
  loadMw: (bus: number) => number,
): NetworkFeeder {
  const { network } = problem;
  const { firstArc, arcEdge, arcNode, wireKm } = network.branches;
  const buses = [otherEnd(network.branches, firstBranch, source)];
  const branches = [firstBranch];
  const up = [-1];
  for (let at = 0; at < buses.length; at++) {
    if (at > network.buses.count) fail("its branches form a loop");
    for (let arc = firstArc[buses[at]]; arc < firstArc[buses[at] + 1]; arc++) {
      if (arcEdge[arc] === branches[at] || !isInService(arcEdge[arc])) continue;
      buses.push(arcNode[arc]);
      branches.push(arcEdge[arc]);
      up.push(at);
    }
  }
  const feeder: NetworkFeeder = {
    source,
    buses: new Int32Array(buses),
    branches: new Int32Array(branches),
    up,
    km: new Float64Array(buses.length),
    mw: new Float64Array(buses.length),
    sourcePu: sourcePuAt(problem, source),
  };
  for (let at = 0; at < buses.length; at++) {
    feeder.km[at] = wireKm[branches[at]];
    feeder.mw[at] = loadMw(buses[at]);
  }
  return feeder;
}

/** The nominal voltage at each section's far end. `types` is by branch. */
export function voltagesAlong(
  { network }: MoneyProblem,
  { source, buses, branches, up }: NetworkFeeder,
  types: Int32Array,
): Float64Array {
  const kv = new Float64Array(buses.length);
  for (let at = 0; at < buses.length; at++) {
    const kind = network.branches.kind[branches[at]];
    if (kind === BRANCH.stepUp) kv[at] = network.types.levelOf(types[branches[at]]).kv;
    else if (kind === BRANCH.transformer) kv[at] = network.buses.kv[buses[at]];
    else kv[at] = at === 0 ? network.buses.kv[source] : kv[up[at]];
  }
  return kv;
}

/** Where plants at their limits share a network, the grid or the largest holds the voltage, and the others lessen the load. */
export function feedersOf(
  problem: MoneyProblem,
  isInService: (branch: number) => boolean,
  injection: Float64Array,
  standAlone: Uint8Array,
): NetworkFeeder[] {
  const { network, supply, scenario } = problem;
  const { count, isExisting } = network.buses;
  const loadMw = (bus: number): number =>
    (loadKwAt(problem, standAlone, bus) - peakKwOf(injection[bus] * supply.unit.kWh, scenario.loadFactor)) / 1000;
  const sources = indicesWhere(
    count,
    (bus) => injection[bus] > 0 && branchesAt(network.branches, bus).some(isInService),
  );
  sources.sort((a, b) => isExisting[b] - isExisting[a] || injection[b] - injection[a] || a - b);
  const isReached = new Uint8Array(count);
  const feeders: NetworkFeeder[] = [];
  for (const source of sources) {
    if (isReached[source]) continue;
    for (const branch of branchesAt(network.branches, source).filter(isInService)) {
      const feeder = feederFrom(problem, source, branch, isInService, loadMw);
      for (const bus of feeder.buses) isReached[bus] = 1;
      feeders.push(feeder);
    }
  }
  return feeders;
}

/** What a kW lost at the peak costs a year at this source. Losses go with the square of the load (Buller and Woodrow). */
export function costOfLossKw({ scenario: { loadFactor }, supply }: MoneyProblem, source: number): number {
  const perKWh = supply.isOffGrid[source]
    ? marginalCostAt(supply, source) / supply.unit.kWh
    : supply.pricePerKWh[source];
  return HOURS_A_YEAR * (0.3 * loadFactor + 0.7 * loadFactor ** 2) * perKWh;
}
