// Finds cuts that a fractional plan breaks, by growing a set of nodes from each limited supply.

import { ARC } from "../../arcs.ts";
import type { Cut } from "../../cuts.ts";
import type { PathProgram } from "./path-program.ts";

const MOST_NODES = 40;
const LEAST_VIOLATION = 0.05;
/** A link that is paid in full counts as built by this share, since the plan could turn to it at no cost. */
const PAID_SHARE = 0.01;

type FractionalPlan = Pick<PathProgram, "arcs" | "built" | "used" | "standsAlone">;

/** A set of nodes that grows, with the sums that its two cuts need. */
class GrowingSet {
  readonly nodes: number[] = [];
  readonly supplies: number[] = [];
  /** Those that the plan connects, for the most part. */
  readonly places: number[] = [];
  /** For each node outside, how much is built between it and the set. */
  readonly neighbours = new Map<number, number>();
  private readonly inside = new Set<number>();
  private readonly plan: FractionalPlan;
  private readonly slack: Float64Array;
  private capacity = 0;
  private flow = 0;
  private demand = 0;
  private demandOfPlaces = 0;
  private leaving = 0;
  private entering = 0;

  constructor(plan: FractionalPlan, slack: Float64Array) {
    this.plan = plan;
    this.slack = slack;
  }

  add(node: number): void {
    const { arcs, built, used, standsAlone } = this.plan;
    const { first, tail, kind, reverse, capacity, demand, fixed } = arcs;
    this.nodes.push(node);
    this.inside.add(node);
    this.neighbours.delete(node);
    this.demand += demand[node];
    if (demand[node] > 0 && standsAlone[node] < 0.5) {
      this.places.push(node);
      this.demandOfPlaces += demand[node];
    }
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const back = reverse[arc];
      if (kind[arc] !== ARC.link) {
        const isInUse = fixed[arc] === 0 || built[arc] > 0.5;
        if (isInUse && capacity[arc] < Infinity) {
          this.supplies.push(arc);
          this.capacity += capacity[arc];
          this.flow += capacity[arc] * used[arc];
        } else this.entering += isInUse ? 1 : built[arc];
      } else if (this.inside.has(tail[arc])) {
        this.leaving -= built[arc];
        this.entering -= built[back];
      } else {
        this.leaving += built[back];
        this.entering += built[arc];
        const weight = built[arc] + built[back] + (this.slack[back] < 0.02 * fixed[back] ? PAID_SHARE : 0);
        if (weight > 1e-3) this.neighbours.set(tail[arc], (this.neighbours.get(tail[arc]) ?? 0) + weight);
      }
    }
  }

  get exportViolation(): number {
    const usedInside = this.demand / this.capacity;
    return usedInside < 1 ? this.flow / this.capacity - usedInside - (1 - usedInside) * this.leaving : 0;
  }

  get coverViolation(): number {
    const { arcs, standsAlone } = this.plan;
    const shortfall = this.demandOfPlaces - this.capacity;
    if (shortfall <= 0) return 0;
    let violation = 1 - this.entering;
    for (const place of this.places) violation -= standsAlone[place] * Math.min(1, arcs.demand[place] / shortfall);
    return violation;
  }

  cut(kind: Cut["kind"]): Cut {
    return {
      kind,
      nodes: Int32Array.from(this.nodes).sort(),
      supplies: Int32Array.from(this.supplies),
      places: Int32Array.from(kind === "cover" ? this.places : []),
    };
  }
}

/** The most broken cut of each kind that grows from this node. `slack` is what each arc can still collect. */
export function brokenCuts(plan: FractionalPlan, slack: Float64Array, from: number, random: () => number): Cut[] {
  const found: Partial<Record<Cut["kind"], Cut>> = {};
  const worst = { export: LEAST_VIOLATION, cover: LEAST_VIOLATION };
  const offer = (set: GrowingSet, kind: Cut["kind"], violation: number): void => {
    // Of two that are broken alike, the larger set leaves fewer ways round its cut.
    if (!(violation >= worst[kind] - 1e-3)) return;
    worst[kind] = Math.max(worst[kind], violation);
    found[kind] = set.cut(kind);
  };
  // A place uses up an export cut, so one set takes the small nodes first.
  for (const shunsDemand of [true, false]) {
    const set = new GrowingSet(plan, slack);
    const { demand, capacity, first } = plan.arcs;
    for (let node = from; node >= 0 && set.nodes.length < MOST_NODES; ) {
      set.add(node);
      offer(set, "export", set.exportViolation);
      offer(set, "cover", set.coverViolation);
      let best = 0;
      node = -1;
      for (const [neighbour, weight] of set.neighbours) {
        const burden = shunsDemand ? 0.01 + demand[neighbour] / capacity[first[from]] : 1;
        const score = (weight * (0.5 + random())) / burden;
        if (score <= best) continue;
        best = score;
        node = neighbour;
      }
    }
  }
  return Object.values(found);
}
