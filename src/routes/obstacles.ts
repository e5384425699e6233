// Where lines may not go, and the shortest way round: A* over the polygons' corners, whose sight lines are tested only when taken.
// That takes the square of their number, so among many a mesh finds the way.

import { featureCollection, polygon, rewind, union } from "@turf/turf";
import type { Polygon } from "geojson";
import { MinHeap } from "../base/heap.ts";
import { PolygonIndex } from "../geo/polygon-index.ts";
import type { Areas, Land } from "../read/data.ts";
import { between, distance, type LocalProjection, type Point, turn } from "./local-projection.ts";
import { Mesh } from "./mesh.ts";
import { type Segment, SegmentSet } from "./segments.ts";

/** A way is first sought within this multiple of the straight distance, and then within twice that, and so on. */
const [FIRST_STRETCH, MOST_STRETCH] = [1.25, 40];
/** The most corners for a search that may fail, and for one that only has to beat a known way. */
const [MOST_CORNERS, MOST_RIVALS] = [100, 500];
/** The mesh reckons with a way that is not yet straightened. */
const SLACK = 1.5;

interface Corner {
  /** Just outside the polygon. */
  point: Point;
  neighbours: [Point, Point];
}

interface PolygonSet {
  shapes: Point[][][];
  index: PolygonIndex;
}

function setOf(polygons: Polygon[] | null): PolygonSet | null {
  const shapes = polygons?.map((shape) => (rewind(shape) as Polygon).coordinates as Point[][]) ?? [];
  return shapes.length > 0 ? { shapes, index: new PolygonIndex(shapes) } : null;
}

function shapesOf(projection: LocalProjection, { polygons }: Areas): Polygon[] {
  const closed = (ring: Point[]): Point[] => {
    const distinct = ring.filter((point, at) => distance(point, ring[(at + 1) % ring.length]) > 0);
    return [...distinct, distinct[0]];
  };
  return polygons
    .map((rings) => rings.map((ring) => closed(ring.map(([x, y]) => projection.at(x, y)))))
    .filter(([outer]) => outer.length > 3)
    .map((rings) => polygon(rings.filter(({ length }) => length > 3)).geometry);
}

/** Districts that touch are one area, with no border between them. */
function united(shapes: Polygon[]): Polygon[] {
  const whole =
    shapes.length > 1
      ? union(featureCollection(shapes.map(({ coordinates }) => polygon(coordinates))))?.geometry
      : shapes[0];
  return whole?.type === "MultiPolygon"
    ? whole.coordinates.map((coordinates) => ({ type: "Polygon", coordinates }))
    : whole
      ? [whole]
      : [];
}

export class Obstacles {
  readonly borders: SegmentSet;
  private readonly avoided: PolygonSet | null;
  private readonly allowed: PolygonSet | null;
  private readonly corners: Corner[] = [];
  private readonly cornerIndex: SegmentSet;
  private readonly cornerAt = new Map<string, Corner>();
  private readonly epsilon: number;
  private readonly hasChoiceOfSides: boolean;
  private mesh: Mesh | null = null;

  constructor(projection: LocalProjection, { avoid, within }: Pick<Land, "avoid" | "within">) {
    this.avoided = setOf(avoid && shapesOf(projection, avoid));
    this.allowed = setOf(
      within && (within.isCoarse ? shapesOf(projection, within) : united(shapesOf(projection, within))),
    );
    const borders: Segment[] = [];
    // Each ring is walked with the forbidden side on its left, so a left turn is a corner that a line can wrap round.
    const ringsOf = (set: PolygonSet | null): Point[][] => set?.shapes.flat() ?? [];
    for (const ring of [...ringsOf(this.avoided), ...ringsOf(this.allowed).map((each) => each.toReversed())]) {
      for (let at = 1; at < ring.length; at++) {
        const [before, vertex, after] = [ring[at - 1], ring[at], ring[at + 1] ?? ring[1]];
        borders.push([before, vertex]);
        if (turn(before, vertex, after) <= 0) continue;
        const [a, b] = [before, after].map((other) => between(vertex, other, 1 / distance(vertex, other)));
        const inwards = between(a, b, 0.5);
        const corner: Corner = {
          point: between(vertex, inwards, -projection.epsilon / distance(vertex, inwards)),
          neighbours: [before, after],
        };
        this.corners.push(corner);
        this.cornerAt.set(String(vertex), corner);
      }
    }
    this.epsilon = projection.epsilon;
    this.hasChoiceOfSides = this.avoided !== null || Boolean(this.allowed?.shapes.some((rings) => rings.length > 1));
    this.borders = new SegmentSet(borders);
    this.cornerIndex = new SegmentSet(this.corners.map(({ point }) => [point, point]));
  }

  /** The same number for points on the same piece of allowed land; -1 where no line may be. */
  regionOf(point: Point): number {
    if (this.avoided && this.avoided.index.around(...point, true) >= 0) return -1;
    return this.allowed ? this.allowed.index.around(...point, false) : 0;
  }

  /** From a point that is allowed. */
  isClear(a: Point, b: Point): boolean {
    return !this.borders.isMet(a, b);
  }

  /** The corners passed on the shortest way between two allowed points; null if there is no way. */
  wayRound(start: Point, end: Point): Point[] | null {
    if (this.isClear(start, end)) return [];
    for (let limit = FIRST_STRETCH * distance(start, end); limit <= MOST_STRETCH * distance(start, end); limit *= 2) {
      const near = this.cornersWithin(start, end, limit);
      if (near.length > MOST_CORNERS) return this.wayByMesh(start, end);
      const { way, isCutShort } = this.search(start, end, near, limit);
      if (way || (!isCutShort && near.length === this.corners.length)) return way;
    }
    return null;
  }

  /** Those that a way of this length could pass. */
  private cornersWithin(start: Point, end: Point, limit: number): Corner[] {
    const [u, v] = between(start, end, 0.5);
    const isInReach = (corner: number): boolean =>
      distance(start, this.corners[corner].point) + distance(this.corners[corner].point, end) <= limit;
    return this.cornerIndex
      .inBox([u - limit / 2, v - limit / 2], [u + limit / 2, v + limit / 2], isInReach)
      .map((corner) => this.corners[corner]);
  }

  /** A border between two forbidden areas bounds nothing. */
  private isOuter([a, b]: Segment): boolean {
    const aside = this.epsilon / distance(a, b);
    return [0.01, 0.5, 0.99].some((share) => {
      const [u, v] = between(a, b, share);
      return this.regionOf([u + aside * (b[1] - a[1]), v - aside * (b[0] - a[0])]) >= 0;
    });
  }

  private wayByMesh(start: Point, end: Point): Point[] | null {
    const limit = MOST_STRETCH * distance(start, end);
    this.mesh ??= new Mesh(
      this.borders.all.filter((border) => this.isOuter(border)),
      (point) => this.regionOf(point),
    );
    const found = this.mesh.way(start, end, SLACK * limit);
    if (!found || found.length > limit) return null;
    // The mesh may have passed an area on its longer side. Within one outline there is no such choice.
    const rivals = this.hasChoiceOfSides ? this.cornersWithin(start, end, found.length) : null;
    const shorter = rivals && rivals.length <= MOST_RIVALS && this.search(start, end, rivals, found.length).way;
    if (shorter) return shorter;
    const cornersAt = (points: Point[]): Corner[] =>
      [...new Set(points)].flatMap((point) => this.cornerAt.get(String(point)) ?? []);
    const stops = [start, ...cornersAt(found.bends).map(({ point }) => point), end];
    const way: Point[] = [];
    for (let at = 1; at < stops.length; at++) {
      const [from, to] = [stops[at - 1], stops[at]];
      // Being just off its corners, a leg may touch what it only grazed.
      const mended = this.isClear(from, to)
        ? []
        : this.search(from, to, cornersAt(found.portals.flat()), FIRST_STRETCH * distance(from, to)).way;
      if (!mended) return null;
      way.push(...mended, to);
    }
    return way.slice(0, -1);
  }

  private search(
    start: Point,
    end: Point,
    near: Corner[],
    limit: number,
  ): { way: Point[] | null; isCutShort: boolean } {
    const stops: Pick<Corner, "point">[] = [...near, { point: end }, { point: start }];
    const [goal, origin] = [near.length, near.length + 1];
    const grazes = (stop: number, other: Point): boolean =>
      stop >= goal ||
      turn(other, near[stop].point, near[stop].neighbours[0]) *
        turn(other, near[stop].point, near[stop].neighbours[1]) >=
        0;
    const [reached, cameFrom] = [new Float64Array(stops.length).fill(Infinity), new Int32Array(stops.length)];
    const heap = new MinHeap();
    const offers: number[] = [];
    let isCutShort = false;
    const leave = (from: number): void => {
      const here = stops[from].point;
      for (let to = 0; to <= goal; to++) {
        if (reached[to] < Infinity || !grazes(to, here) || !grazes(from, stops[to].point)) continue;
        const estimate = reached[from] + distance(here, stops[to].point) + distance(stops[to].point, end);
        if (estimate <= limit) heap.push(estimate, offers.push(from, to) - 2);
        else isCutShort = true;
      }
    };
    reached[origin] = 0;
    leave(origin);
    while (heap.size > 0 && reached[goal] === Infinity) {
      const offer = heap.pop();
      const [from, to] = [offers[offer], offers[offer + 1]];
      if (reached[to] < Infinity || !this.isClear(stops[from].point, stops[to].point)) continue;
      reached[to] = reached[from] + distance(stops[from].point, stops[to].point);
      cameFrom[to] = from;
      leave(to);
    }
    if (reached[goal] === Infinity) return { way: null, isCutShort };
    const way: Point[] = [];
    for (let stop = cameFrom[goal]; stop !== origin; stop = cameFrom[stop]) way.unshift(stops[stop].point);
    return { way, isCutShort };
  }
}
