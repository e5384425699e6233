// What it would cost to bring the grid to one more place, with the rest of a plan as it is.

import { indicesWhere } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { NODE } from "../../graph/graph.ts";
import { BRANCH } from "../../network/network.ts";
import { ARC, gridOnlyArcs } from "../../optimise/arcs.ts";
import { Forest, leavesFirst } from "../../optimise/solver/forest.ts";
import { busbarOf, byFeeder } from "../../reinforce/circuit.ts";
import { fixedChargeRateOf } from "../../scenario/annuity.ts";
import { arcOfBranch } from "../arcs.ts";
import type { Design } from "../design.ts";
import type { ExistingGrid } from "../existing.ts";
import { additionsOf } from "../existing.ts";
import type { MoneyProblem } from "../problem.ts";
import { ConnectionSearch } from "./connection.ts";
import { feederBasisOf } from "./feeder-basis.ts";
import { GridLimits } from "./grid-limits.ts";
import type { Surcharge } from "./loaded-forest.ts";
import { LoadedForest, NONE } from "./loaded-forest.ts";
import { straightOffers } from "./straight-offers.ts";

/** A year's cost of lines, substations and energy, for a place off the grid. Infinite where there is no way. */
export interface GridOffers {
  ignoringLimits(place: number): number;
  withinLimits(place: number): number;
}

/** For each bus, the last arc of its way from the grid, that way's fixed cost, and the price of a unit by it. */
interface Ways {
  lastArc: Int32Array;
  toBuild: Float64Array;
  price: Float64Array;
}

/** A feeder beyond its limits is priced so that any such offer is above the second figure. */
const PER_MW_TOO_MUCH = 1e40;
const NO_OFFER = 1e20;
/** A way for a large load keeps to high voltage as long as it can. */
const MEDIUM_VOLTAGE_WEIGHT = 20;
/** Rows of circuits that may be sized for the offers. */
const OFFERS_EFFORT = 1e6;

/** The part of a design that the grid feeds. A bus with two supplies keeps one. */
function gridForestOf(
  { arcs }: MoneyProblem,
  { tracing, standAlone }: Design,
  isOnGrid: (bus: number) => boolean,
): Forest {
  const parentArc = arcs.first.slice(0, arcs.root);
  for (const [at, branch] of tracing.links.entries()) {
    const down = tracing.downstream[at];
    if (isOnGrid(down)) parentArc[down] = arcOfBranch(arcs, branch, down);
  }
  const joined = standAlone.map((isAlone, bus) => Number(!isAlone && arcs.demand[bus] > 0 && isOnGrid(bus)));
  return new Forest({ ...gridOnlyArcs(arcs), alone: arcs.demand.map(() => 0) }, parentArc, joined);
}

/** The shortest ways from the grid's buses that `mayStart` allows, through buses that are not on it (Dijkstra). */
function waysFrom(
  { network, arcs }: MoneyProblem,
  grid: Forest,
  mayStart: (bus: number, arc: number) => boolean,
  mediumWeight: number,
): Ways {
  const { buses, branches } = network;
  const { first, tail, kind, reverse, fixed, unit, origin, root } = arcs;
  const isStart = (bus: number): boolean =>
    grid.placeCount[bus] > 0 || (buses.isExisting[bus] === 1 && buses.capacity[bus] > 0);
  const lastArc = first.slice(0, root);
  const toBuild = new Float64Array(root).fill(Infinity);
  const price = buses.cost.slice();
  const distance = toBuild.slice();
  const heap = new MinHeap();
  for (const bus of leavesFirst(grid.parent).reverse()) {
    if (!isStart(bus)) continue;
    if (grid.parent[bus] !== root) price[bus] = price[grid.parent[bus]] + unit[grid.parentArc[bus]];
    toBuild[bus] = distance[bus] = 0;
    heap.push(0, bus);
  }
  while (heap.size > 0) {
    const reached = heap.topKey;
    const bus = heap.pop();
    for (let back = first[bus]; reached === distance[bus] && back < first[bus + 1]; back++) {
      const arc = reverse[back];
      if (kind[arc] !== ARC.link) continue;
      const weight = branches.kind[origin[arc]] === BRANCH.mediumVoltageLine ? mediumWeight : 1;
      // Where lines have no fixed cost, the nearest point is the one with the cheapest flow.
      const further = reached + weight * (fixed[arc] || unit[arc]);
      if (further >= distance[tail[back]] || (isStart(bus) && !mayStart(bus, arc))) continue;
      distance[tail[back]] = further;
      lastArc[tail[back]] = arc;
      toBuild[tail[back]] = toBuild[bus] + fixed[arc];
      price[tail[back]] = price[bus] + unit[arc];
      heap.push(further, tail[back]);
    }
  }
  return { lastArc, toBuild, price };
}

/** A year's cost of the reinforcement for a further load. Once the effort is spent, a MW costs what it has on that feeder so far. */
function reinforcementOffers(problem: MoneyProblem, existing: ExistingGrid, design: Design): Surcharge {
  const { grid, sectionOf } = existing;
  const limits = new GridLimits(existing, byFeeder(grid, additionsOf(existing, problem, design, design.feeders)));
  const until = limits.work + OFFERS_EFFORT;
  const rate = fixedChargeRateOf(problem.scenario, problem.scenario.lines);
  const soFar = new Map<number, { mw: number; cost: number }>();
  return (bus, mw) => {
    const feeder = limits.feederOf(bus);
    const increase = feeder < 0 ? 0 : limits.increaseAt(bus, mw);
    if (increase < 1e-9 || increase <= Math.min(limits.roomOnLines(bus), limits.roomAtSubstation(bus))) return 0;
    const mean = soFar.get(feeder);
    if (mean && limits.work > until) return (increase * mean.cost) / mean.mw;
    const { additions, upgrades } = limits.loadOn(feeder);
    const more = limits.upgradesFor(
      feeder,
      [...additions, { section: sectionOf[bus], mw: increase, feeders: [] }],
      upgrades.regulated,
    );
    const busbar = busbarOf(grid.network, feeder);
    const transformers = limits.transformersAt(busbar, feeder, more) - limits.transformersAt(busbar);
    const cost =
      rate * Math.max(0, more.cost - upgrades.cost + transformers * problem.scenario.electrical.substationCost);
    soFar.set(feeder, { mw: increase + (mean?.mw ?? 0), cost: cost + (mean?.cost ?? 0) });
    return more.shortfall > 0 || transformers < 0 ? Infinity : cost;
  };
}

/** Three ways are priced: from the nearest line, from the nearest busbar, and by a new substation. */
function offersAlongCandidates(problem: MoneyProblem, design: Design, grid: Forest, nearest: Ways): GridOffers {
  const { network, arcs, scenario } = problem;
  const ignoringLimits = (place: number): number => nearest.toBuild[place] + arcs.demand[place] * nearest.price[place];
  if (scenario.electrical.limits !== "enforce" || !network.buses.isExisting.includes(1))
    return { ignoringLimits, withinLimits: ignoringLimits };

  const forest = new LoadedForest(feederBasisOf(problem), grid, { perMw: PER_MW_TOO_MUCH, flat: 0, usable: 1 });
  if (problem.existing) forest.setSurcharge(reinforcementOffers(problem, problem.existing, design), []);
  const connection = new ConnectionSearch(forest);
  const ways = [
    nearest,
    waysFrom(problem, grid, (bus) => forest.parentArc[bus] === NONE || forest.isBusbar(bus), 1),
    waysFrom(problem, grid, (_, arc) => forest.arcKind[arc] !== BRANCH.mediumVoltageLine, MEDIUM_VOLTAGE_WEIGHT),
  ];
  const withinLimits = (place: number): number => {
    let least = NO_OFFER;
    for (const { lastArc, toBuild } of ways)
      if (toBuild[place] < least) least = Math.min(least, connection.costOfJoining(place, lastArc));
    return least < NO_OFFER ? least : Infinity;
  };
  return { ignoringLimits, withinLimits };
}

export function gridOffers(problem: MoneyProblem, design: Design, isOnGrid: (bus: number) => boolean): GridOffers {
  const { staysAlone, demandCount, kind, count } = problem.network.buses;
  const grid = gridForestOf(problem, design, isOnGrid);
  const nearest = waysFrom(problem, grid, () => true, 1);
  const along = offersAlongCandidates(problem, design, grid, nearest);
  if (!staysAlone) return along;
  const mayFeed = (bus: number): boolean =>
    kind[bus] === NODE.source || (bus < demandCount && nearest.toBuild[bus] === 0 && !problem.isLowVoltage[bus]);
  const straight = straightOffers(problem, indicesWhere(count, mayFeed), nearest.price);
  return {
    ignoringLimits: (place) => (staysAlone[place] ? straight(place) : along.ignoringLimits(place)),
    withinLimits: (place) => (staysAlone[place] ? straight(place) : along.withinLimits(place)),
  };
}
