import type { Graph } from "../../graph/graph.ts";
import type { LpSolverName } from "../../lp/load.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Settings } from "../../settings/definitions.ts";

const GLPK_AUTO = { nodes: 2000, edges: 20_000 };

/** Beyond these, the back end's WebAssembly memory runs out. */
const MOST_LP_EDGES = { glpk: 1_000_000, highs: 2_000_000 };

/** GLPK's time grows with nodes × edges: about 24 s at 10,000 nodes with five neighbours each. */
function glpkMinutes({ nodeCount, edgeCount }: Graph): number {
  return (0.4 * nodeCount * edgeCount) / (10_000 * 30_000);
}

export function chooseBasicSolver(
  graph: Graph,
  wanted: Settings["solver"],
  diagnostics: Diagnostics,
): LpSolverName | "network" {
  if (wanted === "auto")
    return graph.nodeCount <= GLPK_AUTO.nodes && graph.edgeCount <= GLPK_AUTO.edges ? "glpk" : "network";
  const size = message("solver.size", { nodes: graph.nodeCount, edges: graph.edgeCount });
  if (wanted !== "network" && graph.edgeCount > MOST_LP_EDGES[wanted]) {
    throw new InputError(message("solver.outOfMemory", { solver: wanted, size }), "too-large");
  }
  if (wanted === "glpk" && glpkMinutes(graph) >= 0.75) {
    diagnostics.warn(message("solver.glpkIsSlow", { minutes: Math.ceil(glpkMinutes(graph)), size }), "slow");
  }
  return wanted;
}
