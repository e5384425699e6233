import { cheapestSupply } from "../../../graph/cheapest-supply.ts";
import type { Graph } from "../../../graph/graph.ts";
import type { FlowProblem } from "../../problem.ts";
import type { Dispatch } from "./dispatch.ts";

/** Production and flows when each node's demand comes along its parent edges. */
function loadForest(
  { nodeCount, edgeCount, from, to }: Graph,
  parentEdge: Int32Array,
  demand: Float64Array,
): Pick<Dispatch, "production" | "flow"> {
  const production = demand.slice();
  const flow = new Float64Array(edgeCount);
  const waitingFor = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++)
    if (parentEdge[node] >= 0) waitingFor[from[parentEdge[node]] + to[parentEdge[node]] - node]++;
  for (let leaf = 0; leaf < nodeCount; leaf++) {
    // A node hands its load up once all below it have done so.
    for (let node = leaf; waitingFor[node] === 0 && parentEdge[node] >= 0; ) {
      const edge = parentEdge[node];
      const parent = from[edge] + to[edge] - node;
      flow[edge] = to[edge] === node ? production[node] : 0 - production[node];
      production[parent] += production[node];
      production[node] = 0;
      waitingFor[node] = -1;
      waitingFor[parent]--;
      node = parent;
    }
  }
  return { production, flow };
}

/** The optimum of the basic model if no capacity binds; null if one does. */
export function solveByShortestPaths({ nodes, graph, lineCost }: FlowProblem): Dispatch | null {
  const { count, demand, capacity } = nodes;
  const cost = capacity.includes(0) ? nodes.cost.map((own, node) => (capacity[node] > 0 ? own : Infinity)) : nodes.cost;
  const { price, parentEdge } = cheapestSupply(graph, lineCost, cost);
  const { production, flow } = loadForest(graph, parentEdge, demand);
  let objective = 0;
  for (let node = 0; node < count; node++) {
    if (parentEdge[node] < 0 && production[node] >= capacity[node]) return null;
    objective += price[node] * demand[node];
  }
  return { production, flow, price, objective };
}
