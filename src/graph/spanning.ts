import type Flatbush from "flatbush";
import { extent, indicesWhere, NumberList } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { Ruler } from "../geo/ground.ts";
import { delaunayPairs } from "./delaunay.ts";
import { measure, type Pairs } from "./edges.ts";
import type { Layout } from "./nearest.ts";

/** The shortest links that join all separate components (Borůvka). From lone nodes, that is a minimum spanning tree. */
export function spanningLinks(
  layout: Layout,
  ruler: Ruler,
  components: UnionFind = new UnionFind(layout.count),
  mesh?: Pairs,
): Pairs {
  const [linkFrom, linkTo] = [new NumberList(), new NumberList()];
  if (components.setCount > 1) {
    const candidates = mesh ?? delaunayPairs(layout);
    const { from, to } = candidates;
    const lengthKm = measure(candidates, ruler);
    const crosses = (edge: number): boolean => components.find(from[edge]) !== components.find(to[edge]);
    const shortest = new Int32Array(layout.count);
    const offer = (component: number, edge: number): void => {
      if (shortest[component] < 0 || lengthKm[edge] < lengthKm[shortest[component]]) shortest[component] = edge;
    };
    for (let open = indicesWhere(from.length, crosses); open.length > 0; open = open.filter(crosses)) {
      shortest.fill(-1);
      for (const edge of open) {
        offer(components.find(from[edge]), edge);
        offer(components.find(to[edge]), edge);
      }
      for (const edge of shortest) {
        if (edge < 0 || !components.join(from[edge], to[edge])) continue;
        linkFrom.push(from[edge]);
        linkTo.push(to[edge]);
      }
    }
  }
  return { from: linkFrom.toIntegers(), to: linkTo.toIntegers() };
}

/** Below this a triangulation costs nothing, and above that islands are too large to search from. */
const [LEAST_NODES, LARGEST_ISLAND] = [20_000, 300];

/** The same without a triangulation, where all but a few small islands are one component already. Null otherwise. */
export function linksToMainland(
  { count, east, north }: Layout,
  ruler: Ruler,
  components: UnionFind,
  index: Flatbush,
): Pairs | null {
  if (count < LEAST_NODES) return null;
  const sizes = new Int32Array(count);
  for (let node = 0; node < count; node++) sizes[components.find(node)]++;
  const mainland = sizes.indexOf(extent(sizes)[1]);
  if (
    sizes[mainland] < 0.98 * count ||
    sizes.some((size, component) => size > LARGEST_ISLAND && component !== mainland)
  )
    return null;
  const [from, to] = [new NumberList(), new NumberList()];
  const isIsland = (node: number): boolean => components.find(node) !== components.find(mainland);
  for (let open = indicesWhere(count, isIsland); open.length > 0; open = open.filter(isIsland)) {
    const shortest = new Map<number, [node: number, other: number, km: number]>();
    for (const node of open) {
      const component = components.find(node);
      const [other] = index.neighbors(
        east[node],
        north[node],
        1,
        Infinity,
        (each) => components.find(each) !== component,
      );
      const km = ruler(node, other);
      if (km < (shortest.get(component)?.[2] ?? Infinity)) shortest.set(component, [node, other, km]);
    }
    for (const [node, other] of shortest.values()) {
      if (!components.join(node, other)) continue;
      from.push(node);
      to.push(other);
    }
  }
  return { from: from.toIntegers(), to: to.toIntegers() };
}
