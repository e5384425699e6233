import { sum } from "../../../base/arrays.ts";
import { randomStream } from "../../../base/random.ts";
import type { Problem } from "../../problem.ts";
import type { SolverControl } from "../../solver-control.ts";
import { gapOf } from "../../verdict.ts";
import { type Arcs, PLANT, unitPrices } from "../arcs.ts";
import { bestOfBoth, grow, nearestFirst, pruned, withinLimits, withWaysOn } from "./construct.ts";
import { DualAscent } from "./dual-ascent.ts";
import { Forest } from "./forest.ts";
import { LocalSearch } from "./local-search.ts";

/** Steps allowed without a time limit: half a minute at most, or twice that for a Steiner problem. Counting steps keeps the result the same on any machine. */
const DEFAULT_EFFORT = 3.5e8;
/** The search ends when a round closes less than this share of the gap. */
const WORTHWHILE = 0.02;

const NODES_AT_ONCE = 2000;
const RETRY_WINDOW = 10;
/** How much an arc's own cost counts beside its unpaid part, in the trees that are tried for a Steiner problem. */
const OWN_SHARES = [0.02, 0.3, 3];

/** A spanning forest that favours short lines and cheap supply, for a node of typical demand. */
export function spanningStart(arcs: Arcs): Int32Array {
  const typical = sum(arcs.demand) / arcs.root;
  return grow(arcs, (arc, _, price) => arcs.fixed[arc] + typical * (price + arcs.unit[arc]));
}

/** Every place must be served, and there are points between them that need not be: a Steiner problem. */
function isSteinerLike({ alone, demand, isMini }: Arcs): boolean {
  return (
    !alone.some((cost) => cost > 0 && cost < Infinity) &&
    demand.some((amount, node) => amount === 0 && isMini[node] === 1)
  );
}

/** Takes a forest to a local optimum, or as far as there is time for. */
export async function descend(
  start: Forest,
  control: SolverControl,
  { mostPasses = 12, mostWork = Infinity }: { mostPasses?: number; mostWork?: number } = {},
): Promise<{ forest: Forest; work: number }> {
  const typical = sum(start.arcs.demand) / start.arcs.root;
  const hasChoice = start.arcs.alone.some((cost) => cost > 0 && cost < Infinity);
  const isSteiner = isSteinerLike(start.arcs);
  let forest = pruned(start);
  let work = 0;
  for (let pass = 0, before = Infinity; pass < mostPasses && forest.cost() < before * (1 - 1e-5); pass++) {
    before = forest.cost();
    // Places on the way may share a path, and mere junctions cannot.
    if (hasChoice || isSteiner) forest = pruned(withWaysOn(forest, typical, hasChoice ? 0.5 : 1));
    const search = new LocalSearch(forest);
    for (
      let node = 0;
      node < forest.arcs.root && work + search.work < mostWork && (await control.mayContinue());
      node += NODES_AT_ONCE
    ) {
      search.sweep(node, Math.min(forest.arcs.root, node + NODES_AT_ONCE));
    }
    forest = pruned(forest);
    work += search.work + 3 * forest.arcs.tail.length;
  }
  return { forest, work };
}

/** Improves a plan and its lower bound in turns. Both are valid whenever it stops. */
export class Search {
  best: Forest;
  readonly dual: DualAscent;
  private readonly arcs: Arcs;
  private readonly control: SolverControl;
  private readonly random = randomStream(1);
  private readonly isSteiner: boolean;
  private searchWork = 0;

  constructor(problem: Problem, start: Forest, control: SolverControl) {
    this.arcs = start.arcs;
    this.best = start;
    this.isSteiner = isSteinerLike(start.arcs);
    this.control = control;
    this.dual = new DualAscent(start.arcs, unitPrices(problem, start.arcs));
  }

  private get hasEffortLeft(): boolean {
    return (
      this.control.secondsLeft < Infinity ||
      this.dual.work + this.searchWork < DEFAULT_EFFORT * (this.isSteiner ? 2 : 1)
    );
  }

  wantsBetter(): Promise<boolean> {
    return this.control.wantsBetter(this.best.cost(), this.dual.bound);
  }

  private async adopt(start: Forest): Promise<void> {
    const candidate = withinLimits(start);
    if (candidate.cost() === Infinity) return;
    const { forest, work } = await descend(candidate, this.control, {
      mostWork: this.isSteiner ? DEFAULT_EFFORT / 4 : Infinity,
    });
    this.best = bestOfBoth(this.best, forest);
    this.searchWork += work;
  }

  /** The arcs that the bound has paid for in full are, as a rule, those of a good plan. */
  private async adoptFromDual(): Promise<void> {
    const { fixed, unit, demand, root } = this.arcs;
    const typical = sum(demand) / root;
    const keyOf = (arc: number, key: number): number =>
      key + Math.max(0, this.dual.slack[arc]) + 0.02 * (fixed[arc] + typical * unit[arc]);
    await this.adopt(new Forest(this.arcs, grow(this.arcs, keyOf)));
    for (const [tried, ownShare] of (this.isSteiner ? OWN_SHARES : []).entries()) {
      if (tried > 0 && !this.hasEffortLeft) break;
      const { feeder, served } = this.best;
      const isBuilt = new Uint8Array(fixed.length);
      for (const [node, arc] of feeder.entries()) if (served[node] > 0) isBuilt[arc] = 1;
      const costs = fixed.map(
        (cost, arc) =>
          Math.max(0, this.dual.slack[arc]) +
          ownShare * (cost + typical * unit[arc]) * (1 + 0.2 * this.random() - 0.2 * isBuilt[arc]),
      );
      await this.adopt(
        new Forest(
          this.arcs,
          nearestFirst(this.arcs, (arc) => costs[arc]),
        ),
      );
    }
  }

  /** Runs steps, and now and then reports and asks whether to go on. */
  private async paced(steps: Iterable<unknown>): Promise<void> {
    let askedAt = performance.now();
    for (const _ of steps) {
      if (!this.hasEffortLeft) return;
      if (performance.now() - askedAt < 100) continue;
      // Only the clock or the user may end a pass here. If the gap could, the result would depend on the machine's speed.
      await this.wantsBetter();
      if (!(await this.control.mayContinue())) return;
      askedAt = performance.now();
    }
  }

  private *trials(allowance: number): Generator<void> {
    const { first, edge, root } = this.arcs;
    const search = new LocalSearch(this.best);
    const before = this.searchWork;
    for (let left = 3 * root + 500; left > 0 && this.dual.payers.length > 0 && search.work < allowance; left--) {
      const node = this.dual.payers[Math.floor(this.random() * this.dual.payers.length)];
      const arc = first[node] + Math.floor(this.random() * (first[node + 1] - first[node]));
      search.trial(arc, edge[arc] !== PLANT && this.random() < 0.3);
      this.searchWork = before + search.work;
      yield;
    }
  }

  private *retries(mostNodes: number, allowance: number): Generator<void> {
    const { payers } = this.dual;
    const limit = this.dual.work + allowance;
    for (let left = Math.max(60, (2 * payers.length) / RETRY_WINDOW); left > 0 && this.dual.work < limit; left--) {
      const start = Math.floor(this.random() * payers.length);
      const window = payers.slice(Math.max(0, start - RETRY_WINDOW / 2), start + RETRY_WINDOW / 2);
      const order = new Map(Array.from(window, (node) => [node, this.random()]));
      window.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      this.dual.retry(window, this.random() < 0.5 ? 0 : 0.8, mostNodes, 1.3);
      yield;
    }
  }

  /** `known` is another plan to draw on. */
  async run(known: Forest | null): Promise<void> {
    if (known) this.best = bestOfBoth(this.best, new Forest(this.arcs, known.feeder, known.joined));
    if (!(await this.wantsBetter())) return;
    await this.adopt(new Forest(this.arcs, spanningStart(this.arcs)));
    let mostNodes = Math.max(8, 2e6 / (this.isSteiner ? this.dual.payers.length : this.arcs.root));
    await this.paced(this.dual.raise(this.dual.payers, mostNodes, 1.25));
    await this.adoptFromDual();
    await this.adopt(this.best);
    for (let gap = Infinity; this.hasEffortLeft && (await this.wantsBetter()); ) {
      const now = gapOf(this.best.cost(), this.dual.bound);
      if (now > gap * (1 - WORTHWHILE)) break;
      gap = now;
      if (mostNodes < this.arcs.root) {
        mostNodes *= 4;
        await this.paced(this.dual.raise(this.dual.payers, mostNodes, 1.5));
      }
      await this.paced(this.trials(DEFAULT_EFFORT / 10));
      await this.paced(this.retries(mostNodes, DEFAULT_EFFORT / 10));
      await this.adoptFromDual();
    }
    this.best = pruned(this.best);
  }
}
