import { sum } from "../base/arrays.ts";
import { trueKmOf } from "../graph/graph.ts";
import { type FixedChargeProblem, type FixedChargeSolution, suppliesGrid } from "../paper/fixed-charge/problem.ts";
import { buildOrder, type Project } from "./build-order.ts";
import { annualCharges, type Charges, costOfLine, Spread } from "./flow-tracing.ts";
import type { VerifiedPlan } from "./model.ts";

export const SUPPLY_KINDS = ["grid", "mini-grid", "stand-alone"] as const;
export type SupplyKind = (typeof SUPPLY_KINDS)[number];

export interface SupplyTotals {
  nodes: number;
  demand: number;
  /** Null without a scenario, as is the investment. */
  people: number | null;
  /** New lines only. */
  lineKm: number;
  investment: number | null;
  annualCost: number;
  /** These come only with a scenario, and count what is new. */
  newConnections?: number;
  kWh?: number;
  peakKw?: number;
  costPerKWh?: number | null;
}

/** A plan's cost by node and by line: the same money, seen two ways. */
export interface SharedCosts {
  /** Each node's own cost, and its share of the plants and lines that serve it, in proportion to its use of them. */
  byNode: Float64Array;
  ofLine(edge: number): number;
}

/** Who is served how, and at what cost. */
export interface Supply {
  spread: Spread;
  /** "none" for a node with no demand and no line. */
  kind(node: number): SupplyKind | "none";
  /** The kind of network that a node's lines belong to, whatever serves the place itself. */
  networkKind(node: number): "grid" | "mini-grid";
  costs: SharedCosts;
  shareOut(charges: Charges): SharedCosts;
  /** For each built line, from 1. */
  buildOrder: Int32Array;
  /** The sum of a value over the demand nodes with this kind of supply. */
  total(kind: SupplyKind, values: Float64Array): number;
  totals: Record<SupplyKind, SupplyTotals>;
}

export function supplyOf(
  { problem, solution, networks }: VerifiedPlan<FixedChargeProblem, FixedChargeSolution>,
  annual: Charges = annualCharges(problem),
): Supply {
  const { nodes, graph, plantFixed, places } = problem;
  const { production, flow, standAlone, price } = solution;
  const { lines, component } = networks;
  const spread = new Spread(problem, solution);
  const hasLine = new Uint8Array(nodes.count);
  for (const edge of lines) hasLine[graph.from[edge]] = hasLine[graph.to[edge]] = 1;
  const onGrid = new Set(component.filter((network, node) => network > 0 && suppliesGrid(problem, node)));
  const networkKind: Supply["networkKind"] = (node) =>
    suppliesGrid(problem, node) || onGrid.has(component[node]) ? "grid" : "mini-grid";
  const kindOf: Supply["kind"] = (node) => {
    if (problem.leftOut?.[node]) return "none";
    if (standAlone[node]) return "stand-alone";
    if (networkKind(node) === "grid") return "grid";
    // Without a scenario there are no household systems, and a node that serves only itself stands alone.
    if (hasLine[node] || (places !== null && production[node] > 0)) return "mini-grid";
    return production[node] > 0 ? "stand-alone" : "none";
  };
  const kinds = Array.from(production, (_, node) => kindOf(node));

  const shareOut = (charges: Charges): SharedCosts => {
    const ofLine = (edge: number, view?: "borne"): number => costOfLine(charges, problem, solution, edge, view);
    const pooled = spread.passedOn(
      production.map((_, node) => spread.ofPlant(charges, node)),
      (edge) => ofLine(edge, "borne"),
    );
    const byNode = nodes.demand.map(
      (demand, node) =>
        spread.ofPlace(charges, node) +
        (demand === 0 || standAlone[node] ? 0 : (pooled[node] * demand) / spread.pool[node]),
    );
    return { byNode, ofLine };
  };
  const costs = shareOut(annual);

  const total: Supply["total"] = (wanted, values) =>
    sum(values.filter((_, node) => node < nodes.demandCount && kinds[node] === wanted));
  const totalsOf = (wanted: SupplyKind): SupplyTotals => ({
    nodes: total(wanted, new Float64Array(nodes.count).fill(1)),
    demand: total(wanted, nodes.demand),
    people: null,
    lineKm: lines.reduce((km, edge) => km + (networkKind(graph.from[edge]) === wanted ? trueKmOf(graph)[edge] : 0), 0),
    investment: null,
    annualCost: total(wanted, costs.byNode),
  });
  // A line's return is what the node at its end saves against serving itself.
  const projects = Array.from(
    lines.filter((edge) => flow[edge] !== 0),
    (edge): Project => {
      const ends: Project["ends"] =
        flow[edge] > 0 ? [graph.from[edge], graph.to[edge]] : [graph.to[edge], graph.from[edge]];
      const node = ends[1];
      const demand = standAlone[node] ? 0 : nodes.demand[node];
      const byPlant = plantFixed[node] + demand * nodes.cost[node] + (places?.miniGrid[node] ?? 0);
      const own = Math.min(byPlant, places?.alone[node] ?? Infinity) - spread.ofPlace(annual, node);
      const saving = demand === 0 ? 0 : ((own - demand * price[node]) * Math.abs(flow[edge])) / spread.pool[node];
      return { ends, saving, cost: costs.ofLine(edge) };
    },
  );
  // Tie lines come last.
  const ranks = buildOrder(nodes.count, projects);
  let [feeders, ties] = [0, projects.length];
  return {
    spread,
    kind: (node) => kinds[node],
    networkKind,
    costs,
    shareOut,
    total,
    buildOrder: lines.map((edge) => (flow[edge] === 0 ? ++ties : ranks[feeders++])),
    totals: { grid: totalsOf("grid"), "mini-grid": totalsOf("mini-grid"), "stand-alone": totalsOf("stand-alone") },
  };
}
