import Delaunator from "delaunator";
import { extent, indices, NumberList } from "../base/arrays.ts";
import type { Pairs } from "./edges.ts";
import { indexNodes, type Layout } from "./nearest.ts";

/** The next side of the same triangle, as Delaunator numbers them. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/** Delaunator's tolerance is absolute, so tiny layouts are enlarged, by a power of two to stay exact. */
function interleave({ count, east, north }: Layout): Float64Array {
  const [[west, eastmost], [south, northmost]] = [extent(east), extent(north)];
  const scale = 2 ** Math.max(0, -Math.floor(Math.log2(Math.max(eastmost - west, northmost - south) || 1)));
  const coordinates = new Float64Array(2 * count);
  for (let node = 0; node < count; node++) {
    coordinates[2 * node] = scale * east[node];
    coordinates[2 * node + 1] = scale * north[node];
  }
  return coordinates;
}

/** The nodes in order if they lie on one line but for rounding, which Delaunator would turn into false triangles. */
function chainIfCollinear({ count, east, north }: Layout): Int32Array | null {
  const [[west, eastmost], [south, northmost]] = [extent(east), extent(north)];
  const [along, across, low, high] =
    eastmost - west >= northmost - south ? [east, north, west, eastmost] : [north, east, south, northmost];
  const [start, end] = [across[along.indexOf(low)], across[along.indexOf(high)]];
  const offLine = (node: number): number =>
    Math.abs(across[node] - start - ((end - start) * (along[node] - low)) / (high - low));
  if (along.some((_, node) => offLine(node) > 1e-9 * (high - low))) return null;
  return indices(count).sort((a, b) => along[a] - along[b]);
}

/** The edges of the Delaunay triangulation. They join every node, and hold a minimum spanning tree. */
export function delaunayPairs(layout: Layout): Pairs {
  const chain = chainIfCollinear(layout);
  if (chain) return { from: chain.slice(0, -1), to: chain.slice(1) };

  const { count, east, north } = layout;
  const [from, to] = [new NumberList(), new NumberList()];
  const linked = new Uint8Array(count);
  const link = (a: number, b: number): void => {
    from.push(a);
    to.push(b);
    linked[a] = linked[b] = 1;
  };
  const { triangles, halfedges } = new Delaunator(interleave(layout));
  for (let side = 0; side < triangles.length; side++) {
    if (side > halfedges[side]) link(triangles[side], triangles[nextSide(side)]);
  }
  if (linked.includes(0)) {
    // Delaunator leaves out a point that all but coincides with another, or with a side of the hull.
    const index = indexNodes(layout);
    for (let node = 0; node < count; node++) {
      if (linked[node]) continue;
      for (const other of index.neighbors(east[node], north[node], 4, Infinity, (near) => linked[near] === 1))
        link(node, other);
    }
  }
  return { from: from.toIntegers(), to: to.toIntegers() };
}
