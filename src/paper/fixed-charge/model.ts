import { figure } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { tracingOf } from "../../model/cost-shares.ts";
import { baselinesOf, controlFor, methodFor, optimiseOn, quantitiesOf } from "../../model/fixed-charge.ts";
import type { Model } from "../../model/model.ts";
import { presentSupply, type SupplyFigures } from "../../model/present-supply.ts";
import type { FixedChargeSolution } from "../../model/problem.ts";
import { supplyOf } from "../../model/supply.ts";
import { isFixedCharge } from "../../settings/conflicts.ts";
import { merged, real } from "../../write/layer.ts";
import { withAbstractCosts } from "../abstract-costs.ts";
import { refuseIfInfeasible } from "../feasibility.ts";
import type { FixedChargeProblem } from "./problem.ts";
import { costsIn, withFixedCosts } from "./problem.ts";
import { verifyFixedCharge } from "./verify.ts";

/** The basic model, plus a cost for each km of line and each plant that is built. */
export const fixedChargeModel: Model<FixedChargeProblem, FixedChargeSolution, SupplyFigures> = {
  name: "fixed-charge",
  improvesStepByStep: true,
  isChosen: isFixedCharge,
  idleSettings: () => [],
  pose(candidates, pricing, diagnostics) {
    const { lineFixed, plantFixed } = pricing.settings;
    return withFixedCosts(withAbstractCosts(candidates, pricing, diagnostics), lineFixed ?? 0, plantFixed ?? 0);
  },
  chooseSolver(problem, settings, diagnostics) {
    refuseIfInfeasible(problem);
    const method = methodFor(problem, settings, diagnostics);
    return async (signal) => {
      const { graph, arcs } = problem;
      const optimum = await optimiseOn(graph, arcs, method, controlFor(method, settings, diagnostics, signal));
      if (optimum) {
        const { solver, objective, lowerBound, proof, dispatch, greedy, allGrid } = optimum;
        const baselines = baselinesOf(arcs, greedy.cost(), allGrid?.cost());
        return { ...quantitiesOf(problem, dispatch), solver, objective, lowerBound, proof, baselines };
      }
      throw new InputError(method.exact ? message("solver.outOfTime") : message("solver.dependentNodes"), "too-large");
    };
  },
  verify: verifyFixedCharge,
  present(plan) {
    const { problem, solution, networks } = plan;
    const { demand, cost } = problem.nodes;
    const costs = costsIn(problem, solution);
    const supply = supplyOf(plan, tracingOf(problem, solution), costs, {
      hasHomeSystems: false,
      costApart: (node) => problem.plantFixed[node] + demand[node] * cost[node],
    });
    return presentSupply(plan, supply, {
      noun: "node",
      nodeFields: [
        real("average_cost", message("field.costAUnitFixedCosts"), (node) => supply.costByPlace[node] / demand[node]),
      ],
      lineFields: [
        merged(
          "sum",
          real("cost", message("field.cost"), (line) => costs.onEdge(networks.lines[line])),
        ),
      ],
      totals: supply.totals,
      describe: ({ annualCost }) => `cost ${figure(annualCost)}`,
    });
  },
};
