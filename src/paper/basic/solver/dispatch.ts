import { extent, indicesWhere, sum } from "../../../base/arrays.ts";
import { MinHeap } from "../../../base/heap.ts";
import type { Solution } from "../../../model/problem.ts";
import type { FlowProblem } from "../../problem.ts";

/** An optimum of the basic model, with its duals, as a solver returns it. */
export type Dispatch = Pick<Solution, "production" | "flow" | "price" | "objective">;

/** Rounding leaves flows of 1e-17 where there are none; they must not become lines. True if there were any. */
function removeRounding({ nodes }: FlowProblem, { production, flow }: Dispatch): boolean {
  const [smallest] = extent(nodes.demand.filter((demand) => demand > 0));
  const negligible = Math.min(1e-13 * sum(nodes.demand), 1e-3 * smallest);
  let found = false;
  const snap = (values: Float64Array, index: number, bound: number): void => {
    if (values[index] === bound || Math.abs(values[index] - bound) > negligible) return;
    values[index] = bound;
    found = true;
  };
  for (let edge = 0; edge < flow.length; edge++) snap(flow, edge, 0);
  for (let node = 0; node < production.length; node++) {
    snap(production, node, nodes.capacity[node]);
    snap(production, node, 0);
    production[node] = Math.max(0, production[node]);
  }
  return found;
}

/**
 * Duals are not unique where a node has no demand or a capacity is just reached. This picks the ones that mean
 * "the cost of one more unit here", so that every solver reports the same prices: a shortest-path search
 * from the spare capacity, on which the solver's own duals keep the steps from being negative.
 */
function settlePrices({ nodes, graph, lineCost }: FlowProblem, { production, flow, price }: Dispatch): void {
  const rise = new Float64Array(nodes.count).fill(Infinity);
  const done = new Uint8Array(nodes.count);
  const heap = new MinHeap();
  const propagate = (): void => {
    while (heap.size > 0) {
      const node = heap.pop();
      if (done[node]) continue;
      done[node] = 1;
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const next = graph.arcNode[arc];
        const edge = graph.arcEdge[arc];
        const againstFlow = (graph.from[edge] === node ? flow[edge] : -flow[edge]) < 0;
        const reached =
          rise[node] + price[node] + (againstFlow ? -lineCost : lineCost) * graph.lengthKm[edge] - price[next];
        if (done[next] || reached >= rise[next]) continue;
        rise[next] = reached;
        heap.push(reached, next);
      }
    }
  };
  for (let node = 0; node < nodes.count; node++) {
    if (production[node] >= nodes.capacity[node]) continue;
    rise[node] = nodes.cost[node] - price[node];
    heap.push(rise[node], node);
  }
  propagate();

  // Where every plant runs flat out, no further unit is for sale. Prices there start from the cost of the last one.
  const margin = (node: number): number => price[node] - nodes.cost[node];
  const stranded = indicesWhere(nodes.count, (node) => !done[node]);
  for (const node of stranded.sort(
    (a, b) => Number(production[b] > 0) - Number(production[a] > 0) || margin(a) - margin(b),
  )) {
    if (done[node]) continue;
    const component = [node];
    done[node] = 1;
    for (const member of component) {
      rise[member] = -margin(node);
      for (let arc = graph.firstArc[member]; arc < graph.firstArc[member + 1]; arc++) {
        if (!done[graph.arcNode[arc]]) component.push(graph.arcNode[arc]);
        done[graph.arcNode[arc]] = 1;
      }
    }
  }
  for (let node = 0; node < nodes.count; node++) price[node] += rise[node];
}

/** `pricesAreSettled` spares the search where the solver knows that its duals are already those. */
export function tidyDispatch(problem: FlowProblem, dispatch: Dispatch, pricesAreSettled: boolean = false): Dispatch {
  if (removeRounding(problem, dispatch) || !pricesAreSettled) settlePrices(problem, dispatch);
  return dispatch;
}
