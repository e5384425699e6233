import Papa from "papaparse";
import type { OutputFile } from "../base/files.ts";

export type Value = string | number | null | undefined;

/** What a spreadsheet would take for a formula. A signed number is none. */
const FORMULA = /^(?![-+][\d\s]*[.,]?\d+(e[-+]?\d+)?$)[=+\-@\t\r]/i;
const ROWS_AT_ONCE = 5000;

/** `scan` gives each row in turn, the header first. */
export function csvFile(name: string, scan: (write: (row: readonly Value[]) => void) => void): OutputFile {
  const chunks = (): Uint8Array[] => {
    const [chunks, rows]: [Uint8Array[], (readonly Value[])[]] = [[], []];
    const flush = (): number =>
      chunks.push(new TextEncoder().encode(`${Papa.unparse(rows.splice(0), { escapeFormulae: FORMULA })}\r\n`));
    scan((row) => rows.push(row) === ROWS_AT_ONCE && flush());
    if (rows.length > 0) flush();
    return chunks;
  };
  return { name, chunks };
}
