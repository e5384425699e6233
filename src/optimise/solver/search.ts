import { sum } from "../../base/arrays.ts";
import { randomStream } from "../../base/random.ts";
import type { Arcs } from "../arcs.ts";
import { ARC, limitedArcs } from "../arcs.ts";
import { gapOf } from "../gap.ts";
import type { BoundProof } from "../relaxation.ts";
import { relaxed, unitPrices } from "../relaxation.ts";
import type { SolverControl } from "../solver-control.ts";
import type { LagrangianBound } from "./capacities/multipliers.ts";
import { boundValue, findMultipliers } from "./capacities/multipliers.ts";
import { bestOfBoth, grow, nearestFirst, pruned, withinCapacities } from "./construct.ts";
import { isSteinerLike } from "./descend.ts";
import { DualAscent, dualTerms } from "./dual-ascent.ts";
import { ExactNeighbourhoods, hasPlainLinks } from "./exact-neighbourhoods.ts";
import { Forest } from "./forest.ts";
import { LocalSearch } from "./local-search.ts";
import { ascendInPartitions, improveInPartitions } from "./partition-tasks.ts";

/** Steps allowed without a time limit: about ten seconds' worth, and twice that for a Steiner problem. Counting steps keeps the result the same on any machine. */
const FULL_EFFORT = 3.5e8;
/** Once the gap is within GOOD_GAP, the search stops at this many, unless the user asks for more. */
const LIGHT_EFFORT = 1.5e7;
const GOOD_GAP = 0.005;
/** The search ends when a round closes less than this share of the gap. */
const WORTHWHILE = 0.02;

/**
 * Passes over a Steiner tree: the pieces that a neighbourhood joins, and the noise on the costs. After the first descent,
 * falling noise shakes the tree out of its local optimum.
 */
const NEIGHBOURHOOD_PASSES = [
  ...[5, 5, 7, 7, 9].map((pieces) => [pieces, 0]),
  ...[0.1, 0.07, 0.05, 0.035, 0.025, 0.015, 0.01, 0.005].flatMap((noise) =>
    [9, 10, 11].map((pieces) => [pieces, noise]),
  ),
  ...[9, 11, 11, 12].map((pieces) => [pieces, 0]),
];
const NEIGHBOURHOOD_EFFORT = 1.5e8;

const RETRY_WINDOW = 10;
/** How much an arc's own cost counts beside its unpaid part, in the trees that are tried for a Steiner problem. */
const OWN_SHARES = [0.02, 0.3, 3];
/** The first temperatures of successive rounds. */
const TEMPERATURES = [0.08, 0.15, 0.3];

/** A spanning forest that favours short lines and cheap supply, for a node of typical demand. */
export function spanningStart(arcs: Arcs): Int32Array {
  const typical = sum(arcs.demand) / arcs.root;
  return grow(arcs, (arc, _, price) => arcs.fixed[arc] + typical * (price + arcs.unit[arc]));
}

/**
 * The arcs that the bound has paid for in full are, as a rule, those of a good plan. A supply off the grid is soon paid
 * for, though, while the premium on its energy is not in its slack. So one forest is grown from the grid alone.
 */
function startsFrom({ arcs, slack }: DualAscent): Int32Array[] {
  const { fixed, unit, demand, root, kind } = arcs;
  const typical = sum(demand) / root;
  const keyOf = (arc: number, key: number): number =>
    key + Math.max(0, slack[arc]) + 0.02 * (fixed[arc] + typical * unit[arc]);
  const fromGrid = kind.includes(ARC.gridSupply)
    ? [grow(arcs, (arc, key) => (kind[arc] === ARC.offGridSupply ? Infinity : keyOf(arc, key)))]
    : [];
  return [...fromGrid, grow(arcs, keyOf)];
}

/** Improves a plan and its lower bound in turns. Both are valid whenever it stops. */
export class Search {
  best: Forest;
  bound: LagrangianBound;
  readonly arcs: Arcs;
  readonly limited: Int32Array;
  readonly control: SolverControl;
  private readonly random = randomStream(1);
  private readonly isSteiner: boolean;
  private readonly isPlainSteiner: boolean;
  /** Of all but the present bound. */
  private otherWork = 0;
  private rounds = 0;
  /** How far most searches of the bound may go. */
  private mostNodes: number;

  constructor(start: Forest, control: SolverControl) {
    this.limited = limitedArcs(start.arcs);
    this.arcs = start.arcs;
    this.best = start;
    this.isSteiner = isSteinerLike(start.arcs);
    this.isPlainSteiner = this.isSteiner && hasPlainLinks(start.arcs);
    this.control = control;
    this.bound = this.boundWith(null);
    this.mostNodes = this.isSteiner
      ? Math.max(8, 2e6 / this.bound.dual.commodities.length)
      : Math.max(12, 6e5 / this.arcs.root);
  }

  private boundWith(multipliers: Float64Array | null): LagrangianBound {
    const { arcs, constant } = relaxed(this.arcs, multipliers);
    return { dual: new DualAscent(arcs, dualTerms(arcs, unitPrices(arcs))), multipliers, constant };
  }

  get lowerBound(): number {
    return boundValue(this.bound);
  }

  get proof(): BoundProof {
    const { dual, multipliers, cuts } = this.bound;
    return { duals: dual.store.duals, multipliers, cuts };
  }

  /** Without the lines that no plan as cheap can hold, as what is unpaid on one is more than the whole gap. */
  get reduced(): Arcs {
    const { slack } = this.bound.dual;
    const room = this.best.cost() - this.lowerBound + 1e-7 * this.best.cost();
    const { kind, reverse, fixed } = this.arcs;
    // The search turns lines round, so a line goes only if both its ways can.
    const mayGo = (arc: number): boolean => kind[arc] === ARC.link && slack[arc] > room && slack[reverse[arc]] > room;
    return { ...this.arcs, fixed: fixed.map((cost, arc) => (mayGo(arc) ? Infinity : cost)) };
  }

  get hasEffortLeft(): boolean {
    const work = this.bound.dual.work + this.otherWork;
    return this.control.secondsLeft < Infinity || work < FULL_EFFORT * (this.isSteiner && !this.isPlainSteiner ? 2 : 1);
  }

  private isGoodEnough(gap: number): boolean {
    const isGood = gapOf(this.best.cost(), this.lowerBound) <= gap && !this.isSteiner && !this.control.isInsistent;
    return isGood && this.bound.dual.work + this.otherWork > LIGHT_EFFORT;
  }

  wantsBetter(): Promise<boolean> {
    return this.control.wantsBetter(this.best.cost(), this.lowerBound);
  }

  private async improve(
    start: Forest,
    sweeps: number,
    passes: number = this.isSteiner || this.arcs.root < 5000 ? 12 : 1,
  ): Promise<Forest> {
    const seed = this.rounds++;
    const mostWork = this.isSteiner ? FULL_EFFORT / 4 : Infinity;
    const { forest, work } = await improveInPartitions(
      start,
      { passes, sweeps, temperature: TEMPERATURES[seed % TEMPERATURES.length], seed, mostWork },
      this.control,
    );
    this.otherWork += work;
    return forest;
  }

  private async adopt(start: Forest, sweeps: number): Promise<void> {
    const candidate = withinCapacities(start);
    if (candidate.cost() < Infinity) this.best = bestOfBoth(this.best, await this.improve(candidate, sweeps));
  }

  /** More on a small problem, where they cost little. */
  private get sweeps(): number {
    return Math.round(Math.max(8, Math.min(150, 3e5 / this.arcs.root)));
  }

  /** The cheapest of a dual's forests, region by region, under its own costs. */
  private forestFrom(dual: DualAscent, arcs: Arcs): Forest {
    const forests = startsFrom(dual).map((parentArc) => pruned(new Forest(arcs, parentArc)));
    this.otherWork += 2 * arcs.tail.length;
    return forests.reduce((best, other) =>
      best.cost() < Infinity ? (other.cost() < Infinity ? bestOfBoth(best, other) : best) : other,
    );
  }

  private async adoptSteinerTrees(): Promise<void> {
    const { fixed, unit, demand, root } = this.arcs;
    const { slack } = this.bound.dual;
    const typical = sum(demand) / root;
    for (const [tried, ownShare] of OWN_SHARES.entries()) {
      if (tried > 0 && !this.hasEffortLeft) break;
      const { parentArc, placeCount } = this.best;
      const isBuilt = new Uint8Array(fixed.length);
      for (const [node, arc] of parentArc.entries()) if (placeCount[node] > 0) isBuilt[arc] = 1;
      const costs = fixed.map(
        (cost, arc) =>
          Math.max(0, slack[arc]) +
          ownShare * (cost + typical * unit[arc]) * (1 + 0.2 * this.random() - 0.2 * isBuilt[arc]),
      );
      await this.adopt(
        new Forest(
          this.arcs,
          nearestFirst(this.arcs, (arc) => costs[arc]),
        ),
        0,
      );
    }
  }

  private async solveNeighbourhoods(): Promise<void> {
    const search = new ExactNeighbourhoods(this.best);
    const pass = async (pieces: number, noise: number): Promise<boolean> => {
      await this.paced(search.pass(pieces, noise, this.random, NEIGHBOURHOOD_EFFORT), false);
      const { forest } = search;
      if (forest.cost() < this.best.cost()) this.best = forest;
      return search.work < NEIGHBOURHOOD_EFFORT && this.wantsBetter();
    };
    for (const [pieces, noise] of NEIGHBOURHOOD_PASSES) {
      const isClose = gapOf(this.best.cost(), this.lowerBound) < GOOD_GAP / 2 && !this.control.isInsistent;
      if ((noise > 0 && isClose) || !(await pass(pieces, noise))) return;
    }
  }

  /** Runs steps, and now and then reports and asks whether to go on. */
  private async paced(steps: Iterable<unknown>, isBounded: boolean = true): Promise<void> {
    let askedAt = performance.now();
    for (const _ of steps) {
      if (isBounded && !this.hasEffortLeft) return;
      if (performance.now() - askedAt < 100) continue;
      // Only the clock or the user may end a pass here. If the gap could, the result would depend on the machine's speed.
      if (this.arcs.root < 100_000) await this.wantsBetter();
      if (!(await this.control.mayContinue())) return;
      askedAt = performance.now();
    }
  }

  private async ascend({ dual }: LagrangianBound): Promise<void> {
    const growth = this.arcs.root < 50_000 || this.isSteiner ? 1.25 : 1.5;
    const unfinished = this.isSteiner
      ? dual.commodities
      : await ascendInPartitions(dual, this.mostNodes, growth, this.control);
    await this.paced(dual.raise(unfinished, this.mostNodes, growth), this.isSteiner);
  }

  private *trials(allowance: number): Generator<void> {
    const { first, kind, root } = this.arcs;
    const { commodities } = this.bound.dual;
    const search = new LocalSearch(this.best);
    const before = this.otherWork;
    for (let left = 3 * root + 500; left > 0 && commodities.length > 0 && search.work < allowance; left--) {
      const node = commodities[Math.floor(this.random() * commodities.length)];
      const arc = first[node] + Math.floor(this.random() * (first[node + 1] - first[node]));
      search.trial(arc, kind[arc] === ARC.link && this.random() < 0.3);
      this.otherWork = before + search.work;
      yield;
    }
  }

  private *retries(allowance: number): Generator<void> {
    const { dual } = this.bound;
    const { commodities } = dual;
    const limit = dual.work + allowance;
    for (let left = Math.max(60, (2 * commodities.length) / RETRY_WINDOW); left > 0 && dual.work < limit; left--) {
      const start = Math.floor(this.random() * commodities.length);
      const window = commodities.slice(Math.max(0, start - RETRY_WINDOW / 2), start + RETRY_WINDOW / 2);
      const order = new Map(Array.from(window, (node) => [node, this.random()]));
      window.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      dual.retry(window, this.random() < 0.5 ? 0 : 0.8, this.mostNodes, 1.3);
      yield;
    }
  }

  /**
   * A plan within the capacities from one of the relaxed problem. Annealed with most of each multiplier still on,
   * places can trade the room on a full arc.
   */
  async adoptRelaxed(free: Forest, multipliers: Float64Array): Promise<void> {
    const shareAt = this.arcs.demand.map(() => 0.6 + 0.4 * this.random());
    const lessened = multipliers.map((each, at) => each * shareAt[this.arcs.head[this.limited[at]]]);
    const { unit } = relaxed(this.arcs, lessened).arcs;
    const start = withinCapacities(new Forest({ ...this.arcs, unit }, free.parentArc, free.joined));
    if (start.cost() === Infinity) return;
    const { parentArc, joined } = await this.improve(start, this.sweeps);
    await this.adopt(new Forest(this.arcs, parentArc, joined), 0);
  }

  async tryMultipliers(multipliers: Float64Array): Promise<LagrangianBound> {
    const tried = this.boundWith(multipliers);
    await this.ascend(tried);
    const isBetter = boundValue(tried) > this.lowerBound;
    this.otherWork += (isBetter ? this.bound : tried).dual.work;
    if (isBetter) this.bound = tried;
    return tried;
  }

  planIgnoringCapacities(dual: DualAscent): Promise<Forest> {
    const capacity = new Float64Array(this.arcs.capacity.length).fill(Infinity);
    return this.improve(this.forestFrom(dual, { ...dual.arcs, capacity }), 0, 2);
  }

  private async adoptFromDual(): Promise<void> {
    const { dual, multipliers } = this.bound;
    if (multipliers) await this.adoptRelaxed(await this.planIgnoringCapacities(dual), multipliers);
    else if (this.arcs.root > 5000 && !this.isSteiner) await this.adopt(this.forestFrom(dual, this.arcs), this.sweeps);
    else
      for (const parentArc of startsFrom(dual))
        await this.adopt(new Forest(this.arcs, parentArc), this.isSteiner ? 0 : this.sweeps);
    if (this.isSteiner) await this.adoptSteinerTrees();
  }

  /** `known` is another plan to draw on. */
  async run(known: Forest | null): Promise<void> {
    if (known) this.best = bestOfBoth(this.best, new Forest(this.arcs, known.parentArc, known.joined));
    if (!(await this.wantsBetter())) return;
    // The first bound takes a while, and a user who stops by then should have a fair plan.
    if (this.arcs.root <= 5000 || this.isSteiner || this.control.secondsLeft < Infinity)
      await this.adopt(new Forest(this.arcs, spanningStart(this.arcs)), 0);
    await this.ascend(this.bound);
    await this.wantsBetter();
    await this.adoptFromDual();
    if (this.limited.length > 0) await findMultipliers(this);
    // With other borders.
    if (!this.isGoodEnough(GOOD_GAP / 2)) await this.adopt(this.best, this.isSteiner ? 0 : this.sweeps >> 1);
    for (let gap = Infinity; this.hasEffortLeft && !this.isGoodEnough(GOOD_GAP) && (await this.wantsBetter()); ) {
      const now = gapOf(this.best.cost(), this.lowerBound);
      if (now > gap * (1 - WORTHWHILE)) break;
      gap = now;
      if (this.mostNodes < this.arcs.root) {
        this.mostNodes *= 4;
        await this.paced(this.bound.dual.raise(this.bound.dual.commodities, this.mostNodes, 1.5));
      }
      if (this.isSteiner || this.arcs.root <= 5000) await this.paced(this.trials(FULL_EFFORT / 10));
      await this.paced(this.retries(FULL_EFFORT / (this.isSteiner ? 10 : 40)));
      await this.adoptFromDual();
      const { parentArc, joined } = await this.improve(
        new Forest(this.reduced, this.best.parentArc, this.best.joined),
        2 * this.sweeps,
      );
      this.best = bestOfBoth(this.best, new Forest(this.arcs, parentArc, joined));
    }
    if (this.isPlainSteiner && (await this.wantsBetter())) await this.solveNeighbourhoods();
    this.best = pruned(this.best);
  }
}
