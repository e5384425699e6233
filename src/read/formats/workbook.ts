import { type CellObject, type Range, read, utils, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { strFromU8, strToU8, zipSync } from "fflate";
import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { InputError, messageOf } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { findHeader, HEAD_ROWS, isBlankRow } from "../table/header.ts";
import { type Cell, type FileOptions, type Table, toCell, unreadableLayer } from "../table/table.ts";

export type WorkbookFormat = "xlsx" | "xls" | "ods";

/** Neither an error such as #DIV/0! nor a formula that was never worked out may pass as a blank. */
function cellOf(cell: CellObject | undefined): Cell {
  if (cell === undefined) return null;
  if (cell.t === "e") return cell.w ?? utils.format_cell(cell);
  if (cell.f !== undefined && (cell.t === "z" || cell.v === undefined || Number.isNaN(cell.v))) return `=${cell.f}`;
  return cell.t === "z" ? null : toCell(cell.v);
}

/** Gives every row beneath the header the text of a cell that is merged over it. A number would be counted again, and stays in its first. */
function unmerge(stored: (CellObject[] | undefined)[], merges: readonly Range[], firstRow: number): number {
  const ofText = merges.filter(({ s, e }) => s.r >= firstRow && e.r > s.r && stored[s.r]?.[s.c]?.t === "s");
  for (const { s, e } of ofText) {
    const cell = stored[s.r]?.[s.c];
    for (const cells of stored.slice(s.r + 1, e.r + 1))
      if (cells && cell && !isBlankRow(Array.from(cells, cellOf))) cells[s.c] = cell;
  }
  return ofText.length;
}

function sheetTable(about: Pick<Table, "file" | "format" | "layer">, sheet: WorkSheet, options: FileOptions): Table {
  const stored: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  const width = stored.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 0);
  if (width * stored.length > LIMITS.sheetCells) {
    throw new InputError(
      message("spreadsheet.tooLarge", { file: about.file, rows: stored.length, width, sheetCells: LIMITS.sheetCells }),
      "too-large",
    );
  }
  const rowAt = (index: number): Cell[] => Array.from(stored[index] ?? [], cellOf);
  const { columns, rowsAbove, crs, remarks } = findHeader(
    Array.from({ length: Math.min(HEAD_ROWS, stored.length) }, (_, index) => rowAt(index)),
    options,
  );
  const merged = unmerge(stored, sheet["!merges"] ?? [], rowsAbove);
  if (merged > 0) remarks.push(message("spreadsheet.merged", { cells: merged }));
  const hidden = sheet["!autofilter"] ? (sheet["!rows"] ?? []).filter((row) => row?.hidden).length : 0;
  return {
    ...about,
    rowNoun: "row",
    columns,
    shapes: null,
    crs,
    // Only numbers typed as text have a decimal mark, and that follows whoever typed them.
    pointIsDecimal: false,
    remarks:
      hidden > 0
        ? [...remarks, message("spreadsheet.filtered", { rows: hidden, flag: `${options.flagPrefix}where` })]
        : remarks,
    scan(visit) {
      for (let index = rowsAbove; index < stored.length; index++) {
        const cells = rowAt(index);
        if (!isBlankRow(cells)) visit(cells, index + 1, null);
      }
    },
  };
}

/** GDAL writes the numbers of an .ods as elements with no content, which the library takes for blanks. */
function withCellsSpelledOut(content: Uint8Array): Uint8Array {
  return strToU8(
    strFromU8(content).replace(/(<table:table-cell [^<>]*office:value-type[^<>]*)\/>/g, "$1></table:table-cell>"),
  );
}

/** A workbook from its checked parts. The library checks neither size nor checksums, and never ends on some bad zips. */
export function repacked(members: readonly InputFile[]): Uint8Array {
  const parts = members.map(({ name, bytes }) => [name, name === "content.xml" ? withCellsSpelledOut(bytes) : bytes]);
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

export function parseWorkbook(bytes: Uint8Array): WorkBook {
  // cellStyles brings the hidden rows, and raw keeps the text of a web page's table as text.
  return read(bytes, {
    dense: true,
    raw: true,
    sheetStubs: true,
    cellDates: true,
    cellText: false,
    cellHTML: false,
    cellStyles: true,
    sheetRows: 2 ** 20 + 1,
  });
}

/** Each sheet of cells is a layer. */
export function readWorkbook({ name: file, bytes }: InputFile, format: WorkbookFormat, options: FileOptions): Table[] {
  let book: WorkBook;
  try {
    book = parseWorkbook(bytes);
  } catch (thrown) {
    if (/password|encrypt/i.test(messageOf(thrown)))
      throw new InputError(message("spreadsheet.password", { file }), "unreadable");
    if (/Cannot find Workbook stream/.test(messageOf(thrown)))
      throw new InputError(message("spreadsheet.otherOffice", { file }), "unreadable");
    throw thrown;
  }
  return book.SheetNames.flatMap((layer) => {
    const sheet = book.Sheets[layer];
    if (!sheet) return [unreadableLayer(file, format, layer, message("spreadsheet.badSheet"))];
    return sheet["!type"] === "chart" ? [] : [sheetTable({ file, format, layer }, sheet, options)];
  });
}
