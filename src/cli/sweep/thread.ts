import { workerData } from "node:worker_threads";
import { type BatchResult, SweepRunner } from "../../sweep/runner.ts";
import type { Batch } from "../../sweep/sweep.ts";

// Tinypool puts its own data first.
const runner = new SweepRunner(workerData[1]);

export default function run(batch: Batch): Promise<BatchResult> {
  return runner.run(batch);
}
