import { parentPort } from "node:worker_threads";
import { type LpSolverName, loadLpSolver } from "../../lp/load.ts";
import type { LinearProgram, LpLimits } from "../../lp/program.ts";

interface Request {
  name: LpSolverName;
  program: LinearProgram;
  limits: LpLimits;
}

parentPort?.on("message", async ({ name, program, limits }: Request) => {
  const solve = await loadLpSolver(name);
  parentPort?.postMessage(await solve(program, limits));
});
