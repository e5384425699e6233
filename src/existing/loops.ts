// Opens each loop where it would carry least if it were closed (Shirmohammadi and Hong, 1989), by a linear flow.

import { MinHeap } from "../base/heap.ts";

export interface Mesh {
  from: Int32Array;
  to: Int32Array;
  /** For each edge, above 0. */
  impedance: Float64Array;
  /** For each bus. */
  load: Float64Array;
  sources: number[];
}

const ROUNDS = 3;

class SpanningForest {
  /** For each bus: the edge that feeds it, or -1 at a source. */
  readonly parentEdge: Int32Array;
  private readonly mesh: Mesh;
  private readonly carried: Float64Array;

  /** Each bus starts on its shortest path from a source (Dijkstra). */
  constructor(mesh: Mesh) {
    const { from, to, impedance, load, sources } = mesh;
    const edgesAt = Array.from(load, (): number[] => []);
    for (let edge = 0; edge < from.length; edge++) for (const end of [from[edge], to[edge]]) edgesAt[end].push(edge);
    this.mesh = mesh;
    this.parentEdge = new Int32Array(load.length).fill(-1);
    const distance = load.map(() => Infinity);
    const heap = new MinHeap();
    for (const source of sources) {
      distance[source] = 0;
      heap.push(0, source);
    }
    const order: number[] = [];
    while (heap.size > 0) {
      const reached = heap.topKey;
      const bus = heap.pop();
      if (reached > distance[bus]) continue;
      order.push(bus);
      for (const edge of edgesAt[bus]) {
        const other = from[edge] + to[edge] - bus;
        if (reached + impedance[edge] >= distance[other]) continue;
        distance[other] = reached + impedance[edge];
        this.parentEdge[other] = edge;
        heap.push(distance[other], other);
      }
    }
    this.carried = load.slice();
    for (const bus of order.reverse())
      if (this.parentEdge[bus] >= 0) this.carried[this.parentOf(bus)] += this.carried[bus];
  }

  private parentOf(bus: number): number {
    return this.mesh.from[this.parentEdge[bus]] + this.mesh.to[this.parentEdge[bus]] - bus;
  }

  private pathUp(bus: number): number[] {
    const path: number[] = [];
    for (let at = bus; this.parentEdge[at] >= 0; at = this.parentOf(at)) path.push(at);
    return path;
  }

  /** Closes an open edge, and returns the one of its loop that is open afterwards. */
  exchange(open: number): number {
    const { carried, parentEdge } = this;
    const { from, to, impedance } = this.mesh;
    const sides = [this.pathUp(from[open]), this.pathUp(to[open])];
    while (sides[0].length > 0 && sides[0].at(-1) === sides[1].at(-1)) for (const side of sides) side.pop();
    const dropOn = (side: number[]): number =>
      side.reduce((drop, bus) => drop + impedance[parentEdge[bus]] * carried[bus], 0);
    const [weak, strong] = dropOn(sides[0]) > dropOn(sides[1]) ? sides : sides.toReversed();
    const around = sides.flat().reduce((total, bus) => total + impedance[parentEdge[bus]], impedance[open]);
    const circulating = (dropOn(weak) - dropOn(strong)) / around;
    let [cut, least] = [-1, circulating];
    for (const [at, bus] of weak.entries()) {
      const flow = Math.abs(carried[bus] - circulating);
      if (flow < least * (1 - 1e-9)) [cut, least] = [at, flow];
    }
    if (cut < 0) return open;
    const moved = carried[weak[cut]];
    const opened = parentEdge[weak[cut]];
    for (const bus of strong) carried[bus] += moved;
    for (const bus of weak.slice(cut + 1)) carried[bus] -= moved;
    for (let at = cut; at >= 0; at--) {
      parentEdge[weak[at]] = at > 0 ? parentEdge[weak[at - 1]] : open;
      carried[weak[at]] = moved - (at > 0 ? carried[weak[at - 1]] : 0);
    }
    return opened;
  }
}

/** `parentEdge` is -1 at a source. Every edge must be within reach of one. */
export function openLoops(mesh: Mesh): { parentEdge: Int32Array; open: number[] } {
  const forest = new SpanningForest(mesh);
  const { parentEdge } = forest;
  let open = Array.from(mesh.from.keys()).filter(
    (edge) => parentEdge[mesh.from[edge]] !== edge && parentEdge[mesh.to[edge]] !== edge,
  );
  for (let round = 0; round < ROUNDS; round++) open = open.map((edge) => forest.exchange(edge));
  return { parentEdge, open };
}
