import type { CandidateGraph } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import type { Pricing } from "../model/model.ts";
import { resolveLineCost } from "./line-cost.ts";
import type { PaperProblem } from "./problem.ts";

/** The paper's costs, in no currency: each node's own, --grid-cost for the existing supply, and V for lines. */
export function withAbstractCosts(
  { nodes, graph }: CandidateGraph,
  { settings, given, inputs }: Pricing,
  diagnostics: Diagnostics,
): PaperProblem {
  if ((given.gridCost ?? null) === null && (settings.extend || inputs?.sources?.cost === null))
    diagnostics.warn(message("idle.freeGridPower"), "idle-setting");
  const cost = nodes.cost.slice().fill(settings.gridCost, nodes.demandCount);
  if (inputs?.sources?.cost) cost.set(inputs.sources.cost, nodes.demandCount);
  return { nodes: { ...nodes, cost }, graph, lineCost: resolveLineCost(given, settings, nodes).lineCost };
}
