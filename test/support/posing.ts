import { buildCandidateGraph, poseProblem, readInputs, solveProblem } from "../../src/pipeline/pipeline.ts";
import { Run } from "../../src/pipeline/run.ts";
import { openScenario } from "../../src/scenario/read.ts";

/** A problem with its solution, and the verifier of its model. `changed` may alter the problem before it is solved. */
export async function solvedPlan(files, { scenario, ...settings }, changed = (problem) => problem) {
  const run = new Run(settings, { scenario: scenario && openScenario(scenario) });
  const inputs = await readInputs(run, files);
  const problem = changed(poseProblem(run, await buildCandidateGraph(run, inputs), inputs));
  const { solution, verdict } = await solveProblem(run, problem);
  return { problem, solution, verdict, verify: (other) => run.model.verify(problem, other) };
}

/** A copy of a list with some entries replaced. */
export const altered = (list, changes) => Object.assign(list.slice(), changes);
