// Joins the poles into one tree. The optimiser chooses among straight lines, ways along roads and ways round avoided
// areas, and leaves out the poles whose buildings are cheaper with home systems.

import { indices, sum } from "../../base/arrays.ts";
import { delaunayPairs } from "../../graph/delaunay.ts";
import { concatPairs, distinctPairs, type Pairs } from "../../graph/edges.ts";
import { indexNodes, type Layout } from "../../graph/nearest.ts";
import { spanningLinks } from "../../graph/spanning.ts";
import { arcsOf } from "../../optimise/arcs.ts";
import { nearestFirst, pruned } from "../../optimise/solver/construct.ts";
import { improved } from "../../optimise/solver/descend.ts";
import { Forest, leavesFirst } from "../../optimise/solver/forest.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import { between, type Point } from "../../routes/local-projection.ts";
import { spiral } from "./cover.ts";
import type { GraphPole, PoleGraph } from "./pole-graph.ts";

/** Annealing later takes about this share off the lines. */
const SHARE_AFTER_ANNEALING = 0.85;
const CORE_METRES = 200;
const EFFORT = { passes: 4, sweeps: 0, temperature: 0, seed: 0, mostWork: 2e7 };

function planeOf(points: readonly { x: number; y: number }[]): Layout {
  return {
    count: points.length,
    east: Float64Array.from(points, ({ x }) => x),
    north: Float64Array.from(points, ({ y }) => y),
  };
}

/** Puts the cheapest spanning tree of the poles in place of their lines. */
export function respan(graph: PoleGraph): void {
  const { ground, poles } = graph;
  if (poles.length < 2) return;
  const plane = planeOf(poles);
  const present = poles.flatMap((pole) =>
    pole.links.filter(({ index }) => index > pole.index).map((other) => [pole, other]),
  );
  const own: Pairs = {
    from: Int32Array.from(present, ([a]) => a.index),
    to: Int32Array.from(present, ([, b]) => b.index),
  };
  const costOf = (a: number, b: number): number => {
    const ends = [poles[a].x, poles[a].y, poles[b].x, poles[b].y] as const;
    return poles[a].links.includes(poles[b]) || ground.isClear(...ends) ? graph.lineCost(...ends) : Infinity;
  };
  const { from, to } = spanningLinks(plane, costOf, undefined, concatPairs(own, delaunayPairs(plane)));
  for (const pole of poles) pole.links.length = 0;
  for (const [link, a] of from.entries()) graph.link(poles[a], poles[to[link]]);
  for (const pole of [...poles]) graph.tidy(pole);
  graph.keep();
}

/** The pole with the most buildings round it, from which the network grows. */
function coreOf(poles: GraphPole[]): number {
  const fixed = poles.findIndex(({ isFixed }) => isFixed);
  if (fixed >= 0) return fixed;
  const index = indexNodes(planeOf(poles));
  const around = poles.map(({ x, y }) =>
    sum(
      index
        .search(x - CORE_METRES, y - CORE_METRES, x + CORE_METRES, y + CORE_METRES)
        .map((pole) => poles[pole].buildings.length),
    ),
  );
  return around.reduce((best, count, pole) => (count > around[best] ? pole : best), 0);
}

/** Free ground beside a point, such as the middle of a road or the corner of an avoided area. */
export function* freeGroundNear({ ground }: PoleGraph, [x, y]: Point, metres: number = 10): Generator<Point> {
  for (const point of spiral(x, y, metres, 0.6 * metres ** 2)) if (ground.mayHoldPole(...point)) yield point;
}

/** The bends of a line between two points; null if there is no way. */
function bendsBetween(graph: PoleGraph, start: Point, end: Point): Point[] | null {
  const { ground } = graph;
  if (ground.isClear(...start, ...end)) return [];
  const corners = ground.wayRound(start, end);
  if (!corners?.length) return null;
  const bends: Point[] = [];
  for (const [at, corner] of corners.entries()) {
    const before = bends.at(-1) ?? start;
    const after = corners[at + 1] ?? end;
    const bend = [...freeGroundNear(graph, corner)].find(
      (point) => ground.isClear(...before, ...point) && ground.isClear(...point, ...after),
    );
    if (!bend) return null;
    bends.push(bend);
  }
  return bends;
}

/** `worthOf` is the most that a building's connection may cost in investment; Infinity where it must be connected. */
export async function connect(
  graph: PoleGraph,
  worthOf: (building: number) => number,
  control: SolverControl,
): Promise<void> {
  const { ground, limits } = graph;
  const poles = [...graph.poles];
  if (poles.length < 2) return;
  const junctions = ground.roads.flatMap(([a, b]) => {
    const [beside] = freeGroundNear(graph, between(a, b, 0.5));
    return beside ? [{ x: beside[0], y: beside[1] }] : [];
  });
  const stops = [...poles, ...junctions];
  const pointOf = (stop: number): Point => [stops[stop].x, stops[stop].y];
  const { from, to } = distinctPairs(stops.length, delaunayPairs(planeOf(stops)), delaunayPairs(planeOf(poles)));
  const bends = Array.from(from, (a, link) => bendsBetween(graph, pointOf(a), pointOf(to[link])));
  const lineCosts = bends.map((own, link) => {
    if (!own) return Infinity;
    const path = [pointOf(from[link]), ...own, pointOf(to[link])];
    return sum(path.slice(1).map((point, at) => graph.lineCost(...path[at], ...point))) + own.length * limits.poleCost;
  });
  const into = (heads: Int32Array): { fixed: Float64Array; unit: Float64Array } => ({
    fixed: Float64Array.from(heads, (_, link) => SHARE_AFTER_ANNEALING * (lineCosts[link] + limits.poleCost)),
    unit: new Float64Array(heads.length),
  });
  // More than any line costs, and yet finite, so that a pole beyond all lines can be left out.
  const mostWorth = 1 + sum(lineCosts.filter(Number.isFinite)) + limits.poleCost * stops.length;
  const worthAt = ({ buildings, x, y }: GraphPole): number =>
    sum(buildings.map((building) => worthOf(building) - limits.dropCost * graph.dropMetres(building, x, y)));
  const core = coreOf(poles);
  const arcs = arcsOf({
    places: {
      demand: Float64Array.from(stops, (_, stop) => Number(stop < poles.length)),
      alone: Float64Array.from(poles, (pole, at) =>
        at === core ? mostWorth : Math.max(0, Math.min(mostWorth, worthAt(pole))),
      ),
    },
    supplies: {
      node: Int32Array.of(core),
      isOffGrid: Uint8Array.of(0),
      fixed: Float64Array.of(0),
      unit: Float64Array.of(0),
    },
    links: { from, to, forward: into(to), backward: into(from) },
  });
  const grown = new Forest(
    arcs,
    nearestFirst(arcs, (arc) => arcs.fixed[arc]),
  );
  const sourceOf = indices(arcs.root);
  for (const stop of leavesFirst(grown.parent).reverse())
    if (grown.parent[stop] < arcs.root) sourceOf[stop] = sourceOf[grown.parent[stop]];
  const isReached = grown.joined.map((joined, stop) => Number(joined === 1 && sourceOf[stop] === core));
  const { forest } = await improved(pruned(new Forest(arcs, grown.parentArc, isReached)), EFFORT, control);

  const built = stops.map(({ x, y }, stop) =>
    forest.placeCount[stop] > 0 || stop === core ? (poles[stop] ?? graph.add(x, y)) : null,
  );
  for (const [stop, pole] of built.entries()) {
    if (!pole && stop < poles.length) {
      for (const building of [...poles[stop].buildings]) graph.attach(building, null);
      graph.remove(poles[stop]);
    }
    if (!pole || stop === core) continue;
    const link = arcs.origin[forest.parentArc[stop]];
    const path = [
      built[from[link]],
      ...(bends[link] ?? []).map((bend) => graph.add(...bend)),
      built[to[link]],
    ] as GraphPole[];
    for (let at = 1; at < path.length; at++) graph.link(path[at - 1], path[at]);
  }
  for (const pole of [...graph.poles]) graph.tidy(pole);
  graph.keep();
}
