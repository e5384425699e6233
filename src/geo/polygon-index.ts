// Which polygon holds a point. A real border has tens of thousands of corners, so a point meets only the sides at its height.

import Flatbush from "flatbush";
import { extent } from "../base/arrays.ts";

type Rings = readonly (readonly (readonly number[])[])[];

/** With n corners there are √(this × n) bands, which bounds the memory of a polygon of long sides. */
const BANDING = 8;

/** A polygon's sides, four numbers each, in horizontal bands. */
class Bands {
  private readonly sides: number[][];
  private readonly south: number;
  private readonly perUnit: number;

  constructor(rings: Rings) {
    const [south, north] = extent(rings[0].map((position) => position[1]));
    const count = Math.ceil(Math.sqrt(rings.reduce((corners, ring) => corners + ring.length, 0) * BANDING));
    this.south = south;
    this.perUnit = north > south ? count / (north - south) : 0;
    this.sides = Array.from({ length: count }, () => []);
    for (const ring of rings)
      for (const [at, [ax, ay]] of ring.entries()) {
        const [bx, by] = ring[(at + 1) % ring.length];
        for (let band = this.bandOf(Math.min(ay, by)); band <= this.bandOf(Math.max(ay, by)); band++)
          this.sides[band].push(ax, ay, bx, by);
      }
  }

  private bandOf(y: number): number {
    return Math.max(0, Math.min(this.sides.length - 1, Math.floor((y - this.south) * this.perUnit)));
  }

  holds(x: number, y: number, withBorder: boolean): boolean {
    const sides = this.sides[this.bandOf(y)];
    let isInside = false;
    for (let at = 0; at < sides.length; at += 4) {
      const ay = sides[at + 1] - y;
      const by = sides[at + 3] - y;
      if (ay * by > 0) continue;
      const ax = sides[at] - x;
      const bx = sides[at + 2] - x;
      const turn = ax * by - bx * ay;
      if (turn === 0 && ax * bx <= 0) return withBorder;
      if (ay > 0 !== by > 0 && turn > 0 === by > 0) isInside = !isInside;
    }
    return isInside;
  }
}

export class PolygonIndex {
  private readonly polygons: readonly Rings[];
  private readonly boxes: Flatbush;
  private readonly bands: Bands[] = [];

  constructor(polygons: readonly Rings[]) {
    this.polygons = polygons;
    this.boxes = new Flatbush(polygons.length);
    for (const [outer] of polygons) {
      const [[west, east], [south, north]] = [0, 1].map((axis) => extent(outer.map((position) => position[axis])));
      this.boxes.add(west, south, east, north);
    }
    this.boxes.finish();
  }

  /** The first polygon that holds the point, or -1. */
  around(x: number, y: number, withBorder: boolean): number {
    const holders = this.boxes.search(x, y, x, y, (polygon) => {
      this.bands[polygon] ??= new Bands(this.polygons[polygon]);
      return this.bands[polygon].holds(x, y, withBorder);
    });
    return holders.length > 0 ? Math.min(...holders) : -1;
  }
}
