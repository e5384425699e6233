import type { Nodes } from "../graph/graph.ts";
import type { Problem } from "../model/problem.ts";

export interface PaperProblem extends Problem {
  /** V: per km and per unit of capacity. */
  lineCost: number;
}

/** The part of a problem that a minimum-cost flow needs. */
export interface FlowProblem extends Pick<PaperProblem, "graph" | "lineCost"> {
  nodes: Pick<Nodes, "count" | "demand" | "cost" | "capacity">;
}

export function costOfLines({ graph, lineCost }: FlowProblem, lineCapacity: Float64Array): number {
  let cost = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (lineCapacity[edge] > 0) cost += graph.lengthKm[edge] * (lineCost * lineCapacity[edge]);
  return cost;
}
