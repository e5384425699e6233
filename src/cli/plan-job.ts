// What `plan` and `electrify` share: from flags to a plan on disk.

import { join } from "node:path";
import type { InputFile } from "../base/files.ts";
import { textFile } from "../base/files.ts";
import { runStoppableProgramsOn } from "../lp/load.ts";
import type { Progress } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";
import { pageDataOf } from "../page/page-data.ts";
import { planInDetail } from "../pipeline/plan.ts";
import type { InputFiles } from "../read/data.ts";
import type { DetailedPlan } from "../results/result.ts";
import { NO_FEEDERS, NO_MATPOWER } from "../results/result.ts";
import { isBuiltIn } from "../scenario/scenario.ts";
import { resolveSettings } from "../settings/resolve.ts";
import { ACCESS_CHART } from "../write/access-chart.ts";
import { DEMO } from "./assets.ts";
import type { DemandFlags } from "./demand-flags.ts";
import { type InputPaths, loadInput, loadInputs, onDisk, pathsIn } from "./disk.ts";
import { keepEditedTables, withChecksum } from "./edited-tables.ts";
import { settingsFrom } from "./flags.ts";
import { Interrupt } from "./interrupt.ts";
import { mapFile } from "./map-file.ts";
import { GRID_FILES, OutputFolder, refuseOtherKind } from "./output-folder.ts";
import type { Invocation } from "./project-flags.ts";
import type { Terminal } from "./terminal.ts";
import { supplyNodeThreads } from "./threads/helper-threads.ts";
import { solveOnThread } from "./threads/lp-host.ts";

export type PlanFlags = Record<string, unknown> &
  DemandFlags &
  InputPaths & {
    out: string;

    json?: boolean;
    gpkg?: boolean;
    matpower?: boolean;
    tables?: boolean;
    report?: boolean;
    sensitivity?: boolean;
    language?: "en" | "fr";
    threads?: number;
    by?: string;
    design?: string[];
    saveProject?: string;
    without?: string[];
    map: boolean;
    open?: boolean;
  };

/** Files of this size take seconds to read, so progress shows from the start. */
const LARGE_INPUT_BYTES = 10e6;

export const GEOPACKAGE = "plan.gpkg";

const MATPOWER = "feeders.m";
export const REPORT = "report.html";

function outputNames(wanted: {
  existing: boolean;
  hasSubstations: boolean;
  inMoney: boolean;
  inPhases: boolean;
  map: boolean;
  gpkg?: boolean;
  matpower?: boolean;
  tables?: boolean;
  report?: boolean;
  byRegion: boolean;
}): string[] {
  const layers = [
    "nodes",
    "lines",
    ...(wanted.existing ? ["existing"] : []),
    ...(wanted.inMoney ? ["substations"] : []),
  ];
  return [
    ...layers.flatMap((layer) => [`${layer}.geojson`, `${layer}.qml`]),
    ...(wanted.inMoney ? ["nodes-voltage.qml", "lines-voltage.qml"] : []),
    ...(wanted.hasSubstations ? GRID_FILES : []),
    ...(wanted.inPhases ? ["nodes-phase.qml", "lines-phase.qml", ACCESS_CHART] : []),
    ...(wanted.matpower ? [MATPOWER] : []),
    ...(wanted.tables ? ["places.csv", "plan.xlsx"] : []),
    ...(wanted.report ? [REPORT] : []),
    ...(wanted.byRegion ? ["regions.csv", "regions.svg"] : []),
    ...(wanted.map ? ["map.html"] : []),
    ...(wanted.gpkg ? [GEOPACKAGE] : []),
    "summary.json",
  ];
}

/** A plan whose files are loaded and whose folder is checked. */
export interface PlanJob {
  files: InputFiles & { regions: InputFile | null };

  solve(onWarning: (warning: string) => void): Promise<DetailedPlan>;
  write(result: DetailedPlan): Promise<void>;
}

export async function preparePlan(invocation: Invocation<PlanFlags>, terminal: Terminal): Promise<PlanJob> {
  const { demand: demandPath, flags } = invocation;
  const settings = settingsFrom(flags);
  const { budget, access } = resolveSettings(settings); // a mistyped flag should not wait for a large file to load
  if (flags.matpower && flags.scenario === undefined) throw new InputError(NO_MATPOWER);
  if (flags.language && !flags.report && !flags.tables) terminal.warn(message("output.idleLanguage"));
  const { demand, ...others } = await loadInputs(demandPath, flags);
  const scenario =
    flags.scenario === undefined || isBuiltIn(flags.scenario) ? flags.scenario : await loadInput(flags.scenario);
  const stated =
    typeof scenario === "object" ? (await import("../scenario/read.ts")).openScenario(scenario).given.phases : [];
  const inPhases = budget.length + access.length + (stated?.length ?? 0) > 0;
  const regions = flags.regions === undefined ? null : await loadInput(flags.regions);
  refuseOtherKind(flags.out, "plan");
  const folder = await new OutputFolder(flags.out).check(
    outputNames({
      ...flags,
      existing: Boolean(others.existing),
      hasSubstations: Boolean(others.substations),
      inMoney: scenario !== undefined,
      inPhases,
      byRegion: (flags.by ?? flags.regions) !== undefined,
    }),
    outputNames({
      existing: true,
      hasSubstations: true,
      inMoney: true,
      inPhases: true,
      map: true,
      gpkg: true,
      matpower: true,
      tables: true,
      report: true,
      byRegion: true,
    }),
    pathsIn(demandPath, flags),
  );
  const villages = flags.design ? await import("./village-command.ts") : null;
  const layoutFolder = await villages?.villageFolder(
    join(flags.out, "villages"),
    true,
    flags,
    pathsIn(demandPath, flags),
  );
  if (demand.bytes.length > LARGE_INPUT_BYTES) terminal.expectLongWork();

  const solve: PlanJob["solve"] = (onWarning) => {
    runStoppableProgramsOn(solveOnThread);
    supplyNodeThreads();
    const interrupt = new Interrupt(terminal);
    // A program on its own thread reports nothing, but the clock should be seen to run.
    let latest: Progress | undefined;
    const ticker = setInterval(() => latest && terminal.progress(latest), 500);
    return planInDetail(demand, {
      ...settings,
      ...others,
      scenario,
      threads: flags.threads,
      sensitivity: flags.sensitivity,
      by: flags.by,
      regions,
      signal: interrupt.signal,
      onProgress(progress) {
        if (progress.objective !== undefined) interrupt.listen();
        latest = progress;
        terminal.progress(progress);
      },
      onWarning,
    }).finally(() => {
      clearInterval(ticker);
      interrupt.release();
    });
  };

  const write: PlanJob["write"] = async (result) => {
    const { summary } = result;
    const hasFeeders = summary.lines > 0 || Boolean(summary.existingGrid?.fedKm);
    const remarks = [...folder.remarks, ...(flags.matpower && !hasFeeders ? [NO_FEEDERS] : [])];
    for (const remark of remarks) terminal.warn(remark);
    summary.warnings.push(...[...(invocation.remarks ?? []), ...remarks].map(inEnglish));
    const outputs = result.files();
    if (flags.tables) outputs.unshift(...(await result.tables(flags.language)));
    const report = flags.report ? await result.report(flags.language) : null;
    if (report !== null) outputs.unshift(textFile(REPORT, () => report));
    if (flags.matpower && hasFeeders) outputs.unshift(textFile(MATPOWER, result.matpower));
    const isExample = demandPath === DEMO.towers && flags.existing === DEMO.grid;
    if (flags.map) outputs.unshift(mapFile("map.html", () => ({ ...pageDataOf(result), isExample })));
    const started = performance.now();
    if (flags.gpkg) {
      terminal.progress({ stage: inEnglish(message("stage.making", { file: GEOPACKAGE })) });
      const bytes = await result.geoPackage();
      outputs.unshift({ name: GEOPACKAGE, chunks: () => [bytes] });
    }
    const names = outputs.map(({ name }) => name);
    for (const remark of await onDisk(message("disk.writeTo", { path: flags.out }), async () =>
      keepEditedTables(flags.out, names),
    ))
      terminal.warn(remark);
    const checksums = {};
    await folder.write(
      outputs.map((output) => withChecksum(output, checksums)),
      (name) => {
        if (Object.keys(checksums).length > 0) summary.checksums = checksums;
        terminal.status("Writing", ` ${name}`);
        summary.timings.writeMs = Math.round(performance.now() - started);
      },
    );
    // After the plan is safe, as a mistyped name must not lose it.
    if (flags.design && layoutFolder) {
      const layouts = await (await import("../pipeline/layouts.ts")).designPlaces(result, flags.design, {
        onProgress: (progress) => terminal.progress(progress),
        onWarning: (warning) => terminal.warn(warning),
      });
      await villages?.writeVillage(layouts, layoutFolder, flags, terminal);
    }
    terminal.clear();
  };
  return { files: { demand, ...others, regions }, solve, write };
}
