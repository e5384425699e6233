// Gathers buildings or pixels into settlements: single linkage, then splits by 2-means of those that run on too far.

import { extent } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import { delaunayPairs } from "./delaunay.ts";
import type { Layout } from "./nearest.ts";

/** A settlement is cut where it spans more than this. Its parts are then joined by planned lines, not by assumption. */
const WIDEST_METRES = 3000;
const SPLIT_ROUNDS = 6;
/** Ground counts as settled in squares of this share of the gathering distance: a hectare, for 150 m. */
const SQUARE_SHARE = 2 / 3;

interface Points extends Layout {
  weight: Float64Array;
}

function centreOf({ east, north, weight }: Points, members: readonly number[]): [number, number] {
  const isWeighted = members.some((point) => weight[point] > 0);
  let [x, y, total] = [0, 0, 0];
  for (const point of members) {
    const share = isWeighted ? weight[point] : 1;
    x += share * (east[point] - east[members[0]]);
    y += share * (north[point] - north[members[0]]);
    total += share;
  }
  return [east[members[0]] + x / total, north[members[0]] + y / total];
}

/** Null if it is narrow enough already. The halves settle round the two heaviest ends, so the cut falls where few live. */
function halves(points: Points, members: number[], widest: number): number[][] | null {
  const { east, north } = points;
  const [xs, ys] = [east, north].map((axis) => extent(members.map((point) => axis[point])));
  const [axis, [low, high]] = xs[1] - xs[0] >= ys[1] - ys[0] ? [east, xs] : [north, ys];
  if (high - low <= widest) return null;
  const splitBy = (isFirst: (point: number) => boolean): number[][] => [
    members.filter(isFirst),
    members.filter((point) => !isFirst(point)),
  ];
  let parts = splitBy((point) => axis[point] < (low + high) / 2);
  for (let round = 0; round < SPLIT_ROUNDS; round++) {
    const [[ax, ay], [bx, by]] = parts.map((part) => centreOf(points, part));
    const next = splitBy(
      (point) => (east[point] - (ax + bx) / 2) * (bx - ax) + (north[point] - (ay + by) / 2) * (by - ay) < 0,
    );
    if (next.some(({ length }) => length === 0)) break;
    parts = next;
  }
  return parts;
}

/** For each point, the centre of its settlement and its share of the settled ground. No two points may coincide. */
export function clusterPoints(
  points: Points,
  metres: number,
): { east: Float64Array; north: Float64Array; areaKm2: Float64Array } {
  const { count, east, north } = points;
  const linked = new UnionFind(count);
  const { from, to } = count > 1 ? delaunayPairs(points) : { from: [], to: [] };
  for (let edge = 0; edge < from.length; edge++)
    if (Math.hypot(east[from[edge]] - east[to[edge]], north[from[edge]] - north[to[edge]]) <= metres)
      linked.join(from[edge], to[edge]);
  const byRoot = new Map<number, number[]>();
  for (let point = 0; point < count; point++) {
    const members = byRoot.get(linked.find(point));
    if (members) members.push(point);
    else byRoot.set(linked.find(point), [point]);
  }
  const gathered = { east: east.slice(), north: north.slice(), areaKm2: new Float64Array(count) };
  const side = SQUARE_SHARE * metres;
  const waiting = [...byRoot.values()];
  for (let members = waiting.pop(); members; members = waiting.pop()) {
    const parts = members.length > 1 ? halves(points, members, Math.max(WIDEST_METRES, 4 * metres)) : null;
    if (parts) {
      waiting.push(...parts);
      continue;
    }
    const [x, y] = centreOf(points, members);
    const squares = new Set(
      members.map((point) => Math.round((east[point] - x) / side) * 2 ** 20 + Math.round((north[point] - y) / side)),
    );
    for (const point of members) {
      gathered.east[point] = x;
      gathered.north[point] = y;
      gathered.areaKm2[point] = (squares.size * (side / 1000) ** 2) / members.length;
    }
  }
  return gathered;
}
