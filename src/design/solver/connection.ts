// The cheapest way to supply a tree that has been cut off, with all that it adds to the feeders and trunks above it.

import { MinHeap } from "../../base/heap.ts";
import { BRANCH } from "../../network/network.ts";
import { ARC, offGrid } from "../../optimise/arcs.ts";
import { unitPrices } from "../../optimise/relaxation.ts";
import { dualTerms } from "../../optimise/solver/dual-ascent.ts";
import { SUPPLY } from "../arcs.ts";
import { FeederSums } from "./feeder-estimates.ts";
import type { LoadedForest } from "./loaded-forest.ts";
import { NONE } from "./loaded-forest.ts";

/** A search passes no more nodes that are not in use. */
const MOST_PASSED = 400;

/** A search backwards from the tree's top (Dijkstra), through nodes that are not in use, to one that is or to a supply. */
export class ConnectionSearch {
  /** An arc that no connection may use, either way. */
  barredArc = NONE;
  mayLeaveGrid = true;
  private readonly forest: LoadedForest;
  /** Marks the nodes of the grid whose supply costs nothing to open. */
  private readonly isTap: Uint8Array;
  private readonly price: Float64Array;
  /** Per-unit costs beyond those of the cheapest supply, so that paths of any length compare. */
  private readonly extraUnit: Float64Array;
  private readonly heap = new MinHeap();
  /** For each node that is reached: the cost of the path down from it, and that path's first arc. */
  private readonly costFrom: Float64Array;
  private readonly arcFrom: Int32Array;
  private readonly reachedIn: Int32Array;
  private search = 0;
  private top = NONE;
  private bestArc = NONE;
  private readonly below = new FeederSums();
  private readonly sums = new FeederSums();
  private readonly path: number[] = [];

  constructor(forest: LoadedForest) {
    const { arcs } = forest;
    this.forest = forest;
    this.isTap = arcs.isSelfSupplied.map((_, node) =>
      Number(arcs.kind[arcs.first[node]] === ARC.gridSupply && arcs.fixed[arcs.first[node]] === 0),
    );
    this.price = unitPrices(arcs);
    this.extraUnit = dualTerms(arcs, this.price).extraUnit;
    this.costFrom = new Float64Array(arcs.root);
    this.arcFrom = new Int32Array(arcs.root);
    this.reachedIn = new Int32Array(arcs.root);
  }

  /** What the tree's places pay more if this arc is their supply. */
  private premiumOn(supply: number): number {
    if (!offGrid(this.forest.arcs, supply)) return 0;
    return this.mayLeaveGrid ? this.forest.premium[this.top] : Infinity;
  }

  private surchargeFor(node: number, mw: number, addedMw: number): number {
    const { surcharge } = this.forest;
    return surcharge ? surcharge(node, mw + addedMw) - surcharge(node, mw) : 0;
  }

  /** Puts the sums of the path down from a node into `below`. */
  private sumPathFrom(node: number): void {
    const { forest, below, path } = this;
    path.length = 0;
    for (let at = node; at !== this.top; at = forest.arcs.head[this.arcFrom[at]]) path.push(this.arcFrom[at]);
    forest.read(this.top, below);
    for (let at = path.length - 1; at >= 0; at--) this.cross(path[at], below);
    forest.work += path.length;
  }

  private cross(arc: number, sums: FeederSums): void {
    const { arcs, arcKind, arcKm } = this.forest;
    if (arcKind[arc] === BRANCH.transformer) sums.reset(this.forest.drawOf(arcs.head[arc], sums.mw), 1);
    else sums.extend(arcKm[arc]);
  }

  /** What the feeders of a node on the path cost if it becomes a busbar. */
  private feedersAt(node: number, isPlant: boolean): number {
    const { forest } = this;
    if (node !== this.top)
      return forest.estimates.ofFeeder(node, isPlant, forest.arcKind[this.arcFrom[node]], this.below);
    let cost = 0;
    for (let child = forest.firstChild[node]; child !== NONE; child = forest.nextSibling[child])
      cost += forest.feederCostOf(child, node, isPlant);
    return cost;
  }

  /** What a branch with these sums adds from a node in use up. It gives up, with Infinity, past `most`. */
  private addedAbove(lowest: number, branchKind: number, sums: FeederSums, load: number, most: number): number {
    const { forest } = this;
    const { arcs, arcKind, arcKm, estimates, parentArc } = forest;
    let addedMw = sums.mw;
    let addedSubstations = sums.substations;
    let addedSquare = sums.square;
    let weightBefore = 0;
    let feederBefore = 0;
    let kindBelow = branchKind;
    let cost = 0;
    for (let node = lowest; cost < most; node = arcs.tail[parentArc[node]]) {
      const arc = forest.placeCount[node] === 0 ? arcs.first[node] : parentArc[node];
      if (arc === NONE || forest.load[node] + load > arcs.capacity[arc]) return Infinity;
      const kind = arcKind[arc];
      const mw = forest.mw[node];
      forest.work++;
      cost += this.extraUnit[arc] * load;
      if (kind === SUPPLY || kind === BRANCH.transformer) {
        if (kindBelow !== BRANCH.transformer)
          cost += estimates.ofFeeder(node, kind === SUPPLY, kindBelow, sums) - feederBefore;
        if (kind === SUPPLY)
          return cost + this.premiumOn(arc) + (cost < most ? this.surchargeFor(node, mw, addedMw) : 0);
        cost += estimates.ofTransformer(mw + addedMw) - estimates.ofTransformer(mw);
        addedMw *= estimates.withLosses;
        sums.reset(0, 0);
        addedSubstations = addedSquare = weightBefore = 0;
      } else {
        const km = arcKm[arc];
        sums.mw = mw + addedMw;
        sums.moment = Math.max(sums.moment, forest.moment[node]);
        sums.largest = Math.max(sums.largest, forest.largest[node]);
        sums.weight = Math.sqrt(Math.max(0, forest.weight[node] ** 2 - weightBefore ** 2) + sums.weight ** 2);
        sums.square = forest.square[node] + addedSquare;
        sums.substations = forest.substations[node] + addedSubstations;
        sums.extend(km);
        addedSquare += km * addedMw * (2 * mw + addedMw);
        weightBefore = forest.weight[node] + km * Math.sqrt(mw);
        feederBefore = forest.feederCost[node];
      }
      kindBelow = kind;
    }
    return Infinity;
  }

  /** Connects the tree if that can be done for less than `most`. With `firstArc`, the path must begin with that arc. */
  connect(top: number, most: number, firstArc: number = NONE): boolean {
    const { forest, heap, costFrom, reachedIn } = this;
    const { arcs, arcKind, estimates } = forest;
    const load = forest.load[top];
    const search = ++this.search;
    // A supply off the grid may still take this much off.
    const rebate = Math.max(0, -forest.premium[top]);
    let best = most - load * this.price[top];
    this.top = top;
    this.bestArc = NONE;
    costFrom[top] = heap.size = 0;
    heap.push(0, top);
    for (let passed = 0; heap.topKey - rebate < best && passed < MOST_PASSED; passed++) {
      const reached = heap.topKey;
      const node = heap.pop();
      if (reached > costFrom[node]) continue;
      this.sumPathFrom(node);
      forest.work += 2;
      for (let arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
        let cost = reached + arcs.fixed[arc] + this.extraUnit[arc] * load;
        if (
          !(cost - rebate < best) ||
          load > arcs.capacity[arc] ||
          arc === this.barredArc ||
          arcs.reverse[arc] === this.barredArc
        )
          continue;
        if (node === top && firstArc !== NONE && arc !== firstArc) continue;
        const tail = arcs.tail[arc];
        if (arcKind[arc] === SUPPLY) {
          cost += this.premiumOn(arc);
          if (cost < best) cost += this.feedersAt(node, true) + this.surchargeFor(node, 0, this.below.mw);
        } else {
          if (arcKind[arc] === BRANCH.transformer)
            cost += this.feedersAt(node, false) + estimates.ofTransformer(this.below.mw);
          // Each way to a tap is priced at once, as the one of least fixed cost may not hold the voltage.
          if (forest.placeCount[tail] === 0 && !this.isTap[tail]) {
            if (reachedIn[tail] === search && cost >= costFrom[tail]) continue;
            reachedIn[tail] = search;
            costFrom[tail] = cost;
            this.arcFrom[tail] = arc;
            heap.push(cost, tail);
            continue;
          }
          this.sums.copy(this.below);
          this.cross(arc, this.sums);
          cost += this.addedAbove(tail, arcKind[arc], this.sums, load, best - cost + rebate);
        }
        if (!(cost < best)) continue;
        best = cost;
        this.bestArc = arc;
      }
    }
    if (this.bestArc !== NONE) this.buildBest();
    return this.bestArc !== NONE;
  }

  /** What a place that has not joined would add, by the way that `lastArc` gives for each node. Nothing is changed. */
  costOfJoining(place: number, lastArc: Int32Array): number {
    const { forest, below } = this;
    const { arcs, arcKind, estimates } = forest;
    const load = arcs.demand[place];
    let cost = load * this.price[place];
    let kindBelow: number = BRANCH.transformer;
    this.top = place;
    below.reset(forest.peakKw[place] / 1000, 0);
    for (let node = place; ; node = arcs.tail[lastArc[node]]) {
      if (forest.placeCount[node] > 0) return cost + this.addedAbove(node, kindBelow, below, load, Infinity);
      const arc = lastArc[node];
      cost += arcs.fixed[arc] + this.extraUnit[arc] * load;
      if (arcKind[arc] === SUPPLY)
        return load > arcs.capacity[arc]
          ? Infinity
          : cost + estimates.ofFeeder(node, true, kindBelow, below) + this.surchargeFor(node, 0, below.mw);
      if (arcKind[arc] === BRANCH.transformer)
        cost += estimates.ofFeeder(node, false, kindBelow, below) + estimates.ofTransformer(below.mw);
      this.cross(arc, below);
      kindBelow = arcKind[arc];
    }
  }

  /** From the tree up, so that only the last step has far to go. */
  private buildBest(): void {
    const { forest, path } = this;
    const { head, tail, first } = forest.arcs;
    this.sumPathFrom(head[this.bestArc]);
    for (const arc of [this.bestArc, ...path].reverse()) forest.setArc(head[arc], arc);
    const last = tail[this.bestArc];
    if (this.isTap[last] && forest.parentArc[last] === NONE) forest.setArc(last, first[last]);
  }
}
