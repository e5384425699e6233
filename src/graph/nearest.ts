import Flatbush from "flatbush";
import type { Pairs } from "./edges.ts";
import type { Nodes } from "./network.ts";

export type Layout = Pick<Nodes, "count" | "east" | "north">;

export function indexNodes({ count, east, north }: Layout): Flatbush {
  const index = new Flatbush(count, 8);
  for (let node = 0; node < count; node++) index.add(east[node], north[node]);
  index.finish();
  return index;
}

/** Each node paired with its k nearest. Among equally near nodes the southernmost wins, then the westernmost. */
export function nearestPairs(layout: Layout, k: number): Pairs {
  const { count, east, north } = layout;
  const wanted = Math.min(k, count - 1);
  const from = new Int32Array(count * wanted);
  const to = new Int32Array(count * wanted);
  if (wanted === 0) return { from, to };

  const index = indexNodes(layout);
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

  // A box search is far quicker than a best-first one, and the node before tells how large a box to try.
  let guess = 0;
  for (; node < count; node++) {
    searchWithin(guess);
    if (found < wanted) {
      const last = index.neighbors(east[node], north[node], wanted + 1)[wanted];
      searchWithin(1.001 * Math.hypot(east[last] - east[node], north[last] - north[node]));
    } else if (1.0001 * lastDistance() > guess) searchWithin(1.001 * lastDistance());
    guess = 1.4 * lastDistance();
    from.fill(node, node * wanted, (node + 1) * wanted);
  }
  return { from, to };
}
