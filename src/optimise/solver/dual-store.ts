import { sum } from "../../base/arrays.ts";
import type { Payments } from "../../paper/fixed-charge/problem.ts";

/** Every node's payments in two long arrays, as a million small ones would swamp the garbage collector. */
export class Ledger {
  readonly payments: Payments;
  /** How many entries fit where each node's lie. */
  private readonly room: Int32Array;
  private used = 0;

  constructor(nodes: number) {
    const [start, count] = [new Int32Array(nodes), new Int32Array(nodes)];
    this.payments = {
      reach: new Float64Array(nodes),
      start,
      count,
      arcs: new Int32Array(8 * nodes + 64),
      amounts: new Float64Array(8 * nodes + 64),
    };
    this.room = new Int32Array(nodes);
  }

  /** Empties a node's entries, and makes room for so many. Returns where they start. */
  clear(node: number, wanted: number): number {
    const { payments, room } = this;
    payments.count[node] = 0;
    if (wanted > room[node]) {
      const size = room[node] === 0 ? wanted : Math.ceil(1.5 * wanted);
      if (this.used + size > payments.arcs.length) this.repack(size);
      payments.start[node] = this.used;
      room[node] = size;
      this.used += size;
    }
    return payments.start[node];
  }

  private repack(more: number): void {
    const { payments, room } = this;
    const { start, count } = payments;
    // A small ledger can afford to be repacked more seldom.
    const length = Math.ceil(1.6 * (sum(count) + more)) + Math.max(start.length, Math.min(64 * start.length, 2 ** 19));
    const [arcs, amounts] = [new Int32Array(length), new Float64Array(length)];
    this.used = 0;
    for (let node = 0; node < start.length; node++) {
      for (let entry = 0; entry < count[node]; entry++) {
        arcs[this.used + entry] = payments.arcs[start[node] + entry];
        amounts[this.used + entry] = payments.amounts[start[node] + entry];
      }
      start[node] = this.used;
      room[node] = count[node];
      this.used += count[node];
    }
    payments.arcs = arcs;
    payments.amounts = amounts;
  }
}
