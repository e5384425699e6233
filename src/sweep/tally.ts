import { inflateSync } from "fflate";
import Papa from "papaparse";
import { fromBase64 } from "../base/base64.ts";
import { counted, percent } from "../base/text.ts";
import type { Reading } from "../read/data.ts";
import type { Settings } from "../settings/definitions.ts";
import { type BatchResult, MEASURES, type Measure, type RunRecord } from "./runner.ts";
import { type Estimate, fitPowerLaw, type PowerLaw, RunningMean } from "./statistics.ts";
import type { Batch, Sweep, SweepPoint } from "./sweep.ts";

export type PointResult = SweepPoint & { runs: number; failed: number } & Partial<Record<Measure, Estimate | null>>;
export type Fit = { nodes: number; r: number | null } & PowerLaw;

/** The content of a sweep's summary.json. docs/sweeps.md describes each field. */
export interface SweepSummary {
  formatVersion: 1;
  generator: "gridspan";
  kind: "sweep";
  input: Reading | null;
  runs: number;
  failed: number;
  replicates: number;
  results: PointResult[];
  fits: Fit[];
  caveats: string[];
  warnings: string[];
  settings: Omit<Settings, "w" | "r"> & {
    w: number[];
    r: number[] | null;
    random: number[] | null;
    replicates: number;
  };
}

export type Finished = Iterable<[Batch, BatchResult]>;

export const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

function measuresOf({ files }: Sweep): Measure[] {
  return (Object.keys(MEASURES) as Measure[]).filter((measure) => files?.existing || !measure.endsWith("NearShare"));
}

/** Text that begins like a formula is marked so that a spreadsheet shows it as text. */
export function* runsCsv(sweep: Sweep, finished: Finished): Generator<Uint8Array> {
  const measures = measuresOf(sweep);
  const encode = (rows: unknown[][]): Uint8Array =>
    new TextEncoder().encode(`${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`);
  const snake = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  yield encode([["nodes", "w", "r", "replicate", "seed", "status", ...measures.map(snake), "error"]]);
  for (const [{ point }, { runs }] of finished) {
    const { nodes, w, r } = sweep.points[point];
    const valuesOf = (run: RunRecord): unknown[] =>
      run.status === "failed"
        ? [...measures.map(() => null), run.error]
        : [...measures.map((measure) => run.values[measure]), null];
    yield encode(runs.map((run) => [nodes, w, r, run.replicate, run.seed, run.status, ...valuesOf(run)]));
  }
}

/** A setting with a failed run is left out: its mean may be biased by whatever made the run fail. */
function fitsOf(results: readonly PointResult[]): Fit[] {
  return distinct(results.map(({ nodes }) => nodes)).flatMap((nodes) =>
    distinct(results.map(({ r }) => r)).flatMap((r) => {
      const curve = results.filter((result) => result.nodes === nodes && result.r === r && result.failed === 0);
      const fit = fitPowerLaw(curve.map(({ w, meanComponentSize }) => [w, meanComponentSize?.mean ?? 0]));
      return fit ? [{ nodes, r, ...fit }] : [];
    }),
  );
}

export interface Tally {
  summary: SweepSummary;
  firstFailure: Extract<RunRecord, { status: "failed" }> | null;
  /** For a demand file: each point's counts of networked nodes and built edges. */
  counts: (Uint32Array | undefined)[];
}

/** `finished` comes in the order of the batches, so that every sum is the same however the runs were spread. */
export function tally(
  sweep: Sweep,
  finished: Finished,
  about: Pick<SweepSummary, "input" | "caveats" | "warnings">,
): Tally {
  const { points, replicates, settings, files } = sweep;
  const measures = measuresOf(sweep);
  const means = points.map(() => measures.map(() => new RunningMean()));
  const counts: Tally["counts"] = [];
  let firstFailure: Tally["firstFailure"] = null;
  let [unproven, widestGap] = [0, 0];
  for (const [{ point }, result] of finished) {
    for (const run of result.runs) {
      if (run.status === "failed") {
        firstFailure ??= run;
        continue;
      }
      for (const [index, measure] of measures.entries()) means[point][index].add(run.values[measure] ?? 0);
      if (run.status === "feasible") unproven++;
      widestGap = Math.max(widestGap, run.values.gap ?? 0);
    }
    if (result.counts === null) continue;
    const batchCounts = inflateSync(fromBase64(result.counts));
    counts[point] = (counts[point] ?? new Uint32Array(batchCounts.length)).map(
      (count, index) => count + batchCounts[index],
    );
  }

  const results = points.map(
    (point, index): PointResult => ({
      ...point,
      runs: means[index][0].count,
      failed: replicates - means[index][0].count,
      ...Object.fromEntries(measures.map((measure, place) => [measure, means[index][place].estimate()])),
    }),
  );
  const failed = results.reduce((total, result) => total + result.failed, 0);
  const warnings = [...about.caveats, ...about.warnings];
  if (firstFailure)
    warnings.push(
      `${counted(failed, "run")} failed. Their settings are left out of the fits, and their means cover only the other runs. The first error: ${firstFailure.error}`,
    );
  if (unproven > 0)
    warnings.push(
      `${counted(unproven, "run")} stopped short of a proven optimum, by up to ${percent(widestGap)}. Counts of networks and lines are sensitive to that; --gap 1e-6 makes them firm.`,
    );
  const rs = distinct(points.flatMap(({ r }) => r ?? []));
  const axes = {
    w: distinct(points.map(({ w }) => w)),
    r: rs.length > 0 ? rs : null,
    random: files ? null : distinct(points.map(({ nodes }) => nodes)),
    replicates,
  };
  const head = {
    formatVersion: 1,
    generator: "gridspan",
    kind: "sweep",
    input: about.input,
    runs: points.length * replicates,
    failed,
    replicates,
  } as const;
  return {
    summary: {
      ...head,
      results,
      fits: fitsOf(results),
      caveats: about.caveats,
      warnings,
      settings: { ...settings, ...axes },
    },
    firstFailure,
    counts,
  };
}
