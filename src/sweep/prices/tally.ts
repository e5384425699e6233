import { inflateSync } from "fflate";
import { fromBase64 } from "../../base/base64.ts";
import { counted } from "../../base/text.ts";
import type { CandidateGraph } from "../../graph/graph.ts";
import type { Reading } from "../../read/data.ts";
import type { RunRecord } from "../runner.ts";
import type { PriceCase } from "../sweep.ts";
import type { Finished } from "../tally.ts";
import { PRICE_MEASURES, type PriceMeasure, SUPPLY_CODES } from "./measure.ts";

export type CaseResult = {
  values: PriceCase["values"];
  status: RunRecord["status"];
  error: string | null;
  withinGap: boolean | null;
} & Partial<Record<PriceMeasure, number>>;

/** The summary.json of a sweep over prices. docs/phases.md describes each field. */
export interface PriceSweepSummary {
  formatVersion: 1;
  generator: "gridspan";
  kind: "prices";
  input: Reading;
  currency: string;
  runs: number;
  failed: number;
  /** The first is the reference. */
  results: CaseResult[];
  /** The places that have the same supply in every run, and those that do not. */
  certainty: Record<"grid" | "mini-grid" | "stand-alone" | "depends", { places: number; people: number }>;
  caveats: string[];
  warnings: string[];
}

export interface PriceTally {
  summary: PriceSweepSummary;
  /** The share of runs with each supply, by node; and in which each edge is built. */
  supplyShares: Record<(typeof SUPPLY_CODES)[number], Float64Array>;
  builtShare: Float64Array;
  verdictAt(node: number): (typeof SUPPLY_CODES)[number] | "depends";
  firstFailure: Extract<RunRecord, { status: "failed" }> | null;
}

export function tallyPrices(
  cases: readonly PriceCase[],
  finished: Finished,
  { nodes, graph }: CandidateGraph,
  people: Float64Array,
  about: Pick<PriceSweepSummary, "input" | "currency" | "caveats" | "warnings">,
): PriceTally {
  const byCode = SUPPLY_CODES.map(() => new Float64Array(nodes.demandCount));
  const built = new Float64Array(graph.edgeCount);
  const results: CaseResult[] = [];
  let firstFailure: PriceTally["firstFailure"] = null;
  for (const [
    { point },
    {
      runs: [run],
      counts,
    },
  ] of finished) {
    const { values } = cases[point];
    if (run.status === "failed") {
      firstFailure ??= run;
      results.push({ values, status: run.status, error: run.error, withinGap: null });
      continue;
    }
    const { objective = 0, lowerBound = 0 } = run.values;
    const [first] = results;
    // Each optimum lies between its bound and its plan, so where those ranges overlap, either may be the cheaper.
    const withinGap =
      first?.objective === undefined ? null : lowerBound <= first.objective && Number(first.lowerBound) <= objective;
    results.push({ values, status: run.status, error: null, withinGap, ...run.values });
    const bytes = inflateSync(fromBase64(counts ?? ""));
    for (let node = 0; node < nodes.demandCount; node++) byCode[bytes[node]][node]++;
    for (let edge = 0; edge < graph.edgeCount; edge++) built[edge] += bytes[nodes.count + edge];
  }
  const failed = results.filter(({ error }) => error !== null).length;
  const [none, grid, mini, alone, builtShare] = [...byCode, built].map((counts) =>
    counts.map((count) => count / (results.length - failed)),
  );
  const supplyShares = { none, grid, "mini-grid": mini, "stand-alone": alone };
  const verdictAt: PriceTally["verdictAt"] = (node) =>
    SUPPLY_CODES.find((code) => supplyShares[code][node] === 1) ?? "depends";
  const nobody = (): { places: number; people: number } => ({ places: 0, people: 0 });
  const certainty = { grid: nobody(), "mini-grid": nobody(), "stand-alone": nobody(), depends: nobody() };
  for (let node = 0; node < nodes.demandCount; node++) {
    const verdict = verdictAt(node);
    if (verdict === "none" || people[node] === 0) continue;
    certainty[verdict].places++;
    certainty[verdict].people += people[node];
  }
  const failures = firstFailure
    ? [`${counted(failed, "run")} failed, and the shares leave them out. The first: ${firstFailure.error}`]
    : [];
  const summary: PriceSweepSummary = {
    formatVersion: 1,
    generator: "gridspan",
    kind: "prices",
    ...about,
    runs: results.length,
    failed,
    results,
    certainty,
    warnings: [...about.caveats, ...about.warnings, ...failures],
  };
  return { summary, supplyShares, builtShare, verdictAt, firstFailure };
}

export function variedFields(results: readonly CaseResult[]): string[] {
  return [...new Set(results.flatMap(({ values }) => Object.keys(values)))];
}

/** A blank value is the scenario's own. */
export function casesCsv({ results }: PriceSweepSummary): string {
  const [fields, measures] = [variedFields(results), Object.keys(PRICE_MEASURES) as PriceMeasure[]];
  const rows = results.map((result, at) => [
    at + 1,
    result.status,
    ...fields.map((field) => result.values[field]),
    ...measures.map((measure) => result[measure]),
    result.withinGap,
  ]);
  return [["scenario", "status", ...fields, ...measures, "withinGap"], ...rows]
    .map((row) => `${row.join()}\n`)
    .join("");
}
