// The points at which lines are cut into sections.

import { groupBy } from "../base/arrays.ts";
import { type LinePoint, type MeasuredLines, SAME_POINT_KM } from "./measured-lines.ts";

/** Short sections let a regulator stand anywhere, and a part of a line be rebuilt. */
const LONGEST_SECTION_KM = 1;
const MOST_PARTS = 300;
/** A tap this near another cut shares it. */
const TAP_SNAP_KM = 0.02;

const ascending = (a: number, b: number): number => a - b;

/** `kept` with those of `more` that lie further than `apartKm` from every other. Both are in order, and `kept` holds the ends. */
function merged(kept: number[], more: number[], apartKm: number): number[] {
  const all = [kept[0]];
  let next = 0;
  for (const km of kept.slice(1)) {
    for (; more[next] < km; next++)
      if (more[next] - all[all.length - 1] > apartKm && km - more[next] > apartKm) all.push(more[next]);
    all.push(km);
  }
  return all;
}

function divided(cuts: number[], longestKm: number): number[] {
  return cuts.flatMap((km, at) => {
    if (at === 0) return km;
    const length = km - cuts[at - 1];
    const parts = Math.min(MOST_PARTS, Math.ceil(length / longestKm - 1e-6)) || 1;
    return Array.from({ length: parts }, (_, part) => km - (length * (parts - 1 - part)) / parts);
  });
}

export class Cuts {
  /** The cuts of line l are first[l] up to, not including, first[l + 1]. */
  readonly first: Int32Array;
  readonly line: number[] = [];
  readonly km: number[] = [];
  /** 1 for a cut that is there only for a tap. */
  readonly isForTap: number[] = [];

  /** `stretchOf` gives a line's km of conductor in each drawn km, and 0 for a line that is left out. */
  constructor(measured: MeasuredLines, stretchOf: (line: number) => number, exact: LinePoint[], taps: LinePoint[]) {
    const [exactOn, tapsOn] = [exact, taps].map((points) => groupBy(points, ({ line }) => line));
    const along = (points: LinePoint[] = []): number[] => points.map(({ km }) => km).sort(ascending);
    this.first = new Int32Array(measured.lines.starts.length);
    for (let line = 0; line + 1 < this.first.length; line++) {
      const stretch = stretchOf(line);
      if (stretch > 0) {
        const ends = [0, measured.lengthKm(line)];
        const plain = divided(merged(ends, along(exactOn.get(line)), SAME_POINT_KM), LONGEST_SECTION_KM / stretch);
        let at = 0;
        for (const km of merged(plain, along(tapsOn.get(line)), TAP_SNAP_KM / stretch)) {
          this.line.push(line);
          this.km.push(km);
          this.isForTap.push(Number(km !== plain[at]));
          if (km === plain[at]) at++;
        }
      }
      this.first[line + 1] = this.km.length;
    }
  }

  nearestTo({ line, km }: LinePoint): number {
    let low = this.first[line];
    let high = this.first[line + 1] - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.km[middle] < km) low = middle;
      else high = middle;
    }
    return km - this.km[low] <= this.km[high] - km ? low : high;
  }
}
