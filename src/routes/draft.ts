import { gather, indices, indicesWhere, joined } from "../base/arrays.ts";
import { firstOfEach } from "../base/pair-table.ts";
import { UnionFind } from "../base/union-find.ts";
import { groundKm, rulerFor } from "../geo/ground.ts";
import { concatPairs, measure, type Pairs, toGraph } from "../graph/edges.ts";
import type { CandidateGraph, Graph, Nodes, Routes } from "../graph/graph.ts";
import { NODE, withNodes } from "../graph/graph.ts";
import type { LocalProjection, Point } from "./local-projection.ts";
import { distance } from "./local-projection.ts";

export interface DraftEdge {
  from: number;
  to: number;
  /** All its points, ends included. Null while it is straight. */
  path: Point[] | null;
  onRoad?: boolean;
  /** A length that is given, whatever the path. */
  km?: number;
}

/** The place of the cheapest edge between each two nodes, where one can be built at all. */
function cheapestOfEach({ from, to }: Pairs, cost: Float64Array): Int32Array {
  const firsts = firstOfEach(from, to);
  const cheapest = new Int32Array(cost.length).fill(-1);
  for (let at = 0; at < cost.length; at++) {
    const rival = cheapest[firsts[at]];
    if (cost[at] < (rival < 0 ? Infinity : cost[rival])) cheapest[firsts[at]] = at;
  }
  return cheapest.filter((at) => at >= 0);
}

/** A candidate network while taps, junctions and edges are added to it. */
export class Draft {
  readonly projection: LocalProjection;
  readonly nodes: Nodes;
  readonly points: Point[];
  edges: DraftEdge[] = [];
  /** For each point beyond the nodes: its voltage if it is a tap, and null if it is a junction. */
  private readonly added: (number | null)[] = [];

  constructor(projection: LocalProjection, nodes: Nodes) {
    this.projection = projection;
    this.nodes = nodes;
    this.points = Array.from(nodes.x, (x, node) => projection.at(x, nodes.y[node]));
  }

  add(point: Point, tapKv: number | null = null): number {
    this.added.push(tapKv);
    return this.points.push(point) - 1;
  }

  link(from: number, to: number, more: Partial<DraftEdge> = {}): void {
    if (from !== to) this.edges.push({ from, to, path: more.path ?? null, onRoad: more.onRoad, km: more.km });
  }

  /** The same as without a draft, so that an area changes no length but those of the lines round it. */
  straightKm({ from, to }: DraftEdge): number {
    const { nodes, points, projection } = this;
    if (nodes.plane) return distance(points[from], points[to]);
    const positionOf = (point: number): Point =>
      point < nodes.count ? [nodes.x[point], nodes.y[point]] : projection.positionOf(points[point]);
    return groundKm(positionOf(from), positionOf(to));
  }

  /** Of two edges between the same nodes the cheaper stays. A junction that leads to no node goes. */
  finish(
    priceOf: (edge: DraftEdge) => { km: number; paidKm: number; isKnown: boolean },
    hasRoads: boolean,
  ): CandidateGraph {
    const { nodes, points, projection } = this;
    const components = new UnionFind(points.length);
    for (const { from, to } of this.edges) components.join(from, to);
    const leadsToPlace = new Set(indices(nodes.demandCount).map((node) => components.find(node)));
    const kvOf = (point: number): number | null => this.added[point - nodes.count];
    const [taps, junctions] = [true, false].map((isTap) =>
      Array.from(
        indicesWhere(
          points.length,
          (point) =>
            point >= nodes.count && (kvOf(point) !== null) === isTap && leadsToPlace.has(components.find(point)),
        ),
      ),
    );
    const extra = [...taps, ...junctions];
    const number = indices(points.length).fill(-1, nodes.count);
    for (const [place, point] of extra.entries()) number[point] = nodes.count + place;

    const edges = this.edges.filter(({ from, to }) => number[from] >= 0 && number[to] >= 0);
    const [lower, higher] = [new Int32Array(edges.length), new Int32Array(edges.length)];
    const [trueKm, paidKm, isKnown] = [0, 1, 2].map(() => new Float64Array(edges.length));
    for (const [at, edge] of edges.entries()) {
      const price = priceOf(edge);
      lower[at] = Math.min(number[edge.from], number[edge.to]);
      higher[at] = Math.max(number[edge.from], number[edge.to]);
      trueKm[at] = price.km;
      paidKm[at] = price.paidKm;
      isKnown[at] = Number(price.isKnown);
    }
    const kept = cheapestOfEach({ from: lower, to: higher }, paidKm);
    const pairs = { from: kept.map((at) => lower[at]), to: kept.map((at) => higher[at]) };
    const routes: Routes = {
      trueKm: gather(trueKm, kept),
      onRoad: hasRoads ? new Uint8Array(kept.map((at) => Number(edges[at].onRoad === true))) : null,
      isKnown: new Uint8Array(gather(isKnown, kept)),
      bends: Array.from(kept, (at) => {
        const { path, from } = edges[at];
        if (!path || path.length <= 2) return null;
        const bends = path.slice(1, -1);
        return (number[from] === lower[at] ? bends : bends.reverse()).flatMap((point) => projection.positionOf(point));
      }),
    };
    const lengthKm = gather(paidKm, kept);
    return {
      nodes: this.nodesWith(taps, junctions),
      graph: { ...toGraph(nodes.count + extra.length, pairs, lengthKm), routes },
    };
  }

  /** Where the land has no rules: the same for straight edges and junctions, added to a graph with no object for its edges. */
  finishBeside(graph: Graph): CandidateGraph {
    const nodes = this.nodesWith(
      [],
      Array.from(this.added, (_, at) => this.nodes.count + at),
    );
    const own = {
      from: Int32Array.from(this.edges, ({ from, to }) => Math.min(from, to)),
      to: Int32Array.from(this.edges, ({ from, to }) => Math.max(from, to)),
    };
    const all = concatPairs(graph, own);
    const firsts = firstOfEach(all.from, all.to);
    const kept = indicesWhere(firsts.length, (edge) => firsts[edge] === edge);
    const pairs = { from: kept.map((edge) => all.from[edge]), to: kept.map((edge) => all.to[edge]) };
    const lengthKm = gather(joined(graph.lengthKm, measure(own, rulerFor(nodes))), kept);
    const routes = {
      trueKm: lengthKm,
      onRoad: null,
      isKnown: new Uint8Array(kept.length),
      bends: Array<null>(kept.length).fill(null),
    };
    return { nodes, graph: { ...toGraph(nodes.count, pairs, lengthKm), routes } };
  }

  private nodesWith(taps: number[], junctions: number[]): Nodes {
    const { nodes, points, projection } = this;
    const extra = [...taps, ...junctions];
    const positions = extra.map((point) => projection.positionOf(points[point]));
    return withNodes(nodes, {
      kind: new Uint8Array(extra.length).fill(NODE.junction).fill(NODE.tap, 0, taps.length),
      kv: Float64Array.from(extra, (point) => this.added[point - nodes.count] ?? Number.NaN),
      x: Float64Array.from(positions, ([x]) => x),
      y: Float64Array.from(positions, ([, y]) => y),
      capacity: new Float64Array(extra.length).fill(Infinity, 0, taps.length),
      names: [...taps.map(() => "Tap where a road meets the grid"), ...junctions.map(() => "")],
    });
  }
}
