// What the models with fixed costs share: the way from the optimiser's answer to a solution on nodes and edges.

import { sum } from "../base/arrays.ts";
import type { Graph } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import type { Arcs, NumberedArcs } from "../optimise/arcs.ts";
import { ownSupply } from "../optimise/arcs.ts";
import { flowsByLink } from "../optimise/flows.ts";
import { chooseMethod } from "../optimise/limits.ts";
import type { ArcDispatch } from "../optimise/solver/dispatch.ts";
import type { Method, Optimum } from "../optimise/solver/solve.ts";
import { optimise } from "../optimise/solver/solve.ts";
import { SolverControl } from "../optimise/solver-control.ts";
import type { SolveSettings } from "./model.ts";
import type { Baselines, FixedChargeSolution, Problem } from "./problem.ts";

export interface ArcsProblem extends Problem {
  /** Node v is the optimiser's node v, and edge e its link e. */
  arcs: NumberedArcs;
}

export function methodFor(problem: ArcsProblem, { solver }: SolveSettings, diagnostics: Diagnostics): Method {
  const { graph } = problem.candidates ?? problem;
  const size = {
    nodeCount: problem.nodes.demandCount,
    edgeCount: graph.edgeCount,
    arcCount: 2 * (graph.edgeCount + graph.nodeCount),
  };
  return chooseMethod(problem.arcs, size, solver, diagnostics);
}

export function controlFor(
  method: Method,
  settings: SolveSettings,
  diagnostics: Diagnostics,
  signal?: AbortSignal,
): SolverControl {
  const stage = message("stage.solvingBy", { isSearch: Boolean(method.search), solver: settings.solver });
  return new SolverControl({ ...settings, signal }, stage, diagnostics);
}

export function optimiseOn(
  graph: Graph,
  arcs: NumberedArcs,
  method: Method,
  control: SolverControl,
): Promise<Optimum | null> {
  return optimise(arcs, (arc) => graph.lengthKm[arcs.origin[arc]], method, control);
}

export function baselinesOf(arcs: Arcs, greedy: number, allGrid: number | undefined): Baselines {
  const allAlone = sum(arcs.alone.map((cost, node) => (cost < Infinity ? cost : ownSupply(arcs, node).cost)));
  const finite = (cost: number): number | null => (cost < Infinity ? cost : null);
  return { greedy: finite(greedy), allGrid: finite(allGrid ?? Infinity), allStandAlone: finite(allAlone) };
}

export function quantitiesOf(
  { nodes, graph, arcs }: ArcsProblem,
  dispatch: ArcDispatch,
): Pick<FixedChargeSolution, "production" | "productionCapacity" | "flow" | "lineCapacity" | "price" | "standAlone"> {
  const { price, standAlone } = dispatch;
  const { flow, injection } = flowsByLink(arcs, dispatch, graph.to);
  const production = injection.map((amount, node) => amount + (standAlone[node] ? nodes.demand[node] : 0));
  return { production, productionCapacity: production, flow, lineCapacity: flow.map(Math.abs), price, standAlone };
}
