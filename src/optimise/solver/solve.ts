import { sum } from "../../base/arrays.ts";
import { type LpSolverName, loadLpSolver } from "../../lp/load.ts";
import type { Arcs } from "../arcs.ts";
import { ARC, gridOnlyArcs, limitedSupplies } from "../arcs.ts";
import { costOfFlows } from "../flows.ts";
import { gapOf } from "../gap.ts";
import type { BoundProof } from "../relaxation.ts";
import { unitPrices } from "../relaxation.ts";
import type { SolverControl } from "../solver-control.ts";
import { boundWithCuts } from "./capacities/cutting-planes.ts";
import { hasSmallSupplies } from "./capacities/multipliers.ts";
import { cheaperRegions, costed } from "./capacities/overlay.ts";
import { sharedPlans } from "./capacities/sharing.ts";
import { greedy, grow } from "./construct.ts";
import type { ArcDispatch } from "./dispatch.ts";
import { dispatchOfForest, dispatchOn } from "./dispatch.ts";
import { Forest } from "./forest.ts";
import { improveInPartitions } from "./partition-tasks.ts";
import { solveAsMilp } from "./program.ts";
import { Reduction } from "./reduction.ts";
import { Search, spanningStart } from "./search.ts";

/** Which to run: the search, the mixed-integer program, or the second where the first leaves a gap. */
export interface Method {
  search: boolean;
  exact: LpSolverName | null;
  /** Where the search has a plan, and the user has asked for no more, the program may stop after so many nodes. */
  mostNodes?: number;
}

export interface Optimum {
  solver: LpSolverName | "local-search";
  dispatch: ArcDispatch;
  /** The same plan, or the best forest that was found if this one `isShared`. */
  forest: Forest;
  /** Whether some node draws on two arcs, which may pay where capacities bind. */
  isShared: boolean;
  objective: number;
  lowerBound: number;
  /** The mixed-integer program gives none. */
  proof: BoundProof | null;
  /** Simpler plans to compare with. The first may have an infinite cost, and the second is null without a grid. */
  greedy: Forest;
  allGrid: Forest | null;
}

const GRACE_SECONDS = 0.2;

/** One tree over a whole country is deep, and each move walks its depth. A baseline is not worth minutes. */
const ALL_GRID_WORK = 5e8;

/** Where flows cost, a shortest tree would be far too deep: a line near the supply carries a whole district's demand. */
function allGridStart(arcs: Arcs): Int32Array {
  const { fixed, unit, head, demand, root } = arcs;
  const price = unitPrices(arcs);
  const district = sum(demand) / Math.sqrt(root) / 8;
  return grow(arcs, (arc, _, tailPrice) => fixed[arc] + district * (tailPrice + unit[arc] - price[head[arc]]));
}

/** The cheapest plan found in which the grid serves everyone; null if there is none. */
async function allGridPlan(arcs: Arcs, control: SolverControl): Promise<Forest | null> {
  if (!arcs.kind.includes(ARC.gridSupply)) return null;
  const gridOnly = gridOnlyArcs(arcs);
  const start = new Forest(gridOnly, allGridStart(gridOnly));
  const effort = { passes: arcs.root > 5000 ? 1 : 12, sweeps: 0, temperature: 0, seed: 0, mostWork: ALL_GRID_WORK };
  if (start.cost() === Infinity) return null;
  const { parentArc, joined } = (await improveInPartitions(start, effort, control)).forest;
  return new Forest(arcs, parentArc, joined);
}

type Plan = Pick<Optimum, "dispatch" | "forest" | "isShared" | "objective">;

function planOf(forest: Forest): Plan {
  return { dispatch: dispatchOfForest(forest), forest, isShared: false, objective: forest.cost() };
}

/** `otherForest` stands beside a dispatch that is no forest. */
function planOfDispatch(dispatch: ArcDispatch, otherForest: Forest): Plan {
  const { arcs } = otherForest;
  const { built, standAlone } = dispatch;
  if (new Set(built.map((arc) => arcs.head[arc])).size < built.length)
    return { dispatch, forest: otherForest, isShared: true, objective: costOfFlows(arcs, dispatch) };
  const parentArc = arcs.first.slice(0, arcs.root);
  for (const arc of built) parentArc[arcs.head[arc]] = arc;
  const joined = standAlone.map((isAlone, node) => Number(!isAlone && arcs.demand[node] > 0));
  return planOf(new Forest(arcs, parentArc, joined));
}

/** Where capacities bind: the search's plan with shared supplies, and its bound with cuts. */
async function withLimitedSupplies(search: Search, control: SolverControl): Promise<Plan> {
  const { arcs, best } = search;
  const radial = planOf(best);
  if (search.bound.multipliers === null || !(await control.wantsBetter(radial.objective, search.lowerBound)))
    return radial;
  const others = await sharedPlans(best, limitedSupplies(arcs), control.withShare(0.5));
  const cheapest = others.reduce((kept, other) => cheaperRegions(arcs, kept, other), costed(arcs, radial.dispatch));
  const plan = planOfDispatch(cheapest.dispatch, best);
  if (hasSmallSupplies(arcs) && (await control.wantsBetter(plan.objective, search.lowerBound)))
    search.bound = await boundWithCuts(best, plan.objective, search.bound, control);
  return plan;
}

/** `open` is the same problem with some arcs ruled out. Null if time ran out, and no plan if none keeps the capacities. */
async function solveExactly(
  known: Forest,
  open: Arcs,
  solve: (arcs: Arcs) => ReturnType<typeof solveAsMilp>,
): Promise<{ plan: Plan; lowerBound: number } | null> {
  const { arcs } = known;
  const exact = await solve(open);
  if (exact === null) return null;
  let dispatch = dispatchOn(arcs, exact.built, exact.standAlone);
  if (dispatch === null) {
    // The solver's tolerance let an arc run just over its capacity. Its bound holds; the plan must keep clear.
    const capacity = arcs.capacity.map((most, arc) =>
      Math.max(most * (1 - 1e-5), Math.min(most, arcs.demand[arcs.head[arc]])),
    );
    const clear = await solve({ ...open, capacity });
    dispatch = clear && dispatchOn(arcs, clear.built, clear.standAlone);
  }
  if (dispatch === null) return null;
  return { plan: planOfDispatch(dispatch, known), lowerBound: exact.lowerBound };
}

async function optimiseReduced(
  reduction: Reduction,
  lengthOf: (arc: number) => number,
  method: Method,
  control: SolverControl,
): Promise<Optimum | null> {
  const found = await optimise(reduction.arcs, (arc) => lengthOf(reduction.arcIds[arc]), method, control);
  if (!found?.proof) return null;
  const radial = planOf(reduction.wholeForest(found.forest));
  return {
    ...found,
    ...(found.isShared
      ? planOfDispatch(reduction.wholeDispatch(found.dispatch, radial.dispatch), radial.forest)
      : radial),
    proof: reduction.wholeProof(found.proof),
    greedy: reduction.wholeForest(found.greedy),
  };
}

/**
 * The cheapest plan found, with a lower bound. Null if time ran out before there was any, or the search found none
 * within the capacities. `lengthOf` orders the links for the nearest-first baseline.
 */
export async function optimise(
  arcs: Arcs,
  lengthOf: (arc: number) => number,
  method: Method,
  control: SolverControl,
): Promise<Optimum | null> {
  const reduction = method.exact === null ? Reduction.of(arcs) : null;
  if (reduction) return optimiseReduced(reduction, lengthOf, method, control);
  const nearest = greedy(arcs, lengthOf);
  // Where a place cannot serve itself, nearest-first may strand it, and a spanning forest need not.
  const mustJoin = Uint8Array.from(arcs.alone, (cost, node) => Number(cost === Infinity && arcs.demand[node] > 0));
  const start = nearest.cost() < Infinity ? nearest : new Forest(arcs, spanningStart(arcs), mustJoin);
  const hasPlan = start.cost() < Infinity;
  // Shared supplies and cuts follow the search, and need their part of a time limit.
  const search = new Search(start, hasSmallSupplies(arcs) ? control.withShare(0.4) : control);
  const searches = method.search && hasPlan;
  if (searches) await search.wantsBetter();
  const baselines = { greedy: nearest, allGrid: await allGridPlan(arcs, control) };
  if (searches) await search.run(baselines.allGrid);
  const found: Optimum | null = hasPlan
    ? {
        ...(searches ? await withLimitedSupplies(search, control) : planOf(search.best)),
        ...baselines,
        solver: "local-search",
        lowerBound: search.lowerBound,
        proof: search.proof,
      }
    : null;
  const isSettled =
    method.search &&
    found !== null &&
    (control.mustStop || gapOf(found.objective, found.lowerBound) <= Math.max(1e-9, control.targetGap));
  if (method.exact === null || isSettled || sum(arcs.demand) === 0) return found;

  const places = arcs.demand.filter((amount) => amount > 0).length;
  const firstFixed = arcs.fixed.find((cost) => cost < Infinity) ?? 0;
  const typicalCost = (found?.objective ?? search.lowerBound + firstFixed) / places || 1;
  const solveLp = await loadLpSolver(method.exact);
  if (found) control.report(found.objective, found.lowerBound);
  const exact = await solveExactly(search.best, searches ? search.reduced : arcs, (open) =>
    solveAsMilp(open, typicalCost, solveLp, {
      ...control.lpLimits,
      gap: method.search ? control.targetGap : control.exactGap,
      mostNodes: method.search && found && !control.isInsistent ? method.mostNodes : undefined,
    }),
  );
  // Stopped with nothing to show, the program gives way to a moment of local search.
  if (exact === null && !method.search && found)
    return optimise(arcs, lengthOf, { search: true, exact: null }, control.withGrace(GRACE_SECONDS));
  if (exact === null) return found;
  const better = found && found.objective < exact.plan.objective ? found : exact.plan;
  const lowerBound = Math.min(better.objective, Math.max(exact.lowerBound, search.lowerBound));
  return { ...better, ...baselines, solver: method.exact, lowerBound, proof: null };
}
