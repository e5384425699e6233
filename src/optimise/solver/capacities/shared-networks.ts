// Small networks that may draw on several supplies. A forest cannot hold them, as it feeds each node by one arc.

import type { Arcs } from "../../arcs.ts";
import { ARC, offGrid, ownSupply } from "../../arcs.ts";
import type { Forest } from "../forest.ts";

/** In a larger network, one place is a small part of the load, so a forest fills the supply well. */
const MOST_NODES = 48;
const NONE = -1;

/** Links without a direction, and the places that join them. The supplies and flows of each network follow from those. */
export class SharedNetworks {
  readonly arcs: Arcs;
  readonly joined: Uint8Array;
  /** For each node, the arcs into it whose link is built. */
  readonly links: number[][];
  /** The network that was last collected, with each node after the one that it was reached from. */
  readonly nodes: number[] = [];
  /** The arcs that carry something in the network that was last priced. */
  readonly inUse: number[] = [];
  private readonly reachedBy: number[] = [];
  private readonly above: number[] = [];
  private readonly net = new Float64Array(2 * MOST_NODES);
  private readonly ownCost: Float64Array;

  constructor({ arcs, parentArc, parent, placeCount, joined }: Forest) {
    this.arcs = arcs;
    this.joined = joined.slice();
    this.links = Array.from(joined, () => []);
    this.ownCost = arcs.alone.map((_, node) => ownSupply(arcs, node).cost);
    for (let node = 0; node < arcs.root; node++)
      if (placeCount[node] > 0 && parent[node] !== arcs.root) this.toggleLink(parentArc[node]);
  }

  toggleLink(arc: number): void {
    this.toggleArc(arc);
    this.toggleArc(this.arcs.reverse[arc]);
  }

  private toggleArc(arc: number): void {
    const own = this.links[this.arcs.head[arc]];
    const at = own.indexOf(arc);
    if (at < 0) own.push(arc);
    else {
      own[at] = own[own.length - 1];
      own.pop();
    }
  }

  /** Finds the network round a node. False if it is too large. */
  collect(start: number): boolean {
    const { nodes, reachedBy, above, links } = this;
    const { tail, reverse } = this.arcs;
    nodes.length = reachedBy.length = above.length = 0;
    nodes.push(start);
    reachedBy.push(NONE);
    above.push(NONE);
    for (let at = 0; at < nodes.length; at++) {
      if (nodes.length > MOST_NODES) return false;
      for (const arc of links[nodes[at]]) {
        if (arc === reachedBy[at]) continue;
        nodes.push(tail[arc]);
        reachedBy.push(reverse[arc]);
        above.push(at);
      }
    }
    return true;
  }

  /** Takes supplies in the order of their cost for each unit that they can give, until the load is met. */
  private costOfSupplies(load: number, premiumPerUnit: number): number {
    const { arcs, nodes, net, inUse } = this;
    const { first, kind, fixed, unit, capacity } = arcs;
    let cost = 0;
    for (let lacking = load; lacking > 1e-12 * load; ) {
      let best = NONE;
      let bestAt = NONE;
      let least = Infinity;
      for (let at = 0; at < nodes.length; at++) {
        for (let arc = first[nodes[at]]; arc < first[nodes[at] + 1] && kind[arc] !== ARC.link; arc++) {
          const each = fixed[arc] / Math.min(lacking, capacity[arc]) + unit[arc] + offGrid(arcs, arc) * premiumPerUnit;
          // Of equal plants, the one at the largest load needs the least flow.
          if (!(each < least || (each === least && net[at] > net[bestAt])) || inUse.includes(arc)) continue;
          best = arc;
          bestAt = at;
          least = each;
        }
      }
      if (best === NONE) return Infinity;
      const given = Math.min(lacking, capacity[best]);
      inUse.push(best);
      net[bestAt] -= given;
      lacking -= given;
      cost += least * given;
    }
    return cost;
  }

  /** The cost of the network that was last collected. All its places are taken to share its supplies alike. */
  price(): number {
    const { nodes, reachedBy, above, net, joined, inUse } = this;
    const { demand, connection, premium, alone, fixed, unit, capacity, reverse } = this.arcs;
    inUse.length = 0;
    if (nodes.length === 1) return this.ownCost[nodes[0]];
    let cost = 0;
    let load = 0;
    let premiums = 0;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      net[at] = joined[node] * demand[node];
      load += net[at];
      premiums += joined[node] * premium[node];
      cost += joined[node] ? connection[node] : alone[node];
    }
    cost += this.costOfSupplies(load, premiums / load);
    for (let at = nodes.length - 1; at > 0; at--) {
      const carried = Math.abs(net[at]);
      if (carried <= 1e-12 * load) continue;
      const arc = net[at] > 0 ? reachedBy[at] : reverse[reachedBy[at]];
      if (carried > capacity[arc]) return Infinity;
      inUse.push(arc);
      cost += fixed[arc] + unit[arc] * carried;
      net[above[at]] += net[at];
    }
    return cost;
  }
}
