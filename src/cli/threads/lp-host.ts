import { Worker } from "node:worker_threads";
import type { LpSolverName } from "../../lp/load.ts";
import type { LinearProgram, LpLimits, LpResult } from "../../lp/program.ts";

/** The solvers look at the clock only now and then. One that is this late is ended. */
const OVERTIME_MS = 400;
/** Starting a thread and loading a solver. */
const START_SECONDS = 0.2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Solves on a thread of its own, which Ctrl-C or the time limit can end. Null if they did. */
export function solveOnThread(
  name: LpSolverName,
  program: LinearProgram,
  { signal, seconds = Infinity, ...others }: LpLimits,
): Promise<LpResult | null> {
  if (signal?.aborted) return Promise.resolve(null);
  const limits = { seconds: Math.max(0, seconds - START_SECONDS), ...others };
  const worker = new Worker(new URL("./lp-thread.js", import.meta.url), { workerData: { name, program, limits } });
  let timer: NodeJS.Timeout;
  return new Promise<LpResult | null>((resolve, reject) => {
    timer = setTimeout(() => resolve(null), Math.min(LONGEST_TIMER_MS, 1000 * seconds + OVERTIME_MS));
    signal?.addEventListener("abort", () => resolve(null), { once: true });
    worker.once("message", resolve).once("error", reject);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
