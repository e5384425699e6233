import { indicesWhere, sum } from "../../../base/arrays.ts";
import { MinHeap } from "../../../base/heap.ts";
import { type Arcs, kindSurcharge, leastCost } from "../arcs.ts";
import type { Payments } from "../problem.ts";

const NO_PAYMENTS: Payments = { reach: 0, arcs: [], amounts: [] };

/**
 * A lower bound from the dual of the multi-commodity model. Each node with demand pays towards the fixed cost of
 * arcs, and no arc collects more than it costs. Then no plan costs less than the sum, over those nodes, of the
 * cheapest path from the root at per-unit cost plus the node's own payments, or of standing alone if that is less.
 *
 * A node lengthens that path by searching backwards and paying on every arc across its frontier. Nodes with few such
 * arcs go first, since they gain the most for what they use up (Wong; Balakrishnan, Magnanti and Wong).
 */
export class DualAscent {
  /** What each arc can still collect. */
  readonly slack: Float64Array;
  readonly payments: Payments[];
  readonly payers: Int32Array;
  work = 0;
  private readonly arcs: Arcs;
  /** Per-unit costs beyond those of the cheapest supply, so that a search may stop anywhere and still count. */
  private readonly extraUnit: Float64Array;
  private readonly base: number;
  /** The reach at which a place would rather stand alone. */
  private readonly mostReach: Float64Array;
  /** How many arcs each node was paying on when it stopped; infinite once it has reached the root. */
  private readonly blockedBy: Float64Array;

  private readonly heap = new MinHeap();
  private readonly label: Float64Array;
  private readonly seenIn: Int32Array;
  private readonly settledIn: Int32Array;
  private readonly payingFrom: Int32Array;
  private readonly frontier: Int32Array;
  private readonly startsAt: Float64Array;
  private search = 0;

  /** `price` is the cheapest per-unit cost of supply at each node. */
  constructor(arcs: Arcs, price: Float64Array) {
    const { root, demand, tail, head, unit, fixed } = arcs;
    this.arcs = arcs;
    this.slack = fixed.slice();
    this.extraUnit = unit.map(
      (cost, arc) => Math.max(0, cost + (tail[arc] === root ? 0 : price[tail[arc]]) - price[head[arc]]) || 0,
    );
    const least = demand.map((_, node) => leastCost(arcs, node, price[node]));
    this.mostReach = least.map((cost, node) => arcs.alone[node] - cost);
    this.payers = indicesWhere(root, (node) => this.mostReach[node] > 0 && !arcs.isAnchor[node]);
    this.base = sum(least);
    // A place on the grid has only one way, and needs no search to find it.
    this.payments = Array.from(demand, (amount, node) =>
      amount > 0 && arcs.isAnchor[node]
        ? { ...NO_PAYMENTS, reach: amount * this.extraUnit[arcs.first[node]] + kindSurcharge(arcs, node, node) }
        : NO_PAYMENTS,
    );
    this.base += this.reachOf(indicesWhere(root, (node) => arcs.isAnchor[node] === 1));

    this.blockedBy = new Float64Array(root);
    this.label = new Float64Array(root + 1);
    this.seenIn = new Int32Array(root + 1);
    this.settledIn = new Int32Array(root + 1);
    this.payingFrom = new Int32Array(root + 1);
    this.frontier = new Int32Array(tail.length);
    this.startsAt = new Float64Array(tail.length);
  }

  get bound(): number {
    return this.base + this.reachOf(this.payers);
  }

  private reachOf(nodes: Int32Array): number {
    return nodes.reduce((total, node) => total + this.payments[node].reach, 0);
  }

  private replace(node: number, payments: Payments): void {
    const { slack } = this;
    const old = this.payments[node];
    for (let i = 0; i < old.arcs.length; i++) slack[old.arcs[i]] += old.amounts[i];
    for (let i = 0; i < payments.arcs.length; i++) slack[payments.arcs[i]] -= payments.amounts[i];
    this.payments[node] = payments;
  }

  /**
   * Raises these nodes in stages, each of which allows a wider frontier. It yields after each node's turn, when the
   * bound is valid. `mostNodes` limits a search; every second node may go twice as far, every fourth four times…
   */
  *raise(nodes: Int32Array, mostNodes: number, growth: number): Generator<void> {
    const { blockedBy } = this;
    for (const node of nodes) blockedBy[node] = 0;
    for (let widest = 3, active = nodes; active.length > 0; widest = Math.max(widest + 1, widest * growth)) {
      for (const node of active) {
        if (blockedBy[node] > widest) continue;
        this.turn(node, widest, mostNodes * ((node + 1) & -(node + 1)));
        yield;
      }
      active = active.filter((node) => blockedBy[node] < Infinity);
    }
  }

  /** Takes back a share of these nodes' reach, and raises them again. The result stays only if the bound is no lower. */
  retry(nodes: Int32Array, keptShare: number, mostNodes: number, growth: number): void {
    const before = Array.from(nodes, (node) => this.payments[node]);
    const reachBefore = this.reachOf(nodes);
    for (const node of nodes) {
      if (keptShare === 0) this.replace(node, NO_PAYMENTS);
      else this.turn(node, -1, 0, keptShare * this.payments[node].reach);
    }
    Array.from(this.raise(nodes, mostNodes, growth));
    if (this.reachOf(nodes) < reachBefore)
      for (const [place, node] of nodes.entries()) this.replace(node, before[place]);
  }

  /** Searches afresh from a node, at least to `least`, and on while it pays on no more than `widest` arcs. */
  private turn(payer: number, widest: number, mostNodes: number, least: number = this.payments[payer].reach): void {
    const { heap, label, seenIn, settledIn, payingFrom, frontier, startsAt, slack, extraUnit } = this;
    const { first, tail, root } = this.arcs;
    const demand = this.arcs.demand[payer];
    const mostReach = this.mostReach[payer];
    const search = ++this.search;
    let hasEnded = false;
    this.replace(payer, NO_PAYMENTS);
    heap.size = 0;
    heap.push(0, payer);
    seenIn[payer] = search;
    payingFrom[payer] = 0;
    let [reach, paying, settled, frontierSize] = [0, 0, 0, 0];
    this.blockedBy[payer] = Infinity;
    while (heap.size > 0) {
      const next = heap.topKey;
      if (next >= mostReach) break;
      if (next >= least && (settled > mostNodes || (paying > widest && next > Math.max(reach, least)))) {
        if (settled <= mostNodes) this.blockedBy[payer] = paying;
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
      if (hasEnded) break;
      settledIn[node] = search;
      label[node] = reach;
      paying -= payingFrom[node];
      settled++;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const from = tail[arc];
        if (settledIn[from] === search || slack[arc] === Infinity) continue;
        const start = reach + demand * extraUnit[arc] + (from === root ? kindSurcharge(this.arcs, payer, node) : 0);
        const arrival = slack[arc] > 0 ? start + slack[arc] : start;
        if (seenIn[from] !== search) {
          seenIn[from] = search;
          payingFrom[from] = 0;
          label[from] = Infinity;
        }
        if (start >= label[from]) continue;
        if (arrival < label[from]) {
          label[from] = arrival;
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

    const paid: Payments = { reach, arcs: [], amounts: [] };
    for (let i = 0; i < frontierSize; i++) {
      const arc = frontier[i];
      const amount = Math.min(label[tail[arc]], reach) - startsAt[i];
      if (amount <= 0) continue;
      paid.arcs.push(arc);
      // Rounding must not leave a crumb of slack, which would count as one more arc to pay on.
      paid.amounts.push(amount > slack[arc] * (1 - 1e-9) ? slack[arc] : amount);
    }
    this.replace(payer, paid);
  }
}
