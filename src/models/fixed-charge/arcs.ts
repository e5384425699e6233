import { cheapestSupply } from "../../graph/cheapest-supply.ts";
import type { Problem } from "../problem.ts";
import type { FixedChargeProblem } from "./problem.ts";

export const PLANT = -1;
export const STAND_ALONE = -2;

/**
 * Every way to supply a node, as an arc into it with a fixed and a per-unit cost: a line from a neighbour, or
 * from one root its own plant or a stand-alone system. Without capacities, an optimum is a tree from that root.
 */
export interface Arcs {
  /** Also the number of nodes. */
  root: number;
  demand: Float64Array;
  /** The limit of each node's plant. */
  limit: Float64Array;
  /** The arcs into node v are first[v] up to first[v + 1]; the first of them is its plant. */
  first: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  /** Infinite for a plant that may not be built. */
  fixed: Float64Array;
  unit: Float64Array;
  /** The candidate edge, or PLANT or STAND_ALONE. */
  edge: Int32Array;
  /** The same line, the other way. */
  twin: Int32Array;
}

export function arcsOf({ nodes, graph, lineCost, lineFixed, plantFixed, standAloneCost }: FixedChargeProblem): Arcs {
  const root = nodes.count;
  const mayStandAlone = (node: number): boolean => standAloneCost !== null && nodes.demand[node] > 0;
  const first = new Int32Array(root + 1);
  for (let node = 0; node < root; node++)
    first[node + 1] = first[node] + 1 + Number(mayStandAlone(node)) + graph.firstArc[node + 1] - graph.firstArc[node];
  const [tail, head, edge, twin] = [0, 1, 2, 3].map(() => new Int32Array(first[root]));
  const [fixed, unit] = [0, 1].map(() => new Float64Array(first[root]));
  const firstWay = new Int32Array(graph.edgeCount).fill(-1);
  let arc = 0;
  for (let node = 0; node < root; node++) {
    const add = (from: number, kind: number, fixedCost: number, unitCost: number): void => {
      tail[arc] = from;
      head[arc] = node;
      edge[arc] = kind;
      fixed[arc] = fixedCost;
      unit[arc++] = unitCost;
    };
    // Sources and taps exist already, and cost nothing to build.
    add(
      root,
      PLANT,
      nodes.capacity[node] === 0 ? Infinity : node < nodes.demandCount ? plantFixed : 0,
      nodes.cost[node],
    );
    if (mayStandAlone(node)) add(root, STAND_ALONE, 0, standAloneCost ?? 0);
    for (let out = graph.firstArc[node]; out < graph.firstArc[node + 1]; out++) {
      const line = graph.arcEdge[out];
      if (firstWay[line] < 0) firstWay[line] = arc;
      twin[arc] = firstWay[line];
      twin[firstWay[line]] = arc;
      add(graph.arcNode[out], line, lineFixed * graph.lengthKm[line], lineCost * graph.lengthKm[line]);
    }
  }
  return { root, demand: nodes.demand, limit: nodes.capacity, first, tail, head, fixed, unit, edge, twin };
}

/** The cheapest way for a node to serve itself alone, and its cost. */
export function ownSupply(
  { first, edge, fixed, unit, demand, limit }: Arcs,
  node: number,
): { arc: number; cost: number } {
  const plant = first[node];
  if (demand[node] === 0) return { arc: plant, cost: 0 };
  const byPlant = demand[node] <= limit[node] ? fixed[plant] + demand[node] * unit[plant] : Infinity;
  const alone =
    plant + 1 < first[node + 1] && edge[plant + 1] === STAND_ALONE
      ? fixed[plant + 1] + demand[node] * unit[plant + 1]
      : Infinity;
  return alone < Infinity && alone <= byPlant ? { arc: plant + 1, cost: alone } : { arc: plant, cost: byPlant };
}

/** The cheapest cost per unit at each node if nothing had a fixed cost. */
export function unitPrices({ graph, lineCost }: Problem, { first, fixed, unit, edge, demand }: Arcs): Float64Array {
  const own = demand.map((_, node) => {
    const [plant, next] = [first[node], first[node] + 1];
    return Math.min(
      fixed[plant] < Infinity ? unit[plant] : Infinity,
      edge[next] === STAND_ALONE ? unit[next] : Infinity,
    );
  });
  return cheapestSupply(graph, lineCost, own).price;
}
