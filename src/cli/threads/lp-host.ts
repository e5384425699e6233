import { Worker } from "node:worker_threads";
import type { LpSolverName } from "../../lp/load.ts";
import type { LinearProgram, LpLimits, LpResult } from "../../lp/program.ts";

/** The solvers look at the clock only now and then. One that is this late is ended. */
const OVERTIME_MS = 400;
/** Starting a thread and loading a solver. */
const START_SECONDS = 0.2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A thread that has answered is kept for the next program, as compiling a solver takes seconds of CPU. */
let idleWorker: Worker | null = null;

/** Solves on a thread of its own, which Ctrl-C or the time limit can end. Null if they did. */
export function solveOnThread(
  name: LpSolverName,
  program: LinearProgram,
  { signal, seconds = Infinity, ...others }: LpLimits,
): Promise<LpResult | null> {
  if (signal?.aborted) return Promise.resolve(null);
  const limits = { seconds: Math.max(0, seconds - START_SECONDS), ...others };
  const worker = idleWorker ?? new Worker(new URL("./lp-thread.js", import.meta.url));
  idleWorker = null;
  let timer: NodeJS.Timeout;
  let hasAnswered = false;
  return new Promise<LpResult | null>((resolve, reject) => {
    timer = setTimeout(() => resolve(null), Math.min(LONGEST_TIMER_MS, 1000 * seconds + OVERTIME_MS));
    signal?.addEventListener("abort", () => resolve(null), { once: true });
    worker.once("error", reject).once("message", (result: LpResult | null) => {
      hasAnswered = true;
      worker.off("error", reject);
      resolve(result);
    });
    worker.postMessage({ name, program, limits });
  }).finally(() => {
    clearTimeout(timer);
    // The timer kept the process alive while the thread worked. An idle thread must not.
    worker.unref();
    if (hasAnswered && idleWorker === null) idleWorker = worker;
    else worker.terminate();
  });
}
