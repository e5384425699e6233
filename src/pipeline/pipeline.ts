import type { InputFile } from "../base/files.ts";
import type { CandidateGraph } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { VerifiedPlan } from "../model/model.ts";
import { findNetworks } from "../model/networks.ts";
import type { Problem, Solution } from "../model/problem.ts";
import { offersHighVoltage } from "../network/build.ts";
import { resolveLineCost } from "../paper/line-cost.ts";
import { type InputFiles, type Inputs, LAND_ROLES } from "../read/data.ts";
import { noteOf } from "../read/notes.ts";
import type { Outcome } from "../results/outcome.ts";
import { withEdits } from "../routes/edited.ts";
import { landRulesOf } from "../routes/land-rules.ts";
import { hasRoutes } from "../routes/route-network.ts";
import type { Run } from "./run.ts";
import {
  comparerStage,
  demandStage,
  editsStage,
  existingStage,
  gazetteerStage,
  graphStage,
  inputsStage,
  landStage,
  namingStage,
  nodesStage,
  randomCostStage,
  routerStage,
  routeStage,
  sitesStage,
  sourcesStage,
  supplyStage,
  tappedStage,
} from "./stages.ts";
import { warnOfIdleSettings, warnOfOpenGap } from "./warnings.ts";

/** Passes on what a file's publisher or owner says of it. */
export function recordProvenance(file: InputFile | null | undefined, diagnostics: Diagnostics): void {
  if (file?.credit) diagnostics.credit(file.credit);
  if (file?.note) diagnostics.caveat(noteOf(file.note));
  for (const other of file?.others ?? []) recordProvenance(other, diagnostics);
}

export async function readInputs(run: Run, files: InputFiles): Promise<Inputs> {
  for (const file of Object.values(files)) recordProvenance(file, run.diagnostics);
  const sites = await run.stage(sitesStage, await run.stage(demandStage, files.demand, run.purpose));
  run.fitTo(sites, Boolean(files.candidates));
  const grid = files.existing ? await run.stage(existingStage, files.existing, sites.reading.crs) : null;
  const sources = files.sources ? await run.stage(sourcesStage, files.sources, sites.reading.crs) : null;
  const land = await run.stage(landStage, sites.reading.crs, ...LAND_ROLES.map((role) => files[role] ?? null));
  const edits = files.edits ? await run.stage(editsStage, files.edits, sites.reading.crs) : null;
  if (run.scenario === null && edits?.some(({ edit }) => edit === "hold"))
    throw new InputError(message("conflict.holdsNeedScenario"), "conflict");
  const names = files.names ? await run.stage(gazetteerStage, files.names, sites.reading.crs) : null;
  return run.stage(inputsStage, sites, grid, sources, land, edits, names);
}

export async function buildCandidateGraph(run: Run, inputs: Inputs): Promise<CandidateGraph> {
  warnOfIdleSettings(run, inputs);
  const placed = await run.stage(nodesStage, inputs.sites);
  const places = inputs.names ? await run.stage(namingStage, placed, inputs.sites, inputs.names) : placed;
  const pricesSubstations = run.scenario && run.scenario.electrical.substationCost > 0;
  const router = hasRoutes(inputs.land, run.settings) ? await run.stage(routerStage, places, inputs.land) : null;
  const tapped = await run.stage(tappedStage, inputs.grid, router);
  const straight = await run.stage(
    supplyStage,
    places,
    await run.stage(graphStage, places),
    inputs,
    tapped,
    pricesSubstations,
  );
  const routed = router ? await run.stage(routeStage, straight, router, inputs, tapped) : straight;
  const hasCorridors = run.scenario !== null && offersHighVoltage(run.scenario);
  const hasEdits = inputs.edits.length > 0;
  const { nodes, graph } = hasEdits ? withEdits(routed, inputs.edits, hasCorridors, run.diagnostics) : routed;
  const landRules = router || hasEdits ? landRulesOf(nodes, router, inputs, run.settings.offRoad) : undefined;
  return { nodes: await run.stage(randomCostStage, nodes), graph, landRules };
}

export function poseProblem(run: Run, network: CandidateGraph, inputs: Inputs | null): Problem {
  const { settings, given, scenario } = run;
  return run.model.pose(network, { settings, given, scenario, inputs }, run.diagnostics);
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

export async function solveProblem(run: Run, problem: Problem): Promise<VerifiedPlan> {
  const { model, settings, diagnostics, clock } = run;
  const solve = (): Promise<Solution> =>
    model.chooseSolver(problem, { ...settings, threads: run.threads }, diagnostics)(run.signal);
  const solution = restoredPlan(run, problem) ?? (await clock.time("solveMs", solve, message("stage.solving")));
  const verdict = await clock.time("solveMs", () => model.verify(problem, solution), message("stage.verifying"));
  warnOfOpenGap(verdict, run);
  return { problem, solution, verdict, networks: findNetworks(problem, solution) };
}

async function compareWithGrid(run: Run, { sites, grid }: Inputs, plan: VerifiedPlan): Promise<Outcome["existing"]> {
  if (!grid) return null;
  run.diagnostics.progress(message("stage.comparing"));
  const comparer = await run.stage(comparerStage, sites, await run.stage(nodesStage, sites), grid);
  return {
    grid,
    comparison: await run.clock.time("compareMs", () => comparer.compare(plan.problem, plan.networks.lines)),
  };
}

/** From files to a verified plan. The command line, the library, sweeps and the page all come through here. */
export async function runPipeline(run: Run, files: InputFiles): Promise<Outcome> {
  const inputs = await readInputs(run, files);
  const network = await buildCandidateGraph(run, inputs);
  const problem = poseProblem(run, network, inputs);
  const plan = await solveProblem(run, problem);
  const existing = await compareWithGrid(run, inputs, plan);
  const { model, scenario, diagnostics, clock } = run;
  const settings = { ...run.settings, ...resolveLineCost(run.given, run.settings, network.nodes) };
  return { ...plan, model, inputs, settings, scenario, existing, diagnostics, timings: clock.timings };
}
