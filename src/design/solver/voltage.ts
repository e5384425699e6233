// Finds a plan that holds its voltage, by dynamic slope scaling (Kim and Pardalos). Conductors and losses cost more than
// in proportion to flow × distance, so that cost is fitted by a slope near each feeder, and the search is run again.

import { BRANCH } from "../../network/network.ts";
import type { Arcs } from "../../optimise/arcs.ts";
import { ARC } from "../../optimise/arcs.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import { improveInPartitions } from "../../optimise/solver/partitions.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { MoneyProblem } from "../problem.ts";
import type { SizedForest } from "./sized-forest.ts";
import { cheaperParts, sized } from "./sized-forest.ts";

const MOST_ROUNDS = 40;
/** How far a slope moves towards its fit in one round. Long steps shed whole regions at once. */
const STEP = 0.08;
/** The cost grows faster than flow × distance, so its margin is a multiple of its mean. */
const MARGIN = 1.5;
/** So many rounds in a row that gain next to nothing end the search. */
const PATIENCE = 8;
const ARC_ROUNDS = 6e6;
const PASSES_A_ROUND = 2;

/** The arcs with a price on flow × distance at medium voltage. */
function withSlopes({ network: { branches }, arcs }: MoneyProblem, slope: Float64Array): Arcs {
  const { head, tail, kind, origin } = arcs;
  const unit = arcs.unit.slice();
  for (let arc = 0; arc < unit.length; arc++)
    if (kind[arc] === ARC.link && branches.kind[origin[arc]] === BRANCH.mediumVoltageLine)
      unit[arc] += Math.max(slope[head[arc]], slope[tail[arc]]) * branches.lengthKm[origin[arc]];
  return { ...arcs, unit };
}

/** `others` are further plans to draw on. The bound is only reported. */
export async function holdingVoltage(
  problem: MoneyProblem,
  start: Forest,
  others: SizedForest[],
  lowerBound: number,
  control: SolverControl,
): Promise<SizedForest> {
  const { arcs } = problem;
  let best = sized(problem, start);
  let latest = best;
  // Fewer and longer steps on a large plan keep the time in proportion.
  const rounds = Math.max(4, Math.min(MOST_ROUNDS, Math.floor(ARC_ROUNDS / arcs.tail.length)));
  const step = Math.min(0.5, (STEP * MOST_ROUNDS) / rounds);
  const unsizedCost = start.cost();
  let slope = new Float64Array(arcs.root);
  for (let round = 0, idle = 0; round < rounds && idle < PATIENCE && best.total > unsizedCost * (1 + 1e-6); round++) {
    control.report(best.total, lowerBound);
    if (!(await control.mayContinue())) break;
    slope = slope.map((earlier, bus) => earlier + step * (MARGIN * latest.slope[bus] - earlier));
    const { forest } = await improveInPartitions(
      new Forest(withSlopes(problem, slope), latest.forest.parentArc, latest.forest.joined),
      { passes: PASSES_A_ROUND, sweeps: 0, temperature: 0, seed: round },
      control,
    );
    latest = sized(problem, new Forest(arcs, forest.parentArc, forest.joined));
    const before = best.total;
    best = cheaperParts(problem, best, latest);
    idle = before - best.total > 1e-5 * before ? 0 : idle + 1;
  }
  for (const other of others) best = cheaperParts(problem, best, other);
  return best;
}
