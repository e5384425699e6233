// A plan that can be changed one arc at a time, and changed back. It keeps the sums from which sizing is estimated.

import { BRANCH } from "../../network/network.ts";
import type { Arcs } from "../../optimise/arcs.ts";
import { offGrid, ownSupply } from "../../optimise/arcs.ts";
import { Forest, leavesFirst } from "../../optimise/solver/forest.ts";
import { SUPPLY } from "../arcs.ts";
import type { FeederBasis } from "./feeder-basis.ts";
import type { Strictness } from "./feeder-estimates.ts";
import { FeederEstimates, FeederSums } from "./feeder-estimates.ts";

export const NONE = -1;

/** A moment that the forest can go back to. */
export interface Checkpoint {
  changes: number;
  total: number;
}

/** What it costs a year to draw so many MW at a supply, beyond the energy. */
export type Surcharge = (node: number, mw: number) => number;

export class LoadedForest {
  readonly arcs: Arcs;
  readonly estimates: FeederEstimates;
  /** For each arc: SUPPLY or one of BRANCH, and its km. */
  readonly arcKind: Uint8Array;
  readonly arcKm: Float64Array;
  /** NONE for a node that is not in use, and for the top of a tree that has been cut off. */
  readonly parentArc: Int32Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  readonly joined: Uint8Array;
  /** As in Forest. */
  readonly placeCount: Int32Array;
  readonly load: Float64Array;
  readonly premium: Float64Array;
  /** The FeederSums of the lines beneath each node. */
  readonly mw: Float64Array;
  readonly moment: Float64Array;
  readonly largest: Float64Array;
  readonly weight: Float64Array;
  readonly square: Float64Array;
  readonly substations: Int32Array;
  /** At the first bus of each feeder, its estimate. */
  readonly feederCost: Float64Array;
  /** What the nodes at and beneath each one cost, beyond what they would on their own. */
  readonly beyondOwn: Float64Array;
  readonly peakKw: Float64Array;
  total = 0;
  work = 0;
  surcharge: Surcharge | null = null;
  private readonly cost: Float64Array;
  private readonly ownCost: Float64Array;

  private readonly sums = new FeederSums();
  /** Pairs of a node and its arc before; for a place that joined or left, ~node and 0. */
  private readonly changes: number[] = [];

  constructor(basis: FeederBasis, start: Forest, strictness: Strictness) {
    const { arcs } = start;
    const reals = (): Float64Array => new Float64Array(arcs.root);
    const nones = (): Int32Array => new Int32Array(arcs.root).fill(NONE);
    this.arcs = arcs;
    this.estimates = new FeederEstimates(basis, strictness);
    this.arcKind = basis.arcKind;
    this.arcKm = basis.arcKm;
    this.parentArc = nones();
    this.firstChild = nones();
    this.nextSibling = nones();
    this.load = reals();
    this.premium = reals();
    this.mw = reals();
    this.moment = reals();
    this.weight = reals();
    this.square = reals();
    this.feederCost = reals();
    this.beyondOwn = reals();
    this.cost = reals();
    this.largest = reals();
    this.placeCount = new Int32Array(arcs.root);
    this.substations = new Int32Array(arcs.root);
    this.joined = start.joined.slice();
    this.peakKw = basis.peakKw;
    this.ownCost = reals().map((_, node) => ownSupply(arcs, node).cost);
    for (let node = 0; node < arcs.root; node++) if (start.placeCount[node] > 0) this.link(node, start.parentArc[node]);
    this.refreshAll();
  }

  /** NONE at the top of a tree. */
  parentOf(node: number): number {
    const arc = this.parentArc[node];
    return arc === NONE || this.arcKind[arc] === SUPPLY ? NONE : this.arcs.tail[arc];
  }

  /** Whether feeders start at a node, as they do at a supply and beneath a transformer. */
  isBusbar(node: number): boolean {
    const arc = this.parentArc[node];
    return arc !== NONE && (this.arcKind[arc] === SUPPLY || this.arcKind[arc] === BRANCH.transformer);
  }

  /** What a substation at this node draws for so many MW. Only the part that leaves by feeders has losses. */
  drawOf(node: number, mw: number): number {
    const own = this.joined[node] ? this.peakKw[node] / 1000 : 0;
    return own + (mw - own) * this.estimates.withLosses;
  }

  /** Writes the sums beneath a node into `sums`. */
  read(node: number, sums: FeederSums): void {
    sums.mw = this.mw[node];
    sums.moment = this.moment[node];
    sums.largest = this.largest[node];
    sums.weight = this.weight[node];
    sums.square = this.square[node];
    sums.substations = this.substations[node];
    sums.firstKm = 0;
  }

  /** The estimate for the feeder that a child starts, if its parent is a busbar. */
  feederCostOf(child: number, parent: number, isPlant: boolean): number {
    const arc = this.parentArc[child];
    this.read(child, this.sums);
    this.sums.extend(this.arcKm[arc]);
    return this.sums.mw > 0 ? this.estimates.ofFeeder(parent, isPlant, this.arcKind[arc], this.sums) : 0;
  }

  /** Works out a node's sums and cost from those of its children. */
  private refresh(node: number): void {
    const { arcs, arcKind, parentArc } = this;
    const arc = parentArc[node];
    const isBusbar = this.isBusbar(node);
    let places = this.joined[node];
    let load = places * arcs.demand[node];
    let premium = places * arcs.premium[node];
    let mw = places ? this.peakKw[node] / 1000 : 0;
    let cost = places ? arcs.connection[node] : arcs.alone[node];
    let moment = 0;
    let largest = 0;
    let squaredWeight = 0;
    let square = 0;
    let substations = 0;
    let beyondOwn = 0;
    for (let child = this.firstChild[node]; child !== NONE; child = this.nextSibling[child]) {
      const childMw = this.mw[child];
      places += this.placeCount[child];
      load += this.load[child];
      premium += this.premium[child];
      beyondOwn += this.beyondOwn[child];
      if (arcKind[parentArc[child]] === BRANCH.transformer) {
        mw += this.drawOf(child, childMw);
        substations++;
        continue;
      }
      const km = this.arcKm[parentArc[child]];
      mw += childMw;
      moment = Math.max(moment, km * childMw + this.moment[child]);
      largest = Math.max(largest, km * childMw, this.largest[child]);
      squaredWeight += (km * Math.sqrt(childMw) + this.weight[child]) ** 2;
      square += km * childMw * childMw + this.square[child];
      substations += this.substations[child];
      if (!isBusbar) continue;
      this.feederCost[child] = this.feederCostOf(child, node, arcKind[arc] === SUPPLY);
      cost += this.feederCost[child];
    }
    if (arc !== NONE && places > 0) {
      cost += arcs.fixed[arc] + arcs.unit[arc] * load + offGrid(arcs, arc) * premium;
      if (arcKind[arc] === BRANCH.transformer) cost += this.estimates.ofTransformer(mw);
      if (this.surcharge && arcKind[arc] === SUPPLY) cost += this.surcharge(node, mw);
    }
    this.placeCount[node] = places;
    this.load[node] = load;
    this.premium[node] = premium;
    this.mw[node] = mw;
    this.moment[node] = moment;
    this.largest[node] = largest;
    this.weight[node] = Math.sqrt(squaredWeight);
    this.square[node] = square;
    this.substations[node] = substations;
    this.beyondOwn[node] = beyondOwn + cost - this.ownCost[node];
    this.total += cost - this.cost[node];
    this.cost[node] = cost;
    this.work += 2;
  }

  private refreshUpFrom(first: number): void {
    for (let node = first; node !== NONE; node = this.parentOf(node)) this.refresh(node);
  }

  /** `supplies` are those at which it costs anything as things are. */
  setSurcharge(surcharge: Surcharge | null, supplies: readonly number[]): void {
    this.surcharge = surcharge;
    for (const node of supplies) if (this.placeCount[node] > 0) this.refreshUpFrom(node);
  }

  /** After the estimates have changed. It also clears the rounding that has gathered in the total. */
  refreshAll(): void {
    const { root } = this.arcs;
    this.cost.fill(0);
    this.total = 0;
    for (const node of leavesFirst(this.parentArc.map((arc) => (arc === NONE ? root : this.arcs.tail[arc]))))
      this.refresh(node);
  }

  private link(node: number, arc: number): void {
    this.parentArc[node] = arc;
    const parent = this.parentOf(node);
    if (parent === NONE) return;
    this.nextSibling[node] = this.firstChild[parent];
    this.firstChild[parent] = node;
  }

  private relink(node: number, arc: number): void {
    const { firstChild, nextSibling } = this;
    const before = this.parentOf(node);
    if (before !== NONE) {
      let elder = firstChild[before];
      if (elder === node) firstChild[before] = nextSibling[node];
      else {
        while (nextSibling[elder] !== node) elder = nextSibling[elder];
        nextSibling[elder] = nextSibling[node];
      }
      this.refreshUpFrom(before);
    }
    this.link(node, arc);
    this.refreshUpFrom(node);
  }

  /** The arc must not come from beneath the node. */
  setArc(node: number, arc: number): void {
    this.changes.push(node, this.parentArc[node]);
    this.relink(node, arc);
  }

  /** Takes the arcs away from nodes that no longer feed anyone, from this one up. */
  private prune(lowest: number): void {
    let highest = NONE;
    for (let node = lowest; node !== NONE && this.placeCount[node] === 0; node = this.parentOf(node)) highest = node;
    // From the top down, so that only the first step has far to go.
    for (let node = highest; node !== NONE; node = this.firstChild[node]) this.setArc(node, NONE);
  }

  cut(node: number): void {
    const parent = this.parentOf(node);
    this.setArc(node, NONE);
    this.prune(parent);
  }

  /** Makes a node the top of its tree, which has been cut off. Each arc above it must be one that can be reversed. */
  turnTo(node: number): void {
    const path: number[] = [];
    for (let at = node; this.parentArc[at] !== NONE; at = this.parentOf(at)) path.push(this.parentArc[at]);
    const { head, tail, reverse } = this.arcs;
    for (const arc of path.reverse()) {
      this.setArc(head[arc], NONE);
      if (this.placeCount[tail[arc]] > 0) this.setArc(tail[arc], reverse[arc]);
    }
  }

  /** A place that joins and has no arc is the top of a tree that is cut off. */
  toggle(place: number): void {
    this.changes.push(~place, 0);
    this.joined[place] ^= 1;
    this.refreshUpFrom(place);
    this.prune(place);
  }

  checkpoint(): Checkpoint {
    return { changes: this.changes.length, total: this.total };
  }

  restore({ changes: count, total }: Checkpoint): void {
    const { changes } = this;
    for (let at = changes.length - 2; at >= count; at -= 2) {
      if (changes[at] >= 0) this.relink(changes[at], changes[at + 1]);
      else {
        this.joined[~changes[at]] ^= 1;
        this.refreshUpFrom(~changes[at]);
      }
    }
    changes.length = count;
    this.total = total;
  }

  /** Each node that has changed since then, and the node that fed it before. */
  forEachChanged(since: Checkpoint, visit: (node: number) => void): void {
    const { changes, arcs } = this;
    for (let at = since.changes; at < changes.length; at += 2) {
      visit(changes[at] < 0 ? ~changes[at] : changes[at]);
      if (changes[at] >= 0 && changes[at + 1] !== NONE && arcs.tail[changes[at + 1]] < arcs.root)
        visit(arcs.tail[changes[at + 1]]);
    }
  }

  /** Gives up the way back. */
  commit(): void {
    this.changes.length = 0;
  }

  childrenOf(node: number): number[] {
    const children: number[] = [];
    for (let child = this.firstChild[node]; child !== NONE; child = this.nextSibling[child]) children.push(child);
    return children;
  }

  /** A node and all beneath it, each after its parent. */
  treeOf(top: number): number[] {
    const nodes = [top];
    for (const node of nodes)
      for (let child = this.firstChild[node]; child !== NONE; child = this.nextSibling[child]) nodes.push(child);
    return nodes;
  }

  /** For each node, the estimate of the feeder or trunk that it is on. A busbar has that of its dearest. */
  feederCostsByNode(): Float64Array {
    const costs = new Float64Array(this.arcs.root);
    for (let top = 0; top < costs.length; top++) {
      if (this.firstChild[top] === NONE || this.parentOf(top) !== NONE) continue;
      for (const node of this.treeOf(top).slice(1)) {
        const parent = this.parentOf(node);
        costs[node] = this.isBusbar(parent) && !this.isBusbar(node) ? this.feederCost[node] : costs[parent];
        costs[parent] = Math.max(costs[parent], costs[node]);
      }
    }
    return costs;
  }

  toForest(): Forest {
    const { arcs } = this;
    return new Forest(
      arcs,
      this.parentArc.map((arc, node) => (arc === NONE ? arcs.first[node] : arc)),
      this.joined,
    );
  }
}
