import { LIMITS } from "../../base/limits.ts";
import type { Listeners } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { lineCostFor } from "../../paper/line-cost.ts";
import { buildCandidateGraph, poseProblem, readInputs } from "../../pipeline/pipeline.ts";
import { Run } from "../../pipeline/run.ts";
import { type InputFiles, LAND_ROLES } from "../../read/data.ts";
import { FILE_SETTINGS, flagOf, type Settings } from "../../settings/definitions.ts";
import { checkedNumber, differsFromDefault, resolveSettings } from "../../settings/resolve.ts";
import { randomFiles } from "../../sweep/runner.ts";
import { shareLayers } from "../../sweep/share-layers.ts";
import { parseAxis, pointsOf } from "../../sweep/sweep.ts";
import { runsCsv, type Tally, tally } from "../../sweep/tally.ts";
import { settingsFrom } from "../flags.ts";
import type { Terminal } from "../terminal.ts";
import { executeSweep, type PreparedSweep, type SweepFlags } from "./execute.ts";

const DEFAULTS = { w: "1e-4:1:13", replicates: "20" };

function refuseFileFlags(flags: SweepFlags, settings: Settings): void {
  const needsFile = [...FILE_SETTINGS.demand, "cell", "projection"] as const;
  const isHarmless = (name: string): boolean =>
    (name === "crs" && settings.crs === "plane") || (name === "cell" && settings.cell === 0);
  const given =
    needsFile.find((name) => differsFromDefault(settings, name) && !isHarmless(name)) ??
    [
      "existing",
      "sources",
      "substations",
      "existingLoads",
      "weather",
      "load",
      ...LAND_ROLES,
      "edits",
      "names",
      "gpkg",
    ].find((name) => flags[name] !== undefined);
  if (given) throw new InputError(message("sweep.needsDemandFile", { flag: flagOf(given) }));
}

/** Checks the flags and the files, and refuses here whatever would fail every run. */
async function prepareSweep(
  files: InputFiles | null,
  flags: SweepFlags,
  listeners: Listeners,
): Promise<PreparedSweep<Tally>> {
  const { w, r, lineCost, ...fixed } = flags;
  const settings = resolveSettings(settingsFrom(fixed));
  if (w !== undefined && lineCost !== undefined) throw new InputError(message("sweep.twoLineCosts"));
  const axis = lineCost === undefined ? parseAxis("--w", w ?? DEFAULTS.w) : parseAxis("--line-cost", lineCost);
  const rs = r === undefined ? [null] : parseAxis("--r", r);
  let replicates = checkedNumber("--replicates", flags.replicates ?? DEFAULTS.replicates, { min: 1, whole: true });
  if (files === null) refuseFileFlags(flags, settings);
  const randomSizes = parseAxis("--random", flags.random ?? "1", { min: 1, max: LIMITS.points, whole: true });

  const run = new Run({ ...settingsFrom(fixed), r: rs.at(-1) }, listeners);
  const { diagnostics } = run;
  const inputs = await readInputs(run, files ?? randomFiles(Math.max(...randomSizes), 1));
  const network = await buildCandidateGraph(run, inputs);
  const { nodes } = network;
  run.model.chooseSolver(poseProblem(run, network, inputs), run.settings, diagnostics);
  if (nodes.randomCosts) diagnostics.caveat(message("sweep.randomDraws", { hasFiles: Boolean(files) }));
  else if (replicates > 1) {
    if (flags.replicates !== undefined) diagnostics.warn(message("sweep.idleReplicates"), "idle-setting");
    replicates = 1;
  }
  const wsFor = (demandCount: number): number[] =>
    axis.map((value) =>
      lineCost === undefined ? value : value / lineCostFor(1, { demandCount, spanKm: nodes.spanKm }),
    );
  const points = pointsOf(files ? [nodes.demandCount] : randomSizes, wsFor, rs, replicates);
  // Settlements and drawn networks switch the cells off, which every worker must know.
  const sweep = { files, settings: { ...settings, cell: run.settings.cell }, points, replicates };
  // The charting library loads while the threads work.
  const reporting = import("../../sweep/report/sweep-report.ts");
  return {
    sweep,
    charts: ["size.svg", "cost.svg", "lines.svg", ...(files ? ["corridors.svg"] : [])],
    told: diagnostics.caveats.length + diagnostics.warnings.length,
    async finish(journal) {
      const { labels: caveats, warnings } = diagnostics;
      const totals = tally(sweep, journal.finished(), { input: files && inputs.sites.reading, caveats, warnings });
      const layers = files && shareLayers(network, totals);
      const { sweepReportFiles } = await reporting;
      const runs = { name: "runs.csv", chunks: () => runsCsv(sweep, journal.finished()) };
      return { totals, layers, files: () => [runs, ...sweepReportFiles(totals.summary, layers)] };
    },
  };
}

/** A sweep of the paper's models. */
export function runSweep(
  title: string,
  files: InputFiles | null,
  flags: SweepFlags,
  inputPaths: string[],
  terminal: Terminal,
): Promise<Tally> {
  const listeners: Listeners = { onWarning: (warning) => terminal.warn(warning) };
  return executeSweep(title, () => prepareSweep(files, flags, listeners), flags, inputPaths, terminal);
}
