// A solution as a page stores it: the decisions alone, from which the design is made and priced again.

import { sum } from "../base/arrays.ts";
import { powerFlow } from "../electric/power-flow.ts";
import { NODE } from "../graph/graph.ts";
import type { Solution } from "../model/problem.ts";
import { BRANCH, isTransformer } from "../network/network.ts";
import type { Prices } from "../scenario/scenario.ts";
import { objectiveOf } from "./costs.ts";
import type { BranchEquipment, Decisions, Tie } from "./decisions.ts";
import type { MoneySolution } from "./design.ts";
import { designOf, quantitiesOfDesign } from "./design.ts";
import { equipFeeder } from "./equip.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { feedersOf } from "./feeders.ts";
import { feederAtPeak, isWithinLimits } from "./operation.ts";
import type { MoneyProblem } from "./problem.ts";
import { RunningNetwork } from "./ties.ts";

type Stored = Omit<MoneySolution, "design">;

interface Version2 extends Stored, Pick<Decisions, "types" | "compensationKvar" | "ties" | "reinforcement"> {
  formatVersion: 2;
}

/** It knew nodes and edges, and no busbars. Line type -1 was high voltage, with a substation at its far end. */
interface Version1 extends Stored {
  formatVersion?: undefined;
  grades?: Int32Array;
  ties?: { edge: number; covers: number[]; kv: number }[];
}

export function storedSolution({ design, ...solution }: MoneySolution): Version2 {
  const { types, compensationKvar, ties, reinforcement } = design;
  return { ...solution, voltageProof: undefined, formatVersion: 2, types, compensationKvar, ties, reinforcement };
}

function padded<List extends Float64Array | Uint8Array>(list: List, longer: List): List {
  longer.set(list);
  return longer;
}

/** Puts each edge's flow on the line of its voltage, and the flows that follow from that on the transformers. */
function branchesOfVersion1(
  { network, candidates }: MoneyProblem,
  stored: Version1,
): Pick<Decisions, "flow" | "types" | "compensationKvar"> {
  const { buses, branches } = network;
  const flow = new Float64Array(branches.edgeCount);
  const types = branches.type.slice();
  const intoBusbar = new Float64Array(buses.count);
  const isAfterStepUp = new Uint8Array(buses.count);
  for (const [branch, kind] of branches.kind.entries())
    if (kind === BRANCH.stepUp) isAfterStepUp[branches.to[branch]] = 1;
  for (let branch = 0; branch < branches.edgeCount; branch++) {
    const edge = candidates?.edgeOf[branch] ?? branch;
    const type = stored.grades?.[edge] ?? 0;
    const kind = type < 0 ? BRANCH.highVoltageLine : BRANCH.mediumVoltageLine;
    if (
      edge < 0 ||
      branches.kind[branch] !== kind ||
      isAfterStepUp[branches.from[branch]] ||
      isAfterStepUp[branches.to[branch]]
    )
      continue;
    flow[branch] = stored.flow[edge];
    types[branch] = Math.max(0, type);
    intoBusbar[branches.to[branch]] += flow[branch];
    intoBusbar[branches.from[branch]] -= flow[branch];
  }
  const rounding = 1e-12 * sum(buses.demand);
  for (let branch = 0; branch < branches.edgeCount; branch++) {
    if (branches.kind[branch] !== BRANCH.transformer) continue;
    const isAtTap = buses.kind[branches.to[branch]] === NODE.busbar;
    const carried = isAtTap ? -intoBusbar[branches.to[branch]] : intoBusbar[branches.from[branch]];
    flow[branch] = carried > rounding ? carried : 0;
  }
  return { flow, types, compensationKvar: new Float64Array(branches.edgeCount) };
}

/** Version 1 gave each feeder of a tap a substation of its own. Where they share one, it may have no room for a tie. */
function tiesOfVersion1(network: RunningNetwork, { ties = [] }: Version1): Tie[] {
  return ties.flatMap(({ edge: tie, covers, kv }) => {
    const holding = network
      .loopOf(tie)
      .filter(({ branch, fed }) => covers.includes(branch) && network.holds(tie, branch, fed, powerFlow));
    return holding.length > 0 ? [{ branch: tie, covers: holding.map(({ branch }) => branch), kv }] : [];
  });
}

export function predatesBackbone(solution: Solution): boolean {
  const stored = solution as Version1 | Version2;
  return stored.formatVersion === undefined || stored.predatesBackbone === true;
}

/** The scenario that a stored plan was made under: a built-in one has gained fields since. */
export function scenarioOfStored(solution: Solution, scenario: Prices): Prices {
  const neutral = { highVoltageTypes: [], compensationCostPerKvar: null, secondCircuitShare: 1, maxCircuits: null };
  return predatesBackbone(solution) ? { ...scenario, electrical: { ...scenario.electrical, ...neutral } } : scenario;
}

/** Version 1 stored no transformers, and gave them no impedance. Its lines stay as they are where they still hold. */
function equipVersion1(problem: MoneyProblem, feeder: NetworkFeeder, equipment: BranchEquipment): void {
  const { branches, types } = problem.network;
  const stored = feeder.branches.map((branch) => equipment.types[branch]);
  equipFeeder(problem, feeder, equipment);
  const chosen = feeder.branches.map((branch) => equipment.types[branch]);
  for (const [at, branch] of feeder.branches.entries())
    if (!isTransformer(branches, branch))
      equipment.types[branch] =
        branches.kind[branch] === BRANCH.highVoltageLine ? types.numberOf(types.levelOf(chosen[0]), 0) : stored[at];
  const atPeak = feederAtPeak(problem, feeder, equipment, powerFlow);
  if (atPeak && isWithinLimits(problem, atPeak)) return;
  for (const [at, branch] of feeder.branches.entries()) equipment.types[branch] = chosen[at];
}

export function restoredSolution(problem: MoneyProblem, solution: Solution): MoneySolution {
  const stored = solution as Version1 | Version2;
  const { buses, branches } = problem.network;
  const standAlone = padded(stored.standAlone, new Uint8Array(buses.count));
  const production = padded(stored.production, new Float64Array(buses.count));
  const injection = production.map((output, bus) => output - standAlone[bus] * buses.demand[bus]);
  const { flow, types, compensationKvar } = stored.formatVersion === 2 ? stored : branchesOfVersion1(problem, stored);
  const feeders = feedersOf(problem, (branch) => flow[branch] !== 0, injection, standAlone);
  const radial = { flow, types, compensationKvar, injection, standAlone };
  for (const feeder of stored.formatVersion === 2 ? [] : feeders)
    if (branches.kind[feeder.branches[0]] !== BRANCH.mediumVoltageLine) equipVersion1(problem, feeder, radial);
  const ties =
    stored.formatVersion === 2 ? stored.ties : tiesOfVersion1(new RunningNetwork(problem, radial, feeders), stored);
  const reinforcement = stored.formatVersion === 2 ? stored.reinforcement : undefined;
  const design = designOf(problem, { ...radial, ties, reinforcement }, feeders);
  const objective = objectiveOf(problem, design);
  const { solver, baselines, searchGap, unforced, editPrices } = stored;
  return {
    ...quantitiesOfDesign(problem, design),
    price: padded(stored.price, new Float64Array(buses.count)),
    objective,
    lowerBound: Math.min(stored.lowerBound, objective),
    proof: null,
    solver,
    baselines,
    searchGap,
    unforced,
    editPrices,
    predatesBackbone: predatesBackbone(stored),
  };
}
