import { PLANT } from "../arcs.ts";
import type { Forest } from "./forest.ts";

const NONE = -1;

/**
 * Improves a forest by one kind of move: cut the arc into x, turn the subtree round so that y is its top,
 * and feed y by another arc. With arcs from the root, that also opens, closes and moves plants.
 *
 *     ─╳→ x ──→ · ──→ y          x ←── · ←── y ←── z
 *                           ⇒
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
  /** While a trial settles, its own arc may not be cut. */
  private pinned = NONE;

  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** Node, feeder, load and count before each change of a trial. */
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
    const { feeder, parent, load, served, arcs } = this.forest;
    const y = arcs.head[arc];
    this.markPath(y);
    this.found.change = Infinity;
    if (arc !== feeder[y]) this.consider(arc, closesPlant);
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
    for (let at = undo.length - 4; at >= 0; at -= 4) {
      const node = undo[at];
      feeder[node] = undo[at + 1];
      parent[node] = arcs.tail[undo[at + 1]];
      load[node] = undo[at + 2];
      served[node] = undo[at + 3];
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
    const { feeder, arcs } = this.forest;
    let change = 0;
    for (let y = queue.pop(); y !== undefined; y = queue.pop()) {
      this.isQueued[y] = 0;
      // A tap, say: with no demand and one line, it is only ever fed by its own plant.
      if (arcs.demand[y] === 0 && arcs.first[y + 1] - arcs.first[y] <= 2 && feeder[y] === arcs.first[y]) continue;
      this.markPath(y);
      found.arc = NONE;
      found.change = -this.tolerance;
      for (let arc = arcs.first[y]; arc < arcs.first[y + 1]; arc++) if (arc !== feeder[y]) this.consider(arc, false);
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

  /** Finds the best arc to cut if this one comes in, and keeps the move if it beats the best so far. */
  private consider(arc: number, cutsPlantOnly: boolean): void {
    const { feeder, parent, load, served, arcs } = this.forest;
    const { fixed, unit, root } = arcs;
    const { path, placeOnPath, price, turning, found } = this;
    let toBuild = fixed[arc];
    let newPrice = unit[arc];
    let top = NONE;
    let meeting = arcs.tail[arc];
    for (; placeOnPath[meeting] === NONE; meeting = parent[meeting]) {
      newPrice += unit[feeder[meeting]];
      if (served[meeting] === 0) toBuild += fixed[feeder[meeting]];
      top = meeting;
      this.work++;
    }
    const end = placeOnPath[meeting];
    newPrice += price[end];
    let room = Infinity;
    if (meeting === root && arcs.edge[top === NONE ? arc : feeder[top]] === PLANT)
      room = top === NONE ? arcs.limit[path[0]] : arcs.limit[top] - load[top];
    this.work += end + 1;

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
      if (isPinned || load[x] > room) return;
      if (served[x] === below || (cutsPlantOnly && place < this.pathLength)) continue;
      below = served[x];
      const change = toBuild - freed + load[x] * (newPrice + price[0] - 2 * price[start]) + turning[start];
      if (change < found.change) {
        found.arc = arc;
        found.cut = x;
        found.change = change;
      }
    }
  }

  private set(node: number, arc: number, newLoad: number, newServed: number): void {
    const { feeder, parent, load, served, arcs } = this.forest;
    this.undo?.push(node, feeder[node], load[node], served[node]);
    feeder[node] = arc;
    parent[node] = arcs.tail[arc];
    load[node] = newServed === 0 ? 0 : newLoad;
    served[node] = newServed;
  }

  private apply(): void {
    const { feeder, parent, load, served, arcs } = this.forest;
    const { arc, cut } = this.found;
    const [movedLoad, movedServed] = [load[cut], served[cut]];
    const shift = (from: number, sign: number): void => {
      for (let node = from; node !== arcs.root; node = parent[node]) {
        this.set(node, feeder[node], load[node] + sign * movedLoad, served[node] + sign * movedServed);
        if (parent[node] === arcs.root) this.enqueue(node);
      }
      this.enqueueAround(from);
    };
    shift(parent[cut], -1);
    shift(arcs.tail[arc], 1);
    let [node, newArc, loadBelow, servedBelow] = [arcs.head[arc], arc, 0, 0];
    for (;;) {
      const [oldArc, oldLoad, oldServed] = [feeder[node], load[node], served[node]];
      this.set(node, newArc, movedLoad - loadBelow, movedServed - servedBelow);
      this.enqueueAround(node);
      if (node === cut) return;
      node = arcs.tail[oldArc];
      newArc = arcs.twin[oldArc];
      loadBelow = oldLoad;
      servedBelow = oldServed;
    }
  }
}
