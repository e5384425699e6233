import { type LpSolverName, loadLpSolver } from "../../../lp/load.ts";
import type { Solution, SolverName } from "../../../model/problem.ts";
import type { FlowProblem } from "../../problem.ts";
import { type Dispatch, tidyDispatch } from "./dispatch.ts";
import { solveByNetworkSimplex } from "./network-simplex.ts";
import { solveAsLp } from "./program.ts";
import { solveByShortestPaths } from "./shortest-paths.ts";

function toSolution(solver: SolverName, dispatch: Dispatch): Solution {
  const lineCapacity = new Float64Array(dispatch.flow.length);
  for (let edge = 0; edge < lineCapacity.length; edge++) lineCapacity[edge] = Math.abs(dispatch.flow[edge]);
  const { production: productionCapacity, objective: lowerBound } = dispatch;
  return { ...dispatch, solver, productionCapacity, lineCapacity, lowerBound, proof: null };
}

export function solveAsNetwork(problem: FlowProblem): Solution {
  return toSolution("network", solveByShortestPaths(problem) ?? solveByNetworkSimplex(problem));
}

export async function solveBasic(problem: FlowProblem, solver: LpSolverName | "network"): Promise<Solution> {
  if (solver === "network") return solveAsNetwork(problem);
  return toSolution(solver, tidyDispatch(problem, await solveAsLp(problem, await loadLpSolver(solver))));
}
