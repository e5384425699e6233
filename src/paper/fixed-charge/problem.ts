import { indices } from "../../base/arrays.ts";
import { NODE } from "../../graph/graph.ts";
import type { LocatedCosts } from "../../model/cost-shares.ts";
import type { Solution } from "../../model/problem.ts";
import { suppliesGrid } from "../../model/problem.ts";
import type { NumberedArcs } from "../../optimise/arcs.ts";
import { arcsOf } from "../../optimise/arcs.ts";
import type { PaperProblem } from "../problem.ts";

export interface FixedChargeProblem extends PaperProblem {
  /** For each km of a line that is built. */
  lineFixed: number;
  /** For each node, if it produces. */
  plantFixed: Float64Array;
  arcs: NumberedArcs;
}

export function withFixedCosts(problem: PaperProblem, lineFixed: number, eachPlant: number): FixedChargeProblem {
  const { nodes, graph, lineCost } = problem;
  const isOffGrid = nodes.kind.map((_, node) => Number(!suppliesGrid(problem, node)));
  // Sources and taps exist already, and cost nothing to build.
  const plantFixed = nodes.demand.map((_, node) => (nodes.kind[node] === NODE.demand ? eachPlant : 0));
  const eachWay = {
    fixed: graph.lengthKm.map((km) => lineFixed * km),
    unit: graph.lengthKm.map((km) => lineCost * km),
  };
  const arcs = arcsOf({
    places: { demand: nodes.demand },
    supplies: { node: indices(nodes.count), isOffGrid, fixed: plantFixed, unit: nodes.cost, capacity: nodes.capacity },
    links: { from: graph.from, to: graph.to, forward: eachWay, backward: eachWay },
  });
  return { ...problem, lineFixed, plantFixed, arcs };
}

/** What a plan's plants and lines cost, from its quantities alone. */
export function costsIn(
  { nodes, graph, lineFixed, lineCost, plantFixed }: FixedChargeProblem,
  { production, flow, lineCapacity }: Solution,
): LocatedCosts {
  const onEdge = (edge: number): number =>
    lineCapacity[edge] > 0 ? graph.lengthKm[edge] * (lineFixed + lineCost * Math.abs(flow[edge])) : 0;
  return {
    atPlant: production.map((output, node) => (output > 0 ? output * nodes.cost[node] + plantFixed[node] : 0)),
    atPlace: new Float64Array(nodes.count),
    onEdge,
    borneOn: onEdge,
  };
}
