import Papa from "papaparse";
import { message } from "../../messages/message.ts";
import { findHeader, HEAD_ROWS, type Header, isBlankRow } from "../table/header.ts";
import { type FileOptions, rowError, type Table } from "../table/table.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** Papa Parse holds one chunk's rows at a time. */
const CHUNK_CHARACTERS = 1 << 18;

function headOf(text: string, delimiter: string): string[][] {
  return Papa.parse<string[]>(text.slice(0, 2_000_000), { delimiter, newline: "\n", preview: HEAD_ROWS }).data;
}

/** Counting separators is fooled by decimal commas, so take the one under which the header makes sense. */
function chooseDelimiter(
  text: string,
  candidates: readonly string[],
  options: FileOptions,
): { delimiter: string; header: Header } {
  // With no names to go by, a header higher up is the likelier one.
  const score = ({ hasPositions, columns, index }: Header): number =>
    columns.length + (hasPositions ? 1e9 : columns.length > 1 ? 1e4 * (HEAD_ROWS - index) : 0);
  return candidates
    .map((delimiter) => ({ delimiter, header: findHeader(headOf(text, delimiter), options) }))
    .reduce((best, next) => (score(next.header) > score(best.header) ? next : best));
}

function scanRecords(
  table: Table,
  text: string,
  delimiter: string,
  visit: (cells: string[], row: number) => void,
): void {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  let row = 0;
  for (let start = 0, size = CHUNK_CHARACTERS; start < text.length; ) {
    const isLast = start + size >= text.length;
    const { data, errors, meta } = parser.parse(text.slice(start, start + size), 0, !isLast) as Papa.ParseResult<
      string[]
    >;
    const broken = errors.find((error) => (error.row ?? 0) < data.length);
    if (broken) {
      throw rowError(table, row + (broken.row ?? 0) + 1, message("csv.openQuote"));
    }
    for (const cells of data) visit(cells, ++row);
    if (isLast) return;
    // A record longer than the chunk needs a longer chunk.
    size = meta.cursor === 0 ? 2 * size : CHUNK_CHARACTERS;
    start += meta.cursor;
  }
}

/** A quoted value may have several lines, but not one that has the makings of a row. */
function swallowsRow(cell: string, delimiter: string, width: number): boolean {
  if (!cell.includes("\n") || /^\s*[[{]/.test(cell)) return false;
  const lines = cell.split("\n").map((line) => line.split(delimiter));
  // The first and last line are the two ends of rows, and make one whole row between them.
  const joined = [...lines[0], ...lines[lines.length - 1].slice(1)];
  return [joined, ...lines.slice(1, -1)].some(
    (values) => values.length >= width && values.filter((value) => /^\s*-?\d+[.,]?\d*\s*$/.test(value)).length >= 2,
  );
}

export function withUnixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r+\n|\r/g, "\n") : text;
}

export function readDelimited(file: string, written: string, options: FileOptions): Table {
  let text = withUnixLineEnds(written);
  const stated = /^"?sep=(.)"?[^\n\w]*\n/i.exec(text);
  if (stated) text = text.slice(stated[0].length - 1);
  const { delimiter, header } = chooseDelimiter(text, stated ? [stated[1]] : DELIMITERS, options);
  // A space before an opening quote would hide it from the parser. Only files that space their header do that.
  const headerLine = text.split("\n", header.index + 1).at(-1) ?? "";
  if (headerLine.includes(`${delimiter} `)) text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);

  const { columns, index, rowsAbove, crs, remarks } = headerLine.includes('"')
    ? findHeader(headOf(text, delimiter), options)
    : header;
  const table: Table = {
    file,
    format: delimiter === "\t" ? "TSV" : "CSV",
    layer: null,
    rowNoun: "row",
    columns,
    shapes: null,
    crs,
    pointIsDecimal: delimiter === ",",
    remarks,
    scan(visit) {
      const width = headOf(text, delimiter)[index]?.length ?? 0;
      const hasQuotes = text.includes('"');
      scanRecords(table, text, delimiter, (cells, row) => {
        if (row <= rowsAbove || isBlankRow(cells)) return;
        if (cells.length > width && !isBlankRow(cells.slice(width))) {
          throw rowError(
            table,
            row,
            message("csv.tooManyValues", { cells: cells.length, width, isTab: delimiter === "\t", delimiter }),
          );
        }
        if (hasQuotes && cells.some((cell) => swallowsRow(cell, delimiter, width)))
          throw rowError(table, row, message("csv.swallowingQuote"));
        visit(cells, row, null);
      });
    },
  };
  return table;
}
