// Makes a graph of drawn lines, whose ends nearly meet, which cross without a vertex, and which repeat each other.

import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { between, distance, type LocalProjection, meeting, type Point } from "./local-projection.ts";
import { type Segment, SegmentSet } from "./segments.ts";

/** A stretch between two stops, with all its points. */
export interface Stretch {
  ends: [number, number];
  path: Point[];
}

/** Real roads cross far less often than they bend. So many crossings beyond their segments mean that these are no roads. */
const MOST_CROSSINGS = 200_000;

export class RoadNetwork {
  readonly points: Point[] = [];
  readonly segments: SegmentSet;
  private readonly projection: LocalProjection;
  private readonly ids = new Map<string, number>();
  private readonly ends: [number, number][] = [];
  private readonly cuts = new Map<number, { share: number; point: number }[]>();
  /** Short pieces that close a gap. */
  private readonly mends: [number, number][] = [];

  constructor(projection: LocalProjection, drawn: readonly Segment[], joinsCrossings: boolean) {
    this.projection = projection;
    const seen = new Set<number>();
    for (const [a, b] of drawn) {
      const [from, to] = [this.idOf(a), this.idOf(b)];
      if (from !== to && seen.size < seen.add(Math.min(from, to) * 2 ** 26 + Math.max(from, to)).size)
        this.ends.push([from, to]);
    }
    this.segments = new SegmentSet(this.ends.map(([from, to]) => [this.points[from], this.points[to]]));
    if (joinsCrossings) this.joinCrossings();
    this.mendGaps();
  }

  private idOf(point: Point): number {
    const key = `${Math.round(point[0] / this.projection.epsilon)} ${Math.round(point[1] / this.projection.epsilon)}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.points.push(point) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  private cutWith(segment: number, share: number, point: number): void {
    if (this.ends[segment].includes(point)) return;
    const cuts = this.cuts.get(segment) ?? [];
    this.cuts.set(segment, cuts);
    cuts.push({ share, point });
  }

  /** Makes a point of the network, so far along a segment. */
  cut(segment: number, share: number): number {
    const point = this.idOf(between(...this.segments.all[segment], share));
    this.cutWith(segment, share, point);
    return point;
  }

  private joinCrossings(): void {
    const { all } = this.segments;
    let crossings = 0;
    for (const [segment, [a, b]] of all.entries()) {
      const [from, to] = this.ends[segment];
      const isApart = (other: number): boolean =>
        other > segment && !this.ends[other].includes(from) && !this.ends[other].includes(to);
      for (const other of this.segments.inBox(a, b, isApart)) {
        const share = meeting(a, b, ...all[other]);
        if (!(share >= 0)) continue;
        if (++crossings > MOST_CROSSINGS + all.length)
          throw new InputError(
            message("land.tooManyCrossings", { crossings: MOST_CROSSINGS + all.length }),
            "too-large",
          );
        this.cutWith(other, meeting(...all[other], a, b), this.cut(segment, share));
      }
    }
  }

  private mendGaps(): void {
    const degree = new Int32Array(this.points.length);
    for (const [from, to] of this.ends) {
      degree[from]++;
      degree[to]++;
    }
    for (const [segment, ends] of this.ends.entries()) {
      for (const loose of ends.filter((point) => degree[point] === 1)) {
        // Its own road's last pieces are near too, and lead nowhere new.
        const own = new Set([segment]);
        for (const step of [-1, 1]) {
          for (let at = segment; this.ends[at + step]?.some((point) => this.ends[at].includes(point)); at += step) {
            if (
              Math.min(
                ...this.segments.all[at].map((point) =>
                  point === this.points[loose] ? Infinity : distance(point, this.points[loose]),
                ),
              ) > this.projection.snap
            )
              break;
            own.add(at + step);
          }
        }
        const near = this.segments.nearest(this.points[loose], this.projection.snap, (other) => !own.has(other));
        if (near) this.mends.push([loose, this.cut(near.segment, near.share)]);
      }
    }
  }

  private neighbours(): number[][] {
    const neighbours: number[][] = this.points.map(() => []);
    const link = (a: number, b: number): void => {
      if (a === b || neighbours[a].includes(b)) return;
      neighbours[a].push(b);
      neighbours[b].push(a);
    };
    for (const [segment, [from, to]] of this.ends.entries()) {
      const stops = [
        from,
        ...(this.cuts.get(segment) ?? []).sort((a, b) => a.share - b.share).map(({ point }) => point),
        to,
      ];
      for (let at = 1; at < stops.length; at++) link(stops[at - 1], stops[at]);
    }
    for (const [a, b] of this.mends) link(a, b);
    return neighbours;
  }

  /** The stretches between forks and the points that are `wanted`, without dead ends that lead to none of those. */
  stretches(wanted: ReadonlySet<number>): Stretch[] {
    const neighbours = this.neighbours();
    for (let start = 0; start < neighbours.length; start++) {
      for (let point = start; neighbours[point].length === 1 && !wanted.has(point); ) {
        const [next] = neighbours[point].splice(0);
        neighbours[next].splice(neighbours[next].indexOf(point), 1);
        point = next;
      }
    }
    const isStop = (point: number): boolean => wanted.has(point) || neighbours[point].length > 2;
    const stretches: Stretch[] = [];
    const stops = new Set(wanted);
    for (const stop of stops) {
      for (const first of neighbours[stop]) {
        const path = [this.points[stop], this.points[first]];
        let [before, point] = [stop, first];
        while (!isStop(point)) {
          [before, point] = [point, neighbours[point][0] === before ? neighbours[point][1] : neighbours[point][0]];
          path.push(this.points[point]);
        }
        stops.add(point);
        if (stop < point) stretches.push({ ends: [stop, point], path });
      }
    }
    return stretches;
  }
}
