// A large problem in partitions that threads can take. Their number and borders depend on the problem alone.

import { gather } from "../../base/arrays.ts";
import { threadSupply, threadsFor } from "../../base/threads.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import type { Arcs } from "../arcs.ts";
import { ARC } from "../arcs.ts";
import type { Duals } from "../relaxation.ts";
import { SolverControl } from "../solver-control.ts";
import type { Effort } from "./descend.ts";
import { improved } from "./descend.ts";
import type { DualTerms } from "./dual-ascent.ts";
import { DualAscent } from "./dual-ascent.ts";
import { Forest, leavesFirst } from "./forest.ts";

/** Smaller partitions would be mostly border. */
export const PARTITIONS = { leastPlaces: 4000, mostPlaces: 32_000, wanted: 8 };

type PartitionTask = { arcs: Arcs } & (
  | { kind: "ascend"; terms: DualTerms; mostNodes: number; growth: number }
  | { kind: "improve"; parentArc: Int32Array; joined: Uint8Array; effort: Effort }
);
export type SentPartition = PartitionTask & { seconds: number };
interface Results {
  ascend: { duals: Duals; unfinished: Int32Array; work: number };
  improve: { parentArc: Int32Array; joined: Uint8Array; work: number };
}

async function runPartition(task: PartitionTask, control: SolverControl): Promise<Results[PartitionTask["kind"]]> {
  if (task.kind === "improve") {
    const { forest, work } = await improved(new Forest(task.arcs, task.parentArc, task.joined), task.effort, control);
    return { parentArc: forest.parentArc, joined: forest.joined, work };
  }
  const dual = new DualAscent(task.arcs, task.terms);
  for (const _ of dual.raise(dual.commodities, task.mostNodes, task.growth)) if (!(await control.mayContinue())) break;
  return {
    duals: dual.store.duals,
    unfinished: dual.commodities.filter((node) => dual.reachedBorder[node]),
    work: dual.work,
  };
}

/** On a helper thread, which has only the clock to stop it. */
export function runPartitionAlone({ seconds, ...task }: SentPartition): Promise<unknown> {
  return runPartition(
    task,
    new SolverControl({ gap: 0, timeLimit: seconds }, message("stage.solving"), new Diagnostics()),
  );
}

/** Each thread takes the next partition as it comes free. This one works too. */
async function inParallel<Kind extends PartitionTask["kind"]>(
  count: number,
  control: SolverControl,
  prepare: (partition: number) => { task: PartitionTask & { kind: Kind }; take(result: Results[Kind]): void },
): Promise<void> {
  const { helpers } = threadSupply;
  const lanes = threadsFor(count, control.threads);
  let next = 0;
  const work = async (lane: number): Promise<void> => {
    while (next < count && !control.mustStop) {
      const { task, take } = prepare(next++);
      const result =
        helpers && lane < lanes - 1
          ? helpers.run({ ...task, seconds: control.secondsLeft })
          : runPartition(task, control);
      take((await result) as Results[Kind]);
    }
  };
  await Promise.all(Array.from({ length: lanes }, (_, lane) => work(lane)));
}

/**
 * Runs of places along their space-filling curve; `shift` moves the borders by that share of a partition. Taps, sources
 * and junctions go with a neighbour.
 */
function partitioned({ root, demand, first, tail }: Arcs, shift: number): { count: number; partitionOf: Int32Array } {
  const places = demand.findLastIndex((amount) => amount > 0) + 1;
  const count = Math.max(
    1,
    Math.ceil(places / PARTITIONS.mostPlaces),
    Math.min(PARTITIONS.wanted, Math.floor(places / PARTITIONS.leastPlaces)),
  );
  const partitionOf = new Int32Array(root).fill(count === 1 ? 0 : -1);
  if (count === 1) return { count, partitionOf };
  const queue = new Int32Array(root);
  let end = 0;
  for (; end < places; end++)
    [queue[end], partitionOf[end]] = [end, Math.floor((end * count) / places + shift) % count];
  for (let at = 0; at < end; at++) {
    for (let arc = first[queue[at]] + 1; arc < first[queue[at] + 1]; arc++) {
      if (tail[arc] === root || partitionOf[tail[arc]] >= 0) continue;
      partitionOf[tail[arc]] = partitionOf[queue[at]];
      queue[end++] = tail[arc];
    }
  }
  return { count, partitionOf: partitionOf.map((partition) => Math.max(0, partition)) };
}

/** The partitions as problems of their own, in which an arc from beyond the border comes from the root. */
class Partitions {
  private readonly whole: Arcs;
  private readonly partitionOf: Int32Array;
  private readonly members: Int32Array[];
  /** Each node's number in its partition, and that of its first arc. */
  private readonly localNode: Int32Array;
  private readonly localFirst: Int32Array;

  constructor(whole: Arcs, count: number, partitionOf: Int32Array) {
    const nodes = new Int32Array(count);
    const arcs = new Int32Array(count);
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

  /** `nodes` and `arcIds` give each local node and arc its number in the whole. */
  take(partition: number, isClosed: boolean): { arcs: Arcs; nodes: Int32Array; arcIds: Int32Array } {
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

/**
 * The first ascent. A commodity whose search reaches a border stops there, as if power came across it at its cheapest price
 * with no fixed cost, so the bound stays true. Those commodities are returned, to go on in the whole.
 */
export async function ascendInPartitions(
  dual: DualAscent,
  mostNodes: number,
  growth: number,
  control: SolverControl,
): Promise<Int32Array> {
  const { count, partitionOf } = partitioned(dual.arcs, 0);
  if (count === 1) return dual.commodities;
  const partitions = new Partitions(dual.arcs, count, partitionOf);
  const isUnfinished = new Uint8Array(dual.arcs.root);
  await inParallel<"ascend">(count, control, (partition) => {
    const { arcs, nodes, arcIds } = partitions.take(partition, false);
    const terms = {
      extraUnit: gather(dual.terms.extraUnit, arcIds),
      mostReach: gather(dual.terms.mostReach, nodes),
      base: 0,
    };
    return {
      task: { kind: "ascend", arcs, terms, mostNodes, growth },
      take({ duals, unfinished, work }) {
        dual.takeOver(duals, nodes, arcIds);
        for (const node of unfinished) isUnfinished[nodes[node]] = 1;
        dual.work += work;
      },
    };
  });
  return dual.commodities.filter((node) => isUnfinished[node]);
}

/** Each tree goes whole with its supply, so partitions cannot affect each other. Borders move with the seed. */
export async function improveInPartitions(
  start: Forest,
  effort: Effort,
  control: SolverControl,
): Promise<{ forest: Forest; work: number }> {
  const { arcs: whole, parent, placeCount } = start;
  const { count, partitionOf } = partitioned(whole, (0.382 * effort.seed) % 1);
  if (count === 1) return improved(start, effort, control);
  const order = leavesFirst(parent);
  for (let at = whole.root - 1; at >= 0; at--)
    if (placeCount[order[at]] > 0 && parent[order[at]] !== whole.root)
      partitionOf[order[at]] = partitionOf[parent[order[at]]];
  // An idle tap stays with the one node that it can feed.
  for (let node = 0; node < whole.root; node++) {
    const last = whole.first[node + 1] - 1;
    if (placeCount[node] === 0 && last === whole.first[node] + 1 && whole.kind[last] === ARC.link)
      partitionOf[node] = partitionOf[whole.tail[last]];
  }
  const partitions = new Partitions(whole, count, partitionOf);
  const parentArc = start.parentArc.map((arc, node) => (placeCount[node] > 0 ? arc : whole.first[node]));
  const joined = start.joined.slice();
  let allWork = 0;
  await inParallel<"improve">(count, control, (partition) => {
    const { arcs, nodes, arcIds } = partitions.take(partition, true);
    const share = (effort.mostWork ?? Infinity) * (nodes.length / whole.root);
    return {
      task: {
        kind: "improve",
        arcs,
        parentArc: nodes.map((node) => partitions.localArc(parentArc[node])),
        joined: new Uint8Array(gather(joined, nodes)),
        effort: { ...effort, mostWork: share },
      },
      take(result) {
        for (let at = 0; at < nodes.length; at++) {
          parentArc[nodes[at]] = arcIds[result.parentArc[at]];
          joined[nodes[at]] = result.joined[at];
        }
        allWork += result.work;
      },
    };
  });
  return { forest: new Forest(whole, parentArc, joined), work: allWork };
}
