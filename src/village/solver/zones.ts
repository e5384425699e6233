// Divides a tree of poles into zones that one source can each feed at low voltage.

import { sum } from "../../base/arrays.ts";
import { designKw, type Peak } from "../diversity.ts";
import type { PoleTree } from "../settlement.ts";

/** Some poles of a tree, each after the one that feeds it. `up` counts within them, and the first has none. */
export interface Walk {
  poles: number[];
  up: number[];
}

/** What the thickest cable allows. */
export interface ZoneLimits {
  kwKm: number;
  kwOnCable: number;
  kwInAll: number;
}

const MOST_STEPS = 40;

export class Zoning {
  readonly tree: PoleTree;
  /** Of each pole's own buildings. */
  private readonly peaks: Peak[];
  /** Each pole's zone, named by one of its poles. */
  zoneOf: Int32Array;

  constructor(tree: PoleTree, peaks: Peak[]) {
    this.tree = tree;
    this.peaks = peaks;
    this.zoneOf = new Int32Array(tree.x.length);
  }

  kmBetween(a: number, b: number): number {
    const { x, y } = this.tree;
    return Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2) / 1000;
  }

  /** Depth first, so that the poles along a line follow each other. */
  walk(start: number, isInside: (pole: number) => boolean = () => true): Walk {
    const walk: Walk = { poles: [], up: [] };
    const waiting = [start, -1];
    while (waiting.length > 0) {
      const up = waiting.pop() as number;
      const pole = waiting.pop() as number;
      const at = walk.poles.push(pole) - 1;
      walk.up.push(up);
      for (const next of this.tree.links[pole])
        if ((up < 0 || next !== walk.poles[up]) && isInside(next)) waiting.push(next, at);
    }
    return walk;
  }

  /** The design load of each pole and all beyond it. */
  carriedKw({ poles, up }: Walk): Float64Array {
    const meanKw = new Float64Array(poles.length);
    const squares = new Float64Array(poles.length);
    for (let at = poles.length - 1; at >= 0; at--) {
      meanKw[at] += this.peaks[poles[at]].meanKw;
      squares[at] += this.peaks[poles[at]].squares;
      if (at === 0) break;
      meanKw[up[at]] += meanKw[at];
      squares[up[at]] += squares[at];
    }
    return meanKw.map((kw, at) => designKw(kw, squares[at]));
  }

  /** The largest share of a limit that is used with the source here, and the next pole towards what uses it. */
  private strain(
    source: number,
    isInside: (pole: number) => boolean,
    limits: ZoneLimits,
  ): { share: number; towards: number } {
    const walk = this.walk(source, isInside);
    const { poles, up } = walk;
    const carried = this.carriedKw(walk);
    const kwKm = new Float64Array(poles.length);
    let worst = { share: 0, towards: source };
    for (let at = 1, first = 0; at < poles.length; at++) {
      if (up[at] === 0) first = poles[at];
      kwKm[at] = kwKm[up[at]] + carried[at] * this.kmBetween(poles[at], poles[up[at]]);
      const share = Math.max(kwKm[at] / limits.kwKm, carried[at] / limits.kwOnCable);
      if (share > worst.share) worst = { share, towards: first };
    }
    const isTooLarge = carried[0] > limits.kwInAll && poles.length > 1;
    return isTooLarge ? { share: Infinity, towards: source } : worst;
  }

  /** Moves the source towards the worst end while that helps, or until `enough` is reached. */
  bestSource(
    start: number,
    isInside: (pole: number) => boolean,
    limits: ZoneLimits,
    enough: number = 0,
  ): { pole: number; share: number } {
    let best = { pole: start, ...this.strain(start, isInside, limits) };
    for (let step = 0; step < MOST_STEPS && best.share > enough && best.towards !== best.pole; step++) {
      const next = { pole: best.towards, ...this.strain(best.towards, isInside, limits) };
      if (next.share >= best.share) break;
      best = next;
    }
    return best;
  }

  holds(source: number, isInside: (pole: number) => boolean, limits: ZoneLimits): boolean {
    return this.strain(source, isInside, limits).share <= 1;
  }

  /** The pole with no more than half of the load on any side. */
  loadCentre(): number {
    const { poles, up } = this.walk(0);
    const beyond = poles.map((pole) => this.peaks[pole].meanKw);
    const half = sum(beyond) / 2;
    for (let at = poles.length - 1; at > 0; at--) {
      if (beyond[at] >= half) return poles[at];
      beyond[up[at]] += beyond[at];
    }
    return poles[0];
  }

  /** From the ends inwards, each zone takes in poles for as long as it holds. Returns each zone's best source. */
  divide(centre: number, limits: ZoneLimits): number[] {
    const { poles, up } = this.walk(centre);
    const zoneOf = Int32Array.from(poles, (_, pole) => pole);
    const members = poles.map((_, pole) => [pole]);
    const sourceOf = zoneOf.slice();
    for (let at = poles.length - 1; at > 0; at--) {
      const ends = [zoneOf[poles[at]], zoneOf[poles[up[at]]]];
      const [large, small] = members[ends[0]].length >= members[ends[1]].length ? ends : ends.toReversed();
      const both = this.bestSource(
        sourceOf[large],
        (pole) => zoneOf[pole] === large || zoneOf[pole] === small,
        limits,
        1,
      );
      if (both.share > 1) continue;
      for (const pole of members[small]) zoneOf[pole] = large;
      members[large].push(...members[small].splice(0));
      sourceOf[large] = both.pole;
    }
    this.zoneOf = zoneOf;
    const hasLoad = (zone: number): boolean => members[zone].some((pole) => this.tree.buildings[pole].length > 0);
    return [...members.keys()]
      .filter(hasLoad)
      .map((zone) => this.bestSource(sourceOf[zone], (pole) => zoneOf[pole] === zone, limits).pole);
  }
}
