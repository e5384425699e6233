import type { MapView } from "../../src/page/kit.ts";

/** A line is the same if its ends are, whichever way its power flows. */
function keyOf(course: number[]): string {
  const [x1, y1, x2, y2] = [...course.slice(0, 2), ...course.slice(-2)];
  return x1 < x2 || (x1 === x2 && y1 < y2) ? `${x1} ${y1} ${x2} ${y2}` : `${x2} ${y2} ${x1} ${y1}`;
}

/** Which of the current plan's lines the pinned one lacks, and the pinned lines that the current one lacks. */
export function lineChanges(pinned: MapView, current: MapView): { isNew: boolean[]; gone: number[][] } {
  const [before, now] = [pinned, current].map(({ lines }) => lines.coordinates.map(keyOf));
  const [had, has] = [new Set(before), new Set(now)];
  return {
    isNew: now.map((key) => !had.has(key)),
    gone: pinned.lines.coordinates.filter((_, line) => !has.has(before[line])),
  };
}
