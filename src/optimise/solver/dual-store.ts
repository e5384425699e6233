import { sum } from "../../base/arrays.ts";
import type { Duals } from "../relaxation.ts";

/** Every node's duals in two long arrays, as a million small ones would swamp the garbage collector. */
export class DualStore {
  readonly duals: Duals;
  /** How many entries fit where each node's lie. */
  private readonly room: Int32Array;
  private used = 0;

  constructor(nodes: number) {
    this.duals = {
      reach: new Float64Array(nodes),
      start: new Int32Array(nodes),
      count: new Int32Array(nodes),
      arcs: new Int32Array(8 * nodes + 64),
      amounts: new Float64Array(8 * nodes + 64),
    };
    this.room = new Int32Array(nodes);
  }

  /** Empties a node's entries, and makes room for so many. Returns where they start. */
  clear(node: number, wanted: number): number {
    const { duals, room } = this;
    duals.count[node] = 0;
    if (wanted > room[node]) {
      const size = room[node] === 0 ? wanted : Math.ceil(1.5 * wanted);
      if (this.used + size > duals.arcs.length) this.repack(size);
      duals.start[node] = this.used;
      room[node] = size;
      this.used += size;
    }
    return duals.start[node];
  }

  private repack(more: number): void {
    const { duals, room } = this;
    const { start, count } = duals;
    // A small store can afford to be repacked more seldom.
    const length = Math.ceil(1.6 * (sum(count) + more)) + Math.max(start.length, Math.min(64 * start.length, 2 ** 19));
    const arcs = new Int32Array(length);
    const amounts = new Float64Array(length);
    this.used = 0;
    for (let node = 0; node < start.length; node++) {
      for (let entry = 0; entry < count[node]; entry++) {
        arcs[this.used + entry] = duals.arcs[start[node] + entry];
        amounts[this.used + entry] = duals.amounts[start[node] + entry];
      }
      start[node] = this.used;
      room[node] = count[node];
      this.used += count[node];
    }
    duals.arcs = arcs;
    duals.amounts = amounts;
  }
}
