import { gather, sum } from "../../base/arrays.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { baselinesOf, optimiseOn } from "../../model/fixed-charge.ts";
import type { Baselines } from "../../model/problem.ts";
import { ownSupply } from "../../optimise/arcs.ts";
import { flowsByLink } from "../../optimise/flows.ts";
import { gapOf } from "../../optimise/gap.ts";
import type { CostedPlan } from "../../optimise/solver/capacities/overlay.ts";
import { costed } from "../../optimise/solver/capacities/overlay.ts";
import type { ArcDispatch } from "../../optimise/solver/dispatch.ts";
import { dispatchOfForest } from "../../optimise/solver/dispatch.ts";
import type { Method, Optimum } from "../../optimise/solver/solve.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { arcsWithFreeTies, lineCostsPerKm, tiesMayPay } from "../arcs.ts";
import { objectiveOf } from "../costs.ts";
import type { BranchEquipment, Decisions } from "../decisions.ts";
import type { Design, MoneySolution } from "../design.ts";
import { designOf, quantitiesOfDesign } from "../design.ts";
import { equipFeeder, noEquipment } from "../equip.ts";
import type { NetworkFeeder } from "../feeders.ts";
import { feedersOf } from "../feeders.ts";
import { excessOverCurves } from "../plants.ts";
import type { MoneyProblem } from "../problem.ts";
import { hasVoltageBound } from "../voltage-relaxation.ts";
import type { ReinforcedForest } from "./reinforced.ts";
import { reinforced, withinHeadroom } from "./reinforced.ts";
import { withSharedSupplies } from "./shared-supplies.ts";
import type { SizedForest } from "./sized-forest.ts";
import { tiesFor } from "./tie-lines.ts";
import { allGridWithinLimits, holdingVoltage, withinReach } from "./voltage.ts";
import { voltageBound } from "./voltage-bound.ts";

/** Conductors and losses come on top of the program's optimum, so its last per cent is not worth a long search. */
const MOST_NODES = 10;

/** A plan without its tie lines. */
interface RadialPlan {
  decisions: Omit<Decisions, "ties">;
  feeders: NetworkFeeder[];
  price: Float64Array;
}

/** Without `equipment`, each feeder gets the cheapest that holds it; null if one has none. */
function radialPlanOf(problem: MoneyProblem, dispatch: ArcDispatch, equipment?: BranchEquipment): RadialPlan | null {
  const { flow, injection } = flowsByLink(problem.arcs, dispatch, problem.network.branches.to);
  const { standAlone, price } = dispatch;
  const feeders = feedersOf(problem, (branch) => flow[branch] !== 0, injection, standAlone);
  const decisions = { ...(equipment ?? noEquipment(problem)), flow, injection, standAlone };
  const holds = equipment || feeders.every((feeder) => equipFeeder(problem, feeder, decisions).cost < Infinity);
  return holds ? { decisions, feeders, price } : null;
}

/** The forest, with the `shared` networks that are cheaper. The existing grid's reinforcement is known for the forest alone. */
function planWith(problem: MoneyProblem, built: ReinforcedForest, shared: readonly CostedPlan[]): RadialPlan {
  const { forest, equipment, reinforcement } = built;
  const mixed = shared.length > 0 && !reinforcement ? withSharedSupplies(problem, built, shared) : null;
  const plan = (
    mixed ? radialPlanOf(problem, mixed) : radialPlanOf(problem, dispatchOfForest(forest), equipment)
  ) as RadialPlan;
  return { ...plan, decisions: { ...plan.decisions, reinforcement } };
}

function withTies(problem: MoneyProblem, { decisions, feeders }: RadialPlan): Design {
  return designOf(
    problem,
    { ...decisions, ties: tiesMayPay(problem) ? tiesFor(problem, decisions, feeders) : [] },
    feeders,
  );
}

export function designOfForest(
  problem: MoneyProblem,
  built: ReinforcedForest,
  shared: readonly CostedPlan[] = [],
): { design: Design; price: Float64Array } {
  const plan = planWith(problem, built, shared);
  return { design: withTies(problem, plan), price: plan.price };
}

/** Until the voltage holds, this is the only plan that can be built. */
function costWithoutLines({ arcs }: MoneyProblem): number {
  return sum(arcs.demand.map((_, bus) => ownSupply(arcs, bus).cost));
}

/** The plan and the simpler ones, where conductors, losses or transformers add to the cost of the arcs. */
async function withEquipment(
  problem: MoneyProblem,
  optimum: Optimum,
  lowerBound: number,
  control: SolverControl,
): Promise<{ plan: RadialPlan | null; baselines: Baselines }> {
  const limits = problem.scenario.electrical.limits === "enforce" ? problem.existing : undefined;
  const priced = (plan: SizedForest): ReinforcedForest => (limits ? reinforced(problem, limits, plan) : plan);
  const greedy = withinReach(problem, optimum.greedy, control);
  const allGrid = optimum.allGrid && (await allGridWithinLimits(problem, optimum.allGrid, control));
  const others = allGrid ? [greedy, allGrid] : [greedy];
  const simpler = others.map(priced);
  const baselines = baselinesOf(problem.arcs, simpler[0].total, simpler[1]?.total);
  const early = limits ? control.withShare(0.6, costWithoutLines(problem)) : control;
  const unlimited = await holdingVoltage(problem, optimum.forest, others, lowerBound, early);
  if (unlimited.total === Infinity) {
    // Some places can only be served by two supplies together.
    const shared = optimum.isShared && !limits ? radialPlanOf(problem, optimum.dispatch) : null;
    if (shared) return { plan: shared, baselines };
    throw new InputError(message("voltage.noPlan"), "conflict");
  }
  const found = limits ? [await withinHeadroom(problem, limits, unlimited, control), ...simpler] : [unlimited];
  const cheapest = found.reduce((best, plan) => (plan.total < best.total ? plan : best));
  const shared = optimum.isShared ? [costed(problem.arcs, optimum.dispatch)] : [];
  return { plan: planWith(problem, cheapest, shared), baselines };
}

/** The fixed-charge plan and its bound; then the routes and equipment that hold the voltage, and their bound; then tie lines. */
export async function solveInMoney(
  problem: MoneyProblem,
  chosen: Method,
  control: SolverControl,
): Promise<MoneySolution | null> {
  const method = problem.scenario.electrical.limits === "enforce" ? { ...chosen, mostNodes: MOST_NODES } : chosen;
  const { arcs, network, scenario } = problem;
  const withFreeTies = arcsWithFreeTies(problem);
  const hasTies = tiesMayPay(problem);
  const equipmentCosts = scenario.electrical.limits === "enforce" || scenario.electrical.substationCost > 0;
  const early = equipmentCosts ? control.withShare(0.5, costWithoutLines(problem)) : control;
  const bounding = hasTies ? await optimiseOn(network.branches, withFreeTies, method, early.withShare(0.4)) : null;
  const optimum = await optimiseOn(network.branches, arcs, method, early);
  if (optimum === null) return null;
  const { lowerBound, proof } = hasTies ? (bounding ?? { lowerBound: 0, proof: null }) : optimum;

  const { plan, baselines } = equipmentCosts
    ? await withEquipment(problem, optimum, lowerBound, control.withShare(0.75))
    : {
        plan: radialPlanOf(problem, optimum.dispatch),
        baselines: baselinesOf(arcs, optimum.greedy.cost(), optimum.allGrid?.cost()),
      };
  if (plan === null) return null;
  const { price } = plan;
  const design = withTies(problem, plan);
  const objective = objectiveOf(problem, design);
  const ofLines = lineCostsPerKm(problem).fixed * sum(gather(network.branches.lengthKm, design.tracing.links));
  const stronger = hasVoltageBound(problem)
    ? await voltageBound(problem, withFreeTies, { objective, ofLines, known: lowerBound }, control)
    : null;
  // The simpler plans were priced on the plants' cost curve too, and are taken to miss it by as much.
  const excess = excessOverCurves(problem, design);
  const raised = (cost: number | null): number | null => cost && cost + excess;
  return {
    ...quantitiesOfDesign(problem, design),
    solver: optimum.solver,
    price,
    objective,
    lowerBound: (stronger?.lowerBound ?? lowerBound) + Math.min(0, excess),
    proof: stronger ? null : proof,
    voltageProof: stronger?.proof,
    baselines: { ...baselines, greedy: raised(baselines.greedy), allStandAlone: raised(baselines.allStandAlone) },
    searchGap: gapOf(optimum.objective, optimum.lowerBound),
  };
}
