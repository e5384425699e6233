import type { Diagnostics } from "./diagnostics.ts";
import type { Message } from "./message.ts";

export interface Timings {
  readMs: number;
  graphMs: number;
  solveMs: number;
  compareMs: number;
  writeMs: number;
}

export class Stopwatch {
  readonly timings: Timings = { readMs: 0, graphMs: 0, solveMs: 0, compareMs: 0, writeMs: 0 };
  private readonly diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** `stage` is announced first, for work that does not report its own progress. */
  async time<Result>(entry: keyof Timings, work: () => Result | Promise<Result>, stage?: Message): Promise<Result> {
    if (stage) this.diagnostics.progress(stage);
    const started = performance.now();
    const result = await work();
    this.timings[entry] += Math.round(performance.now() - started);
    return result;
  }
}
