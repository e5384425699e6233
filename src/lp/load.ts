import type { LpSolver } from "./program.ts";

export type LpSolverName = "glpk" | "highs";

export async function loadLpSolver(name: LpSolverName): Promise<LpSolver> {
  return name === "glpk" ? (await import("./glpk.ts")).solveWithGlpk : (await import("./highs.ts")).solveWithHighs;
}
