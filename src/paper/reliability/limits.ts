import type { Graph } from "../../graph/graph.ts";
import type { LpSolverName } from "../../lp/load.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { SolveSettings } from "../../model/model.ts";

/** In nodes plus edges, each of which adds a copy of the network: about 4 for each node with five neighbours. */
const FULL_PROGRAM = { glpk: { slow: 100, most: 170 }, highs: { slow: 170, most: 300 } };

const DECOMPOSITION = { slowNodes: 1500, mostNodes: 50_000, mostEdges: 250_000 };

export function chooseReliabilitySolver(
  { nodeCount, edgeCount }: Graph,
  { solver, timeLimit }: SolveSettings,
  diagnostics: Diagnostics,
): LpSolverName | "decomposition" {
  const size = message("solver.size", { nodes: nodeCount, edges: edgeCount });
  if (solver === "glpk" || solver === "highs") {
    const remedy = message("solver.useDecomposition");
    if (nodeCount + edgeCount > FULL_PROGRAM[solver].most) {
      throw new InputError(
        message("solver.fullProgramTooLarge", { solver, size, most: FULL_PROGRAM[solver].most, remedy }),
        "too-large",
      );
    }
    if (nodeCount + edgeCount > FULL_PROGRAM[solver].slow)
      diagnostics.warn(message("solver.fullProgramIsSlow", { size, remedy }), "slow");
    return solver;
  }
  if (nodeCount > DECOMPOSITION.mostNodes || edgeCount > DECOMPOSITION.mostEdges) {
    throw new InputError(
      message("solver.reliabilityLimit", {
        mostNodes: DECOMPOSITION.mostNodes,
        mostEdges: DECOMPOSITION.mostEdges,
        size,
      }),
      "too-large",
    );
  }
  if (nodeCount > DECOMPOSITION.slowNodes && timeLimit === null) {
    diagnostics.warn(message("solver.reliabilityIsSlow", { size }), "slow");
  }
  return "decomposition";
}
