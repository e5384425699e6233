// A forest with the equipment of each branch, and what that adds to the cost of its arcs.

import { sum } from "../../base/arrays.ts";
import { combined, whereSecondIsCheaper } from "../../optimise/solver/construct.ts";
import type { Forest } from "../../optimise/solver/forest.ts";
import { fixedChargeRateOf } from "../../scenario/annuity.ts";
import { investmentInArcs } from "../arcs.ts";
import type { BranchEquipment } from "../decisions.ts";
import { equipFeeder, noEquipment } from "../equip.ts";
import type { NetworkFeeder } from "../feeders.ts";
import { feedersOf } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";

export interface SizedForest {
  forest: Forest;
  equipment: BranchEquipment;
  /** At the first bus of each feeder: a year's cost of its conductors, losses and further transformers. */
  extra: Float64Array;
  /** The first bus of each feeder or trunk that no equipment holds. With any, the total is infinite. */
  failures: number[];
  total: number;
}

/** What each bus feeds in, who stands alone, and the feeders. */
export function operatingForest(
  problem: MoneyProblem,
  { parentArc, parent, placeCount, load, joined }: Forest,
): { injection: Float64Array; standAlone: Uint8Array; feeders: NetworkFeeder[] } {
  const { root, origin } = problem.arcs;
  const isInService = new Uint8Array(problem.network.branches.edgeCount);
  for (let bus = 0; bus < root; bus++)
    if (placeCount[bus] > 0 && parent[bus] !== root) isInService[origin[parentArc[bus]]] = 1;
  const injection = load.map((amount, bus) => (parent[bus] === root ? amount : 0));
  const standAlone = joined.map((hasJoined) => 1 - hasJoined);
  return {
    injection,
    standAlone,
    feeders: feedersOf(problem, (branch) => isInService[branch] === 1, injection, standAlone),
  };
}

/** The cheapest equipment for each of these feeders. */
export function equipped(
  problem: MoneyProblem,
  feeders: readonly NetworkFeeder[],
): Pick<SizedForest, "equipment" | "extra" | "failures"> {
  const { scenario, arcs } = problem;
  const fixedChargeRate = fixedChargeRateOf(scenario, scenario.lines);
  const investmentIn = investmentInArcs(problem);
  const equipment = noEquipment(problem);
  const extra = new Float64Array(arcs.root);
  const failures = feeders.flatMap((feeder) => {
    const { cost, failures: own } = equipFeeder(problem, feeder, equipment);
    const inArcs = feeder.branches.reduce((total, branch) => total + investmentIn(branch), 0);
    extra[feeder.buses[0]] = cost - fixedChargeRate * inArcs;
    return own;
  });
  return { equipment, extra, failures };
}

export function sized(problem: MoneyProblem, forest: Forest): SizedForest {
  const sizing = equipped(problem, operatingForest(problem, forest).feeders);
  return { ...sizing, forest, total: forest.cost() + sum(sizing.extra) };
}

/** Region by region, the cheaper of two. Each feeder keeps the equipment that it has. */
export function cheaperParts(problem: MoneyProblem, first: SizedForest, second: SizedForest): SizedForest {
  const extraAt = (forest: Forest, bus: number): number => (forest === first.forest ? first : second).extra[bus];
  const takesSecond = whereSecondIsCheaper(first.forest, second.forest, extraAt);
  if (!takesSecond.includes(1)) return first;
  const forest = combined(first.forest, second.forest, takesSecond);
  const equipment = noEquipment(problem);
  const extra = first.extra.map((cost, bus) => (takesSecond[bus] ? second.extra[bus] : cost));
  const { root, origin } = problem.arcs;
  for (let bus = 0; bus < root; bus++) {
    if (forest.placeCount[bus] === 0 || forest.parent[bus] === root) continue;
    const branch = origin[forest.parentArc[bus]];
    const chosen = (takesSecond[bus] ? second : first).equipment;
    equipment.types[branch] = chosen.types[branch];
    equipment.compensationKvar[branch] = chosen.compensationKvar[branch];
  }
  const failures = [
    ...first.failures.filter((bus) => !takesSecond[bus]),
    ...second.failures.filter((bus) => takesSecond[bus]),
  ];
  return { forest, equipment, extra, failures, total: forest.cost() + sum(extra) };
}
