import type { InputFile } from "../base/files.ts";
import { asOneFile } from "../base/files.ts";
import type { MoneySolution } from "../design/design.ts";
import type { MoneyProblem } from "../design/problem.ts";
import type { Listeners } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { InputFiles } from "../read/data.ts";
import type { Origin, Outcome } from "../results/outcome.ts";
import { type DetailedPlan, type Plan, toPlan } from "../results/result.ts";
import type { Summary } from "../results/summary.ts";
import type { VillageDesign } from "../results/village/design.ts";
import type { BuiltInName, ScenarioInput } from "../scenario/scenario.ts";
import type { SettingsInput } from "../settings/definitions.ts";
import type { PlaceChoice } from "./layouts.ts";
import { readInputs, recordProvenance, runInterim, runPipeline } from "./pipeline.ts";
import { Run, type RunOptions } from "./run.ts";
import { StageCache } from "./stage.ts";

export interface PlanOptions extends Omit<SettingsInput, "within">, Listeners {
  /** Polygons that no line may enter. */
  avoid?: InputFile | readonly InputFile[] | null;
  /** Polygons that no line may leave, or a country's name or code. */
  within?: InputFile | string | null;
  /** Lines along which it is cheaper to build. */
  roads?: InputFile | null;
  /** Rasters of heights in metres, and of multiples of the cost of a km. */
  terrain?: InputFile | null;
  costSurface?: InputFile | null;
  /** All the lines that may be built: drawn, or as a table of from, to and length_km. */
  candidates?: InputFile | null;
  /** Named points, such as GeoNames' places, from which nameless settlements take their names. */
  names?: InputFile | null;
  /** Changes by hand: points hold places to their `supply`, lines are forbidden, and polygons are avoided. */
  edits?: InputFile | null;
  /** Lines to compare the plan with, or with `extend`, to build from. */
  existing?: InputFile | null;
  /** Existing plants or substations. */
  sources?: InputFile | null;
  /** The substations that feed `existing`. The plan then keeps within that grid's headroom, or reinforces it. */
  substations?: InputFile | null;
  /** What that grid carries today, as points with `kw`. Without it, the places that have power are its load. */
  existingLoads?: InputFile | null;
  /** A year of weather for mini-grids that are sized by the hour. Of several files, each place takes the nearest. */
  weather?: InputFile | readonly InputFile[] | null;
  /** A year of hourly load, whose shape replaces gridspan's own. */
  load?: InputFile | null;
  /** Costs in money: "detailed", "typical", "default", a scenario file, or its content. */
  scenario?: BuiltInName | InputFile | ScenarioInput | null;
  /** For totals by region: a column of the demand, or polygons, which `by` then names. */
  by?: string | null;
  regions?: InputFile | null;
  /** Also plans with the four assumptions that matter most a quarter lower and higher, for the summary and the report. */
  sensitivity?: boolean;
  /** For a large plan with fixed costs. The default is one for each core, and the plan is the same with any number. */
  threads?: number | null;
  /** Stops a solver that improves step by step. The best plan so far is then verified and returned. */
  signal?: AbortSignal;
}

interface PlaceDesigner {
  /** Lays out places of a plan that was made from buildings: "all", "mini-grids", or names and node ids. */
  design(places: PlaceChoice): Promise<VillageDesign>;
}

/**
 * Plans the least-cost network for a file of demand points. Options are the command line's flags in camel case.
 *
 * @example
 * const bytes = await readFile("towers.geojson");
 * const { summary } = await plan({ name: "towers.geojson", bytes }, { w: 0.03 });
 * console.log(summary.components, summary.lineLengthKm);
 */
export async function plan(demand: InputFile, options: PlanOptions = {}): Promise<Plan & PlaceDesigner> {
  const detailed = await planInDetail(demand, options);
  const { outcome: _outcome, layers: _layers, ...offered } = detailed;
  const design = async (places: PlaceChoice): Promise<VillageDesign> => {
    const { summary, layer, files, sheet, geoPackage } = await (await import("./layouts.ts")).designPlaces(
      detailed,
      places,
    );
    return { summary, layer, files, sheet, geoPackage };
  };
  return { ...offered, design };
}

/** The run that the options ask for, and the files that its pipeline takes. */
async function begin(
  demand: InputFile,
  options: PlanOptions,
  reuse: Pick<RunOptions, "cache" | "known">,
): Promise<{ run: Run; files: InputFiles; origin: Origin }> {
  const {
    edits,
    names,
    threads,
    existing,
    sources,
    substations,
    existingLoads,
    weather,
    load,
    avoid,
    within,
    roads,
    terrain,
    costSurface,
    candidates,
    by = null,
    regions: regionsFile = null,
    scenario: costs,
    sensitivity,
    signal,
    onProgress,
    onWarning,
    ...rest
  } = options;
  const given = { ...rest, within: typeof within === "string" ? within : null };

  const land = {
    avoid: asOneFile(avoid),
    within: typeof within === "string" ? null : within,
    roads,
    terrain,
    costSurface,
    candidates,
  };
  const scenario = costs ? (await import("../scenario/read.ts")).openScenario(costs) : null;
  const run = new Run(given, { ...reuse, scenario, threads, signal, onProgress, onWarning });
  if (sensitivity && !scenario) throw new InputError(message("conflict.sensitivityNeedsScenario"), "conflict");
  if (scenario?.caveat) run.diagnostics.caveat(scenario.caveat);
  const files = {
    demand,
    existing,
    sources,
    substations,
    existingLoads,
    weather: asOneFile(weather),
    load,
    edits,
    names,
    ...land,
  };
  // Before the solve, so that a mistyped column costs no wait. The pipeline finds the files read.
  const regions =
    by === null && regionsFile === null
      ? null
      : await (await import("./regions.ts")).findRegions(
          run,
          demand,
          (await readInputs(run, files)).sites,
          by,
          regionsFile,
        );
  recordProvenance(regionsFile, run.diagnostics);
  return {
    run,
    files,
    origin: {
      demand,
      notes: Object.values(files).flatMap((file) => file?.note ?? []),
      stated: scenario?.given ?? null,
      usesBasePrices: Boolean(scenario?.caveat),
      regions,
    },
  };
}

/** Reads the files as a plan would, and throws what it would throw by then. */
export async function tryReading(demand: InputFile, options: PlanOptions, cache: StageCache): Promise<void> {
  const { run, files } = await begin(demand, options, { cache });
  await readInputs(run, files);
}

/** A plan to show while the search runs. `earlier` must be in money, for the same files and settings. */
export async function planForTheInterim(
  demand: InputFile,
  options: PlanOptions,
  cache: StageCache,
  earlier: Outcome,
): Promise<DetailedPlan | null> {
  const { run, files, origin } = await begin(demand, options, { cache });
  const outcome = await runInterim(run, files, {
    problem: earlier.problem as MoneyProblem,
    solution: earlier.solution as MoneySolution,
  });
  if (outcome && origin.stated) await (await import("./questions.ts")).askOpenQuestions(run, outcome, origin.stated);
  return outcome && toPlan(outcome, origin);
}

export async function planInDetail(
  demand: InputFile,
  options: PlanOptions,
  reuse: Pick<RunOptions, "cache" | "known"> = {},
): Promise<DetailedPlan> {
  const cache = reuse.cache ?? (options.sensitivity ? new StageCache() : undefined);
  const { run, files, origin } = await begin(demand, options, { ...reuse, cache });
  const { diagnostics, settings } = run;
  const outcome = await runPipeline(run, files);
  if (outcome.problem.nodes.randomCosts) diagnostics.caveat(message("assumed.randomCosts", { seed: settings.seed }));
  if (origin.stated) await (await import("./questions.ts")).askOpenQuestions(run, outcome, origin.stated);
  const result = toPlan(outcome, origin);
  if (!options.sensitivity) return result;
  let cases = 0;
  const planWith = async (scenario: ScenarioInput): Promise<Summary> => {
    const stage = message("stage.sensitivity", { number: ++cases });
    const varied = { ...options, scenario, onWarning: undefined, onProgress: () => diagnostics.progress(stage) };
    const other = await begin(demand, varied, { cache });
    return toPlan(await runPipeline(other.run, other.files), other.origin).summary;
  };
  result.summary.sensitivity = await (await import("./sensitivity.ts")).sensitivityOf(result, planWith, options.signal);
  return result;
}
