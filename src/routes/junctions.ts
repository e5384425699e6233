// Junctions in open country: the Fermat points of those triples of places that a fork would join for less line.

import { firstOfEach } from "../base/pair-table.ts";
import { delaunayPairs } from "../graph/delaunay.ts";
import { type Pairs, toGraph } from "../graph/edges.ts";
import { spanningLinks } from "../graph/spanning.ts";
import { distance, type Point, turn } from "./local-projection.ts";

/** A fork must save this share of its own length to be worth weighing. */
const LEAST_SAVING = 0.004;
const LONGEST_WALK = 60;

export interface Fork {
  point: Point;
  places: number[];
}

/** The point from which all three are seen 120° apart; null if an angle is too wide for one. */
function fermatPoint(a: Point, b: Point, c: Point): Point | null {
  const area = Math.abs(turn(a, b, c));
  const weight = (corner: Point, next: Point, last: Point): number =>
    1 /
    (area +
      Math.sqrt(3) * ((next[0] - corner[0]) * (last[0] - corner[0]) + (next[1] - corner[1]) * (last[1] - corner[1])));
  const atA = weight(a, b, c);
  const atB = weight(b, c, a);
  const atC = weight(c, a, b);
  const total = atA + atB + atC;
  if (!(atA > 0 && atB > 0 && atC > 0 && total < Infinity)) return null;
  return [(a[0] * atA + b[0] * atB + c[0] * atC) / total, (a[1] * atA + b[1] * atB + c[1] * atC) / total];
}

/** The longest edge of the spanning tree between two points: what joining them another way could save. */
function bottlenecks(points: Point[], tree: Pairs): (a: number, b: number) => number {
  const { firstArc, arcNode } = toGraph(points.length, tree, new Float64Array(tree.from.length));
  const [parent, depth] = [new Int32Array(points.length).fill(-1), new Int32Array(points.length)];
  const toParent = new Float64Array(points.length);
  const order = [0];
  for (const node of order) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = arcNode[arc];
      if (next === parent[node]) continue;
      parent[next] = node;
      toParent[next] = distance(points[next], points[node]);
      depth[next] = depth[node] + 1;
      order.push(next);
    }
  }
  return (first, second) => {
    let a = first;
    let b = second;
    let longest = 0;
    for (let step = 0; a !== b && step < LONGEST_WALK; step++) {
      const deeper = depth[a] < depth[b] ? b : a;
      if (parent[deeper] < 0) break;
      longest = Math.max(longest, toParent[deeper]);
      b = a + b - deeper;
      a = parent[deeper];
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
  const mesh = delaunayPairs(layout);
  const tree = spanningLinks(layout, (a, b) => distance(points[a], points[b]), undefined, mesh);
  const bottleneck = bottlenecks(points, tree);
  const { firstArc, arcNode } = toGraph(points.length, mesh, new Float64Array(mesh.from.length));
  const forks: Fork[] = [];
  const weigh = (a: number, b: number, c: number): void => {
    const point = c === a || c === b ? null : fermatPoint(points[a], points[b], points[c]);
    if (!point) return;
    const length = distance(point, points[a]) + distance(point, points[b]) + distance(point, points[c]);
    const [first, second, third] = [distance(points[a], points[b]), bottleneck(a, c), bottleneck(b, c)];
    if (Math.max(first, second, third) + Math.min(first, second, third) > length * (1 + LEAST_SAVING))
      forks.push({ point, places: [places[a], places[b], places[c]].sort((one, other) => one - other) });
  };
  for (let edge = 0; edge < tree.from.length; edge++)
    for (const end of [tree.from[edge], tree.to[edge]])
      for (let arc = firstArc[end]; arc < firstArc[end + 1]; arc++) weigh(tree.from[edge], tree.to[edge], arcNode[arc]);
  const firsts = firstOfEach(
    forks.map(({ places: [a, b] }) => a * all.length + b),
    forks.map(({ places: [, , c] }) => c),
  );
  return {
    forks: forks.filter((_, at) => firsts[at] === at),
    tree: Array.from(tree.from, (from, edge) => [places[from], places[tree.to[edge]]]),
  };
}
