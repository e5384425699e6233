// Roads and the user's own candidates, as edges of a draft.

import { indices, indicesWhere } from "../base/arrays.ts";
import { quoted } from "../base/text.ts";
import type { Nodes } from "../graph/graph.ts";
import { mayHaveEdges, NODE } from "../graph/graph.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Grid, Links, NamedLines, Sites } from "../read/data.ts";
import type { Draft } from "./draft.ts";
import { distance, meeting } from "./local-projection.ts";
import { RoadNetwork } from "./road-network.ts";
import { type Segment, segmentsOf } from "./segments.ts";

/** `owners` are the points of the network that are nodes of the draft already. */
function addStretches(draft: Draft, network: RoadNetwork, owners: Map<number, number>, onRoad: boolean): void {
  const nodeAt = (point: number): number => {
    if (!owners.has(point)) owners.set(point, draft.add(network.points[point]));
    return owners.get(point) ?? -1;
  };
  for (const { ends, path } of network.stretches(new Set(owners.keys()))) {
    const [from, to] = ends.map(nodeAt);
    draft.link(from, to, { onRoad, path: [draft.points[from], ...path.slice(1, -1), draft.points[to]] });
  }
}

/** Joins a node to a point of the network. One that lies on it becomes that point. */
function attach(
  draft: Draft,
  network: RoadNetwork,
  owners: Map<number, number>,
  node: number,
  point: number,
  isOnIt: boolean,
): void {
  if (!owners.has(point)) owners.set(point, isOnIt ? node : draft.add(network.points[point]));
  draft.link(node, owners.get(point) ?? node);
}

/** Each place, source and tap gets a way to the nearest road, and the grid a tap wherever a road crosses it. */
export function addRoads(
  draft: Draft,
  roads: NamedLines,
  tapped: Grid | null,
  isAllowed: (segment: Segment) => boolean,
): void {
  const { projection, nodes, points } = draft;
  const network = new RoadNetwork(projection, segmentsOf(projection, roads).segments.filter(isAllowed), true);
  const owners = new Map<number, number>();
  const tapReach = new Float64Array(nodes.count);
  for (const { from, to } of draft.edges)
    if (nodes.kind[to] === NODE.tap) tapReach[to] = distance(points[from], points[to]);
  for (let node = 0; node < nodes.count; node++) {
    const reach = nodes.kind[node] === NODE.tap ? tapReach[node] / 2 : Infinity;
    const near = reach > 0 && mayHaveEdges(nodes, node) ? network.segments.nearest(points[node], reach) : null;
    if (near)
      attach(
        draft,
        network,
        owners,
        node,
        network.cut(near.segment, near.share),
        near.distance <= projection.snap / 25,
      );
  }
  const { segments, lineOf } = tapped ? segmentsOf(projection, tapped) : { segments: [], lineOf: [] };
  for (const [at, [a, b]] of segments.entries()) {
    for (const { segment } of network.segments.meetings(a, b)) {
      const point = network.cut(segment, meeting(...network.segments.all[segment], a, b));
      if (!owners.has(point))
        owners.set(point, draft.add(network.points[point], tapped?.kv?.[lineOf[at]] ?? Number.NaN));
    }
  }
  addStretches(draft, network, owners, true);
}

function placesAndSources({ count, kind }: Nodes): Int32Array {
  return indicesWhere(count, (node) => kind[node] === NODE.demand || kind[node] === NODE.source);
}

function addLinks(draft: Draft, { from, to, lengthKm, reading }: Links, sites: Sites): void {
  const { nodes } = draft;

  // Points that coincide share a node, which bears only one of their names.
  const nodeAt = new Map(Array.from(indices(nodes.demandCount), (node) => [`${nodes.x[node]} ${nodes.y[node]}`, node]));
  const nodesCalled = new Map<string, Set<number>>();
  const note = (name: string | undefined, node: number | undefined): void => {
    if (name && node !== undefined) nodesCalled.set(name, (nodesCalled.get(name) ?? new Set<number>()).add(node));
  };
  for (let site = 0; site < sites.x.length; site++)
    note(sites.names?.[site], nodeAt.get(`${sites.x[site]} ${sites.y[site]}`));
  for (const node of placesAndSources(nodes)) note(nodes.names?.[node], node);
  for (let link = 0; link < from.length; link++) {
    const [a, b] = [from[link], to[link]].map((name) => {
      const [node, second] = nodesCalled.get(name) ?? [];
      if (node !== undefined && second === undefined) return node;
      throw new InputError(
        message("land.badLink", {
          file: reading.file,
          link: link + 1,
          isMissing: node === undefined,
          name: quoted(name),
        }),
        "bad-value",
      );
    });
    draft.link(
      a,
      b,
      Number.isNaN(lengthKm[link]) ? {} : { km: lengthKm[link], path: [draft.points[a], draft.points[b]] },
    );
  }
}

/** Drawn candidates meet only at their vertices and ends. A place must lie on one to be joined. */
export function addCandidates(
  draft: Draft,
  candidates: NamedLines | Links,
  sites: Sites,
  isAllowed: (segment: Segment) => boolean,
): void {
  if ("from" in candidates) {
    addLinks(draft, candidates, sites);
    return;
  }
  const { projection, nodes, points } = draft;
  const network = new RoadNetwork(projection, segmentsOf(projection, candidates).segments.filter(isAllowed), false);
  const owners = new Map<number, number>();
  for (const node of placesAndSources(nodes)) {
    const near = network.segments.nearest(points[node], 2 * projection.snap);
    if (near) attach(draft, network, owners, node, network.cut(near.segment, near.share), true);
  }
  addStretches(draft, network, owners, false);
}
