// The ground of one settlement in metres: where a pole may stand, and where a line had better run.

import { extent } from "../base/arrays.ts";
import { groundKm } from "../geo/ground.ts";
import { between, distance, type LocalProjection, nearestShare, type Point } from "../routes/local-projection.ts";
import type { Obstacles } from "../routes/obstacles.ts";
import type { Segment, SegmentSet } from "../routes/segments.ts";
import type { Building } from "./settlement.ts";

/** The land of the whole file, on its projection. */
export interface Surroundings {
  projection: LocalProjection;
  obstacles: Obstacles | null;
  roads: SegmentSet | null;
  /** A metre off the roads counts as this many on them. */
  offRoad: number;
}

const CELL = 2;
const MARGIN = 250;
const MARGIN_WITHOUT_ROADS = 20;
/** Each is measured to the middle of a cell, and is more than half a cell's diagonal. */
const CLEAR_OF_WALL = 1.6;
const CLEAR_OF_POINT = 3;
const CLEAR_OF_ROAD = 2.5;
const BESIDE_ROAD = 12;
/** A metre over a roof counts as this many more. */
const OVER_ROOF = 1;
const SAMPLE_METRES = 3;
const MOST_SAMPLES = 40;

const NO_POLE = 1;
const ROOF = 2;
const ROAD = 4;

function isInside([x, y]: Point, ring: Point[]): boolean {
  let inside = false;
  for (const [at, [ax, ay]] of ring.entries()) {
    const [bx, by] = ring[(at + 1) % ring.length];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

function distanceTo(point: Point, [a, b]: Segment): number {
  return distance(point, between(a, b, nearestShare(a, b, point)));
}

export class Ground {
  /** Of each building. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly roads: Segment[] = [];
  private readonly land: Surroundings;
  private readonly origin: Point;
  private readonly metresPerUnit: Point;
  private cells = new Uint8Array(0);
  private west = 0;
  private south = 0;
  private columns = 0;
  private rows = 0;

  /** It is bare until `survey` marks the buildings and roads. */
  constructor(buildings: readonly Building[], land: Surroundings) {
    const { projection } = land;
    const points = buildings.map(({ position }) => projection.at(...position));
    const middleOf = (axis: number): number => extent(points.map((point) => point[axis])).reduce((a, b) => a + b) / 2;
    this.land = land;
    this.origin = [middleOf(0), middleOf(1)];
    const step = 0.01;
    const scaleAlong = (u: number, v: number): number => {
      const [from, to] = [-1, 1].map((side) =>
        projection.positionOf([this.origin[0] + side * u, this.origin[1] + side * v]),
      );
      return Math.round((1000 * groundKm(from, to)) / (2 * step));
    };
    this.metresPerUnit = [scaleAlong(step, 0), scaleAlong(0, step)];
    const inMetres = points.map((point) => this.fromProjection(point));
    this.x = Float64Array.from(inMetres, ([x]) => x);
    this.y = Float64Array.from(inMetres, ([, y]) => y);
  }

  /** To a millimetre, so that a layout is the same in every engine. */
  private fromProjection([u, v]: Point): Point {
    const rounded = (metres: number): number => Math.round(1000 * metres) / 1000;
    return [
      rounded((u - this.origin[0]) * this.metresPerUnit[0]),
      rounded((v - this.origin[1]) * this.metresPerUnit[1]),
    ];
  }

  private toProjection(x: number, y: number): Point {
    return [this.origin[0] + x / this.metresPerUnit[0], this.origin[1] + y / this.metresPerUnit[1]];
  }

  pointOf([lon, lat]: readonly number[]): Point {
    return this.fromProjection(this.land.projection.at(lon, lat));
  }

  positionOf(x: number, y: number): [number, number] {
    return this.land.projection.positionOf(this.toProjection(x, y));
  }

  /** Sets flags on the cells in a box round some points. */
  private mark(points: Point[], reach: number, flagsAt: (middle: Point) => number): void {
    const [[west, east], [south, north]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
    const firstColumn = Math.max(0, Math.floor((west - reach - this.west) / CELL));
    const lastColumn = Math.min(this.columns - 1, (east + reach - this.west) / CELL);
    const lastRow = Math.min(this.rows - 1, (north + reach - this.south) / CELL);
    for (let row = Math.max(0, Math.floor((south - reach - this.south) / CELL)); row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++)
        this.cells[row * this.columns + column] |= flagsAt([
          this.west + (column + 0.5) * CELL,
          this.south + (row + 0.5) * CELL,
        ]);
  }

  private markBuilding({ position, outline }: Building): void {
    if (!outline) {
      const point = this.pointOf(position);
      this.mark([point], CLEAR_OF_POINT, (middle) => (distance(middle, point) <= CLEAR_OF_POINT ? NO_POLE | ROOF : 0));
      return;
    }
    const ring = Array.from({ length: outline.length / 2 }, (_, at) =>
      this.pointOf([outline[2 * at], outline[2 * at + 1]]),
    );
    const walls = ring.map((corner, at): Segment => [corner, ring[(at + 1) % ring.length]]);
    this.mark(ring, CLEAR_OF_WALL, (middle) => {
      if (isInside(middle, ring)) return NO_POLE | ROOF;
      return walls.some((wall) => distanceTo(middle, wall) <= CLEAR_OF_WALL) ? NO_POLE : 0;
    });
  }

  private markRoad([a, b]: Segment): void {
    // In short pieces, as the box of a long diagonal is mostly empty.
    const pieces = Math.ceil(distance(a, b) / (4 * BESIDE_ROAD));
    for (let piece = 0; piece < pieces; piece++) {
      const part: Segment = [between(a, b, piece / pieces), between(a, b, (piece + 1) / pieces)];
      if (this.cellAt(...part[0]) < 0 && this.cellAt(...part[1]) < 0) continue;
      this.roads.push(part);
      this.mark(part, BESIDE_ROAD, (middle) => {
        const metres = distanceTo(middle, part);
        return (metres <= BESIDE_ROAD ? ROAD : 0) | (metres <= CLEAR_OF_ROAD ? NO_POLE : 0);
      });
    }
  }

  /** `buildings` are all that a pole must keep clear of, and `reach` is how far from them one may be wanted. */
  survey(buildings: readonly Building[], reach: number): this {
    const margin = reach + (this.land.roads ? MARGIN : MARGIN_WITHOUT_ROADS);
    const [[west, east], [south, north]] = [this.x, this.y].map(extent);
    this.west = Math.floor(west - margin);
    this.south = Math.floor(south - margin);
    this.columns = Math.ceil((east + margin - this.west) / CELL);
    this.rows = Math.ceil((north + margin - this.south) / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
    for (const building of buildings) this.markBuilding(building);
    const { roads } = this.land;
    const near =
      roads?.inBox(this.toProjection(this.west, this.south), this.toProjection(east + margin, north + margin)) ?? [];
    for (const road of near.sort((a, b) => a - b))
      this.markRoad(roads?.all[road].map((point) => this.fromProjection(point)) as Segment);
    return this;
  }

  /** -1 beyond the surveyed ground. */
  private cellAt(x: number, y: number): number {
    const column = (x - this.west) / CELL;
    const row = (y - this.south) / CELL;
    return column >= 0 && row >= 0 && column < this.columns && row < this.rows
      ? (row | 0) * this.columns + (column | 0)
      : -1;
  }

  mayHoldPole(x: number, y: number): boolean {
    const cell = this.cellAt(x, y);
    return (cell < 0 || (this.cells[cell] & NO_POLE) === 0) && this.isAllowed(x, y);
  }

  /** Outside the avoided areas. */
  isAllowed(x: number, y: number): boolean {
    return (this.land.obstacles?.regionOf(this.toProjection(x, y)) ?? 0) >= 0;
  }

  /** Whether a wire from an allowed point keeps out of the avoided areas, also when its ends are rounded. */
  isClear(ax: number, ay: number, bx: number, by: number): boolean {
    const { obstacles } = this.land;
    if (!obstacles) return true;
    const aside = 0.03 / (distance([ax, ay], [bx, by]) || 1);
    return [aside, -aside].every((share) => {
      const [dx, dy] = [share * (by - ay), share * (ax - bx)];
      return obstacles.isClear(this.toProjection(ax + dx, ay + dy), this.toProjection(bx + dx, by + dy));
    });
  }

  /** The corners of the shortest way round the avoided areas; null if there is none. */
  wayRound(a: Point, b: Point): Point[] | null {
    const { obstacles } = this.land;
    if (!obstacles) return [];
    return (
      obstacles
        .wayRound(this.toProjection(...a), this.toProjection(...b))
        ?.map((corner) => this.fromProjection(corner)) ?? null
    );
  }

  /** The metres that a line counts for beyond its length, as it leaves the roads or passes over roofs. */
  detriment(ax: number, ay: number, bx: number, by: number, metres: number): number {
    const { cells } = this;
    if (cells.length === 0) return 0;
    const offRoad = this.roads.length > 0 ? this.land.offRoad - 1 : 0;
    const samples = Math.min(MOST_SAMPLES, Math.ceil(metres / SAMPLE_METRES)) || 1;
    const dx = (bx - ax) / samples;
    const dy = (by - ay) / samples;
    let total = 0;
    for (let sample = 0.5; sample < samples; sample++) {
      const cell = this.cellAt(ax + sample * dx, ay + sample * dy);
      const flags = cell < 0 ? 0 : cells[cell];
      total += (flags & ROOF ? OVER_ROOF : 0) + (flags & ROAD ? 0 : offRoad);
    }
    return (total * metres) / samples;
  }
}
