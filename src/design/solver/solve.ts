import { baselinesOf, optimiseOn } from "../../model/fixed-charge.ts";
import { flowsByLink } from "../../optimise/flows.ts";
import { gapOf } from "../../optimise/gap.ts";
import { dispatchOfForest } from "../../optimise/solver/dispatch.ts";
import type { Method } from "../../optimise/solver/solve.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { arcsWithFreeTies } from "../arcs.ts";
import { objectiveOf } from "../costs.ts";
import type { MoneySolution } from "../design.ts";
import { designOf, quantitiesOfDesign } from "../design.ts";
import { feedersOf } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";
import { chooseTypes, sized } from "./sized-forest.ts";
import { tiesFor } from "./tie-lines.ts";
import { holdingVoltage } from "./voltage.ts";

/** The fixed-charge plan and its bound; then line types and other routes where the voltage asks for them; then tie lines. */
export async function solveInMoney(
  problem: MoneyProblem,
  method: Method,
  control: SolverControl,
): Promise<MoneySolution | null> {
  const { arcs, network, scenario } = problem;
  const withFreeTies = arcsWithFreeTies(problem);
  const tiesMayPay = withFreeTies !== arcs;
  const bounding = tiesMayPay ? await optimiseOn(network.branches, withFreeTies, method, control.withShare(0.4)) : null;
  const typesCost = scenario.electrical.limits === "enforce" || scenario.electrical.substationCost > 0;
  const optimum = await optimiseOn(network.branches, arcs, method, typesCost ? control.withShare(0.75) : control);
  if (optimum === null) return null;
  const { lowerBound, proof } = tiesMayPay ? (bounding ?? { lowerBound: 0, proof: null }) : optimum;

  let { dispatch } = optimum;
  let baselines = baselinesOf(arcs, optimum.greedy.cost(), optimum.allGrid?.cost());
  let sizedTypes: Int32Array | null = null;
  if (typesCost) {
    const greedy = sized(problem, optimum.greedy);
    const allGrid = optimum.allGrid && sized(problem, optimum.allGrid);
    baselines = baselinesOf(arcs, greedy.total, allGrid?.total);
    if (optimum.forest) {
      const best = await holdingVoltage(
        problem,
        optimum.forest,
        allGrid ? [greedy, allGrid] : [greedy],
        lowerBound,
        control,
      );
      dispatch = dispatchOfForest(best.forest);
      sizedTypes = best.types;
    }
  }

  const { flow, injection } = flowsByLink(arcs, dispatch, network.branches.to);
  const { standAlone, price } = dispatch;
  const feeders = feedersOf(problem, (branch) => flow[branch] !== 0, injection, standAlone);
  const types = sizedTypes ?? network.branches.type.slice();
  if (sizedTypes === null) for (const feeder of feeders) chooseTypes(problem, feeder, types);
  const radial = { flow, types, injection, standAlone };
  const design = designOf(problem, { ...radial, ties: tiesMayPay ? tiesFor(problem, radial, feeders) : [] }, feeders);
  return {
    ...quantitiesOfDesign(problem, design),
    solver: optimum.solver,
    price,
    objective: objectiveOf(problem, design),
    lowerBound,
    proof,
    baselines,
    searchGap: gapOf(optimum.objective, optimum.lowerBound),
  };
}
