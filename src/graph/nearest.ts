import Flatbush from "flatbush";
import { extent, gather, sum } from "../base/arrays.ts";
import { threadSupply, threadsFor } from "../base/threads.ts";
import type { Pairs } from "./edges.ts";
import type { Nodes } from "./graph.ts";

export type Layout = Pick<Nodes, "count" | "east" | "north">;

/** Nodes that follow each other share one search, unless it finds so many that their own would be quicker. */
const [BLOCK, MOST_SHARED] = [12, 160];

export function layoutOf({ east, north }: Layout, members: Int32Array): Layout {
  return { count: members.length, east: gather(east, members), north: gather(north, members) };
}

export function indexNodes({ count, east, north }: Layout): Flatbush {
  const index = new Flatbush(count, 8);
  for (let node = 0; node < count; node++) index.add(east[node], north[node]);
  index.finish();
  return index;
}

/**
 * The k nearest of each node from `first` up to `last`, node after node. Among equally near nodes the southernmost wins,
 * then the westernmost. k must be less than the number of nodes.
 */
function nearestOf(layout: Layout, wanted: number, index: Flatbush, first: number, last: number): Int32Array {
  const { east, north } = layout;
  const to = new Int32Array((last - first) * wanted);
  if (wanted === 0) return to;

  const squares = new Float64Array(wanted);
  let node = first;
  let row = 0;
  let found = 0;
  const ranksBefore = (other: number, square: number, rank: number): boolean => {
    if (square !== squares[rank]) return square < squares[rank];
    const rival = to[row + rank];
    return (north[other] - north[rival] || east[other] - east[rival]) < 0;
  };
  // Runs as flatbush's filter and accepts nothing, so no list of results is built.
  const consider = (other: number): boolean => {
    const square = (east[other] - east[node]) ** 2 + (north[other] - north[node]) ** 2;
    if (other === node || (found === wanted && !ranksBefore(other, square, wanted - 1))) return false;
    let rank = found < wanted ? found++ : wanted - 1;
    for (; rank > 0 && ranksBefore(other, square, rank - 1); rank--) {
      squares[rank] = squares[rank - 1];
      to[row + rank] = to[row + rank - 1];
    }
    squares[rank] = square;
    to[row + rank] = other;
    return false;
  };
  const searchWithin = (reach: number): void => {
    found = 0;
    index.search(east[node] - reach, north[node] - reach, east[node] + reach, north[node] + reach, consider);
  };
  const lastDistance = (): number => Math.sqrt(squares[wanted - 1]);
  const searchAlone = (reach: number): void => {
    searchWithin(reach);
    if (found < wanted) {
      const farthest = index.neighbors(east[node], north[node], wanted + 1)[wanted];
      searchWithin(1.001 * Math.hypot(east[farthest] - east[node], north[farthest] - north[node]));
    } else if (1.0001 * lastDistance() > reach) searchWithin(1.001 * lastDistance());
  };

  // A box search is far quicker than a best-first one, and the nodes before tell how large a box to try.
  let guess = 0;
  while (node < last) {
    const end = Math.min(last, node + BLOCK);
    const [[west, right], [south, top]] = [extent(east.subarray(node, end)), extent(north.subarray(node, end))];
    const isCompact = (right - west + 2 * guess) * (top - south + 2 * guess) < (MOST_SHARED / wanted) * 2 * guess ** 2;
    const near = isCompact ? index.search(west - guess, south - guess, right + guess, top + guess) : [];
    const shared = near.length <= 4 * MOST_SHARED ? near : [];
    let distances = 0;
    for (const start = node; node < end; node++) {
      const [x, y] = [east[node], north[node]];
      const covered = guess + Math.min(x - west, right - x, y - south, top - y);
      let worst = covered ** 2;
      found = 0;
      for (let at = 0; at < shared.length; at++) {
        const other = shared[at];
        if ((east[other] - x) ** 2 + (north[other] - y) ** 2 > worst) continue;
        consider(other);
        if (found === wanted) worst = squares[wanted - 1];
      }
      if (found < wanted || 1.0001 * lastDistance() > covered)
        searchAlone(node > start ? (1.5 * distances) / (node - start) : guess);
      distances += lastDistance();
      row += wanted;
    }
    guess = (1.5 * distances) / BLOCK;
  }
  return to;
}

function pairsOf(lists: readonly Int32Array[], wanted: number): Pairs {
  const to = new Int32Array(sum(lists.map(({ length }) => length)));
  let filled = 0;
  for (const list of lists) {
    to.set(list, filled);
    filled += list.length;
  }
  const from = new Int32Array(to.length);
  for (let at = 0, node = 0; at < from.length; node++) for (let rank = 0; rank < wanted; rank++) from[at++] = node;
  return { from, to };
}

/** Each node paired with its k nearest. */
export function nearestPairs(layout: Layout, k: number, index: Flatbush = indexNodes(layout)): Pairs {
  const wanted = Math.min(k, layout.count - 1);
  return pairsOf([nearestOf(layout, wanted, index, 0, layout.count)], wanted);
}

export interface NeighbourTask {
  kind: "neighbours";
  layout: Layout;
  wanted: number;
  first: number;
  last: number;
}

export function findNeighbours({ layout, wanted, first, last }: NeighbourTask): Int32Array {
  return nearestOf(layout, wanted, indexNodes(layout), first, last);
}

/** Each helper builds the index again, so it needs this many nodes to be of use. */
const NODES_A_THREAD = 150_000;
/** This thread takes so many times a helper's share, as a helper has yet to start. */
const OWN_SHARE = 1.4;

/** The same pairs, and the index. The search is exact, so the number of threads changes nothing. */
export async function nearestPairsOnThreads(
  { count, east, north }: Layout,
  k: number,
  threads: number | null,
): Promise<{ nearest: Pairs; index: Flatbush }> {
  const layout = { count, east, north };
  const wanted = Math.min(k, count - 1);
  const helperCount = threadsFor(Math.floor(count / NODES_A_THREAD), threads) - 1;
  const share = Math.floor(count / (helperCount + OWN_SHARE));
  const own = count - helperCount * share;
  const helped = Array.from({ length: helperCount }, (_, helper) => {
    const first = own + helper * share;
    const task: NeighbourTask = { kind: "neighbours", layout, wanted, first, last: first + share };
    return threadSupply.helpers?.run(task) as Promise<Int32Array>;
  });
  // In a page, a task is on its way only once this thread has paused.
  if (helperCount > 0) await new Promise((resume) => setTimeout(resume));
  const index = indexNodes(layout);
  const lists = [nearestOf(layout, wanted, index, 0, own), ...(await Promise.all(helped))];
  return { nearest: pairsOf(lists, wanted), index };
}
