import { utils, write } from "@e965/xlsx";
import { strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import type { Value } from "./csv.ts";

export const MOST_SHEET_ROWS = 1_048_576;
const MOST_CELL_CHARACTERS = 32_767;
const ROWS_MEASURED = 200;
const ABOUT = "docProps/app.xml";

/** Each sheet's first row is its header. Text is stored as text, so nothing in it is ever worked out. */
export function workbookOf(sheets: Record<string, readonly (readonly Value[])[]>): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const cells = rows.map((row) =>
      row.map((value) => {
        if (typeof value === "string") return { t: "s", v: value.slice(0, MOST_CELL_CHARACTERS) };
        if (!Number.isFinite(value)) return null;
        return { t: "n", v: value, ...(!Number.isInteger(value) && Math.abs(Number(value)) >= 1000 && { z: "#,##0" }) };
      }),
    );
    const sheet = utils.aoa_to_sheet(cells, { dense: true });
    const widthOf = (value: Value): number => (typeof value === "string" ? value.length + 2 : 14);
    sheet["!cols"] = rows[0].map((_, column) => ({
      wch: Math.min(70, Math.max(...rows.slice(0, ROWS_MEASURED).map((row) => widthOf(row[column])))),
    }));
    utils.book_append_sheet(book, sheet, name);
  }
  const { [ABOUT]: about, ...parts } = unzipSync(
    new Uint8Array(write(book, { type: "array", bookType: "xlsx", bookSST: true })),
  );
  // Left unpacked and first, this tells our own workbook from one that must not be overwritten.
  const marked = new Uint8Array([...about, ...strToU8("<!-- generator: gridspan -->")]);
  const members: Zippable = { [ABOUT]: [marked, { level: 0 }], ...parts };
  return zipSync(members, { level: 4, mtime: "2000-01-01" });
}
