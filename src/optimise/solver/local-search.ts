import { offGrid } from "../arcs.ts";
import type { Forest } from "./forest.ts";

const NONE = -1;

/**
 * Improves a forest by one kind of move: cut the arc into x, turn the subtree round so that y is its top,
 * and feed y by another arc. With arcs from the root, that also opens, closes and moves supplies.
 *
 *     ─╳→ x ──→ · ──→ y          x ←── · ←── y ←── z
 *                           ⇒
 * Each arc between x and y gives way to its reverse, which has its own costs and capacity, and may be closed.
 * A place that can stand alone may also leave the forest or join it.
 */
export class LocalSearch {
  /** Steps taken, as a measure of effort that is the same on every machine. */
  work = 0;
  private readonly forest: Forest;
  private readonly tolerance: number;
  /** The path from y up to the root, and for each step on it the price there and the least room from there up. */
  private readonly path: Int32Array;
  private readonly placeOnPath: Int32Array;
  private readonly price: Float64Array;
  private readonly roomAbove: Float64Array;
  /** If the steps before it are turned round to move a load m, the cost changes by turning + m × skew, for m ≤ turnRoom. */
  private readonly turning: Float64Array;
  private readonly skew: Float64Array;
  private readonly turnRoom: Float64Array;
  private pathLength = 0;
  private readonly found = { arc: NONE, cut: NONE, change: 0 };
  /** What `follow` found upstream of an arc, as far as the marked path. */
  private readonly upstream = { toBuild: 0, price: 0, end: 0, room: 0, supply: NONE };
  /** While a trial settles, its own arc may not be cut. */
  private pinned = NONE;

  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** Node, parentArc, load, count, premium and whether it had joined, before each change of a trial. */
  private undo: number[] | null = null;

  constructor(forest: Forest) {
    const size = forest.arcs.root + 1;
    this.forest = forest;
    this.tolerance = 1e-11 * (forest.cost() / size);
    this.path = new Int32Array(size);
    this.placeOnPath = new Int32Array(size).fill(NONE);
    this.price = new Float64Array(size + 1);
    this.roomAbove = new Float64Array(size + 1);
    this.turning = new Float64Array(size + 1);
    this.skew = new Float64Array(size + 1);
    this.turnRoom = new Float64Array(size + 1).fill(Infinity);
    this.isQueued = new Uint8Array(size);
  }

  /** Makes every improving move at and around these nodes. Returns the change in cost. */
  sweep(from: number, to: number): number {
    for (let node = to - 1; node >= from; node--) this.enqueue(node);
    return this.settle();
  }

  /** Forces an arc in, lets the neighbourhood adapt, and keeps the result only if it is cheaper. Returns the change. */
  trial(arc: number, closesSupply: boolean): number {
    const { parentArc, parent, load, placeCount, premium, joined, arcs } = this.forest;
    const y = arcs.head[arc];
    this.markPath(y);
    this.found.change = Infinity;
    if (placeCount[y] === 0 && arcs.demand[y] > 0) this.considerJoining(arc);
    else if (arc !== parentArc[y]) this.consider(arc, closesSupply);
    this.clearPath();
    let { change } = this.found;
    if (change === Infinity) return 0;

    const undo: number[] = [];
    this.undo = undo;
    this.pinned = arc;
    this.apply();
    change += this.settle();
    this.pinned = NONE;
    // If nothing has adapted, the best move would only take the arc out again.
    if (change > 0) {
      this.enqueueAround(y);
      change += this.settle();
    }
    this.undo = null;
    if (change < -this.tolerance) return change;
    for (let at = undo.length - 6; at >= 0; at -= 6) {
      const node = undo[at];
      parentArc[node] = undo[at + 1];
      parent[node] = arcs.tail[undo[at + 1]];
      load[node] = undo[at + 2];
      placeCount[node] = undo[at + 3];
      premium[node] = undo[at + 4];
      joined[node] = undo[at + 5];
    }
    return 0;
  }

  private enqueue(node: number): void {
    if (this.isQueued[node] || node === this.forest.arcs.root) return;
    this.isQueued[node] = 1;
    this.queue.push(node);
  }

  private enqueueAround(node: number): void {
    const { first, tail, root } = this.forest.arcs;
    if (node === root) return;
    this.enqueue(node);
    for (let arc = first[node] + 1; arc < first[node + 1]; arc++) this.enqueue(tail[arc]);
  }

  private settle(): number {
    const { queue, found } = this;
    const { parentArc, placeCount, arcs } = this.forest;
    let change = 0;
    for (let y = queue.pop(); y !== undefined; y = queue.pop()) {
      this.isQueued[y] = 0;
      // A tap, say: with no demand and one line, it is only ever fed by its own supply.
      if (arcs.demand[y] === 0 && arcs.first[y + 1] - arcs.first[y] <= 2 && parentArc[y] === arcs.first[y]) continue;
      if (arcs.isSelfSupplied[y]) continue;
      this.markPath(y);
      found.arc = NONE;
      found.change = -this.tolerance;
      const hasChoice = arcs.demand[y] > 0 && arcs.alone[y] < Infinity;
      if (hasChoice) this.considerToggling();
      for (let arc = arcs.first[y]; arc < arcs.first[y + 1]; arc++) {
        if (arc === parentArc[y] || arcs.fixed[arc] === Infinity) continue;
        this.consider(arc, false);
        if (hasChoice && placeCount[y] === 0) this.considerJoining(arc);
      }
      this.clearPath();
      if (found.arc === NONE) continue;
      change += found.change;
      this.apply();
    }
    return change;
  }

  private markPath(y: number): void {
    const { parentArc, parent, load, placeCount, arcs } = this.forest;
    const { fixed, unit, capacity, reverse, root } = arcs;
    const { path, placeOnPath, price, roomAbove, turning, skew, turnRoom } = this;
    let length = 0;
    for (let node = y; node !== root; node = parent[node]) {
      // The reverse carries what the arc did not. It has to be built, and the arc is given up unless it was idle.
      const arc = parentArc[node];
      const back = reverse[arc];
      const rebuilding = placeCount[node] === 0 ? fixed[back] : fixed[back] - fixed[arc];
      turning[length + 1] = turning[length] - (unit[arc] + unit[back]) * load[node] + rebuilding;
      skew[length + 1] = skew[length] + (unit[back] - unit[arc]);
      const backRoom = capacity[back] + load[node];
      turnRoom[length + 1] = Math.min(backRoom, turnRoom[length]);
      // Each arc's own, until they are gathered from the root down.
      price[length] = unit[arc];
      roomAbove[length] = capacity[arc] - load[node];
      placeOnPath[node] = length;
      path[length++] = node;
    }
    placeOnPath[root] = length;
    price[length] = 0;
    roomAbove[length] = Infinity;
    for (let place = length - 1; place >= 0; place--) {
      price[place] += price[place + 1];
      if (roomAbove[place + 1] < roomAbove[place]) roomAbove[place] = roomAbove[place + 1];
    }
    this.pathLength = length;
    this.work += length;
  }

  private clearPath(): void {
    for (let place = 0; place < this.pathLength; place++) this.placeOnPath[this.path[place]] = NONE;
  }

  private follow(arc: number): void {
    const { parentArc, parent, load, placeCount, arcs } = this.forest;
    const { fixed, unit, capacity, root } = arcs;
    const { placeOnPath, upstream } = this;
    let toBuild = fixed[arc];
    let price = unit[arc];
    let room = capacity[arc];
    let highest = arc;
    let meeting = arcs.tail[arc];
    for (; placeOnPath[meeting] === NONE; meeting = parent[meeting]) {
      highest = parentArc[meeting];
      price += unit[highest];
      if (placeCount[meeting] === 0) toBuild += fixed[highest];
      const left = capacity[highest] - load[meeting];
      if (left < room) room = left;
      this.work++;
    }
    upstream.end = placeOnPath[meeting];
    upstream.toBuild = toBuild;
    upstream.price = price + this.price[upstream.end];
    upstream.supply = meeting === root ? highest : this.supplyOfPath;
    upstream.room = room;
    this.work += upstream.end + 1;
  }

  private get supplyOfPath(): number {
    return this.forest.parentArc[this.path[this.pathLength - 1]];
  }

  /** The fixed cost of the marked path's arcs, from this place up, that carry no more than so many places. */
  private fixedUpFrom(start: number, places: number): number {
    const { parentArc, placeCount, arcs } = this.forest;
    let total = 0;
    for (let place = start; place < this.pathLength && placeCount[this.path[place]] === places; place++) {
      const arc = parentArc[this.path[place]];
      // NaN fails every comparison, so a pinned arc is never given up.
      total += places > 0 && arc === this.pinned ? Number.NaN : arcs.fixed[arc];
    }
    return total;
  }

  /** What the foot of the marked path costs beyond standing alone, at this price and from this supply. */
  private overStandingAlone(price: number, supply: number): number {
    const { arcs } = this.forest;
    const { demand, connection, premium, alone } = arcs;
    const y = this.path[0];
    return connection[y] + offGrid(arcs, supply) * premium[y] + demand[y] * price - alone[y];
  }

  private offer(arc: number, cut: number, change: number): void {
    if (!(change < this.found.change)) return;
    this.found.arc = arc;
    this.found.cut = cut;
    this.found.change = change;
  }

  /** The place leaves, or joins by the arcs that it has. */
  private considerToggling(): void {
    const { parentArc, joined, arcs } = this.forest;
    const y = this.path[0];
    const over = this.overStandingAlone(this.price[0], this.supplyOfPath);
    if (joined[y]) this.offer(parentArc[y], NONE, -over - this.fixedUpFrom(0, 1));
    else if (arcs.demand[y] <= this.roomAbove[0]) this.offer(parentArc[y], NONE, over + this.fixedUpFrom(0, 0));
  }

  /** A place with nothing built at or beneath it joins by this arc. */
  private considerJoining(arc: number): void {
    this.follow(arc);
    const { toBuild, price, end, room, supply } = this.upstream;
    if (end > 0 && this.forest.arcs.demand[this.path[0]] <= Math.min(room, this.roomAbove[end]))
      this.offer(arc, NONE, toBuild + this.fixedUpFrom(end, 0) + this.overStandingAlone(price, supply));
  }

  /** Finds the best arc to cut if this one comes in, and keeps the move if it beats the best so far. */
  private consider(arc: number, cutsSupplyOnly: boolean): void {
    const { parentArc, load, premium, placeCount, arcs } = this.forest;
    const { fixed } = arcs;
    const { path, price, turning, skew, turnRoom } = this;
    if (placeCount[path[this.pathLength - 1]] === 0) return;
    this.follow(arc);
    const { toBuild, price: newPrice, end, room, supply } = this.upstream;
    const kindChange = offGrid(arcs, supply) - offGrid(arcs, this.supplyOfPath);

    for (let place = 0, below = 0; place < end; ) {
      const x = path[place];
      const start = place;
      // The arcs above x that serve nothing else go with it.
      let freed = 0;
      let isPinned = false;
      for (; place < end && placeCount[path[place]] === placeCount[x]; place++) {
        freed += fixed[parentArc[path[place]]];
        isPinned ||= parentArc[path[place]] === this.pinned;
      }
      if (isPinned || !(turning[start] < Infinity) || load[x] > room || load[x] > turnRoom[start]) return;
      if (placeCount[x] === below || (cutsSupplyOnly && place < this.pathLength)) continue;
      below = placeCount[x];
      const rise = newPrice + price[0] - 2 * price[start] + skew[start];
      this.offer(arc, x, toBuild - freed + load[x] * rise + turning[start] + kindChange * premium[x]);
    }
  }

  private set(node: number, arc: number, newLoad: number, newPlaces: number, newPremium: number): void {
    const { parentArc, parent, load, placeCount, premium, joined, arcs } = this.forest;
    this.undo?.push(node, parentArc[node], load[node], placeCount[node], premium[node], joined[node]);
    parentArc[node] = arc;
    parent[node] = arcs.tail[arc];
    load[node] = newPlaces === 0 ? 0 : newLoad;
    premium[node] = newPlaces === 0 ? 0 : newPremium;
    placeCount[node] = newPlaces;
  }

  /** Adds to what passes a node and all above it. */
  private shift(from: number, addedLoad: number, addedPlaces: number, addedPremium: number): void {
    const { parentArc, parent, load, placeCount, premium, arcs } = this.forest;
    for (let node = from; node !== arcs.root; node = parent[node]) {
      const wasIdle = placeCount[node] === 0;
      this.set(
        node,
        parentArc[node],
        load[node] + addedLoad,
        placeCount[node] + addedPlaces,
        premium[node] + addedPremium,
      );
      if (wasIdle) this.enqueueAround(node);
      else if (parent[node] === arcs.root) this.enqueue(node);
    }
    this.enqueueAround(from);
  }

  private toggle(arc: number): void {
    const { load, placeCount, premium, joined, arcs } = this.forest;
    const y = arcs.head[arc];
    const sign = joined[y] ? -1 : 1;
    this.set(y, arc, load[y], placeCount[y], premium[y]);
    joined[y] ^= 1;
    this.shift(y, sign * arcs.demand[y], sign, sign * arcs.premium[y]);
    if (arcs.tail[arc] !== arcs.root) this.enqueue(arcs.tail[arc]);
  }

  private apply(): void {
    const { parentArc, parent, load, placeCount, premium, arcs } = this.forest;
    const { arc, cut } = this.found;
    if (cut === NONE) {
      this.toggle(arc);
      return;
    }
    const [movedLoad, movedPlaces, movedPremium] = [load[cut], placeCount[cut], premium[cut]];
    this.shift(parent[cut], -movedLoad, -movedPlaces, -movedPremium);
    this.shift(arcs.tail[arc], movedLoad, movedPlaces, movedPremium);
    let [node, newArc, loadBelow, placesBelow, premiumBelow] = [arcs.head[arc], arc, 0, 0, 0];
    for (;;) {
      const [oldArc, oldLoad, oldPlaces, oldPremium] = [parentArc[node], load[node], placeCount[node], premium[node]];
      this.set(node, newArc, movedLoad - loadBelow, movedPlaces - placesBelow, movedPremium - premiumBelow);
      this.enqueueAround(node);
      if (node === cut) return;
      node = arcs.tail[oldArc];
      newArc = arcs.reverse[oldArc];
      loadBelow = oldLoad;
      placesBelow = oldPlaces;
      premiumBelow = oldPremium;
    }
  }
}
