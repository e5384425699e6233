import { type OutputFile, textFile } from "../../base/files.ts";
import { counted } from "../../base/text.ts";
import type { Layer } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import { fitRows, resultRows } from "../tables.ts";
import { distinct, type SweepSummary } from "../tally.ts";
import { type Axis, curves } from "./charts.ts";
import { figureOf } from "./drawing.ts";
import { networkPanel } from "./network-panel.ts";
import { figures, heading, note, paragraph, reportPage, table } from "./report-page.ts";

function corridors([nodes, lines]: Layer[]): string {
  const shareOf = (layer: Layer, feature: number): number =>
    Number(layer.fields.find(({ name }) => name.endsWith("_share"))?.value(feature));
  const steps = PALETTE.ramp.length;
  const colourOf = (share: number): string => PALETTE.ramp[Math.min(steps - 1, Math.floor(share * steps))];
  const [x, y] = [0, 1].map((axis) => new Float64Array(nodes.count).map((_, node) => nodes.coordinates(node)[axis]));
  return networkPanel("Share of runs in which a line is built", {
    lines: Array.from({ length: lines.count }, (_, line) => ({
      path: lines.coordinates(line),
      width: 0.3 + 2 * shareOf(lines, line) ** 2,
      colour: colourOf(shareOf(lines, line)),
    })),
    dots: { plane: nodes.plane, x, y, radius: () => 0.7, colour: () => "#5d6570" },
    key: PALETTE.ramp.map((colour, step) => [`${(100 * step) / steps}–${(100 * (step + 1)) / steps}%`, colour]),
  });
}

/** The charts as SVG files, and the page that holds them all. */
export function sweepReportFiles(summary: SweepSummary, layers: Layer[] | null): OutputFile[] {
  const { results, fits, caveats, warnings, input } = summary;
  const axis: Axis =
    (["w", "r", "nodes"] as const).find((name) => distinct(results.map((result) => result[name])).length > 1) ?? "w";
  const panels = {
    "size.svg": curves("One grid or many?", results, axis, "meanComponentSize", axis === "w" ? fits : []),
    "cost.svg": curves("What it costs", results, axis, "objective"),
    "lines.svg": curves("How many lines are built", results, axis, "lines"),
    ...(layers && { "corridors.svg": corridors(layers) }),
  };
  const page = reportPage(`Sweep of ${input?.file ?? "random nodes in the unit square"}`, [
    paragraph(
      `${counted(summary.runs, "run")}: ${counted(results.length, "setting")} with ${counted(summary.replicates, "replicate")} each. Bands and ranges are 95% confidence intervals.`,
    ),
    ...warnings.map(note),
    figures(Object.values(panels).map((svg) => figureOf([svg], []))),
    ...(fits.length > 0
      ? [heading("Mean network size as a power of w"), table(fitRows(fits)[0], fitRows(fits).slice(1))]
      : []),
    heading("Means"),
    table(resultRows(results)[0], resultRows(results).slice(1)),
  ]);
  return [
    ...Object.entries(panels).map(([name, svg]) => textFile(name, () => figureOf([svg], caveats))),
    textFile("report.html", () => page),
  ];
}
