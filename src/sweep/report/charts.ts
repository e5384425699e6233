import * as Plot from "@observablehq/plot";
import { figure } from "../../base/text.ts";
import { PALETTE } from "../../write/palette.ts";
import { MEASURES, type Measure } from "../runner.ts";
import type { Estimate } from "../statistics.ts";
import { distinct, type Fit, type PointResult } from "../tally.ts";
import { LEGEND_ROW, legend, panel } from "./drawing.ts";

export type Axis = "w" | "r" | "nodes";
const AXIS_LABELS: Record<Axis, string> = { w: "Line cost w", r: "Weight of outages r", nodes: "Nodes" };
const SYMBOLS: Record<Axis, string> = { w: "w", r: "r", nodes: "n" };
const MOST_IN_LEGEND = 12;

/** A measure along one axis, with a curve for each value of the others, 95% bands, and any fits as dashed lines. */
export function curves(
  title: string,
  results: readonly PointResult[],
  axis: Axis,
  measure: Measure,
  fits: readonly Fit[] = [],
): string {
  const others = (["nodes", "r", "w"] as const).filter(
    (other) => other !== axis && distinct(results.map((result) => result[other])).length > 1,
  );
  const seriesOf = (point: Partial<Record<Axis, number | null>>): string =>
    others.map((other) => `${SYMBOLS[other]} = ${figure(point[other] ?? 0)}`).join(", ");
  const data = results.flatMap((result) => {
    const estimate: Estimate | null | undefined = result[measure];
    if (!estimate) return [];
    const { mean, low, high } = estimate;
    return [
      {
        x: result[axis] ?? 0,
        series: seriesOf(result),
        mean,
        low: Math.max(low ?? mean, mean / 4),
        high: high ?? mean,
        failed: result.failed > 0,
      },
    ];
  });
  const names = distinct(data.map(({ series }) => series));
  const colourOf = (series: string): string => PALETTE.components[names.indexOf(series) % PALETTE.components.length];
  const colour = ({ series }: { series: string }): string => colourOf(series);
  const xs = distinct(data.map(({ x }) => x));
  const fitted = fits.flatMap((fit) =>
    xs.filter((x) => x > 0).map((x) => ({ x, y: fit.coefficient * x ** fit.exponent, series: seriesOf(fit) })),
  );
  const entries = names.slice(0, MOST_IN_LEGEND).flatMap((series): [string, string][] => {
    const fit = fits.find((each) => seriesOf(each) === series);
    const label = [series, fit && `slope ${fit.exponent.toFixed(3)}`].filter(Boolean).join(": ");
    return label === "" ? [] : [[label, colourOf(series)]];
  });
  if (data.some(({ failed }) => failed)) entries.push(["hollow: some runs failed", "#5d6570"]);
  const isLogY = measure === "meanComponentSize" && data.length > 1;
  const perRow = Math.floor(400 / (30 + 7 * Math.max(0, ...entries.map(([label]) => label.length)))) || 1;
  return panel(title, {
    marginTop: 38 + LEGEND_ROW * Math.ceil(entries.length / perRow),
    // Zero has no place on a log axis, so a sweep that includes it is drawn in even steps.
    x: {
      type: xs.includes(0) || xs.length < 2 ? "point" : "log",
      label: AXIS_LABELS[axis],
      labelAnchor: "center",
      labelArrow: "none",
      tickFormat: "~g",
      ticks: xs.includes(0) ? undefined : 5,
      inset: 10,
    },
    y: {
      type: isLogY ? "log" : "linear",
      label: MEASURES[measure],
      labelAnchor: "center",
      labelArrow: "none",
      grid: true,
      zero: !isLogY,
      tickFormat: isLogY ? "~g" : "~s",
      ticks: 6,
      inset: 8,
    },
    color: { type: "identity" },
    marks: [
      Plot.areaY(data, { x: "x", y1: "low", y2: "high", z: "series", fill: colour, fillOpacity: 0.18 }),
      Plot.line(fitted, { x: "x", y: "y", z: "series", stroke: colour, strokeWidth: 1, strokeDasharray: "4 3" }),
      Plot.line(data, { x: "x", y: "mean", z: "series", stroke: colour, strokeWidth: 1.6 }),
      Plot.dot(data, {
        x: "x",
        y: "mean",
        r: 2.5,
        stroke: colour,
        fill: (point) => (point.failed ? "white" : colour(point)),
      }),
      ...legend(entries, perRow),
    ],
  });
}
