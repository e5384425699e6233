// One sheet of a workbook, and the styles that its cells share.

import { ByteSink, snippetOf } from "./byte-sink.ts";
import type { Value } from "./csv.ts";

/** Only gridspan's own sheets have these. `value` is what a reader shows that does not recompute. */
interface Formula {
  formula: string;
  value: number;
  isBold?: boolean;
}

export type SheetCell = Value | Formula;

export interface Sheet {
  /** The first row is the header. */
  rows: readonly (readonly SheetCell[])[];
  /** Marks a table of like rows, which gets a filter and one number format for each column. */
  isTable?: boolean;
  /** Marks a table whose last row holds its totals. */
  hasTotals?: boolean;
  /** The further rows that are headers. */
  headers?: number[];
  /** Whether a column's numbers are shown as they are, as ids, years and positions must be. */
  isAsWritten?(column: number): boolean;
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = "http://schemas.openxmlformats.org";
export const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const MOST_CELL_CHARACTERS = 32_767;
const ROWS_MEASURED = 200;

/** A cell's style is its place in this list, and that much further on if it is bold. */
const FORMATS = { asWritten: 0, whole: 3, tenths: 164, thousandths: 165 };
type Format = keyof typeof FORMATS;
const FORMAT_NAMES = Object.keys(FORMATS);
const styleOf = (format: Format, isBold: boolean): number =>
  FORMAT_NAMES.indexOf(format) + Number(isBold) * FORMAT_NAMES.length;

const CELL_STYLES = [0, 1].flatMap((font) =>
  Object.values(FORMATS).map(
    (format) =>
      `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
  ),
);

export const STYLES = `<styleSheet xmlns="${MAIN}">\
<numFmts count="2"><numFmt numFmtId="164" formatCode="#,##0.0"/><numFmt numFmtId="165" formatCode="#,##0.000"/></numFmts>\
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>\
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>\
<cellXfs count="${CELL_STYLES.length}">${CELL_STYLES.join("")}</cellXfs>\
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
const NUMBER_STARTS = CELL_STYLES.map((_, style) => snippetOf(`" s="${style}"><v>`));
const NUMBER_END = snippetOf("</v></c>");

/** What XML cannot hold is written as _xHHHH_, and so is the start of any text that looks like that. */
export function escaped(text: string): string {
  return text
    .replace(
      /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4}_)/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

function numberIn(cell: SheetCell): number | null {
  const value = typeof cell === "object" ? cell?.value : cell;
  return typeof value === "number" && Number.isFinite(value) ? value : null;
}

function formatFor(numbers: number[]): Format {
  const largest = Math.max(...numbers.map(Math.abs));
  if (largest >= 1000 || numbers.every(Number.isInteger)) return "whole";
  if (largest < 0.01) return "asWritten";
  return largest >= 30 ? "tenths" : "thousandths";
}

/** A table with a last row that sums these columns, over the rows that its filter shows. */
export function withTotals(rows: Sheet["rows"], label: string, columns: readonly number[]): Sheet {
  const totals = rows[0].map((_, column): SheetCell => {
    if (!columns.includes(column)) return column === 0 ? label : null;
    const value = rows.slice(1).reduce((total, row) => total + (numberIn(row[column]) ?? 0), 0);
    return { formula: `SUBTOTAL(9,${columnName(column)}2:${columnName(column)}${rows.length})`, value };
  });
  return rows.length > 1 ? { rows: [...rows, totals], isTable: true, hasTotals: true } : { rows };
}

export function sheetXml({ rows, isTable, hasTotals, headers = [], isAsWritten }: Sheet): Uint8Array {
  const columnCount = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const columns = Array.from({ length: columnCount }, (_, column) => {
    const cells = rows.slice(0, ROWS_MEASURED).map((row) => row[column]);
    const width = Math.min(70, Math.max(...cells.map((cell) => (typeof cell === "string" ? cell.length + 4 : 14))));
    const numbers = cells.flatMap((cell) => numberIn(cell) ?? []);
    const shared = isTable && numbers.length > 0 ? formatFor(numbers) : null;
    return {
      xml: `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`,
      start: snippetOf(`<c r="${columnName(column)}`),
      format: isAsWritten?.(column) ? "asWritten" : shared,
    };
  });
  const range = (lastRow: number): string => `A1:${columnName(columnCount - 1)}${lastRow}`;
  const sink = new ByteSink();
  sink.text(
    `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="${range(rows.length)}"/>${FROZEN_HEADER}<cols>${columns.map(({ xml }) => xml).join("")}</cols><sheetData>`,
  );
  for (const [at, row] of rows.entries()) {
    const isBold = at === 0 || headers.includes(at) || (hasTotals === true && at === rows.length - 1);
    sink.text(`<row r="${at + 1}">`);
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      const number = numberIn(cell);
      if (typeof cell !== "string" && number === null) continue;
      sink.snippet(columns[column].start);
      sink.integer(at + 1);
      if (number === null) {
        const text = escaped(String(cell).slice(0, MOST_CELL_CHARACTERS));
        sink.text(
          `" s="${styleOf("asWritten", isBold)}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`,
        );
        continue;
      }
      const format = columns[column].format ?? formatFor([number]);
      if (typeof cell === "object" && cell !== null)
        sink.text(`" s="${styleOf(format, isBold || cell.isBold === true)}"><f>${escaped(cell.formula)}</f><v>`);
      else sink.snippet(NUMBER_STARTS[styleOf(format, isBold)]);
      if (Number.isInteger(number)) sink.integer(number);
      else sink.real(number);
      sink.snippet(NUMBER_END);
    }
    sink.text("</row>");
  }
  sink.text(
    `</sheetData>${isTable ? `<autoFilter ref="${range(rows.length - Number(hasTotals === true))}"/>` : ""}</worksheet>`,
  );
  return sink.take();
}
