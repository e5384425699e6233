// A plan's lines as electrical branches.

import { indicesWhere, sum } from "../base/arrays.ts";
import { HOURS_A_YEAR, peakKwOf } from "../demand/forecast.ts";
import type { Branch } from "../electric/branch.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../graph/taps.ts";
import type { Quantities } from "../model/flow-tracing.ts";
import type { Problem } from "../model/problem.ts";
import { suppliesGrid } from "../paper/fixed-charge/problem.ts";
import type { MoneyProblem } from "./problem.ts";

/** Which lines carry power, what each plant feeds in, and who draws none of it. */
export interface Layout {
  isLine(edge: number): boolean;
  made: Float64Array;
  standAlone: Uint8Array;
}

/** A branch, with the node and the edge of each section. */
export interface PlacedBranch extends Branch {
  source: number;
  nodes: number[];
  edges: number[];
}

export function layoutOf({ nodes }: Problem, { flow, production, standAlone }: Quantities): Layout {
  return {
    isLine: (edge) => flow[edge] !== 0,
    made: production.map((output, node) => output - standAlone[node] * nodes.demand[node]),
    standAlone,
  };
}

export function highKvAt({ nodes }: Problem, node: number): number {
  const kv = nodes.tapKv?.[node - nodes.demandCount - nodes.sourceCount] ?? 0;
  return kv >= HIGH_VOLTAGE_FROM_KV ? kv : 0;
}

/** A feeder has the voltage of the line that it leaves, where that is known and is medium voltage. */
function feederKvAt({ nodes, served, scenario }: MoneyProblem, node: number): number {
  const kv =
    (served[node] ? nodes.nearGrid?.kv[node] : nodes.tapKv?.[node - nodes.demandCount - nodes.sourceCount]) ??
    Number.NaN;
  return kv < HIGH_VOLTAGE_FROM_KV ? kv : scenario.electrical.voltageKv;
}

export function sourcePuAt(problem: MoneyProblem, node: number): number {
  return suppliesGrid(problem, node) ? problem.scenario.electrical.tapVoltagePu : 1;
}

/** All that is reached from a source through one of its lines. The lines must form no loop. */
export function branchFrom(
  problem: MoneyProblem,
  source: number,
  firstEdge: number,
  isLine: Layout["isLine"],
  loadMw: (node: number) => number,
): PlacedBranch {
  const { graph, wireKm } = problem;
  const [nodes, edges, up] = [[graph.from[firstEdge] + graph.to[firstEdge] - source], [firstEdge], [-1]];
  for (const [at, node] of nodes.entries()) {
    if (at > graph.nodeCount) throw new Error("The lines of a plan in money form a loop.");
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      if (graph.arcEdge[arc] === edges[at] || !isLine(graph.arcEdge[arc])) continue;
      nodes.push(graph.arcNode[arc]);
      edges.push(graph.arcEdge[arc]);
      up.push(at);
    }
  }
  const [km, mw] = [Float64Array.from(edges, (edge) => wireKm[edge]), Float64Array.from(nodes, loadMw)];
  return {
    source,
    nodes,
    edges,
    up,
    km,
    mw,
    kv: feederKvAt(problem, source),
    highKv: highKvAt(problem, source),
    sourcePu: sourcePuAt(problem, source),
  };
}

/** Where plants at their limits share a network, the grid or the largest holds the voltage, and the others lessen the load. */
export function branchesOf(problem: MoneyProblem, { isLine, made, standAlone }: Layout): PlacedBranch[] {
  const { graph, forecast, kWhPerUnit, scenario } = problem;
  const loadMw = (node: number): number =>
    ((standAlone[node] ? 0 : (forecast.peakKw[node] ?? 0)) - peakKwOf(made[node] * kWhPerUnit, scenario.loadFactor)) /
    1000;
  const rank = (node: number): number => Number(suppliesGrid(problem, node));
  const edgesAt = (node: number): Int32Array => graph.arcEdge.subarray(graph.firstArc[node], graph.firstArc[node + 1]);
  const sources = indicesWhere(graph.nodeCount, (node) => made[node] > 0 && edgesAt(node).some(isLine));
  const isReached = new Uint8Array(graph.nodeCount);
  const branches: PlacedBranch[] = [];
  for (const source of sources.sort((a, b) => rank(b) - rank(a) || made[b] - made[a] || a - b)) {
    for (const edge of isReached[source] ? [] : edgesAt(source).filter(isLine)) {
      const branch = branchFrom(problem, source, edge, isLine, loadMw);
      for (const node of branch.nodes) isReached[node] = 1;
      branches.push(branch);
    }
  }
  return branches;
}

/** What a kW lost at the peak costs a year at this source. Losses go with the square of the load (Buller and Woodrow). */
export function costOfLossKw({ scenario: { loadFactor }, energyCost }: MoneyProblem, source: number): number {
  return HOURS_A_YEAR * (0.3 * loadFactor + 0.7 * loadFactor ** 2) * energyCost[source];
}

/** The substations that a branch needs beyond the first, which is its tap's fixed cost. */
export function furtherSubstations({ scenario: { electrical } }: MoneyProblem, { highKv, mw }: Branch): number {
  return highKv > 0
    ? Math.max(0, Math.ceil((1000 * sum(mw)) / electrical.powerFactor / electrical.substationKva) - 1)
    : 0;
}
