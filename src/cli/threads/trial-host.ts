// The library uses this too, so Node's modules are asked for, not imported.

import { type RiskyFormat, tryRiskyFilesWith } from "../../read/trial.ts";

/** Each is about ten times what a sound file needs. */
const BASE = { ms: 3000, megabytes: 500 };
const PER_MEGABYTE = { ms: 10_000, megabytes: 1000 };
/** A larger file would take long to read twice. */
const MOST_BYTES = 20e6;

/** Reads a file on a thread of its own, with a limit on time and on memory. */
function tryOnThread(script: URL, format: RiskyFormat, bytes: Uint8Array): Promise<boolean> {
  if (bytes.length > MOST_BYTES) return Promise.resolve(true);
  const size = bytes.length / 1e6;
  const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(script, {
    workerData: { format, bytes },
    resourceLimits: { maxOldGenerationSizeMb: BASE.megabytes + size * PER_MEGABYTE.megabytes },
    execArgv: [],
    stdout: true,
    stderr: true,
  });
  let timer: NodeJS.Timeout | undefined;
  return new Promise<boolean>((resolve) => {
    worker.on("message", (stage: "started" | "ended") => {
      if (stage === "ended") resolve(true);
      else timer = setTimeout(() => resolve(false), BASE.ms + size * PER_MEGABYTE.ms);
    });
    // A thread that could not start says nothing about the file.
    worker.once("error", () => resolve(timer === undefined));
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

export function supplyReadingTrials(): void {
  // Not a literal, which a bundler would take for an asset.
  const script = new URL(["trial-thread", "js"].join("."), import.meta.url);
  if (script.protocol === "file:" && globalThis.process?.getBuiltinModule?.("node:fs").existsSync(script))
    tryRiskyFilesWith((format, bytes) => tryOnThread(script, format, bytes));
}
