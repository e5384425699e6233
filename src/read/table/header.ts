import { quoted } from "../../base/text.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
import { WKT_START } from "../formats/wkt.ts";
import { headingOf } from "../meaning/heading.ts";
import { isPositionName, namesPositions } from "./columns.ts";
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

/** A row such as "(thousands)", "km²" beneath the names. */
function holdsOnlyUnits(cells: readonly string[]): boolean {
  const isUnit = (cell: string): boolean => {
    const { column, words, isStated, scale, ...senses } = headingOf(cell);
    return words.length <= 3 && (scale !== 1 || Object.keys(senses).length > 0);
  };
  return (
    !isBlankRow(cells) && cells.every((cell) => cell === "" || UNIT.test(cell) || (!NUMERAL.test(cell) && isUnit(cell)))
  );
}

/** In a header of two rows, the upper one names the columns that the lower leaves blank, and spans the others. */
function withUpperRow(lower: readonly string[], upper: readonly string[]): string[] | null {
  const width = Math.max(lower.length, upper.length);
  const fillsBlank = Array.from({ length: width }).some((_, at) => upper[at] && !lower[at]);
  if (!fillsBlank || upper.filter(Boolean).length < 2 || looksLikeData(upper)) return null;
  let group = "";
  return Array.from({ length: width }, (_, at) => {
    const own = lower[at] ?? "";
    group = upper[at] || (own && lower[at - 1] ? group : "");
    return own === "" || group === "" || group === own || isPositionName(own) ? own || group : `${group} ${own}`;
  });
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
  const joined = named > 0 ? withUpperRow(rows[index], rows[index - 1]) : null;
  const columns = joined ?? rows[index] ?? [];
  while (columns.at(-1) === "") columns.pop();
  const remarks: Phrase[] = joined ? [message("table.twoHeaderRows", { first: index, second: index + 1 })] : [];
  const isUnits = (cells: readonly string[]): boolean => isUnitRow(cells) || (named >= 0 && holdsOnlyUnits(cells));
  let rowsAbove = index + 1;
  for (; rowsAbove < rows.length && (isHxlRow(rows[rowsAbove]) || isUnits(rows[rowsAbove])); rowsAbove++) {
    const cells = rows[rowsAbove];
    if (isHxlRow(cells)) continue;
    remarks.push(message("table.unitsRow", { row: rowsAbove + 1, units: listed(cells.filter(Boolean).map(quoted)) }));
    // A unit becomes a part of its heading, unless it only says what a position is in.
    for (const [at, cell] of cells.entries())
      if (cell !== "" && columns[at] && !(UNIT.test(cell) && isPositionName(columns[at])))
        columns[at] += ` (${cell.replace(/^[([]|[)\]]$/g, "")})`;
  }
  return { index, rowsAbove, columns, hasPositions: named >= 0, crs, remarks };
}
