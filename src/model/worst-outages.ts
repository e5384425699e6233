import { siteOf } from "../graph/graph.ts";
import type { VerifiedPlan } from "./model.ts";
import { lineAt, lineIdOf } from "./networks.ts";
import { isLine } from "./problem.ts";

const OUTAGES_LISTED = 10;

export interface Outage {
  kind: "producer" | "line";
  /** The node_id or the line_id. */
  id: number;
  /** The producer's name, or those of the line's two ends. */
  name: string;
  unserved: number;
}

export function worstOutages({ problem, solution, verdict, networks }: VerifiedPlan): Outage[] {
  const { nodes } = problem;
  const { lines, runs, nodeId } = networks;
  // A line of several edges is listed once.
  const losses = runs ? verdict.losses.slice() : verdict.losses;
  for (const run of runs ?? []) for (const place of run.slice(1)) losses[nodes.count + lines[place]] = 0;
  const isListed = (asset: number): boolean => asset < nodes.count || isLine(problem, asset - nodes.count);
  const worst: number[] = [];
  for (let asset = 0; asset < losses.length; asset++) {
    if (losses[asset] <= (losses[worst[OUTAGES_LISTED - 1]] ?? 0) || !isListed(asset)) continue;
    worst.splice(worst.findLastIndex((other) => losses[other] >= losses[asset]) + 1, 0, asset);
    worst.splice(OUTAGES_LISTED);
  }
  const nameOf = (node: number): string => nodes.names?.[node] || `node ${nodeId[node]}`;
  return worst.map((asset) => {
    const edge = asset - nodes.count;
    if (edge < 0) return { kind: "producer", id: nodeId[asset], name: nameOf(asset), unserved: losses[asset] };
    const id = lineIdOf(networks, edge);
    const { from, to } = lineAt(problem, solution, networks, id - 1);
    const ends = [siteOf(nodes, from), siteOf(nodes, to)].sort((a, b) => a - b);
    return {
      kind: "line",
      id,
      name: ends.map(nameOf).join(" – "),
      unserved: losses[asset],
    };
  });
}
