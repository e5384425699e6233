import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { BatchResult } from "../../sweep/runner.ts";
import type { Terminal } from "../terminal.ts";
import type { SweepJob } from "./queue.ts";
import { asServerFault, connect, queueName, sweepKey } from "./redis.ts";
import { SweepThreads, threadCount } from "./threads.ts";
import { unpackSweep } from "./wire.ts";

/** Solving runs on other threads, so a live worker always renews its locks. A dead one's runs are free in seconds. */
const LOCKS = { lockDuration: 8000, stalledInterval: 3000, maxStalledCount: 5 };

export async function runWorker(flags: { queue: string; threads?: string }, terminal: Terminal): Promise<void> {
  const threads = threadCount(flags.threads);
  const { redis, bullmq, address } = await connect(flags.queue, terminal);
  const open = new Map<string, { pool: Promise<SweepThreads>; busy: number }>();

  const load = async (id: string): Promise<SweepThreads> => {
    const packed = await redis.get(sweepKey(id));
    if (packed === null) throw new Error("The sweep's files are no longer on the Redis server.");
    return new SweepThreads(unpackSweep(packed), threads);
  };
  const serve = async ({ data: { sweep, batch } }: { data: SweepJob }): Promise<BatchResult> => {
    const entry = open.get(sweep) ?? { pool: load(sweep), busy: 0 };
    open.set(sweep, entry);
    entry.busy++;
    for (const [id, { pool, busy }] of open) {
      if (busy === 0 && open.delete(id)) pool.then((idle) => idle.close());
    }
    try {
      const pool = await entry.pool.catch((thrown) => {
        open.delete(sweep);
        throw thrown;
      });
      terminal.say(message("queue.batch", { sweep: sweep.slice(0, 8), id: batch.id + 1, runs: batch.size }));
      return await pool.run(batch);
    } finally {
      entry.busy--;
    }
  };

  const worker = new bullmq.Worker<SweepJob, BatchResult>(queueName(), serve, {
    connection: redis,
    concurrency: threads,
    ...LOCKS,
  });
  // The connection reports its own troubles, and the worker tries again after any other.
  const told = new Set<string>();
  worker.on("error", (thrown) => {
    const fault = asServerFault(thrown, address);
    if (fault instanceof InputError && told.size < told.add(fault.message).size) terminal.warn(fault.message);
  });
  await worker.waitUntilReady().catch((thrown) => {
    redis.disconnect();
    throw asServerFault(thrown, address);
  });
  terminal.say(message("queue.serving", { address, threads }));
}
