import { sum } from "../../base/arrays.ts";
import type { VerifiedPlan } from "../model.ts";
import type { Problem } from "../problem.ts";
import { buildOrder } from "./build-order.ts";
import type { FixedChargeProblem, FixedChargeSolution } from "./problem.ts";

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
}

/** The rates at which a plan's parts are charged, be it each year or once. */
interface Charges extends Pick<FixedChargeProblem, "lineFixed" | "lineCost" | "plantFixed" | "standAloneCost"> {
  /** For each unit that a node produces. */
  unitCost: Float64Array;
}

/** A plan's cost by node and by line: the same money, seen two ways. */
interface SharedCosts {
  /** Each node's share of the plants and lines that serve it, in proportion to its use of them. */
  byNode: Float64Array;
  ofLine(edge: number): number;
}

/** Who is served how, and at what cost. */
export interface Supply {
  /** "none" for a node with no demand and no line. */
  kind(node: number): SupplyKind | "none";
  costs: SharedCosts;
  shareOut(charges: Charges): SharedCosts;
  /** For each built line, from 1. */
  buildOrder: Int32Array;
  /** The sum of a value over the demand nodes with this kind of supply. */
  total(kind: SupplyKind, values: Float64Array): number;
  totals: Record<SupplyKind, SupplyTotals>;
}

/** Nodes in an order in which power reaches them. */
function alongTheFlow(
  { graph }: Problem,
  flow: Float64Array,
  lines: Int32Array,
): { order: number[]; ends(edge: number): [up: number, down: number] } {
  const ends = (edge: number): [number, number] =>
    flow[edge] > 0 ? [graph.from[edge], graph.to[edge]] : [graph.to[edge], graph.from[edge]];
  const waitingFor = new Int32Array(graph.nodeCount);
  for (const edge of lines) waitingFor[ends(edge)[1]]++;
  const order = [...waitingFor.keys()].filter((node) => waitingFor[node] === 0);
  for (const node of order) {
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const edge = graph.arcEdge[arc];
      if (flow[edge] !== 0 && ends(edge)[0] === node && --waitingFor[graph.arcNode[arc]] === 0)
        order.push(graph.arcNode[arc]);
    }
  }
  return { order, ends };
}

export function supplyOf({
  problem,
  solution,
  networks,
}: VerifiedPlan<FixedChargeProblem, FixedChargeSolution>): Supply {
  const { nodes, graph, plantFixed, standAloneCost } = problem;
  const { production, flow, standAlone, price } = solution;
  const { lines, component } = networks;
  const { order, ends } = alongTheFlow(problem, flow, lines);
  const hasLine = new Uint8Array(nodes.count);
  for (const edge of lines) hasLine[graph.from[edge]] = hasLine[graph.to[edge]] = 1;
  const onGrid = new Set(component.subarray(nodes.demandCount));
  const kind: Supply["kind"] = (node) => {
    if (standAlone[node]) return "stand-alone";
    if (node >= nodes.demandCount || onGrid.has(component[node])) return "grid";
    // Without a scenario there are no household systems, and a node that serves only itself stands alone.
    return hasLine[node] || (standAloneCost !== null && production[node] > 0)
      ? "mini-grid"
      : production[node] > 0
        ? "stand-alone"
        : "none";
  };

  // Each node pools what flows in and what it makes, and passes the pool's cost on with the power.
  const made = production.map((output, node) => (standAlone[node] ? output - nodes.demand[node] : output));
  const eachLine = (visit: (edge: number, up: number, down: number) => void): void => {
    for (const node of order) {
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const edge = graph.arcEdge[arc];
        if (flow[edge] !== 0 && ends(edge)[0] === node) visit(edge, node, graph.arcNode[arc]);
      }
    }
  };
  const pool = made.slice();
  eachLine((edge, _, down) => {
    pool[down] += Math.abs(flow[edge]);
  });
  const shareOut = (charges: Charges): SharedCosts => {
    const ofLine = (edge: number): number =>
      graph.lengthKm[edge] * (charges.lineFixed + charges.lineCost * Math.abs(flow[edge]));
    const pooled = made.map(
      (output, node) =>
        output * charges.unitCost[node] + (node < nodes.demandCount && output > 0 ? charges.plantFixed : 0),
    );
    eachLine((edge, up, down) => {
      pooled[down] += (pooled[up] * Math.abs(flow[edge])) / pool[up] + ofLine(edge);
    });
    const byNode = nodes.demand.map((demand, node) =>
      demand === 0
        ? 0
        : standAlone[node]
          ? demand * (charges.standAloneCost ?? 0)
          : (pooled[node] * demand) / pool[node],
    );
    return { byNode, ofLine };
  };
  const costs = shareOut({ ...problem, unitCost: nodes.cost });

  const total: Supply["total"] = (wanted, values) =>
    sum(values.filter((_, node) => node < nodes.demandCount && kind(node) === wanted));
  const totalsOf = (wanted: SupplyKind): SupplyTotals => ({
    nodes: total(wanted, new Float64Array(nodes.count).fill(1)),
    demand: total(wanted, nodes.demand),
    people: null,
    lineKm: lines.reduce(
      (km, edge) =>
        km + ((onGrid.has(component[graph.from[edge]]) ? "grid" : "mini-grid") === wanted ? graph.lengthKm[edge] : 0),
      0,
    ),
    investment: null,
    annualCost: total(wanted, costs.byNode),
  });
  // A line's return is what the node at its end saves against serving itself.
  const saving = (edge: number): number => {
    const node = ends(edge)[1];
    const demand = nodes.demand[node];
    const own =
      demand === 0 ? 0 : Math.min(plantFixed + demand * nodes.cost[node], demand * (standAloneCost ?? Infinity));
    return ((own - demand * price[node]) * Math.abs(flow[edge])) / pool[node];
  };
  return {
    kind,
    costs,
    shareOut,
    total,
    buildOrder: buildOrder(
      nodes.count,
      Array.from(lines, (edge) => ({ ends: ends(edge), saving: saving(edge), cost: costs.ofLine(edge) })),
    ),
    totals: { grid: totalsOf("grid"), "mini-grid": totalsOf("mini-grid"), "stand-alone": totalsOf("stand-alone") },
  };
}
