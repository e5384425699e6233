import { gather, indices, indicesWhere, joined } from "../base/arrays.ts";
import { firstOfEach } from "../base/pair-table.ts";
import { UnionFind } from "../base/union-find.ts";
import { rulerFor } from "../geo/ground.ts";
import { concatPairs, measure, toGraph } from "../graph/edges.ts";
import type { CandidateNetwork, Graph, Nodes, Routes } from "../graph/network.ts";
import type { Point, Sheet } from "./sheet.ts";

export interface DraftEdge {
  from: number;
  to: number;
  /** All its points, ends included. Null until it is routed. */
  path: Point[] | null;
  onRoad?: boolean;
  /** A length that is given, whatever the path. */
  km?: number;
}

/** A candidate network while taps, junctions and edges are added to it. */
export class Draft {
  readonly sheet: Sheet;
  readonly nodes: Nodes;
  readonly points: Point[];
  edges: DraftEdge[] = [];
  /** For each point beyond the nodes: its voltage if it is a tap, and null if it is a junction. */
  private readonly added: (number | null)[] = [];

  constructor(sheet: Sheet, nodes: Nodes) {
    this.sheet = sheet;
    this.nodes = nodes;
    this.points = Array.from(nodes.x, (x, node) => sheet.at(x, nodes.y[node]));
  }

  add(point: Point, tapKv: number | null = null): number {
    this.added.push(tapKv);
    return this.points.push(point) - 1;
  }

  link(from: number, to: number, more: Partial<DraftEdge> = {}): void {
    if (from !== to) this.edges.push({ from, to, path: null, ...more });
  }

  /** Of two edges between the same nodes the cheaper stays. A junction that leads to no node goes. */
  finish(
    priceOf: (edge: DraftEdge) => { km: number; paidKm: number; isKnown: boolean },
    hasRoads: boolean,
  ): CandidateNetwork {
    const { nodes, points, sheet } = this;
    const pieces = new UnionFind(points.length);
    for (const { from, to } of this.edges) pieces.join(from, to);
    const leadsToPlace = new Set(indices(nodes.demandCount).map((node) => pieces.find(node)));
    const kvOf = (point: number): number | null => this.added[point - nodes.count];
    const [taps, junctions] = [true, false].map((isTap) =>
      Array.from(
        indicesWhere(
          points.length,
          (point) => point >= nodes.count && (kvOf(point) !== null) === isTap && leadsToPlace.has(pieces.find(point)),
        ),
      ),
    );
    const extra = [...taps, ...junctions];
    const number = indices(points.length).fill(-1, nodes.count);
    for (const [place, point] of extra.entries()) number[point] = nodes.count + place;

    const cheapest = new Map<number, DraftEdge & ReturnType<typeof priceOf>>();
    for (const edge of this.edges.filter(({ from, to }) => number[from] >= 0 && number[to] >= 0)) {
      const [a, b] = [number[edge.from], number[edge.to]];
      const priced = {
        ...edge,
        ...priceOf(edge),
        from: Math.min(a, b),
        to: Math.max(a, b),
        path: a < b ? edge.path : (edge.path?.toReversed() ?? null),
      };
      const key = priced.from * 2 ** 26 + priced.to;
      if (priced.paidKm < (cheapest.get(key)?.paidKm ?? Infinity)) cheapest.set(key, priced);
    }
    const edges = [...cheapest.values()];
    const pairs = { from: Int32Array.from(edges, ({ from }) => from), to: Int32Array.from(edges, ({ to }) => to) };
    const routes: Routes = {
      trueKm: Float64Array.from(edges, ({ km }) => km),
      onRoad: hasRoads ? Uint8Array.from(edges, ({ onRoad }) => Number(onRoad === true)) : null,
      isKnown: Uint8Array.from(edges, ({ isKnown }) => Number(isKnown)),
      bends: edges.map(({ path }) =>
        path && path.length > 2 ? path.slice(1, -1).flatMap((point) => sheet.positionOf(point)) : null,
      ),
    };
    const lengthKm = Float64Array.from(edges, ({ paidKm }) => paidKm);
    return {
      nodes: this.nodesWith(taps, junctions),
      graph: { ...toGraph(nodes.count + extra.length, pairs, lengthKm), routes },
    };
  }

  /** Where the land has no rules: the same for straight edges and junctions, added to a graph with no object for its edges. */
  finishBeside(graph: Graph): CandidateNetwork {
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
    const { nodes, points, sheet } = this;
    const extra = [...taps, ...junctions];
    const positions = extra.map((point) => sheet.positionOf(points[point]));
    const more = (field: "east" | "north" | "cost" | "demand"): Float64Array =>
      joined(nodes[field], new Float64Array(extra.length));
    return {
      ...nodes,
      count: nodes.count + extra.length,
      junctionCount: junctions.length,
      x: joined(
        nodes.x,
        Float64Array.from(positions, ([x]) => x),
      ),
      y: joined(
        nodes.y,
        Float64Array.from(positions, ([, y]) => y),
      ),
      east: more("east"),
      north: more("north"),
      cost: more("cost"),
      demand: more("demand"),
      capacity: joined(nodes.capacity, new Float64Array(extra.length).fill(Infinity, 0, taps.length)),
      names: (nodes.names ?? Array<string>(nodes.count).fill("")).concat(
        taps.map(() => "Tap where a road meets the grid"),
        junctions.map(() => ""),
      ),
      tapKv:
        nodes.tapKv &&
        joined(
          nodes.tapKv,
          Float64Array.from(taps, (tap) => this.added[tap - nodes.count] ?? Number.NaN),
        ),
    };
  }
}
