import { MinHeap } from "../base/heap.ts";
import type { Arcs } from "./arcs.ts";
import { inequalityOf } from "./cuts.ts";
import type { BoundProof } from "./relaxation.ts";
import { kindSurcharge, leastCost, relaxed, unitPrices } from "./relaxation.ts";

/** A failure here is our fault, never the user's. NaN fails every condition. */
export function fail(problem: string): never {
  throw new Error(`The plan failed verification, so it was not written: ${problem}.`);
}

/**
 * The lower bound that these duals prove, by weak duality. For each arc a and each commodity k with its amount w:
 *
 *     Σ_k w(k, a) ≤ fixed(a)
 *     reach(k) ≤ Σ_{a on p} (w(k, a) + demand(k) × reduced unit cost(a))    for every path p from the root to k
 */
export function provenBound(stated: Arcs, { duals, multipliers, cuts = [] }: BoundProof): number {
  const inequalities = cuts.map(({ cut, multiplier }) => ({
    inequality: inequalityOf(stated, cut) ?? fail("its bound rests on a cut that does not hold"),
    multiplier,
  }));
  const { arcs, constant } = relaxed(stated, multipliers, inequalities);
  const { root, first, tail, head, unit, fixed, demand } = arcs;
  const price = unitPrices(arcs);
  const undercut = unit.findIndex(
    (cost, arc) => fixed[arc] < Infinity && (cost + price[tail[arc]]) * (1 + 1e-9) < price[head[arc]],
  );
  if (undercut >= 0) fail(`arc ${undercut} would undercut the price from which the bound starts`);
  const collected = new Float64Array(tail.length);
  const paid = new Float64Array(tail.length);
  const settledFor = new Int32Array(root + 1).fill(-1);
  const heap = new MinHeap();
  let bound = constant;
  for (let place = 0; place < root; place++) {
    if (demand[place] === 0) continue;
    const start = duals.start[place];
    const end = start + duals.count[place];
    for (let entry = start; entry < end; entry++) {
      paid[duals.arcs[entry]] = Math.max(0, duals.amounts[entry]);
      collected[duals.arcs[entry]] += paid[duals.arcs[entry]];
    }
    // Backwards from the place, in costs net of the cheapest prices, as far as the claim goes.
    const least = leastCost(arcs, place, price[place]);
    let reach = Math.min(duals.reach[place], arcs.alone[place] - least);
    heap.size = 0;
    heap.push(0, place);
    while (heap.topKey < reach * (1 - 1e-10)) {
      const distance = heap.topKey;
      const node = heap.pop();
      if (settledFor[node] === place) continue;
      settledFor[node] = place;
      if (node === root) reach = distance;
      for (let arc = first[node]; node < root && arc < first[node + 1]; arc++) {
        if (fixed[arc] === Infinity || settledFor[tail[arc]] === place) continue;
        const reduced = Math.max(0, unit[arc] + price[tail[arc]] - price[node]);
        const further = distance + paid[arc] + kindSurcharge(arcs, place, arc) + demand[place] * reduced;
        if (further < reach) heap.push(further, tail[arc]);
      }
    }
    for (let entry = start; entry < end; entry++) paid[duals.arcs[entry]] = 0;
    bound += least + reach;
  }
  const overpaid = collected.findIndex((amount, arc) => !(amount <= fixed[arc] * (1 + 1e-8)));
  if (overpaid >= 0) fail(`arc ${overpaid} collects ${collected[overpaid]}, more than its fixed cost`);
  return bound;
}
