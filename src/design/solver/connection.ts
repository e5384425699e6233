// The cheapest way to supply a tree that has been cut off, with all that it adds to the feeders and trunks above it.

import { MinHeap } from "../../base/heap.ts";
import { BRANCH } from "../../network/network.ts";
import { offGrid } from "../../optimise/arcs.ts";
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
  private readonly forest: LoadedForest;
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
    this.price = unitPrices(arcs);
    this.extraUnit = dualTerms(arcs, this.price).extraUnit;
    this.costFrom = new Float64Array(arcs.root);
    this.arcFrom = new Int32Array(arcs.root);
    this.reachedIn = new Int32Array(arcs.root);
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
    const { arcKind, arcKm, estimates } = this.forest;
    if (arcKind[arc] === BRANCH.transformer) sums.transform(sums.mw * estimates.withLosses);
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

  /** What the path adds from this arc's tail up. It gives up, with Infinity, past `most`. */
  private addedAbove(entry: number, most: number): number {
    const { forest, sums, below } = this;
    const { arcs, arcKind, arcKm, estimates, parentArc } = forest;
    const load = forest.load[this.top];
    sums.mw = below.mw;
    sums.moment = below.moment;
    sums.weight = below.weight;
    sums.square = below.square;
    sums.substations = below.substations;
    this.cross(entry, sums);
    let addedMw = sums.mw;
    let addedSubstations = sums.substations;
    let addedSquare = sums.square;
    let weightBefore = 0;
    let feederBefore = 0;
    let kindBelow = arcKind[entry];
    let cost = 0;
    for (let node = arcs.tail[entry]; cost < most; node = arcs.tail[parentArc[node]]) {
      const arc = parentArc[node];
      if (arc === NONE || forest.load[node] + load > arcs.capacity[arc]) return Infinity;
      const kind = arcKind[arc];
      const mw = forest.mw[node];
      forest.work++;
      cost += this.extraUnit[arc] * load;
      if (kind === SUPPLY || kind === BRANCH.transformer) {
        if (kindBelow !== BRANCH.transformer)
          cost += estimates.ofFeeder(node, kind === SUPPLY, kindBelow, sums) - feederBefore;
        if (kind === SUPPLY) return cost + offGrid(arcs, arc) * forest.premium[this.top];
        cost += estimates.ofTransformer(mw + addedMw) - estimates.ofTransformer(mw);
        addedMw *= estimates.withLosses;
        sums.transform(0);
        addedSubstations = addedSquare = weightBefore = 0;
      } else {
        const km = arcKm[arc];
        sums.mw = mw + addedMw;
        sums.moment = Math.max(sums.moment, forest.moment[node]);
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
          cost += offGrid(arcs, arc) * forest.premium[top];
          if (cost < best) cost += this.feedersAt(node, true);
        } else {
          if (arcKind[arc] === BRANCH.transformer)
            cost += this.feedersAt(node, false) + estimates.ofTransformer(this.below.mw);
          if (forest.placeCount[tail] === 0) {
            if (reachedIn[tail] === search && cost >= costFrom[tail]) continue;
            reachedIn[tail] = search;
            costFrom[tail] = cost;
            this.arcFrom[tail] = arc;
            heap.push(cost, tail);
            continue;
          }
          cost += this.addedAbove(arc, best - cost + rebate);
        }
        if (!(cost < best)) continue;
        best = cost;
        this.bestArc = arc;
      }
    }
    if (this.bestArc !== NONE) this.buildBest();
    return this.bestArc !== NONE;
  }

  /** From the tree up, so that only the last step has far to go. */
  private buildBest(): void {
    const { forest, path } = this;
    const { head } = forest.arcs;
    this.sumPathFrom(head[this.bestArc]);
    for (const arc of [this.bestArc, ...path].reverse()) forest.setArc(head[arc], arc);
  }
}
