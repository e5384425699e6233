// Finds a way among thousands of corners: A* over triangles whose sides follow the borders, then straightened.

import Delaunator from "delaunator";
import { extent, sum } from "../base/arrays.ts";
import { MinHeap } from "../base/heap.ts";
import { firstOfEach } from "../base/pair-table.ts";
import { nextSide } from "../graph/delaunay.ts";
import { between, distance, nearestShare, type Point, turn } from "./local-projection.ts";
import type { Segment } from "./segments.ts";

/** Borders that cross or nearly touch would be halved for ever. */
const [MOST_HALVINGS, MOST_GROWTH] = [12, 6];
/** The frame lies this many times the borders' extent away. */
const FRAME = 1000;
const UNKNOWN = -2;

interface Triangulation {
  points: Point[];
  /** Three sides for each triangle, clockwise: the point at which each starts, and the same side in the next triangle. */
  starts: Uint32Array;
  twins: Int32Array;
}

function frameAround(points: Point[]): Point[] {
  const [[west, east], [south, north]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  const margin = FRAME * Math.max(east - west, north - south);
  return [west - margin, east + margin].flatMap((u) => [south - margin, north + margin].map((v): Point => [u, v]));
}

/** A Delaunay triangulation, in which borders are halved until they are sides. */
function conforming(borders: readonly Segment[]): Triangulation {
  const ends = borders.flat();
  const firsts = firstOfEach(
    ends.map(([u]) => u),
    ends.map(([, v]) => v),
  );
  const points = frameAround(ends);
  const ids: number[] = [];
  for (const [at, point] of ends.entries()) ids.push(firsts[at] === at ? points.push(point) - 1 : ids[firsts[at]]);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
  const wanted = new Set(borders.map((_, at) => keyOf(ids[2 * at], ids[2 * at + 1])));
  for (let round = 0; ; round++) {
    const { triangles, halfedges } = Delaunator.from(points);
    const missing = new Set(wanted);
    for (let side = 0; side < triangles.length; side++)
      if (side > halfedges[side]) missing.delete(keyOf(triangles[side], triangles[nextSide(side)]));
    if (missing.size === 0 || round === MOST_HALVINGS || points.length > MOST_GROWTH * borders.length + 1000)
      return { points, starts: triangles, twins: halfedges };
    for (const key of missing) {
      const [a, b] = [Math.floor(key / 2 ** 26), key % 2 ** 26];
      const middle = points.push(between(points[a], points[b], 0.5)) - 1;
      wanted.delete(key);
      wanted.add(keyOf(a, middle)).add(keyOf(middle, b));
    }
  }
}

/** The bends of the shortest way through these portals, by the funnel algorithm. A portal is its left and right end. */
function straightened(start: Point, portals: Segment[], end: Point): Point[] {
  const all: Segment[] = [...portals, [end, end]];
  const bends: Point[] = [];
  let [apex, rim, rimAt] = [start, [start, start], [-1, -1]];
  for (let at = 0; at < all.length; at++) {
    for (const [side, outwards] of [1, -1].entries()) {
      const [point, other] = [all[at][side], rim[1 - side]];
      if (outwards * turn(apex, rim[side], point) > 0) continue;
      if (rim[side] === apex || other === apex || outwards * turn(apex, other, point) >= 0) {
        rim[side] = point;
        rimAt[side] = at;
        continue;
      }
      bends.push(other);
      at = rimAt[1 - side];
      [apex, rim, rimAt] = [other, [other, other], [at, at]];
      break;
    }
  }
  return bends.filter((point) => point !== end);
}

export class Mesh {
  private readonly mesh: Triangulation;
  private readonly regionOf: (point: Point) => number;
  private readonly region: Int32Array;
  /** For each triangle: the last search that offered it, the side and point by which it came, and how far that was. */
  private readonly seenIn: Int32Array;
  private readonly enteredBy: Int32Array;
  private readonly entry: Point[];
  private readonly reached: Float64Array;
  private readonly isSettled: Uint8Array;
  private search = 0;
  private lastFound = 0;

  constructor(borders: readonly Segment[], regionOf: (point: Point) => number) {
    this.mesh = conforming(borders);
    const count = this.mesh.starts.length / 3;
    this.regionOf = regionOf;
    this.region = new Int32Array(count).fill(UNKNOWN);
    this.seenIn = new Int32Array(count);
    this.enteredBy = new Int32Array(count);
    this.entry = new Array<Point>(count);
    this.reached = new Float64Array(count);
    this.isSettled = new Uint8Array(count);
  }

  private startOf(side: number): Point {
    return this.mesh.points[this.mesh.starts[side]];
  }

  /** Walks towards the point; -1 beyond the frame. */
  private triangleAt(point: Point): number {
    let triangle = this.lastFound;
    for (let steps = this.region.length; steps > 0; steps--) {
      const beyond = [0, 1, 2]
        .map((corner) => 3 * triangle + corner)
        .find((side) => turn(this.startOf(side), this.startOf(nextSide(side)), point) > 0);
      if (beyond === undefined) break;
      if (this.mesh.twins[beyond] < 0) return -1;
      triangle = Math.floor(this.mesh.twins[beyond] / 3);
    }
    this.lastFound = triangle;
    return triangle;
  }

  private regionIn(triangle: number): number {
    if (this.region[triangle] === UNKNOWN) {
      const [a, b, c] = [0, 1, 2].map((corner) => this.startOf(3 * triangle + corner));
      this.region[triangle] = this.regionOf(between(a, between(b, c, 0.5), 2 / 3));
    }
    return this.region[triangle];
  }

  /** Where a way from one point to another would best cross a side. */
  private crossing(side: number, from: Point, to: Point): Point {
    const a = this.startOf(side);
    const b = this.startOf(nextSide(side));
    const fromOff = Math.abs(turn(a, b, from));
    const aim = between(from, to, fromOff / (fromOff + Math.abs(turn(a, b, to))) || 0);
    return between(a, b, nearestShare(a, b, aim));
  }

  /** The sides that a short way crosses, in order; null if there is none within the limit. */
  private gatesBetween(start: Point, end: Point, limit: number): Segment[] | null {
    const { seenIn, enteredBy, entry, reached, isSettled } = this;
    const { twins } = this.mesh;
    const [first, last, region] = [this.triangleAt(start), this.triangleAt(end), this.regionOf(start)];
    if (first < 0 || last < 0) return null;
    const search = ++this.search;
    const heap = new MinHeap();
    const offer = (triangle: number, side: number, point: Point, length: number): void => {
      const estimate = length + distance(point, end);
      const rival = seenIn[triangle] === search ? reached[triangle] + distance(entry[triangle], end) : limit;
      if (estimate >= rival) return;
      seenIn[triangle] = search;
      isSettled[triangle] = 0;
      enteredBy[triangle] = side;
      entry[triangle] = point;
      reached[triangle] = length;
      heap.push(estimate, triangle);
    };
    offer(first, -1, start, 0);
    while (heap.size > 0 && !(seenIn[last] === search && isSettled[last])) {
      const triangle = heap.pop();
      if (isSettled[triangle]) continue;
      isSettled[triangle] = 1;
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const next = Math.floor(twins[side] / 3);
        if (next < 0 || (seenIn[next] === search && isSettled[next])) continue;
        if (next !== last && this.regionIn(next) !== region) continue;
        const point = this.crossing(side, entry[triangle], end);
        offer(next, side, point, reached[triangle] + distance(entry[triangle], point));
      }
    }
    if (seenIn[last] !== search) return null;
    const portals: Segment[] = [];
    for (let side = enteredBy[last]; side >= 0; side = enteredBy[Math.floor(side / 3)])
      portals.push([this.startOf(side), this.startOf(nextSide(side))]);
    return portals.reverse();
  }

  /** The points of the borders at which a way bends, and the sides that it crosses. It is the shortest through those. */
  way(start: Point, end: Point, limit: number): { bends: Point[]; portals: Segment[]; length: number } | null {
    const portals = this.gatesBetween(start, end, limit);
    if (!portals) return null;
    const bends = straightened(start, portals, end);
    return { bends, portals, length: sum([...bends, end].map((stop, at) => distance(bends[at - 1] ?? start, stop))) };
  }
}
