import type { VerifiedPlan } from "./model.ts";

const OUTAGES_LISTED = 10;

export interface Outage {
  kind: "producer" | "line";
  /** The node_id or the line_id. */
  id: number;
  /** The producer's name, or those of the line's two ends. */
  name: string;
  unserved: number;
}

export function worstOutages({
  problem: { nodes, graph },
  verdict: { losses },
  networks: { lines, nodeId },
}: VerifiedPlan): Outage[] {
  const worst: number[] = [];
  for (let asset = 0; asset < losses.length; asset++) {
    if (losses[asset] <= (losses[worst[OUTAGES_LISTED - 1]] ?? 0)) continue;
    worst.splice(worst.findLastIndex((other) => losses[other] >= losses[asset]) + 1, 0, asset);
    worst.splice(OUTAGES_LISTED);
  }
  const nameOf = (node: number): string => nodes.names?.[node] || `node ${nodeId[node]}`;
  return worst.map((asset) => {
    const edge = asset - nodes.count;
    if (edge < 0) return { kind: "producer", id: nodeId[asset], name: nameOf(asset), unserved: losses[asset] };
    return {
      kind: "line",
      id: lines.indexOf(edge) + 1,
      name: `${nameOf(graph.from[edge])} – ${nameOf(graph.to[edge])}`,
      unserved: losses[asset],
    };
  });
}
