import type { InputFile } from "../../base/files.ts";
import { isBinary } from "../open.ts";
import { namesPositions } from "../table/columns.ts";
import { decodeText } from "../table/decode.ts";
import { isLoadHeader, isTimeColumn } from "./load.ts";
import { HEAD_LINES, openSheet, type Sheet, sheetOfText } from "./sheet.ts";
import { isWeatherHeader } from "./weather-layouts.ts";

const HEAD_BYTES = 1 << 16;
/** A workbook of one year's hours is smaller than this, and a larger file is not worth opening twice. */
const LARGEST_WORKBOOK = 3e6;

async function headOf(file: InputFile, isHeader: (cells: string[]) => boolean): Promise<Sheet | null> {
  if (isBinary(file))
    return file.bytes.length > LARGEST_WORKBOOK ? null : openSheet(file, { encoding: null, decimal: null }, isHeader);
  const { text } = decodeText(file.name, file.bytes.subarray(0, HEAD_BYTES), "windows-1252");
  return /^\s*[[{<]/.test(text) ? null : sheetOfText(file.name, text, isHeader, 2 * HEAD_LINES);
}

/** A table of hours has no positions, and has a time or else nothing but its values. Null for any other file. */
export async function hourlyRoleOf(file: InputFile): Promise<"weather" | "load" | null> {
  for (const [role, isHeader] of [
    ["weather", isWeatherHeader],
    ["load", isLoadHeader],
  ] as const) {
    // Whatever is wrong with the file, its proper reader will say.
    const sheet = await headOf(file, isHeader).catch(() => null);
    if (!sheet || namesPositions(sheet.columns, { x: null, y: null })) continue;
    const hasTime = sheet.columns.some((column) => column !== "" && isTimeColumn(column));
    const isPlain = sheet.columns.every((column) => column === "" || isHeader([column]));
    if (sheet.columns[0] === "DATA PERIODS" || ((hasTime || isPlain) && sheet.rows.length >= 12)) return role;
  }
  return null;
}
