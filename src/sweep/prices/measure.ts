import { gather, sum } from "../../base/arrays.ts";
import { trueKmOf } from "../../graph/graph.ts";
import type { Outcome } from "../../results/outcome.ts";
import { fieldNamed } from "../../write/layer.ts";

/** What is measured on each scenario, with the words for it. */
export const PRICE_MEASURES = {
  investment: "Investment",
  objective: "Cost a year",
  lowerBound: "Lower bound",
  gap: "Gap",
  peopleOnGrid: "People on the grid",
  peopleOnMiniGrids: "On mini-grids",
  peopleStandAlone: "Stand-alone",
  lineLengthKm: "New line (km)",
  meanComponentSize: "Mean network size (places)",
} as const;
export type PriceMeasure = keyof typeof PRICE_MEASURES;

/** A node's byte in a run's record is its place here. */
export const SUPPLY_CODES = ["none", "grid", "mini-grid", "stand-alone"] as const;

/** The run's figures, and a byte for each node's supply and then for each edge, 1 if it is built. */
export function measuredInMoney(outcome: Outcome): { values: Record<PriceMeasure, number>; counts: Uint8Array } {
  const { problem, networks, verdict } = outcome;
  const { figures, nodeFields } = outcome.model.present(outcome);
  const supply = fieldNamed(nodeFields, "supply");
  const { nodes, graph } = problem.candidates ?? problem;
  const counts = new Uint8Array(nodes.count + graph.edgeCount);
  for (let node = 0; node < problem.nodes.demandCount; node++) {
    counts[node] = SUPPLY_CODES.indexOf(supply(node) as (typeof SUPPLY_CODES)[number]);
  }
  for (const edge of networks.lines) counts[nodes.count + (problem.candidates?.edgeOf[edge] ?? edge)] = 1;
  const [peopleOnGrid, peopleOnMiniGrids, peopleStandAlone] = Object.values(figures.supply ?? {}).map(
    ({ people }) => people ?? 0,
  );
  return {
    counts,
    values: {
      investment: figures.investment?.total ?? 0,
      objective: verdict.objective,
      lowerBound: verdict.lowerBound,
      gap: verdict.gap,
      peopleOnGrid,
      peopleOnMiniGrids,
      peopleStandAlone,
      lineLengthKm: sum(gather(trueKmOf(problem.graph), networks.lines)),
      meanComponentSize: networks.members / networks.count || 0,
    },
  };
}
