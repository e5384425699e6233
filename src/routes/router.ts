import { gather, indices } from "../base/arrays.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { BORDER_ERROR_KM, type Grid, type Land } from "../read/data.ts";
import { CostField } from "./cost-field.ts";
import { between, distance, LocalProjection, type Point } from "./local-projection.ts";
import type { Obstacles } from "./obstacles.ts";
import { type Segment, segmentsOf } from "./segments.ts";

/** Taps are kept this many epsilons, about 10 m, from a border. */
const TAP_CLEARANCE = 100;

/** The land's rules, put on one projection. */
export class Router {
  readonly projection: LocalProjection;
  readonly field: CostField | null;
  private readonly obstacles: Obstacles | null;
  private readonly ashore: Obstacles | null;

  private constructor(
    projection: LocalProjection,
    obstacles: Obstacles | null,
    ashore: Obstacles | null,
    field: CostField | null,
  ) {
    this.projection = projection;
    this.obstacles = obstacles;
    this.ashore = ashore;
    this.field = field;
  }

  static async of(nodes: Nodes, land: Land, diagnostics: Diagnostics): Promise<Router> {
    const projection = new LocalProjection(nodes);
    // Turf takes over half a second to load.
    const Areas = land.avoid || land.within ? (await import("./obstacles.ts")).Obstacles : null;
    const ashore =
      Areas && (land.within?.isCoarse || land.within?.isCountry)
        ? new Areas(projection, { avoid: land.avoid, within: null })
        : null;
    const places = Array.from(nodes.x, (x, node) => projection.at(x, nodes.y[node]));
    const field = land.terrain || land.costSurface ? await CostField.of(projection, land, places, diagnostics) : null;
    return new Router(projection, Areas && new Areas(projection, land), ashore, field);
  }

  allows([a, b]: Segment): boolean {
    return !this.obstacles || this.obstacles.isClear(a, b);
  }

  /** Where a point's lines start, and on which piece of land; null if it is on the wrong side. */
  startOf(point: Point): { point: Point; region: number } | null {
    const { obstacles, ashore, projection } = this;
    const region = obstacles?.regionOf(point) ?? 0;
    if (region >= 0) return { point, region };
    const border =
      ashore && ashore.regionOf(point) >= 0 ? obstacles?.borders.nearest(point, BORDER_ERROR_KM * projection.km) : null;
    if (!border || !obstacles) return null;
    const inside = between(point, border.point, 1 + (TAP_CLEARANCE * projection.epsilon) / border.distance);
    return obstacles.regionOf(inside) >= 0 && ashore?.isClear(point, inside)
      ? { point: inside, region: obstacles.regionOf(inside) }
      : null;
  }

  /** Between two portals, both included; null if there is no way. */
  route(start: Point, end: Point): Point[] | null {
    const { obstacles, field } = this;
    const corners = obstacles ? obstacles.wayRound(start, end) : [];
    if (corners === null) return null;
    const stops = [start, ...corners, end];
    if (!field) return stops;
    return [
      start,
      ...stops
        .slice(1)
        .flatMap((stop, at) => [...field.cheapestWay(stops[at], stop, (a, b) => this.allows([a, b])), stop]),
    ];
  }

  /** The parts of the grid that may be tapped. */
  tappable(grid: Grid): Grid {
    const { obstacles, projection } = this;
    if (!obstacles) return grid;
    const { segments, lineOf } = segmentsOf(projection, grid);
    const [positions, lines] = [[] as Point[], [] as number[]];
    let isAllowed = false;
    for (const [at, [a, b]] of segments.entries()) {
      const shares = [
        0,
        ...obstacles.borders
          .meetings(a, b)
          .map(({ share }) => share)
          .sort((first, second) => first - second),
        1,
      ];
      const gap = (TAP_CLEARANCE * projection.epsilon) / distance(a, b);
      for (let part = 1; part < shares.length; part++) {
        const [from, to] = [
          shares[part - 1] + (part > 1 ? gap : 0),
          shares[part] - (part < shares.length - 1 ? gap : 0),
        ];
        if (shares.length > 2 || lineOf[at] !== lineOf[at - 1])
          isAllowed = obstacles.regionOf(between(a, b, (from + to) / 2)) >= 0;
        if (!isAllowed || from >= to) continue;
        // An end that is not cut stays exactly where it is, and so do the taps far from an area.
        const vertex = at + lineOf[at];
        positions.push(
          from === 0 ? [grid.x[vertex], grid.y[vertex]] : projection.positionOf(between(a, b, from)),
          to === 1 ? [grid.x[vertex + 1], grid.y[vertex + 1]] : projection.positionOf(between(a, b, to)),
        );
        lines.push(lineOf[at]);
      }
    }
    const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
    return {
      ...grid,
      x,
      y,
      starts: indices(lines.length + 1).map((line) => 2 * line),
      names: lines.map((line) => grid.names[line]),
      kv: grid.kv && gather(grid.kv, Int32Array.from(lines)),
    };
  }
}
