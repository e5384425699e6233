import { sum } from "../../base/arrays.ts";
import { randomStream } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { gapOf } from "../../model/verdict.ts";
import type { BoundProof } from "../../paper/fixed-charge/problem.ts";
import type { Arcs } from "../arcs.ts";
import { PLANT, unitPrices, withRents } from "../arcs.ts";
import type { SolverControl } from "../solver-control.ts";
import { bestOfBoth, grow, nearestFirst, pruned, withinLimits } from "./construct.ts";
import { isSteinerLike } from "./descend.ts";
import { DualAscent, dualTerms } from "./dual-ascent.ts";
import { Forest } from "./forest.ts";
import { LocalSearch } from "./local-search.ts";
import type { RentedBound } from "./multipliers.ts";
import { boundValue, findRents } from "./multipliers.ts";
import { ascendInPieces, improveInPieces } from "./partitions.ts";

/** Steps allowed without a time limit: about ten seconds' worth, and twice that for a Steiner problem. Counting steps keeps the result the same on any machine. */
const FULL_EFFORT = 3.5e8;
/** Once the gap is within GOOD_GAP, the search stops at this many, unless the user asks for more. */
const [LIGHT_EFFORT, GOOD_GAP] = [1.5e7, 0.005];
/** The search ends when a round closes less than this share of the gap. */
const WORTHWHILE = 0.02;

const RETRY_WINDOW = 10;
/** How much an arc's own cost counts beside its unpaid part, in the trees that are tried for a Steiner problem. */
const OWN_SHARES = [0.02, 0.3, 3];
/** The first temperatures of successive rounds. */
const HEATS = [0.08, 0.15, 0.3];

/** A spanning forest that favours short lines and cheap supply, for a node of typical demand. */
export function spanningStart(arcs: Arcs): Int32Array {
  const typical = sum(arcs.demand) / arcs.root;
  return grow(arcs, (arc, _, price) => arcs.fixed[arc] + typical * (price + arcs.unit[arc]));
}

/**
 * The arcs that the bound has paid for in full are, as a rule, those of a good plan. A mini-grid's plant is soon paid
 * for, though, while the premium on its energy is not in its slack. So one forest is grown from the grid alone.
 */
function startsFrom({ arcs, slack }: DualAscent): Int32Array[] {
  const { fixed, unit, demand, root, edge, head, isMini } = arcs;
  const typical = sum(demand) / root;
  const keyOf = (arc: number, key: number): number =>
    key + Math.max(0, slack[arc]) + 0.02 * (fixed[arc] + typical * unit[arc]);
  const fromGrid = isMini.includes(0)
    ? [grow(arcs, (arc, key) => (edge[arc] === PLANT && isMini[head[arc]] ? Infinity : keyOf(arc, key)))]
    : [];
  return [...fromGrid, grow(arcs, keyOf)];
}

/** Improves a plan and its lower bound in turns. Both are valid whenever it stops. */
export class Search {
  best: Forest;
  bound: RentedBound;
  private readonly problem: Problem;
  readonly arcs: Arcs;
  readonly control: SolverControl;
  private readonly random = randomStream(1);
  private readonly isSteiner: boolean;
  /** Of all but the present bound. */
  private otherWork = 0;
  private rounds = 0;
  /** How far most searches of the bound may go. */
  private mostNodes: number;

  constructor(problem: Problem, start: Forest, control: SolverControl) {
    this.problem = problem;
    this.arcs = start.arcs;
    this.best = start;
    this.isSteiner = isSteinerLike(start.arcs);
    this.control = control;
    this.bound = this.boundWith(null);
    this.mostNodes = this.isSteiner
      ? Math.max(8, 2e6 / this.bound.dual.payers.length)
      : Math.max(12, 6e5 / this.arcs.root);
  }

  private boundWith(rents: Float64Array | null): RentedBound {
    const { arcs, refund } = withRents(this.arcs, rents);
    return { dual: new DualAscent(arcs, dualTerms(arcs, unitPrices(this.problem, arcs))), rents, refund };
  }

  get lowerBound(): number {
    return boundValue(this.bound);
  }

  get proof(): BoundProof {
    return { payments: this.bound.dual.ledger.payments, rents: this.bound.rents };
  }

  /** Without the lines that no plan as cheap can hold, as what is unpaid on one is more than the whole gap. */
  get reduced(): Arcs {
    const { slack } = this.bound.dual;
    const room = this.best.cost() - this.lowerBound + 1e-7 * this.best.cost();
    const { edge, twin, fixed } = this.arcs;
    // The search turns lines round, so a line goes only if both its ways can.
    const mayGo = (arc: number): boolean => edge[arc] !== PLANT && slack[arc] > room && slack[twin[arc]] > room;
    return { ...this.arcs, fixed: fixed.map((cost, arc) => (mayGo(arc) ? Infinity : cost)) };
  }

  get hasEffortLeft(): boolean {
    const work = this.bound.dual.work + this.otherWork;
    return this.control.secondsLeft < Infinity || work < FULL_EFFORT * (this.isSteiner ? 2 : 1);
  }

  private get isGoodEnough(): boolean {
    const isGood = gapOf(this.best.cost(), this.lowerBound) <= GOOD_GAP && !this.isSteiner && !this.control.isInsistent;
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
    const { forest, work } = await improveInPieces(
      start,
      { passes, sweeps, heat: HEATS[seed % HEATS.length], seed, mostWork },
      this.control,
    );
    this.otherWork += work;
    return forest;
  }

  private async adopt(start: Forest, sweeps: number): Promise<void> {
    const candidate = withinLimits(start);
    if (candidate.cost() < Infinity) this.best = bestOfBoth(this.best, await this.improve(candidate, sweeps));
  }

  /** More on a small problem, where they cost little. */
  private get sweeps(): number {
    return Math.round(Math.max(8, Math.min(150, 3e5 / this.arcs.root)));
  }

  /** The cheapest of a dual's forests, region by region, under its own costs. */
  private forestFrom(dual: DualAscent, arcs: Arcs): Forest {
    const forests = startsFrom(dual).map((feeder) => pruned(new Forest(arcs, feeder)));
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
      const { feeder, served } = this.best;
      const isBuilt = new Uint8Array(fixed.length);
      for (const [node, arc] of feeder.entries()) if (served[node] > 0) isBuilt[arc] = 1;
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

  private async ascend({ dual }: RentedBound): Promise<void> {
    const growth = this.arcs.root < 50_000 || this.isSteiner ? 1.25 : 1.5;
    const unfinished = this.isSteiner ? dual.payers : await ascendInPieces(dual, this.mostNodes, growth, this.control);
    await this.paced(dual.raise(unfinished, this.mostNodes, growth), this.isSteiner);
  }

  private *trials(allowance: number): Generator<void> {
    const { first, edge, root } = this.arcs;
    const { payers } = this.bound.dual;
    const search = new LocalSearch(this.best);
    const before = this.otherWork;
    for (let left = 3 * root + 500; left > 0 && payers.length > 0 && search.work < allowance; left--) {
      const node = payers[Math.floor(this.random() * payers.length)];
      const arc = first[node] + Math.floor(this.random() * (first[node + 1] - first[node]));
      search.trial(arc, edge[arc] !== PLANT && this.random() < 0.3);
      this.otherWork = before + search.work;
      yield;
    }
  }

  private *retries(allowance: number): Generator<void> {
    const { dual } = this.bound;
    const { payers } = dual;
    const limit = dual.work + allowance;
    for (let left = Math.max(60, (2 * payers.length) / RETRY_WINDOW); left > 0 && dual.work < limit; left--) {
      const start = Math.floor(this.random() * payers.length);
      const window = payers.slice(Math.max(0, start - RETRY_WINDOW / 2), start + RETRY_WINDOW / 2);
      const order = new Map(Array.from(window, (node) => [node, this.random()]));
      window.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      dual.retry(window, this.random() < 0.5 ? 0 : 0.8, this.mostNodes, 1.3);
      yield;
    }
  }

  /** A plan within the limits from one that only pays their rents. Annealed with most of the rent on, places can trade a full plant's room. */
  async adoptRented(free: Forest, rents: Float64Array): Promise<void> {
    const { arcs } = withRents(
      this.arcs,
      rents.map((rent) => rent * (0.6 + 0.4 * this.random())),
    );
    const start = withinLimits(new Forest({ ...this.arcs, unit: arcs.unit }, free.feeder, free.joined));
    if (start.cost() === Infinity) return;
    const { feeder, joined } = await this.improve(start, this.sweeps);
    await this.adopt(new Forest(this.arcs, feeder, joined), 0);
  }

  async tryRents(rents: Float64Array): Promise<RentedBound> {
    const tried = this.boundWith(rents);
    await this.ascend(tried);
    const isBetter = boundValue(tried) > this.lowerBound;
    this.otherWork += (isBetter ? this.bound : tried).dual.work;
    if (isBetter) this.bound = tried;
    return tried;
  }

  planIgnoringLimits(dual: DualAscent): Promise<Forest> {
    return this.improve(this.forestFrom(dual, { ...dual.arcs, limit: this.arcs.limit.map(() => Infinity) }), 0, 2);
  }

  private async adoptFromDual(): Promise<void> {
    const { dual, rents } = this.bound;
    if (rents) await this.adoptRented(await this.planIgnoringLimits(dual), rents);
    else if (this.arcs.root > 5000 && !this.isSteiner) await this.adopt(this.forestFrom(dual, this.arcs), this.sweeps);
    else
      for (const feeder of startsFrom(dual))
        await this.adopt(new Forest(this.arcs, feeder), this.isSteiner ? 0 : this.sweeps);
    if (this.isSteiner) await this.adoptSteinerTrees();
  }

  /** `known` is another plan to draw on. */
  async run(known: Forest | null): Promise<void> {
    if (known) this.best = bestOfBoth(this.best, new Forest(this.arcs, known.feeder, known.joined));
    if (!(await this.wantsBetter())) return;
    // The first bound takes a while, and a user who stops by then should have a fair plan.
    if (this.arcs.root <= 5000 || this.isSteiner || this.control.secondsLeft < Infinity)
      await this.adopt(new Forest(this.arcs, spanningStart(this.arcs)), 0);
    await this.ascend(this.bound);
    await this.wantsBetter();
    await this.adoptFromDual();
    if (this.arcs.limit.some((most) => most > 0 && most < Infinity)) await findRents(this);
    // With other borders.
    await this.adopt(this.best, this.isSteiner ? 0 : this.sweeps >> 1);
    for (let gap = Infinity; this.hasEffortLeft && !this.isGoodEnough && (await this.wantsBetter()); ) {
      const now = gapOf(this.best.cost(), this.lowerBound);
      if (now > gap * (1 - WORTHWHILE)) break;
      gap = now;
      if (this.mostNodes < this.arcs.root) {
        this.mostNodes *= 4;
        await this.paced(this.bound.dual.raise(this.bound.dual.payers, this.mostNodes, 1.5));
      }
      if (this.isSteiner || this.arcs.root <= 5000) await this.paced(this.trials(FULL_EFFORT / 10));
      await this.paced(this.retries(FULL_EFFORT / (this.isSteiner ? 10 : 40)));
      await this.adoptFromDual();
      const { feeder, joined } = await this.improve(
        new Forest(this.reduced, this.best.feeder, this.best.joined),
        2 * this.sweeps,
      );
      this.best = bestOfBoth(this.best, new Forest(this.arcs, feeder, joined));
    }
    this.best = pruned(this.best);
  }
}
