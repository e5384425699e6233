// Routes for lines beyond the candidate edges, by the same rules as theirs.

import { rulerFor } from "../geo/ground.ts";
import type { Course, LandRules, Nodes } from "../graph/graph.ts";
import type { Inputs } from "../read/data.ts";
import { ForbiddenLines } from "./edited.ts";
import { LocalProjection, type Point } from "./local-projection.ts";
import type { Router } from "./router.ts";

function pathBetween(router: Router | null, first: Point, last: Point): Point[] | null {
  if (router === null) return [first, last];
  const start = router.startOf(first);
  const end = router.startOf(last);
  const way = start && start.region === end?.region ? router.route(start.point, end.point) : null;
  return way && [...(way[0] === first ? [] : [first]), ...way, ...(way.at(-1) === last ? [] : [last])];
}

/** Routes are kept, as a sweep of prices asks for the same ones again and again. */
export function landRulesOf(nodes: Nodes, router: Router | null, { land, edits }: Inputs, offRoad: number): LandRules {
  const projection = router?.projection ?? new LocalProjection(nodes);
  const forbidden = new ForbiddenLines(edits, projection);
  const ruler = rulerFor(nodes);
  const known = new Map<number, Course | null>();
  const route = (from: number, to: number): Course | null => {
    const [first, last] = [from, to].map((node) => projection.at(nodes.x[node], nodes.y[node]));
    const path = land.candidates ? null : pathBetween(router, first, last);
    if (path === null || forbidden.under(path)) return null;
    const trueKm = path.length > 2 ? projection.lengthKm(path) : ruler(from, to);
    return {
      trueKm,
      paidKm: trueKm * (router?.field?.meanAlong(path) ?? 1) * (land.roads ? offRoad : 1),
      isKnown: Boolean(land.roads || router?.field) || path.length > 2,
      isOnRoad: false,
      bends: path.length > 2 ? path.slice(1, -1).flatMap((point) => projection.positionOf(point)) : null,
    };
  };
  return {
    favoursEdges: Boolean(land.roads || land.candidates),
    courseBetween: (from, to) => {
      const key = from * nodes.count + to;
      if (!known.has(key)) known.set(key, route(from, to));
      return known.get(key) ?? null;
    },
  };
}
