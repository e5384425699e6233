import { subgraphOf } from "./edges.ts";
import type { Graph } from "./network.ts";

/**
 * Works out single outages of a balanced design. The demand lost is total demand less a maximum flow, but that
 * flow need not be found afresh: only what the lost asset carried has to find another way, and that is mostly close by.
 */
export class OutageSolver {
  private readonly design: Design;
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
  private search = 0;
  private reachedCount = 0;
  private readonly isChanged: Uint8Array;
  private readonly changes: Int32Array;
  private changeCount = 0;
  private lost = -1;
  private short = -1;
  /** The far end of a lost line, which is left holding all that the line carried. */
  private flush = -1;
  private missing = 0;

  /** Spare capacity below the tolerance counts as none. */
  constructor(graph: Graph, design: Design, tolerance: number) {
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
    this.queue = new Int32Array(nodeCount);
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
    return this.queue.subarray(0, this.reachedCount);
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
      }
    }
    return this.drawAll();
  }

  /** Enlarges a built asset in the design itself, and tries again. Returns the demand that is still lost. */
  enlarge(asset: number, amount: number): number {
    this.design.capacity[asset] += amount;
    if (asset < this.graph.nodeCount) this.spare[asset] += amount;
    else for (const arc of [this.forwardArc[asset], this.twin[this.forwardArc[asset]]]) this.room[arc] += amount;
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

  private drawAll(): number {
    while (this.missing > this.tolerance && this.draw());
    return this.missing > this.tolerance ? this.missing : 0;
  }

  /** Searches outwards from the shortage, and draws on each source it meets. True if a line filled on the way. */
  private draw(): boolean {
    const { firstArc, arcNode, room, spare, queue, seenIn, reachedBy, reachedFrom, tolerance, short, flush } = this;
    const search = ++this.search;
    let count = 1;
    queue[0] = short;
    seenIn[short] = search;
    if (spare[short] > tolerance && this.drawFrom(short)) return true;
    for (let head = 0; head < count; head++) {
      const node = queue[head];
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const next = arcNode[arc];
        if (seenIn[next] === search || room[arc] <= tolerance) continue;
        seenIn[next] = search;
        reachedBy[next] = arc;
        reachedFrom[next] = node;
        queue[count++] = next;
        if ((spare[next] > tolerance || next === flush) && this.drawFrom(next)) return true;
      }
    }
    this.reachedCount = count;
    return false;
  }

  /** True if the search should end: the shortage is met, or a line on the path is full. */
  private drawFrom(source: number): boolean {
    const { room, twin, reachedBy, reachedFrom, short } = this;
    let narrowest = Infinity;
    for (let at = source; at !== short; at = reachedFrom[at]) narrowest = Math.min(narrowest, room[reachedBy[at]]);
    const amount = Math.min(this.missing, narrowest, source === this.flush ? Infinity : this.spare[source]);
    for (let at = source; at !== short; at = reachedFrom[at]) {
      const arc = reachedBy[at];
      room[arc] -= amount;
      room[twin[arc]] += amount;
      this.note(this.arcAsset[arc]);
    }
    if (source !== this.flush) {
      this.spare[source] -= amount;
      this.note(source);
    }
    this.missing -= amount;
    return narrowest - amount <= this.tolerance || this.missing <= this.tolerance;
  }
}

/** What is built, and how the intact network uses it. A line's use is signed like its flow. */
export interface Design {
  capacity: Float64Array;
  use: Float64Array;
}
