import { zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { InputError } from "../../base/errors.ts";
import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { figure } from "../../base/text.ts";
import { findHeader, HEAD_ROWS, isBlankRow } from "../header.ts";
import { type FileOptions, type Table, toCell } from "../table.ts";

/** The library fills the whole rectangle up to the farthest cell, so one cell far out could exhaust memory. */
function refuseVastSheets(name: string, members: readonly InputFile[]): void {
  for (const sheet of members.filter((member) => member.name.startsWith("xl/worksheets/"))) {
    let [width, height] = [1, 1];
    for (const [, letters = "", digits] of new TextDecoder().decode(sheet.bytes).matchAll(/ r="([A-Z]*)(\d+)"/g)) {
      let column = 0;
      for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
      width = Math.max(width, column);
      height = Math.max(height, Number(digits));
    }
    if (width * height > LIMITS.sheetCells || height > 2 ** 20) {
      throw new InputError(
        `${name} has a sheet of ${figure(height)} rows by ${figure(width)} columns, past the limit of ${figure(LIMITS.sheetCells)} cells. Delete stray cells, or save it as CSV.`,
      );
    }
  }
}

/** The library reads #DIV/0! as a blank, which would skip the row or lift a capacity. As text it gets an error. */
function withErrorsAsText(members: readonly InputFile[]): ArrayBuffer {
  const mended = members.map(({ name, bytes }) => {
    const xml = name.startsWith("xl/worksheets/") ? new TextDecoder().decode(bytes) : "";
    return [
      name,
      xml.includes(' t="e"')
        ? new TextEncoder().encode(xml.replace(/(<(?:\w+:)?c [^<>]*?\bt=)"e"/g, '$1"str"'))
        : bytes,
    ];
  });
  return zipSync(Object.fromEntries(mended), { level: 0 }).buffer as ArrayBuffer;
}

export async function readWorkbook(
  name: string,
  members: readonly InputFile[],
  options: FileOptions,
): Promise<Table[]> {
  refuseVastSheets(name, members);
  const sheets = await readExcelFile(withErrorsAsText(members));
  return sheets.map(({ sheet, data }) => {
    const { columns, rowsAbove, crs } = findHeader(
      data.slice(0, HEAD_ROWS).map((row) => row.map(toCell)),
      options,
    );
    return {
      file: name,
      format: "xlsx",
      layer: sheet,
      rowNoun: "row",
      columns,
      shapes: null,
      crs,
      // Only numbers typed as text have a decimal mark, and that follows whoever typed them.
      pointIsDecimal: false,

      scan(visit) {
        for (let index = rowsAbove; index < data.length; index++) {
          const cells = data[index].map(toCell);
          if (!isBlankRow(cells)) visit(cells, index + 1, null);
        }
      },
    };
  });
}
