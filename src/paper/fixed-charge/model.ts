import { figure } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Model } from "../../model/model.ts";
import { presentSupply, type SupplyFigures } from "../../model/present-supply.ts";
import { supplyOf } from "../../model/supply.ts";
import { chooseFixedChargeMethod } from "../../optimise/limits.ts";
import { solveFixedCharge } from "../../optimise/solver/solve.ts";
import { SolverControl } from "../../optimise/solver-control.ts";
import { isFixedCharge } from "../../settings/conflicts.ts";
import { merged, real } from "../../write/layer.ts";
import { withAbstractCosts } from "../abstract-costs.ts";
import { refuseIfInfeasible } from "../feasibility.ts";
import type { FixedChargeProblem, FixedChargeSolution } from "./problem.ts";
import { verifyFixedCharge } from "./verify.ts";

/** The basic model, plus a cost for each km of line and each plant that is built. */
export const fixedChargeModel: Model<FixedChargeProblem, FixedChargeSolution, SupplyFigures> = {
  name: "fixed-charge",
  improvesStepByStep: true,
  isChosen: isFixedCharge,
  idleSettings: () => [],
  pose: (network, pricing, diagnostics) => ({
    ...withAbstractCosts(network, pricing, diagnostics),
    lineFixed: pricing.settings.lineFixed ?? 0,
    // Sources and taps exist already, and cost nothing to build.
    plantFixed: new Float64Array(network.nodes.count).fill(
      pricing.settings.plantFixed ?? 0,
      0,
      network.nodes.demandCount,
    ),
    places: null,
  }),
  chooseSolver(problem, settings, diagnostics) {
    if (problem.places === null) refuseIfInfeasible(problem);
    const method = chooseFixedChargeMethod(problem, settings, diagnostics);
    const stage = `Solving (${method.search ? "local search" : settings.solver})`;
    return async (signal) => {
      const solution = await solveFixedCharge(
        problem,
        method,
        new SolverControl({ ...settings, signal }, stage, diagnostics),
      );
      if (solution) return solution;
      throw new InputError(
        method.exact
          ? "The time ran out before any plan was found. Raise --time-limit."
          : "With fixed costs, local search needs each node to be able to serve itself, and here some capacities are below their node's demand. --solver highs handles that up to about 130 nodes, and a scenario or the basic model at any size.",
        "too-large",
      );
    };
  },
  verify: verifyFixedCharge,
  present(plan) {
    const supply = supplyOf(plan);
    const { byNode, ofLine } = supply.costs;
    const { demand } = plan.problem.nodes;
    return presentSupply(plan, supply, {
      nodeFields: [real("average_cost", "Cost a unit, fixed costs included", (node) => byNode[node] / demand[node])],
      lineFields: [
        merged(
          "sum",
          real("cost", "Cost", (line) => ofLine(plan.networks.lines[line])),
        ),
      ],
      totals: supply.totals,
      describe: ({ annualCost }) => `cost ${figure(annualCost)}`,
    });
  },
};
