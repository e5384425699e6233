import { sum } from "../../../base/arrays.ts";
import { subgraphOf } from "../../../graph/edges.ts";
import { type LpSolverName, loadLpSolver } from "../../../lp/load.ts";
import { solveAsNetwork } from "../../basic/solver/solve.ts";
import type { Problem, Solution } from "../../problem.ts";
import type { SolverControl } from "../../solver-control.ts";
import { gapOf, totalOf } from "../../verdict.ts";
import { type Arcs, arcsOf, ownSupply, PLANT, STAND_ALONE } from "../arcs.ts";
import { type FixedChargeProblem, type FixedChargeSolution, fixedChargeCosts } from "../problem.ts";
import { greedy } from "./construct.ts";
import { Forest } from "./forest.ts";
import { solveAsMilp } from "./program.ts";
import { descend, Search, spanningStart } from "./search.ts";

/** Which to run: the search, the mixed-integer program, or the second where the first leaves a gap. */
export interface FixedChargeMethod {
  search: boolean;
  exact: LpSolverName | null;
}

const GRACE_SECONDS = 0.2;

type Quantities = Pick<FixedChargeSolution, "production" | "standAlone" | "flow" | "lineCapacity" | "price">;

/** The best flows over what is built: the basic model on that network. It also gives the marginal prices. */
function dispatched(problem: Problem, arcs: Arcs, built: Uint8Array): Quantities {
  const { nodes, graph, lineCost } = problem;
  const standAlone = new Uint8Array(nodes.count);
  const isLine = new Uint8Array(graph.edgeCount);
  const capacity = new Float64Array(nodes.count);
  const aloneCost = new Float64Array(nodes.count);
  for (let arc = 0; arc < built.length; arc++) {
    const [edge, node] = [arcs.edge[arc], arcs.head[arc]];
    if (!built[arc]) continue;
    if (edge === PLANT) capacity[node] = nodes.capacity[node];
    else if (edge === STAND_ALONE) [standAlone[node], aloneCost[node]] = [1, arcs.unit[arc]];
    else isLine[edge] = 1;
  }
  const { edges, subgraph } = subgraphOf(graph, (edge) => isLine[edge] === 1);
  const demand = nodes.demand.map((amount, node) => (standAlone[node] ? 0 : amount));
  // A node with nothing built is given its plant, unused, so that it has a price.
  for (let node = 0; node < nodes.count; node++)
    if (demand[node] === 0 && subgraph.firstArc[node] === subgraph.firstArc[node + 1]) capacity[node] = Infinity;
  const best = solveAsNetwork({ nodes: { ...nodes, demand, capacity }, graph: subgraph, lineCost });
  const flow = new Float64Array(graph.edgeCount);
  for (const [line, edge] of edges.entries()) flow[edge] = best.flow[line];
  return {
    production: best.production.map((output, node) => output + (standAlone[node] ? nodes.demand[node] : 0)),
    standAlone,
    flow,
    lineCapacity: flow.map(Math.abs),
    price: best.price.map((price, node) => (standAlone[node] ? aloneCost[node] : price)),
  };
}

function builtIn({ arcs, feeder, served }: Forest): Uint8Array {
  const built = new Uint8Array(arcs.tail.length);
  for (let node = 0; node < arcs.root; node++) if (served[node] > 0) built[feeder[node]] = 1;
  return built;
}

/** The cheapest plan found in which the existing supply serves everyone; null if there is none. */
async function allGridPlan({ nodes }: Problem, arcs: Arcs, control: SolverControl): Promise<Forest | null> {
  if (nodes.count === nodes.demandCount) return null;
  const gridOnly = {
    ...arcs,
    fixed: arcs.fixed.map((cost, arc) => (arcs.edge[arc] < 0 && arcs.head[arc] < nodes.demandCount ? Infinity : cost)),
  };
  const start = new Forest(gridOnly, spanningStart(gridOnly));
  return start.cost() < Infinity ? (await descend(start, control)).forest : null;
}

/** Null if time ran out before there was any plan. */
export async function solveFixedCharge(
  problem: FixedChargeProblem,
  method: FixedChargeMethod,
  control: SolverControl,
): Promise<FixedChargeSolution | null> {
  const { nodes, graph, standAloneCost, plantFixed } = problem;
  const arcs = arcsOf(problem);
  const baseline = new Forest(arcs, greedy(arcs, graph.lengthKm, nodes.demandCount));
  const greedyCost = baseline.cost();
  const search = new Search(problem, baseline, control);
  const searches = method.search && greedyCost < Infinity;
  if (searches) await search.wantsBetter();
  const allGrid = await allGridPlan(problem, arcs, control);
  const allAlone = sum(
    nodes.demand.map((demand, node) =>
      standAloneCost === null ? ownSupply(arcs, node).cost : demand * standAloneCost,
    ),
  );
  const finite = (cost: number): number | null => (cost < Infinity ? cost : null);
  const planOf = (built: Uint8Array): Quantities & Pick<Solution, "objective" | "productionCapacity"> => {
    const quantities = dispatched(problem, arcs, built);
    return {
      ...quantities,
      productionCapacity: quantities.production,
      objective: totalOf(fixedChargeCosts(problem, quantities)),
    };
  };
  const baselines = { greedy: finite(greedyCost), allGrid: allGrid?.cost() ?? null, allStandAlone: finite(allAlone) };

  let solution: FixedChargeSolution | null = null;
  if (greedyCost < Infinity) {
    if (searches) await search.run(allGrid);
    solution = {
      ...planOf(builtIn(search.best)),
      solver: "local-search",
      lowerBound: search.dual.bound,
      proof: search.dual.payments,
      baselines,
    };
  }
  const isSettled =
    method.search &&
    solution !== null &&
    (control.mustStop || gapOf(solution.objective, solution.lowerBound) <= Math.max(1e-9, control.targetGap));
  if (method.exact === null || isSettled || sum(nodes.demand) === 0) return solution;

  const typicalCost = (solution?.objective ?? search.dual.bound + plantFixed) / nodes.demandCount || 1;
  const solveLp = await loadLpSolver(method.exact);
  const solveWithin = (limit: Float64Array): ReturnType<typeof solveAsMilp> =>
    solveAsMilp({ ...arcs, limit }, typicalCost, solveLp, {
      ...control.lpLimits,
      gap: method.search ? control.targetGap : control.exactGap,
    });
  if (solution) control.report(solution.objective, solution.lowerBound);
  const exact = await solveWithin(arcs.limit);
  // Stopped with nothing to show, the program gives way to a moment of local search.
  if (exact === null && !method.search && solution)
    return solveFixedCharge(problem, { search: true, exact: null }, control.withGrace(GRACE_SECONDS));
  if (exact === null) return solution;
  let found = planOf(exact.built);
  if (sum(found.production) < sum(nodes.demand) * (1 - 1e-10)) {
    // The solver's tolerance let a plant run a hair over its limit. Its bound holds; the plan must keep clear.
    const clear = await solveWithin(
      arcs.limit.map((limit, node) => Math.max(limit * (1 - 1e-5), Math.min(limit, nodes.demand[node]))),
    );
    if (clear === null) return solution;
    found = planOf(clear.built);
  }
  const better = solution && solution.objective < found.objective ? solution : found;
  const lowerBound = Math.min(better.objective, Math.max(exact.lowerBound, search.dual.bound));
  return { ...better, solver: method.exact, lowerBound, proof: null, baselines };
}
