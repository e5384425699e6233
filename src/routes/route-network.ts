// From straight candidate edges to ones that can be built.

import { descending, extent, gather, indices, indicesWhere } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import { describePosition } from "../geo/ground.ts";
import type { CandidateGraph, Nodes } from "../graph/graph.ts";
import { mayHaveEdges, NODE, placesWithEdges } from "../graph/graph.ts";
import { layoutOf } from "../graph/nearest.ts";
import { spanningLinks } from "../graph/spanning.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { message, phrasesAmong, series } from "../messages/message.ts";
import { type Grid, type Inputs, LAND_ROLES, type Land } from "../read/data.ts";
import type { Settings } from "../settings/definitions.ts";
import { Draft } from "./draft.ts";
import { addCandidates, addRoads } from "./drawn-lines.ts";
import { forksAmong } from "./junctions.ts";
import { distance } from "./local-projection.ts";
import type { Router } from "./router.ts";

/** Large places are joined among themselves too, as the small ones between them may take no line. */
const LEVEL_SHARES = [1, 0.25, 0.06];

export function hasRoutes(land: Land, { branch }: Pick<Settings, "branch">): boolean {
  return branch || LAND_ROLES.some((role) => land[role] !== null);
}

function addForks(draft: Draft, isReachable: (node: number) => boolean): void {
  const { demand, demandCount, count, kind } = draft.nodes;
  const sorted = demand.slice(0, demandCount).sort();
  const smallest = extent(gather(demand, placesWithEdges(draft.nodes)))[0];
  const thresholds = new Set(
    LEVEL_SHARES.map((share) => Math.max(smallest, sorted[Math.floor((1 - share) * demandCount)])),
  );
  const isMember = (node: number, least: number): boolean =>
    kind[node] === NODE.source ||
    (kind[node] === NODE.demand && demand[node] >= least && mayHaveEdges(draft.nodes, node));
  for (const least of thresholds) {
    const { forks, tree } = forksAmong(
      draft.points,
      indicesWhere(count, (node) => isMember(node, least) && isReachable(node)),
    );
    for (const [a, b] of tree) draft.link(a, b);
    for (const { point, places } of forks) {
      const junction = draft.add(point);
      for (const place of places) draft.link(place, junction);
    }
  }
}

/** Places on the wrong side may have been all that joined the others. */
function addBridges(draft: Draft, places: Int32Array): void {
  const layout = layoutOf(draft.nodes, places);
  const { from, to } = spanningLinks(layout, (a, b) => distance(draft.points[places[a]], draft.points[places[b]]));
  for (let link = 0; link < from.length; link++) draft.link(places[from[link]], places[to[link]]);
}

function warnOfPlaces(nodes: Nodes, places: Int32Array, predicament: Phrase, diagnostics: Diagnostics): void {
  const some = places.filter((node) => nodes.demand[node] > 0);
  if (some.length === 0) return;
  const names = Array.from(descending(nodes.demand, some).subarray(0, 3), (node) =>
    nodes.names?.[node] ? quoted(nodes.names[node]) : describePosition(nodes, node),
  );
  diagnostics.warn(
    message("land.cutOff", { places: some.length, predicament, names: names.join("; "), hasMore: some.length > 3 }),
    "cut-off",
  );
}

/** `tapped` is the grid that may supply, if any does. */
export function withRoutes(
  { nodes, graph }: CandidateGraph,
  router: Router,
  { land, sites }: Pick<Inputs, "land" | "sites">,
  tapped: Grid | null,
  settings: Pick<Settings, "branch" | "offRoad" | "graph">,
  diagnostics: Diagnostics,
): CandidateGraph {
  const { projection, field } = router;
  const draft = new Draft(projection, nodes);
  if (LAND_ROLES.every((role) => land[role] === null)) {
    addForks(draft, () => true);
    return draft.finishBeside(graph);
  }
  const starts: ReturnType<Router["startOf"]>[] = [];
  const startOf = (point: number): ReturnType<Router["startOf"]> => {
    if (starts[point] === undefined) starts[point] = router.startOf(draft.points[point]);
    return starts[point];
  };

  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const [from, to] = [graph.from[edge], graph.to[edge]];
    const isToTap = nodes.kind[to] === NODE.tap;
    // A tap whose direction is not known has a length, and no course.
    const isUndrawn = isToTap && distance(draft.points[from], draft.points[to]) === 0;
    if (isToTap || !land.candidates) draft.link(from, to, isUndrawn ? { km: graph.lengthKm[edge] } : {});
  }
  const places = placesWithEdges(nodes);
  const barred = places.filter((node) => startOf(node) === null);
  if (barred.length === places.length && land.within && indices(nodes.demandCount).every((node) => !startOf(node)))
    throw new InputError(
      message("land.noneWithin", { file: land.within.reading.file, hasAvoided: Boolean(land.avoid) }),
      "elsewhere",
    );
  warnOfPlaces(
    nodes,
    barred,
    series(
      phrasesAmong([
        land.avoid && message("land.inAvoided"),
        land.within && message("land.outside", { file: land.within.reading.file }),
      ]),
      "or",
    ),
    diagnostics,
  );
  if (land.candidates) addCandidates(draft, land.candidates, sites, (segment) => router.allows(segment));
  else if (barred.length > 0 && settings.graph !== "knn")
    addBridges(
      draft,
      places.filter((node) => startOf(node) !== null),
    );
  if (land.roads) addRoads(draft, land.roads, tapped, (segment) => router.allows(segment));
  if (settings.branch) addForks(draft, (node) => startOf(node) !== null);

  draft.edges = draft.edges.filter((edge, done) => {
    if (done % 2000 === 0)
      diagnostics.progress(message("stage.routing", { done: 20 * Math.floor((5 * done) / draft.edges.length) }));
    const [start, end] = [startOf(edge.from), startOf(edge.to)];
    if (!start || start.region !== end?.region) return false;
    if (edge.path) return edge.path.length > 2 || router.allows([edge.path[0], edge.path[1]]);
    const way = router.route(start.point, end.point);
    const [first, last] = [draft.points[edge.from], draft.points[edge.to]];
    if (way && (way.length > 2 || start.point !== first || end.point !== last))
      edge.path = [...(start.point === first ? [] : [first]), ...way, ...(end.point === last ? [] : [last])];
    return way !== null;
  });
  const areAllKnown = Boolean(land.roads || field || land.candidates);
  const network = draft.finish((edge) => {
    const { from, to, path: bent, km: given, onRoad } = edge;
    const path = bent ?? [draft.points[from], draft.points[to]];
    const km = given ?? (bent ? projection.lengthKm(bent) : draft.straightKm(edge));
    const multiple = (field ? field.meanAlong(path) : 1) * (land.roads && !onRoad ? settings.offRoad : 1);
    return { km, paidKm: km * multiple, isKnown: areAllKnown || path.length > 2 };
  }, land.roads !== null);
  const { firstArc } = network.graph;
  if (land.candidates && nodes.demandCount > 1)
    warnOfPlaces(
      nodes,
      indicesWhere(nodes.demandCount, (node) => firstArc[node] === firstArc[node + 1] && startOf(node) !== null),
      message("land.offCandidates"),
      diagnostics,
    );
  return network;
}
