import { subgraphOf } from "../../../graph/edges.ts";
import type { CapacityPlan } from "../../../graph/outages.ts";
import { loadLpSolver } from "../../../lp/load.ts";
import { RowBuilder, unitFor } from "../../../lp/program.ts";
import { addBalanceTerms } from "../../basic/solver/program.ts";
import type { Assets } from "../assets.ts";

/**
 * The model is indifferent to how the intact network routes power over its spare capacity, so solvers return
 * detours and circles. This keeps production, and takes the shortest routes: reserve lines then show no flow.
 *
 *     minimise  Σ length(e) × (f⁺(e) + f⁻(e))
 *     0 ≤ g(v) ≤ its present output,  0 ≤ f⁺(e), f⁻(e) ≤ f̄(e)
 *     g(v) + Σ f into v − Σ f out of v = demand(v)  at each node
 */
export async function withDirectFlows({ graph, demand }: Assets, design: CapacityPlan): Promise<CapacityPlan> {
  const { nodeCount } = graph;
  const { edges: lines, subgraph: built } = subgraphOf(graph, (edge) => design.capacity[nodeCount + edge] > 0);
  if (lines.length === 0) return design;
  const cost = new Float64Array(nodeCount + 2 * lines.length);
  const upper = new Float64Array(cost.length);
  const lengthUnit = unitFor(graph.lengthKm);
  upper.set(design.use.subarray(0, nodeCount));
  for (const [line, edge] of lines.entries()) {
    cost.fill(graph.lengthKm[edge] / lengthUnit, nodeCount + 2 * line, nodeCount + 2 * line + 2);
    upper.fill(design.capacity[nodeCount + edge], nodeCount + 2 * line, nodeCount + 2 * line + 2);
  }
  const rows = new RowBuilder();
  for (let node = 0; node < nodeCount; node++) {
    addBalanceTerms(rows, built, node, 0);
    rows.between(demand[node], demand[node]);
  }
  // The program is feasible with no room to spare, which HiGHS may not see. The flows as they are will then do.
  const result = await (await loadLpSolver("highs"))({ cost, upper, rows: rows.build() }).catch(() => null);
  if (result === null) return design;
  const use = design.use.slice();
  for (const [line, edge] of lines.entries())
    use[nodeCount + edge] = result.values[nodeCount + 2 * line] - result.values[nodeCount + 2 * line + 1];
  return { capacity: design.capacity, use };
}
