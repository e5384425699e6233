// A large problem in pieces that threads can take. Their number and borders depend on the problem alone.

import { gather } from "../../base/arrays.ts";
import { threadSupply, threadsFor } from "../../base/threads.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import type { Payments } from "../../paper/fixed-charge/problem.ts";
import type { Arcs } from "../arcs.ts";
import { SolverControl } from "../solver-control.ts";
import type { Effort } from "./descend.ts";
import { improved } from "./descend.ts";
import type { DualTerms } from "./dual-ascent.ts";
import { DualAscent } from "./dual-ascent.ts";
import { Forest, leavesFirst } from "./forest.ts";

/** Smaller pieces would be mostly border. */
export const PIECES = { leastPlaces: 4000, mostPlaces: 32_000, wanted: 8 };

type PieceTask = { arcs: Arcs } & (
  | { kind: "ascend"; terms: DualTerms; mostNodes: number; growth: number }
  | { kind: "improve"; feeder: Int32Array; joined: Uint8Array; effort: Effort }
);
export type SentPiece = PieceTask & { seconds: number };
interface Results {
  ascend: { payments: Payments; unfinished: Int32Array; work: number };
  improve: { feeder: Int32Array; joined: Uint8Array; work: number };
}

async function runPiece(task: PieceTask, control: SolverControl): Promise<Results[PieceTask["kind"]]> {
  if (task.kind === "improve") {
    const { forest, work } = await improved(new Forest(task.arcs, task.feeder, task.joined), task.effort, control);
    return { feeder: forest.feeder, joined: forest.joined, work };
  }
  const dual = new DualAscent(task.arcs, task.terms);
  for (const _ of dual.raise(dual.payers, task.mostNodes, task.growth)) if (!(await control.mayContinue())) break;
  return {
    payments: dual.ledger.payments,
    unfinished: dual.payers.filter((node) => dual.reachedBorder[node]),
    work: dual.work,
  };
}

/** On a helper thread, which has only the clock to stop it. */
export function runPieceAlone({ seconds, ...task }: SentPiece): Promise<unknown> {
  return runPiece(task, new SolverControl({ gap: 0, timeLimit: seconds }, "", new Diagnostics()));
}

/** Each thread takes the next piece as it comes free. This one works too. */
async function inParallel<Kind extends PieceTask["kind"]>(
  count: number,
  control: SolverControl,
  prepare: (piece: number) => { task: PieceTask & { kind: Kind }; take(result: Results[Kind]): void },
): Promise<void> {
  const { helpers } = threadSupply;
  const lanes = threadsFor(count, control.threads);
  let next = 0;
  const work = async (lane: number): Promise<void> => {
    while (next < count && !control.mustStop) {
      const { task, take } = prepare(next++);
      const result =
        helpers && lane < lanes - 1 ? helpers.run({ ...task, seconds: control.secondsLeft }) : runPiece(task, control);
      take((await result) as Results[Kind]);
    }
  };
  await Promise.all(Array.from({ length: lanes }, (_, lane) => work(lane)));
}

/**
 * Runs of places along their space-filling curve; `shift` moves the borders by that share of a piece. Taps, sources
 * and junctions go with a neighbour.
 */
function partition({ root, demand, first, tail }: Arcs, shift: number): { count: number; pieceOf: Int32Array } {
  const places = demand.findLastIndex((amount) => amount > 0) + 1;
  const count = Math.max(
    1,
    Math.ceil(places / PIECES.mostPlaces),
    Math.min(PIECES.wanted, Math.floor(places / PIECES.leastPlaces)),
  );
  const pieceOf = new Int32Array(root).fill(count === 1 ? 0 : -1);
  if (count === 1) return { count, pieceOf };
  const queue = new Int32Array(root);
  let end = 0;
  for (; end < places; end++) [queue[end], pieceOf[end]] = [end, Math.floor((end * count) / places + shift) % count];
  for (let at = 0; at < end; at++) {
    for (let arc = first[queue[at]] + 1; arc < first[queue[at] + 1]; arc++) {
      if (pieceOf[tail[arc]] >= 0) continue;
      pieceOf[tail[arc]] = pieceOf[queue[at]];
      queue[end++] = tail[arc];
    }
  }
  return { count, pieceOf: pieceOf.map((piece) => Math.max(0, piece)) };
}

/** The pieces as problems of their own, in which an arc from beyond the border comes from the root. */
class Pieces {
  private readonly whole: Arcs;
  private readonly pieceOf: Int32Array;
  private readonly members: Int32Array[];
  /** Each node's number in its piece, and that of its first arc. */
  private readonly localNode: Int32Array;
  private readonly localFirst: Int32Array;

  constructor(whole: Arcs, count: number, pieceOf: Int32Array) {
    const [nodes, arcs] = [new Int32Array(count), new Int32Array(count)];
    this.whole = whole;
    this.pieceOf = pieceOf;
    this.localNode = pieceOf.map((piece) => nodes[piece]++);
    this.localFirst = pieceOf.map((piece, node) => {
      const start = arcs[piece];
      arcs[piece] += whole.first[node + 1] - whole.first[node];
      return start;
    });
    this.members = Array.from(nodes, (size) => new Int32Array(size));
    for (let node = 0; node < whole.root; node++) this.members[pieceOf[node]][this.localNode[node]] = node;
  }

  localArc(arc: number): number {
    const node = this.whole.head[arc];
    return this.localFirst[node] + arc - this.whole.first[node];
  }

  /** `nodes` and `arcIds` give each local node and arc its number in the whole. */
  take(piece: number, isClosed: boolean): { arcs: Arcs; nodes: Int32Array; arcIds: Int32Array } {
    const { whole, pieceOf, localNode, localFirst } = this;
    const nodes = this.members[piece];
    const root = nodes.length;
    const first = new Int32Array(root + 1);
    for (let at = 0; at < root; at++)
      first[at + 1] = localFirst[nodes[at]] + whole.first[nodes[at] + 1] - whole.first[nodes[at]];
    const [arcIds, tail, head, twin, edge] = [0, 1, 2, 3, 4].map(() => new Int32Array(first[root]));
    const fixed = new Float64Array(first[root]);
    for (let node = 0, arc = 0; node < root; node++) {
      for (let id = whole.first[nodes[node]]; arc < first[node + 1]; arc++, id++) {
        const isInside = arc > first[node] && pieceOf[whole.tail[id]] === piece;
        arcIds[arc] = id;
        head[arc] = node;
        edge[arc] = whole.edge[id];
        tail[arc] = isInside ? localNode[whole.tail[id]] : root;
        twin[arc] = isInside ? this.localArc(whole.twin[id]) : arc;
        fixed[arc] = isClosed && !isInside && arc > first[node] ? Infinity : whole.fixed[id];
      }
    }
    const [demand, limit, alone, link, premium] = [
      whole.demand,
      whole.limit,
      whole.alone,
      whole.link,
      whole.premium,
    ].map((values) => gather(values, nodes));
    const [isMini, isAnchor] = [whole.isMini, whole.isAnchor].map((marks) => new Uint8Array(gather(marks, nodes)));
    const unit = gather(whole.unit, arcIds);
    return {
      nodes,
      arcIds,
      arcs: { root, first, tail, head, twin, edge, fixed, unit, demand, limit, alone, link, premium, isMini, isAnchor },
    };
  }
}

/**
 * The first ascent. A payer whose search reaches a border stops there, as if power came across it at its cheapest price
 * with no fixed cost, so the bound stays true. Those payers are returned, to go on in the whole.
 */
export async function ascendInPieces(
  dual: DualAscent,
  mostNodes: number,
  growth: number,
  control: SolverControl,
): Promise<Int32Array> {
  const { count, pieceOf } = partition(dual.arcs, 0);
  if (count === 1) return dual.payers;
  const pieces = new Pieces(dual.arcs, count, pieceOf);
  const isUnfinished = new Uint8Array(dual.arcs.root);
  await inParallel<"ascend">(count, control, (piece) => {
    const { arcs, nodes, arcIds } = pieces.take(piece, false);
    const terms = {
      extraUnit: gather(dual.terms.extraUnit, arcIds),
      mostReach: gather(dual.terms.mostReach, nodes),
      base: 0,
    };
    return {
      task: { kind: "ascend", arcs, terms, mostNodes, growth },
      take({ payments, unfinished, work }) {
        dual.takeOver(payments, nodes, arcIds);
        for (const node of unfinished) isUnfinished[nodes[node]] = 1;
        dual.work += work;
      },
    };
  });
  return dual.payers.filter((node) => isUnfinished[node]);
}

/** Each tree goes whole with its plant, so pieces cannot affect each other. Borders move with the seed. */
export async function improveInPieces(
  start: Forest,
  effort: Effort,
  control: SolverControl,
): Promise<{ forest: Forest; work: number }> {
  const { arcs: whole, parent, served } = start;
  const { count, pieceOf } = partition(whole, (0.382 * effort.seed) % 1);
  if (count === 1) return improved(start, effort, control);
  const order = leavesFirst(parent);
  for (let at = whole.root - 1; at >= 0; at--)
    if (served[order[at]] > 0 && parent[order[at]] !== whole.root) pieceOf[order[at]] = pieceOf[parent[order[at]]];
  // An idle tap stays with the one node that it can feed.
  for (let node = 0; node < whole.root; node++)
    if (served[node] === 0 && whole.first[node + 1] - whole.first[node] === 2)
      pieceOf[node] = pieceOf[whole.tail[whole.first[node] + 1]];
  const pieces = new Pieces(whole, count, pieceOf);
  const [feeder, joined] = [
    start.feeder.map((arc, node) => (served[node] > 0 ? arc : whole.first[node])),
    start.joined.slice(),
  ];
  let allWork = 0;
  await inParallel<"improve">(count, control, (piece) => {
    const { arcs, nodes, arcIds } = pieces.take(piece, true);
    const share = (effort.mostWork ?? Infinity) * (nodes.length / whole.root);
    return {
      task: {
        kind: "improve",
        arcs,
        feeder: nodes.map((node) => pieces.localArc(feeder[node])),
        joined: new Uint8Array(gather(joined, nodes)),
        effort: { ...effort, mostWork: share },
      },
      take(result) {
        for (let at = 0; at < nodes.length; at++) {
          feeder[nodes[at]] = arcIds[result.feeder[at]];
          joined[nodes[at]] = result.joined[at];
        }
        allWork += result.work;
      },
    };
  });
  return { forest: new Forest(whole, feeder, joined), work: allWork };
}
