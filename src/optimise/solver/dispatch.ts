import { subgraphOf } from "../../graph/edges.ts";
import { fixedChargeCosts } from "../../model/flow-tracing.ts";
import { totalOf } from "../../model/verdict.ts";
import { solveAsNetwork } from "../../paper/basic/solver/solve.ts";
import type { FixedChargeProblem, FixedChargeSolution } from "../../paper/fixed-charge/problem.ts";
import { type Arcs, PLANT } from "../arcs.ts";
import type { Forest } from "./forest.ts";

/** What a solver decides: the arcs to build, and the places to leave off them. */
export interface Choices {
  built: Uint8Array;
  standAlone: Uint8Array;
}

export type Dispatch = Omit<FixedChargeSolution, "solver" | "lowerBound" | "proof" | "baselines">;

export function choicesIn({ arcs, feeder, served, joined }: Forest): Choices {
  const built = new Uint8Array(arcs.tail.length);
  for (let node = 0; node < arcs.root; node++) if (served[node] > 0) built[feeder[node]] = 1;
  return { built, standAlone: joined.map((hasJoined, node) => Number(!hasJoined && arcs.demand[node] > 0)) };
}

/** The best flows over what is built: the basic model on that network. It also gives the marginal prices. */
export function dispatched(problem: FixedChargeProblem, arcs: Arcs, { built, standAlone }: Choices): Dispatch {
  const { nodes, graph, lineCost } = problem;
  const isLine = new Uint8Array(graph.edgeCount);
  const capacity = new Float64Array(nodes.count);
  for (let arc = 0; arc < built.length; arc++) {
    if (!built[arc]) continue;
    if (arcs.edge[arc] === PLANT) capacity[arcs.head[arc]] = nodes.capacity[arcs.head[arc]];
    else isLine[arcs.edge[arc]] = 1;
  }
  const { edges, subgraph } = subgraphOf(graph, (edge) => isLine[edge] === 1);
  const demand = nodes.demand.map((amount, node) => (standAlone[node] ? 0 : amount));
  // A node with nothing built is given its plant, unused, so that it has a price.
  for (let node = 0; node < nodes.count; node++)
    if (demand[node] === 0 && subgraph.firstArc[node] === subgraph.firstArc[node + 1]) capacity[node] = Infinity;
  const best = solveAsNetwork({ nodes: { ...nodes, demand, capacity }, graph: subgraph, lineCost });
  const flow = new Float64Array(graph.edgeCount);
  for (const [line, edge] of edges.entries()) flow[edge] = best.flow[line];
  const production = best.production.map((output, node) => output + (standAlone[node] ? nodes.demand[node] : 0));
  const quantities = { production, standAlone, flow, lineCapacity: flow.map(Math.abs) };
  return {
    ...quantities,
    productionCapacity: production,
    price: best.price.map((price, node) => (standAlone[node] ? arcs.alone[node] / nodes.demand[node] : price)),
    objective: totalOf(fixedChargeCosts(problem, quantities)),
  };
}
