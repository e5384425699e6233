import Flatbush from "flatbush";
import { extent, gather } from "../base/arrays.ts";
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

/** Each node paired with its k nearest. Among equally near nodes the southernmost wins, then the westernmost. */
export function nearestPairs(layout: Layout, k: number, index: Flatbush = indexNodes(layout)): Pairs {
  const { count, east, north } = layout;
  const wanted = Math.min(k, count - 1);
  const from = new Int32Array(count * wanted);
  const to = new Int32Array(count * wanted);
  if (wanted === 0) return { from, to };

  const squares = new Float64Array(wanted);
  let node = 0;
  let found = 0;
  const ranksBefore = (other: number, square: number, rank: number): boolean => {
    if (square !== squares[rank]) return square < squares[rank];
    const rival = to[node * wanted + rank];
    return (north[other] - north[rival] || east[other] - east[rival]) < 0;
  };
  // Runs as flatbush's filter and accepts nothing, so no list of results is built.
  const consider = (other: number): boolean => {
    const square = (east[other] - east[node]) ** 2 + (north[other] - north[node]) ** 2;
    if (other === node || (found === wanted && !ranksBefore(other, square, wanted - 1))) return false;
    let rank = found < wanted ? found++ : wanted - 1;
    for (; rank > 0 && ranksBefore(other, square, rank - 1); rank--) {
      squares[rank] = squares[rank - 1];
      to[node * wanted + rank] = to[node * wanted + rank - 1];
    }
    squares[rank] = square;
    to[node * wanted + rank] = other;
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
      const last = index.neighbors(east[node], north[node], wanted + 1)[wanted];
      searchWithin(1.001 * Math.hypot(east[last] - east[node], north[last] - north[node]));
    } else if (1.0001 * lastDistance() > reach) searchWithin(1.001 * lastDistance());
  };

  // A box search is far quicker than a best-first one, and the nodes before tell how large a box to try.
  let guess = 0;
  while (node < count) {
    const end = Math.min(count, node + BLOCK);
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
      for (let rank = 0; rank < wanted; rank++) from[node * wanted + rank] = node;
    }
    guess = (1.5 * distances) / BLOCK;
  }
  return { from, to };
}
