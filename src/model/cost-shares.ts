// Who bears what: each place pays its own costs, and its share of the plants and lines that serve it.

import { FlowTracing } from "../optimise/flow-tracing.ts";
import type { FixedChargeSolution, Problem } from "./problem.ts";
import { suppliesGrid } from "./problem.ts";

/** A plan's costs of one kind, by where they arise. */
export interface LocatedCosts {
  /** At each node: what its plant costs, for all who draw on it. */
  atPlant: Float64Array;
  /** At each node: what the place bears alone. */
  atPlace: Float64Array;
  onEdge(edge: number): number;
  /** What the users of an edge bear. It differs from the last where they pay for a tie line elsewhere. */
  borneOn(edge: number): number;
}

export function tracingOf(
  { nodes, graph }: Problem,
  { flow, production, standAlone }: FixedChargeSolution,
): FlowTracing {
  const injection = production.map((output, node) => (standAlone[node] ? output - nodes.demand[node] : output));
  return new FlowTracing({ from: graph.from, to: graph.to, flow }, injection);
}

/** The share of each node's power that comes from mini-grid plants. */
export function miniGridShares(problem: Problem, tracing: FlowTracing): Float64Array {
  return tracing.shareOf(tracing.injection.map((amount, node) => (suppliesGrid(problem, node) ? 0 : amount)));
}

/** Plants and lines are shared in proportion to their use. */
export function costsByPlace(
  { nodes }: Problem,
  standAlone: Uint8Array,
  tracing: FlowTracing,
  { atPlant, atPlace, borneOn }: Omit<LocatedCosts, "onEdge">,
): Float64Array {
  const gathered = tracing.passedOn(atPlant, borneOn);
  return nodes.demand.map(
    (demand, node) =>
      atPlace[node] + (demand === 0 || standAlone[node] ? 0 : (gathered[node] * demand) / tracing.throughput[node]),
  );
}
