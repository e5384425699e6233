import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { figure, percent } from "../src/base/text.ts";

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

interface CliRun<Summary> {
  ms: number;
  megabytes: number;
  summary: Summary;
  out: string;
}

function runBuild<Summary>(cli: string, args: string[]): CliRun<Summary> {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const out = mkdtempSync(join(folder, "out-"));
  const command = ["--import", preload, cli, ...args, "--json", "--out", out];
  const started = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: 1e8,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const ms = performance.now() - started;
  if (status !== 0) throw new Error(`gridspan ${args.join(" ")} failed:\n${stderr}`);
  return { ms, megabytes: Math.round((Number(output[3]) * 1024) / 1e6), summary: JSON.parse(stdout), out };
}

/** As `runCli`, where a comparison with the other build would only take time. */
export function runAlone<Summary>(...args: string[]): CliRun<Summary> & { speedUp: null } {
  return { ...runBuild<Summary>("dist/cli.js", args), speedUp: null };
}

/** Null where the other build does not know the command or refuses the work. */
function runBefore(cli: string, args: string[], objective: number | undefined): CliRun<unknown> | null {
  try {
    const run = runBuild<{ objective?: number; gap?: number }>(cli, args);
    const { ms, megabytes, summary, out } = run;
    rmSync(out, { recursive: true });
    const change = summary.objective && objective ? objective / summary.objective - 1 : null;
    const ofPlan =
      change === null
        ? ""
        : `, gap ${percent(summary.gap ?? 0)}; the cost has changed by ${(100 * change).toFixed(3)}%`;
    row("The next row, before", `${duration(ms)}, ${megabytes} MB${ofPlan}`);
    return run;
  } catch {
    row("The next row, before", "refused");
    return null;
  }
}

/**
 * The built command line in a process of its own: wall time, peak resident memory, and the summary it printed.
 * `speedUp` is against the build in GRIDSPAN_BEFORE, and null without one.
 */
export function runCli<Summary>(...args: string[]): CliRun<Summary> & { speedUp: number | null } {
  const run = runBuild<Summary & { objective?: number }>("dist/cli.js", args);
  const other = process.env.GRIDSPAN_BEFORE;
  const before = other ? runBefore(other, args, run.summary.objective) : null;
  return { ...run, speedUp: before && before.ms / run.ms };
}

/** For a limit. A speed-up is a part of it only where the run was compared with the other build. */
export const wantedSpeedUp = (speedUp: number | null, wanted: number): string =>
  speedUp === null ? "" : `, ${times(wanted)} as fast`;

/** For a row, where the run was compared with the other build. */
export const asFastAsBefore = (speedUp: number | null): string =>
  speedUp === null ? "" : `, ${times(speedUp)} as fast as before`;
