// Linear referencing: a point on a line is known by the line, and by the km along it.

import { NumberList } from "../base/arrays.ts";
import type { Polylines } from "../geo/coordinates.ts";
import { longitudeNear, roundDegrees, rulerFor, toSpace } from "../geo/ground.ts";
import { ChordIndex, type Chords, toChords } from "../geo/segment-index.ts";

export interface LinePoint {
  line: number;
  km: number;
}

export interface NearPoint extends LinePoint {
  gapKm: number;
}

/** Points within a metre are one. */
export const SAME_POINT_KM = 0.001;

export class MeasuredLines {
  readonly lines: Polylines;
  /** Three numbers for each vertex. */
  readonly space: Float64Array;
  /** For each vertex. */
  readonly alongKm: Float64Array;
  private search: { index: ChordIndex; chords: Chords; line: Int32Array; startKm: Float64Array } | null = null;

  constructor(lines: Polylines) {
    const { starts, x } = lines;
    this.lines = lines;
    this.space = toSpace(lines);
    this.alongKm = new Float64Array(x.length);
    const ruler = rulerFor(lines, this.space);
    for (let line = 0; line + 1 < starts.length; line++)
      for (let vertex = starts[line] + 1; vertex < starts[line + 1]; vertex++)
        this.alongKm[vertex] = this.alongKm[vertex - 1] + ruler(vertex - 1, vertex);
  }

  /** Only these lines are found by the searches. */
  searchAmong(chosen: Int32Array): void {
    const { lines, alongKm } = this;
    const [vertices, owners] = [new NumberList(), new NumberList()];
    for (const line of chosen) {
      for (let vertex = lines.starts[line]; vertex + 1 < lines.starts[line + 1]; vertex++) {
        vertices.push(vertex);
        owners.push(line);
      }
    }
    const from = vertices.toIntegers();
    const lineOfSegment = owners.toIntegers();
    const chords = toChords({ points: lines, from, to: from.map((vertex) => vertex + 1) });
    const { segment, lengthKm } = chords;
    const startKm = new Float64Array(chords.count);
    for (let chord = 0; chord < chords.count; chord++)
      startKm[chord] =
        segment[chord - 1] === segment[chord]
          ? startKm[chord - 1] + lengthKm[chord - 1]
          : alongKm[from[segment[chord]]];
    this.search =
      chords.count > 0
        ? { index: new ChordIndex(chords), chords, line: segment.map((own) => lineOfSegment[own]), startKm }
        : null;
  }

  lengthKm(line: number): number {
    return this.alongKm[this.lines.starts[line + 1] - 1];
  }

  /** The first vertex of a line, and its last. */
  endsOf(line: number): [number, number] {
    return [this.lines.starts[line], this.lines.starts[line + 1] - 1];
  }

  isEnd({ line, km }: LinePoint): boolean {
    return km <= SAME_POINT_KM || km >= this.lengthKm(line) - SAME_POINT_KM;
  }

  /** The nearest point of each wanted line within reach of the point at this offset, nearest first. */
  within(
    space: Float64Array,
    at: number,
    reachKm: number,
    isWanted: (line: number) => boolean = () => true,
  ): NearPoint[] {
    if (!this.search) return [];
    const { index, chords, line, startKm } = this.search;
    const nearest = new Map<number, NearPoint>();
    for (const chord of index.around(space, at, at, reachKm)) {
      if (!isWanted(line[chord])) continue;
      const gapKm = index.distanceKm(chord, space, at);
      if (gapKm > reachKm || gapKm >= (nearest.get(line[chord])?.gapKm ?? Infinity)) continue;
      const km = startKm[chord] + index.closestShare(chord, space, at) * chords.lengthKm[chord];
      nearest.set(line[chord], { line: line[chord], km, gapKm });
    }
    return [...nearest.values()].sort((a, b) => a.gapKm - b.gapKm || a.line - b.line);
  }

  /** Where one line ends at the point and another only passes through it, the end is meant. Null without lines. */
  nearest(space: Float64Array, at: number): NearPoint | null {
    if (!this.search) return null;
    const { index, chords, line, startKm } = this.search;
    const { chord, distanceKm } = index.nearest(space, at);
    const km = startKm[chord] + index.closestShare(chord, space, at) * chords.lengthKm[chord];
    const end =
      distanceKm <= SAME_POINT_KM
        ? this.within(space, at, SAME_POINT_KM).find((point) => this.isEnd(point))
        : undefined;
    return end ?? { line: line[chord], km, gapKm: distanceKm };
  }

  /** The last vertex before a point, or the first of its line. */
  private vertexBefore({ line, km }: LinePoint): number {
    let [low, high] = this.endsOf(line);
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.alongKm[middle] < km) low = middle;
      else high = middle;
    }
    return low;
  }

  positionOf(point: LinePoint): [number, number] {
    const { plane, x, y } = this.lines;
    const vertex = this.vertexBefore(point);
    const share = (point.km - this.alongKm[vertex]) / (this.alongKm[vertex + 1] - this.alongKm[vertex]);
    if (!(share > 0 && share < 1)) return share >= 1 ? [x[vertex + 1], y[vertex + 1]] : [x[vertex], y[vertex]];
    const nextX = plane ? x[vertex + 1] : longitudeNear(x[vertex + 1], x[vertex]);
    const between = [x[vertex] + share * (nextX - x[vertex]), y[vertex] + share * (y[vertex + 1] - y[vertex])];
    return plane ? [between[0], between[1]] : [roundDegrees(longitudeNear(between[0], 0)), roundDegrees(between[1])];
  }

  /** x, y, x, y, … from one point of a line to a later one. */
  courseOf(line: number, fromKm: number, toKm: number): number[] {
    const course = this.positionOf({ line, km: fromKm });
    const last = this.vertexBefore({ line, km: toKm });
    for (let vertex = this.vertexBefore({ line, km: fromKm }) + 1; vertex <= last; vertex++)
      if (this.alongKm[vertex] > fromKm) course.push(this.lines.x[vertex], this.lines.y[vertex]);
    return [...course, ...this.positionOf({ line, km: toKm })];
  }
}
