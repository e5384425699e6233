import { gather, indicesWhere, sum } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { ARC, type Arcs } from "../arcs.ts";
import type { PathCharges } from "../path-charges.ts";
import type { Duals } from "../relaxation.ts";
import { kindSurcharge, leastCost } from "../relaxation.ts";
import { DualStore } from "./dual-store.ts";

export interface DualTerms {
  /** Per-unit costs beyond those of the cheapest supply, so that a search may stop anywhere and still count. */
  extraUnit: Float64Array;
  /** What each place costs before it pays. */
  least: Float64Array;
  /** The reach at which a place would rather stand alone. */
  mostReach: Float64Array;
  /** The bound before anyone pays. */
  base: number;
  /** The search follows only the cheapest way to each node, so with these its reach is a claim that has to be checked. */
  charges?: PathCharges;
}

/** `price` is the cheapest per-unit cost of supply at each node. */
export function dualTerms(arcs: Arcs, price: Float64Array): DualTerms {
  const { demand, tail, head, unit } = arcs;
  const extraUnit = unit.map((cost, arc) => Math.max(0, cost + price[tail[arc]] - price[head[arc]]) || 0);
  const least = demand.map((_, node) => leastCost(arcs, node, price[node]));
  return { extraUnit, least, mostReach: least.map((cost, node) => arcs.alone[node] - cost), base: sum(least) };
}

/** Turns between two chances to stop. */
const WORK_AT_ONCE = 20_000;

/**
 * Dual ascent: a lower bound from the dual of the multi-commodity program. Each place pays towards the fixed cost of
 * arcs, and no arc collects more than it costs. Then no plan costs less than the sum, over those nodes, of the
 * cheapest path from the root at per-unit cost plus the node's own duals, or of standing alone if that is less.
 *
 * A node lengthens that path by searching backwards and paying on every arc across its frontier. Nodes with few such
 * arcs go first, since they gain the most for what they use up (Wong; Balakrishnan, Magnanti and Wong).
 */
export class DualAscent {
  /** What each arc can still collect. */
  readonly slack: Float64Array;
  readonly store: DualStore;
  readonly commodities: Int32Array;
  readonly arcs: Arcs;
  readonly terms: DualTerms;
  /** In a partition, marks the commodities whose search ended on a line from beyond it. */
  readonly reachedBorder: Uint8Array;
  work = 0;
  /** How many arcs each node was paying on when it stopped; infinite once it has reached the root. */
  private readonly blockedBy: Float64Array;

  private readonly heap = new MinHeap();
  private readonly label: Float64Array;
  /** With charges: the β of the cheapest way to each node. */
  private readonly beta: Float64Array;
  /** The first arc of the cheapest way from each node. */
  private readonly via: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly settledIn: Int32Array;
  private readonly payingFrom: Int32Array;
  private readonly frontier: Int32Array;
  private readonly startsAt: Float64Array;
  private search = 0;

  constructor(arcs: Arcs, terms: DualTerms) {
    const { root, demand, tail, first, isSelfSupplied } = arcs;
    this.arcs = arcs;
    this.terms = terms;
    this.slack = arcs.fixed.slice();
    this.commodities = indicesWhere(root, (node) => terms.mostReach[node] > 0 && !isSelfSupplied[node]);
    this.store = new DualStore(root);
    // A place on the grid has only one way, and needs no search to find it.
    for (let node = 0; node < root; node++)
      if (demand[node] > 0 && isSelfSupplied[node])
        this.store.duals.reach[node] =
          demand[node] * terms.extraUnit[first[node]] + kindSurcharge(arcs, node, first[node]);
    this.reachedBorder = new Uint8Array(root);
    this.blockedBy = new Float64Array(root);
    this.label = new Float64Array(root + 1);
    this.beta = new Float64Array(terms.charges ? root + 1 : 0);
    this.via = new Int32Array(root + 1);
    this.seenIn = new Int32Array(root + 1);
    this.settledIn = new Int32Array(root + 1);
    this.payingFrom = new Int32Array(root + 1);
    this.frontier = new Int32Array(tail.length);
    this.startsAt = new Float64Array(tail.length);
  }

  get bound(): number {
    return this.terms.base + sum(this.store.duals.reach);
  }

  private withdraw(node: number): void {
    const { start, count, arcs, amounts, reach } = this.store.duals;
    for (let entry = start[node], end = entry + count[node]; entry < end; entry++)
      this.slack[arcs[entry]] += amounts[entry];
    count[node] = reach[node] = 0;
  }

  /** Puts duals that were made elsewhere in place of these nodes' own. `arcIds` renumbers their arcs. */
  takeOver({ reach, start, count, arcs, amounts }: Duals, nodes: Int32Array, arcIds: Int32Array | null): void {
    const { duals } = this.store;
    for (let at = 0; at < nodes.length; at++) this.withdraw(nodes[at]);
    for (let at = 0; at < nodes.length; at++) {
      const own = this.store.clear(nodes[at], count[at]);
      for (let entry = 0; entry < count[at]; entry++) {
        const arc = arcIds ? arcIds[arcs[start[at] + entry]] : arcs[start[at] + entry];
        duals.arcs[own + entry] = arc;
        duals.amounts[own + entry] = amounts[start[at] + entry];
        this.slack[arc] -= amounts[start[at] + entry];
      }
      duals.count[nodes[at]] = count[at];
      duals.reach[nodes[at]] = reach[at];
    }
  }

  private copyOf(nodes: Int32Array): Duals {
    const all = this.store.duals;
    const count = nodes.map((node) => all.count[node]);
    const copy = {
      reach: gather(all.reach, nodes),
      count,
      start: count.slice(),
      arcs: new Int32Array(sum(count)),
      amounts: new Float64Array(sum(count)),
    };
    for (let at = 0, used = 0; at < nodes.length; used += count[at++]) {
      const from = all.start[nodes[at]];
      copy.start[at] = used;
      copy.arcs.set(all.arcs.subarray(from, from + count[at]), used);
      copy.amounts.set(all.amounts.subarray(from, from + count[at]), used);
    }
    return copy;
  }

  /**
   * Raises these nodes in stages, each of which allows a wider frontier. It yields now and then, when the
   * bound is valid. `mostNodes` limits a search; every second node may go twice as far, every fourth four times…
   */
  *raise(nodes: Int32Array, mostNodes: number, growth: number): Generator<void> {
    const { blockedBy } = this;
    for (const node of nodes) blockedBy[node] = 0;
    for (let widest = 3, active = nodes; active.length > 0; widest = Math.max(widest + 1, widest * growth)) {
      for (let at = 0; at < active.length; ) {
        at = this.takeTurns(active, at, widest, mostNodes);
        yield;
      }
      active = active.filter((node) => blockedBy[node] < Infinity);
    }
  }

  /** Returns the place of the first node that has not had its turn. */
  private takeTurns(nodes: Int32Array, from: number, widest: number, mostNodes: number): number {
    const { reach } = this.store.duals;
    let at = from;
    for (const until = this.work + WORK_AT_ONCE; at < nodes.length && this.work < until; at++) {
      const node = nodes[at];
      if (this.blockedBy[node] <= widest) this.turn(node, widest, mostNodes * ((node + 1) & -(node + 1)), reach[node]);
    }
    return at;
  }

  /** Takes back a share of these nodes' reach, and raises them again. The result stays only if the bound is no lower. */
  retry(nodes: Int32Array, keptShare: number, mostNodes: number, growth: number): void {
    const { reach } = this.store.duals;
    const before = this.copyOf(nodes);
    for (const node of nodes) {
      if (keptShare === 0) this.withdraw(node);
      else this.turn(node, -1, 0, keptShare * reach[node]);
    }
    Array.from(this.raise(nodes, mostNodes, growth));
    if (sum(gather(reach, nodes)) < sum(before.reach)) this.takeOver(before, nodes, null);
  }

  /** Makes a place cost this much, with the least duals. If it cannot, it returns a cheaper path that is paid in full. */
  raiseTo(place: number, cost: number): Int32Array | null {
    const { root, head } = this.arcs;
    const wanted = Math.min(cost - this.terms.least[place], this.terms.mostReach[place]);
    this.turn(place, -1, 0, Math.max(0, wanted));
    if (!(this.store.duals.reach[place] < wanted) || this.seenIn[root] !== this.search) return null;
    const path: number[] = [];
    for (let node = root; node !== place; node = head[this.via[node]]) path.push(this.via[node]);
    return Int32Array.from(path);
  }

  /** Searches afresh from a node, at least to `least`, and on while it pays on no more than `widest` arcs. */
  private turn(commodity: number, widest: number, mostNodes: number, least: number): void {
    const { heap, label, via, seenIn, settledIn, payingFrom, frontier, startsAt, slack } = this;
    const { extraUnit, charges } = this.terms;
    const { first, tail, root } = this.arcs;
    const demand = this.arcs.demand[commodity];
    const mostReach = this.terms.mostReach[commodity];
    const search = ++this.search;
    let hasEnded = false;
    let comesFromBeyond = false;
    this.withdraw(commodity);
    heap.size = 0;
    heap.push(0, commodity);
    seenIn[commodity] = search;
    payingFrom[commodity] = 0;
    if (charges) this.beta[commodity] = 0;
    let reach = 0;
    let paying = 0;
    let settled = 0;
    let frontierSize = 0;
    this.blockedBy[commodity] = Infinity;
    while (heap.size > 0) {
      const next = heap.topKey;
      if (next >= mostReach) break;
      if (next >= least && (settled > mostNodes || (paying > widest && next > Math.max(reach, least)))) {
        if (settled <= mostNodes) this.blockedBy[commodity] = paying;
        reach = Math.max(reach, least);
        hasEnded = true;
        break;
      }
      const node = heap.pop();
      // A negative entry marks the moment when an arc from that node starts to need paying.
      if (settledIn[node < 0 ? ~node : node] === search) continue;
      reach = next;
      if (node < 0) {
        payingFrom[~node]++;
        paying++;
        continue;
      }
      hasEnded = node === root;
      if (hasEnded) {
        this.reachedBorder[commodity] = Number(comesFromBeyond);
        break;
      }
      settledIn[node] = search;
      label[node] = reach;
      paying -= payingFrom[node];
      settled++;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const from = tail[arc];
        if (settledIn[from] === search || slack[arc] === Infinity) continue;
        let start = reach + demand * extraUnit[arc] + (from === root ? kindSurcharge(this.arcs, commodity, arc) : 0);
        if (charges) start += charges.added(commodity, this.beta[node], arc);
        const arrival = slack[arc] > 0 ? start + slack[arc] : start;
        if (seenIn[from] !== search) {
          seenIn[from] = search;
          payingFrom[from] = 0;
          label[from] = Infinity;
        }
        if (start >= label[from]) continue;
        if (arrival < label[from]) {
          label[from] = arrival;
          via[from] = arc;
          if (charges) this.beta[from] = charges.after(this.beta[node], arc);
          if (from === root) comesFromBeyond = this.arcs.kind[arc] === ARC.link;
          heap.push(arrival, from);
        }
        if (arrival === start) continue;
        frontier[frontierSize] = arc;
        startsAt[frontierSize++] = start;
        if (start > reach && start > least) heap.push(start, ~from);
        else {
          payingFrom[from]++;
          paying++;
        }
      }
    }
    if (!hasEnded && mostReach < Infinity) reach = mostReach;
    this.work += 8 * settled;

    let count = 0;
    for (let i = 0; i < frontierSize; i++) {
      const arc = frontier[i];
      const amount = Math.min(label[tail[arc]], reach) - startsAt[i];
      if (amount <= 0) continue;
      frontier[count] = arc;
      // Rounding must not leave a tiny slack, which would count as one more arc to pay on.
      startsAt[count++] = amount > slack[arc] * (1 - 1e-9) ? slack[arc] : amount;
    }
    const start = this.store.clear(commodity, count);
    const { duals } = this.store;
    for (let i = 0; i < count; i++) {
      duals.arcs[start + i] = frontier[i];
      duals.amounts[start + i] = startsAt[i];
      slack[frontier[i]] -= startsAt[i];
    }
    duals.count[commodity] = count;
    duals.reach[commodity] = reach;
  }
}
