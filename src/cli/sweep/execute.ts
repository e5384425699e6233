import { jsonFile, type OutputFile } from "../../base/files.ts";
import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import type { Sweep } from "../../sweep/sweep.ts";
import type { Layer } from "../../write/layer.ts";
import { layerFiles } from "../../write/layer-files.ts";
import { onDisk } from "../disk.ts";
import { OutputFolder, refuseOtherKind } from "../output-folder.ts";
import type { Terminal } from "../terminal.ts";
import { Journal } from "./journal.ts";
import { onQueue } from "./queue.ts";
import { asServerFault, type Connection, connect } from "./redis.ts";
import { onThreads, threadCount } from "./threads.ts";
import { refuseTooLargeForQueue } from "./wire.ts";

export type SweepFlags = Record<string, unknown> & { out: string; gpkg?: boolean; vary?: string[] } & Partial<
    Record<"random" | "replicates" | "threads" | "queue" | "w" | "r" | "lineCost" | "varyAll", string>
  >;

const GEOPACKAGE = "sweep.gpkg";
const ALWAYS = ["runs.csv", "summary.json", "report.html"];
const LAYERS = ["nodes.geojson", "nodes.qml", "lines.geojson", "lines.qml"];
const CHARTS = ["size.svg", "cost.svg", "lines.svg", "corridors.svg", "certainty.svg", "investment.svg", "people.svg"];

/** A checked sweep, the charts that it draws, and how its journal becomes its outputs. */
export interface PreparedSweep<Totals> {
  sweep: Sweep;
  charts: string[];
  /** The warnings that were told before the runs. */
  told: number;
  finish(journal: Journal): Promise<{ totals: Totals; layers: Layer[] | null; files(): OutputFile[] }>;
}

/** Runs or resumes a sweep, and writes its folder. `inputPaths` must not be overwritten. */
export async function executeSweep<Totals extends { summary: { warnings: string[] } }>(
  title: string,
  prepare: () => Promise<PreparedSweep<Totals>>,
  flags: SweepFlags,
  inputPaths: string[],
  terminal: Terminal,
): Promise<Totals> {
  const threads = threadCount(flags.threads);
  if (flags.queue !== undefined && flags.threads !== undefined) terminal.warn(message("sweep.idleThreads"));
  const { sweep, charts, told, finish } = await prepare();
  refuseOtherKind(flags.out, "sweep");
  const folder = await new OutputFolder(flags.out).check(
    [...ALWAYS, ...charts, ...(sweep.files ? LAYERS : []), ...(flags.gpkg ? [GEOPACKAGE] : [])],
    [...ALWAYS, ...CHARTS, ...LAYERS, GEOPACKAGE],
    inputPaths,
  );
  if (flags.queue !== undefined) refuseTooLargeForQueue(sweep);
  const connection: Connection | null = flags.queue === undefined ? null : await connect(flags.queue, terminal);
  let journal: Journal | undefined;
  try {
    return await onDisk(message("disk.writeTo", { path: flags.out }), async () => {
      const opened = new Journal(flags.out, sweep);
      journal = opened;
      const [total, resumed, started] = [sweep.points.length * sweep.replicates, opened.runsDone, performance.now()];
      if (resumed > 0) terminal.say(message("sweep.resuming", { title, runs: resumed, total }));
      let fresh = 0;
      let lastAt = started;
      const showProgress = (): void => terminal.bar(title, resumed + fresh, total, fresh, lastAt - started);
      const ticker = setInterval(showProgress, 200);
      const execute = connection ? onQueue(sweep, opened.id, connection, terminal) : onThreads(sweep, threads);
      await execute(opened.pending(), (result) => {
        opened.keep(result);
        fresh += result.runs.length;
        lastAt = performance.now();
      })
        .catch((thrown) => Promise.reject(connection ? asServerFault(thrown, connection.address) : thrown))
        .finally(() => clearInterval(ticker));

      const { totals, layers, files } = await finish(opened);
      totals.summary.warnings.push(...folder.remarks.map(inEnglish));
      const outputs = (layers ?? []).flatMap(layerFiles);
      if (layers && flags.gpkg) {
        const bytes = await (await import("../../write/geopackage.ts")).geoPackageOf(layers);
        outputs.push({ name: GEOPACKAGE, chunks: () => [bytes] });
      }
      await folder.write([...outputs, ...files(), jsonFile("summary.json", totals.summary)], () => undefined);
      terminal.clear();
      for (const remark of totals.summary.warnings.slice(told)) terminal.warn(remark);
      return totals;
    });
  } finally {
    journal?.close();
    connection?.redis.disconnect();
  }
}
