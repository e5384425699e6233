// The existing grid by itself: its power flow, and its headroom.

import type { InputFile } from "../base/files.ts";
import { warnIfApart } from "../compare/compare.ts";
import { accessBefore } from "../demand/access.ts";
import { censusOf, forecastOf } from "../demand/forecast.ts";
import { existingGridOf, type ServedPlaces } from "../design/existing.ts";
import { besideGrid } from "../graph/taps.ts";

import type { Listeners } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { type Grid, type InputFiles, statesDemand } from "../read/data.ts";
import { type DetailedGridStudy, type GridStudy, toGridStudy } from "../results/grid/study.ts";
import { openScenario } from "../scenario/read.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { GRID_SETTINGS, SettingsInput } from "../settings/definitions.ts";
import { readExisting, readInputs, recordProvenance } from "./pipeline.ts";
import type { PlanOptions } from "./plan.ts";
import { Run } from "./run.ts";
import type { StageCache } from "./stage.ts";
import { joinStage, nodesStage } from "./stages.ts";

export interface GridOptions
  extends Pick<SettingsInput, (typeof GRID_SETTINGS)[number]>,
    Pick<PlanOptions, "existingLoads" | "scenario">,
    Listeners {
  substations: InputFile;
  /** In place of `existingLoads`: places, of which those that have power are the load. */
  places?: InputFile | null;
}

async function servedPlaces(run: Run, files: InputFiles, grid: Grid): Promise<ServedPlaces> {
  const inputs = await readInputs(run, files);
  const scenario = run.scenario as Prices;
  const placed = await run.stage(nodesStage, inputs.sites, true);
  const { nodes } = besideGrid(placed, grid, null);
  const present = censusOf(nodes, scenario, inputs.sites);
  const access = accessBefore(
    nodes,
    present,
    { inputs, scenario, settings: run.settings, given: run.given },
    run.diagnostics,
  );
  return {
    nodes,
    isOnGrid: access.isOnGrid,
    forecast: forecastOf(nodes, present, access, scenario, statesDemand(inputs.sites)),
  };
}

export async function studyGridInDetail(
  lines: InputFile,
  options: GridOptions,
  cache?: StageCache,
): Promise<DetailedGridStudy> {
  const {
    substations: substationsFile,
    existingLoads,
    places,
    scenario: costs,
    onProgress,
    onWarning,
    ...given
  } = options;
  if (!substationsFile) throw new InputError(message("conflict.gridNeedsSubstations"), "conflict");
  if (existingLoads && places) throw new InputError(message("conflict.loadsAndPlaces"), "conflict");
  const stated = openScenario(costs ?? "typical");
  const run = new Run({ ...given, extend: true }, { scenario: stated, cache, onProgress, onWarning });
  const files = { existing: lines, substations: substationsFile, existingLoads };
  for (const file of Object.values(files)) recordProvenance(file, run.diagnostics);
  const crs = places ? (await readInputs(run, { ...files, demand: places })).sites.reading.crs : null;
  const { grid, substations, loads } = await readExisting(run, files, crs);
  if (!grid || !substations || !run.scenario) throw new Error("The grid has not been read.");
  for (const other of [substations, loads]) if (other) warnIfApart(grid, other, run.diagnostics);
  const toTap = await run.stage(joinStage, grid, substations, run.scenario.electrical.voltageKv);
  const served = places ? await servedPlaces(run, { ...files, demand: places }, toTap.grid) : null;
  const { scenario, settings, diagnostics, clock } = run;
  const existing = await clock.time(
    "solveMs",
    () => existingGridOf(toTap.joined, loads, served, scenario),
    message("stage.powerFlow"),
  );
  return toGridStudy({ existing, loads, settings, diagnostics, timings: clock.timings, priceCaveat: stated.caveat });
}

/**
 * Runs the power flow of an existing medium-voltage grid, and finds its headroom. Options are the flags of `gridspan grid`.
 *
 * @example
 * const { summary } = await studyGrid(lines, { substations, existingLoads });
 * console.log(summary.existingGrid.minVoltagePu);
 */
export async function studyGrid(lines: InputFile, options: GridOptions): Promise<GridStudy> {
  const { layers: _layers, diagnostics: _diagnostics, ...offered } = await studyGridInDetail(lines, options);
  return offered;
}
