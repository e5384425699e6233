import { sum } from "../../base/arrays.ts";
import { type LpSolverName, loadLpSolver } from "../../lp/load.ts";
import { gapOf } from "../../model/verdict.ts";
import type { FixedChargeProblem, FixedChargeSolution } from "../../paper/fixed-charge/problem.ts";
import { type Arcs, arcsOf, ownSupply, PLANT, unitPrices } from "../arcs.ts";
import type { SolverControl } from "../solver-control.ts";
import { greedy, grow } from "./construct.ts";
import { type Choices, choicesIn, type Dispatch, dispatched } from "./dispatch.ts";
import { Forest } from "./forest.ts";
import { improveInPieces } from "./partitions.ts";
import { solveAsMilp } from "./program.ts";
import { Search, spanningStart } from "./search.ts";

/** Which to run: the search, the mixed-integer program, or the second where the first leaves a gap. */
export interface FixedChargeMethod {
  search: boolean;
  exact: LpSolverName | null;
}

const GRACE_SECONDS = 0.2;
/** One tree over a whole country is deep, and each move walks its depth. A baseline is not worth minutes. */
const ALL_GRID_WORK = 5e8;

/** Where flows cost, a shortest tree would be far too deep: a line near the supply carries a whole district's demand. */
function allGridStart(arcs: Arcs, problem: FixedChargeProblem): Int32Array {
  const { fixed, unit, head, demand, root } = arcs;
  const [price, district] = [unitPrices(problem, arcs), sum(demand) / Math.sqrt(root) / 8];
  return grow(arcs, (arc, _, tailPrice) => fixed[arc] + district * (tailPrice + unit[arc] - price[head[arc]]));
}

/** The cheapest plan found in which the existing supply serves everyone; null if there is none. */
async function allGridPlan(problem: FixedChargeProblem, arcs: Arcs, control: SolverControl): Promise<Forest | null> {
  if (!arcs.isMini.includes(0)) return null;
  const gridOnly = {
    ...arcs,
    fixed: arcs.fixed.map((cost, arc) => (arcs.edge[arc] === PLANT && arcs.isMini[arcs.head[arc]] ? Infinity : cost)),
    alone: arcs.demand.map((amount) => (amount > 0 ? Infinity : 0)),
  };
  const start = new Forest(gridOnly, allGridStart(gridOnly, problem));
  const effort = { passes: arcs.root > 5000 ? 1 : 12, sweeps: 0, heat: 0, seed: 0, mostWork: ALL_GRID_WORK };
  return start.cost() < Infinity ? (await improveInPieces(start, effort, control)).forest : null;
}

/** Null if time ran out before there was any plan. `onBaselines` gets the simpler plans that it is compared with. */
export async function solveFixedCharge(
  problem: FixedChargeProblem,
  method: FixedChargeMethod,
  control: SolverControl,
  onBaselines?: (greedy: Forest, allGrid: Forest | null) => void,
): Promise<FixedChargeSolution | null> {
  const { nodes, graph, plantFixed } = problem;
  const arcs = arcsOf(problem);
  const baseline = greedy(arcs, graph.lengthKm);
  const greedyCost = baseline.cost();
  // Where a place cannot serve itself, nearest-first may strand it, and a spanning forest need not.
  const start = greedyCost < Infinity ? baseline : new Forest(arcs, spanningStart(arcs));
  const hasPlan = start.cost() < Infinity;
  const search = new Search(problem, start, control);
  const searches = method.search && hasPlan;
  if (searches) await search.wantsBetter();
  const allGrid = await allGridPlan(problem, arcs, control);
  onBaselines?.(baseline, allGrid);
  const allAlone = sum(arcs.alone.map((cost, node) => (cost < Infinity ? cost : ownSupply(arcs, node).cost)));
  const finite = (cost: number): number | null => (cost < Infinity ? cost : null);
  const planOf = (choices: Choices): Dispatch => dispatched(problem, arcs, choices);
  const baselines = { greedy: finite(greedyCost), allGrid: allGrid?.cost() ?? null, allStandAlone: finite(allAlone) };

  let solution: FixedChargeSolution | null = null;
  if (hasPlan) {
    if (searches) await search.run(allGrid);
    solution = {
      ...planOf(choicesIn(search.best)),
      solver: "local-search",
      lowerBound: search.lowerBound,
      proof: search.proof,
      baselines,
    };
  }
  const isSettled =
    method.search &&
    solution !== null &&
    (control.mustStop || gapOf(solution.objective, solution.lowerBound) <= Math.max(1e-9, control.targetGap));
  if (method.exact === null || isSettled || sum(nodes.demand) === 0) return solution;

  const typicalCost = (solution?.objective ?? search.lowerBound + plantFixed[0]) / nodes.demandCount || 1;
  const solveLp = await loadLpSolver(method.exact);
  const solveWithin = (limit: Float64Array): ReturnType<typeof solveAsMilp> =>
    solveAsMilp({ ...(searches ? search.reduced : arcs), limit }, typicalCost, solveLp, {
      ...control.lpLimits,
      gap: method.search ? control.targetGap : control.exactGap,
    });
  if (solution) control.report(solution.objective, solution.lowerBound);
  const exact = await solveWithin(arcs.limit);
  // Stopped with nothing to show, the program gives way to a moment of local search.
  if (exact === null && !method.search && solution)
    return solveFixedCharge(problem, { search: true, exact: null }, control.withGrace(GRACE_SECONDS));
  if (exact === null) return solution;
  let found = planOf(exact);
  if (sum(found.production) < sum(nodes.demand) * (1 - 1e-10)) {
    // The solver's tolerance let a plant run a hair over its limit. Its bound holds; the plan must keep clear.
    const clear = await solveWithin(
      arcs.limit.map((limit, node) => Math.max(limit * (1 - 1e-5), Math.min(limit, nodes.demand[node]))),
    );
    if (clear === null) return solution;
    found = planOf(clear);
  }
  const better = solution && solution.objective < found.objective ? solution : found;
  const lowerBound = Math.min(better.objective, Math.max(exact.lowerBound, search.lowerBound));
  return { ...better, solver: method.exact, lowerBound, proof: null, baselines };
}
