// Finds a plan that holds its voltage. Conductors and losses cost more than in proportion to flow × distance, so that
// cost is fitted by a price on flow × distance near each feeder, and the search run again (dynamic slope scaling).

import { sum } from "../../../base/arrays.ts";
import { sizeBranch } from "../../../electric/sizing.ts";
import { PLANT } from "../../fixed-charge/arcs.ts";
import { bestOfBoth } from "../../fixed-charge/solver/construct.ts";
import { Forest } from "../../fixed-charge/solver/forest.ts";
import { descend } from "../../fixed-charge/solver/search.ts";
import type { SolverControl } from "../../solver-control.ts";
import { branchesOf, costOfLossKw, furtherSubstations, type Layout, type PlacedBranch } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";

/** Multiples of the fitted price. High ones split feeders and shed far places; low ones let them grow back. */
const STRENGTHS = [1, 2, 4, 1, 0.5, 1.5, 8, 1, 3, 0.7];
/** A round that gains less than this share of the cost of voltage is idle, and three in a row end the search. */
const WORTHWHILE = 0.003;

export interface SizedForest {
  forest: Forest;
  /** For each edge. */
  grades: Int32Array;
  /** At the first node of each branch: a year's cost of its conductors, losses and further substations. */
  extra: Float64Array;
  /** At each node of a branch: that cost for each unit of flow and km. */
  slope: Float64Array;
  total: number;
}

export function gradesFor(
  problem: MoneyProblem,
  layout: Layout,
  visit?: (branch: PlacedBranch, cost: number) => void,
): Int32Array {
  const { electrical } = problem.scenario;
  const grades = new Int32Array(problem.graph.edgeCount);
  for (const branch of branchesOf(problem, layout)) {
    const rules = {
      types: problem.lineTypes,
      powerFactor: electrical.powerFactor,
      leastPu: 1 - electrical.maxDrop,
      ofInvestment: problem.ofLines,
      ofLossKw: costOfLossKw(problem, branch.source),
    };
    const sizing =
      electrical.limits === "enforce" ? sizeBranch(branch, rules, electrical.highVoltageCostPerKm > 0) : null;
    if (sizing) for (const [at, edge] of branch.edges.entries()) grades[edge] = sizing.grades[at];
    visit?.(branch, (sizing?.cost ?? 0) + furtherSubstations(problem, branch) * problem.plantFixed[branch.source]);
  }
  return grades;
}

export function sized(problem: MoneyProblem, forest: Forest): SizedForest {
  const { arcs, feeder, served, parent, load, joined } = forest;
  const isLine = new Uint8Array(problem.graph.edgeCount);
  for (let node = 0; node < arcs.root; node++)
    if (served[node] > 0 && parent[node] !== arcs.root) isLine[arcs.edge[feeder[node]]] = 1;
  const layout = {
    isLine: (edge: number) => isLine[edge] === 1,
    made: load.map((amount, node) => (parent[node] === arcs.root ? amount : 0)),
    standAlone: joined.map((has) => 1 - has),
  };
  const [extra, slope] = [0, 1].map(() => new Float64Array(arcs.root));
  const grades = gradesFor(problem, layout, ({ nodes, edges }, cost) => {
    const moment = sum(nodes.map((node, at) => load[node] * problem.graph.lengthKm[edges[at]]));
    extra[nodes[0]] = cost;
    for (const node of nodes) slope[node] = cost / moment || 0;
  });
  return {
    forest,
    grades,
    extra,
    slope: slope.map((value) => (value < Infinity ? value : 0)),
    total: forest.cost() + sum(extra),
  };
}

/** `others` are further plans to draw on. */
export async function holdingVoltage(
  problem: MoneyProblem,
  start: Forest,
  others: SizedForest[],
  control: SolverControl,
): Promise<SizedForest> {
  const { arcs } = start;
  const { graph } = problem;
  let best = sized(problem, start);
  const adopt = (other: SizedForest): void => {
    const mixed = bestOfBoth(
      best.forest,
      other.forest,
      (forest, node) => (forest === best.forest ? best : other).extra[node],
    );
    best = sized(problem, mixed);
  };
  const atStake = sum(best.extra);
  let slope = best.slope;
  for (const other of others) adopt(other);
  for (let round = 0, idle = 0; round < STRENGTHS.length && idle < 3 && atStake > 1e-6 * best.total; round++) {
    control.report(best.total, start.cost());
    if (!(await control.mayContinue())) break;
    const edgePrice = (edge: number): number =>
      STRENGTHS[round] * Math.max(slope[graph.from[edge]], slope[graph.to[edge]]) * graph.lengthKm[edge];
    const priced = {
      ...arcs,
      unit: arcs.unit.map((cost, arc) => (arcs.edge[arc] === PLANT ? cost : cost + edgePrice(arcs.edge[arc]))),
    };
    const { forest } = await descend(new Forest(priced, best.forest.feeder, best.forest.joined), control);
    const before = best.total;
    adopt(sized(problem, new Forest(arcs, forest.feeder, forest.joined)));
    idle = before - best.total > WORTHWHILE * atStake ? 0 : idle + 1;
    // A price that vanished with its feeder would only bring that feeder back.
    slope = slope.map((earlier, node) => (earlier + best.slope[node]) / 2);
  }
  return best;
}
