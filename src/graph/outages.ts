import { subgraphOf } from "./edges.ts";
import type { Graph } from "./graph.ts";

const NONE = -1;
const NO_PATH = 2 ** 30;

/**
 * Works out single outages of a balanced design. The demand lost is total demand less a maximum flow, but that
 * flow need not be found afresh: only what the lost asset carried has to find another way, and that is mostly close by.
 */
export class OutageSolver {
  private readonly design: CapacityPlan;
  private readonly graph: Graph;
  private readonly tolerance: number;
  /** Arcs over the built lines only. Each brings power from `arcNode` to the node that it belongs to. */
  private readonly firstArc: Int32Array;
  private readonly arcNode: Int32Array;
  private readonly arcAsset: Int32Array;
  private readonly twin: Int32Array;
  /** For each line, the arc that runs the way of a positive flow. */
  private readonly forwardArc: Int32Array;
  /** How much more each arc can carry, and each plant produce. */
  private readonly room: Float64Array;
  private readonly spare: Float64Array;

  private readonly queue: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly reachedBy: Int32Array;
  private readonly reachedFrom: Int32Array;
  /** The last augmentation after which each node was known to have a path to the shortage, and that path's length. */
  private readonly soundAt: Int32Array;
  private readonly depth: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly orphans: Int32Array;
  /** Every node that has been in the tree, once. */
  private readonly met: Int32Array;
  private readonly metIn: Int32Array;
  private augmentation = 0;
  private search = 0;
  private metCount = 0;
  private queueHead = 0;
  private queueEnd = 0;
  private readonly isChanged: Uint8Array;
  private readonly changes: Int32Array;
  private changeCount = 0;
  private lost = -1;
  private short = -1;
  /** The far end of a lost line, which is left holding all that the line carried. */
  private flush = -1;
  private missing = 0;

  /** Spare capacity below the tolerance counts as none. */
  constructor(graph: Graph, design: CapacityPlan, tolerance: number) {
    const { nodeCount } = graph;
    const assetCount = design.use.length;
    this.graph = graph;
    this.design = design;
    this.tolerance = tolerance;
    const { edges, subgraph } = subgraphOf(graph, (edge) => design.capacity[nodeCount + edge] > 0);
    const { firstArc, arcNode, arcEdge, from } = subgraph;
    this.firstArc = firstArc;
    this.arcNode = arcNode;
    this.arcAsset = arcEdge.map((line) => nodeCount + edges[line]);
    this.forwardArc = new Int32Array(assetCount);
    this.twin = new Int32Array(arcEdge.length);
    for (let arc = 0; arc < arcEdge.length; arc++)
      if (arcNode[arc] === from[arcEdge[arc]]) this.forwardArc[this.arcAsset[arc]] = arc;
    for (let arc = 0; arc < arcEdge.length; arc++) {
      const forward = this.forwardArc[this.arcAsset[arc]];
      if (forward === arc) continue;
      this.twin[arc] = forward;
      this.twin[forward] = arc;
    }
    this.room = new Float64Array(arcEdge.length);
    this.spare = new Float64Array(nodeCount);
    for (let asset = 0; asset < assetCount; asset++) if (design.capacity[asset] > 0) this.restore(asset);
    this.queue = new Int32Array(nodeCount + 1);
    [this.soundAt, this.depth, this.orphans, this.met, this.metIn] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(nodeCount),
    );
    this.isQueued = new Uint8Array(nodeCount);
    this.seenIn = new Int32Array(nodeCount);
    this.reachedBy = new Int32Array(nodeCount);
    this.reachedFrom = new Int32Array(nodeCount);
    this.isChanged = new Uint8Array(assetCount);
    this.changes = new Int32Array(assetCount);
  }

  /** The assets whose use differs from the intact network's, in the outage last solved. */
  get changed(): Int32Array {
    return this.changes.subarray(0, this.changeCount);
  }

  /** Where demand was lost: the smallest set of nodes into which no more power can come. */
  get starved(): Int32Array {
    const { met, metIn, seenIn, search } = this;
    let count = 0;
    for (let at = 0; at < this.metCount; at++) {
      if (seenIn[met[at]] === search) met[count++] = met[at];
      else metIn[met[at]] = 0;
    }
    this.metCount = count;
    return met.subarray(0, count);
  }

  /** A changed asset's use in the outage last solved. */
  useOf(asset: number): number {
    if (asset === this.lost) return 0;
    return (
      this.design.capacity[asset] -
      (asset < this.graph.nodeCount ? this.spare[asset] : this.room[this.forwardArc[asset]])
    );
  }

  /** The least demand left unserved without this asset, which must be one in use. */
  lose(asset: number): number {
    const { graph, changes } = this;
    for (let i = 0; i < this.changeCount; i++) {
      this.restore(changes[i]);
      this.isChanged[changes[i]] = 0;
    }
    this.changeCount = 0;

    const edge = asset - graph.nodeCount;
    const carried = this.design.use[asset];
    this.lost = asset;
    this.short = edge < 0 ? asset : carried > 0 ? graph.to[edge] : graph.from[edge];
    this.flush = edge < 0 ? -1 : graph.from[edge] + graph.to[edge] - this.short;
    this.missing = Math.abs(carried);
    this.note(asset);
    if (edge < 0) this.spare[asset] = 0;
    else this.room[this.forwardArc[asset]] = this.room[this.twin[this.forwardArc[asset]]] = 0;
    this.search++;
    this.metCount = 0;
    while (this.queueHead !== this.queueEnd) this.dequeue();
    this.attach(this.short, NONE, this.short);
    return this.drawAll();
  }

  /**
   * Lifts the limits on the lines into the starved set and tries again, which finds the next bottleneck further out.
   * What follows is no true outage any more. Returns the demand that is still lost.
   */
  lookBeyond(): number {
    const { firstArc, arcNode, arcAsset, seenIn, search } = this;
    for (const node of this.starved) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (seenIn[arcNode[arc]] === search || arcAsset[arc] === this.lost) continue;
        this.note(arcAsset[arc]);
        this.room[arc] = Infinity;
        this.enqueue(node);
      }
    }
    return this.drawAll();
  }

  /** Enlarges a built asset in the design itself, and tries again. Returns the demand that is still lost. */
  enlarge(asset: number, amount: number): number {
    this.design.capacity[asset] += amount;
    if (asset < this.graph.nodeCount) this.spare[asset] += amount;
    else for (const arc of [this.forwardArc[asset], this.twin[this.forwardArc[asset]]]) this.room[arc] += amount;
    for (const node of this.starved) this.enqueue(node);
    return this.drawAll();
  }

  private restore(asset: number): void {
    const { capacity, use } = this.design;
    if (asset < this.graph.nodeCount) this.spare[asset] = capacity[asset] - use[asset];
    else {
      this.room[this.forwardArc[asset]] = capacity[asset] - use[asset];
      this.room[this.twin[this.forwardArc[asset]]] = capacity[asset] + use[asset];
    }
  }

  private note(asset: number): void {
    if (this.isChanged[asset]) return;
    this.isChanged[asset] = 1;
    this.changes[this.changeCount++] = asset;
  }

  private enqueue(node: number): void {
    if (this.isQueued[node]) return;
    this.isQueued[node] = 1;
    this.queue[this.queueEnd++] = node;
    if (this.queueEnd === this.queue.length) this.queueEnd = 0;
  }

  private dequeue(): number {
    const node = this.queue[this.queueHead++];
    if (this.queueHead === this.queue.length) this.queueHead = 0;
    this.isQueued[node] = 0;
    return node;
  }

  private attach(node: number, arc: number, parent: number): void {
    this.seenIn[node] = this.search;
    this.reachedBy[node] = arc;
    this.reachedFrom[node] = parent;
    this.soundAt[node] = 0;
    this.enqueue(node);
    if (this.metIn[node] === this.search) return;
    this.metIn[node] = this.search;
    this.met[this.metCount++] = node;
  }

  /**
   * Grows a tree outwards from the shortage, and draws on each source it meets. Where a line fills, the tree is mended
   * and not begun again (Boykov and Kolmogorov), as one outage of a tight design needs dozens of paths.
   */
  private drawAll(): number {
    const { firstArc, arcNode, room, spare, seenIn, tolerance, flush, search } = this;
    while (this.missing > tolerance && this.queueHead !== this.queueEnd) {
      const node = this.dequeue();
      while (seenIn[node] === search && this.missing > tolerance && (spare[node] > tolerance || node === flush))
        this.drawFrom(node);
      if (seenIn[node] !== search) continue;
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++)
        if (seenIn[arcNode[arc]] !== search && room[arc] > tolerance) this.attach(arcNode[arc], arc, node);
    }
    return this.missing > tolerance ? this.missing : 0;
  }

  private drawFrom(source: number): void {
    const { room, twin, reachedBy, reachedFrom, short, orphans } = this;
    let amount = Math.min(this.missing, source === this.flush ? Infinity : this.spare[source]);
    for (let at = source; at !== short; at = reachedFrom[at]) amount = Math.min(amount, room[reachedBy[at]]);
    let orphanCount = 0;
    for (let at = source; at !== short; at = reachedFrom[at]) {
      const arc = reachedBy[at];
      room[arc] -= amount;
      room[twin[arc]] += amount;
      this.note(this.arcAsset[arc]);
      if (room[arc] > this.tolerance) continue;
      reachedBy[at] = NONE;
      orphans[orphanCount++] = at;
    }
    if (source !== this.flush) {
      this.spare[source] -= amount;
      this.note(source);
    }
    this.missing -= amount;
    if (this.missing > this.tolerance) this.mend(orphanCount);
  }

  /** The length of a node's path to the shortage, unless it passes an orphan. */
  private depthOf(node: number): number {
    const { reachedBy, reachedFrom, soundAt, depth, augmentation } = this;
    let steps = 0;
    let known = node;
    for (; soundAt[known] !== augmentation; known = reachedFrom[known], steps++)
      if (reachedBy[known] === NONE) return NO_PATH;
    for (let at = node, own = steps + depth[known]; at !== known; at = reachedFrom[at]) {
      soundAt[at] = augmentation;
      depth[at] = own--;
    }
    return depth[node];
  }

  /** Each orphan finds another parent, or leaves the tree, and orphans its own children. */
  private mend(count: number): void {
    const { firstArc, arcNode, room, twin, seenIn, reachedBy, reachedFrom, orphans, tolerance, search } = this;
    this.soundAt[this.short] = ++this.augmentation;
    this.depth[this.short] = 0;
    for (let left = count; left > 0; ) {
      const orphan = orphans[--left];
      const [start, end] = [firstArc[orphan], firstArc[orphan + 1]];
      let nearest = NO_PATH;
      let best = NONE;
      for (let arc = start; arc < end; arc++) {
        const own =
          seenIn[arcNode[arc]] === search && room[twin[arc]] > tolerance ? this.depthOf(arcNode[arc]) : NO_PATH;
        if (own >= nearest) continue;
        nearest = own;
        best = arc;
      }
      if (best !== NONE) {
        reachedBy[orphan] = twin[best];
        reachedFrom[orphan] = arcNode[best];
        continue;
      }
      seenIn[orphan] = 0;
      for (let arc = start; arc < end; arc++) {
        const other = arcNode[arc];
        if (seenIn[other] !== search) continue;
        if (room[twin[arc]] > tolerance) this.enqueue(other);
        if (reachedBy[other] !== arc) continue;
        reachedBy[other] = NONE;
        orphans[left++] = other;
      }
    }
  }
}

/** What is built, and how the intact network uses it. A line's use is signed like its flow. */
export interface CapacityPlan {
  capacity: Float64Array;
  use: Float64Array;
}
