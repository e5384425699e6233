import { extent, sum } from "../base/arrays.ts";
import { powerFlow } from "../electric/power-flow.ts";
import type { FixedChargeSolution } from "../model/problem.ts";
import { FlowTracing } from "../optimise/flow-tracing.ts";
import { projectsOf } from "../reinforce/projects.ts";
import type { Running } from "./assets.ts";
import { assetsOfDesign } from "./assets.ts";
import type { Decisions } from "./decisions.ts";
import { additionsOf } from "./existing.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { operationOf } from "./operation.ts";
import { plantsOf } from "./plants.ts";
import type { MoneyProblem } from "./problem.ts";
import type { AssetRegister } from "./register.ts";
import { totalsByItem } from "./register.ts";
import type { VoltageProof } from "./voltage-relaxation.ts";

/** What is to be built. Costs, phases, layers and the bill of quantities all read it. */
export interface Design extends Decisions, Running {
  assets: AssetRegister;
}

export interface EditPrice {
  /** How many edits the step made. The holds of a column are a step of none. */
  edits: number;
  annualCost: number;
  investment: number;
}

export interface MoneySolution extends FixedChargeSolution {
  design: Design;
  /** In place of `proof`, where the bound with voltage is the stronger. */
  voltageProof?: VoltageProof;
  /** Marks a stored plan that was made without the backbone's equipment and its limit on circuits. */
  predatesBackbone?: boolean;
  /** The gap of the search, before lines were sized. */
  searchGap?: number;
  /** What each step of the edits added, in their order. */
  editPrices?: EditPrice[];
}

export function designOf(problem: MoneyProblem, decisions: Decisions, feeders: NetworkFeeder[]): Design {
  const { from, to } = problem.network.branches;
  const tracing = new FlowTracing({ from, to, flow: decisions.flow }, decisions.injection);
  const operation = operationOf(problem, decisions, feeders, powerFlow);
  const { existing } = problem;
  const { reinforcement } = decisions;
  const projects =
    existing && reinforcement
      ? projectsOf(existing.grid, additionsOf(existing, problem, decisions, feeders), reinforcement)
      : [];
  const running = { feeders, tracing, operation, projects, plants: plantsOf(problem, decisions, feeders) };
  return { ...decisions, ...running, assets: assetsOfDesign(problem, decisions, running) };
}

export function investmentOf({ assets }: Design): number {
  return sum(totalsByItem(assets).map(({ investment }) => investment));
}

/** A design in the form that every model's solution has. */
export function quantitiesOfDesign(
  { nodes }: MoneyProblem,
  design: Design,
): Pick<MoneySolution, "design" | "production" | "productionCapacity" | "flow" | "lineCapacity" | "standAlone"> {
  const { flow, injection, standAlone, ties } = design;
  const production = injection.map((amount, bus) => amount + (standAlone[bus] ? nodes.demand[bus] : 0));
  const lineCapacity = flow.map(Math.abs);
  for (const { branch, covers } of ties) lineCapacity[branch] = extent(covers.map((each) => lineCapacity[each]))[1];
  return { design, production, productionCapacity: production, flow, lineCapacity, standAlone };
}
