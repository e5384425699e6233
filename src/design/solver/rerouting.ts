// Local search on a plan whose feeders and trunks are priced with their voltage.

import { randomStream } from "../../base/random.ts";
import { BRANCH } from "../../network/network.ts";
import { ownSupply } from "../../optimise/arcs.ts";
import { ConnectionSearch } from "./connection.ts";
import type { Checkpoint, LoadedForest } from "./loaded-forest.ts";
import { NONE } from "./loaded-forest.ts";

/** A move must save this share of the plan's cost, which is well above rounding. */
const LEAST_GAIN = 1e-10;
/** A trial looks at no more nodes. */
const MOST_VISITS = 300;
/** So many nodes round a new substation are offered it. */
const NEIGHBOURHOOD = 25;
/** A random move turns so many lines round at most. At the end of a feeder, this share of them lets the place leave. */
const [MOST_TURNED, TOGGLE_SHARE] = [12, 0.3];

export class Rerouting {
  readonly forest: LoadedForest;
  readonly random = randomStream(1);

  /** Hears of each move that is kept. */
  onMove: ((since: Checkpoint) => void) | null = null;
  /** No move may take the total under this. */
  floor = -Infinity;
  /** How much dearer a move may make the plan. */
  private tolerance = 0;
  private queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** A node whose arc a trial has set, and which keeps it meanwhile. */
  private heldNode = NONE;
  private connectionSearch: ConnectionSearch | undefined;

  constructor(forest: LoadedForest) {
    this.forest = forest;
    this.isQueued = new Uint8Array(forest.arcs.root);
  }

  /** Made on first use, as a plan that only sheds places needs none. */
  get connection(): ConnectionSearch {
    this.connectionSearch ??= new ConnectionSearch(this.forest);
    return this.connectionSearch;
  }

  enqueue(node: number): void {
    if (node === this.forest.arcs.root || this.isQueued[node] || this.forest.arcs.isSelfSupplied[node]) return;
    this.isQueued[node] = 1;
    this.queue.push(node);
  }

  enqueueNeighbours(node: number): void {
    const { first, tail } = this.forest.arcs;
    this.enqueue(node);
    for (let arc = first[node]; arc < first[node + 1]; arc++) this.enqueue(tail[arc]);
  }

  private enqueueChanged(since: Checkpoint): void {
    this.forest.forEachChanged(since, (node) => this.enqueueNeighbours(node));
  }

  /** What a tree that is cut off may cost to connect, if the plan is to be cheaper than it was. */
  private allowance(start: Checkpoint): number {
    return start.total * (1 - LEAST_GAIN) - this.forest.total + this.tolerance;
  }

  private keepIfCheaper(start: Checkpoint, isWhole: boolean): boolean {
    const isCheaper = isWhole && this.allowance(start) > 0 && this.forest.total >= this.floor;
    if (!isCheaper) {
      this.forest.restore(start);
      return false;
    }
    this.enqueueChanged(start);
    this.onMove?.(start);
    return true;
  }

  /** Gives each place of a tree its own supply. */
  dissolve(top: number): void {
    const { forest } = this;
    const nodes = forest.treeOf(top);
    if (forest.parentArc[top] !== NONE) forest.cut(top);
    for (const node of nodes) if (forest.parentArc[node] !== NONE) forest.setArc(node, NONE);
    for (const node of nodes) {
      const { arc, isConnected } = ownSupply(forest.arcs, node);
      if (Number(isConnected) !== forest.joined[node]) forest.toggle(node);
      if (isConnected) forest.setArc(node, arc);
    }
  }

  /** The node and those above it that it could be made to feed. */
  private turnableAbove(node: number, most: number = Infinity): number[] {
    const { forest } = this;
    const { fixed, reverse } = forest.arcs;
    const nodes = [node];
    for (let at = node; forest.parentOf(at) !== NONE && fixed[reverse[forest.parentArc[at]]] < Infinity; ) {
      at = forest.parentOf(at);
      if (at === this.heldNode || nodes.length === most) break;
      nodes.push(at);
    }
    return nodes;
  }

  /** Cuts the arc into `top`, and supplies its tree through `entry` instead. */
  private reconnect(entry: number, top: number): boolean {
    const { forest } = this;
    const start = forest.checkpoint();
    forest.cut(top);
    forest.turnTo(entry);
    if (this.connection.connect(entry, this.allowance(start))) return this.keepIfCheaper(start, true);
    const mayDissolve = entry === top && this.connection.mayLeaveGrid && this.heldNode === NONE;
    const dissolves = mayDissolve && this.allowance(start) + forest.beyondOwn[top] > 0;
    if (dissolves) this.dissolve(top);
    return this.keepIfCheaper(start, dissolves);
  }

  private toggle(place: number): boolean {
    const { forest } = this;
    const { alone, demand, capacity } = forest.arcs;
    if (demand[place] === 0 || alone[place] === Infinity || !this.connection.mayLeaveGrid) return false;
    const start = forest.checkpoint();
    const wasInUse = forest.placeCount[place] > 0;
    forest.toggle(place);
    let isWhole = wasInUse || this.connection.connect(place, this.allowance(start));
    for (let node = place; isWhole && node !== NONE && forest.joined[place]; node = forest.parentOf(node))
      isWhole = forest.load[node] <= capacity[forest.parentArc[node]];
    return this.keepIfCheaper(start, isWhole);
  }

  improveAt(node: number): void {
    const { forest } = this;
    if (node === this.heldNode) return;
    if (forest.placeCount[node] === 0) {
      this.toggle(node);
      return;
    }
    const above = this.turnableAbove(node);
    if (this.reconnect(node, node)) return;
    if (above.length > 1 && this.reconnect(node, above[1])) return;
    if (above.length > 2 && this.reconnect(node, above[2 + Math.floor(this.random() * (above.length - 2))])) return;
    // A place that much prefers the network need not try to leave it.
    // Under a surcharge, a served place may.
    if (!forest.joined[node] || forest.firstChild[node] !== NONE || forest.surcharge) this.toggle(node);
  }

  /** Makes the best choice at a node other than the present one, if that costs no more than `tolerance` extra. */
  perturbAt(node: number, tolerance: number): void {
    const { forest, connection } = this;
    this.tolerance = tolerance;
    if (forest.placeCount[node] === 0 || (forest.firstChild[node] === NONE && this.random() < TOGGLE_SHARE))
      this.toggle(node);
    else {
      const above = this.turnableAbove(node, 1 + Math.floor(MOST_TURNED * this.random() ** 2));
      const top = above[above.length - 1];
      connection.barredArc = forest.parentArc[top];
      this.reconnect(node, top);
      connection.barredArc = NONE;
    }
    this.tolerance = 0;
    forest.commit();
  }

  private dequeue(at: number): number {
    this.isQueued[this.queue[at]] = 0;
    return this.queue[at];
  }

  /** Improves at the queued nodes, and round every change, until nothing helps. It yields now and then. */
  *descend(): Generator<void> {
    for (let at = 0; at < this.queue.length; at++) {
      this.improveAt(this.dequeue(at));
      this.forest.commit();
      if (at % 500 === 499) yield;
    }
    this.queue = [];
  }

  /** The same without a pause, and so that all of it can be undone. */
  descendUndoably(mostVisits: number = Infinity): void {
    for (let at = 0; at < this.queue.length; at++) {
      const node = this.dequeue(at);
      if (at < mostVisits) this.improveAt(node);
    }
    this.queue.length = 0;
  }

  /** Lets the plan settle round a change that may cost more at first. All of it is undone unless the plan is then cheaper. */
  private settle(start: Checkpoint, isWhole: boolean): boolean {
    const { forest } = this;
    if (isWhole) {
      this.enqueueChanged(start);
      this.descendUndoably(MOST_VISITS);
    }
    this.heldNode = this.connection.barredArc = NONE;
    const isCheaper = this.keepIfCheaper(start, isWhole);
    this.descendUndoably(MOST_VISITS);
    forest.commit();
    return isCheaper;
  }

  /** Tries the plan with this arc in it. */
  tryWith(arc: number): boolean {
    const { forest } = this;
    const { head, demand } = forest.arcs;
    const node = head[arc];
    if (forest.parentArc[node] === arc || (forest.placeCount[node] === 0 && demand[node] === 0)) return false;
    const start = forest.checkpoint();
    if (forest.placeCount[node] === 0) forest.toggle(node);
    else {
      const above = this.turnableAbove(node);
      forest.cut(above[Math.floor(this.random() ** 2 * above.length)]);
      forest.turnTo(node);
    }
    this.heldNode = node;
    const isWhole = this.connection.connect(node, Infinity, arc);
    if (isWhole && forest.arcKind[arc] === BRANCH.transformer) {
      this.enqueue(node);
      for (let at = 0; at < this.queue.length && this.queue.length < NEIGHBOURHOOD; at++)
        this.enqueueNeighbours(this.queue[at]);
    }
    return this.settle(start, isWhole);
  }

  /** Tries the plan without the arc into this node. The feeders of a busbar each find a supply of their own. */
  tryWithout(node: number): boolean {
    const { forest } = this;
    if (forest.placeCount[node] === 0) return false;
    const start = forest.checkpoint();
    const tops = [node, ...(forest.isBusbar(node) ? forest.childrenOf(node) : [])];
    this.connection.barredArc = forest.parentArc[node];
    forest.cut(node);
    for (const top of tops.slice(1)) forest.cut(top);
    const isWhole = tops.every((top) => forest.placeCount[top] === 0 || this.connectAnywhere(top));
    return this.settle(start, isWhole);
  }

  /** Through the best of the tree's first few nodes. */
  connectAnywhere(top: number): boolean {
    const { forest } = this;
    const entries = forest
      .treeOf(top)
      .slice(0, NEIGHBOURHOOD)
      .filter((node) => this.turnableAbove(node).includes(top));
    const start = forest.checkpoint();
    let best = { entry: NONE, total: Infinity };
    for (const entry of entries) {
      forest.turnTo(entry);
      if (this.connection.connect(entry, best.total - forest.total)) best = { entry, total: forest.total };
      forest.restore(start);
    }
    if (best.entry === NONE) return false;
    forest.turnTo(best.entry);
    return this.connection.connect(best.entry, Infinity);
  }
}
