// Normally-open tie lines: when a line fails, what hangs beneath it is switched over to another feeder.

import { extent } from "../base/arrays.ts";
import { feederOf, loadingsOf } from "../electric/branch.ts";
import type { Feeder, PowerFlow } from "../electric/power-flow.ts";
import { HIGH_VOLTAGE } from "../network/standard-types.ts";
import { suppliesGrid } from "../paper/fixed-charge/problem.ts";
import { gradeOf } from "./electrical.ts";
import { branchFrom, furtherSubstations, highKvAt, type PlacedBranch } from "./feeders.ts";
import type { MoneyProblem, MoneySolution } from "./problem.ts";

/** The network as it runs: each node's feeding node and edge, and the edges that leave it. */
export class RunningNetwork {
  readonly parent: Int32Array;
  readonly edgeTo: Int32Array;
  readonly branchOf: (PlacedBranch | undefined)[] = [];
  private readonly problem: MoneyProblem;
  private readonly solution: MoneySolution;

  constructor(problem: MoneyProblem, solution: MoneySolution, branches: readonly PlacedBranch[]) {
    this.problem = problem;
    this.solution = solution;
    this.parent = new Int32Array(problem.nodes.count).fill(-1);
    this.edgeTo = this.parent.slice();
    for (const branch of branches) {
      for (const [at, node] of branch.nodes.entries()) {
        this.parent[node] = branch.nodes[branch.up[at]] ?? branch.source;
        this.edgeTo[node] = branch.edges[at];
        this.branchOf[node] = branch;
      }
    }
  }

  sourceOf(node: number): number {
    return this.branchOf[node]?.source ?? node;
  }

  /** The edges whose loss a tie can make up for, each with the end of the tie that it then feeds. */
  loopOf(tie: number): { edge: number; fed: number }[] {
    const ends = [this.problem.graph.from[tie], this.problem.graph.to[tie]];
    const paths = ends.map((end) => {
      const edges: number[] = [];
      for (let node = end; this.parent[node] >= 0; node = this.parent[node]) edges.push(this.edgeTo[node]);
      return edges;
    });
    while (paths[0].length > 0 && paths[0].at(-1) === paths[1].at(-1)) for (const path of paths) path.pop();
    return paths.flatMap((edges, side) => edges.map((edge) => ({ edge, fed: ends[side] })));
  }

  /** Whether all keeps within the limits with this edge open and the tie closed, fed from its other end. */
  holds(
    tie: number,
    failed: number,
    fed: number,
    solveFlow: (feeder: Feeder, sourcePu: number) => PowerFlow | null,
  ): boolean {
    const { problem, solution } = this;
    const { graph, lineTypes, scenario } = problem;
    const feeding = graph.from[tie] + graph.to[tie] - fed;
    const source = this.sourceOf(feeding);
    const firstEdge = this.branchOf[feeding]?.edges[0] ?? tie;
    const isLine = (edge: number): boolean => edge === tie || (edge !== failed && solution.flow[edge] !== 0);
    const branch = branchFrom(problem, source, firstEdge, isLine, (node) =>
      solution.standAlone[node] ? 0 : (problem.forecast.peakKw[node] ?? 0) / 1000,
    );
    const grades = branch.edges.map((edge) => gradeOf(solution, edge));
    if (
      branch.kv !== this.branchOf[fed]?.kv ||
      gradeOf(solution, failed) === HIGH_VOLTAGE ||
      grades.slice(1).includes(HIGH_VOLTAGE)
    )
      return false;
    const before = this.branchOf[feeding];
    if (before && furtherSubstations(problem, branch) > furtherSubstations(problem, before)) return false;
    const flow = solveFlow(feederOf(branch, grades, lineTypes, scenario.electrical.powerFactor), branch.sourcePu);
    return (
      flow !== null &&
      extent(flow.voltage)[0] >= 1 - scenario.electrical.maxDrop - 1e-9 &&
      extent(loadingsOf(branch, grades, lineTypes, flow))[1] <= 1 + 1e-9
    );
  }

  /** A tie joins two parts of the grid, or of one mini-grid. Supplies with a limit have none to spare. */
  mayTie(tie: number): boolean {
    const { graph, nodes, plantFixed } = this.problem;
    const ends = [graph.from[tie], graph.to[tie]];
    const [a, b] = ends.map((end) => this.sourceOf(end));
    const isLive = (end: number): boolean =>
      this.parent[end] >= 0 ||
      (suppliesGrid(this.problem, end) && plantFixed[end] === 0 && highKvAt(this.problem, end) === 0) ||
      a === b;
    const isOpenGrid = (source: number): boolean =>
      suppliesGrid(this.problem, source) && nodes.capacity[source] === Infinity;
    return this.solution.flow[tie] === 0 && ends.every(isLive) && (a === b || (isOpenGrid(a) && isOpenGrid(b)));
  }
}
