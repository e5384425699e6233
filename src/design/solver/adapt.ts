// From a plan to the plan for the same problem with one more edit. Only what the edit affects is moved.

import { indices, indicesWhere, sum } from "../../base/arrays.ts";
import { baselinesOf } from "../../model/fixed-charge.ts";
import { ARC, limitedSupplies, ownSupply } from "../../optimise/arcs.ts";
import { unitPrices } from "../../optimise/relaxation.ts";
import { type CostedPlan, planOfNetworks } from "../../optimise/solver/capacities/overlay.ts";
import { sharedPlans } from "../../optimise/solver/capacities/sharing.ts";
import { withinCapacities } from "../../optimise/solver/construct.ts";
import { DualAscent, dualTerms } from "../../optimise/solver/dual-ascent.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import type { Method } from "../../optimise/solver/solve.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { provenBound } from "../../optimise/verify.ts";
import { FORCED } from "../../read/data.ts";
import { arcOfBranch, arcsWithFreeTies } from "../arcs.ts";
import { objectiveOf } from "../costs.ts";
import { type Design, type MoneySolution, quantitiesOfDesign } from "../design.ts";
import { brokenHolds } from "../holds.ts";
import { excessOverCurves } from "../plants.ts";
import type { MoneyProblem } from "../problem.ts";
import { type ReinforcedForest, reinforced, withinHeadroom } from "./reinforced.ts";
import { sharedNetworksOf } from "./shared-supplies.ts";
import type { SizedForest } from "./sized-forest.ts";
import { designOfForest, solveInMoney } from "./solve.ts";
import { carriedOver, type Damage, repairs } from "./voltage.ts";

export interface Planned {
  problem: MoneyProblem;
  solution: MoneySolution;
}

/** An edit that overturns more places than this is a new problem, and is also solved as one. */
const MOST_LOCAL_CHANGES = 25;
/** An edit that adds more than this share to the cost gets a bound of its own, as the earlier one is then far below. */
const COSTLY_EDIT = 0.005;
const ROUNDING = 1e-9;

/** For each bus of one problem, the same bus in the other, or -1. An avoided area changes the taps and junctions. */
function matchingBuses(
  { network: { buses: before } }: MoneyProblem,
  { network: { buses: after } }: MoneyProblem,
): Int32Array {
  const isSame =
    before.count === after.count && before.x.every((x, bus) => x === after.x[bus] && before.y[bus] === after.y[bus]);
  if (isSame) return indices(before.count);
  const keysOf = ({ count, demandCount, kind, kv, x, y, site }: typeof before): string[] => {
    const seen = new Map<string, number>();
    return Array.from({ length: count }, (_, bus) => {
      const key =
        bus < demandCount ? String(bus) : `${kind[bus]} ${kind[site?.[bus] ?? bus]} ${kv[bus]} ${x[bus]} ${y[bus]}`;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return `${key} ${seen.get(key)}`;
    });
  };
  const busOf = new Map(keysOf(after).map((key, bus) => [key, bus]));
  return Int32Array.from(keysOf(before), (key) => busOf.get(key) ?? -1);
}

/** The cheapest open arc between two buses along a branch of this kind; -1 if there is none. */
function arcBetween({ arcs, network }: MoneyProblem, tail: number, head: number, kind: number): number {
  let best = -1;
  for (let arc = arcs.first[head]; tail >= 0 && head >= 0 && arc < arcs.first[head + 1]; arc++) {
    const isAlike = arcs.tail[arc] === tail && network.branches.kind[arcs.origin[arc]] === kind;
    if (isAlike && arcs.fixed[arc] < (arcs.fixed[best] ?? Infinity)) best = arc;
  }
  return best;
}

/** Where supplies share a network, each bus keeps one way in, and the places that then have no room leave. */
function forestOfDesign({ arcs }: MoneyProblem, { tracing, standAlone, injection }: Design): Forest | null {
  const parentArc = arcs.first.slice(0, arcs.root);
  for (const [at, branch] of tracing.links.entries()) {
    const bus = tracing.downstream[at];
    if (injection[bus] === 0) parentArc[bus] = arcOfBranch(arcs, branch, bus);
  }
  const joined = standAlone.map((isAlone, bus) => Number(!isAlone && arcs.demand[bus] > 0));
  const forest = withinCapacities(new Forest(arcs, parentArc, joined));
  return forest.cost() < Infinity ? forest : null;
}

/** An earlier arc in the edited problem; -1 if it is gone. */
function arcNow(before: MoneyProblem, problem: MoneyProblem, busNow: Int32Array, oldArc: number): number {
  const { tail, head, kind, origin } = before.arcs;
  const bus = busNow[head[oldArc]];
  if (kind[oldArc] !== ARC.link) return problem.arcs.first[bus] ?? -1;
  return arcBetween(problem, busNow[tail[oldArc]], bus, before.network.branches.kind[origin[oldArc]]);
}

/** The earlier networks with several supplies, and new ones in place of those that the edit has made dearer. */
async function sharedAfter(
  forest: Forest,
  earlier: Planned,
  problem: MoneyProblem,
  busNow: Int32Array,
  control: SolverControl,
): Promise<CostedPlan[]> {
  const before = sharedNetworksOf(earlier.problem, earlier.solution.design);
  if (before.length === 0) return [];
  const { arcs } = problem;
  const networks = before.map(({ nodes, built, joined }) => ({
    nodes: nodes.map((old) => busNow[old]),
    built: built.map((old) => arcNow(earlier.problem, problem, busNow, old)),
    joined: joined.map((old) => busNow[old]),
  }));
  const whole = networks.filter(({ nodes, built }) => !nodes.includes(-1) && !built.includes(-1));
  const kept = planOfNetworks(arcs, whole);
  const { costs } = planOfNetworks(earlier.problem.arcs, before);
  const isAsBefore = (number: number): boolean =>
    networks[number].nodes.every((bus, at) => {
      const cost = costs[before[number].nodes[at]];
      return Math.abs(kept.costs[bus] - cost) <= ROUNDING * Math.abs(cost);
    });
  const changed = new Set(networks.flatMap(({ nodes }, number) => (isAsBefore(number) ? [] : nodes)));
  const supplies = limitedSupplies(arcs).filter((arc) => changed.has(arcs.head[arc]));
  return [kept, ...(await sharedPlans(forest, supplies, control))];
}

function damageTo(forest: Forest, earlier: Planned, problem: MoneyProblem, busNow: Int32Array): Damage {
  const { arcs } = problem;
  const before = earlier.problem;
  const parentArc = arcs.first.slice(0, arcs.root);
  const joined = new Uint8Array(arcs.root);
  const cutOff: number[] = [];
  const disturbed: number[] = [];
  for (const [old, bus] of busNow.entries()) {
    if (forest.placeCount[old] === 0) continue;
    const oldArc = forest.parentArc[old];
    const parent = busNow[forest.parent[old]] ?? -1;
    const isLink = before.arcs.kind[oldArc] === ARC.link;
    const arc = arcNow(before, problem, busNow, oldArc);
    if (bus >= 0) {
      joined[bus] = Number(forest.joined[old] === 1 && arcs.demand[bus] > 0);
      if (arc >= 0) parentArc[bus] = arc;
      else cutOff.push(bus);
    }
    const isDearer = arc >= 0 && arcs.fixed[arc] > before.arcs.fixed[oldArc] * (1 + ROUNDING);
    if (bus >= 0 && (isDearer || joined[bus] !== forest.joined[old])) disturbed.push(bus);
    if (isLink && arc < 0 && parent >= 0) disturbed.push(parent);
  }
  return {
    forest: new Forest(arcs, parentArc, joined),
    cutOff,
    disturbed,
    overruled: Array.from(brokenHolds(problem, earlier)),
  };
}

/** Whether every arc was there before, and cost no more. */
function isRestriction(problem: MoneyProblem, earlier: MoneyProblem, busNow: Int32Array): boolean {
  const { arcs, network } = problem;
  const busBefore = new Int32Array(arcs.root).fill(-1);
  for (const [old, bus] of busNow.entries()) if (bus >= 0) busBefore[bus] = old;
  return arcs.fixed.every((fixed, arc) => {
    if (arcs.kind[arc] !== ARC.link || fixed === Infinity) return true;
    const old = arcBetween(
      earlier,
      busBefore[arcs.tail[arc]],
      busBefore[arcs.head[arc]],
      network.branches.kind[arcs.origin[arc]],
    );
    return old >= 0 && earlier.arcs.fixed[old] <= fixed * (1 + ROUNDING);
  });
}

function freshBound(problem: MoneyProblem, design: Design): number {
  const arcs = arcsWithFreeTies(problem);
  const dual = new DualAscent(arcs, dualTerms(arcs, unitPrices(arcs)));
  Array.from(dual.raise(dual.commodities, Math.max(12, 6e5 / arcs.root), 1.5));
  return (
    provenBound(arcs, { duals: dual.store.duals, multipliers: null }) + Math.min(0, excessOverCurves(problem, design))
  );
}

/** The earlier bound holds under a restriction, less what the places that are now left out would cost on their own. */
function boundAfter(problem: MoneyProblem, design: Design, earlier: Planned, busNow: Int32Array): number {
  const { arcs } = earlier.problem;
  const isFreed = (place: number): boolean => {
    const [was, is] = [earlier.problem, problem].map(({ nodes }) => nodes.attributes?.force?.[place] ?? FORCED.free);
    return was !== FORCED.free && was !== is;
  };
  if (indices(problem.nodes.demandCount).some(isFreed) || !isRestriction(problem, earlier.problem, busNow))
    return freshBound(problem, design);
  const leftOut = indicesWhere(
    problem.nodes.demandCount,
    (place) => arcs.demand[place] > 0 && problem.arcs.demand[place] === 0,
  );
  const { objective, lowerBound } = earlier.solution;
  const inherited = lowerBound - sum(Array.from(leftOut, (place) => ownSupply(arcs, place).cost));
  return objectiveOf(problem, design) > objective * (1 + COSTLY_EDIT)
    ? Math.max(inherited, freshBound(problem, design))
    : inherited;
}

async function withReinforcement(
  problem: MoneyProblem,
  plan: SizedForest,
  { reinforcement }: Design,
  control: SolverControl,
): Promise<ReinforcedForest> {
  const { existing, scenario } = problem;
  if (!existing || scenario.electrical.limits !== "enforce" || plan.total === Infinity) return plan;
  const { end, count } = existing.grid.network;
  const regulated = Array.from(indicesWhere(count, (section) => Number(reinforcement?.regulators[section]) > 0));
  const asBefore = reinforced(problem, existing, plan, (feeder) =>
    regulated.filter((section) => section >= feeder && section < end[feeder]),
  );
  return asBefore.total < Infinity ? asBefore : withinHeadroom(problem, existing, plan, control);
}

/** Null if time ran out. The result may break a hold that no plan can keep. */
export async function adaptedPlan(
  problem: MoneyProblem,
  earlier: Planned,
  method: Method,
  control: SolverControl,
): Promise<MoneySolution | null> {
  const before = earlier.solution;
  const forest = forestOfDesign(earlier.problem, before.design);
  const busNow = matchingBuses(earlier.problem, problem);
  const damage = forest && damageTo(forest, earlier, problem, busNow);
  const candidates: MoneySolution[] = [];
  for (const plan of damage ? await repairs(problem, damage, { problem: earlier.problem, forest }, control) : []) {
    const built = await withReinforcement(problem, plan, before.design, control);
    if (built.total === Infinity) continue;
    const shared = await sharedAfter(built.forest, earlier, problem, busNow, control);
    const { design, price } = designOfForest(problem, built, shared);
    const objective = objectiveOf(problem, design);
    const solution = {
      ...before,
      ...quantitiesOfDesign(problem, design),
      price,
      objective,
      proof: null,
      voltageProof: undefined,
    };
    if (brokenHolds(problem, { problem, solution }).length === 0) candidates.push(solution);
  }
  const changes = damage ? damage.cutOff.length + damage.disturbed.length + damage.overruled.length : Infinity;
  const isAlsoSolved =
    candidates.length === 0 || changes > MOST_LOCAL_CHANGES || (method.exact !== null && changes > 0);
  const afresh = isAlsoSolved ? await solveInMoney(problem, method, control) : null;
  if (candidates.length === 0) return afresh && { ...afresh, baselines: before.baselines };
  const isGain = afresh && candidates.every(({ objective }) => afresh.objective < objective * (1 - ROUNDING));
  if (isGain && brokenHolds(problem, { problem, solution: afresh }).length === 0)
    candidates.push({ ...afresh, baselines: before.baselines });

  // What would save money with the edit would save it without, and is no part of the edit's price.
  const leavesOut = sum(problem.arcs.demand) < sum(earlier.problem.arcs.demand);
  const fair = candidates.filter(({ objective }) => leavesOut || objective >= before.objective * (1 - ROUNDING));
  const chosen =
    fair.length > 0 ? fair.reduce((best, plan) => (plan.objective < best.objective ? plan : best)) : candidates[0];
  const lowerBound = Math.max(afresh?.lowerBound ?? 0, boundAfter(problem, chosen.design, earlier, busNow));
  return { ...chosen, lowerBound: Math.min(chosen.objective, lowerBound), proof: null, voltageProof: undefined };
}

/** A valid plan at once, from the plan for the same files at other prices. Null where that cannot be built any more. */
export async function interimPlan(
  problem: MoneyProblem,
  earlier: Planned,
  control: SolverControl,
): Promise<MoneySolution | null> {
  const forest = forestOfDesign(earlier.problem, earlier.solution.design);
  if (forest === null) return null;
  const damage = damageTo(forest, earlier, problem, matchingBuses(earlier.problem, problem));
  const built = await withReinforcement(
    problem,
    carriedOver(problem, damage, control),
    earlier.solution.design,
    control,
  );
  if (built.total === Infinity) return null;
  const { design, price } = designOfForest(problem, built);
  const objective = objectiveOf(problem, design);
  const lowerBound = freshBound(problem, design);
  const solution: MoneySolution = {
    ...quantitiesOfDesign(problem, design),
    solver: "local-search",
    price,
    objective,
    lowerBound: Math.min(objective, lowerBound),
    proof: null,
    baselines: baselinesOf(problem.arcs, Infinity, undefined),
  };
  return brokenHolds(problem, { problem, solution }).length === 0 ? solution : null;
}
