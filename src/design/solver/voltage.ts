// From the cheapest plan that ignores voltage to one that holds it. A feeder beyond its limits first costs little more than
// further circuits would. That price then rises in stages, so that substations and trunks come in where they help most.

import { sum } from "../../base/arrays.ts";
import { power } from "../../base/portable-math.ts";
import { gridOnlyArcs, ownSupply } from "../../optimise/arcs.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { FORCED } from "../../read/data.ts";
import type { MoneyProblem } from "../problem.ts";
import { LoadedForest, NONE } from "./loaded-forest.ts";
import { Rerouting } from "./rerouting.ts";
import type { SizedForest } from "./sized-forest.ts";
import { cheaperParts, sized } from "./sized-forest.ts";
import { trials } from "./trials.ts";

/** For each stage: the price of a MW too many, as a share of what places pay for a MW on their own, and its share of the effort. */
const STAGES = [
  { strictness: 0.03, effort: 0.7 },
  { strictness: 1, effort: 0.3 },
];
const PROHIBITIVE = 100;
const MOST_TRIES_AT_A_HOLD = 4;
/** Steps of all trials together: about ten seconds' worth. Counting steps keeps the result the same on any machine. */
const EFFORT = 1.5e8;
/** A stage's trials end when a round of them, or so many steps, save less than this share of the plan's cost. */
const PATIENCE = 2e7;
const WORTHWHILE = 2e-4;
/** Where the full power flow finds the estimates too kind, a feeder may use this much less of its limits each time. */
const [DERATING, MOST_DERATINGS] = [0.015, 12];
/** A feeder is left as it is if sizing adds less than this share of the cost of a line. */
const NEGLIGIBLE = 0.02;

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

class VoltageSearch {
  private readonly problem: MoneyProblem;
  private readonly forest: LoadedForest;
  private readonly rerouting: Rerouting;
  private readonly control: SolverControl;
  /** What all places cost on their own, for each MW. */
  private readonly ownCostPerMw: number;

  constructor(problem: MoneyProblem, start: Forest, control: SolverControl, usualCost: number = start.cost()) {
    const { arcs } = problem.unforced ?? problem;
    const ownCosts = arcs.demand.map((_, node) => ownSupply(arcs, node).cost).filter(Number.isFinite);
    this.problem = problem;
    this.forest = new LoadedForest(problem, start, { perMw: 0, flat: 0, usable: 1 });
    this.rerouting = new Rerouting(this.forest);
    this.control = control;
    this.ownCostPerMw = (1000 * Math.max(sum(ownCosts), usualCost)) / sum(problem.forecast.peakKw);
  }

  private setStrictness(share: number, flat: number = 0, usable: number = 1): void {
    this.forest.estimates.strictness = { perMw: share * this.ownCostPerMw, flat, usable };
    this.forest.refreshAll();
  }

  /** Looks at each node whose feeder's estimate differs from `before`. */
  private async descend(before: Float64Array | null, mayStop: boolean): Promise<void> {
    const { forest, rerouting } = this;
    const costs = forest.feederCostsByNode();
    for (let node = 0; node < costs.length; node++)
      if (Math.abs(costs[node] - (before?.[node] ?? 0)) > NEGLIGIBLE * forest.arcs.fixed[forest.parentArc[node]])
        rerouting.enqueue(node);
    for (const _ of rerouting.descend()) if (!(await this.control.mayContinue()) && mayStop) return;
  }

  private async runTrials(effort: number): Promise<void> {
    const { forest, rerouting } = this;
    const until = forest.work + effort;
    for (let before = Infinity; forest.work < until && before - forest.total > WORTHWHILE * forest.total; ) {
      before = forest.total;
      const costs = forest.feederCostsByNode();
      const roundEnd = Math.min(until, forest.work + PATIENCE);
      for (const _ of trials(rerouting)) if (forest.work > roundEnd || !(await this.control.mayContinue())) break;
      await this.descend(costs, true);
    }
  }

  /** A district that has left the grid seldom finds its way back, one place at a time. So lines move first. */
  async rerouteOnGrid(): Promise<void> {
    this.setStrictness(STAGES[0].strictness);
    this.rerouting.connection.mayLeaveGrid = false;
    await this.descend(null, true);
    this.rerouting.connection.mayLeaveGrid = true;
  }

  /** Without trials, this is quick. */
  async improve(withTrials: boolean): Promise<void> {
    for (const [stage, { strictness, effort }] of STAGES.entries()) {
      if (this.control.mustStop) return;
      const before = stage > 0 || withTrials ? this.forest.feederCostsByNode() : null;
      this.setStrictness(strictness);
      await this.descend(before, true);
      if (withTrials) await this.runTrials(effort * EFFORT);
    }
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
  const search = new VoltageSearch(problem, start, control);
  await search.rerouteOnGrid();
  await search.improve(false);
  let best = await search.buildable();
  if (await control.wantsBetter(best.total, lowerBound)) {
    await search.improve(true);
    best = cheaperParts(problem, best, await search.buildable());
  }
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
