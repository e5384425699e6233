import { sum } from "../../base/arrays.ts";
import { counted, figure } from "../../base/text.ts";
import { message } from "../../messages/message.ts";
import type { Model, Presentation, VerifiedPlan } from "../../model/model.ts";
import { worstOutages } from "../../model/worst-outages.ts";
import { SolverControl } from "../../optimise/solver-control.ts";
import { real } from "../../write/layer.ts";
import { withAbstractCosts } from "../abstract-costs.ts";
import { refuseIfInfeasible } from "../feasibility.ts";
import { chooseReliabilitySolver } from "./limits.ts";
import type { ReliabilityProblem, ReliabilitySolution } from "./problem.ts";
import { solveReliability } from "./solver/solve.ts";
import { verifyReliability } from "./verify.ts";

function present(plan: VerifiedPlan<ReliabilityProblem, ReliabilitySolution>): Presentation<object> {
  const { problem, solution, networks, verdict } = plan;
  const { penalty, nodes } = problem;
  const [worst] = worstOutages(plan);
  return {
    nodeFields: [real("capacity", message("field.productionCapacity"), (node) => solution.productionCapacity[node])],
    figures: {},
    moreCosts: [["outages", verdict.costs.unserved]],
    rows: [
      [
        "Reserve",
        `${counted(networks.loops, "loop")}, production capacity ${figure(sum(solution.productionCapacity))} for a demand of ${figure(sum(nodes.demand))}, at r = ${figure(penalty * nodes.demandCount)}`,
      ],
      [
        "",
        worst
          ? `worst outage: ${worst.kind} ${worst.id} (${worst.name}) leaves ${figure(worst.unserved)} unserved`
          : "no single outage leaves demand unserved",
      ],
    ],
  };
}

/** The paper's eq. 3: reserve against the loss of any one plant or line. */
export const reliabilityModel: Model<ReliabilityProblem, ReliabilitySolution> = {
  name: "reliability",
  improvesStepByStep: true,
  isChosen: ({ r }) => r !== null,
  idleSettings: ({ solver }) => [[solver === "glpk" || solver === "highs", ["gap"], message("idle.onFullProgram")]],
  pose: (network, pricing, diagnostics) => ({
    ...withAbstractCosts(network, pricing, diagnostics),
    penalty: (pricing.settings.r ?? 0) / network.nodes.demandCount,
    capitalShare: pricing.settings.capitalShare,
  }),
  chooseSolver(problem, settings, diagnostics) {
    refuseIfInfeasible(problem);
    const solver = chooseReliabilitySolver(problem.graph, settings, diagnostics);
    return (signal) =>
      solveReliability(
        problem,
        solver,
        new SolverControl({ ...settings, signal }, message("stage.solvingReliability", { solver }), diagnostics),
      );
  },
  verify: verifyReliability,
  present,
};
