import { parentPort, workerData } from "node:worker_threads";
import type { RiskyFormat } from "../../read/trial.ts";

const { format, bytes }: { format: RiskyFormat; bytes: Uint8Array } = workerData;
const read: (bytes: Uint8Array) => unknown =
  format === "xls"
    ? (await import("../../read/formats/workbook.ts")).parseWorkbook
    : await import("../../read/formats/parquet.ts").then(
        ({ readParquet }) =>
          () =>
            readParquet({ name: "", bytes }),
      );

parentPort?.postMessage("started");
try {
  await read(bytes);
} catch {
  // The true reading meets the same error, and explains it.
}
parentPort?.postMessage("ended");
