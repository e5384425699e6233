// What a km costs from place to place, as a multiple, and the cheapest way across: A* on a lattice, then straightened.

import { sum } from "../base/arrays.ts";
import { MinHeap } from "../base/heap.ts";
import { resolveCrs } from "../geo/crs/resolve.ts";
import { longitudeNear, RADIANS } from "../geo/ground.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Land, Surface } from "../read/data.ts";
import { between, distance, type LocalProjection, type Point } from "./local-projection.ts";

/** GISEle's rule, by which a slope of 40° doubles the cost. */
const COST_A_DEGREE = Math.LN2 / 40;
/** Steps of the lattice along the straight line, at most. */
const STEPS = 32;
/** A straight line this near the cheapest conceivable is left as it is. */
const NEAR_ENOUGH = 1.03;
const MOVES = [
  [1, 0],
  [1, 1],
  [2, 1],
  [1, 2],
].flatMap(([a, b]) => [
  [a, b],
  [-b, a],
  [-a, -b],
  [b, -a],
]);

interface Layer extends Pick<Surface, "width" | "height" | "values"> {
  pixelOf(point: Point): Point;
}

async function layerOf(projection: LocalProjection, surface: Surface): Promise<Layer> {
  const { origin, across, down, reading } = surface;
  const crs = projection.plane ? null : await resolveCrs(reading.crs, reading.file);
  const size = across[0] * down[1] - across[1] * down[0];
  return {
    ...surface,
    pixelOf(point) {
      const position = projection.positionOf(point);
      const [x, y] = crs?.fromLonLat(...position) ?? position;
      const [dx, dy] = [
        (crs?.geographic ? longitudeNear(x, origin[0] + (across[0] * surface.width) / 2) : x) - origin[0],
        y - origin[1],
      ];
      return [(dx * down[1] - dy * down[0]) / size, (dy * across[0] - dx * across[1]) / size];
    },
  };
}

/** Columns and rows for each unit of the projection, near a point. */
function gradientAt({ pixelOf }: Layer, point: Point, step: number): { at: Point; perU: Point; perV: Point } {
  const [at, east, north] = [point, [point[0] + step, point[1]], [point[0], point[1] + step]].map((each) =>
    pixelOf(each as Point),
  );
  return {
    at,
    perU: [(east[0] - at[0]) / step, (east[1] - at[1]) / step],
    perV: [(north[0] - at[0]) / step, (north[1] - at[1]) / step],
  };
}

function slopeCosts(
  projection: LocalProjection,
  layer: Layer,
  middle: Point,
  file: string,
  diagnostics: Diagnostics,
): Layer {
  const { width, height } = layer;
  // A raster that was clipped without a nodata value has a cliff down to 0 all round.
  const isZeroUnknown = layer.values.includes(0) && !layer.values.some((metres) => metres !== 0 && metres < 50);
  if (isZeroUnknown) diagnostics.warn(message("land.zeroHeight", { file }), "assumed");
  const heights = layer.values.map((metres) =>
    (isZeroUnknown && metres === 0) || metres < -500 ? Number.NaN : metres,
  );
  const { perU, perV } = gradientAt(layer, middle, projection.km);
  const [acrossMetres, downMetres] = [0, 1].map((axis) => 1000 / projection.km / Math.hypot(perU[axis], perV[axis]));
  const rise = (at: number, step: number, hasBefore: boolean, hasAfter: boolean): number => {
    const [before, after] = [
      hasBefore ? heights[at] - heights[at - step] : Number.NaN,
      hasAfter ? heights[at + step] - heights[at] : Number.NaN,
    ];
    return Number.isNaN(before + after) ? before || after || 0 : (before + after) / 2;
  };
  const values = heights.map((_, at) => {
    const column = at % width;
    const gradient = Math.hypot(
      rise(at, 1, column > 0, column < width - 1) / acrossMetres,
      rise(at, width, at >= width, at < width * (height - 1)) / downMetres,
    );
    return Math.fround(Math.exp((COST_A_DEGREE * Math.atan(gradient)) / RADIANS));
  });
  return { ...layer, values };
}

export class CostField {
  private readonly layers: Layer[];
  private readonly least: number;
  private readonly projection: LocalProjection;

  private constructor(projection: LocalProjection, layers: Layer[]) {
    this.projection = projection;
    this.layers = layers;
    this.least = layers.reduce(
      (product, { values }) => product * values.reduce((least, value) => Math.min(least, value || least), 1),
      1,
    );
  }

  static async of(
    projection: LocalProjection,
    { terrain, costSurface }: Land,
    places: readonly Point[],
    diagnostics: Diagnostics,
  ): Promise<CostField> {
    const layers: Layer[] = [];
    for (const surface of [terrain, costSurface]) {
      if (!surface) continue;
      const { file } = surface.reading;
      const layer = await layerOf(projection, surface);
      const outside = places
        .map(layer.pixelOf)
        .filter(([column, row]) => !(column >= -0.5 && column <= layer.width && row >= -0.5 && row <= layer.height));
      if (outside.length === places.length) throw new InputError(message("land.coversNone", { file }), "elsewhere");
      if (outside.length > 0)
        diagnostics.warn(message("land.coversSome", { file, places: outside.length }), "elsewhere");
      const unusable =
        surface === costSurface ? surface.values.find((value) => value <= 0 || value === Infinity) : undefined;
      if (unusable !== undefined)
        throw new InputError(message("land.badMultiple", { file, value: unusable }), "bad-value");
      layers.push(
        surface === terrain ? slopeCosts(projection, layer, places[places.length >> 1], file, diagnostics) : layer,
      );
    }
    return new CostField(projection, layers);
  }

  /** The multiple near a point, and the cost of a straight piece there. Over so short a way a projection is linear. */
  private near(centre: Point): { pixel: number; at(u: number, v: number): number; along(a: Point, b: Point): number } {
    const local = this.layers.map((layer) => ({ ...layer, ...gradientAt(layer, centre, this.projection.km) }));
    const pixel = 1 / Math.max(...local.map(({ perU, perV }) => Math.max(Math.hypot(...perU), Math.hypot(...perV))));
    const at = (u: number, v: number): number => {
      let multiple = 1;
      for (const { at: base, perU, perV, width, height, values } of local) {
        const column = Math.round(base[0] + perU[0] * (u - centre[0]) + perV[0] * (v - centre[1]));
        const row = Math.round(base[1] + perU[1] * (u - centre[0]) + perV[1] * (v - centre[1]));
        if (column >= 0 && column < width && row >= 0 && row < height) multiple *= values[row * width + column] || 1;
      }
      return multiple;
    };
    const along = (a: Point, b: Point): number => {
      const samples = Math.min(4000, Math.ceil((3 * distance(a, b)) / pixel)) || 1;
      let total = 0;
      for (let share = 0.5 / samples; share < 1; share += 1 / samples)
        total += at(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]));
      return (total / samples) * distance(a, b);
    };
    return { pixel, at, along };
  }

  meanAlong(path: readonly Point[]): number {
    const { along } = this.near(path[path.length >> 1]);
    const pieces = path.slice(1);
    return (
      sum(pieces.map((point, at) => along(path[at], point))) /
        sum(pieces.map((point, at) => distance(path[at], point))) || 1
    );
  }

  /** The bends of the cheapest way found between two points, each piece of which `isClear`. */
  cheapestWay(start: Point, end: Point, isClear: (a: Point, b: Point) => boolean): Point[] {
    const field = this.near(between(start, end, 0.5));
    let best = { bends: [] as Point[], cost: field.along(start, end) };
    // A wider search follows only where the way found is still dear.
    for (const [margin, worthIt] of [
      [0.5, NEAR_ENOUGH],
      [2, 2],
    ]) {
      if (best.cost <= worthIt * this.least * distance(start, end) || distance(start, end) < field.pixel) break;
      const way = this.onLattice(start, end, margin, field, isClear);
      const straight = way && straightened(way, (a, b) => (isClear(a, b) ? field.along(a, b) : Infinity));
      if (straight && straight.cost < best.cost * (1 - 1e-3)) best = straight;
    }
    return best.bends;
  }

  private onLattice(
    start: Point,
    end: Point,
    margin: number,
    field: ReturnType<CostField["near"]>,
    isClear: (a: Point, b: Point) => boolean,
  ): Point[] | null {
    const steps = Math.max(
      2,
      Math.min(Math.round(STEPS / Math.max(1, margin)), Math.ceil(distance(start, end) / field.pixel)),
    );
    const rim = Math.ceil(margin * steps);
    const [columns, rows] = [steps + 2 * rim + 1, 2 * rim + 1];
    const [du, dv] = [(end[0] - start[0]) / steps, (end[1] - start[1]) / steps];
    const pointOf = (cell: number): Point => {
      const [along, aside] = [(cell % columns) - rim, Math.floor(cell / columns) - rim];
      return [start[0] + along * du - aside * dv, start[1] + along * dv + aside * du];
    };
    const [first, last] = [rim * columns + rim, rim * columns + rim + steps];
    const [cost, cameFrom, isDone] = [
      new Float64Array(columns * rows).fill(Infinity),
      new Int32Array(columns * rows),
      new Uint8Array(columns * rows),
    ];
    const heap = new MinHeap();
    cost[first] = 0;
    heap.push(0, first);
    while (heap.size > 0 && !isDone[last]) {
      const cell = heap.pop();
      if (isDone[cell]) continue;
      isDone[cell] = 1;
      const here = pointOf(cell);
      for (const [right, up] of MOVES) {
        const [column, next] = [(cell % columns) + right, cell + up * columns + right];
        if (column < 0 || column >= columns || next < 0 || next >= cost.length || isDone[next]) continue;
        const there = pointOf(next);
        if (cost[cell] + this.least * distance(here, there) >= cost[next]) continue;
        const offer = cost[cell] + field.along(here, there);
        if (offer >= cost[next] || !isClear(here, there)) continue;
        cost[next] = offer;
        cameFrom[next] = cell;
        heap.push(offer + this.least * distance(there, end), next);
      }
    }
    if (!isDone[last]) return null;
    const way = [end];
    for (let cell = cameFrom[last]; cell !== first; cell = cameFrom[cell]) way.unshift(pointOf(cell));
    return [start, ...way];
  }
}

/** The cheapest choice of a way's points, with a trifle charged for each bend, so that no stair steps remain. */
function straightened(way: Point[], costOf: (a: Point, b: Point) => number): { bends: Point[]; cost: number } {
  const bendCost = 0.002 * distance(way[0], way[way.length - 1]);
  const [cost, cameFrom] = [way.map((_, at) => (at === 0 ? 0 : Infinity)), way.map(() => 0)];
  for (let to = 1; to < way.length; to++) {
    for (let from = 0; from < to; from++) {
      const offer = cost[from] + bendCost + costOf(way[from], way[to]);
      if (offer < cost[to]) [cost[to], cameFrom[to]] = [offer, from];
    }
  }
  const bends: Point[] = [];
  for (let at = cameFrom[way.length - 1]; at > 0; at = cameFrom[at]) bends.unshift(way[at]);
  return { bends, cost: cost[way.length - 1] - bendCost };
}
