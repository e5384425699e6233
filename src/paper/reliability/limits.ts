import { counted, figure } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import type { LpSolverName } from "../../lp/load.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { SolveSettings } from "../../model/model.ts";

/** In nodes plus edges, each of which adds a copy of the network: about 4 for each node with five neighbours. */
const FULL_PROGRAM = { glpk: { slow: 100, most: 170 }, highs: { slow: 170, most: 300 } };

const DECOMPOSITION = { slowNodes: 1500, mostNodes: 25_000, mostEdges: 250_000 };

export function chooseReliabilitySolver(
  { nodeCount, edgeCount }: Graph,
  { solver, timeLimit }: SolveSettings,
  diagnostics: Diagnostics,
): LpSolverName | "decomposition" {
  const size = `${counted(nodeCount, "node")} and ${counted(edgeCount, "candidate edge")}`;
  if (solver === "glpk" || solver === "highs") {
    const remedy = "Leave out --solver: the default, decomposition, finds the same optimum far sooner.";
    if (nodeCount + edgeCount > FULL_PROGRAM[solver].most) {
      throw new InputError(
        `--solver ${solver} puts every outage in one linear program, which for ${size} is too large (the limit is ${FULL_PROGRAM[solver].most} of the two together). ${remedy}`,
        "too-large",
      );
    }
    if (nodeCount + edgeCount > FULL_PROGRAM[solver].slow)
      diagnostics.warn(`The full linear program for ${size} may take minutes. ${remedy}`, "slow");
    return solver;
  }
  if (nodeCount > DECOMPOSITION.mostNodes || edgeCount > DECOMPOSITION.mostEdges) {
    throw new InputError(
      `--r is limited to ${figure(DECOMPOSITION.mostNodes)} nodes and ${figure(DECOMPOSITION.mostEdges)} candidate edges, and this has ${size}. Use a larger --cell or a sparser --graph, or leave out --r.`,
      "too-large",
    );
  }
  if (nodeCount > DECOMPOSITION.slowNodes && timeLimit === null) {
    diagnostics.warn(
      `Reliability on ${size} may take many minutes. --gap, --time-limit or Ctrl-C end it sooner, with the best plan so far.`,
      "slow",
    );
  }
  return "decomposition";
}
