import type { Forest } from "./forest.ts";

const NONE = -1;

/**
 * Improves a forest by one kind of move: cut the arc into x, turn the subtree round so that y is its top,
 * and feed y by another arc. With arcs from the root, that also opens, closes and moves plants.
 *
 *     ─╳→ x ──→ · ──→ y          x ←── · ←── y ←── z
 *                           ⇒
 * A place that can stand alone may also leave the forest or join it.
 */
export class LocalSearch {
  /** Steps taken, as a measure of effort that is the same on every machine. */
  work = 0;
  private readonly forest: Forest;
  private readonly tolerance: number;
  /** The path from y up to the root, and for each step on it the price there, and sums over the steps before. */
  private readonly path: Int32Array;
  private readonly placeOnPath: Int32Array;
  private readonly price: Float64Array;
  private readonly turning: Float64Array;
  private pathLength = 0;
  private readonly found = { arc: NONE, cut: NONE, change: 0 };
  /** What `follow` found upstream of an arc, as far as the marked path. */
  private readonly upstream = { toBuild: 0, price: 0, end: 0, room: 0, plant: NONE };
  /** While a trial settles, its own arc may not be cut. */
  private pinned = NONE;

  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** Node, feeder, load, count, premium and whether it had joined, before each change of a trial. */
  private undo: number[] | null = null;

  constructor(forest: Forest) {
    const size = forest.arcs.root + 1;
    this.forest = forest;
    this.tolerance = 1e-11 * (forest.cost() / size);
    this.path = new Int32Array(size);
    this.placeOnPath = new Int32Array(size).fill(NONE);
    this.price = new Float64Array(size + 1);
    this.turning = new Float64Array(size + 1);
    this.isQueued = new Uint8Array(size);
  }

  /** Makes every improving move at and around these nodes. Returns the change in cost. */
  sweep(from: number, to: number): number {
    for (let node = to - 1; node >= from; node--) this.enqueue(node);
    return this.settle();
  }

  /** Forces an arc in, lets the neighbourhood adapt, and keeps the result only if it is cheaper. Returns the change. */
  trial(arc: number, closesPlant: boolean): number {
    const { feeder, parent, load, served, premium, joined, arcs } = this.forest;
    const y = arcs.head[arc];
    this.markPath(y);
    this.found.change = Infinity;
    if (served[y] === 0 && arcs.demand[y] > 0) this.considerJoining(arc);
    else if (arc !== feeder[y]) this.consider(arc, closesPlant);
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
      feeder[node] = undo[at + 1];
      parent[node] = arcs.tail[undo[at + 1]];
      load[node] = undo[at + 2];
      served[node] = undo[at + 3];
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
    const { feeder, served, arcs } = this.forest;
    let change = 0;
    for (let y = queue.pop(); y !== undefined; y = queue.pop()) {
      this.isQueued[y] = 0;
      // A tap, say: with no demand and one line, it is only ever fed by its own plant.
      if (arcs.demand[y] === 0 && arcs.first[y + 1] - arcs.first[y] <= 2 && feeder[y] === arcs.first[y]) continue;
      if (arcs.isAnchor[y]) continue;
      this.markPath(y);
      found.arc = NONE;
      found.change = -this.tolerance;
      const hasChoice = arcs.demand[y] > 0 && arcs.alone[y] < Infinity;
      if (hasChoice) this.considerToggling();
      for (let arc = arcs.first[y]; arc < arcs.first[y + 1]; arc++) {
        if (arc === feeder[y] || arcs.fixed[arc] === Infinity) continue;
        this.consider(arc, false);
        if (hasChoice && served[y] === 0) this.considerJoining(arc);
      }
      this.clearPath();
      if (found.arc === NONE) continue;
      change += found.change;
      this.apply();
    }
    return change;
  }

  private markPath(y: number): void {
    const { feeder, parent, load, served, arcs } = this.forest;
    const { path, placeOnPath, price, turning } = this;
    let length = 0;
    turning[0] = 0;
    for (let node = y; node !== arcs.root; node = parent[node]) {
      // Turned round, an arc carries what it did not carry before; and an idle one has to be built.
      const arc = feeder[node];
      turning[length + 1] =
        turning[length] - 2 * arcs.unit[arc] * load[node] + (served[node] === 0 ? arcs.fixed[arc] : 0);
      placeOnPath[node] = length;
      path[length++] = node;
    }
    placeOnPath[arcs.root] = length;
    price[length] = 0;
    for (let place = length - 1; place >= 0; place--) price[place] = price[place + 1] + arcs.unit[feeder[path[place]]];
    this.pathLength = length;
    this.work += length;
  }

  private clearPath(): void {
    for (let place = 0; place < this.pathLength; place++) this.placeOnPath[this.path[place]] = NONE;
  }

  private follow(arc: number): void {
    const { feeder, parent, load, served, arcs } = this.forest;
    const { fixed, unit, root } = arcs;
    const { path, placeOnPath, upstream } = this;
    let toBuild = fixed[arc];
    let price = unit[arc];
    let top = NONE;
    let meeting = arcs.tail[arc];
    for (; placeOnPath[meeting] === NONE; meeting = parent[meeting]) {
      price += unit[feeder[meeting]];
      if (served[meeting] === 0) toBuild += fixed[feeder[meeting]];
      top = meeting;
      this.work++;
    }
    upstream.end = placeOnPath[meeting];
    upstream.toBuild = toBuild;
    upstream.price = price + this.price[upstream.end];
    upstream.plant = meeting !== root ? path[this.pathLength - 1] : top === NONE ? path[0] : top;
    upstream.room = meeting !== root ? Infinity : arcs.limit[upstream.plant] - (top === NONE ? 0 : load[top]);
    this.work += upstream.end + 1;
  }

  /** The fixed cost of the marked path's arcs, from this place up, that carry no more than so many places. */
  private fixedUpFrom(start: number, places: number): number {
    const { feeder, served, arcs } = this.forest;
    let total = 0;
    for (let place = start; place < this.pathLength && served[this.path[place]] === places; place++) {
      const arc = feeder[this.path[place]];
      // NaN fails every comparison, so a pinned arc is never given up.
      total += places > 0 && arc === this.pinned ? Number.NaN : arcs.fixed[arc];
    }
    return total;
  }

  /** What the foot of the marked path costs beyond standing alone, at this price and from this plant. */
  private overStandingAlone(price: number, plant: number): number {
    const { demand, link, premium, isMini, alone } = this.forest.arcs;
    const y = this.path[0];
    return link[y] + isMini[plant] * premium[y] + demand[y] * price - alone[y];
  }

  private offer(arc: number, cut: number, change: number): void {
    if (!(change < this.found.change)) return;
    this.found.arc = arc;
    this.found.cut = cut;
    this.found.change = change;
  }

  /** The place leaves, or joins by the arcs that it has. */
  private considerToggling(): void {
    const { feeder, joined, load, arcs } = this.forest;
    const [y, plant] = [this.path[0], this.path[this.pathLength - 1]];
    const over = this.overStandingAlone(this.price[0], plant);
    if (joined[y]) this.offer(feeder[y], NONE, -over - this.fixedUpFrom(0, 1));
    else if (load[plant] + arcs.demand[y] <= arcs.limit[plant])
      this.offer(feeder[y], NONE, over + this.fixedUpFrom(0, 0));
  }

  /** A place with nothing built at or beneath it joins by this arc. */
  private considerJoining(arc: number): void {
    const { load, arcs } = this.forest;
    this.follow(arc);
    const { toBuild, price, end, plant } = this.upstream;
    const y = this.path[0];
    if (end > 0 && (plant === y ? 0 : load[plant]) + arcs.demand[y] <= arcs.limit[plant])
      this.offer(arc, NONE, toBuild + this.fixedUpFrom(end, 0) + this.overStandingAlone(price, plant));
  }

  /** Finds the best arc to cut if this one comes in, and keeps the move if it beats the best so far. */
  private consider(arc: number, cutsPlantOnly: boolean): void {
    const { feeder, load, premium, served, arcs } = this.forest;
    const { fixed, isMini, isAnchor } = arcs;
    const { path, price, turning } = this;
    if (served[path[this.pathLength - 1]] === 0) return;
    this.follow(arc);
    const { toBuild, price: newPrice, end, room, plant } = this.upstream;
    const kindChange = isMini[plant] - isMini[path[this.pathLength - 1]];

    for (let place = 0, below = 0; place < end; ) {
      const x = path[place];
      const start = place;
      // The arcs above x that serve nothing else go with it.
      let freed = 0;
      let isPinned = false;
      for (; place < end && served[path[place]] === served[x]; place++) {
        freed += fixed[feeder[path[place]]];
        isPinned ||= feeder[path[place]] === this.pinned;
      }
      if (isPinned || isAnchor[x] || load[x] > room) return;
      if (served[x] === below || (cutsPlantOnly && place < this.pathLength)) continue;
      below = served[x];
      this.offer(
        arc,
        x,
        toBuild - freed + load[x] * (newPrice + price[0] - 2 * price[start]) + turning[start] + kindChange * premium[x],
      );
    }
  }

  private set(node: number, arc: number, newLoad: number, newServed: number, newPremium: number): void {
    const { feeder, parent, load, served, premium, joined, arcs } = this.forest;
    this.undo?.push(node, feeder[node], load[node], served[node], premium[node], joined[node]);
    feeder[node] = arc;
    parent[node] = arcs.tail[arc];
    load[node] = newServed === 0 ? 0 : newLoad;
    premium[node] = newServed === 0 ? 0 : newPremium;
    served[node] = newServed;
  }

  /** Adds to what passes a node and all above it. */
  private shift(from: number, addedLoad: number, addedServed: number, addedPremium: number): void {
    const { feeder, parent, load, served, premium, arcs } = this.forest;
    for (let node = from; node !== arcs.root; node = parent[node]) {
      const wasIdle = served[node] === 0;
      this.set(node, feeder[node], load[node] + addedLoad, served[node] + addedServed, premium[node] + addedPremium);
      if (wasIdle) this.enqueueAround(node);
      else if (parent[node] === arcs.root) this.enqueue(node);
    }
    this.enqueueAround(from);
  }

  private toggle(arc: number): void {
    const { load, served, premium, joined, arcs } = this.forest;
    const y = arcs.head[arc];
    const sign = joined[y] ? -1 : 1;
    this.set(y, arc, load[y], served[y], premium[y]);
    joined[y] ^= 1;
    this.shift(y, sign * arcs.demand[y], sign, sign * arcs.premium[y]);
    if (arcs.tail[arc] !== arcs.root) this.enqueue(arcs.tail[arc]);
  }

  private apply(): void {
    const { feeder, parent, load, served, premium, arcs } = this.forest;
    const { arc, cut } = this.found;
    if (cut === NONE) {
      this.toggle(arc);
      return;
    }
    const [movedLoad, movedServed, movedPremium] = [load[cut], served[cut], premium[cut]];
    this.shift(parent[cut], -movedLoad, -movedServed, -movedPremium);
    this.shift(arcs.tail[arc], movedLoad, movedServed, movedPremium);
    let [node, newArc, loadBelow, servedBelow, premiumBelow] = [arcs.head[arc], arc, 0, 0, 0];
    for (;;) {
      const [oldArc, oldLoad, oldServed, oldPremium] = [feeder[node], load[node], served[node], premium[node]];
      this.set(node, newArc, movedLoad - loadBelow, movedServed - servedBelow, movedPremium - premiumBelow);
      this.enqueueAround(node);
      if (node === cut) return;
      node = arcs.tail[oldArc];
      newArc = arcs.twin[oldArc];
      loadBelow = oldLoad;
      servedBelow = oldServed;
      premiumBelow = oldPremium;
    }
  }
}
