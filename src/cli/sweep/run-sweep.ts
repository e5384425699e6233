import type { Diagnostics, Listeners } from "../../base/diagnostics.ts";
import { InputError } from "../../base/errors.ts";
import { jsonFile, type OutputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { counted } from "../../base/text.ts";
import type { CandidateNetwork } from "../../graph/network.ts";
import { lineCostFor } from "../../models/line-cost.ts";
import { buildNetwork, poseProblem, readInputs } from "../../pipeline/pipeline.ts";
import { Run } from "../../pipeline/run.ts";
import { type InputFiles, LAND_ROLES, type Reading } from "../../read/data.ts";
import { FILE_SETTINGS, flagOf, type Settings } from "../../settings/definitions.ts";
import { checkedNumber, differsFromDefault, resolveSettings } from "../../settings/resolve.ts";
import { randomFiles } from "../../sweep/runner.ts";
import { shareLayers } from "../../sweep/share-layers.ts";
import { parseAxis, pointsOf, type Sweep } from "../../sweep/sweep.ts";
import { runsCsv, type Tally, tally } from "../../sweep/tally.ts";
import { layerFiles } from "../../write/layer-files.ts";
import { onDisk } from "../disk.ts";
import { settingsFrom } from "../flags.ts";
import { OutputFolder, refuseOtherKind } from "../output-folder.ts";
import type { Terminal } from "../terminal.ts";
import { Journal } from "./journal.ts";
import { onQueue } from "./queue.ts";
import { asServerFault, type Connection, connect } from "./redis.ts";
import { onThreads, threadCount } from "./threads.ts";
import { refuseTooLargeForQueue } from "./wire.ts";

export type SweepFlags = Record<string, unknown> & { out: string; gpkg?: boolean } & Partial<
    Record<"random" | "replicates" | "threads" | "queue" | "w" | "r" | "lineCost", string>
  >;

const DEFAULTS = { w: "1e-4:1:13", replicates: "20" };
const REPORT_FILES = ["runs.csv", "summary.json", "report.html", "size.svg", "cost.svg", "lines.svg"];
const LAYER_FILES = ["corridors.svg", "nodes.geojson", "nodes.qml", "lines.geojson", "lines.qml"];
const GEOPACKAGE = "sweep.gpkg";

function refuseFileFlags(flags: SweepFlags, settings: Settings): void {
  const needsFile = [...FILE_SETTINGS.demand, "cell", "projection"] as const;
  const isHarmless = (name: string): boolean =>
    (name === "crs" && settings.crs === "plane") || (name === "cell" && settings.cell === 0);
  const given =
    needsFile.find((name) => differsFromDefault(settings, name) && !isHarmless(name)) ??
    ["existing", "sources", ...LAND_ROLES, "gpkg"].find((name) => flags[name] !== undefined);
  if (given)
    throw new InputError(`${flagOf(given)} needs a demand file, and --random has none. Leave one of them out.`);
}

/** Checks the flags and the files, and refuses here whatever would fail every run. */
async function prepareSweep(
  files: InputFiles | null,
  flags: SweepFlags,
  listeners: Listeners,
): Promise<{ sweep: Sweep; network: CandidateNetwork; input: Reading | null; diagnostics: Diagnostics }> {
  const { w, r, lineCost, ...fixed } = flags;
  const settings = resolveSettings(settingsFrom(fixed));
  if (w !== undefined && lineCost !== undefined)
    throw new InputError("--w and --line-cost both set the cost of lines. Give only one of them.");
  const axis = lineCost === undefined ? parseAxis("--w", w ?? DEFAULTS.w) : parseAxis("--line-cost", lineCost);
  const rs = r === undefined ? [null] : parseAxis("--r", r);
  let replicates = checkedNumber("--replicates", flags.replicates ?? DEFAULTS.replicates, { min: 1, whole: true });
  if (files === null) refuseFileFlags(flags, settings);
  const randomSizes = parseAxis("--random", flags.random ?? "1", { min: 1, max: LIMITS.points, whole: true });

  const run = new Run({ ...settingsFrom(fixed), r: rs.at(-1) }, listeners);
  const { diagnostics } = run;
  const inputs = await readInputs(run, files ?? randomFiles(Math.max(...randomSizes), 1));
  const network = await buildNetwork(run, inputs);
  const { nodes } = network;
  run.model.chooseSolver(poseProblem(run, network, inputs), run.settings, diagnostics);
  if (nodes.randomCosts)
    diagnostics.caveat(
      `${files ? "Production costs" : "Positions and production costs"} are random, and drawn afresh for each run.`,
    );
  else if (replicates > 1) {
    if (flags.replicates !== undefined)
      diagnostics.warn("--replicates has no effect, because nothing is random: each setting is run once.");
    replicates = 1;
  }
  const wsFor = (demandCount: number): number[] =>
    axis.map((value) =>
      lineCost === undefined ? value : value / lineCostFor(1, { demandCount, spanKm: nodes.spanKm }),
    );
  const points = pointsOf(files ? [nodes.demandCount] : randomSizes, wsFor, rs, replicates);
  // Settlements and drawn networks switch the cells off, which every worker must know.
  const sweep = { files, settings: { ...settings, cell: run.settings.cell }, points, replicates };
  return { sweep, network, input: files && inputs.sites.reading, diagnostics };
}

/** Runs or resumes a sweep, and writes its folder. `inputPaths` must not be overwritten. */
export async function runSweep(
  title: string,
  files: InputFiles | null,
  flags: SweepFlags,
  inputPaths: string[],
  terminal: Terminal,
): Promise<Tally> {
  const threads = threadCount(flags.threads);

  if (flags.queue !== undefined && flags.threads !== undefined)
    terminal.warn("--threads has no effect with --queue; give it to each worker.");
  const { sweep, network, input, diagnostics } = await prepareSweep(files, flags, {
    onWarning: (warning) => terminal.warn(warning),
  });
  refuseOtherKind(flags.out, "sweep");
  const names = [...REPORT_FILES, ...(files ? LAYER_FILES : []), ...(flags.gpkg ? [GEOPACKAGE] : [])];
  const folder = await new OutputFolder(flags.out).check(
    names,
    [...REPORT_FILES, ...LAYER_FILES, GEOPACKAGE],
    inputPaths,
  );
  if (flags.queue !== undefined) refuseTooLargeForQueue(sweep);
  const connection: Connection | null = flags.queue === undefined ? null : await connect(flags.queue, terminal);
  let journal: Journal | undefined;
  try {
    return await onDisk(`write to ${flags.out}`, async () => {
      const opened = new Journal(flags.out, sweep);
      journal = opened;
      const [total, resumed, started] = [sweep.points.length * sweep.replicates, opened.runsDone, performance.now()];
      if (resumed > 0) terminal.say(`${title}: resuming, with ${counted(resumed, "run")} of ${total} done.`);
      let fresh = 0;
      let lastAt = started;
      const showProgress = (): void => terminal.bar(title, resumed + fresh, total, fresh, lastAt - started);
      const ticker = setInterval(showProgress, 200);
      // The charting library loads while the threads work.
      const reporting = import("../../sweep/report/sweep-report.ts");
      const execute = connection ? onQueue(sweep, opened.id, connection, terminal) : onThreads(sweep, threads);
      await execute(opened.pending(), (result) => {
        opened.keep(result);
        fresh += result.runs.length;
        lastAt = performance.now();
      })
        .catch((thrown) => Promise.reject(connection ? asServerFault(thrown, connection.address) : thrown))
        .finally(() => clearInterval(ticker));

      const totals = tally(sweep, opened.finished(), {
        input,
        caveats: diagnostics.caveats,
        warnings: diagnostics.warnings,
      });
      totals.summary.warnings.push(...folder.remarks);
      const layers = files && shareLayers(network, totals);
      const outputs: OutputFile[] = [
        { name: "runs.csv", chunks: () => runsCsv(sweep, opened.finished()) },
        ...(layers ?? []).flatMap(layerFiles),
      ];
      if (layers && flags.gpkg) {
        const bytes = await (await import("../../write/geopackage.ts")).geoPackageOf(layers);
        outputs.push({ name: GEOPACKAGE, chunks: () => [bytes] });
      }
      await folder.write(
        [
          ...outputs,
          ...(await reporting).sweepReportFiles(totals.summary, layers),
          jsonFile("summary.json", totals.summary),
        ],
        () => undefined,
      );
      terminal.clear();
      for (const remark of totals.summary.warnings.slice(diagnostics.caveats.length + diagnostics.warnings.length))
        terminal.warn(remark);
      return totals;
    });
  } finally {
    journal?.close();
    connection?.redis.disconnect();
  }
}
