import { NumberList, sum } from "../base/arrays.ts";
import { threadSupply, threadsFor } from "../base/threads.ts";
import { type Bounds, boundsOf } from "../geo/bounds.ts";
import type { Coordinates } from "../geo/coordinates.ts";
import { longitudeNear, rulerFor, toSpace } from "../geo/ground.ts";
import type { IndexedLines } from "../geo/segment-index.ts";
import { ChordIndex, type Chords, indexLines, type Segments, toChords } from "../geo/segment-index.ts";
import type { Pairs } from "../graph/edges.ts";
import { measure } from "../graph/edges.ts";
import { type CandidateGraph, courseOf, type Nodes } from "../graph/graph.ts";
import type { Layout } from "../graph/nearest.ts";
import { spanningLinks } from "../graph/spanning.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import type { Grid, Sites } from "../read/data.ts";
import { nearKmBySegment, weightNear } from "./nearness.ts";

export interface Shares {
  lengthKm: number;
  demandNearShare: number;
  plannedNearShare: number;
  existingNearShare: number;
}

export interface Comparison {
  shares: Shares & { spanningTree: Shares };
  /** One entry for each existing line. */
  lines: { lengthKm: Float64Array; repeatedKm: Float64Array; matchedShare: Float64Array };
}

function overlap(a: Bounds, b: Bounds, plane: boolean): boolean {
  const middle = (b[0] + b[2]) / 2;
  const shift = plane ? 0 : longitudeNear(middle, (a[0] + a[2]) / 2) - middle;
  const margin = plane ? Math.max(a[2] - a[0], a[3] - a[1]) / 4 : 0.5;
  return (
    a[0] <= b[2] + shift + margin && b[0] + shift <= a[2] + margin && a[1] <= b[3] + margin && b[1] <= a[3] + margin
  );
}

/** `other` is a file that should lie in the same region as the demand. */
export function warnIfApart(
  sites: Coordinates & Pick<Grid, "reading">,
  other: Coordinates & Pick<Grid, "reading">,
  diagnostics: Diagnostics,
): void {
  const demandBounds = boundsOf(sites);
  if (overlap(demandBounds, boundsOf(other), sites.plane)) return;
  const swapped = overlap(demandBounds, boundsOf({ plane: other.plane, x: other.y, y: other.x }), sites.plane);
  const hint = swapped ? message("coordinates.maybeSwapped") : message("coordinates.checkBothFiles");
  diagnostics.warn(
    message("coordinates.noOverlap", { file: sites.reading.file, otherFile: other.reading.file, hint }),
    "elsewhere",
  );
}

const share = (part: number, whole: number): number => (whole > 0 ? Math.min(1, part / whole) : 0);

function segmentsOfEdges(network: CandidateGraph, edges: Int32Array): Segments {
  const { nodes, graph } = network;
  if (!graph.routes)
    return { points: nodes, from: edges.map((edge) => graph.from[edge]), to: edges.map((edge) => graph.to[edge]) };
  const [xs, ys, starts] = [new NumberList(), new NumberList(), new NumberList()];
  for (const edge of edges) {
    const course = courseOf(network, edge, graph.from[edge]);
    for (let at = 0; at < course.length; at += 2) {
      if (at + 2 < course.length) starts.push(xs.length);
      xs.push(course[at]);
      ys.push(course[at + 1]);
    }
  }
  const from = starts.toIntegers();
  return {
    points: { plane: nodes.plane, x: xs.toArray(), y: ys.toArray() },
    from,
    to: from.map((vertex) => vertex + 1),
  };
}

/** The spanning tree of the places, against which a plan's likeness to the grid is judged. */
export interface SpanningTask {
  kind: "spanning";
  places: Layout & Coordinates;
}

export function spanningTreeOf({ places }: SpanningTask): Pairs {
  return spanningLinks(places, rulerFor(places));
}

/** With fewer places, the tree is found sooner than a thread can start. */
const PLACES_FOR_A_THREAD = 20_000;

/** Lets a helper find the tree while this thread builds the graph. Null where none is to be had. */
export function startSpanningTree(
  { count, east, north, x, y, plane }: Nodes,
  threads: number | null,
): Promise<Pairs> | null {
  if (count < PLACES_FOR_A_THREAD || threadsFor(2, threads) < 2) return null;
  const task: SpanningTask = { kind: "spanning", places: { count, east, north, x, y, plane } };
  return threadSupply.helpers?.run(task) as Promise<Pairs>;
}

/** Holds what does not depend on the plan, so that many plans can be compared with one grid. */
export class GridComparer {
  private readonly grid: Grid;

  private readonly reachKm: number;
  private readonly segments: IndexedLines["segments"];
  private readonly segmentKm: Float64Array;
  private readonly chords: Chords;
  private readonly index: ChordIndex;
  private readonly demandNearShare: number;
  private readonly spanningTree: Shares;

  constructor(sites: Sites, nodes: Nodes, grid: Grid, nearKm: number, tree: Pairs | null) {
    this.grid = grid;

    this.reachKm = nearKm + 1e-9; // a point at exactly that distance is near, despite rounding
    ({ segments: this.segments, chords: this.chords, index: this.index } = indexLines(grid));
    this.segmentKm = measure(this.segments, rulerFor(grid));
    this.demandNearShare = share(weightNear(toSpace(sites), sites.demand, this.index, this.reachKm), sum(sites.demand));
    this.spanningTree = this.sharesOf({
      points: nodes,
      ...(tree ?? spanningTreeOf({ kind: "spanning", places: nodes })),
    }).shares;
  }

  private sharesOf(lines: Segments): { shares: Shares; matchedKm: Float64Array } {
    const planned = toChords(lines);
    const lengthKm = sum(planned.lengthKm);
    const matchedKm = nearKmBySegment(this.chords, this.segmentKm.length, new ChordIndex(planned), this.reachKm);
    const plannedNearShare = share(
      sum(nearKmBySegment(planned, lines.from.length, this.index, this.reachKm)),
      lengthKm,
    );
    const existingNearShare = share(sum(matchedKm), sum(this.segmentKm));
    return {
      shares: { lengthKm, demandNearShare: this.demandNearShare, plannedNearShare, existingNearShare },
      matchedKm,
    };
  }

  compare(network: CandidateGraph, builtEdges: Int32Array): Comparison {
    const { shares, matchedKm } = this.sharesOf(segmentsOfEdges(network, builtEdges));
    const { starts, names } = this.grid;
    const [lengthKm, repeatedKm, matchedShare] = [0, 1, 2].map(() => new Float64Array(names.length));
    for (let line = 0; line < names.length; line++) {
      let matched = 0;
      for (let vertex = starts[line]; vertex + 1 < starts[line + 1]; vertex++) {
        const segment = this.segments.startingAt[vertex];
        lengthKm[line] += this.segmentKm[segment];
        if (this.segments.from[segment] !== vertex) repeatedKm[line] += this.segmentKm[segment];
        matched += matchedKm[segment];
      }
      matchedShare[line] = share(matched, lengthKm[line]);
    }
    return {
      shares: { ...shares, lengthKm: sum(this.segmentKm), spanningTree: this.spanningTree },
      lines: { lengthKm, repeatedKm, matchedShare },
    };
  }
}
