import Flatbush from "flatbush";
import { indicesWhere, NumberList } from "../base/arrays.ts";
import { firstOfEach } from "../base/pair-table.ts";
import { cosine, sine } from "../base/portable-math.ts";
import type { Coordinates, Polylines } from "./coordinates.ts";
import { placeInSpace, pointsBetween, rulerFor, toSpace } from "./ground.ts";

/** Straight lines between pairs of points. */
export interface Segments {
  points: Coordinates;
  from: Int32Array;
  to: Int32Array;
}

/** Segments as short chords in space, six numbers each. */
export interface Chords {
  plane: boolean;
  count: number;
  ends: Float64Array;
  lengthKm: Float64Array;
  /** The segment that each chord is a part of. */
  segment: Int32Array;
}

/** A chord this long runs 2 m under the ground at most. */
const LONGEST_CHORD_KM = 10;

export function toChords({ points, from, to }: Segments): Chords {
  const space = toSpace(points);
  const ruler = rulerFor(points, space);
  const [ends, lengths, owners] = [6, 1, 1].map((each) => new NumberList(Math.ceil(1.01 * each * from.length)));
  const between = new Float64Array(3);
  const add = (source: Float64Array, offset: number): void => {
    for (let axis = 0; axis < 3; axis++) ends.push(source[offset + axis]);
  };
  for (let segment = 0; segment < from.length; segment++) {
    const [a, b] = [from[segment], to[segment]];
    const lengthKm = ruler(a, b);
    const parts = points.plane ? 1 : Math.max(1, Math.ceil(lengthKm / LONGEST_CHORD_KM));
    add(space, 3 * a);
    if (parts > 1) {
      for (const [lon, lat] of pointsBetween([points.x[a], points.y[a]], [points.x[b], points.y[b]], parts)) {
        placeInSpace(lon, lat, between, 0);
        add(between, 0);
        add(between, 0);
      }
    }
    add(space, 3 * b);
    for (let part = 0; part < parts; part++) {
      lengths.push(lengthKm / parts);
      owners.push(segment);
    }
  }
  return {
    plane: points.plane,
    count: owners.length,
    ends: ends.toArray(),
    lengthKm: lengths.toArray(),
    segment: owners.toIntegers(),
  };
}

/**
 * Finds the chords near a point in space. It indexes their shadows on a plane that touches the Earth near them,
 * and a shadow is never longer than its object, so no chord in reach is missed.
 */
export class ChordIndex {
  readonly ends: Float64Array;
  private readonly boxes: Flatbush | null = null;
  /** Two directions at right angles along that plane. */
  private readonly axes: [number[], number[]];

  constructor({ plane, count, ends }: Chords) {
    this.ends = ends;
    const up = [0, 0, 0];
    for (let i = 0; i < ends.length; i++) up[i % 3] += ends[i];
    const [lon, lat] = plane
      ? [0, Math.PI / 2]
      : [Math.atan2(up[1], up[0]), Math.atan2(up[2], Math.hypot(up[0], up[1]))];
    this.axes = [
      [-sine(lon), cosine(lon), 0],
      [-sine(lat) * cosine(lon), -sine(lat) * sine(lon), cosine(lat)],
    ];
    if (count === 0) return;
    this.boxes = new Flatbush(count);
    for (let at = 0; at < ends.length; at += 6) this.boxes.add(...this.shadowOf(ends, at, at + 3, 0));
    this.boxes.finish();
  }

  private along(axis: number, space: Float64Array, at: number): number {
    const direction = this.axes[axis];
    return direction[0] * space[at] + direction[1] * space[at + 1] + direction[2] * space[at + 2];
  }

  private shadowOf(space: Float64Array, a: number, b: number, margin: number): [number, number, number, number] {
    const au = this.along(0, space, a);
    const av = this.along(1, space, a);
    const bu = this.along(0, space, b);
    const bv = this.along(1, space, b);
    return [Math.min(au, bu) - margin, Math.min(av, bv) - margin, Math.max(au, bu) + margin, Math.max(av, bv) + margin];
  }

  /** Every chord that may come within reach of the span between the points at offsets a and b. */
  around(space: Float64Array, a: number, b: number, reachKm: number): number[] {
    return this.boxes?.search(...this.shadowOf(space, a, b, reachKm)) ?? [];
  }

  /** A chord that is close to the point, if not always the closest; -1 when none can be in reach. */
  closeTo(space: Float64Array, at: number, reachKm: number): number {
    return this.boxes?.neighbors(this.along(0, space, at), this.along(1, space, at), 1, reachKm)[0] ?? -1;
  }

  /** The nearest point of any chord. There must be one. */
  nearest(space: Float64Array, at: number): { chord: number; point: number[]; distanceKm: number } {
    let best = this.closeTo(space, at, Infinity);
    let distanceKm = this.distanceKm(best, space, at);
    this.boxes?.neighbors(this.along(0, space, at), this.along(1, space, at), Infinity, distanceKm, (chord) => {
      const distance = this.distanceKm(chord, space, at);
      if (distance >= distanceKm) return false;
      best = chord;
      distanceKm = distance;
      return false;
    });
    const share = this.closestShare(best, space, at);
    const ends = this.ends.subarray(6 * best, 6 * best + 6);
    return {
      chord: best,
      point: [0, 1, 2].map((axis) => ends[axis] + share * (ends[axis + 3] - ends[axis])),
      distanceKm,
    };
  }

  /** Where the chord comes closest to the point: 0 at its start, 1 at its end. */
  closestShare(chord: number, space: Float64Array, at: number): number {
    let along = 0;
    let squaredLength = 0;
    for (let axis = 0; axis < 3; axis++) {
      const start = this.ends[6 * chord + axis];
      const step = this.ends[6 * chord + 3 + axis] - start;
      along += (space[at + axis] - start) * step;
      squaredLength += step * step;
    }
    return along <= 0 ? 0 : Math.min(1, along / squaredLength);
  }

  distanceKm(chord: number, space: Float64Array, at: number): number {
    const share = this.closestShare(chord, space, at);
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const start = this.ends[6 * chord + axis];
      squared += (space[at + axis] - start - share * (this.ends[6 * chord + 3 + axis] - start)) ** 2;
    }
    return Math.sqrt(squared);
  }
}

const indexed = new WeakMap<Polylines, IndexedLines>();

export interface IndexedLines {
  segments: ReturnType<typeof distinctSegments>;
  chords: Chords;
  index: ChordIndex;
}

/** Taps and the comparison both need this, and on a large grid it is most of their time. */
export function indexLines(lines: Polylines): IndexedLines {
  const known = indexed.get(lines);
  if (known) return known;
  const segments = distinctSegments(lines);
  const chords = toChords(segments);
  const made = { segments, chords, index: new ChordIndex(chords) };
  indexed.set(lines, made);
  return made;
}

/** The grid's segments, each once whichever way it was drawn, and for each vertex the segment that starts there. */
export function distinctSegments(grid: Polylines): Segments & { startingAt: Int32Array } {
  const { x, y, starts } = grid;
  const ids = firstOfEach(x, y);
  const isLast = new Uint8Array(x.length);
  for (let line = 1; line < starts.length; line++) isLast[starts[line] - 1] = 1;
  const vertices = indicesWhere(x.length, (vertex) => !isLast[vertex]);
  const firsts = firstOfEach(
    vertices.map((vertex) => Math.min(ids[vertex], ids[vertex + 1])),
    vertices.map((vertex) => Math.max(ids[vertex], ids[vertex + 1])),
  );
  const from = new NumberList();
  const startingAt = new Int32Array(x.length).fill(-1);
  for (let at = 0; at < vertices.length; at++) {
    startingAt[vertices[at]] = firsts[at] === at ? from.length : startingAt[vertices[firsts[at]]];
    if (firsts[at] === at) from.push(vertices[at]);
  }
  const firstVertices = from.toIntegers();
  return { points: grid, from: firstVertices, to: firstVertices.map((vertex) => vertex + 1), startingAt };
}
