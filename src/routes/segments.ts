import Flatbush from "flatbush";
import type { Polylines } from "../geo/coordinates.ts";
import { between, distance, type LocalProjection, meeting, nearestShare, type Point } from "./local-projection.ts";

export type Segment = [Point, Point];

const REMEMBERED = 8;

/** Segments on a projection, behind an index. */
export class SegmentSet {
  readonly all: readonly Segment[];
  private readonly index: Flatbush | null = null;
  private readonly lastMet: number[] = [];

  constructor(all: readonly Segment[]) {
    this.all = all;
    if (all.length === 0) return;
    this.index = new Flatbush(all.length);
    for (const [a, b] of all)
      this.index.add(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
    this.index.finish();
  }

  /** Those whose boxes meet the box of two points, and that pass the test. */
  inBox(a: Point, b: Point, test?: (segment: number) => boolean): number[] {
    return (
      this.index?.search(
        Math.min(a[0], b[0]),
        Math.min(a[1], b[1]),
        Math.max(a[0], b[0]),
        Math.max(a[1], b[1]),
        test,
      ) ?? []
    );
  }

  /** Sight lines from one point are mostly blocked by the same few segments, so those are tried first. */
  isMet(a: Point, b: Point): boolean {
    const { all, lastMet } = this;
    const meets = (segment: number): boolean => meeting(a, b, all[segment][0], all[segment][1]) >= 0;
    if (lastMet.some(meets)) return true;
    let met = -1;
    this.inBox(a, b, (segment) => {
      if (met < 0 && meets(segment)) met = segment;
      return false;
    });
    if (met >= 0) lastMet.length = Math.min(REMEMBERED, lastMet.unshift(met));
    return met >= 0;
  }

  meetings(a: Point, b: Point): { segment: number; share: number }[] {
    const shareOf = (segment: number): number => meeting(a, b, this.all[segment][0], this.all[segment][1]);
    return this.inBox(a, b, (segment) => shareOf(segment) >= 0).map((segment) => ({
      segment,
      share: shareOf(segment),
    }));
  }

  nearest(
    point: Point,
    reach: number,
    isWanted: (segment: number) => boolean = () => true,
  ): { segment: number; share: number; point: Point; distance: number } | null {
    const onto = (segment: number): { segment: number; share: number; point: Point; distance: number } => {
      const [a, b] = this.all[segment];
      const share = nearestShare(a, b, point);
      return { segment, share, point: between(a, b, share), distance: distance(point, between(a, b, share)) };
    };
    const [guess] = this.index?.neighbors(point[0], point[1], 1, reach, isWanted) ?? [];
    if (guess === undefined) return null;
    const radius = Math.min(reach, onto(guess).distance);
    const best = [
      guess,
      ...this.inBox([point[0] - radius, point[1] - radius], [point[0] + radius, point[1] + radius], isWanted),
    ]
      .map(onto)
      .reduce((a, b) => (b.distance < a.distance ? b : a));
    return best.distance <= reach ? best : null;
  }
}

export function segmentsOf(
  projection: LocalProjection,
  { x, y, starts }: Polylines,
): { segments: Segment[]; lineOf: number[] } {
  const [segments, lineOf] = [[] as Segment[], [] as number[]];
  for (let line = 0; line + 1 < starts.length; line++) {
    for (
      let vertex = starts[line] + 1, last = projection.at(x[vertex - 1], y[vertex - 1]);
      vertex < starts[line + 1];
      vertex++
    ) {
      const next = projection.at(x[vertex], y[vertex]);
      segments.push([last, next]);
      lineOf.push(line);
      last = next;
    }
  }
  return { segments, lineOf };
}
