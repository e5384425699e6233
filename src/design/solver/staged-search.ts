// Rerouting under a rising price on feeders that are beyond their limits. Such a feeder first costs little more than further
// circuits would. The price then rises in stages, so that substations and trunks come in where they help most.

import { gather, indicesWhere, sum } from "../../base/arrays.ts";
import { power } from "../../base/portable-math.ts";
import type { Arcs } from "../../optimise/arcs.ts";
import { Forest } from "../../optimise/solver/forest.ts";
import type { ForestArrays } from "../../optimise/solver/partitions.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { FeederBasis } from "./feeder-basis.ts";
import { LoadedForest, NONE } from "./loaded-forest.ts";
import { Rerouting } from "./rerouting.ts";
import { trials } from "./trials.ts";

/** For each stage: the price of a MW too many, as a share of what places pay for a MW on their own, and its share of the effort. */
const STAGES = [
  { strictness: 0.03, effort: 0.7 },
  { strictness: 1, effort: 0.3 },
];
export const LAST_STRICTNESS = STAGES[STAGES.length - 1].strictness;
/** A stage's trials end when a round of them, or so many steps, save less than this share of the plan's cost. */
const PATIENCE = 2e7;
const WORTHWHILE = 2e-4;
/** A feeder is left as it is if sizing adds less than this share of the cost of a line. */
const NEGLIGIBLE = 0.02;
/** The first and the last temperature, as shares of the cost of a usual line. */
const [HOTTEST, COLDEST] = [1, 0.05];

export class StagedSearch {
  readonly forest: LoadedForest;
  readonly rerouting: Rerouting;
  /** Whether trials have run out of steps while they still saved money. */
  wasCutShort = false;
  protected readonly control: SolverControl;
  private readonly ownCostPerMw: number;

  /** `ownCostPerMw` is what all places cost on their own, for each MW. */
  constructor(basis: FeederBasis, start: Forest, ownCostPerMw: number, control: SolverControl) {
    this.forest = new LoadedForest(basis, start, { perMw: 0, flat: 0, usable: 1 });
    this.rerouting = new Rerouting(this.forest);
    this.control = control;
    this.ownCostPerMw = ownCostPerMw;
  }

  setStrictness(share: number, flat: number = 0, usable: number = 1): void {
    this.forest.estimates.strictness = { perMw: share * this.ownCostPerMw, flat, usable };
    this.forest.refreshAll();
  }

  /** Looks at each node whose feeder's estimate differs from `before`. */
  async descend(before: Float64Array | null, mayStop: boolean): Promise<void> {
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
    this.wasCutShort ||= forest.work >= until;
  }

  /** Simulated annealing, which ends after so many sweeps over all nodes, or so many steps. */
  async anneal(sweeps: number, steps: number): Promise<void> {
    const { forest, rerouting } = this;
    const { root, first, fixed, demand, isSelfSupplied } = forest.arcs;
    const lines = forest.parentArc.filter((_, node) => forest.parentOf(node) !== NONE);
    if (lines.length === 0) return;
    const usual = sum(gather(fixed, lines)) / lines.length;
    const movable = indicesWhere(root, (node) => !isSelfSupplied[node] && first[node + 1] - first[node] > 1);
    const startWork = forest.work;
    this.setStrictness(STAGES[0].strictness);
    for (let sweep = 1, done = 0; done < 1 && (await this.control.mayContinue()); sweep++) {
      const temperature = usual * HOTTEST * power(COLDEST / HOTTEST, done);
      for (const node of movable)
        if (forest.placeCount[node] > 0 || demand[node] > 0)
          rerouting.perturbAt(node, -temperature * Math.log(rerouting.random()));
      done = Math.max(sweep / sweeps, (forest.work - startWork) / steps);
    }
    await this.descend(null, true);
  }

  /** A district that has left the grid seldom finds its way back, one place at a time. So lines move first. */
  private async rerouteOnGrid(): Promise<void> {
    this.setStrictness(STAGES[0].strictness);
    this.rerouting.connection.mayLeaveGrid = false;
    await this.descend(null, true);
    this.rerouting.connection.mayLeaveGrid = true;
  }

  /** The first run has no steps for trials, and is quick. */
  async run(trialSteps: number): Promise<void> {
    if (trialSteps === 0) await this.rerouteOnGrid();
    for (const [stage, { strictness, effort }] of STAGES.entries()) {
      if (this.control.mustStop) return;
      const before = stage > 0 || trialSteps > 0 ? this.forest.feederCostsByNode() : null;
      this.setStrictness(strictness);
      await this.descend(before, true);
      if (trialSteps > 0) await this.runTrials(effort * trialSteps);
    }
  }
}

/** A run on one partition of a large plan. */
export interface ReroutingTask extends ForestArrays {
  kind: "reroute";
  arcs: Arcs;
  basis: FeederBasis;
  ownCostPerMw: number;
  trialSteps: number;
}

export async function runRerouting(
  task: ReroutingTask,
  control: SolverControl,
): Promise<ForestArrays & { work: number }> {
  const start = new Forest(task.arcs, task.parentArc, task.joined);
  const search = new StagedSearch(task.basis, start, task.ownCostPerMw, control);
  if (task.trialSteps > 0) search.setStrictness(LAST_STRICTNESS);
  await search.run(task.trialSteps);
  const { parentArc, joined } = search.forest.toForest();
  return { parentArc, joined, work: search.forest.work };
}
