// A stronger bound for networks in which a long path costs a place more than its arcs do one by one.

import { MinHeap } from "../base/heap.ts";
import type { Arcs } from "./arcs.ts";
import type { Duals } from "./relaxation.ts";
import { kindSurcharge, leastCost, unitPrices } from "./relaxation.ts";
import { fail } from "./verify.ts";

/** The level of an arc that ends one stretch of a path, so that the next starts afresh. */
export const RESTART = 2;

/** The search for one place follows at most so many ways, for each node that it reaches. */
const MOST_WAYS = 8;

/**
 * A path falls into stretches, each on one of two levels. With β the sum of the slopes along a stretch, a place of
 * weight w is charged w β √κ up to β = 2 √κ, and w (β² / 4 + κ) beyond that. docs/backbone.md derives it.
 */
export class PathCharges {
  /** For each arc: 0, 1 or RESTART. An arc that restarts charges its slope × the weight. */
  readonly level: Uint8Array;
  readonly slope: Float64Array;
  readonly weight: Float64Array;
  /** √κ for each level. */
  private readonly leastRate: readonly number[];
  /** For each level: the most weight that an arc can carry, and the most weight × β that a stretch can have. */
  private readonly mostWeight: readonly number[];
  private readonly mostMoment: readonly number[];

  constructor(
    arcs: Pick<PathCharges, "level" | "slope" | "weight">,
    levels: readonly { kappa: number; mostWeight: number; mostMoment: number }[],
  ) {
    this.level = arcs.level;
    this.slope = arcs.slope;
    this.weight = arcs.weight;
    this.leastRate = levels.map(({ kappa }) => Math.sqrt(kappa));
    this.mostWeight = levels.map(({ mostWeight }) => mostWeight);
    this.mostMoment = levels.map(({ mostMoment }) => mostMoment);
  }

  /** The β of a stretch with one more arc. */
  after(beta: number, arc: number): number {
    return this.level[arc] === RESTART ? 0 : beta + this.slope[arc];
  }

  /** The most that a place can save on the rest of its path, for each unit by which its β is less, if that rest may cost `budget`. */
  mostSaving(place: number, budget: number): number {
    const weight = this.weight[place];
    const rate = Math.max(...this.leastRate);
    // The rest has a β of at most 2 (√κ + √(budget / weight)), and saves half of that for each unit.
    const saving = weight * rate + Math.sqrt(weight * budget);
    // A place that could reach a limit on its stretch within the budget may save any amount.
    return this.mostMoment.some((most) => most > 0 && most < 2 * saving) ? Infinity : saving;
  }

  /** What one more arc adds to a place's charge. Infinite if the place cannot be fed that way. */
  added(place: number, beta: number, arc: number): number {
    const weight = this.weight[place];
    const level = this.level[arc];
    if (level === RESTART) return weight * this.slope[arc];
    const further = beta + this.slope[arc];
    if (weight > this.mostWeight[level] || weight * further > this.mostMoment[level]) return Infinity;
    const rate = this.leastRate[level];
    const excess = Math.max(0, further / 2 - rate);
    const excessBefore = Math.max(0, beta / 2 - rate);
    return weight * (rate * this.slope[arc] + excess * excess - excessBefore * excessBefore);
  }
}

/**
 * The lower bound that these duals prove: the sum, over the places, of the cheapest path with its charges and the place's
 * own duals. A dearer way to a node is followed on if its β is less, as it may be cheaper in the end.
 */
export function boundWithCharges(arcs: Arcs, charges: PathCharges, duals: Duals): number {
  const { root, first, tail, unit, fixed, demand } = arcs;
  const price = unitPrices(arcs);
  const collected = new Float64Array(tail.length);
  const paid = new Float64Array(tail.length);
  /** Of the last way that was followed from each node. */
  const lastBeta = new Float64Array(root);
  const lastDistance = new Float64Array(root);
  const seenFor = new Int32Array(root).fill(-1);
  const heap = new MinHeap();
  const labelNodes: number[] = [];
  const labelBetas: number[] = [];
  let bound = 0;
  for (let place = 0; place < root; place++) {
    if (demand[place] === 0) continue;
    const start = duals.start[place];
    const end = duals.start[place] + duals.count[place];
    for (let entry = start; entry < end; entry++) {
      paid[duals.arcs[entry]] = Math.max(0, duals.amounts[entry]);
      collected[duals.arcs[entry]] += paid[duals.arcs[entry]];
    }
    const least = leastCost(arcs, place, price[place]);
    let reach = Math.min(duals.reach[place], arcs.alone[place] - least);
    const saving = charges.mostSaving(place, reach);
    const isBeaten = (node: number, beta: number, distance: number): boolean =>
      seenFor[node] === place &&
      (lastBeta[node] <= beta || saving * (lastBeta[node] - beta) <= distance - lastDistance[node]);
    let ways = 0;
    let nodes = 0;
    heap.size = labelNodes.length = labelBetas.length = 0;
    heap.push(0, labelNodes.push(place) - 1);
    labelBetas.push(0);
    while (heap.topKey < reach * (1 - 1e-10)) {
      const distance = heap.topKey;
      const label = heap.pop();
      const node = labelNodes[label];
      const beta = labelBetas[label];
      if (isBeaten(node, beta, distance)) continue;
      if (seenFor[node] !== place) nodes++;
      // No path is shorter than this, so stopping here only weakens the bound.
      if (++ways > MOST_WAYS * (nodes + 50)) reach = distance;
      seenFor[node] = place;
      lastBeta[node] = beta;
      lastDistance[node] = distance;
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (fixed[arc] === Infinity) continue;
        const reduced = Math.max(0, unit[arc] + price[tail[arc]] - price[node]);
        const further =
          distance +
          paid[arc] +
          kindSurcharge(arcs, place, arc) +
          demand[place] * reduced +
          charges.added(place, beta, arc);
        if (!(further < reach)) continue;
        if (tail[arc] === root) reach = further;
        else if (!isBeaten(tail[arc], charges.after(beta, arc), further)) {
          heap.push(further, labelNodes.push(tail[arc]) - 1);
          labelBetas.push(charges.after(beta, arc));
        }
      }
    }
    for (let entry = start; entry < end; entry++) paid[duals.arcs[entry]] = 0;
    bound += least + reach;
  }
  const overpaid = collected.findIndex((amount, arc) => !(amount <= fixed[arc] * (1 + 1e-8)));
  if (overpaid >= 0) fail(`arc ${overpaid} collects ${collected[overpaid]}, more than its fixed cost`);
  return bound;
}
