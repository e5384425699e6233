import * as Plot from "@observablehq/plot";
import { extent } from "../../base/arrays.ts";
import { type OutputFile, textFile } from "../../base/files.ts";
import { compact, counted, figure } from "../../base/text.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import { VERDICTS } from "../prices/layers.ts";
import { PRICE_MEASURES, type PriceMeasure } from "../prices/measure.ts";
import { caseRows, certaintyRows, WITHIN_GAP } from "../prices/tables.ts";
import { type CaseResult, type PriceSweepSummary, variedFields } from "../prices/tally.ts";
import { figureOf, LEGEND_ROW, legend, panel } from "./drawing.ts";
import { networkPanel } from "./network-panel.ts";
import { figures, heading, note, paragraph, reportPage, table } from "./report-page.ts";

const PRICE_OF_A_KM = "lines.costPerKm";
const MOST_BARS = 18;
const MOST_CURVES = PALETTE.components.length;
const [LOWER, HIGHER] = PALETTE.components;

/** The reference, and the cases that differ from it in this field alone. */
function along(results: readonly CaseResult[], field: string): CaseResult[] {
  const others = variedFields(results).filter((other) => other !== field);
  return results.filter(
    ({ values, error }) => error === null && others.every((other) => values[other] === results[0].values[other]),
  );
}

function tornado(
  title: string,
  results: readonly CaseResult[],
  measure: PriceMeasure,
  ownValue: (field: string) => number,
): string {
  const centre = results[0][measure] ?? 0;
  const rows = variedFields(results).map((field) => {
    const settingIn = ({ values }: CaseResult): number => values[field] ?? ownValue(field);
    const line = along(results, field).sort((a, b) => settingIn(a) - settingIn(b));
    const ends = [line[0], line[line.length - 1]].filter((result) => result && result !== results[0]);
    const bars = ends.map((result) => ({
      field,
      x: result[measure] ?? 0,
      colour: settingIn(result) < settingIn(results[0]) ? LOWER : HIGHER,
      isFaint: result.withinGap,
    }));
    const [low, high] = extent([centre, ...bars.map(({ x }) => x)]);
    return { field, bars, span: high - low };
  });
  const shown = rows.sort((a, b) => b.span - a.span).slice(0, MOST_BARS);
  const bars = shown.flatMap((row) => row.bars).sort((a, b) => Math.abs(b.x - centre) - Math.abs(a.x - centre));
  return panel(title, {
    marginLeft: 220,
    marginBottom: 44 + 34 * Math.max(0, 5 - shown.length),
    x: {
      label: null,
      tickFormat: (value: number) => (value >= 1e6 ? `${figure(value / 1e6)}M` : compact(value)),
      ticks: 4,
      grid: true,
      inset: 8,
    },
    y: { label: null, domain: shown.map(({ field }) => field), tickSize: 0, padding: 0.25 },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, {
        y: "field",
        x1: centre,
        x2: "x",
        fill: "colour",
        stroke: "colour",
        fillOpacity: ({ isFaint }) => (isFaint ? 0.15 : 1),
      }),
      Plot.ruleX([centre]),
      ...legend(
        [
          ["lower", LOWER],
          ["higher", HIGHER],
        ],
        6,
      ),
    ],
  });
}

function sizeCurve(results: readonly CaseResult[], currency: string, ownValue: (field: string) => number): string {
  const seriesOf = ({ values }: CaseResult): string =>
    Object.entries(values)
      .flatMap(([field, value]) => (field === PRICE_OF_A_KM ? [] : `${field} ${figure(value)}`))
      .join(", ");
  const solved = results.filter(({ error }) => error === null);
  const names = [...new Set(solved.map(seriesOf))]
    .filter((name) => solved.filter((result) => seriesOf(result) === name).length > 1)
    .slice(0, MOST_CURVES);
  const colourOf = (series: string): string => PALETTE.components[names.indexOf(series)];
  const points = solved
    .filter((result) => names.includes(seriesOf(result)))
    .map((result) => ({
      x: result.values[PRICE_OF_A_KM] ?? ownValue(PRICE_OF_A_KM),
      y: result.meanComponentSize,
      colour: colourOf(seriesOf(result)),
      isFaint: result.withinGap,
    }))
    .sort((a, b) => a.x - b.x);
  const key = names.filter(Boolean).map((name): [string, string] => [name, colourOf(name)]);
  const perRow = key.some(([name]) => name.length > 28) ? 1 : 2;
  const plain = { labelAnchor: "center", labelArrow: "none", inset: 10 } as const;
  return panel("One grid or many?", {
    marginTop: 38 + LEGEND_ROW * Math.ceil(key.length / perRow),
    x: { ...plain, label: `Price of a km (${currency})`, ticks: 5 },
    y: { ...plain, label: PRICE_MEASURES.meanComponentSize, grid: true, zero: true },
    color: { type: "identity" },
    marks: [
      Plot.line(points, { x: "x", y: "y", stroke: "colour", strokeWidth: 1.6 }),
      Plot.dot(points, {
        x: "x",
        y: "y",
        r: 3,
        stroke: "colour",
        fill: ({ isFaint, colour }) => (isFaint ? "white" : colour),
      }),
      ...legend(key, perRow),
    ],
  });
}

function certaintyMap([nodes, lines]: Layer[]): string {
  const [people, supply] = ["people", "supply"].map((name) => fieldNamed(nodes.fields, name));
  const built = fieldNamed(lines.fields, "built_share");
  const [x, y] = [0, 1].map((axis) => new Float64Array(nodes.count).map((_, node) => nodes.coordinates(node)[axis]));
  const most = extent(x.map((_, node) => Number(people(node))))[1] || 1;
  return networkPanel("What is right in every case", {
    lines: Array.from({ length: lines.count }, (_, line) => ({
      path: lines.coordinates(line),
      width: built(line) === 1 ? 0.8 : 0.3,
      colour: built(line) === 1 ? PALETTE.existing : PALETTE.ramp[0],
    })),
    dots: {
      plane: nodes.plane,
      x,
      y,
      radius: (node) => 0.6 + 5 * Math.sqrt(Number(people(node)) / most),
      colour: (node) => VERDICTS.find(({ value }) => value === supply(node))?.colour ?? PALETTE.offNetwork,
    },
    key: [
      ...VERDICTS.slice(0, 4).map(({ value, colour }): [string, string] => [value, colour]),
      ["line in every case", PALETTE.existing],
    ],
  });
}

export function priceReportFiles(summary: PriceSweepSummary, layers: Layer[]): OutputFile[] {
  const { results, currency, caveats } = summary;
  // Where one price moves at a time, its own value lies midway.
  const ownValue = (field: string): number => {
    const [low, high] = extent(results.flatMap(({ values }) => values[field] ?? []));
    return (low + high) / 2;
  };
  const hollow =
    "A hollow mark is a scenario whose cost a year differs from the reference's by less than the solver's gap.";
  const panels: Record<string, string> = {
    "certainty.svg": certaintyMap(layers),
    "investment.svg": tornado(`Investment (${currency})`, results, "investment", ownValue),
    "people.svg": tornado("People on the grid", results, "peopleOnGrid", ownValue),
    ...(variedFields(results).includes(PRICE_OF_A_KM) && { "size.svg": sizeCurve(results, currency, ownValue) }),
  };
  const [map, ...charts] = Object.values(panels).map((svg) => figureOf([svg], []));
  const tableOf = ([head, ...rows]: string[][]): string => table(head, rows);
  const page = reportPage(`How sure is the plan for ${summary.input.file}?`, [
    paragraph(`${counted(summary.runs, "scenario")}. The first in the table is the reference.`),
    ...summary.warnings.map(note),
    `<div class="wide">${map}</div>`,
    tableOf(certaintyRows(summary)),
    heading("What moves the answer"),
    paragraph(`Each bar moves one field, with all others as in the reference. ${hollow}`),
    figures(charts),
    ...("size.svg" in panels
      ? []
      : [paragraph(`For network size against the price of a km, add --vary ${PRICE_OF_A_KM}=A,B,C.`)]),
    heading("Scenarios"),
    paragraph(WITHIN_GAP),
    tableOf(caseRows(summary)),
  ]);
  return [
    ...Object.entries(panels).map(([name, svg], at) =>
      textFile(name, () => figureOf([svg], at === 0 ? caveats : [hollow, ...caveats])),
    ),
    textFile("report.html", () => page),
  ];
}
