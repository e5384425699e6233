import { quoted } from "../../base/text.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
import { WKT_START } from "../formats/wkt.ts";
import { namesPositions } from "./columns.ts";
import { type Cell, cellText, type FileOptions } from "./table.ts";

/** How far down a header is looked for. */
export const HEAD_ROWS = 60;

export interface Header {
  /** Where the header is, counted from 0; without one, where the first row is. */
  index: number;
  /** Rows before the data. */
  rowsAbove: number;
  columns: string[];
  hasPositions: boolean;
  crs: string | null;
  remarks: Phrase[];
}

const UNIT =
  /^[([]?\s*(°\s*[NE]?|(dec(imal)?[ ._]*)?deg(rees?|r[eé]s?)?([ _].*)?|dd|wgs ?84|m|met(er|re)s?)\s*[)\]]?$/i;
const NUMERAL = /^-?\d+([.,]\d+)?$/;

export function isBlankRow(cells: readonly Cell[]): boolean {
  return cells.every((cell) => cellText(cell) === "");
}

/** NetworkPlanner's files state their coordinate system on a line above the header. */
function crsAbove(rows: readonly (readonly Cell[])[]): string | null {
  for (const row of rows) {
    const match = /^(?:#\s*)?(?:PROJ\.?4?:?\s*(\+proj=.*)|(?:CRS\s*[:=]?\s*)?(EPSG:\d+)$)/i.exec(cellText(row[0]));
    if (match) return match[1] ?? match[2];
  }
  return null;
}

/** Headings may be years, but are not fractions, negative numbers or shapes. */
function looksLikeData(cells: readonly string[]): boolean {
  const numerals = cells.filter((cell) => NUMERAL.test(cell));
  return (
    cells.some((cell) => WKT_START.test(cell)) ||
    numerals.filter((numeral) => !/^\d{1,4}$/.test(numeral)).length >= 2 ||
    (numerals.length >= 2 && numerals.length === cells.length)
  );
}

/** The Humanitarian Exchange Language puts a row of tags under the header. */
function isHxlRow(cells: readonly string[]): boolean {
  return !isBlankRow(cells) && cells.every((cell) => cell === "" || /^#[a-z]\w*(\s*\+\w+)*$/i.test(cell));
}

function isUnitRow(cells: readonly string[]): boolean {
  return cells.filter((cell) => UNIT.test(cell)).length >= 2 && !cells.some((cell) => NUMERAL.test(cell));
}

/** The first row that names positions; failing that, the first that is about the fullest. Titles are passed over. */
export function findHeader(head: readonly (readonly Cell[])[], options: Pick<FileOptions, "x" | "y">): Header {
  const rows = head.map((cells) => cells.map(cellText));
  const named = rows.findIndex((cells) => namesPositions(cells, options));
  const filled = rows.map((cells) => cells.filter((cell) => cell !== "").length);
  const fullest = Math.max(...filled);
  const index =
    named >= 0
      ? named
      : filled.findIndex(
          (count, at) => count >= Math.max(Math.min(2, fullest), fullest - 1) || looksLikeData(rows[at]),
        );
  const crs = crsAbove(head.slice(0, index));
  if (named < 0 && index >= 0 && looksLikeData(rows[index])) {
    const columns = rows[index].map((_, column) => `column${column + 1}`);
    const remarks = [message("table.noHeader")];
    return { index, rowsAbove: index, columns, hasPositions: namesPositions(columns, options), crs, remarks };
  }
  const columns = rows[index] ?? [];
  while (columns.at(-1) === "") columns.pop();
  const remarks: Phrase[] = [];
  let rowsAbove = index + 1;
  for (; rowsAbove < rows.length && (isHxlRow(rows[rowsAbove]) || isUnitRow(rows[rowsAbove])); rowsAbove++) {
    if (isUnitRow(rows[rowsAbove]))
      remarks.push(
        message("table.unitsRow", { row: rowsAbove + 1, units: listed(rows[rowsAbove].filter(Boolean).map(quoted)) }),
      );
  }
  return { index, rowsAbove, columns, hasPositions: named >= 0, crs, remarks };
}
