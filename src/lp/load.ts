import type { LinearProgram, LpLimits, LpResult, LpSolver } from "./program.ts";

export type LpSolverName = "glpk" | "highs";
type LpHost = (name: LpSolverName, program: LinearProgram, limits: LpLimits) => Promise<LpResult | null>;

let stoppableHost: LpHost | null = null;

/** GLPK and HiGHS hold their thread until they are done. A platform with threads offers one that it can end. */
export function runStoppableProgramsOn(host: LpHost): void {
  stoppableHost = host;
}

export async function loadLpSolver(name: LpSolverName): Promise<LpSolver> {
  return async (program, limits) => {
    if (stoppableHost && limits?.signal) return stoppableHost(name, program, limits);
    const solve =
      name === "glpk" ? (await import("./glpk.ts")).solveWithGlpk : (await import("./highs.ts")).solveWithHighs;
    return solve(program, limits);
  };
}
