import type { Geometry, Position } from "geojson";
import { NumberList } from "../../base/arrays.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { describeColumns, findPositionColumns } from "../table/columns.ts";
import { linesOf } from "../table/geometry.ts";
import { NumberColumn } from "../table/numbers.ts";
import { type Cell, describeTable, type FileOptions, isMissing, type Table } from "../table/table.ts";
import { representativePoint } from "./representative-point.ts";

/** Where a table keeps its positions. */
interface PositionSource {
  columns: NumberColumn[];
  /** Why the row has no position, or null once `keep` may take it. */
  find(cells: readonly Cell[], geometry: Geometry | null): Message | null;
  /** Tells the position just looked at from all others. */
  key(): string;
  keep(row: number): void;
  finish(others: readonly NumberColumn[]): [Float64Array, Float64Array];
}

export function positionsFromColumns(
  table: Table,
  options: FileOptions,
  inDegrees: boolean,
  diagnostics: Diagnostics,
): PositionSource {
  const pair = findPositionColumns(table, options, inDegrees);
  if (pair === null) {
    throw new InputError(
      message("places.noPositions", {
        table: describeTable(table),
        lacksHeader: table.columns[0] === "column1",
        columns: describeColumns(table),
        hasFlags: options.flagPrefix === "--",
      }),
      "choose-column",
    );
  }
  const columns = [
    new NumberColumn(table, pair[0], inDegrees ? "longitude" : "coordinate"),
    new NumberColumn(table, pair[1], inDegrees ? "latitude" : "coordinate"),
  ];
  let x: Cell;
  let y: Cell;
  return {
    columns,
    find(cells) {
      x = cells[pair[0]];
      y = cells[pair[1]];
      return isMissing(x) || isMissing(y) ? message("skipped.noPosition") : null;
    },
    key: () => `${Number(x) || x} ${Number(y) || y}`,
    keep(row) {
      columns[0].add(x, row);
      columns[1].add(y, row);
    },
    finish: (others) => [
      columns[0].finish(options.decimal, others, diagnostics),
      columns[1].finish(options.decimal, others, diagnostics),
    ],
  };
}

export async function positionsFromGeometry(table: Table, inDegrees: boolean): Promise<PositionSource> {
  const polygons = table.shapes?.has("area") ? (await import("./polygon-point.ts")).pointInLargestPolygon : null;
  const [xs, ys] = [new NumberList(), new NumberList()];
  let position: Position = [];
  return {
    columns: [],
    find(_cells, geometry) {
      position =
        geometry?.type === "Point"
          ? geometry.coordinates
          : ((geometry && representativePoint(geometry, inDegrees, polygons)) ?? []);
      return position.length > 0
        ? null
        : linesOf(geometry).length > 0
          ? message("skipped.notPoint")
          : message("skipped.noGeometry");
    },
    key: () => position.join(" "),
    keep() {
      xs.push(position[0]);
      ys.push(position[1]);
    },
    finish: () => [xs.toArray(), ys.toArray()],
  };
}
