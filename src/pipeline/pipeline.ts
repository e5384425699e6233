import type { InputFile } from "../base/files.ts";
import type { MoneySolution } from "../design/design.ts";
import type { MoneyProblem } from "../design/problem.ts";
import type { Planned } from "../design/solver/adapt.ts";
import { interimPlan } from "../design/solver/adapt.ts";
import type { CandidateGraph } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { controlFor } from "../model/fixed-charge.ts";
import type { VerifiedPlan } from "../model/model.ts";
import { findNetworks } from "../model/networks.ts";
import type { Problem, Solution } from "../model/problem.ts";
import { offersHighVoltage } from "../network/build.ts";
import { resolveLineCost } from "../paper/line-cost.ts";
import type { Grid, Loads, Sites, Substations } from "../read/data.ts";
import { type InputFiles, type Inputs, LAND_ROLES } from "../read/data.ts";
import { noteOf } from "../read/notes.ts";
import type { Outcome } from "../results/outcome.ts";
import { withEdits } from "../routes/edited.ts";
import { landRulesOf } from "../routes/land-rules.ts";
import { hasRoutes } from "../routes/route-network.ts";
import { flagOf } from "../settings/definitions.ts";
import type { Planner } from "./edits.ts";
import { hasHeldColumn, knownSteps, planWithEdits } from "./edits.ts";
import type { Run } from "./run.ts";
import { screened } from "./screening.ts";
import {
  besideGridStage,
  comparerStage,
  demandStage,
  editsStage,
  existingStage,
  gazetteerStage,
  graphStage,
  inputsStage,
  joinStage,
  landStage,
  loadShapesStage,
  loadsStage,
  namingStage,
  nodesStage,
  randomCostStage,
  routerStage,
  routeStage,
  sitesStage,
  sourcesStage,
  spanningTreeStage,
  substationsStage,
  substationTapsStage,
  supplyStage,
  tappedStage,
  usesStage,
  weatherStage,
} from "./stages.ts";
import { warnOfIdleSettings, warnOfOpenGap } from "./warnings.ts";

/** Passes on what a file's publisher or owner says of it. */
export function recordProvenance(file: InputFile | null | undefined, diagnostics: Diagnostics): void {
  if (file?.credit) diagnostics.credit(file.credit);
  if (file?.note) diagnostics.caveat(noteOf(file.note));
  for (const other of file?.others ?? []) recordProvenance(other, diagnostics);
}

/** `crs` serves for a file in metres that states no system of its own. */
export async function readExisting(
  run: Run,
  files: Pick<InputFiles, "existing" | "substations" | "existingLoads">,
  crs: string | null,
): Promise<{ grid: Grid | null; substations: Substations | null; loads: Loads | null }> {
  const substations = files.substations
    ? await run.stage(substationsStage, files.substations, crs ?? "EPSG:4326")
    : null;
  const grid = files.existing ? await run.stage(existingStage, files.existing, crs, substations) : null;
  const loads = files.existingLoads
    ? await run.stage(loadsStage, files.existingLoads, crs ?? grid?.reading.crs ?? "EPSG:4326")
    : null;
  return { grid, substations, loads };
}

export async function readHourly(
  run: Run,
  files: Pick<InputFiles, "weather" | "load">,
): Promise<Pick<Inputs, "weather" | "load">> {
  const idle = (["weather", "load"] as const).find((role) => files[role] && !run.isHourly);
  if (idle) throw new InputError(message("conflict.needsHourly", { flag: flagOf(idle) }), "conflict");
  return {
    weather: files.weather ? await run.stage(weatherStage, files.weather) : null,
    load: files.load ? await run.stage(loadShapesStage, files.load) : null,
  };
}

/** With `areBuildings`, every row is one, whatever the file looks like. */
async function readPlaces(run: Run, file: InputFile, areBuildings: boolean): Promise<Sites> {
  const layout = run.scenario?.settlement.layout;
  const buildings = areBuildings ? "all" : layout ? "likely" : null;
  const sites = await run.stage(sitesStage, await run.stage(demandStage, file, run.purpose, run.isHourly, buildings));
  return layout ? run.stage(usesStage, sites, layout.schoolKWh, layout.clinicKWh, layout.businessKWh) : sites;
}

/** Substations that stand in for the lines are given as sources, and a country's name serves for its outline. */
function askForMissingFiles({ settings, diagnostics }: Run, files: InputFiles): void {
  const given: Record<string, unknown> = {
    ...files,
    substations: files.substations ?? files.sources,
    within: files.within ?? settings.within,
  };
  for (const role of files.demand?.missing ?? [])
    if (!given[role]) diagnostics.warn(message("project.lacksSource", { role, flag: flagOf(role) }), "missing-source");
}

export async function readInputs(run: Run, files: InputFiles, areBuildings: boolean = false): Promise<Inputs> {
  for (const file of Object.values(files)) recordProvenance(file, run.diagnostics);
  askForMissingFiles(run, files);
  const sites = await readPlaces(run, files.demand, areBuildings);
  run.fitTo(sites, Boolean(files.candidates));
  const { grid, substations, loads } = await readExisting(run, files, sites.reading.crs);
  const sources = files.sources ? await run.stage(sourcesStage, files.sources, sites.reading.crs) : null;
  const land = await run.stage(landStage, sites.reading.crs, ...LAND_ROLES.map((role) => files[role] ?? null));
  const edits = files.edits ? await run.stage(editsStage, files.edits, sites.reading.crs) : null;
  if (run.scenario === null && edits?.some(({ edit }) => edit === "hold"))
    throw new InputError(message("conflict.holdsNeedScenario"), "conflict");
  const names = files.names ? await run.stage(gazetteerStage, files.names, sites.reading.crs) : null;
  const { weather, load } = await readHourly(run, files);
  return run.stage(inputsStage, sites, grid, sources, land, edits, names, substations, loads, weather, load);
}

/** The limits of the existing grid are in MW and kV, which only a scenario knows. */
function refuseIdleSubstations({ scenario, settings }: Run, { grid, substations, existingLoads }: Inputs): void {
  if (existingLoads && !substations) throw new InputError(message("conflict.loadsNeedSubstations"), "conflict");
  if (substations && !(grid && settings.extend && scenario))
    throw new InputError(message("conflict.substationsNeedGrid"), "conflict");
}

export async function buildCandidateGraph(run: Run, inputs: Inputs): Promise<CandidateGraph> {
  refuseIdleSubstations(run, inputs);
  warnOfIdleSettings(run, inputs);
  const placed = await run.stage(nodesStage, inputs.sites, run.scenario !== null);
  if (inputs.grid) await run.stage(spanningTreeStage, placed, run.threads);
  const named = inputs.names ? await run.stage(namingStage, placed, inputs.sites, inputs.names) : placed;
  const pricesSubstations = run.scenario && run.scenario.electrical.substationCost > 0;
  const router = hasRoutes(inputs.land, run.settings) ? await run.stage(routerStage, named, inputs.land) : null;
  const defaultKv = run.scenario?.electrical.voltageKv ?? 0;
  const { grid, joined } =
    inputs.grid && inputs.substations
      ? await run.stage(joinStage, inputs.grid, inputs.substations, defaultKv)
      : { grid: inputs.grid, joined: undefined };
  const tapped = await run.stage(tappedStage, grid, router);
  const { nodes: measured, taps } =
    grid && run.scenario ? await run.stage(besideGridStage, named, grid, tapped) : { nodes: named, taps: null };
  const places = await screened(run, measured, inputs);
  const neighbours = await run.stage(graphStage, places.staysAlone ? places : named, run.threads);
  const { sources } = inputs;
  const supplied = await run.stage(supplyStage, places, neighbours, sources, grid, tapped, taps, pricesSubstations);
  const straight = joined
    ? await run.stage(substationTapsStage, supplied, joined, defaultKv, Boolean(pricesSubstations))
    : supplied;
  const routed = router ? await run.stage(routeStage, straight, router, inputs.land, inputs.sites, tapped) : straight;
  const hasCorridors = run.scenario !== null && offersHighVoltage(run.scenario);
  const hasEdits = inputs.edits.length > 0;
  const { nodes, graph } = hasEdits ? withEdits(routed, inputs.edits, hasCorridors, run.diagnostics) : routed;
  const landRules = router || hasEdits ? landRulesOf(nodes, router, inputs, run.settings.offRoad) : undefined;
  return { nodes: await run.stage(randomCostStage, nodes), graph, landRules, joined };
}

export function poseProblem(run: Run, network: CandidateGraph, inputs: Inputs | null): Problem {
  const { settings, given, scenario } = run;
  return run.model.pose(network, { settings, given, scenario, inputs, stored: run.known }, run.diagnostics);
}

/** Null if it is no plan for this problem, as when a later release reads the same files better. */
function restoredPlan({ model, known, diagnostics }: Run, problem: Problem): Solution | null {
  if (known === null) return null;
  try {
    const solution = model.restore?.(problem, known) ?? known;
    model.verify(problem, solution);
    return solution;
  } catch {
    diagnostics.warn(message("solver.solvedAfresh"), "doubtful-data");
    return null;
  }
}

export async function solveProblem(
  run: Run,
  problem: Problem,
  known: Solution | null = restoredPlan(run, problem),
): Promise<VerifiedPlan> {
  const { model, settings, diagnostics, clock } = run;
  const solve = (): Promise<Solution> =>
    model.chooseSolver(problem, { ...settings, threads: run.threads }, diagnostics)(run.signal);
  const solution = known ?? (await clock.time("solveMs", solve, message("stage.solving")));
  const verdict = await clock.time("solveMs", () => model.verify(problem, solution), message("stage.verifying"));
  warnOfOpenGap(verdict, run);
  return { problem, solution, verdict, networks: findNetworks(problem, solution) };
}

async function compareWithGrid(run: Run, { sites, grid }: Inputs, plan: VerifiedPlan): Promise<Outcome["existing"]> {
  if (!grid) return null;
  run.diagnostics.progress(message("stage.comparing"));
  const places = await run.stage(nodesStage, sites, run.scenario !== null);
  const { tree } = await run.stage(spanningTreeStage, places, run.threads);
  const comparer = await run.stage(comparerStage, sites, places, grid, tree);
  return {
    grid,
    comparison: await run.clock.time("compareMs", () => comparer.compare(plan.problem, plan.networks.lines)),
  };
}

const IN_MONEY: Planner = {
  network: buildCandidateGraph,
  pose: (run, network, inputs) => poseProblem(run, network, inputs) as MoneyProblem,
  solve: async (run, problem) => (await solveProblem(run, problem)).solution as MoneySolution,
};

async function planFor(run: Run, inputs: Inputs): Promise<{ network: CandidateGraph; plan: VerifiedPlan }> {
  const isEdited = run.scenario !== null && (inputs.edits.length > 0 || hasHeldColumn(inputs));
  if (!isEdited || run.known) {
    const network = await buildCandidateGraph(run, inputs);
    const problem = poseProblem(run, network, inputs);
    const restored = restoredPlan(run, problem);
    const plan = restored || !isEdited ? await solveProblem(run, problem, restored) : null;
    if (plan && run.scenario && !isEdited && !run.signal?.aborted)
      (await knownSteps(run, inputs)).splice(0, Infinity, {
        key: "",
        land: inputs.land,
        problem: problem as MoneyProblem,
        solution: plan.solution as MoneySolution,
      });
    if (plan) return { network, plan };
  }
  const { network, problem, solution } = await planWithEdits(run, inputs, IN_MONEY);
  return { network, plan: await solveProblem(run, problem, solution) };
}

async function outcomeOf(run: Run, inputs: Inputs, network: CandidateGraph, plan: VerifiedPlan): Promise<Outcome> {
  const existing = await compareWithGrid(run, inputs, plan);
  const { model, scenario, diagnostics, clock } = run;
  const settings = { ...run.settings, ...resolveLineCost(run.given, run.settings, network.nodes) };
  return { ...plan, model, inputs, settings, scenario, existing, diagnostics, timings: clock.timings };
}

/** From files to a verified plan. The command line, the library, sweeps and the page all come through here. */
export async function runPipeline(run: Run, files: InputFiles): Promise<Outcome> {
  const inputs = await readInputs(run, files);
  const { network, plan } = await planFor(run, inputs);
  return outcomeOf(run, inputs, network, plan);
}

/** The same with no search, from the plan in money for these files at other prices. Null if that gives no plan. */
export async function runInterim(run: Run, files: InputFiles, earlier: Planned): Promise<Outcome | null> {
  const inputs = await readInputs(run, files);
  const network = await buildCandidateGraph(run, inputs);
  const problem = poseProblem(run, network, inputs) as MoneyProblem;
  const control = controlFor({ search: true, exact: null }, run.settings, run.diagnostics, run.signal);
  const solution = await interimPlan(problem, earlier, control);
  return solution && outcomeOf(run, inputs, network, await solveProblem(run, problem, solution));
}
