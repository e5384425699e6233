// From the cheapest plan that ignores voltage to one that holds it, by the full power flow.

import { sum } from "../../base/arrays.ts";
import { power } from "../../base/portable-math.ts";
import { gridOnlyArcs, ownSupply } from "../../optimise/arcs.ts";
import { gapOf } from "../../optimise/gap.ts";
import { pruned } from "../../optimise/solver/construct.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import { PARTITIONS, TreePartitions } from "../../optimise/solver/partitions.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { FORCED } from "../../read/data.ts";
import type { MoneyProblem } from "../problem.ts";
import { basisOfPartition, feederBasisOf } from "./feeder-basis.ts";
import { NONE } from "./loaded-forest.ts";
import type { SizedForest } from "./sized-forest.ts";
import { cheaperParts, sized } from "./sized-forest.ts";
import { LAST_STRICTNESS, runRerouting, StagedSearch } from "./staged-search.ts";

const PROHIBITIVE = 100;
const MOST_TRIES_AT_A_HOLD = 4;
/** Steps of all trials together, without a time limit: about ten seconds' worth. Counting steps keeps the result the same on any machine. */
const EFFORT = 1.5e8;
/** The first round of annealing, and the share of the cost that a round must save for another to follow. */
const ANNEALING = { sweeps: 80, steps: 4e8, worthwhile: 2e-4 };
/** A plan in partitions gets no trials once its gap is under this, unless the user asks for more. */
const GOOD_GAP = 0.01;
/** Partitions are of no use where one tree takes more than this share of the nodes into one of them. */
const LARGEST_PARTITION = 0.3;
/** Where the full power flow finds the estimates too kind, a feeder may use this much less of its limits each time. */
const [DERATING, MOST_DERATINGS] = [0.015, 12];

/** A plan that only serves for comparison is not worth a search of more arcs. */
const MOST_BASELINE_ARCS = 4e5;

/** A plan in a problem that an edit has changed. */
export interface Damage {
  forest: Forest;
  /** The tops of the trees whose arc is gone. */
  cutOff: number[];
  /** The places whose supply a hold rules out. */
  overruled: number[];
  /** The nodes beside any other change. */
  disturbed: number[];
}

/** What all places cost on their own for each MW, or else what the plan costs. */
function ownCostPerMwOf(problem: MoneyProblem, planCost: number): number {
  const { arcs } = problem.unforced ?? problem;
  let total = 0;
  for (let node = 0; node < arcs.root; node++) {
    const { cost } = ownSupply(arcs, node);
    if (Number.isFinite(cost)) total += cost;
  }
  return (1000 * Math.max(total, planCost)) / sum(problem.forecast.peakKw);
}

class VoltageSearch extends StagedSearch {
  private readonly problem: MoneyProblem;

  constructor(problem: MoneyProblem, start: Forest, control: SolverControl, usualCost: number = start.cost()) {
    super(feederBasisOf(problem), start, ownCostPerMwOf(problem, usualCost), control);
    this.problem = problem;
  }

  /** Gives the places at the far end of a feeder their own supply, one by one, until its estimate is within the limits. */
  private shedFrom(first: number): void {
    const { forest, rerouting } = this;
    const burdenOf = (node: number): number =>
      forest.moment[node] + (1 + forest.arcKm[forest.parentArc[node]]) * forest.mw[node];
    while (forest.parentOf(first) !== NONE && forest.feederCost[first] >= forest.estimates.strictness.flat) {
      let end = first;
      while (forest.firstChild[end] !== NONE)
        end = forest.childrenOf(end).reduce((a, b) => (burdenOf(b) > burdenOf(a) ? b : a));
      rerouting.dissolve(end);
    }
    forest.commit();
  }

  /** The plan with no line moved, as far as its voltage holds. */
  shortened(failed: SizedForest): SizedForest {
    const flat = this.forest.total * PROHIBITIVE;
    let plan = failed;
    for (let tries = 0; plan.failures.length > 0 && tries <= MOST_DERATINGS; tries++) {
      this.setStrictness(0, flat, power(1 - DERATING, tries * tries));
      for (const first of plan.failures) this.shedFrom(first);
      plan = sized(this.problem, this.forest.toForest());
    }
    return plan;
  }

  /** The estimate of the plan's cost, with any excess over a limit priced as in `buildable`. */
  strictTotal(flat: number): number {
    this.setStrictness(PROHIBITIVE, flat);
    return this.forest.total;
  }

  /** The fewest moves that make the plan whole, and keep its holds. */
  mend({ cutOff, overruled }: Damage, flat: number): void {
    const { forest, rerouting } = this;
    for (const top of cutOff) forest.setArc(top, NONE);
    this.strictTotal(flat);
    for (const top of cutOff) {
      const start = forest.checkpoint();
      const isWaiting = forest.placeCount[top] > 0 && forest.parentArc[top] === NONE;
      if (isWaiting && !rerouting.connectAnywhere(top)) rerouting.dissolve(top);
      forest.forEachChanged(start, (node) => rerouting.enqueueNeighbours(node));
    }
    for (const place of overruled) {
      for (let tries = 0; tries < MOST_TRIES_AT_A_HOLD && !this.keepsHold(place); tries++) rerouting.improveAt(place);
    }
    forest.commit();
  }

  private keepsHold(place: number): boolean {
    const { forest, problem } = this;
    let top = place;
    while (forest.parentOf(top) !== NONE) top = forest.parentOf(top);
    const onNetwork = problem.network.buses.isExisting[top] ? FORCED.grid : FORCED.miniGrid;
    return problem.nodes.attributes?.force?.[place] === (forest.joined[place] ? onNetwork : FORCED.standAlone);
  }

  get sizedPlan(): SizedForest {
    return sized(this.problem, this.forest.toForest());
  }

  /** Improves round the changes so far and these nodes, but never to an estimate under `floor`. */
  async settleAround(nodes: readonly number[], floor: number, flat: number): Promise<SizedForest> {
    const { rerouting } = this;
    for (const node of nodes) rerouting.enqueueNeighbours(node);
    rerouting.floor = floor;
    for (const _ of rerouting.descend()) await this.control.mayContinue();
    rerouting.floor = -Infinity;
    return this.withoutFailures(flat);
  }

  /** A plan within the limits, even when time has run out. Only a place that has no supply of its own can prevent that. */
  async buildable(): Promise<SizedForest> {
    const { forest } = this;
    const flat = forest.total / PROHIBITIVE;
    const before = forest.feederCostsByNode();
    this.setStrictness(PROHIBITIVE, flat);
    await this.descend(before, false);
    return this.withoutFailures(flat);
  }

  private async withoutFailures(flat: number): Promise<SizedForest> {
    const { forest, rerouting, problem } = this;
    let plan = sized(problem, forest.toForest());
    for (let tries = 1; plan.failures.length > 0 && tries <= MOST_DERATINGS; tries++) {
      this.setStrictness(PROHIBITIVE, flat, 1 - tries * DERATING);
      for (const first of plan.failures) for (const node of forest.treeOf(first)) rerouting.enqueue(node);
      for (const _ of rerouting.descend()) await this.control.mayContinue();
      plan = sized(problem, forest.toForest());
    }
    return this.shortened(plan);
  }
}

/** The staged search on each partition, and then on the whole for as far as it takes to hold the limits. */
async function searchedInPartitions(
  problem: MoneyProblem,
  partitions: TreePartitions,
  usualCost: number,
  trialSteps: number,
  control: SolverControl,
): Promise<SizedForest> {
  const basis = feederBasisOf(problem);
  const ownCostPerMw = ownCostPerMwOf(problem, usualCost);
  const { forest } = await partitions.changedBy(control, runRerouting, (partition, start, share) => ({
    kind: "reroute" as const,
    arcs: partition.arcs,
    ...start,
    basis: basisOfPartition(basis, partition),
    ownCostPerMw,
    trialSteps: share * trialSteps,
  }));
  const search = new VoltageSearch(problem, forest, control, usualCost);
  search.setStrictness(LAST_STRICTNESS);
  return search.buildable();
}

/** One round where the trials ran out of steps. With a time limit, ever longer rounds follow for as long as they pay. */
async function annealed(
  problem: MoneyProblem,
  search: VoltageSearch,
  start: SizedForest,
  lowerBound: number,
  control: SolverControl,
): Promise<SizedForest> {
  const hasTimeLimit = control.secondsLeft < Infinity;
  if (!hasTimeLimit && !search.wasCutShort) return start;
  let best = start;
  for (let length = 1; await control.wantsBetter(best.total, lowerBound); length *= 2) {
    const before = best.total;
    await search.anneal(length * ANNEALING.sweeps, length * ANNEALING.steps);
    await search.run(EFFORT / 4);
    best = cheaperParts(problem, best, await search.buildable());
    if (!hasTimeLimit || !(best.total < before * (1 - ANNEALING.worthwhile))) break;
  }
  return best;
}

async function searched(
  problem: MoneyProblem,
  start: Forest,
  lowerBound: number,
  control: SolverControl,
): Promise<SizedForest> {
  const effort = control.secondsLeft < Infinity ? Infinity : EFFORT;
  const partitions = new TreePartitions(start, 0);
  if (partitions.largestShare > LARGEST_PARTITION) {
    const search = new VoltageSearch(problem, start, control);
    await search.run(0);
    const first = await search.buildable();
    if (!(await control.wantsBetter(first.total, lowerBound))) return first;
    await search.run(effort);
    return annealed(problem, search, cheaperParts(problem, first, await search.buildable()), lowerBound, control);
  }
  const first = await searchedInPartitions(problem, partitions, start.cost(), 0, control);
  const isGoodEnough = gapOf(first.total, lowerBound) < GOOD_GAP && !control.isInsistent;
  if (!(await control.wantsBetter(first.total, lowerBound)) || isGoodEnough) return first;
  const shifted = new TreePartitions(first.forest, 1);
  const steps = (effort * shifted.count) / PARTITIONS.wanted;
  return cheaperParts(problem, first, await searchedInPartitions(problem, shifted, start.cost(), steps, control));
}

/** `others` are further plans to draw on. The total is infinite if no plan is found that can be built. */
export async function holdingVoltage(
  problem: MoneyProblem,
  start: Forest,
  others: SizedForest[],
  lowerBound: number,
  control: SolverControl,
): Promise<SizedForest> {
  const asItIs = sized(problem, start);
  if (asItIs.total <= start.cost() * (1 + 1e-6)) return asItIs;
  let best = await searched(problem, start, lowerBound, control);
  for (const other of [asItIs, ...others]) best = cheaperParts(problem, best, other);
  return best;
}

/** Two plans for an edited problem: the earlier one with the fewest moves, and the same after it has settled. */
export async function repairs(
  problem: MoneyProblem,
  damage: Damage,
  earlier: { problem: MoneyProblem; forest: Forest },
  control: SolverControl,
): Promise<SizedForest[]> {
  const { forest, cutOff, overruled, disturbed } = damage;
  if (cutOff.length + overruled.length + disturbed.length === 0) return [sized(problem, forest)];
  const flat = earlier.forest.cost() / PROHIBITIVE;
  const leavesOut = sum(problem.arcs.demand) < sum(earlier.problem.arcs.demand);
  const floor = leavesOut ? -Infinity : new VoltageSearch(earlier.problem, earlier.forest, control).strictTotal(flat);
  const search = new VoltageSearch(problem, forest, control, earlier.forest.cost());
  search.mend(damage, flat);
  return [search.sizedPlan, await search.settleAround([...overruled, ...disturbed], floor, flat)];
}

/** An earlier plan at other prices or loads. Places at the far ends of a feeder leave it if its voltage no longer holds. */
export function carriedOver(problem: MoneyProblem, damage: Damage, control: SolverControl): SizedForest {
  if (damage.cutOff.length === 0) return withinReach(problem, pruned(damage.forest), control);
  const search = new VoltageSearch(problem, damage.forest, control, sum(problem.arcs.alone.filter(Number.isFinite)));
  search.mend(damage, 0);
  return withinReach(problem, pruned(search.forest.toForest()), control);
}

/** A plan as it is, but for the places that are too far along their feeders. */
export function withinReach(problem: MoneyProblem, forest: Forest, control: SolverControl): SizedForest {
  const plan = sized(problem, forest);
  return plan.failures.length > 0 ? new VoltageSearch(problem, forest, control).shortened(plan) : plan;
}

/** The plan in which the grid serves everyone, with the substations that it needs for that. Null if none is found. */
export async function allGridWithinLimits(
  problem: MoneyProblem,
  { parentArc, joined }: Forest,
  control: SolverControl,
): Promise<SizedForest | null> {
  let plan = sized(problem, new Forest(problem.arcs, parentArc, joined));
  if (plan.failures.length === 0) return plan;
  if (control.mustStop || problem.arcs.tail.length > MOST_BASELINE_ARCS) return null;
  const gridOnly = gridOnlyArcs(problem.arcs);
  const search = new VoltageSearch(problem, new Forest(gridOnly, parentArc, joined), control);
  plan = await search.buildable();
  return plan.total < Infinity
    ? { ...plan, forest: new Forest(problem.arcs, plan.forest.parentArc, plan.forest.joined) }
    : null;
}
