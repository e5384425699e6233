import { compact, counted, escapeMarkup, figure, percent } from "../../base/text.ts";
import { allLand } from "../../read/countries.ts";
import { accessChart } from "../../write/access-chart.ts";
import type { Layer } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { assumptionRows } from "./assumptions.ts";
import { planMap, regionMap } from "./maps.ts";
import { phaseRows, quantityRows, type Rows, regionRows, supplyRows } from "./sheets.ts";

const STYLE = `
  @page { size: A4; margin: 16mm }
  * { print-color-adjust: exact; -webkit-print-color-adjust: exact }
  body { max-width: 178mm; margin: 24px auto; font: 10.5pt/1.45 system-ui, Helvetica, Arial, sans-serif; color: #1f242b }
  @media print { body { margin: 0 } } @media screen { body { padding: 0 12px } }
  h1 { margin: 0; font-size: 20pt; overflow-wrap: anywhere } h2 { margin: 20px 0 6px; font-size: 13pt; break-after: avoid }
  .answer { font-size: 12pt } .note { padding: 5px 10px; background: #fff7e0; color: #5c4300; font-size: 9pt }
  svg { max-width: 100%; height: auto; break-inside: avoid } ul { padding-left: 18px; font-size: 9.5pt }
  table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 9pt; font-variant-numeric: tabular-nums }
  th, td { padding: 2px 5px; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top } tr { break-inside: avoid }
  .number { text-align: right } .fine table { font-size: 8pt } .whole { break-inside: avoid }
  .bar { display: flex; align-items: center; margin: 4px 0; font-size: 9pt; break-inside: avoid } .bar b { flex: none; width: 24mm }
  .bar span { min-width: 0; padding: 2px 0; overflow: hidden; text-align: center; color: white }`;

const tag = (name: string, text: string, className?: string): string =>
  `<${name}${className ? ` class="${className}"` : ""}>${escapeMarkup(text)}</${name}>`;
const whole = (count: number | null | undefined): string => compact(Math.round(count ?? 0));
const rounded = (value: number): string =>
  figure(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

function table([head, ...body]: Rows, wordOf: (value: number) => string = rounded): string {
  const classes = head.map((_, at) =>
    at > 0 && body.some((row) => typeof row[at] === "number") ? "number" : undefined,
  );
  const row = (cells: Rows[number], name: string): string =>
    `<tr>${head.map((_, at) => tag(name, typeof cells[at] === "number" ? wordOf(cells[at]) : (cells[at] ?? ""), classes[at])).join("")}</tr>`;
  return `<table><thead>${row(head, "th")}</thead>\n${body.map((cells) => row(cells, "td")).join("\n")}</table>`;
}

function answerOf(summary: Summary): string {
  const { access, investment, supply, settings, lineLengthKm, input } = summary;
  const km = `${rounded(lineLengthKm)} ${input.crs === "plane" ? "units" : "km"}`;
  if (!access || !investment || !supply || !settings.scenario)
    return [
      `The least-cost plan joins ${counted(summary.nodes, "node")} into ${counted(summary.components, "network")}.`,
      `It needs ${km} of line and ${counted(summary.producers, "producer")}.`,
      `Its cost is ${rounded(summary.objective)} in the units of the paper's model, which are not money.`,
    ].join(" ");
  const { currency, growth } = settings.scenario;
  const [grid, mini, alone] = Object.values(supply).map(
    ({ newConnections = 0 }) => `${Math.round((100 * newConnections) / access.newConnections) || 0}%`,
  );
  return [
    `Bringing power to ${whole(access.newlyServed)} more people${growth?.targetYear ? ` by ${growth.targetYear}` : ""} takes an investment of ${whole(investment.total)} ${currency}, or ${rounded(investment.perConnection ?? 0)} ${currency} for each of ${figure(Math.round(access.newConnections))} new connections.`,
    `The grid makes ${grid} of those connections, mini-grids ${mini} and home systems ${alone}, with ${km} of new line between places.`,
    `With interest, upkeep and energy, that comes to ${whole(summary.objective)} ${currency} a year.`,
  ].join(" ");
}

function supplyBars({ supply }: Summary): string[] {
  const kinds = Object.entries(supply ?? {});
  return (
    [
      ["Connections", "newConnections"],
      ["Investment", "investment"],
    ] as const
  ).map(([label, amount]) => {
    const total = kinds.reduce((all, [, totals]) => all + (totals[amount] ?? 0), 0);
    const parts = kinds.map(([kind, totals]) => {
      const share = (totals[amount] ?? 0) / total || 0;
      return `<span style="flex:${share.toFixed(4)} 1 0;background:${PALETTE.supply[kind as "grid"]}">${share > 0.18 ? `${kind} ` : ""}${share > 0.05 ? `${Math.round(100 * share)}%` : "&nbsp;"}</span>`;
    });
    return `<div class="bar"><b>${label}</b>${parts.join("")}</div>`;
  });
}

function comparisonOf({ existing, settings, taps }: Summary): string | null {
  if (!existing) return null;
  const near = `within ${figure(settings.near)} km`;
  return [
    `The ${existing.input.label ?? "existing"} grid in ${existing.input.file} is ${rounded(existing.lengthKm)} km long, and ${percent(existing.demandNearShare)} of the demand lies ${near} of it.`,
    settings.extend
      ? `The plan taps it at ${counted(taps, "point")}, and ${percent(existing.plannedNearShare)} of the new line lies ${near} of it.`
      : `${percent(existing.plannedNearShare)} of the planned line lies ${near} of it, against ${percent(existing.spanningTree.plannedNearShare)} for the shortest network that joins all places; and ${percent(existing.existingNearShare)} of it lies ${near} of the plan.`,
  ].join(" ");
}

function proofOf({ status, gap, electrical, phases }: Summary): string {
  return [
    status === "optimal"
      ? "No plan on the candidate lines costs less, at these prices."
      : `No plan on the candidate lines can cost more than ${percent(gap)} less, at these prices.`,
    ...(electrical?.minVoltagePu === undefined || electrical.minVoltagePu === null
      ? []
      : [
          `A power flow at the peak finds ${counted(electrical.placesUnderVoltage, "place")} under voltage and ${counted(electrical.overloadedLines, "line")} overloaded; the lowest voltage is ${percent(electrical.minVoltagePu)} of nominal.`,
        ]),
    ...(phases
      ? [
          `Each phase is within ${percent(Math.max(...phases.map((phase) => phase.gap)))} of the best for this final plan, given those before it.`,
        ]
      : []),
    "The proof is about the model. It does not show that the data or the prices are right.",
  ].join(" ");
}

/** One file with no script and no request, laid out for A4. */
export async function reportOf(outcome: PresentedOutcome, summary: Summary, layers: Layer[]): Promise<string> {
  const { phases, accessCurve, settings, input, caveats, warnings } = summary;
  const land = await allLand();
  const title = `Electrification plan: ${(outcome.inputs.land.within?.isCoarse ? outcome.inputs.land.within.reading : input).file.replace(/\.\w+$/, "")}`;
  const section = <Content>(
    heading: string,
    content: Content | null,
    blocks: (content: Content) => string[],
  ): string[] => (content === null ? [] : [tag("h2", heading), ...blocks(content)]);
  const together = (blocks: string[]): string => `<div class="whole">${blocks.join("\n")}</div>`;
  const [head, ...assumed] = assumptionRows(outcome);
  const blocks = [
    tag("h1", title),
    tag("p", answerOf(summary), "answer"),
    ...(caveats.length > 0 ? [tag("p", caveats.join(" "), "note")] : []),
    planMap(outcome, summary, layers, land, "supply"),
    together(section("Who gets which supply", supplyRows(summary), (rows) => [...supplyBars(summary), table(rows)])),
    ...section("What to build first", phaseRows(summary), (rows) => [
      table(rows),
      accessChart(accessCurve ?? [], phases ?? [], settings.scenario?.currency ?? "", []),
      planMap(outcome, summary, layers, land, "phase"),
    ]),
    ...section("By region", regionRows(summary, settings.scenario ? ["points", "demand"] : []), (rows) => [
      regionMap(outcome, summary, []),
      table(rows, compact),
    ]),
    together(section("What it takes", quantityRows(outcome, summary), (rows) => [table(rows)])),
    ...section("Beside the existing grid", comparisonOf(summary), (text) => [tag("p", text)]),
    ...section("What is proven", proofOf(summary), (text) => [tag("p", text)]),
    ...section("Caveats", warnings.length > 0 ? warnings : null, (all) => [
      `<ul>${all.map((text) => tag("li", text)).join("")}</ul>`,
    ]),
    tag("h2", "Assumptions"),
    `<div class="fine">${table(
      [head, ...assumed.filter(([, , value]) => value !== 0)].map((row) => row.slice(0, 4)),
      (value) => (value < 1e4 ? String(value) : figure(value)),
    )}</div>`,
  ];
  const meta =
    '<meta charset="utf-8"><meta name="generator" content="gridspan"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">';
  return `<!doctype html>\n<html lang="en"><head>${meta}${tag("title", title)}<style>${STYLE}</style></head>\n<body><main>${blocks.join("\n")}</main></body></html>\n`;
}
