// Improves a Steiner tree one neighbourhood at a time. Some paths near a node are taken out, and the pieces that are left
// are joined again at the least cost. A key node is a place, a supply or a fork, and a key path runs between two of them.

import { sum } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import type { Arcs } from "../arcs.ts";
import { ARC } from "../arcs.ts";
import type { SmallGraph } from "./dreyfus-wagner.ts";
import { DreyfusWagner } from "./dreyfus-wagner.ts";
import { Forest } from "./forest.ts";

const NONE = -1;
/** New paths may stray as far from the old ones as those cost on average, but always over at least, and at most, so many nodes. */
const LEAST_NODES = 120;
const MOST_NODES = 1500;
/** Costs differ by at least this share from pass to pass, so that the tree drifts among those of equal cost. */
const LEAST_NOISE = 1e-6;

/** Whether a plan's links cost the same whatever flows on them, and whichever way. */
export function hasPlainLinks({ kind, fixed, unit, capacity, reverse }: Arcs): boolean {
  return kind.every(
    (own, arc) =>
      own !== ARC.link || (unit[arc] === 0 && capacity[arc] === Infinity && fixed[arc] === fixed[reverse[arc]]),
  );
}

export class ExactNeighbourhoods {
  private readonly arcs: Arcs;
  private readonly solver = new DreyfusWagner();
  private readonly heap = new MinHeap();
  private readonly cost: Float64Array;
  /** The supplies stay as they are. */
  private readonly supplies: Int32Array;
  /** Marks both arcs of each link in the tree. */
  private readonly isBuilt: Uint8Array;
  /** NONE off the tree. */
  private readonly parentArc: Int32Array;
  /** The nodes of the tree, depth first. Those beneath a node follow it, from its `position` up to its `end`. */
  private order: number[] = [];
  private readonly position: Int32Array;
  private readonly end: Int32Array;
  private readonly childCount: Int32Array;
  /** The key node at the lower end of the path into each node. */
  private readonly keyBelow: Int32Array;
  private readonly distance: Float64Array;
  private readonly localNode: Int32Array;
  private ownWork = 0;

  constructor({ arcs, parentArc, placeCount }: Forest) {
    const integers = (): Int32Array => new Int32Array(arcs.root).fill(NONE);
    this.arcs = arcs;
    this.cost = arcs.fixed.slice();
    this.isBuilt = new Uint8Array(arcs.tail.length);
    this.parentArc = integers();
    this.position = integers();
    this.end = integers();
    this.childCount = integers();
    this.keyBelow = integers();
    this.localNode = integers();
    this.distance = new Float64Array(arcs.root).fill(Infinity);
    const built = parentArc.filter((_, node) => placeCount[node] > 0);
    this.supplies = built.filter((arc) => arcs.kind[arc] !== ARC.link);
    for (const arc of built) if (arcs.kind[arc] === ARC.link) this.mark(arc, 1);
    this.orient();
  }

  get work(): number {
    return this.ownWork + this.solver.work;
  }

  get forest(): Forest {
    return new Forest(
      this.arcs,
      this.parentArc.map((arc, node) => (arc === NONE ? this.arcs.first[node] : arc)),
    );
  }

  private mark(arc: number, isBuilt: number): void {
    this.isBuilt[arc] = this.isBuilt[this.arcs.reverse[arc]] = isBuilt;
  }

  private isKey(node: number): boolean {
    return (
      this.arcs.demand[node] > 0 || this.childCount[node] !== 1 || this.arcs.kind[this.parentArc[node]] !== ARC.link
    );
  }

  /** Makes trees of the built links again, without loops and without branches that lead to no place. */
  private orient(): void {
    const { first, tail, head, reverse, demand, root } = this.arcs;
    const { parentArc, isBuilt, position, end, childCount, keyBelow } = this;
    for (const node of this.order) parentArc[node] = NONE;
    const stack = Array.from(this.supplies, (arc) => head[arc]);
    for (const arc of this.supplies) parentArc[head[arc]] = arc;
    const reached: number[] = [];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      reached.push(node);
      childCount[node] = 0;
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (!isBuilt[arc] || arc === parentArc[node]) continue;
        if (parentArc[tail[arc]] !== NONE) this.mark(arc, 0);
        else {
          parentArc[tail[arc]] = reverse[arc];
          stack.push(tail[arc]);
        }
      }
    }
    for (let at = reached.length - 1; at >= 0; at--) {
      const node = reached[at];
      const parent = tail[parentArc[node]];
      if (parent === root) continue;
      if (childCount[node] > 0 || demand[node] > 0) childCount[parent]++;
      else {
        this.mark(parentArc[node], 0);
        parentArc[node] = NONE;
      }
    }
    this.order = reached.filter((node) => parentArc[node] !== NONE);
    for (let at = 0; at < this.order.length; at++) {
      position[this.order[at]] = at;
      end[this.order[at]] = at + 1;
    }
    for (let at = this.order.length - 1; at >= 0; at--) {
      const node = this.order[at];
      const parent = tail[parentArc[node]];
      keyBelow[node] = this.isKey(node) ? node : keyBelow[this.order[at + 1]];
      if (parent !== root) end[parent] = Math.max(end[parent], end[node]);
    }
    this.ownWork += 2 * reached.length;
  }

  /** Visits nodes by their distance from the starts, for as long as `visit` returns true. */
  private spreadFrom(starts: readonly number[], visit: (node: number, distance: number) => boolean): void {
    const { first, tail, root } = this.arcs;
    const { heap, distance, cost } = this;
    const seen = [...starts];
    heap.size = 0;
    for (const node of starts) {
      distance[node] = 0;
      heap.push(0, node);
    }
    while (heap.size > 0) {
      const reached = heap.topKey;
      const node = heap.pop();
      if (reached > distance[node]) continue;
      if (!visit(node, reached)) break;
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const next = tail[arc];
        if (next === root || !(reached + cost[arc] < distance[next])) continue;
        distance[next] = reached + cost[arc];
        heap.push(distance[next], next);
        seen.push(next);
      }
    }
    for (const node of seen) distance[node] = Infinity;
    this.ownWork += 4 * seen.length;
  }

  /** The arcs of the key path into a key node, from there up. */
  private pathInto(key: number): number[] {
    const { tail } = this.arcs;
    const path = [this.parentArc[key]];
    for (let node = tail[path[0]]; !this.isKey(node); node = tail[this.parentArc[node]])
      path.push(this.parentArc[node]);
    return path;
  }

  /** The key paths nearest to a node that leave no more than so many pieces. `tops` are the pieces that hang beneath them. */
  private pathsNear(centre: number, mostPieces: number): { paths: number[][]; tops: number[] } {
    const { tail, kind, demand } = this.arcs;
    const keys: number[] = [];
    const paths: number[][] = [];
    const cutBeneath = new Map<number, number>();
    let chosen = { paths: [] as number[][], tops: [] as number[] };
    this.spreadFrom([centre], (node) => {
      const key = this.keyBelow[node];
      if (this.parentArc[node] === NONE || kind[this.parentArc[node]] !== ARC.link || keys.includes(key)) return true;
      const path = this.pathInto(key);
      const upper = tail[path[path.length - 1]];
      keys.push(key);
      paths.push(path);
      cutBeneath.set(upper, (cutBeneath.get(upper) ?? 0) + 1);
      const tops = keys.filter((each) => demand[each] > 0 || cutBeneath.get(each) !== this.childCount[each]);
      if (tops.length < mostPieces) chosen = { paths: [...paths], tops };
      return tops.length <= mostPieces;
    });
    return chosen;
  }

  /** The nodes round the paths, with each piece of the tree as one terminal. `arcIds` gives each arc its number in the whole. */
  private graphAround(paths: number[][], tops: number[], reach: number): SmallGraph & { arcIds: number[] } {
    const { first, tail, head, root } = this.arcs;
    const { position, end, localNode } = this;
    const freed = new Set(paths.flat().map((arc) => head[arc]));
    for (const top of tops) freed.delete(top);
    const deepestFirst = tops.toSorted((a, b) => position[b] - position[a]);
    const members: number[][] = Array.from({ length: tops.length + 1 }, () => []);
    const starts = [...new Set(paths.flat().flatMap((arc) => [head[arc], tail[arc]]))];
    this.spreadFrom(starts, (node, distance) => {
      if (distance > 0 && members.length > (distance > reach ? LEAST_NODES : MOST_NODES)) return false;
      if (this.parentArc[node] === NONE || freed.has(node)) localNode[node] = members.push([]) - 1;
      else {
        const piece = deepestFirst.findIndex((top) => position[top] <= position[node] && position[node] < end[top]);
        localNode[node] = piece < 0 ? tops.length : piece;
      }
      members[localNode[node]].push(node);
      return true;
    });
    const graph = {
      terminals: tops.length + 1,
      first: [0],
      head: [] as number[],
      cost: [] as number[],
      arcIds: [] as number[],
    };
    for (const [local, nodes] of members.entries()) {
      for (const node of nodes) {
        for (let arc = first[node]; arc < first[node + 1]; arc++) {
          if (tail[arc] === root || localNode[tail[arc]] === NONE || localNode[tail[arc]] === local) continue;
          graph.head.push(localNode[tail[arc]]);
          graph.cost.push(this.cost[arc]);
          graph.arcIds.push(arc);
        }
      }
      graph.first.push(graph.head.length);
    }
    for (const nodes of members) for (const node of nodes) localNode[node] = NONE;
    return graph;
  }

  private improveAt(centre: number, mostPieces: number): void {
    const { paths, tops } = this.pathsNear(centre, mostPieces);
    if (tops.length === 0) return;
    const old = paths.flat();
    const oldCost = sum(old.map((arc) => this.cost[arc]));
    const graph = this.graphAround(paths, tops, oldCost / paths.length);
    const better = this.solver.solve(graph, oldCost * (1 - 1e-12));
    if (better === null) return;
    for (const arc of old) this.mark(arc, 0);
    for (const arc of better) this.mark(graph.arcIds[arc], 1);
    this.orient();
  }

  /** Tries neighbourhoods all over the tree, so many that each key node is in a few. Costs rise by up to `noise`. */
  *pass(mostPieces: number, noise: number, random: () => number, mostWork: number): Generator<void> {
    const { fixed, reverse } = this.arcs;
    for (let arc = 0; arc < fixed.length; arc++)
      if (arc < reverse[arc])
        this.cost[arc] = this.cost[reverse[arc]] = fixed[arc] * (1 + (noise + LEAST_NOISE) * random());
    for (const centre of this.order.filter((node) => this.isKey(node) && random() * mostPieces < 3)) {
      if (this.work > mostWork) return;
      this.improveAt(centre, mostPieces);
      yield;
    }
  }
}
