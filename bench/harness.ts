import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { figure } from "../src/base/text.ts";

export const folder = mkdtempSync(join(tmpdir(), "gridspan-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** `limit` is what the project holds itself to. The manual gives the figures alone. */
export function row(work: string, measured: string, limit?: { text: string; met: boolean }): void {
  console.log(`| ${work} | ${measured} | ${limit ? `${limit.text}: ${limit.met ? "met" : "**missed**"}` : ""} |`);
}

export const duration = (ms: number): string =>
  ms < 1000 ? `${Number(ms.toPrecision(3))} ms` : `${Number((ms / 1000).toPrecision(3))} s`;
export const times = (ratio: number): string => `${figure(Number(ratio.toPrecision(3)))}×`;

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of some runs, and the last result. */
export async function timed<Result>(
  runs: number,
  work: (run: number) => Result | Promise<Result>,
): Promise<{ ms: number; result: Result }> {
  const spans: number[] = [];
  for (let run = 0; ; run++) {
    const started = performance.now();
    const result = await work(run);
    spans.push(performance.now() - started);
    if (spans.length === runs) return { ms: median(spans), result };
  }
}

const REPORT_MEMORY = `import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** The built command line in a process of its own: wall time, peak resident memory, and the summary it printed. */
export function runCli<Summary>(...args: string[]): { ms: number; megabytes: number; summary: Summary; out: string } {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const out = mkdtempSync(join(folder, "out-"));
  const command = ["--import", preload, process.env.GRIDSPAN_CLI ?? "dist/cli.js", ...args, "--json", "--out", out];
  const started = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const ms = performance.now() - started;
  if (status !== 0) throw new Error(`gridspan ${args.join(" ")} failed:\n${stderr}`);
  return { ms, megabytes: Math.round((Number(output[3]) * 1024) / 1e6), summary: JSON.parse(stdout), out };
}
