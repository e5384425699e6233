import { sum } from "../../../base/arrays.ts";
import { type LpSolverName, loadLpSolver } from "../../../lp/load.ts";
import { gapOf } from "../../../optimise/gap.ts";
import type { SolverControl } from "../../../optimise/solver-control.ts";
import { solveAsNetwork } from "../../basic/solver/solve.ts";
import { type Assets, assetsOf } from "../assets.ts";
import type { CutWeight, ReliabilityProblem, ReliabilitySolution } from "../problem.ts";
import { type Assessment, assess } from "./assess.ts";
import { Decomposition } from "./decomposition.ts";
import { withDirectFlows } from "./direct-flows.ts";
import { solveFullProgram } from "./full-program.ts";

/** A power of two, so that scaling loses no digit. */
const unitNear = (value: number): number => (value > 0 && value < Infinity ? 2 ** Math.round(Math.log2(value)) : 1);

/** Drops negligible capacities and straightens the flows, as far as that keeps the plan within the gap that it has earned. */
async function polished(
  assets: Assets,
  best: Assessment,
  lowerBound: number,
  negligible: number,
  targetGap: number,
  control: SolverControl,
): Promise<Assessment> {
  const allowed = Math.max(targetGap, gapOf(best.cost, lowerBound) + 1e-9);
  const better = (candidate: Assessment, fallback: Assessment): Assessment =>
    gapOf(candidate.cost, lowerBound) <= allowed ? candidate : fallback;
  const swept = better(await assess(assets, best.design, negligible, null, control), best);
  return better(await assess(assets, await withDirectFlows(assets, swept.design), 1e-9, null, control), swept);
}

export async function solveReliability(
  problem: ReliabilityProblem,
  solver: LpSolverName | "decomposition",
  control: SolverControl,
): Promise<ReliabilitySolution> {
  const { count, demand } = problem.nodes;
  // The solvers work where a typical demand and a typical price are about 1.
  const demandUnit = unitNear(sum(demand) / demand.filter((amount) => amount > 0).length);
  const costUnit = unitNear(solveAsNetwork(problem).objective / sum(demand) || problem.penalty);
  const assets = assetsOf(problem, demandUnit, costUnit);
  const search = await Decomposition.open(assets, control, demandUnit * costUnit);
  control.report(search.best.cost * demandUnit * costUnit, search.bound.value * demandUnit * costUnit);
  const full = solver === "decomposition" ? null : await solveFullProgram(assets, await loadLpSolver(solver), control);
  if (solver === "decomposition") await search.run();

  let { value: lowerBound, price } = search.bound;
  let proof: CutWeight[] | null = search.bound.proof.map((cut) => ({ ...cut, weight: cut.weight * costUnit }));
  if (full) [lowerBound, price, proof] = [full.objective, full.price, null];
  const { design, cost } = full
    ? await polished(assets, await assess(assets, full.design, 1e-9, null, control), lowerBound, 1e-9, 0, control)
    : await polished(assets, search.best, lowerBound, search.negligible, control.targetGap, control);

  // One more unit of demand costs its supply, and its part in every cut around it.
  price = price.map((value) => value * costUnit);
  for (const { nodes, weight } of proof ?? []) for (const node of nodes) price[node] += weight;
  const [capacity, use] = [design.capacity, design.use].map((values) => values.map((value) => value * demandUnit));
  return {
    solver,
    production: use.slice(0, count),
    productionCapacity: capacity.slice(0, count),
    flow: use.slice(count),
    lineCapacity: capacity.slice(count),
    price,
    objective: cost * demandUnit * costUnit,
    lowerBound: lowerBound * demandUnit * costUnit,
    proof,
  };
}
