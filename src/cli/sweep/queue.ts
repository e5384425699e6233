import { setTimeout as sleep } from "node:timers/promises";
import { message } from "../../messages/message.ts";
import type { BatchResult } from "../../sweep/runner.ts";
import type { Batch, Sweep } from "../../sweep/sweep.ts";
import { version } from "../assets.ts";
import type { Terminal } from "../terminal.ts";
import { type Connection, queueName, sweepKey } from "./redis.ts";
import { type Executor, failedBatch } from "./threads.ts";
import { packSweep } from "./wire.ts";

export interface SweepJob {
  sweep: string;
  batch: Batch;
}

/** Jobs on the queue at once: enough for a large cluster, and memory stays flat. */
const WINDOW = 1000;
const POLL_MS = 100;
const CHECK_EVERY_POLLS = 30;
/** The files of a sweep that was abandoned leave the server after this long. */
const KEEP_SECONDS = 30 * 24 * 3600;

/** Job ids follow from the journal and the batch, so adding a job again, after a kill or a restart, doubles nothing. */
export function onQueue(
  sweep: Sweep,
  id: string,
  { redis, bullmq, address }: Connection,
  terminal: Terminal,
): Executor {
  return async (batches, keep) => {
    const queue = new bullmq.Queue<SweepJob, BatchResult>(queueName(), { connection: redis });
    queue.on("error", () => undefined); // the connection reports its own troubles
    const outstanding = new Map<string, Batch>();
    const submit = (jobs: [string, Batch][]): Promise<unknown> =>
      queue.addBulk(
        jobs.map(([jobId, batch]) => ({
          name: "batch",
          data: { sweep: id, batch },
          opts: { jobId, attempts: 3, backoff: 2000 },
        })),
      );
    let toldOfNoWorker = false;
    try {
      for (let poll = 0; ; poll++) {
        if (poll % CHECK_EVERY_POLLS === 0 && !(await redis.expire(sweepKey(id), KEEP_SECONDS))) {
          // At the start, or after a server without persistence has restarted.
          await redis.set(sweepKey(id), packSweep(sweep), "EX", KEEP_SECONDS);
          await submit([...outstanding]);
        }
        const fresh: [string, Batch][] = [];
        while (outstanding.size < WINDOW) {
          const next = batches.next();
          if (next.done) break;
          fresh.push([`${id}-${next.value.id}`, next.value]);
          outstanding.set(...fresh[fresh.length - 1]);
        }
        await submit(fresh);
        if (outstanding.size === 0) break;

        for (const jobId of await queue.getRanges(["completed", "failed"], 0, -1)) {
          const batch = outstanding.get(jobId);
          const job = batch && (await queue.getJob(jobId));
          if (!batch || !job) continue;
          keep(job.returnvalue ?? failedBatch(sweep, batch, job.failedReason));
          outstanding.delete(jobId);
          await job.remove();
        }
        if (
          poll % CHECK_EVERY_POLLS === CHECK_EVERY_POLLS - 1 &&
          !toldOfNoWorker &&
          (await queue.getWorkersCount().catch(() => 1)) === 0
        ) {
          terminal.say(message("queue.waitingForWorker", { version: version(), address }));
          toldOfNoWorker = true;
        }
        await sleep(POLL_MS);
      }
      await redis.del(sweepKey(id));
    } finally {
      await queue.close();
    }
  };
}
