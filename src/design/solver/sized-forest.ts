// A forest with a standard type for each branch, and what those types add to the cost of its arcs.

import { sum } from "../../base/arrays.ts";
import { sizeFeeder } from "../../electric/sizing.ts";
import { NODE, siteOf } from "../../graph/graph.ts";
import { BRANCH } from "../../network/network.ts";
import { ARC } from "../../optimise/arcs.ts";
import { bestOfBoth } from "../../optimise/solver/construct.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import { fixedChargeRateOf } from "../../supply/asset-items.ts";
import { addedInvestment, investmentInArc } from "../arcs.ts";
import type { NetworkFeeder } from "../feeders.ts";
import { costOfLossKw, feedersOf, transformerLoads } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";

/** The share of a feeder's added cost that is put on all its lines alike. The rest stays with the lines that cause it. */
const EVEN_SHARE = 0.5;

export interface SizedForest {
  forest: Forest;
  /** For each branch. */
  types: Int32Array;
  /** At the first bus of each feeder: a year's cost of its conductors, losses and further transformers. */
  extra: Float64Array;
  /** At each bus of a feeder: that cost on medium voltage, for each unit of flow and km. */
  slope: Float64Array;
  total: number;
}

/** Writes the feeder's types into `types`. Returns the kW that it loses, where those are paid for; infinite if none hold it. */
export function chooseTypes(problem: MoneyProblem, feeder: NetworkFeeder, types: Int32Array): number {
  const { scenario, network } = problem;
  const { limits, powerFactor, maxDrop } = scenario.electrical;
  let lossKw = 0;
  if (limits === "enforce") {
    const sizing = sizeFeeder(feeder, {
      powerFactor,
      leastPu: 1 - maxDrop,
      fixedChargeRate: fixedChargeRateOf(scenario, scenario.lines),
      costOfLossKw: costOfLossKw(problem, feeder.source),
    });
    if (sizing === null) return Infinity;
    for (let at = 0; at < feeder.branches.length; at++) types[feeder.branches[at]] = sizing.types[at];
    lossKw = sizing.lossKw;
  }
  for (const [at, kva] of transformerLoads(problem, feeder))
    if (!feeder.isExisting[at]) types[feeder.branches[at]] = network.types.transformers.smallestFor(kva);
  return lossKw;
}

function feedersOfForest(
  problem: MoneyProblem,
  { parentArc, parent, placeCount, load, joined }: Forest,
): NetworkFeeder[] {
  const { root, origin } = problem.arcs;
  const isInService = new Uint8Array(problem.network.branches.edgeCount);
  for (let bus = 0; bus < root; bus++)
    if (placeCount[bus] > 0 && parent[bus] !== root) isInService[origin[parentArc[bus]]] = 1;
  const injection = load.map((amount, bus) => (parent[bus] === root ? amount : 0));
  return feedersOf(
    problem,
    (branch) => isInService[branch] === 1,
    injection,
    joined.map((hasJoined) => 1 - hasJoined),
  );
}

function sizedAsItIs(problem: MoneyProblem, forest: Forest): SizedForest {
  const { scenario, network, arcs } = problem;
  const { kind, lengthKm } = network.branches;
  const fixedChargeRate = fixedChargeRateOf(scenario, scenario.lines);
  const types = network.branches.type.slice();
  const extra = new Float64Array(arcs.root);
  const slope = new Float64Array(arcs.root);
  for (const feeder of feedersOfForest(problem, forest)) {
    const { buses, branches } = feeder;
    const lossKw = chooseTypes(problem, feeder, types);
    const added = feeder.km.map(
      (_, at) =>
        fixedChargeRate *
        (addedInvestment(problem, branches[at], types[branches[at]]) - investmentInArc(problem, branches[at])),
    );
    const moments = feeder.km.map((_, at) =>
      kind[branches[at]] === BRANCH.mediumVoltageLine ? forest.load[buses[at]] * lengthKm[branches[at]] : 0,
    );
    extra[buses[0]] = lossKw < Infinity ? sum(added) + lossKw * costOfLossKw(problem, feeder.source) : Infinity;
    const mean = extra[buses[0]] / sum(moments) || 0;
    for (let at = 0; at < buses.length; at++) {
      const own = moments[at] > 0 ? EVEN_SHARE * mean + ((1 - EVEN_SHARE) * added[at]) / moments[at] : mean;
      slope[buses[at]] = own < Infinity ? own : 0;
    }
  }
  return { forest, types, extra, slope, total: forest.cost() + sum(extra) };
}

/** Region by region, the cheaper of two. */
export function cheaperParts(problem: MoneyProblem, first: SizedForest, second: SizedForest): SizedForest {
  const extraAt = (forest: Forest, bus: number): number => (forest === first.forest ? first : second).extra[bus];
  return sizedAsItIs(problem, bestOfBoth(first.forest, second.forest, extraAt));
}

/** The same forest, with high voltage in place of each line that needs several circuits to leave a tap's substation. */
function withHighVoltageLines({ network, arcs }: MoneyProblem, { forest, types }: SizedForest): Forest | null {
  const { buses, branches } = network;
  const { first, tail, kind, origin, root } = arcs;
  const arcsInto = (bus: number, branchKind: number): number[] =>
    Array.from({ length: first[bus + 1] - first[bus] }, (_, at) => first[bus] + at).filter(
      (arc) => kind[arc] === ARC.link && branches.kind[origin[arc]] === branchKind,
    );
  let parentArc: Int32Array | null = null;
  for (let bus = 0; bus < root; bus++) {
    const busbar = forest.parent[bus];
    if (busbar === root || buses.kind[busbar] !== NODE.busbar || forest.placeCount[bus] === 0) continue;
    const branch = origin[forest.parentArc[bus]];
    if (
      branches.kind[branch] !== BRANCH.mediumVoltageLine ||
      network.types.mediumVoltage.of(types[branch]).circuits === 1
    )
      continue;
    for (const transformer of arcsInto(bus, BRANCH.transformer)) {
      const line = arcsInto(tail[transformer], BRANCH.highVoltageLine).find(
        (arc) => tail[arc] === siteOf(buses, busbar),
      );
      if (line === undefined) continue;
      parentArc ??= forest.parentArc.slice();
      parentArc[bus] = transformer;
      parentArc[tail[transformer]] = line;
    }
  }
  return parentArc && new Forest(arcs, parentArc, forest.joined);
}

export function sized(problem: MoneyProblem, forest: Forest): SizedForest {
  const asItIs = sizedAsItIs(problem, forest);
  const higher = withHighVoltageLines(problem, asItIs);
  return higher ? cheaperParts(problem, asItIs, sizedAsItIs(problem, higher)) : asItIs;
}
