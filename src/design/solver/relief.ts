// Weighs reinforcement against the other ways to relieve an existing feeder: a new feeder, a new substation, or another
// kind of supply. A trial charges the feeder's new loads for its reinforcement, and lets the plan give way. It then lets
// back in whatever fits the room that is left. It is kept only if plan and reinforcement together are cheaper.

import { groupBy, indicesWhere, sum } from "../../base/arrays.ts";
import { ownSupply } from "../../optimise/arcs.ts";
import type { Forest } from "../../optimise/solver/forest.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { byFeeder } from "../../reinforce/circuit.ts";
import { totalMwOf } from "../../reinforce/projects.ts";
import { fixedChargeRateOf } from "../../scenario/annuity.ts";
import type { BranchEquipment } from "../decisions.ts";
import { equipFeeder, noEquipment } from "../equip.ts";
import { additionAt, type ExistingGrid, isLimited, type SourceAddition } from "../existing.ts";
import { feederFrom } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";
import { feederBasisOf } from "./feeder-basis.ts";
import { type FeederLoad, GridLimits } from "./grid-limits.ts";
import { type Checkpoint, LoadedForest, NONE } from "./loaded-forest.ts";
import { Rerouting } from "./rerouting.ts";

/** The multiples of a reinforcement's cost that are charged for it. */
const CHARGES = [1, 3, 20];
/** Where no reinforcement is enough, these shares of what places pay for a MW on their own are charged, one after another. */
const CHARGES_ON_FAILURE = [0.01, 0.03, 0.06, 0.1, 0.15, 0.25, 0.5, 1, 3, 100];
/** Steps of all trials together: about fifteen seconds' worth. A row of a circuit counts for ten steps of the search. */
const EFFORT = 2.5e8;
const STEPS_A_ROW = 10;
const ROUNDS = 3;
const FEW_NODES = 100;
/** A reinforcement is left as it is if it costs less than this share of the plan, and so is the rest after a round that saves less. */
const NEGLIGIBLE = 1e-5;

/** For each source: a year's charge for a MW. */
type Charges = Map<number, number>;

/** A moment that the search can go back to. */
interface Moment {
  forest: Checkpoint;
  feeders: Map<number, FeederLoad>;
  cost: number;
}

export class Relief {
  readonly limits: GridLimits;
  private readonly problem: MoneyProblem;
  private readonly existing: ExistingGrid;
  private readonly forest: LoadedForest;
  private readonly rerouting: Rerouting;
  private readonly rate: number;
  private readonly ownCostPerMw: number;
  /** The cost of anything that cannot be built. */
  private readonly prohibitive: number;
  private readonly sourcesOn = new Map<number, number[]>();
  private readonly scratch: BranchEquipment;
  /** What the new feeders of an addition cost beyond the search's estimate. */
  private readonly corrections = new WeakMap<SourceAddition, number>();
  private charges: Charges = new Map();
  /** While charges are raised, these feeders and all substations take any load. Null while the room is filled. */
  private charged: Set<number> | null = null;

  constructor(problem: MoneyProblem, existing: ExistingGrid, start: Forest) {
    const { arcs } = problem.unforced ?? problem;
    const ownCost = Math.max(
      sum(arcs.demand.map((_, node) => ownSupply(arcs, node).cost).filter(Number.isFinite)),
      start.cost(),
    );
    this.problem = problem;
    this.existing = existing;
    this.rate = fixedChargeRateOf(problem.scenario, problem.scenario.lines);
    this.ownCostPerMw = (1000 * ownCost) / sum(problem.forecast.peakKw);
    this.prohibitive = 1000 * ownCost;
    this.scratch = noEquipment(problem);
    this.forest = new LoadedForest(feederBasisOf(problem), start, {
      perMw: 1000 * this.ownCostPerMw,
      flat: ownCost / 100,
      usable: 1,
    });
    this.rerouting = new Rerouting(this.forest);
    const sources = Array.from(indicesWhere(existing.sectionOf.length, (bus) => isLimited(existing, bus)));
    this.limits = new GridLimits(
      existing,
      byFeeder(
        existing.grid,
        sources.flatMap((bus) => this.additionsAt(bus)),
      ),
    );
    for (const [feeder, buses] of groupBy(sources, (bus) => this.limits.feederOf(bus)))
      this.sourcesOn.set(feeder, buses);
    this.rerouting.onMove = (since) => this.noteChanges(since);
  }

  /** None if the bus supplies nothing. */
  private additionsAt(bus: number): SourceAddition[] {
    const { forest, problem, scratch } = this;
    if (forest.placeCount[bus] === 0 || forest.parentOf(bus) !== NONE) return [];
    const { origin } = problem.arcs;
    const mwAt = (node: number): number => (forest.joined[node] ? forest.peakKw[node] / 1000 : 0);
    let correction = 0;
    const feeders = forest.childrenOf(bus).map((first) => {
      const inService = new Set(forest.treeOf(first).map((node) => origin[forest.parentArc[node]]));
      const feeder = feederFrom(problem, bus, origin[forest.parentArc[first]], (branch) => inService.has(branch), mwAt);
      // Where no conductor is enough by itself, the circuit with the existing lines fails too.
      const { cost } = equipFeeder(problem, feeder, scratch);
      if (cost < Infinity) correction += cost - forest.feederCost[first];
      else for (const branch of feeder.branches) scratch.types[branch] = 0;
      return feeder;
    });
    const addition = additionAt(
      this.existing,
      { bus, kv: problem.nodes.kv[bus], mw: mwAt(bus) },
      feeders,
      scratch.types,
    );
    this.corrections.set(addition, correction);
    return [addition];
  }

  private noteChanges(since: Checkpoint): void {
    const { forest, limits } = this;
    const changed = new Set<number>();
    forest.forEachChanged(since, (node) => {
      let top = node;
      while (forest.parentOf(top) !== NONE) top = forest.parentOf(top);
      changed.add(node).add(top);
    });
    for (const bus of changed) {
      const feeder = limits.feederOf(bus);
      if (feeder < 0) continue;
      const load = limits.loadOn(feeder);
      const others = load.additions.filter((addition) => addition.bus !== bus);
      const own = this.additionsAt(bus);
      if (own.length > 0 || others.length < load.additions.length)
        limits.feeders.set(feeder, { ...load, additions: [...others, ...own] });
    }
  }

  private surchargeAt(bus: number, mw: number): number {
    const { limits, charged } = this;
    const feeder = limits.feederOf(bus);
    if (feeder < 0) return 0;
    if (charged?.has(feeder)) return (this.charges.get(bus) ?? 0) * mw;
    const increase = limits.increaseAt(bus, mw);
    const fits =
      increase < 1e-9 ||
      (increase <= limits.roomOnLines(bus) && (charged !== null || increase <= limits.roomAtSubstation(bus)));
    return fits ? 0 : 100 * this.prohibitive;
  }

  private resize(): void {
    const { limits } = this;
    for (const [feeder, { additions, sizedFor, upgrades }] of limits.feeders)
      if (additions !== sizedFor)
        limits.feeders.set(feeder, {
          additions,
          sizedFor: additions,
          upgrades: limits.upgradesFor(feeder, additions, upgrades.regulated),
        });
  }

  private transformerCostAt(busbar: number): number {
    const added = this.limits.transformersAt(busbar);
    return added < 0 ? this.prohibitive : this.rate * this.existing.grid.variants.of(busbar)[added].cost;
  }

  /** The plan as it is now, with its reinforcement sized afresh. */
  private moment(): Moment {
    const { forest, limits } = this;
    this.resize();
    let cost = forest.total + sum([...limits.feedersAt.keys()].map((busbar) => this.transformerCostAt(busbar)));
    for (const { additions, upgrades } of limits.feeders.values()) {
      cost += this.rate * upgrades.cost + (upgrades.shortfall > 0 ? this.prohibitive : 0);
      for (const addition of additions) cost += this.corrections.get(addition) ?? 0;
    }
    return { forest: forest.checkpoint(), feeders: new Map(limits.feeders), cost };
  }

  private goBackTo({ forest, feeders }: Moment): void {
    this.forest.restore(forest);
    for (const [feeder, load] of feeders) this.limits.feeders.set(feeder, load);
  }

  private descendFrom(nodes: Iterable<number>, sources: readonly number[] = []): void {
    const { forest, rerouting } = this;
    forest.setSurcharge((bus, mw) => this.surchargeAt(bus, mw), sources);
    for (const node of nodes) rerouting.enqueue(node);
    rerouting.descendUndoably();
    forest.setSurcharge(null, sources);
  }

  /** Lets the plan give way to charges on some feeders. */
  private charge(feeders: readonly number[], charges: Charges): void {
    const { forest, limits } = this;
    this.charges = charges;
    this.charged = new Set(feeders);
    const inUse = feeders.flatMap((feeder) => limits.loadOn(feeder).additions.map(({ bus }) => bus));
    const nodes = inUse.flatMap((bus) => (charges.get(bus) ? forest.treeOf(bus) : []));
    this.descendFrom(
      nodes,
      feeders.flatMap((feeder) => this.sourcesOn.get(feeder) ?? []),
    );
    this.charged = null;
  }

  /** The nodes that have changed since then, smallest first. */
  private changedSince(since: Checkpoint): number[] {
    const { demand } = this.problem.arcs;
    const changed = new Set<number>();
    this.forest.forEachChanged(since, (node) => changed.add(node));
    return [...changed].sort((a, b) => demand[a] - demand[b]);
  }

  /** Lets nodes back in as far as there is room. Where they are few, the largest get a try at coming first too. */
  private refill(nodes: number[]): Moment {
    const empty = this.moment();
    const filled = (order: number[]): Moment => {
      this.goBackTo(empty);
      this.descendFrom(order);
      return this.moment();
    };
    const largestFirst = nodes.length <= FEW_NODES ? filled(nodes.toReversed()).cost : Infinity;
    const smallestFirst = filled(nodes);
    const best = smallestFirst.cost <= largestFirst ? smallestFirst : filled(nodes.toReversed());
    return best.cost < empty.cost ? best : empty;
  }

  /** Each row's cost falls on the new load beneath it, or on all new load where there is none. */
  private chargesFor(feeder: number, costOf: (row: number) => number): Charges {
    const { additions, upgrades } = this.limits.loadOn(feeder);
    const { up, rowOf, firstNewRow } = upgrades.circuit;
    const newMw = new Float64Array(firstNewRow);
    for (const addition of additions) newMw[rowOf(addition.section)] += totalMwOf(addition);
    for (let row = firstNewRow - 1; row > 0; row--) newMw[up[row]] += newMw[row];
    const charge = new Float64Array(firstNewRow);
    for (let row = 1; row < up.length; row++) if (!(newMw[row] > 0)) charge[0] += costOf(row) / newMw[0];
    for (let row = 1; row < firstNewRow; row++)
      charge[row] = charge[up[row]] + (newMw[row] > 0 ? costOf(row) / newMw[row] : 0);
    return new Map((this.sourcesOn.get(feeder) ?? []).map((bus) => [bus, charge[rowOf(this.existing.sectionOf[bus])]]));
  }

  private tryCharging(feeders: readonly number[], charges: Charges): void {
    const { forest } = this;
    const start = this.moment();
    this.charge(feeders, charges);
    const changed = this.changedSince(start.forest);
    const tried = changed.length > 0 ? this.refill(changed) : start;
    this.goBackTo(tried.cost < start.cost * (1 - 1e-10) ? tried : start);
    forest.commit();
  }

  /** Charges rise beneath what fails, until all holds. The room of the largest reinforcement is then filled again. */
  private cure(feeder: number): void {
    const { limits, forest } = this;
    const start = forest.checkpoint();
    const largest = limits.loadOn(feeder).upgrades;
    for (const share of CHARGES_ON_FAILURE) {
      const failures = new Set(limits.loadOn(feeder).upgrades.failures);
      if (failures.size === 0) break;
      const weights = this.chargesFor(feeder, (row) => Number(failures.has(row)));
      const isLast = share === CHARGES_ON_FAILURE.at(-1);
      this.charge(
        [feeder],
        new Map([...weights].map(([bus, weight]) => [bus, weight > 0 || isLast ? share * this.ownCostPerMw : 0])),
      );
      this.resize();
    }
    const relieved = this.moment();
    limits.feeders.set(feeder, { ...limits.loadOn(feeder), upgrades: largest, sizedFor: [] });
    this.descendFrom(this.changedSince(start));
    if (this.moment().cost > relieved.cost) this.goBackTo(relieved);
    forest.commit();
  }

  private tryFeeder(feeder: number, multiple: number): void {
    const { circuit, chosen } = this.limits.loadOn(feeder).upgrades;
    const { length, variants, present, isRegulator } = circuit;
    const costOf = (row: number): number =>
      multiple *
      this.rate *
      length[row] *
      (variants[row][chosen[row]].cost - (isRegulator[row] ? 0 : variants[row][present[row]].cost));
    this.tryCharging([feeder], this.chargesFor(feeder, costOf));
  }

  private trySubstation(busbar: number, multiple: number): void {
    const feeders = this.limits.feedersAt.get(busbar) ?? [];
    const newMw = sum(feeders.flatMap((feeder) => this.limits.loadOn(feeder).additions.map(totalMwOf)));
    const charge = (multiple * this.transformerCostAt(busbar)) / newMw;
    const sources = feeders.flatMap((feeder) => this.sourcesOn.get(feeder) ?? []);
    this.tryCharging(feeders, new Map(sources.map((bus) => [bus, charge])));
  }

  /** Feeders that fail are always seen to. With `mayImprove`, the dearest reinforcements are then tried while there is time. */
  async run(control: SolverControl, mayImprove: boolean): Promise<Forest> {
    const { limits, forest } = this;
    for (const feeder of limits.feeders.keys()) {
      if (limits.loadOn(feeder).upgrades.shortfall === 0) continue;
      this.cure(feeder);
      await control.mayContinue();
    }
    const work = (): number => forest.work + STEPS_A_ROW * limits.work;
    const until = work() + EFFORT;
    const least = NEGLIGIBLE * forest.total;
    for (
      let round = 0, before = Infinity;
      mayImprove && round < ROUNDS && before - this.moment().cost > least;
      round++
    ) {
      before = this.moment().cost;
      const trials = [
        ...[...limits.feeders.keys()].map((feeder) => ({
          costOf: () => this.rate * limits.loadOn(feeder).upgrades.cost,
          tryAt: (multiple: number) => this.tryFeeder(feeder, multiple),
        })),
        ...[...limits.feedersAt.keys()].map((busbar) => ({
          costOf: () => this.transformerCostAt(busbar),
          tryAt: (multiple: number) => this.trySubstation(busbar, multiple),
        })),
      ].sort((a, b) => b.costOf() - a.costOf());
      for (const multiple of CHARGES)
        for (const { costOf, tryAt } of trials)
          if (costOf() > least && work() < until && (await control.mayContinue())) tryAt(multiple);
    }
    return forest.toForest();
  }
}
