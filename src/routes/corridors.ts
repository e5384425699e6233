// Where substations may stand, and where high-voltage lines may run between them.

import { descending, gather, sum } from "../base/arrays.ts";
import { MinHeap } from "../base/heap.ts";
import { rulerFor } from "../geo/ground.ts";
import { delaunayPairs } from "../graph/delaunay.ts";
import type { Pairs } from "../graph/edges.ts";
import { distinctPairs } from "../graph/edges.ts";
import type { CandidateGraph, Course, Nodes } from "../graph/graph.ts";
import { courseOf, NODE, nodesOfKind, placesWithEdges, trueKmOf } from "../graph/graph.ts";
import type { Layout } from "../graph/nearest.ts";
import { indexNodes } from "../graph/nearest.ts";

export interface Corridors {
  /** Places, from the largest load down. */
  sites: Int32Array;
  /** Between sites and sources. */
  links: { from: number; to: number; course: Course }[];
}

/** No smaller place within this distance of a site is another site. A feeder of a few MW reaches several times as far. */
const SITE_SPACING_KM = 15;
/** A place with this peak may be more than a feeder can carry, so it is a site wherever it is. */
const TOWN_KW = 4000;
/** Up to the first number of places, each is a site. The spacing grows until no more than the second are. */
const FEW_PLACES = 30;
const MOST_SITES = 4000;
/** The largest sites are joined among themselves too, so that a long trunk can run straight. */
const TRUNK_SHARES = [1, 0.25, 0.06];

/** In whole metres, so that the sites and corridors do not hang on how a machine rounds a sine. */
function layoutOf({ plane, east, north }: Nodes, members: Int32Array): Layout {
  const [x, y] = [east, north].map((axis) =>
    gather(axis, members).map((metres) => (plane ? metres : Math.round(metres))),
  );
  return { count: members.length, east: x, north: y };
}

function spacedSites(nodes: Nodes, places: Int32Array, peakKw: Float64Array): Int32Array {
  if (places.length <= FEW_PLACES) return places;
  const layout = layoutOf(nodes, places);
  const index = indexNodes(layout);
  for (let spacing = SITE_SPACING_KM * (nodes.plane ? 1 : 1000); ; spacing *= 1.5) {
    const isCovered = new Uint8Array(places.length);
    const sites = places.filter((place, at) => {
      if (isCovered[at] && !(peakKw[place] >= TOWN_KW && at < MOST_SITES / 2)) return false;
      for (const near of index.neighbors(layout.east[at], layout.north[at], Infinity, spacing)) isCovered[near] = 1;
      return true;
    });
    if (sites.length <= MOST_SITES) return sites;
  }
}

function neighboursAmong(nodes: Nodes, members: Int32Array): Pairs {
  const { from, to } =
    members.length > 1 ? delaunayPairs(layoutOf(nodes, members)) : { from: new Int32Array(), to: new Int32Array() };
  return { from: from.map((at) => members[at]), to: to.map((at) => members[at]) };
}

/** The cheapest ways along candidate edges. */
class WaysAlongEdges {
  private readonly network: CandidateGraph;
  private readonly heap = new MinHeap();
  private readonly paidKm: Float64Array;
  private readonly lastEdge: Int32Array;
  private readonly reachedFrom: Int32Array;
  private start = -1;

  constructor(network: CandidateGraph) {
    const { count } = network.nodes;
    this.network = network;
    this.paidKm = new Float64Array(count);
    this.lastEdge = new Int32Array(count);
    this.reachedFrom = new Int32Array(count).fill(-1);
  }

  private paidTo(node: number): number {
    return this.reachedFrom[node] === this.start ? this.paidKm[node] : Infinity;
  }

  private reach(node: number, paidKm: number, edge: number): void {
    this.reachedFrom[node] = this.start;
    this.paidKm[node] = paidKm;
    this.lastEdge[node] = edge;
    this.heap.push(paidKm, node);
  }

  /** Null if there is none under `mostKm`. Calls from one start must come together, as each goes on with its search. */
  between(start: number, end: number, mostKm: number): Course | null {
    const { heap } = this;
    const { firstArc, arcNode, arcEdge, lengthKm } = this.network.graph;
    if (start !== this.start) {
      this.start = start;
      heap.size = 0;
      this.reach(start, 0, -1);
    }
    while (heap.topKey < Math.min(mostKm, this.paidTo(end))) {
      const reached = heap.topKey;
      const node = heap.pop();
      for (let arc = firstArc[node]; reached === this.paidKm[node] && arc < firstArc[node + 1]; arc++) {
        const further = reached + lengthKm[arcEdge[arc]];
        if (further < this.paidTo(arcNode[arc])) this.reach(arcNode[arc], further, arcEdge[arc]);
      }
    }
    return this.paidTo(end) < mostKm ? this.courseTo(end) : null;
  }

  private courseTo(end: number): Course {
    const { graph } = this.network;
    const steps: { edge: number; course: number[] }[] = [];
    for (let node = end; node !== this.start; ) {
      const edge = this.lastEdge[node];
      node = graph.from[edge] + graph.to[edge] - node;
      steps.push({ edge, course: courseOf(this.network, edge, node) });
    }
    const lengths = steps.map(({ edge }) => trueKmOf(graph)[edge]);
    const onRoadKm = sum(lengths.filter((_, at) => graph.routes?.onRoad?.[steps[at].edge]));
    const bends = steps.reverse().flatMap(({ course }) => course.slice(2));
    return {
      paidKm: this.paidKm[end],
      trueKm: sum(lengths),
      isKnown: true,
      isOnRoad: 2 * onRoadKm > sum(lengths),
      bends: bends.length > 2 ? bends.slice(0, -2) : null,
    };
  }
}

/** `peakKw` is each place's load, and 0 where it needs no line. Null where no trunk could start or end. */
export function corridorsOf(network: CandidateGraph, peakKw: Float64Array): Corridors | null {
  const { nodes, landRules } = network;
  const sources = nodesOfKind(nodes, NODE.source);
  const hasStart = sources.length > 0 || nodes.kind.includes(NODE.tap);
  const places = descending(
    peakKw,
    placesWithEdges(nodes).filter((place) => peakKw[place] > 0),
  );
  if (!hasStart || places.length === 0) return null;

  const sites = spacedSites(nodes, places, peakKw);
  const { from, to } = distinctPairs(
    nodes.count,
    ...TRUNK_SHARES.map((share) =>
      neighboursAmong(nodes, Int32Array.of(...sites.subarray(0, Math.ceil(share * sites.length)), ...sources)),
    ),
  );
  const ruler = rulerFor(nodes);
  const ways = landRules?.favoursEdges ? new WaysAlongEdges(network) : null;
  const links = Array.from(from).flatMap((start, at) => {
    const km = ruler(start, to[at]);
    const straight = { paidKm: km, trueKm: km, isKnown: false, isOnRoad: false, bends: null };
    const across = landRules ? landRules.courseBetween(start, to[at]) : straight;
    const course = ways?.between(start, to[at], across?.paidKm ?? Infinity) ?? across;
    return course && nodes.kind[start] === NODE.demand ? [{ from: start, to: to[at], course }] : [];
  });
  return { sites, links };
}
