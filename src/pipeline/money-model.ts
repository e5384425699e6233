import type { MoneySolution } from "../design/design.ts";
import { refuseBrokenHolds } from "../design/holds.ts";
import { poseInMoney } from "../design/pose.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { solveInMoney } from "../design/solver/solve.ts";
import { restoredSolution, scenarioOfStored, storedSolution } from "../design/stored.ts";
import { verifyInMoney } from "../design/verify.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { controlFor, methodFor } from "../model/fixed-charge.ts";
import type { Model } from "../model/model.ts";
import type { SupplyFigures } from "../model/present-supply.ts";
import { type MoneyFigures, presentInMoney } from "../results/money/present.ts";

/** A scenario's prices, put as a fixed-charge problem in annual cost, and then held to the laws of a feeder. */
export const moneyModel: Model<MoneyProblem, MoneySolution, SupplyFigures & MoneyFigures> = {
  name: "fixed-charge",
  improvesStepByStep: true,
  isChosen: (_, scenario) => scenario !== null,
  idleSettings: () => [[true, ["seed"], message("idle.nothingRandom")]],
  pose: poseInMoney,
  chooseSolver(problem, settings, diagnostics) {
    const method = methodFor(problem, settings, diagnostics);
    return async (signal) => {
      const control = controlFor(method, settings, diagnostics, signal);
      const solution = await solveInMoney(problem, method, control);
      if (solution === null) throw new InputError(message("solver.outOfTime"), "out-of-time");
      if (problem.unforced) refuseBrokenHolds(problem, solution);
      return solution;
    };
  },
  store: storedSolution,
  restore: restoredSolution,
  scenarioOfStored,
  verify: verifyInMoney,
  present: presentInMoney,
};
