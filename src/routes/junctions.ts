// Junctions in open country: the Fermat points of those triples of places that a fork would join for less line.

import { sum } from "../base/arrays.ts";
import { delaunayPairs } from "../graph/delaunay.ts";
import { type Pairs, toGraph } from "../graph/edges.ts";
import { spanningLinks } from "../graph/spanning.ts";
import { distance, type Point, turn } from "./sheet.ts";

/** A fork must save this share of its own length to be worth weighing. */
const LEAST_SAVING = 0.004;
const LONGEST_WALK = 60;

export interface Fork {
  point: Point;
  places: number[];
}

/** The point from which all three are seen 120° apart; null if an angle is too wide for one. */
function fermatPoint(corners: Point[]): Point | null {
  const weights = corners.map((corner, at) => {
    const [next, last] = [corners[(at + 1) % 3], corners[(at + 2) % 3]];
    const dot = (next[0] - corner[0]) * (last[0] - corner[0]) + (next[1] - corner[1]) * (last[1] - corner[1]);
    return Math.abs(turn(corner, next, last)) + Math.sqrt(3) * dot;
  });
  if (weights.some((weight) => weight <= 0)) return null;
  const total = sum(weights.map((weight) => 1 / weight));
  return [0, 1].map((axis) => sum(corners.map((corner, at) => corner[axis] / weights[at])) / total) as Point;
}

/** The longest edge of the spanning tree between two points: what joining them another way could save. */
function bottlenecks(points: Point[], tree: Pairs): (a: number, b: number) => number {
  const { firstArc, arcNode } = toGraph(points.length, tree, new Float64Array(tree.from.length));
  const [parent, depth] = [new Int32Array(points.length).fill(-1), new Int32Array(points.length)];
  const order = [0];
  for (const node of order) {
    for (const next of arcNode.subarray(firstArc[node], firstArc[node + 1]).filter((other) => other !== parent[node])) {
      parent[next] = node;
      depth[next] = depth[node] + 1;
      order.push(next);
    }
  }
  return (first, second) => {
    let [a, b, longest] = [first, second, 0];
    for (let step = 0; a !== b && step < LONGEST_WALK; step++) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      if (parent[a] < 0) break;
      longest = Math.max(longest, distance(points[a], points[parent[a]]));
      a = parent[a];
    }
    return longest;
  };
}

/** Also gives the spanning tree of these places, which joins them directly. */
export function forksAmong(all: readonly Point[], places: Int32Array): { forks: Fork[]; tree: [number, number][] } {
  if (places.length < 3) return { forks: [], tree: [] };
  const points = Array.from(places, (place) => all[place]);
  const layout = {
    count: points.length,
    east: Float64Array.from(points, ([u]) => u),
    north: Float64Array.from(points, ([, v]) => v),
  };
  const tree = spanningLinks(layout, (a, b) => distance(points[a], points[b]));
  const bottleneck = bottlenecks(points, tree);
  const mesh = delaunayPairs(layout);
  const { firstArc, arcNode } = toGraph(points.length, mesh, new Float64Array(mesh.from.length));
  const neighboursOf = (node: number): Int32Array => arcNode.subarray(firstArc[node], firstArc[node + 1]);
  const forks = new Map<string, Fork>();
  for (let edge = 0; edge < tree.from.length; edge++) {
    const [a, b] = [tree.from[edge], tree.to[edge]];
    for (const c of [...neighboursOf(a), ...neighboursOf(b)]) {
      const point = c === a || c === b ? null : fermatPoint([points[a], points[b], points[c]]);
      if (!point) continue;
      const length = sum([a, b, c].map((corner) => distance(point, points[corner])));
      const replaced = [distance(points[a], points[b]), bottleneck(a, c), bottleneck(b, c)];
      const triple = [a, b, c].sort((first, second) => first - second).map((corner) => places[corner]);
      if (Math.max(...replaced) + Math.min(...replaced) > length * (1 + LEAST_SAVING))
        forks.set(triple.join(), { point, places: triple });
    }
  }
  return {
    forks: [...forks.values()],
    tree: Array.from(tree.from, (from, edge) => [places[from], places[tree.to[edge]]]),
  };
}
