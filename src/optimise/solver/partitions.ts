// A large problem in partitions that threads can take. Their number and borders depend on the problem alone.

import { extent, gather, indicesWhere, sum } from "../../base/arrays.ts";
import type { Arcs } from "../arcs.ts";
import { ARC } from "../arcs.ts";
import type { SolverControl } from "../solver-control.ts";
import { Forest, leavesFirst } from "./forest.ts";
import { inParallel } from "./parallel.ts";

/** A problem with fewer than `leastPlaces` stays whole, as its partitions would be mostly border. */
export const PARTITIONS = { leastPlaces: 8000, mostPlaces: 32_000, wanted: 8 };

function hasLinks({ first, kind }: Arcs, node: number): boolean {
  return kind[first[node + 1] - 1] === ARC.link;
}

/**
 * Runs of places along their space-filling curve; `shift` moves the borders by that share of a partition. Taps, sources
 * and junctions go with a neighbour. A node with no link is in no partition, and gets the number `count`.
 */
export function partitioned(arcs: Arcs, shift: number): { count: number; partitionOf: Int32Array } {
  const { root, demand, first, tail } = arcs;
  const places = indicesWhere(demand.findLastIndex((amount) => amount > 0) + 1, (node) => hasLinks(arcs, node));
  if (places.length < PARTITIONS.leastPlaces) return { count: 1, partitionOf: new Int32Array(root) };
  const linkedNodes = indicesWhere(root, (node) => hasLinks(arcs, node)).length;
  // A power of two divides evenly among the usual numbers of cores.
  let count = 2;
  while (count < PARTITIONS.wanted && 2 * count * PARTITIONS.leastPlaces <= linkedNodes) count *= 2;
  count = Math.max(count, Math.ceil(places.length / PARTITIONS.mostPlaces));
  const partitionOf = new Int32Array(root).fill(count);
  const queue = new Int32Array(root);
  queue.set(places);
  for (const [at, place] of places.entries())
    partitionOf[place] = Math.floor((at * count) / places.length + shift) % count;
  for (let at = 0, end = places.length; at < end; at++) {
    for (let arc = first[queue[at]] + 1; arc < first[queue[at] + 1]; arc++) {
      if (tail[arc] === root || partitionOf[tail[arc]] < count) continue;
      partitionOf[tail[arc]] = partitionOf[queue[at]];
      queue[end++] = tail[arc];
    }
  }
  return { count, partitionOf };
}

/** `nodes` and `arcIds` give each local node and arc its number in the whole. */
export interface Partition {
  arcs: Arcs;
  nodes: Int32Array;
  arcIds: Int32Array;
}

/** The partitions as problems of their own, in which an arc from beyond the border comes from the root. */
export class Partitions {
  private readonly whole: Arcs;
  private readonly partitionOf: Int32Array;
  private readonly members: Int32Array[];
  /** Each node's number in its partition, and that of its first arc. */
  private readonly localNode: Int32Array;
  private readonly localFirst: Int32Array;

  constructor(whole: Arcs, count: number, partitionOf: Int32Array) {
    const nodes = new Int32Array(count + 1);
    const arcs = new Int32Array(count + 1);
    this.whole = whole;
    this.partitionOf = partitionOf;
    this.localNode = partitionOf.map((partition) => nodes[partition]++);
    this.localFirst = partitionOf.map((partition, node) => {
      const start = arcs[partition];
      arcs[partition] += whole.first[node + 1] - whole.first[node];
      return start;
    });
    this.members = Array.from(nodes, (size) => new Int32Array(size));
    for (let node = 0; node < whole.root; node++) this.members[partitionOf[node]][this.localNode[node]] = node;
  }

  localArc(arc: number): number {
    const node = this.whole.head[arc];
    return this.localFirst[node] + arc - this.whole.first[node];
  }

  take(partition: number, isClosed: boolean): Partition {
    const { whole, partitionOf, localNode, localFirst } = this;
    const nodes = this.members[partition];
    const root = nodes.length;
    const first = new Int32Array(root + 1);
    for (let at = 0; at < root; at++)
      first[at + 1] = localFirst[nodes[at]] + whole.first[nodes[at] + 1] - whole.first[nodes[at]];
    const count = first[root];
    const arcIds = new Int32Array(count);
    const arcs: Arcs = {
      root,
      first,
      demand: gather(whole.demand, nodes),
      alone: gather(whole.alone, nodes),
      connection: gather(whole.connection, nodes),
      premium: gather(whole.premium, nodes),
      isSelfSupplied: new Uint8Array(gather(whole.isSelfSupplied, nodes)),
      tail: new Int32Array(count),
      head: new Int32Array(count),
      kind: new Uint8Array(count),
      reverse: new Int32Array(count),
      fixed: new Float64Array(count),
      unit: new Float64Array(count),
      capacity: new Float64Array(count),
    };
    for (let node = 0, arc = 0; node < root; node++) {
      for (let id = whole.first[nodes[node]]; arc < first[node + 1]; arc++, id++) {
        const isLink = whole.kind[id] === ARC.link;
        const isInside = isLink && partitionOf[whole.tail[id]] === partition;
        arcIds[arc] = id;
        arcs.head[arc] = node;
        arcs.kind[arc] = whole.kind[id];
        arcs.tail[arc] = isInside ? localNode[whole.tail[id]] : root;
        arcs.reverse[arc] = isInside ? this.localArc(whole.reverse[id]) : arc;
        arcs.fixed[arc] = isClosed && isLink && !isInside ? Infinity : whole.fixed[id];
        arcs.unit[arc] = whole.unit[id];
        arcs.capacity[arc] = whole.capacity[id];
      }
    }
    return { nodes, arcIds, arcs };
  }
}

/** A plan as plain arrays, which can pass between threads. */
export type ForestArrays = Pick<Forest, "parentArc" | "joined">;

/** Partitions in which each tree goes whole with its supply, so that they cannot affect each other. */
export class TreePartitions {
  readonly count: number;
  private readonly start: Forest;
  private readonly partitionOf: Int32Array;

  /** Borders move with the seed. */
  constructor(start: Forest, seed: number) {
    const { arcs, parent, placeCount } = start;
    const { count, partitionOf } = partitioned(arcs, (0.382 * seed) % 1);
    this.count = count;
    this.start = start;
    this.partitionOf = partitionOf;
    if (count === 1) return;
    const order = leavesFirst(parent);
    for (let at = arcs.root - 1; at >= 0; at--)
      if (placeCount[order[at]] > 0 && parent[order[at]] !== arcs.root)
        partitionOf[order[at]] = partitionOf[parent[order[at]]];
    // An idle tap stays with the one node that it can feed.
    for (let node = 0; node < arcs.root; node++) {
      const last = arcs.first[node + 1] - 1;
      if (placeCount[node] === 0 && last === arcs.first[node] + 1 && arcs.kind[last] === ARC.link)
        partitionOf[node] = partitionOf[arcs.tail[last]];
    }
  }

  /** The share of their nodes that the largest has. It is large where one tree spans a country. */
  get largestShare(): number {
    const sizes = new Int32Array(this.count);
    for (const partition of this.partitionOf) if (partition < this.count) sizes[partition]++;
    return extent(sizes)[1] / sum(sizes);
  }

  /** The plan after a task has worked on each partition. `share` is that partition's share of the nodes. */
  async changedBy<Task extends object>(
    control: SolverControl,
    runHere: (task: Task, control: SolverControl) => Promise<ForestArrays & { work: number }>,
    taskFor: (partition: Partition, start: ForestArrays, share: number) => Task,
  ): Promise<{ forest: Forest; work: number }> {
    const { start, count, partitionOf } = this;
    const { arcs: whole, placeCount } = start;
    const partitions = new Partitions(whole, count, partitionOf);
    const parentArc = start.parentArc.map((arc, node) => (placeCount[node] > 0 ? arc : whole.first[node]));
    const joined = start.joined.slice();
    const nodeCount = indicesWhere(whole.root, (node) => partitionOf[node] < count).length;
    let work = 0;
    await inParallel(count, control, runHere, (number) => {
      const partition = partitions.take(number, true);
      const { nodes, arcIds } = partition;
      const own = {
        parentArc: nodes.map((node) => partitions.localArc(parentArc[node])),
        joined: new Uint8Array(gather(joined, nodes)),
      };
      return {
        task: taskFor(partition, own, nodes.length / nodeCount),
        take(result) {
          for (let at = 0; at < nodes.length; at++) {
            parentArc[nodes[at]] = arcIds[result.parentArc[at]];
            joined[nodes[at]] = result.joined[at];
          }
          work += result.work;
        },
      };
    });
    return { forest: new Forest(whole, parentArc, joined), work };
  }
}
