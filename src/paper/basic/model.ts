import type { LpSolverName } from "../../lp/load.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import type { Model } from "../../model/model.ts";
import type { Solution } from "../../model/problem.ts";
import { withAbstractCosts } from "../abstract-costs.ts";
import { refuseIfInfeasible } from "../feasibility.ts";
import type { PaperProblem } from "../problem.ts";
import { chooseBasicSolver } from "./limits.ts";
import { solveBasic } from "./solver/solve.ts";
import { verifyBasic } from "./verify.ts";

/** An LP solver's tolerances can hide costs that are a billionth of others. The network solver has none. */
async function solveOnLp(problem: PaperProblem, solver: LpSolverName, diagnostics: Diagnostics): Promise<Solution> {
  try {
    const solution = await solveBasic(problem, solver);
    verifyBasic(problem, solution);
    return solution;
  } catch {
    diagnostics.warn(message("solver.fellBack", { solver }), "open-gap");
    return solveBasic(problem, "network");
  }
}

/** The paper's eq. 2: a minimum-cost flow. */
export const basicModel: Model<PaperProblem> = {
  name: "basic",
  improvesStepByStep: false,
  isChosen: () => true,
  idleSettings: () => [[true, ["gap", "timeLimit"], message("idle.onBasicModel")]],
  pose: withAbstractCosts,
  chooseSolver(problem, settings, diagnostics) {
    refuseIfInfeasible(problem);
    const solver = chooseBasicSolver(problem.graph, settings.solver, diagnostics);
    return () => (solver === "network" ? solveBasic(problem, solver) : solveOnLp(problem, solver, diagnostics));
  },
  verify: verifyBasic,
  present: () => ({ figures: {} }),
};
