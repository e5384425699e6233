// Finds a plan that holds its voltage. Conductors and losses cost more than in proportion to flow × distance, so that
// cost is fitted by a price on flow × distance near each feeder, and the search run again (dynamic slope scaling).

import { sum } from "../../base/arrays.ts";
import { sizeBranch } from "../../electric/sizing.ts";
import { HIGH_VOLTAGE } from "../../network/standard-types.ts";
import { type Arcs, PLANT } from "../../optimise/arcs.ts";
import { bestOfBoth } from "../../optimise/solver/construct.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import { improveInPieces } from "../../optimise/solver/partitions.ts";

import type { SolverControl } from "../../optimise/solver-control.ts";
import { branchesOf, costOfLossKw, furtherSubstations, highKvAt, type Layout, type PlacedBranch } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";

const MOST_ROUNDS = 40;
/** How far a price moves towards its fit in one round. Long steps shed whole regions at once. */
const STEP = 0.08;
/** The cost grows faster than flow × distance, so its margin is a multiple of its mean. */
const MARGIN = 1.5;
/** The share of the price that is spread over a whole branch. The rest stays with the lines that cause it. */
const SPREAD = 0.5;
/** So many rounds in a row that gain next to nothing end the search. */
const PATIENCE = 8;
const ARC_ROUNDS = 6e6;
const PASSES_A_ROUND = 2;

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
  visit?: (branch: PlacedBranch, cost: number, grades: Int32Array) => void,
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
    visit?.(
      branch,
      (sizing?.cost ?? 0) + furtherSubstations(problem, branch) * problem.plantFixed[branch.source],
      grades,
    );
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
  const grades = gradesFor(problem, layout, ({ nodes, edges }, cost, chosen) => {
    const moments = nodes.map((node, at) =>
      chosen[edges[at]] === HIGH_VOLTAGE ? 0 : load[node] * problem.graph.lengthKm[edges[at]],
    );
    const conductors = edges.map(
      (edge) => problem.ofLines * problem.wireKm[edge] * problem.lineTypes.of(chosen[edge]).extraCostPerKm,
    );
    const mean = (cost - (chosen[edges[0]] === HIGH_VOLTAGE ? conductors[0] : 0)) / sum(moments) || 0;
    extra[nodes[0]] = cost;
    for (const [at, node] of nodes.entries())
      slope[node] = moments[at] > 0 ? SPREAD * mean + ((1 - SPREAD) * conductors[at]) / moments[at] : mean;
  });
  return {
    forest,
    grades,
    extra,
    slope: slope.map((value) => (value < Infinity ? value : 0)),
    total: forest.cost() + sum(extra),
  };
}

/** The arcs with a price on flow × distance. A line from high voltage may instead stay at it, for a fixed cost. */
function pricedArcs(problem: MoneyProblem, { arcs, load }: Forest, slope: Float64Array): Arcs {
  const { graph, wireKm, ofLines, lineTypes, scenario } = problem;
  const [unit, fixed] = [arcs.unit.slice(), arcs.fixed.slice()];
  const highPerKm =
    scenario.electrical.highVoltageCostPerKm > 0 ? ofLines * lineTypes.of(HIGH_VOLTAGE).extraCostPerKm : Infinity;
  for (let arc = 0; arc < unit.length; arc++) {
    const edge = arcs.edge[arc];
    if (edge === PLANT) continue;
    const place = arcs.head[arc];
    const price = Math.max(slope[place], slope[arcs.tail[arc]]) * graph.lengthKm[edge];
    if (price === 0) continue;
    const goesHigh =
      highKvAt(problem, arcs.tail[arc]) > 0 &&
      highPerKm * wireKm[edge] < price * Math.max(load[place], arcs.demand[place]);
    // The search turns lines round, and needs both ways to cost the same.
    for (const way of goesHigh ? [arc, arcs.twin[arc]] : []) {
      fixed[way] += highPerKm * wireKm[edge];
      unit[way] -= price;
    }
    unit[arc] += price;
  }
  return { ...arcs, unit, fixed };
}

/** `others` are further plans to draw on. The bound is only reported. */
export async function holdingVoltage(
  problem: MoneyProblem,
  start: Forest,
  others: SizedForest[],
  lowerBound: number,
  control: SolverControl,
): Promise<SizedForest> {
  const { arcs } = start;
  let best = sized(problem, start);
  let latest = best;
  const adopt = (other: SizedForest): void => {
    best = sized(
      problem,
      bestOfBoth(best.forest, other.forest, (forest, node) => (forest === best.forest ? best : other).extra[node]),
    );
  };
  // Fewer and longer steps on a large plan keep the time in proportion.
  const rounds = Math.max(4, Math.min(MOST_ROUNDS, Math.floor(ARC_ROUNDS / arcs.tail.length)));
  const step = Math.min(0.5, (STEP * MOST_ROUNDS) / rounds);
  let slope = new Float64Array(arcs.root);
  for (let round = 0, idle = 0; round < rounds && idle < PATIENCE && best.total > start.cost() * (1 + 1e-6); round++) {
    control.report(best.total, lowerBound);
    if (!(await control.mayContinue())) break;
    slope = slope.map((earlier, node) => earlier + step * (MARGIN * latest.slope[node] - earlier));
    const { forest } = await improveInPieces(
      new Forest(pricedArcs(problem, latest.forest, slope), latest.forest.feeder, latest.forest.joined),
      { passes: PASSES_A_ROUND, sweeps: 0, heat: 0, seed: round },
      control,
    );
    latest = sized(problem, new Forest(arcs, forest.feeder, forest.joined));
    const before = best.total;
    adopt(latest);
    idle = before - best.total > 1e-5 * before ? 0 : idle + 1;
  }
  for (const other of others) adopt(other);
  return best;
}
