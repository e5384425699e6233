// A plan in money with edits: the plan without them, changed by one edit at a time. So each edit stays local, and has a price.

import { type EditPrice, investmentOf, type MoneySolution } from "../design/design.ts";
import { refuseBrokenHolds } from "../design/holds.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { adaptedPlan, type Planned } from "../design/solver/adapt.ts";
import { restoredSolution, storedSolution } from "../design/stored.ts";
import type { CandidateGraph } from "../graph/graph.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { controlFor, methodFor } from "../model/fixed-charge.ts";
import { FORCED, type Inputs, type Land } from "../read/data.ts";
import { withAvoidedEdits } from "../routes/edited.ts";
import { SETTING_NAMES } from "../settings/definitions.ts";
import type { Run } from "./run.ts";
import { stage } from "./stage.ts";

/** Each step poses the whole problem again. Past these limits, the last edits are made and priced together. */
const MOST_STEPS = 12;
const MOST_POINTS_IN_ALL_STEPS = 400_000;

interface Step extends Planned {
  /** The edits so far. */
  key: string;
  land: Land;
}

/** The steps that have been made for these files, settings and prices. The first is the plan without edits. */
const stepsStage = stage("solveMs", SETTING_NAMES, (_, __, ..._inputs: unknown[]): Step[] => []);

export function knownSteps(run: Run, { edits: _, land: __, ...others }: Inputs): Promise<Step[]> {
  return run.stage(stepsStage, JSON.stringify(run.scenario), ...Object.values(others));
}

export function hasHeldColumn({ sites }: Inputs): boolean {
  return sites.attributes?.force?.some((kind) => kind !== FORCED.free) ?? false;
}

/** The parts of the pipeline that each step goes through. */
export interface Planner {
  network(run: Run, inputs: Inputs): Promise<CandidateGraph>;
  pose(run: Run, network: CandidateGraph, inputs: Inputs): MoneyProblem;
  solve(run: Run, problem: MoneyProblem): Promise<MoneySolution>;
}

/** How many of the edits are in force after each step. */
function editCounts(inputs: Inputs): number[] {
  const { length } = inputs.edits;
  const steps = Math.min(length, MOST_STEPS, Math.max(1, Math.floor(MOST_POINTS_IN_ALL_STEPS / inputs.sites.x.length)));
  const counts = Array.from({ length: steps }, (_, step) => (step === steps - 1 ? length : step + 1));
  return hasHeldColumn(inputs) ? [0, ...counts] : counts;
}

async function withoutEdits(run: Run, inputs: Inputs, planner: Planner): Promise<Step> {
  const own = { ...inputs, edits: [], land: inputs.landAsGiven };
  const { nodes, ...network } = await planner.network(run, own);
  const free = { ...nodes, attributes: { ...nodes.attributes, force: undefined } };
  const problem = planner.pose(run, { ...network, nodes: free }, own);
  return { key: "", land: own.land, problem, solution: await planner.solve(run, problem) };
}

async function adapted(
  run: Run,
  problem: MoneyProblem,
  earlier: Step,
  base: Step,
  edits: number,
): Promise<MoneySolution> {
  const settings = { ...run.settings, threads: run.threads };
  const method = methodFor(problem, settings, run.diagnostics);
  const control = controlFor(method, settings, run.diagnostics, run.signal);
  const solution = await run.clock.time(
    "solveMs",
    () => adaptedPlan(problem, earlier, method, control),
    message("stage.applyingEdits"),
  );
  if (solution === null) throw new InputError(message("solver.outOfTime"), "out-of-time");
  refuseBrokenHolds(problem, solution);
  const price: EditPrice = {
    edits,
    annualCost: solution.objective - earlier.solution.objective,
    investment: investmentOf(solution.design) - investmentOf(earlier.solution.design),
  };
  const { objective, lowerBound } = base.solution;
  return {
    ...solution,
    unforced: { objective, lowerBound },
    editPrices: [...(earlier.solution.editPrices ?? []), price],
  };
}

/** Only the last step has anything to tell the user. */
export async function planWithEdits(
  run: Run,
  inputs: Inputs,
  planner: Planner,
): Promise<Planned & { network: CandidateGraph }> {
  const known = await knownSteps(run, inputs);
  const steps = [known[0] ?? (await withoutEdits(run.quietly(), inputs, planner))];
  const counts = editCounts(inputs);
  let network: CandidateGraph | undefined;
  for (const [at, count] of counts.entries()) {
    const isLast = at === counts.length - 1;
    const edits = inputs.edits.slice(0, count);
    const key = JSON.stringify(edits);
    const earlier = steps[at];
    const same = known[at] === earlier && known[at + 1]?.key === key ? known[at + 1] : null;
    if (same && !isLast) {
      steps.push(same);
      continue;
    }
    const added = edits.slice(counts[at - 1] ?? 0);
    // The same land keeps its routes.
    const land =
      same?.land ??
      (added.some(({ edit }) => edit === "avoid")
        ? withAvoidedEdits(inputs.landAsGiven, edits, inputs.sites.reading)
        : earlier.land);
    const own = { ...inputs, edits, land };
    const ownRun = isLast ? run : run.quietly();
    network = await planner.network(ownRun, own);
    const problem = planner.pose(ownRun, network, own);
    const solution = same
      ? restoredSolution(problem, storedSolution(same.solution))
      : await adapted(ownRun, problem, earlier, steps[0], added.length);
    steps.push({ key, land, problem, solution });
  }
  // A plan that was cut short is not the one that the same edits would give again.
  if (!run.signal?.aborted) known.splice(0, Infinity, ...steps);
  return { ...steps[counts.length], network: network as CandidateGraph };
}
