import { gather, indicesWhere, sum } from "../base/arrays.ts";
import { trueKmOf } from "../graph/graph.ts";
import type { FlowTracing } from "../optimise/flow-tracing.ts";
import { buildOrder, type Project } from "./build-order.ts";
import type { LocatedCosts } from "./cost-shares.ts";
import { costsByPlace } from "./cost-shares.ts";
import type { VerifiedPlan } from "./model.ts";
import type { FixedChargeSolution, Problem } from "./problem.ts";
import { isLine, suppliesGrid } from "./problem.ts";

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
  newlyServed?: number;
  newConnections?: number;
  kWh?: number;
  peakKw?: number;
  costPerKWh?: number | null;
}

/** Who is served how, and at what cost. */
export interface Supply {
  /** "none" for a node with no demand and no line. */
  kind(node: number): SupplyKind | "none";
  /** The kind of network that a node's lines belong to, whatever serves the place itself. */
  networkKind(node: number): "grid" | "mini-grid";
  /** Each node's own cost, and its share of the plants and lines that serve it. */
  costByPlace: Float64Array;
  /** For each built line, from 1. */
  buildOrder: Int32Array;
  /** The sum of a value over the demand nodes with this kind of supply. */
  total(kind: SupplyKind, values: Float64Array): number;
  totals: Record<SupplyKind, SupplyTotals>;
}

/** How a model's places can serve themselves. */
interface OwnSupply {
  /** Without them, a node that serves only itself stands alone. */
  hasHomeSystems: boolean;
  /** What a connected place would cost on its own, beyond what it costs to connect. */
  costApart(node: number): number;
}

type Plan = VerifiedPlan<Problem, FixedChargeSolution>;

/** A line's return is what the node at its end saves against serving itself. Tie lines come last. */
function orderOfLines(
  { problem, solution, networks }: Plan,
  tracing: FlowTracing,
  costs: LocatedCosts,
  own: OwnSupply,
): Int32Array {
  const { nodes, graph } = problem;
  const { flow, standAlone, price } = solution;
  const inService = tracing.links.toSorted();
  const projects = Array.from(inService, (edge): Project => {
    const ends: Project["ends"] =
      flow[edge] > 0 ? [graph.from[edge], graph.to[edge]] : [graph.to[edge], graph.from[edge]];
    const node = ends[1];
    const demand = standAlone[node] ? 0 : nodes.demand[node];
    const saving =
      demand === 0
        ? 0
        : ((own.costApart(node) - demand * price[node]) * Math.abs(flow[edge])) / tracing.throughput[node];
    return { ends, saving, cost: costs.onEdge(edge) };
  });
  const inOrder = new Int32Array(inService.length);
  for (const [project, rank] of buildOrder(nodes.count, projects).entries()) inOrder[rank - 1] = inService[project];
  const rankOf = new Int32Array(graph.edgeCount);
  let rank = 0;
  for (const edge of inOrder) if (isLine(problem, edge)) rankOf[edge] = ++rank;
  return networks.lines.map((edge) => rankOf[edge] || ++rank);
}

export function supplyOf(plan: Plan, tracing: FlowTracing, costs: LocatedCosts, own: OwnSupply): Supply {
  const { problem, solution, networks } = plan;
  const { nodes, graph } = problem;
  const { production, standAlone } = solution;
  const { lines, component } = networks;
  const hasLine = new Uint8Array(nodes.count);
  for (const edge of lines) hasLine[graph.from[edge]] = hasLine[graph.to[edge]] = 1;
  const onGrid = new Set(component.filter((network, node) => network > 0 && suppliesGrid(problem, node)));
  const networkKind: Supply["networkKind"] = (node) =>
    suppliesGrid(problem, node) || onGrid.has(component[node]) ? "grid" : "mini-grid";
  const kindOf: Supply["kind"] = (node) => {
    if (problem.leftOut?.[node]) return "none";
    if (standAlone[node]) return "stand-alone";
    if (networkKind(node) === "grid") return "grid";
    if (hasLine[node] || (own.hasHomeSystems && production[node] > 0)) return "mini-grid";
    return production[node] > 0 ? "stand-alone" : "none";
  };
  const kinds = Array.from(production, (_, node) => kindOf(node));
  const costByPlace = costsByPlace(problem, standAlone, tracing, costs);
  const placesOf = SUPPLY_KINDS.map((kind) => indicesWhere(nodes.demandCount, (node) => kinds[node] === kind));
  const placesWith = (kind: SupplyKind): Int32Array => placesOf[SUPPLY_KINDS.indexOf(kind)];
  const total: Supply["total"] = (wanted, values) => sum(gather(values, placesWith(wanted)));
  const totalsOf = (wanted: SupplyKind): SupplyTotals => ({
    nodes: placesWith(wanted).length,
    demand: total(wanted, nodes.demand),
    people: null,
    lineKm: lines.reduce((km, edge) => km + (networkKind(graph.from[edge]) === wanted ? trueKmOf(graph)[edge] : 0), 0),
    investment: null,
    annualCost: total(wanted, costByPlace),
  });
  return {
    kind: (node) => kinds[node],
    networkKind,
    costByPlace,
    total,
    buildOrder: orderOfLines(plan, tracing, costs, own),
    totals: { grid: totalsOf("grid"), "mini-grid": totalsOf("mini-grid"), "stand-alone": totalsOf("stand-alone") },
  };
}
