import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { messageOf } from "../../messages/errors.ts";
import { checkedNumber } from "../../settings/resolve.ts";
import type { BatchResult } from "../../sweep/runner.ts";
import { type Batch, type Sweep, seedOf } from "../../sweep/sweep.ts";
import { packagePath } from "../assets.ts";

/** Runs batches somewhere, and hands each result over once, in any order. */
export type Executor = (batches: Iterator<Batch>, keep: (result: BatchResult) => void) => Promise<void>;

export function threadCount(flag: string | undefined): number {
  return flag === undefined
    ? availableParallelism()
    : checkedNumber("--threads", flag, { min: 1, max: 256, whole: true });
}

export function failedBatch(
  { settings, points }: Sweep,
  { id, point, firstReplicate, size }: Batch,
  error: string,
): BatchResult {
  const replicates = Array.from({ length: size }, (_, step) => firstReplicate + step);
  return {
    id,
    counts: null,
    runs: replicates.map((replicate) => ({
      replicate,
      seed: seedOf(settings.seed, points[point], replicate),
      status: "failed",
      cause: "fault",
      error,
    })),
  };
}

export class SweepThreads {
  private readonly sweep: Sweep;
  private readonly pool: Tinypool;

  constructor(sweep: Sweep, threads: number) {
    this.sweep = sweep;
    this.pool = new Tinypool({
      filename: pathToFileURL(packagePath("dist", "sweep-thread.js")).href,
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: 1,
      workerData: sweep,
    });
  }

  /** A thread that dies, as for lack of memory, fails its own runs and no others. */
  run(batch: Batch): Promise<BatchResult> {
    return this.pool.run(batch).catch((thrown) => failedBatch(this.sweep, batch, messageOf(thrown)));
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}

export function onThreads(sweep: Sweep, threads: number): Executor {
  return async (batches, keep) => {
    const pool = new SweepThreads(sweep, threads);
    const feed = async (): Promise<void> => {
      for (let next = batches.next(); !next.done; next = batches.next()) keep(await pool.run(next.value));
    };
    try {
      // Two feeders a thread, so that none waits for its next batch.
      await Promise.all(Array.from({ length: 2 * threads }, feed));
    } finally {
      await pool.close();
    }
  };
}
