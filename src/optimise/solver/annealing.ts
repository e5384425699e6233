import { randomStream } from "../../base/random.ts";
import { type Arcs, offGrid, ownSupply } from "../arcs.ts";
import { Forest, leavesFirst } from "./forest.ts";

/** The most idle nodes that one move builds through, and the most places that it drops. */
const LONGEST_WAY = 4;
const MOST_DROPPED = 3;
const NONE = -1;

/**
 * Simulated annealing on a forest (Kirkpatrick, Gelatt and Vecchi). Its move is local search's, with the places on the
 * way weighed too: those that the new line passes may join, and those that the cut leaves dangling may go.
 *
 *     ·──→ b ─╳→ x ──→ y            ·    b    x ←── y ←── v ←── u
 *                            ⇒
 * Invariant: only nodes with a connected place at or beneath them are in the forest. An idle node's parent arc is
 * no more than a way to try.
 */
export class Annealing {
  work = 0;
  private readonly arcs: Arcs;
  private readonly parentArc: Int32Array;
  private readonly parent: Int32Array;
  private readonly joined: Uint8Array;
  private readonly load: Float64Array;
  private readonly premium: Float64Array;
  private readonly placeCount: Int32Array;
  /** Nodes at and beneath each. It grows strictly upwards, which tells two walkers who must step. */
  private readonly size: Int32Array;
  /** What a place costs off the forest, by a supply of its own or with none. */
  private readonly own: Float64Array;
  /** As they were when the node was last visited: its price of a unit, and 1 off the grid. */
  private readonly price: Float64Array;
  private readonly isOffGrid: Uint8Array;
  private readonly path: Int32Array;
  private readonly way = new Int32Array(LONGEST_WAY + 1);
  private readonly noise: Float64Array;
  private drawn = 0;

  constructor({ arcs, parentArc, parent, joined, load, premium, placeCount }: Forest, seed: number) {
    const { root } = arcs;
    const padded = <List extends Int32Array | Float64Array | Uint8Array>(list: List, longer: List): List => {
      longer.set(list);
      return longer;
    };
    this.arcs = arcs;
    this.parentArc = parentArc.slice();
    this.parent = parent.slice();
    this.joined = joined.slice();
    this.load = padded(load, new Float64Array(root + 1));
    this.premium = padded(premium, new Float64Array(root + 1));
    this.placeCount = padded(placeCount, new Int32Array(root + 1));
    this.size = new Int32Array(root + 1);
    this.own = arcs.alone.map((_, node) => ownSupply(arcs, node).cost);
    this.price = new Float64Array(root + 1);
    this.isOffGrid = new Uint8Array(root + 1);
    this.path = new Int32Array(root + 1);
    const order = leavesFirst(parent);
    for (const node of order) {
      if (placeCount[node] > 0) this.size[parent[node]] += ++this.size[node];
      if (parent[node] === root && this.size[node] === 1 && !arcs.isSelfSupplied[node]) this.makeIdle(node);
    }
    for (const node of order.reverse()) this.refresh(node);
    this.size[root] = 2 ** 30;
    const random = randomStream(seed);
    this.noise = Float64Array.from({ length: 4093 }, () => -Math.log(random()));
  }

  private makeIdle(node: number): void {
    this.joined[node] = this.placeCount[node] = this.size[node] = this.load[node] = this.premium[node] = 0;
  }

  private refresh(node: number): void {
    const up = this.parent[node];
    this.price[node] = this.price[up] + this.arcs.unit[this.parentArc[node]];
    this.isOffGrid[node] = up === this.arcs.root ? offGrid(this.arcs, this.parentArc[node]) : this.isOffGrid[up];
  }

  /** Exponentially distributed, with a mean of 1. */
  private draw(): number {
    this.drawn = (Math.imul(this.drawn, 1664525) + 1013904223) | 0;
    return this.noise[(this.drawn >>> 8) % 4093];
  }

  private fed(node: number, price: number, isOffGrid: number): number {
    const { connection, premium, demand } = this.arcs;
    return connection[node] + isOffGrid * premium[node] + demand[node] * price;
  }

  /** Offers every move at these nodes once. One that costs d more is made with probability exp(−d / temperature). */
  sweep(nodes: Int32Array, temperature: number): void {
    const { first, tail, fixed, demand } = this.arcs;
    const { placeCount, parentArc, parent, size } = this;
    for (let at = 0; at < nodes.length; at++) {
      const y = nodes[at];
      const start = first[y];
      const end = first[y + 1];
      if (placeCount[y] > 0) {
        this.refresh(y);
        for (let arc = start; arc < end && placeCount[y] > 0; arc++) {
          const isBuilt = arc === parentArc[y] || (placeCount[tail[arc]] > 0 && parent[tail[arc]] === y);
          if (!isBuilt && fixed[arc] < Infinity) this.offer(arc, y, temperature * this.draw());
        }
        if (demand[y] > 0) this.offerLeaving(y, temperature * this.draw());
        continue;
      }
      let best = NONE;
      let least = Infinity;
      for (let arc = start + 1; arc < end; arc++) {
        const from = tail[arc];
        if (size[from] === 0 && parent[from] === y) continue;
        const cost = (fixed[arc] + (size[from] > 0 ? 0 : fixed[parentArc[from]])) * (1 + this.draw());
        if (cost >= least) continue;
        best = arc;
        least = cost;
      }
      if (best === NONE) continue;
      parentArc[y] = best;
      parent[y] = tail[best];
      if (demand[y] > 0) this.offer(best, y, temperature * this.draw());
    }
    this.work += 8 * nodes.length;
  }

  /** Adds to what passes each node from one up to, and without, another. Those that then serve nobody fall idle. */
  private shift(
    from: number,
    until: number,
    addedLoad: number,
    addedPlaces: number,
    addedPremium: number,
    addedSize: number,
  ): void {
    const { parent, load, placeCount, premium, size } = this;
    let nodes = addedSize;
    for (let node = from; node !== until; node = parent[node]) {
      load[node] += addedLoad;
      premium[node] += addedPremium;
      size[node] += nodes;
      placeCount[node] += addedPlaces;
      this.work++;
      if (placeCount[node] > 0) continue;
      this.makeIdle(node);
      nodes--;
    }
  }

  private offerLeaving(y: number, allowed: number): void {
    const { fixed, alone, demand, premium, root } = this.arcs;
    const { placeCount, parent, joined } = this;
    const fed = this.fed(y, this.price[y], this.isOffGrid[y]);
    let change = joined[y] ? (placeCount[y] === 1 ? this.own[y] : alone[y]) - fed : fed - alone[y];
    if (joined[y] && placeCount[y] === 1)
      for (let node = y; node !== root && placeCount[node] === 1; node = parent[node])
        change -= fixed[this.parentArc[node]];
    if (!(change < allowed)) return;
    if (!joined[y] && demand[y] > this.roomFrom(y)) return;
    const sign = joined[y] ? -1 : 1;
    joined[y] ^= 1;
    this.shift(y, root, sign * demand[y], sign, sign * premium[y], 0);
  }

  /** Builds this arc into y, and the way to it, with the best cut. It does so only if that costs less than is allowed. */
  private offer(arc: number, y: number, allowed: number): void {
    const { arcs } = this;
    const { tail, reverse, fixed, unit, capacity, root, demand, alone } = arcs;
    const { parentArc, parent, placeCount, load, premium, joined, size, own, path, way } = this;
    let attachment = tail[arc];
    let wayLength = 0;
    let change = fixed[arc];
    if (placeCount[y] === 0) way[wayLength++] = y;
    for (; size[attachment] === 0; attachment = parent[attachment]) {
      if (wayLength > LONGEST_WAY) return;
      way[wayLength++] = attachment;
      change += fixed[parentArc[attachment]];
    }
    let highest = wayLength > 0 ? parentArc[way[wayLength - 1]] : arc;
    const kind = attachment === root ? offGrid(arcs, highest) : this.isOffGrid[attachment];
    let wayRoom = capacity[arc];
    let wayPrice = 0;
    let joining = 0;
    let addedLoad = 0;
    for (let at = wayLength - 1; at >= 0; at--) {
      const node = way[at];
      wayPrice += unit[parentArc[node]];
      wayRoom = Math.min(wayRoom, capacity[parentArc[node]]);
      if (demand[node] === 0) continue;
      const fed = this.fed(node, this.price[attachment] + wayPrice, kind);
      const joins = node === y || fed < alone[node];
      change += (joins ? fed : alone[node]) - own[node];
      joining |= Number(joins) << at;
      addedLoad += joins ? demand[node] : 0;
    }
    // A place that cannot serve itself is never idle, so this is a way that may not be built.
    if (!(Math.abs(change) < Infinity)) return;
    if (placeCount[y] === 0) {
      if (change < allowed && addedLoad <= Math.min(wayRoom, this.roomFrom(attachment)))
        this.buildWay(attachment, wayLength, joining);
      return;
    }

    // Up from both ends to where they meet. `rise` is how much dearer a unit becomes at y.
    let here = y;
    let there = attachment;
    let length = 0;
    let rise = wayPrice + unit[arc];
    let room = wayRoom;
    while (here !== there) {
      if (size[here] < size[there]) {
        path[length++] = here;
        rise -= unit[parentArc[here]];
        here = parent[here];
      } else {
        highest = parentArc[there];
        rise += unit[highest];
        const left = capacity[highest] - load[there];
        if (left < room) room = left;
        there = parent[there];
      }
      this.work++;
    }
    const kindChange = here === root ? offGrid(arcs, highest) - offGrid(arcs, parentArc[path[length - 1]]) : 0;
    room -= addedLoad;

    let best = allowed;
    let cut = NONE;
    let dropped = 0;
    let below = 0;
    let turning = 0;
    for (let at = 0; at < length; at++) {
      const x = path[at];
      if (turning === Infinity || load[x] > room) break;
      if (placeCount[x] > below) {
        below = placeCount[x];
        let total = change + load[x] * rise + turning + kindChange * premium[x];
        for (let up = at, gone = 0; ; ) {
          total -= fixed[parentArc[path[up++]]];
          const next = up < length ? placeCount[path[up]] - below - gone : NONE;
          if (next === 0) continue;
          if (total < best) {
            best = total;
            cut = at;
            dropped = gone;
          }
          const place = path[up];
          if (next !== 1 || !joined[place] || ++gone > MOST_DROPPED) break;
          total += own[place] - this.fed(place, this.price[place], this.isOffGrid[place]);
        }
      }
      // The reverse takes the arc's place, and carries what the arc did not.
      const forth = parentArc[x];
      const back = reverse[forth];
      rise += unit[forth] + unit[back];
      turning += fixed[back] - fixed[forth] - (unit[forth] + unit[back]) * load[x];
      room = Math.min(room, capacity[back] + load[x]);
    }
    if (cut === NONE || (addedLoad > 0 && addedLoad > this.roomFrom(here))) return;
    this.regraft(arc, cut, dropped, here, attachment, wayLength, joining);
  }

  /** What all arcs from the root to this node can still carry. */
  private roomFrom(start: number): number {
    const { root, capacity } = this.arcs;
    let room = Infinity;
    for (let node = start; node !== root; node = this.parent[node])
      room = Math.min(room, capacity[this.parentArc[node]] - this.load[node]);
    return room;
  }

  /** Puts the way into the forest, with the places on it whose bit is set. */
  private buildWay(attachment: number, wayLength: number, joining: number): void {
    const { demand, premium, root } = this.arcs;
    let addedLoad = 0;
    let addedPlaces = 0;
    let addedPremium = 0;
    for (let at = 0; at < wayLength; at++) {
      const node = this.way[at];
      this.joined[node] = (joining >> at) & 1;
      this.load[node] = addedLoad += this.joined[node] * demand[node];
      this.placeCount[node] = addedPlaces += this.joined[node];
      this.premium[node] = addedPremium += this.joined[node] * premium[node];
      this.size[node] = at + 1;
    }
    for (let at = wayLength - 1; at >= 0; at--) this.refresh(this.way[at]);
    if (wayLength > 0) this.shift(attachment, root, addedLoad, addedPlaces, addedPremium, wayLength);
  }

  private regraft(
    arc: number,
    cut: number,
    dropped: number,
    meeting: number,
    attachment: number,
    wayLength: number,
    joining: number,
  ): void {
    const { tail, reverse, demand, root } = this.arcs;
    const { parentArc, parent, placeCount, load, premium, joined, size, path } = this;
    const x = path[cut];
    const movedLoad = load[x];
    const movedPlaces = placeCount[x];
    const movedPremium = premium[x];
    const movedSize = size[x];
    this.buildWay(attachment, wayLength, joining);
    this.shift(tail[arc], meeting, movedLoad, movedPlaces, movedPremium, movedSize);
    this.shift(parent[x], meeting, -movedLoad, -movedPlaces, -movedPremium, -movedSize);
    for (let at = cut + 1, left = dropped; left > 0; at++) {
      const place = path[at];
      if (!joined[place]) continue;
      joined[place] = 0;
      this.shift(place, root, -demand[place], -1, -this.arcs.premium[place], 0);
      left--;
    }
    for (let at = cut; at >= 0; at--) {
      const node = path[at];
      const lower = at > 0 ? path[at - 1] : NONE;
      parentArc[node] = at > 0 ? reverse[parentArc[lower]] : arc;
      parent[node] = tail[parentArc[node]];
      load[node] = movedLoad - (at > 0 ? load[lower] : 0);
      placeCount[node] = movedPlaces - (at > 0 ? placeCount[lower] : 0);
      premium[node] = movedPremium - (at > 0 ? premium[lower] : 0);
      size[node] = movedSize - (at > 0 ? size[lower] : 0);
    }
    for (let at = 0; at <= cut; at++) this.refresh(path[at]);
  }

  get forest(): Forest {
    const { arcs, placeCount } = this;
    return new Forest(
      arcs,
      this.parentArc.map((arc, node) => (placeCount[node] > 0 ? arc : ownSupply(arcs, node).arc)),
      this.joined.map((has, node) => (placeCount[node] > 0 ? has : Number(ownSupply(arcs, node).isConnected))),
    );
  }
}
