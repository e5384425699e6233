// What the lower bound and its verifier both start from: the problem without fixed costs, and without capacities.

import { MinHeap } from "../base/heap.ts";
import { UnionFind } from "../base/union-find.ts";
import { ARC, type Arcs, limitedArcs } from "./arcs.ts";
import type { Cut, Inequality } from "./cuts.ts";

/**
 * The dual values of the multi-commodity program. Each place is a commodity, and takes on a part of the fixed cost of
 * some arcs: `count` entries of `arcs` and `amounts`, from its `start`.
 */
export interface Duals {
  /** How much longer than its cheapest per-unit path these amounts make every path to the place. */
  reach: Float64Array;
  start: Int32Array;
  count: Int32Array;
  arcs: Int32Array;
  amounts: Float64Array;
}

export interface PricedCut {
  cut: Cut;
  multiplier: number;
}

/** The proof of a lower bound. */
export interface BoundProof {
  duals: Duals;
  /** One for each of `limitedArcs`, where capacities bind. */
  multipliers: Float64Array | null;
  cuts?: readonly PricedCut[];
}

/** The cheapest cost of a unit at each node if nothing had a fixed cost (Dijkstra). That of the root is 0. */
export function unitPrices({ root, first, tail, kind, reverse, fixed, unit }: Arcs): Float64Array {
  const price = new Float64Array(root + 1).fill(Infinity, 0, root);
  const heap = new MinHeap();
  for (let node = 0; node < root; node++) {
    for (let arc = first[node]; arc < first[node + 1] && kind[arc] !== ARC.link; arc++)
      if (fixed[arc] < Infinity) price[node] = Math.min(price[node], unit[arc]);
    if (price[node] < Infinity) heap.push(price[node], node);
  }
  while (heap.size > 0) {
    const reached = heap.topKey;
    const node = heap.pop();
    if (reached > price[node]) continue;
    for (let back = first[node]; back < first[node + 1]; back++) {
      const next = tail[back];
      if (price[next] <= reached) continue;
      const offered = reached + unit[reverse[back]];
      if (offered >= price[next] || fixed[reverse[back]] === Infinity) continue;
      price[next] = offered;
      heap.push(offered, next);
    }
  }
  return price;
}

/** The least that a place can cost if nothing had a fixed cost, at this price of a unit. */
export function leastCost({ demand, alone, connection, premium }: Arcs, node: number, price: number): number {
  if (demand[node] === 0) return 0;
  return Math.min(alone[node], connection[node] + Math.min(0, premium[node]) + demand[node] * price);
}

/** What a place costs beyond its least cost if it draws on this arc's kind of supply. A link adds nothing. */
export function kindSurcharge({ premium, kind }: Arcs, place: number, arc: number): number {
  if (kind[arc] === ARC.link) return 0;
  return Math.max(0, kind[arc] === ARC.offGridSupply ? premium[place] : -premium[place]);
}

/**
 * The Lagrangian relaxation of  flow ≤ capacity × built,  and of the cuts. With a multiplier λ, an arc costs λ more for each
 * unit, and λ × capacity less to build. What would take a fixed cost below 0 goes into `constant`. No plan within the
 * capacities costs less than it does on these arcs, plus that constant.
 */
export function relaxed(
  arcs: Arcs,
  multipliers: Float64Array | null,
  cuts: readonly { inequality: Inequality; multiplier: number }[] = [],
): { arcs: Arcs; constant: number } {
  if (multipliers === null) return { arcs, constant: 0 };
  const fixed = arcs.fixed.slice();
  const unit = arcs.unit.slice();
  const alone = arcs.alone.slice();
  let constant = 0;
  const relieve = (arc: number, relief: number): void => {
    constant -= Math.max(0, relief - fixed[arc]);
    fixed[arc] = Math.max(0, fixed[arc] - relief);
  };
  for (const [at, arc] of limitedArcs(arcs).entries()) {
    if (!(multipliers[at] > 0)) continue;
    unit[arc] += multipliers[at];
    relieve(arc, multipliers[at] * arcs.capacity[arc]);
  }
  for (const { inequality, multiplier } of cuts) {
    if (!(multiplier > 0)) continue;
    constant -= multiplier * inequality.constant;
    for (const arc of inequality.supplies) unit[arc] += multiplier * inequality.perFlow;
    for (const arc of inequality.arcs) relieve(arc, multiplier * inequality.perArc);
    for (const [at, place] of inequality.places.entries()) alone[place] -= multiplier * inequality.perPlace[at];
  }
  return { arcs: { ...arcs, fixed, unit, alone }, constant };
}

/** What no plan can avoid: the cost if links were free, and supplies had no fixed cost. */
export function unavoidableCost(arcs: Arcs): number {
  const { root, tail, head, fixed, unit } = arcs;
  const components = new UnionFind(root);
  for (let arc = 0; arc < tail.length; arc++) if (tail[arc] < head[arc]) components.join(tail[arc], head[arc]);
  const price = new Float64Array(root).fill(Infinity);
  for (let arc = 0; arc < tail.length; arc++) {
    if (tail[arc] !== root || fixed[arc] === Infinity) continue;
    const component = components.find(head[arc]);
    price[component] = Math.min(price[component], unit[arc]);
  }
  let total = 0;
  for (let node = 0; node < root; node++) total += leastCost(arcs, node, price[components.find(node)]);
  return total;
}
