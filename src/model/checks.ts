import { sum } from "../base/arrays.ts";
import type { Graph, Nodes } from "../graph/graph.ts";
import { fail } from "../optimise/verify.ts";
import type { Solution } from "./problem.ts";

/** `standAlone` marks the nodes whose own demand is met off the network, which no capacity limits. */
export function checkFlows(
  { nodes, graph }: { nodes: Pick<Nodes, "count" | "demand" | "capacity">; graph: Graph },
  { production, productionCapacity: built, flow, lineCapacity }: Solution,
  standAlone?: Uint8Array,
): void {
  const slack = 1e-9 * sum(nodes.demand);
  const surplus = production.slice();
  for (let node = 0; node < nodes.count; node++) surplus[node] -= nodes.demand[node];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!(Math.abs(flow[edge]) <= lineCapacity[edge] + slack))
      fail(`edge ${edge} carries ${flow[edge]}, over its capacity`);
    surplus[graph.from[edge]] -= flow[edge];
    surplus[graph.to[edge]] += flow[edge];
  }
  for (let node = 0; node < nodes.count; node++) {
    const alone = standAlone?.[node] ? nodes.demand[node] : 0;
    if (
      !(
        production[node] >= alone &&
        production[node] <= built[node] + slack &&
        built[node] <= nodes.capacity[node] + alone + slack
      )
    )
      fail(`node ${node + 1} produces ${production[node]}, outside its capacity`);
    if (!(Math.abs(surplus[node]) <= slack)) fail(`node ${node + 1} is out of balance by ${surplus[node]}`);
  }
}
