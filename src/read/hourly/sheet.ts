// A table of hours as its publisher wrote it: notes above the header, and often a legend beneath the last row.

import Papa from "papaparse";
import type { InputFile } from "../../base/files.ts";
import { foldText } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { withUnixLineEnds } from "../formats/delimited.ts";
import { isBinary, openLayers, refuseNoFile } from "../open.ts";
import { decodeText } from "../table/decode.ts";
import { isBlankRow } from "../table/header.ts";
import { NumberColumn } from "../table/numbers.ts";
import { type Cell, cellText, type FileOptions, isMissing, type Table } from "../table/table.ts";

export type HourlyOptions = Pick<FileOptions, "encoding" | "decimal">;
type Row = readonly Cell[];

export interface Sheet extends Table {
  /** The rows above the header. */
  notes: string[][];
  rows: { cells: Row; row: number }[];
}

const DELIMITERS = [",", ";", "\t", "|"];
export const HEAD_LINES = 80;
/** What NASA and SAM write for a missing value. */
const NO_DATA = /^-9{3,}([.,]0*)?$/;

/** Most of its values begin with a digit, as numbers and dates do. */
function isDataRow(cells: Row): boolean {
  const areNumbers = cells.filter((cell) => !isMissing(cell)).map((cell) => /^[-+−]?[.,]?\d/.test(cellText(cell)));
  // The first value breaks a tie, as a legend begins with a word.
  return (
    !isBlankRow(cells) && 2 * areNumbers.filter(Boolean).length + Number(areNumbers[0] ?? true) > areNumbers.length
  );
}

function parsed(text: string, delimiter: string, preview: number = 0): string[][] {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n", preview }).data;
}

/** The first row for which `isHeader` holds is the header. Null if there is none. */
export function sheetOfText(
  file: string,
  written: string,
  isHeader: (cells: string[]) => boolean,
  mostRows: number = 0,
): Sheet | null {
  const text = withUnixLineEnds(written).replace(/([,;\t|]) +"/g, '$1"');
  const headerUnder = (delimiter: string): string[] =>
    parsed(text, delimiter, HEAD_LINES).find((cells) => isHeader(cells.map(cellText))) ?? [];
  const widths = DELIMITERS.map((delimiter) => headerUnder(delimiter).length);
  const widest = Math.max(...widths);
  if (widest === 0) return null;
  // In a file of one column, a comma is a decimal mark.
  const delimiter = widest === 1 ? ";" : DELIMITERS[widths.indexOf(widest)];
  const about = { file, format: "CSV", layer: null, pointIsDecimal: delimiter === "," || widest === 1 };
  return sheetOfRows(about, parsed(text, delimiter, mostRows), isHeader);
}

function sheetOfRows(
  about: Pick<Table, "file" | "format" | "layer" | "pointIsDecimal">,
  all: Row[],
  isHeader: (cells: string[]) => boolean,
): Sheet | null {
  const head = all.slice(0, HEAD_LINES).map((cells) => cells.map(cellText));
  const header = head.findIndex(isHeader);
  if (header < 0) return null;
  const below = all.map((cells, at) => ({ cells, row: at + 1 })).slice(header + 1);
  // A row of units may have a dash for each column that has none.
  const isDashes = (cells: Row): boolean => cells.length > 1 && cells.every((cell) => cellText(cell) === "-");
  const first = below.findIndex(({ cells }) => isDataRow(cells) && !isDashes(cells));
  const last = below.findLastIndex(({ cells }) => isDataRow(cells));
  const rows = below.slice(first, last + 1).filter(({ cells }) => !isBlankRow(cells));
  return {
    ...about,
    rowNoun: "row",
    columns: head[header],
    shapes: null,
    crs: null,
    notes: head.slice(0, header),
    rows,
    scan(visit) {
      for (const { cells, row } of rows) visit(cells, row, null);
    },
  };
}

export async function openSheet(
  file: InputFile,
  options: HourlyOptions,
  isHeader: (cells: string[]) => boolean,
): Promise<Sheet | null> {
  refuseNoFile(file);
  if (!isBinary(file)) {
    const { text } = decodeText(file.name, file.bytes, options.encoding);
    if (!/\S/.test(text)) throw new InputError(message("file.empty", { name: file.name }), "unreadable");
    return sheetOfText(file.name, text, isHeader);
  }
  const plain = { ...options, flagPrefix: "--", where: [], layer: null, crs: null, x: null, y: null };
  for (const table of await openLayers(file, plain, "points")) {
    if (table.raster) continue;
    const rows: Row[] = [table.columns];
    table.scan((cells) => rows.push([...cells]));
    const sheet = sheetOfRows(table, rows, isHeader);
    if (sheet) return sheet;
  }
  return null;
}

/** One number a row for each of these columns, with NaN where it is missing. */
export function numbersIn(
  sheet: Sheet,
  columns: number[],
  { decimal }: HourlyOptions,
  diagnostics: Diagnostics,
): Float64Array[] {
  const isAbsent = (cell: Cell): boolean => isMissing(cell) || NO_DATA.test(cellText(cell));
  const readers = columns.map((column) => {
    const reader = new NumberColumn(sheet, column, "coordinate");
    for (const { cells, row } of sheet.rows) reader.add(isAbsent(cells[column]) ? 0 : cells[column], row);
    return reader;
  });
  return readers.map((reader, at) =>
    reader
      .finish(decimal, readers, diagnostics)
      .map((value, row) => (isAbsent(sheet.rows[row].cells[columns[at]]) ? Number.NaN : value)),
  );
}

/** "Gb(n)" gives "gbn", and "GHI (W/m²)" gives "ghi". */
export function keyOf(heading: string): string {
  const folded = foldText(heading).replace(/[([][^)\]]{2,}[)\]]|\(c\)|\(w\)/g, "");
  return folded.replace(/[^a-z0-9]/g, "");
}

/** −1 if there is none. The earlier names are preferred. */
export function columnAmong(columns: readonly string[], names: readonly string[]): number {
  const keys = columns.map(keyOf);
  return names.map((name) => keys.indexOf(name)).find((index) => index >= 0) ?? -1;
}
