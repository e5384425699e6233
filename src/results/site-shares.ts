import type { PresentedOutcome } from "./outcome.ts";

/** Where points became one node, each takes a part of its amounts by its demand, so that the parts add up. */
export function siteShares({ inputs: { sites }, problem: { nodes } }: PresentedOutcome): {
  nodeOf: Int32Array;
  share: Float64Array;
} {
  const nodeOf = nodes.nodeOfSite;
  if (!nodeOf) throw new Error("These nodes were not made from the plan's points.");
  const [demand, count] = [0, 1].map(() => new Float64Array(nodes.demandCount));
  for (const [site, node] of nodeOf.entries()) {
    demand[node] += sites.demand[site];
    count[node]++;
  }
  return {
    nodeOf,
    share: sites.demand.map((own, site) =>
      demand[nodeOf[site]] > 0 ? own / demand[nodeOf[site]] : 1 / count[nodeOf[site]],
    ),
  };
}
