import type { Arcs } from "../arcs.ts";
import { ARC } from "../arcs.ts";

/** Nodes in an order in which each comes before its parent. */
export function leavesFirst(parentOf: Int32Array): Int32Array {
  const root = parentOf.length;
  const waitingFor = new Int32Array(root + 1);
  for (let node = 0; node < root; node++) waitingFor[parentOf[node]]++;
  const order = new Int32Array(root);
  let count = 0;
  for (let node = 0; node < root; node++) if (waitingFor[node] === 0) order[count++] = node;
  for (let at = 0; at < count; at++) {
    const parent = parentOf[order[at]];
    if (--waitingFor[parent] === 0 && parent !== root) order[count++] = parent;
  }
  return order;
}

/** A plan as one parent arc for each node, and the places that join. An arc with none of them beneath it is not built. */
export class Forest {
  readonly arcs: Arcs;
  readonly parentArc: Int32Array;
  readonly parent: Int32Array;
  /** A place that has not joined stands alone, though a line may pass it. */
  readonly joined: Uint8Array;
  /** Demand that has joined at and beneath each node. */
  readonly load: Float64Array;
  /** The off-grid premium of those places. */
  readonly premium: Float64Array;
  /** Their number. Unlike the load, it cannot drift from zero by rounding. */
  readonly placeCount: Int32Array;

  /** Without `joined`, every place joins. */
  constructor(arcs: Arcs, parentArc: Int32Array, joined?: Uint8Array) {
    this.arcs = arcs;
    this.parentArc = parentArc.slice();
    this.joined = joined?.slice() ?? new Uint8Array(arcs.root).map((_, node) => Number(arcs.demand[node] > 0));
    this.parent = new Int32Array(arcs.root);
    this.load = new Float64Array(arcs.root);
    this.premium = new Float64Array(arcs.root);
    this.placeCount = new Int32Array(this.joined);
    this.addUp();
  }

  private addUp(): void {
    const { arcs, parentArc, joined, parent, load, premium, placeCount } = this;
    for (let node = 0; node < arcs.root; node++) {
      parent[node] = arcs.tail[parentArc[node]];
      load[node] = arcs.demand[node] * joined[node];
      premium[node] = arcs.premium[node] * joined[node];
    }
    const order = leavesFirst(parent);
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      const up = parent[node];
      if (up === arcs.root) continue;
      load[up] += load[node];
      premium[up] += premium[node];
      placeCount[up] += placeCount[node];
    }
  }

  isOverloaded(node: number): boolean {
    return this.load[node] > this.arcs.capacity[this.parentArc[node]] * (1 + 1e-12);
  }

  /** The cost of a place and of the arc into it; infinite for an arc over its capacity. */
  costAt(node: number): number {
    const { fixed, unit, connection, alone, kind } = this.arcs;
    const arc = this.parentArc[node];
    const own = this.joined[node] ? connection[node] : alone[node];
    if (this.placeCount[node] === 0) return own;
    if (this.isOverloaded(node)) return Infinity;
    return own + fixed[arc] + unit[arc] * this.load[node] + (kind[arc] === ARC.offGridSupply ? this.premium[node] : 0);
  }

  cost(): number {
    let total = 0;
    for (let node = 0; node < this.arcs.root; node++) total += this.costAt(node);
    return total;
  }
}
