import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Settings } from "../settings/definitions.ts";
import type { Arcs } from "./arcs.ts";
import { ownSupply } from "./arcs.ts";
import type { Method } from "./solver/solve.ts";

/** In variables of the multi-commodity form: about 8n². Up to `quick`, it closes whatever gap local search leaves. */
const MILP = { quick: 15_000, glpk: { slow: 25_000, most: 60_000 }, highs: { slow: 60_000, most: 150_000 } };

const LOCAL_SEARCH = { mostNodes: 2_000_000, mostEdges: 14_000_000 };

/** `size` counts the nodes that were given, the candidate edges, and the arcs of those without a second voltage. */
export function chooseMethod(
  arcs: Arcs,
  { nodeCount, edgeCount, arcCount }: { nodeCount: number; edgeCount: number; arcCount: number },
  solver: Settings["solver"],
  diagnostics: Diagnostics,
): Method {
  const variables = nodeCount * arcCount;
  const size = message("word.nodes", { count: nodeCount });
  if (solver === "glpk" || solver === "highs") {
    const remedy = message("solver.useLocalSearch");
    if (variables > MILP[solver].most)
      throw new InputError(
        message("solver.exactOutOfReach", { solver, size, most: Math.floor(Math.sqrt(MILP[solver].most / 8)), remedy }),
        "too-large",
      );
    if (variables > MILP[solver].slow) diagnostics.warn(message("solver.exactIsSlow", { size, remedy }), "slow");
    return { search: false, exact: solver };
  }
  if (nodeCount > LOCAL_SEARCH.mostNodes || edgeCount > LOCAL_SEARCH.mostEdges) {
    throw new InputError(
      message("solver.fixedChargeLimit", { mostNodes: LOCAL_SEARCH.mostNodes, mostEdges: LOCAL_SEARCH.mostEdges }),
      "too-large",
    );
  }
  const isDependent = arcs.demand.some((_, node) => ownSupply(arcs, node).cost === Infinity);
  return {
    search: true,
    exact: solver === "auto" && variables <= (isDependent ? MILP.highs.slow : MILP.quick) ? "highs" : null,
  };
}
