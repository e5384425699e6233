import { indicesWhere, NumberList } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { Ruler } from "../geo/ground.ts";
import { delaunayPairs } from "./delaunay.ts";
import { measure, type Pairs } from "./edges.ts";
import type { Layout } from "./nearest.ts";

/** The shortest links that join all separate pieces (Borůvka). From lone nodes, that is a minimum spanning tree. */
export function spanningLinks(layout: Layout, ruler: Ruler, pieces: UnionFind = new UnionFind(layout.count)): Pairs {
  const [linkFrom, linkTo] = [new NumberList(), new NumberList()];
  if (pieces.pieces > 1) {
    const candidates = delaunayPairs(layout);
    const { from, to } = candidates;
    const lengthKm = measure(candidates, ruler);
    const crosses = (edge: number): boolean => pieces.find(from[edge]) !== pieces.find(to[edge]);
    const shortest = new Int32Array(layout.count);
    const offer = (piece: number, edge: number): void => {
      if (shortest[piece] < 0 || lengthKm[edge] < lengthKm[shortest[piece]]) shortest[piece] = edge;
    };
    for (let open = indicesWhere(from.length, crosses); open.length > 0; open = open.filter(crosses)) {
      shortest.fill(-1);
      for (const edge of open) {
        offer(pieces.find(from[edge]), edge);
        offer(pieces.find(to[edge]), edge);
      }
      for (const edge of shortest) {
        if (edge < 0 || !pieces.join(from[edge], to[edge])) continue;
        linkFrom.push(from[edge]);
        linkTo.push(to[edge]);
      }
    }
  }
  return { from: linkFrom.toIntegers(), to: linkTo.toIntegers() };
}
