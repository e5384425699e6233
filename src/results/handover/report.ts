import { escapeMarkup } from "../../base/text.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import type { Phrase } from "../../messages/message.ts";
import type { NumberStyle, Wording } from "../../messages/wording.ts";
import { AS_WRITTEN } from "../../messages/wording.ts";
import { SUPPLY_KINDS } from "../../model/supply.ts";
import { allLand } from "../../read/countries.ts";
import { accessChart } from "../../write/access-chart.ts";
import type { Layer } from "../../write/layer.ts";
import { PALETTE } from "../../write/palette.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { assumptionRows } from "./assumptions.ts";
import { planMap, regionMap } from "./maps.ts";
import { answerOf, comparisonOf, provenOf } from "./sentences.ts";
import { phaseRows, quantityRows, type Rows, regionRows, supplyRows } from "./sheets.ts";

const STYLE = `
  @page { size: A4; margin: 16mm }
  * { print-color-adjust: exact; -webkit-print-color-adjust: exact }
  body { max-width: 178mm; margin: 24px auto; font: 10.5pt/1.45 system-ui, Helvetica, Arial, sans-serif; color: #1f242b }
  @media print { body { margin: 0 } } @media screen { body { padding: 0 12px } }
  h1 { margin: 0; font-size: 20pt; overflow-wrap: anywhere } h2 { margin: 20px 0 6px; font-size: 13pt; break-after: avoid }
  h3 { margin: 0; padding-top: 8px; font-size: 8.5pt }
  .answer { font-size: 12pt } .note { padding: 5px 10px; background: #fff7e0; color: #5c4300; font-size: 9pt }
  figure { margin: 8px 0; break-inside: avoid } figure > svg { display: block; max-width: 100%; height: auto }
  ul { padding-left: 18px; font-size: 9.5pt } .whole, tr, .bar { break-inside: avoid }
  table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 8.5pt; font-variant-numeric: tabular-nums }
  th, td { padding: 2px 5px; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top }
  .number { text-align: right } td:first-child { min-width: 18mm }
  .fine { columns: 2 80mm; column-gap: 8mm } .fine table { margin: 0; font-size: 7pt; line-height: 1.25; table-layout: fixed }
  .fine td { overflow-wrap: anywhere } .fine td:first-child { width: 48% } .fine td:nth-child(2) { width: 15% }
  .bar { display: flex; align-items: center; margin: 4px 0; font-size: 9pt } .bar b { flex: none; width: 32mm }
  .bar span { min-width: 0; padding: 2px 0; overflow: hidden; text-align: center; color: white; white-space: nowrap }`;
const META =
  '<meta charset="utf-8"><meta name="generator" content="gridspan"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">';

const tag = (name: string, text: string, attributes: string = ""): string =>
  `<${name}${attributes}>${escapeMarkup(text)}</${name}>`;
const picture = (svg: string): string => `<figure>${svg}</figure>`;
const together = (blocks: string[]): string => `<div class="whole">${blocks.join("\n")}</div>`;

/** Columns with nothing in them are left out. */
function table(head: Rows[number] | null, body: Rows, wordOf: (value: number) => string): string {
  const columns = [...body[0].keys()].filter((at) => body.some((row) => row[at] === 0 || row[at]));
  const row = (cells: Rows[number], name: string): string => {
    const each = columns.map((at) => {
      const isNumber = at > 0 && body.some((other) => typeof other[at] === "number");
      return tag(
        name,
        typeof cells[at] === "number" ? wordOf(cells[at]) : (cells[at] ?? ""),
        isNumber ? ' class="number"' : "",
      );
    });
    return `<tr>${each.join("")}</tr>`;
  };
  return `<table>${head ? `<thead>${row(head, "th")}</thead>` : ""}\n${body.map((cells) => row(cells, "td")).join("\n")}</table>`;
}

function supplyBars({ supply }: Summary, { say, numeral }: Wording): string[] {
  const kinds = supply ? SUPPLY_KINDS.map((kind) => [kind, supply[kind]] as const) : [];
  return (
    [
      ["report.connections", "newConnections"],
      ["workbook.investment", "investment"],
    ] as const
  ).map(([label, amount]) => {
    const total = kinds.reduce((all, [, totals]) => all + (totals[amount] ?? 0), 0);
    const parts = kinds.map(([kind, totals]) => {
      const share = (totals[amount] ?? 0) / total || 0;
      const text = `${share > 0.22 ? `${say(`word.${kind}`)} ` : ""}${share > 0.06 ? numeral(`${Math.round(100 * share)}%`) : "\u00a0"}`;
      return tag("span", text, ` style="flex:${share.toFixed(4)} 1 0;background:${PALETTE.supply[kind]}"`);
    });
    return `<div class="bar">${tag("b", say(label))}${parts.join("")}</div>`;
  });
}

/** Prices of 0 play no part, and are left to the workbook. */
function assumptions(outcome: PresentedOutcome, wording: Wording): string {
  const rows = assumptionRows(outcome, wording)
    .slice(1)
    .filter(([, , value]) => value !== 0);
  const groups = [...new Set(rows.map(([group]) => String(group)))].map((group) => {
    const own = rows.filter((row) => row[0] === group).map((row) => row.slice(1, 4));
    return together([
      tag("h3", group),
      table(null, own, (value) => (value < 1e4 ? wording.numeral(String(value)) : wording.number(value))),
    ]);
  });
  return `<div class="fine">${groups.join("\n")}</div>`;
}

/** One file with no script and no request, laid out for A4. */
export async function reportOf(
  outcome: PresentedOutcome,
  summary: Summary,
  layers: Layer[],
  wording: Wording,
): Promise<string> {
  const { phases, accessCurve, settings, input } = summary;
  const { say, text, number, language } = wording;
  const { caveats, remarks } = outcome.diagnostics;
  const { within } = outcome.inputs.land;
  const land = await allLand();
  const name = settings.title ?? (within?.isCoarse ? within.reading : input).file.replace(/(\.\w+)?(\/.*)?$/, "");
  const title = say("report.title", { name });
  const section = <Content>(
    heading: MessageId,
    content: readonly Content[] | null,
    blocks: (content: Content[]) => string[],
  ): string[] => (content?.length ? [tag("h2", say(heading)), ...blocks([...content])] : []);
  const forReaders = { ...AS_WRITTEN, cli: () => "" };
  const prose = (sentences: readonly Phrase[], attributes?: string): string =>
    tag("p", sentences.map((sentence) => text(sentence, forReaders)).join(" "), attributes);
  const tableOf = ([head, ...body]: Rows, style: NumberStyle = "rounded"): string =>
    body.length > 0 ? table(head, body, (value) => number(value, style)) : "";
  const list = (items: Phrase[]): string[] => [`<ul>${items.map((item) => tag("li", text(item))).join("")}</ul>`];
  const blocks = [
    tag("h1", title),
    prose(answerOf(summary), ' class="answer"'),
    ...(caveats.length > 0 ? [prose(caveats, ' class="note"')] : []),
    picture(planMap(outcome, summary, layers, land, "supply", wording)),
    together(
      section("report.supplyHeading", supplyRows(summary, wording), (rows) => [
        ...supplyBars(summary, wording),
        tableOf(rows),
      ]),
    ),
    ...section("report.phasesHeading", phaseRows(summary, wording), (rows) => [
      tableOf(rows),
      picture(accessChart(accessCurve ?? [], phases ?? [], settings.scenario?.currency ?? "", [], wording)),
      picture(planMap(outcome, summary, layers, land, "phase", wording)),
    ]),
    ...section(
      "report.regionsHeading",
      regionRows(summary, wording, settings.scenario ? ["points", "demand"] : []),
      (rows) => [picture(regionMap(outcome, summary, [], wording)), tableOf(rows, "compact")],
    ),
    together(section("report.quantitiesHeading", quantityRows(outcome, wording), (rows) => [tableOf(rows)])),
    ...section("report.existingHeading", comparisonOf(summary), (sentences) => [prose(sentences)]),
    ...section("report.proofHeading", provenOf(summary), (sentences) => [prose(sentences)]),
    ...section("report.caveatsHeading", remarks, list),
    ...section("report.dataHeading", summary.credits ?? null, list),
    tag("h2", say("workbook.assumptions")),
    assumptions(outcome, wording),
  ];
  return `<!doctype html>\n<html lang="${language}"><head>${META}${tag("title", title)}<style>${STYLE}</style></head>\n<body><main>${blocks.join("\n")}</main></body></html>\n`;
}
