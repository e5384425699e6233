// Sets the poles along each line that is longer than a span.

import { between, distance, type Point } from "../../routes/local-projection.ts";
import type { PoleTree } from "../settlement.ts";
import { spiral } from "./cover.ts";
import type { PoleGraph } from "./pole-graph.ts";

const TRIES = 150;
const MOST_EXTRA_POLES = 3;

/** Evenly spaced, but each moved as little as it takes to stand on free ground. Null if so few will not do. */
function polesBetween(
  { ground, limits: { span } }: PoleGraph,
  start: Point,
  end: Point,
  spans: number,
): Point[] | null {
  const poles: Point[] = [];
  for (let left = spans; left > 1; left--) {
    const last = poles.at(-1) ?? start;
    const fits = (point: Point): boolean =>
      distance(last, point) <= span + 1e-6 &&
      distance(point, end) <= (left - 1) * (span + 1e-6) &&
      ground.mayHoldPole(...point) &&
      ground.isClear(...last, ...point) &&
      ground.isClear(...point, ...end);
    let found: Point | undefined;
    for (const point of spiral(...between(last, end, 1 / left), span / 3, TRIES)) {
      if (!fits(point)) continue;
      found = point;
      break;
    }
    if (!found) return null;
    poles.push(found);
  }
  return poles;
}

/** Null if some line passes over a building that is too wide to span. */
export function strung(graph: PoleGraph): PoleTree | null {
  const { poles, limits } = graph;
  const tree: PoleTree = {
    x: poles.map(({ x }) => x),
    y: poles.map(({ y }) => y),
    links: poles.map(() => []),
    buildings: poles.map(({ buildings }) => buildings.toSorted((a, b) => a - b)),
    fixed: poles.findIndex(({ isFixed }) => isFixed),
  };
  const add = ([x, y]: Point): number => {
    tree.y.push(y);
    tree.links.push([]);
    tree.buildings.push([]);
    return tree.x.push(x) - 1;
  };
  for (const pole of poles) {
    for (const other of pole.links.filter(({ index }) => index > pole.index)) {
      const ends: [Point, Point] = [
        [pole.x, pole.y],
        [other.x, other.y],
      ];
      const least = Math.ceil(distance(...ends) / limits.span);
      let points: Point[] | null = null;
      for (let extra = 0; !points && extra <= MOST_EXTRA_POLES + least / 4; extra++)
        points = polesBetween(graph, ...ends, least + extra);
      if (!points) return null;
      const path = [pole.index, ...points.map(add), other.index];
      for (let at = 1; at < path.length; at++) {
        tree.links[path[at - 1]].push(path[at]);
        tree.links[path[at]].push(path[at - 1]);
      }
    }
  }
  return tree;
}
