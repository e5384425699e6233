import * as Plot from "@observablehq/plot";
import { descending, extent } from "../../base/arrays.ts";
import type { Coordinates } from "../../geo/coordinates.ts";
import { longitudeNear, RADIANS } from "../../geo/ground.ts";
import { legend, PANEL, panel } from "./drawing.ts";

export interface NetworkPicture {
  /** Each line is x, y, x, y, … */
  lines: { path: number[]; width: number; colour: string }[];
  dots: Coordinates & { radius(dot: number): number; colour(dot: number): string };
  key?: [label: string, colour: string][];
}

/** What a chart can hold before its file grows unwieldy. */
const MOST_MARKS = 8000;

/** A small map with true proportions, and no axes. */
export function networkPanel(title: string, { lines, dots, key = [] }: NetworkPicture): string {
  const [south, north] = extent(dots.y);
  const across = (x: number): number =>
    dots.plane ? x : longitudeNear(x, dots.x[0]) * Math.cos(((south + north) / 2) * RADIANS);
  const [west, east] = extent(dots.x.map(across));

  const margins = { marginTop: 34, marginBottom: 12, marginLeft: 12, marginRight: 12 };
  const [width, height] = [PANEL.width - 24, PANEL.height - 46];
  // On the plane the key gets a strip of its own; a country leaves a corner free.
  const perPixel =
    Math.max((east - west) / (width - (dots.plane && key.length > 0 ? 120 : 20)), (north - south) / (height - 20)) || 1;
  const left = west - 10 * perPixel;
  const widest = Array.from(descending(lines.map((line) => line.width)).subarray(0, MOST_MARKS)).reverse();
  const vertices = widest.flatMap((line) =>
    lines[line].path.flatMap((x, at, path) => (at % 2 ? [] : [{ line, x: across(x), y: path[at + 1] }])),
  );
  const shown = Array.from(descending(dots.x.map((_, dot) => dots.radius(dot))).subarray(0, MOST_MARKS));
  const thinned = lines.length > MOST_MARKS || dots.x.length > MOST_MARKS ? " (largest only)" : "";
  return panel(title + thinned, {
    ...margins,
    x: { axis: null, domain: [left, left + width * perPixel] },
    y: { axis: null, domain: [(south + north - height * perPixel) / 2, (south + north + height * perPixel) / 2] },
    color: { type: "identity" },
    r: { type: "identity" },
    marks: [
      Plot.line(vertices, {
        x: "x",
        y: "y",
        z: "line",
        stroke: ({ line }) => lines[line].colour,
        strokeWidth: ({ line }) => lines[line].width,
        strokeLinecap: "round",
      }),
      Plot.dot(shown, { x: (dot) => across(dots.x[dot]), y: (dot) => dots.y[dot], r: dots.radius, fill: dots.colour }),
      ...legend(key),
    ],
  });
}
