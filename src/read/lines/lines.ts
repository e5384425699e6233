import type { Position } from "geojson";
import { NumberList } from "../../base/arrays.ts";
import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import type { Grid } from "../data.ts";
import { ColumnReadings } from "../meaning/column-readings.ts";
import { columnsCalled, describeColumns, USUAL_NAMES } from "../table/columns.ts";
import { RowFilter } from "../table/filter.ts";
import { linesOf, partsOf } from "../table/geometry.ts";
import { frameOf, locate } from "../table/locate.ts";
import { Skips } from "../table/skips.ts";
import { cellText, describeTable, type FileOptions, readingOf, rowNounOf, type Table } from "../table/table.ts";
import { LineDetailsReader } from "./line-details.ts";
import { type Condition, ServiceStatus, warnOfIdleLines } from "./line-status.ts";
import { VoltageColumn } from "./voltage.ts";

/** 0,0 is what a missing position turns into, unless the line is near it anyway. */
function withoutOrigin(line: Position[]): Position[] {
  const isOrigin = ([x, y]: Position): boolean => x === 0 && y === 0;
  if (!line.some(isOrigin)) return line;
  const others = line.filter((position) => !isOrigin(position));
  return others.every(([x, y]) => Math.hypot(x, y) > 2) ? others : line;
}

export async function readLines(
  table: Table,
  options: FileOptions & { voltage?: string | null; supplyAll?: boolean; substationNames?: readonly string[] },
  fallbackCrs: string | null,
  diagnostics: Diagnostics,
): Promise<Grid> {
  if (table.shapes === null) {
    throw new InputError(
      message("lines.noGeometry", { table: describeTable(table), columns: describeColumns(table) }),
      "nothing-to-use",
    );
  }
  const frame = await frameOf(table, options, diagnostics);
  const filter = new RowFilter(table, options);
  const skips = new Skips(table);
  const [nameColumn] = columnsCalled(table.columns, USUAL_NAMES.name);
  const [xs, ys, rows, starts] = [new NumberList(), new NumberList(), new NumberList(), new NumberList()];
  const names: string[] = [];
  const isGrid = options.flagPrefix === "--existing-";
  const status = isGrid && !options.supplyAll ? new ServiceStatus(table, filter) : null;
  const reasons: (Condition | null)[] = [];
  const readings = new ColumnReadings(table, options, diagnostics);
  const voltage = new VoltageColumn(readings, options.voltage ?? null);
  const details = options.substationNames && new LineDetailsReader(readings, options.substationNames);
  const rowsAtOrigin: number[] = [];

  table.scan((cells, row, geometry) => {
    if (!filter.accepts(cells, row)) return;
    const whole = linesOf(geometry);
    const mended = frame.crs === null ? whole : whole.map(withoutOrigin);
    if (mended.some((line, at) => line.length < whole[at].length)) rowsAtOrigin.push(row);
    const lines = mended.filter((line) => line.some(([x, y]) => x !== line[0][0] || y !== line[0][1]));
    if (lines.length === 0) {
      skips.add(
        linesOf(geometry).length > 0
          ? message("skipped.noLength")
          : partsOf(geometry).length > 0
            ? message("skipped.notLine")
            : message("skipped.noGeometry"),
        row,
      );
    }
    for (const line of lines) {
      if (xs.length + line.length > LIMITS.gridVertices) {
        throw new InputError(
          message("lines.tooManyVertices", { table: describeTable(table), gridVertices: LIMITS.gridVertices }),
          "too-large",
        );
      }
      reasons.push(status?.whyIdle(cells) ?? null);
      voltage.add(cells);
      details?.add(cells, row);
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

  filter.report(diagnostics);
  if (names.length === 0) {
    const found = skips.count > 0 ? message("skipped.only", { skipped: skips.describe() }) : "";
    throw new InputError(
      message("lines.none", { table: describeTable(table), found, flag: options.flagPrefix.slice(0, -1) }),
      "nothing-to-use",
    );
  }
  starts.push(xs.length);
  const [x, y] = [xs.toArray(), ys.toArray()];
  const crs = await locate(table, { x, y, rows: rows.toIntegers() }, frame, fallbackCrs, diagnostics);
  skips.warn(diagnostics);
  if (rowsAtOrigin.length > 0)
    diagnostics.warn(
      message("lines.vertexAtOrigin", {
        table: describeTable(table),
        rowNoun: rowNounOf(table),
        rows: listed(rowsAtOrigin),
      }),
      "skipped-rows",
    );
  const otherKind = ["highway", "waterway", "railway"].find((key) => table.columns.includes(key));
  if (isGrid && otherKind && table.columns.includes("power") && options.where.length === 0)
    diagnostics.warn(
      message("lines.otherKinds", {
        table: describeTable(table),
        column: quoted(otherKind),
        flag: `${options.flagPrefix}where`,
      }),
      "other-lines",
      [["power=line", "power=minor_line"]],
    );

  const grid: Grid = {
    plane: frame.crs === null,
    x,
    y,
    starts: starts.toIntegers(),
    names,
    kv: voltage.finish(),
    ...(details && { details: details.finish(options) }),
    ...(reasons.some(Boolean) && { isIdle: Uint8Array.from(reasons, (reason) => Number(reason !== null)) }),
    reading: {
      ...readingOf(table, {
        crs,
        used: { name: table.columns[nameColumn], voltage: voltage.name },
        skipped: skips.count,
      }),
      ...(readings.all.length > 0 && { meanings: readings.all }),
    },
  };
  warnOfIdleLines(table, grid, reasons, diagnostics);
  return grid;
}
