import { NumberList } from "../base/arrays.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import { InputError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { figure } from "../base/text.ts";
import { columnsCalled, describeColumns, USUAL_NAMES } from "./columns.ts";
import type { Grid } from "./data.ts";
import { RowFilter } from "./filter.ts";
import { linesOf, partsOf } from "./geometry.ts";
import { frameOf, locate } from "./locate.ts";
import { Skips } from "./skips.ts";
import { cellText, describeTable, type FileOptions, readingOf, type Table } from "./table.ts";

export async function readLines(
  table: Table,
  options: FileOptions,
  fallbackCrs: string | null,
  diagnostics: Diagnostics,
): Promise<Grid> {
  if (table.shapes === null) {
    throw new InputError(
      `${describeTable(table)} has no lines. ${describeColumns(table)} A table of lines needs a column "WKT" with LINESTRING values.`,
    );
  }
  const frame = await frameOf(table, options, diagnostics);
  const filter = new RowFilter(table, options);
  const skips = new Skips(table);
  const [nameColumn] = columnsCalled(table.columns, USUAL_NAMES.name);
  const [xs, ys, rows, starts] = [new NumberList(), new NumberList(), new NumberList(), new NumberList()];
  const names: string[] = [];

  table.scan((cells, row, geometry) => {
    if (!filter.accepts(cells)) return;
    const lines = linesOf(geometry).filter((line) => line.some(([x, y]) => x !== line[0][0] || y !== line[0][1]));
    if (lines.length === 0) {
      skips.add(
        linesOf(geometry).length > 0
          ? "no length"
          : partsOf(geometry).length > 0
            ? "a point or polygon, not a line"
            : "no geometry",
        row,
      );
    }
    for (const line of lines) {
      if (xs.length + line.length > LIMITS.gridVertices) {
        throw new InputError(
          `${describeTable(table)} has more than ${figure(LIMITS.gridVertices)} vertices, the limit. Simplify the lines, or cut them to your region.`,
        );
      }
      starts.push(xs.length);
      names.push(cellText(cells[nameColumn]));
      for (const [i, [x, y]] of line.entries()) {
        if (i > 0 && x === line[i - 1][0] && y === line[i - 1][1]) continue;
        xs.push(x);
        ys.push(y);
        rows.push(row);
      }
    }
  });

  filter.refuseIfNothingMatched();
  if (names.length === 0) {
    const found = skips.count > 0 ? `, only ${skips.describe()}` : "";
    throw new InputError(`${describeTable(table)} has no lines${found}. Give --existing a file of LineStrings.`);
  }
  starts.push(xs.length);
  const [x, y] = [xs.toArray(), ys.toArray()];
  const crs = await locate(table, { x, y, rows: rows.toIntegers() }, frame, fallbackCrs, diagnostics);
  skips.warn(diagnostics);

  return {
    plane: frame.crs === null,
    x,
    y,
    starts: starts.toIntegers(),
    names,
    reading: readingOf(table, { crs, used: { name: table.columns[nameColumn] }, skipped: skips.count }),
  };
}
