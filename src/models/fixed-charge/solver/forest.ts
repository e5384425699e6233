import { type Arcs, PLANT } from "../arcs.ts";

/** Nodes in an order in which each comes before its feeder. */
export function leavesFirst({ root, tail }: Arcs, feeder: Int32Array): Int32Array {
  const waitingFor = new Int32Array(root + 1);
  for (let node = 0; node < root; node++) waitingFor[tail[feeder[node]]]++;
  const order = new Int32Array(root);
  let count = 0;
  for (let node = 0; node < root; node++) if (waitingFor[node] === 0) order[count++] = node;
  for (let at = 0; at < count; at++) {
    const parent = tail[feeder[order[at]]];
    if (--waitingFor[parent] === 0 && parent !== root) order[count++] = parent;
  }
  return order;
}

/** A plan as one feeding arc for each node. An arc with no demand beneath it is not built. */
export class Forest {
  readonly arcs: Arcs;
  readonly feeder: Int32Array;
  readonly parent: Int32Array;
  /** Demand at and beneath each node. */
  readonly load: Float64Array;
  /** Nodes with demand at and beneath each node. Unlike the load, it cannot drift from zero by rounding. */
  readonly served: Int32Array;

  constructor(arcs: Arcs, feeder: Int32Array) {
    this.arcs = arcs;
    this.feeder = feeder.slice();
    this.parent = feeder.map((arc) => arcs.tail[arc]);
    this.load = arcs.demand.slice();
    this.served = Int32Array.from(arcs.demand, (amount) => Number(amount > 0));
    for (const node of leavesFirst(arcs, feeder)) {
      const parent = this.parent[node];
      if (parent === arcs.root) continue;
      this.load[parent] += this.load[node];
      this.served[parent] += this.served[node];
    }
  }

  /** The cost of the arc into a node; infinite for a plant over its limit. */
  costAt(node: number): number {
    const { fixed, unit, edge, limit } = this.arcs;
    const arc = this.feeder[node];
    if (this.served[node] === 0) return 0;
    return edge[arc] === PLANT && this.load[node] > limit[node] * (1 + 1e-12)
      ? Infinity
      : fixed[arc] + unit[arc] * this.load[node];
  }

  cost(): number {
    let total = 0;
    for (let node = 0; node < this.arcs.root; node++) total += this.costAt(node);
    return total;
  }
}
