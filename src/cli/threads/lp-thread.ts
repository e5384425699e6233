import { parentPort, workerData } from "node:worker_threads";
import { type LpSolverName, loadLpSolver } from "../../lp/load.ts";
import type { LinearProgram, LpLimits } from "../../lp/program.ts";

const { name, program, limits } = workerData as { name: LpSolverName; program: LinearProgram; limits: LpLimits };
parentPort?.postMessage(await (await loadLpSolver(name))(program, limits));
