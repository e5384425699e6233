// The voltages, currents and losses of a plan at its peak.

import { indicesWhere } from "../base/arrays.ts";
import { feederOf, kvOf, loadingsOf, lossesKw } from "../electric/branch.ts";
import type { Feeder, PowerFlow } from "../electric/power-flow.ts";
import { branchesOf, layoutOf, type PlacedBranch, sourcePuAt } from "./feeders.ts";
import type { MoneyProblem, MoneySolution } from "./problem.ts";

export interface Electrical {
  /** For each node; NaN off the network, and 0 on a feeder whose voltage collapses. */
  voltagePu: Float64Array;
  /** For each edge; the last two are NaN after a collapse. */
  kv: Float64Array;
  loading: Float64Array;
  lossKw: Float64Array;
  branches: PlacedBranch[];
}

export function gradeOf({ grades }: MoneySolution, edge: number): number {
  return grades?.[edge] ?? 0;
}

/** `solveFlow` is one of the two power flows. */
export function electricalOf(
  problem: MoneyProblem,
  solution: MoneySolution,
  solveFlow: (feeder: Feeder, sourcePu: number) => PowerFlow | null,
): Electrical {
  const { graph, lineTypes, scenario, served } = problem;
  const layout = layoutOf(problem, solution);
  const branches = branchesOf(problem, layout);
  const voltagePu = layout.made.map((made, node) =>
    made > 0 || served[node] ? sourcePuAt(problem, node) : Number.NaN,
  );
  const [kv, loading, lossKw] = [0, 1, 2].map(() => new Float64Array(graph.edgeCount));
  for (const branch of branches) {
    const grades = branch.edges.map((edge) => gradeOf(solution, edge));
    const feeder = feederOf(branch, grades, lineTypes, scenario.electrical.powerFactor);
    const flow = solveFlow(feeder, branch.sourcePu);
    const [loadings, losses] = flow ? [loadingsOf(branch, grades, lineTypes, flow), lossesKw(feeder, flow)] : [];
    for (const [at, edge] of branch.edges.entries()) {
      voltagePu[branch.nodes[at]] = flow?.voltage[at] ?? 0;
      kv[edge] = kvOf(branch, grades[at]);
      loading[edge] = loadings?.[at] ?? Number.NaN;
      lossKw[edge] = losses?.[at] ?? Number.NaN;
    }
  }
  for (const { edge, kv: tieKv } of solution.ties ?? []) kv[edge] = tieKv;
  return { voltagePu, kv, loading, lossKw, branches };
}

/** The places and lines that are outside the limits. */
export function violationsOf(
  { nodes, graph, scenario }: MoneyProblem,
  { standAlone }: MoneySolution,
  { voltagePu, loading }: Electrical,
): { places: Int32Array; lines: Int32Array } {
  const leastPu = 1 - scenario.electrical.maxDrop - 1e-9;
  return {
    places: indicesWhere(
      nodes.demandCount,
      (node) => voltagePu[node] < leastPu && nodes.demand[node] > 0 && !standAlone[node],
    ),
    lines: indicesWhere(graph.edgeCount, (edge) => loading[edge] > 1 + 1e-9),
  };
}
