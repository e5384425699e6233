import type { Graph } from "../../../graph/graph.ts";
import { type LpSolver, RowBuilder, unitFor } from "../../../lp/program.ts";
import type { FlowProblem } from "../../problem.ts";
import type { Dispatch } from "./dispatch.ts";

/**
 * Production plus inflow less outflow at a node (eq. 2e).
 * From `firstColumn` on come each node's production, then a forward and a backward flow for each edge.
 */
export function addBalanceTerms(rows: RowBuilder, graph: Graph, node: number, firstColumn: number): void {
  rows.term(firstColumn + node, 1);
  for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
    const forward = firstColumn + graph.nodeCount + 2 * graph.arcEdge[arc];
    const inward = graph.to[graph.arcEdge[arc]] === node ? 1 : -1;
    rows.term(forward, inward).term(forward + 1, -inward);
  }
}

/**
 * The basic model as a linear program. At the optimum f̄ = |f| (eq. 2c, 2d), so flows carry the line cost.
 *
 *     minimise  Σ cost(v) g(v) + Σ lineCost × length(e) × (f⁺(e) + f⁻(e))
 *     0 ≤ g(v) ≤ capacity(v)                       at each node
 *     g(v) + Σ f into v − Σ f out of v = demand(v)  at each node
 */
export async function solveAsLp(problem: FlowProblem, solveLp: LpSolver): Promise<Dispatch> {
  const { nodes, graph, lineCost } = problem;
  const edgeCost = graph.lengthKm.map((lengthKm) => lineCost * lengthKm);
  const demandUnit = unitFor(nodes.demand);
  const costUnit = unitFor(nodes.cost, edgeCost);
  const cost = new Float64Array(nodes.count + 2 * graph.edgeCount);
  const upper = new Float64Array(cost.length).fill(Infinity);
  for (let column = 0; column < cost.length; column++) {
    cost[column] = (column < nodes.count ? nodes.cost[column] : edgeCost[(column - nodes.count) >> 1]) / costUnit; // eq. 2a
  }
  upper.set(nodes.capacity.map((limit) => limit / demandUnit)); // eq. 2b
  const rows = new RowBuilder();
  for (let node = 0; node < nodes.count; node++) {
    addBalanceTerms(rows, graph, node, 0);
    rows.between(nodes.demand[node] / demandUnit, nodes.demand[node] / demandUnit);
  }

  const result = await solveLp({ cost, upper, rows: rows.build() });
  if (result === null) throw new Error("The LP solver stopped, though it had no time limit.");
  const { values, duals, objective } = result;
  return {
    production: nodes.demand.map((_, node) => values[node] * demandUnit),
    flow: graph.lengthKm.map(
      (_, edge) => (values[nodes.count + 2 * edge] - values[nodes.count + 2 * edge + 1]) * demandUnit,
    ),
    price: duals.map((dual) => dual * costUnit),
    objective: objective * costUnit * demandUnit,
  };
}
