// The parts of a page that prints on A4: one file with no script and no request.

import { escapeMarkup } from "../base/text.ts";
import type { Value } from "./csv.ts";

const STYLE = `
  @page { size: A4; margin: 14mm 16mm; @bottom-right { content: counter(page); font: 8pt system-ui, sans-serif; color: #5d6570 } }
  * { print-color-adjust: exact; -webkit-print-color-adjust: exact }
  body { max-width: 178mm; margin: 24px auto; font: 10pt/1.4 system-ui, Helvetica, Arial, sans-serif; color: #1f242b }
  @media print { body { margin: 0 } } @media screen { body { padding: 0 12px } }
  h1 { margin: 0; font-size: 19pt; line-height: 1.2; overflow-wrap: anywhere }
  h2 { margin: 16px 0 4px; font-size: 13pt; break-after: avoid } h3 { margin: 0; padding-top: 8px; font-size: 9pt; break-after: avoid }
  p { margin: 6px 0 } .dateline, .aside { margin: 2px 0; color: #5d6570; font-size: 8.5pt }
  .lead { break-after: avoid } .answer { font-size: 10.5pt } .note { margin: 6px 0; padding: 4px 10px; background: #fff7e0; color: #5c4300; font-size: 8.5pt }
  .note ul { margin: 2px 0; font-size: inherit }
  figure { margin: 6px 0; break-inside: avoid } figure > svg { display: block; max-width: 100%; height: auto; margin: auto }
  ul { margin: 4px 0; padding-left: 18px; font-size: 9pt } .whole, tr, li, .note, .tiles { break-inside: avoid }
  table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 8.5pt; line-height: 1.3; font-variant-numeric: tabular-nums }
  th, td { padding: 2px 5px; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top } th { vertical-align: bottom }
  .number { text-align: right } td.number { white-space: nowrap } .total td { border-top: 1px solid #1f242b; font-weight: 700 }
  .tiles { display: flex; gap: 2mm; margin: 8px 0 } .tiles div { flex: 1; padding: 5px 8px; background: #f1f3f5; font-size: 8pt; line-height: 1.25 }
  .tiles b { display: block; font-size: 13pt; white-space: nowrap }
  .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 6mm; align-items: start }
  .fine { columns: 2 80mm; column-gap: 8mm } .fine table { margin: 0; font-size: 7.5pt; line-height: 1.25 }
  .dense { font-size: 7.5pt } .dense th { font-size: 6pt } .dense th, .dense td { padding: 2px 3px }
  .fine td:first-child { width: 68% } .fine td:nth-child(2) { text-align: right } .fine td:last-child { color: #5d6570 }`;
const META =
  '<meta charset="utf-8"><meta name="generator" content="gridspan"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">';

/** A number stays on one line with the word for its size. */
function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=million|billion|km|kW|MW|kV|%)/g, "\u00a0");
}

export function tag(name: string, text: string, attributes: string = ""): string {
  return `<${name}${attributes}>${escapeMarkup(unbroken(text))}</${name}>`;
}

export function picture(svg: string): string {
  return `<figure>${svg}</figure>`;
}

/** "whole" keeps them on one page, "pair" sets them side by side, and "fine" runs them in two columns. */
export function block(kind: "whole" | "pair" | "fine" | "note", parts: string[]): string {
  return `<div class="${kind}">${parts.join("\n")}</div>`;
}

export function bullets(items: readonly string[]): string {
  return `<ul>${items.map((item) => tag("li", item)).join("")}</ul>`;
}

export function tiles(figures: [value: string, label: string][]): string {
  return `<div class="tiles">${figures.map(([value, label]) => `<div>${tag("b", value)}${escapeMarkup(label)}</div>`).join("")}</div>`;
}

export interface TableOptions {
  head?: readonly Value[];
  wordOf(value: number, column: number): string;
  /** Its last row holds its totals. */
  hasTotals?: boolean;
  /** For one of many columns. */
  isDense?: boolean;
}

/** Columns with nothing in them are left out. */
export function table(body: readonly (readonly Value[])[], { head, wordOf, hasTotals, isDense }: TableOptions): string {
  if (body.length === 0) return "";
  const columns = [...body[0].keys()].filter((at) => body.some((row) => row[at] === 0 || row[at]));
  const isNumber = (at: number): boolean =>
    at > 0 && body.every(({ [at]: cell }) => typeof cell !== "string" || /^([−+\d-][^a-z]*)?$/i.test(cell));
  const row = (cells: readonly Value[], name: string, attributes: string = ""): string => {
    const each = columns.map((at) => {
      const cell = cells[at];
      return tag(
        name,
        typeof cell === "number" ? wordOf(cell, at) : (cell ?? ""),
        isNumber(at) ? ' class="number"' : "",
      );
    });
    return `<tr${attributes}>${each.join("")}</tr>`;
  };
  const rows = body.map((cells, at) => row(cells, "td", hasTotals && at === body.length - 1 ? ' class="total"' : ""));
  return `<table${isDense ? ' class="dense"' : ""}>${head ? `<thead>${row(head, "th")}</thead>` : ""}\n${rows.join("\n")}</table>`;
}

export function documentOf(title: string, language: string, blocks: readonly string[]): string {
  return `<!doctype html>\n<html lang="${language}"><head>${META}${tag("title", title)}<style>${STYLE}</style></head>\n<body><main>${blocks.join("\n")}</main></body></html>\n`;
}
