import { joined, sum } from "../../base/arrays.ts";
import type { Graph } from "../../graph/graph.ts";
import type { CapacityPlan } from "../../graph/outages.ts";
import type { ReliabilityProblem } from "./problem.ts";

/**
 * The reliability model with plants and lines in one list. Asset v is the plant at node v, and asset
 * nodeCount + e is the line on edge e. Each can be built, used, and lost.
 */
export interface Assets {
  graph: Graph;
  count: number;
  demand: Float64Array;
  totalDemand: number;
  capacityCost: Float64Array;
  /** For plants only. */
  runningCost: Float64Array;
  limit: Float64Array;
  /** r/n: the cost of a unit of demand lost in one outage. */
  penalty: number;
}

/** Demand and cost per unit are counted in the given units. */
export function assetsOf(
  { nodes, graph, lineCost, penalty, capitalShare }: ReliabilityProblem,
  demandUnit: number = 1,
  costUnit: number = 1,
): Assets {
  const demand = nodes.demand.map((amount) => amount / demandUnit);
  return {
    graph,
    count: nodes.count + graph.edgeCount,
    demand,
    totalDemand: sum(demand),
    capacityCost: joined(
      nodes.cost.map((cost) => (capitalShare * cost) / costUnit),
      graph.lengthKm.map((lengthKm) => (lineCost * lengthKm) / costUnit),
    ),
    runningCost: nodes.cost.map((cost) => ((1 - capitalShare) * cost) / costUnit),
    limit: joined(
      nodes.capacity.map((limit) => limit / demandUnit),
      new Float64Array(graph.edgeCount).fill(Infinity),
    ),
    penalty: penalty / costUnit,
  };
}

/** Eq. 3a. */
export function designCost(
  { count, capacityCost, runningCost, penalty }: Assets,
  { capacity, use }: CapacityPlan,
  totalShed: number,
): number {
  let cost = penalty * totalShed;
  for (let asset = 0; asset < count; asset++) cost += capacityCost[asset] * capacity[asset];
  for (let node = 0; node < runningCost.length; node++) cost += runningCost[node] * use[node];
  return cost;
}

/** Finds all that can bring power into a set of nodes: the plants inside, and the lines across its border. */
export function supplierFinder({ nodeCount, firstArc, arcNode, arcEdge }: Graph): (nodes: Int32Array) => Int32Array {
  const inside = new Uint8Array(nodeCount);
  const found = new Int32Array(nodeCount + arcEdge.length);
  return (nodes) => {
    for (const node of nodes) inside[node] = 1;
    let count = 0;
    for (const node of nodes) {
      found[count++] = node;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
        if (!inside[arcNode[arc]]) found[count++] = nodeCount + arcEdge[arc];
    }
    for (const node of nodes) inside[node] = 0;
    return found.slice(0, count);
  };
}
