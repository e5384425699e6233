import type { Geometry } from "geojson";
import { NumberList } from "../../base/arrays.ts";
import { LIMITS } from "../../base/limits.ts";
import { asArgument, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { Reading, Sites } from "../data.ts";
import { ColumnReadings } from "../meaning/column-readings.ts";
import { applyHemisphere } from "../meaning/measures.ts";
import { columnsCalled, findColumn, listsRadioCells, nearMiss, USUAL_NAMES } from "../table/columns.ts";
import { RowFilter } from "../table/filter.ts";
import { type Frame, frameOf, locate } from "../table/locate.ts";
import { NumberColumn } from "../table/numbers.ts";
import { Skips } from "../table/skips.ts";
import {
  type Cell,
  cellText,
  countedRows,
  describeTable,
  type FileOptions,
  isMissing,
  readingOf,
  type Table,
} from "../table/table.ts";
import { looksLikePopulation } from "./population.ts";
import { positionsFromColumns, positionsFromGeometry } from "./positions.ts";
import { warnOfStrays } from "./strays.ts";

export interface SiteOptions extends FileOptions {
  /** False for a file that has no demand, whatever its columns are called. */
  demand: string | null | false;
  cost: string | null | false;
  capacity: string | null | false;
  /** Why a row is to be left out, if it is. */
  leavesOut?(cells: readonly Cell[]): Message | null;
}

const WITHOUT = {
  demand: message("places.eachCountsOne"),
  cost: message("places.noCost"),
  capacity: message("places.noLimit"),
};

/** A spreadsheet's last row may sum every column, positions included. */
const TOTAL = /^((grand |sub|sous-)?totals?|total général|totaux):?$/i;

function warnOfAssumptions(
  table: Table,
  sites: Sites,
  frame: Frame,
  hasLooked: boolean,
  diagnostics: Diagnostics,
): void {
  const { used } = sites.reading;
  const population = table.columns.find(looksLikePopulation);
  if (used.demand === undefined && population !== undefined && !hasLooked) {
    diagnostics.warn(
      message("places.populationUnused", {
        table: describeTable(table),
        column: quoted(population),
        argument: asArgument(population),
      }),
      "unused-column",
      [population],
    );
  }
  if (frame.assumed && used.x !== undefined && columnsCalled([used.x], USUAL_NAMES.easting).length > 0) {
    diagnostics.warn(
      message("coordinates.takenAsDegrees", { table: describeTable(table), x: quoted(used.x), y: quoted(used.y) }),
      "coordinates",
    );
  }
}

function warnOfBlankLimits(table: Table, sites: Sites, diagnostics: Diagnostics): void {
  const unlimited = sites.capacity?.filter((limit) => limit === Infinity).length ?? 0;
  if (unlimited > 0 && unlimited < sites.x.length) {
    diagnostics.warn(
      message("places.blankCapacity", {
        table: describeTable(table),
        capacity: quoted(sites.reading.used.capacity),
        rows: countedRows(table, unlimited),
      }),
      "doubtful-data",
    );
  }
}

/** `fallbackCrs` is given for a file that goes with the demand, and is null for the demand itself. */
export async function readSites(
  table: Table,
  options: SiteOptions,
  fallbackCrs: string | null,
  diagnostics: Diagnostics,
): Promise<Sites> {
  return (await readRows(table, options, fallbackCrs, diagnostics)).sites;
}

/** `onKept` sees each row that becomes a point, for a caller that reads more of it and has looked for a population. */
export async function readRows(
  table: Table,
  options: SiteOptions,
  fallbackCrs: string | null,
  diagnostics: Diagnostics,
  onKept?: (cells: readonly Cell[], row: number, geometry: Geometry | null, inDegrees: boolean) => void,
): Promise<{ sites: Sites; numberColumns: NumberColumn[]; frame: Frame }> {
  const frame = await frameOf(table, options, diagnostics);
  const inDegrees = frame.crs?.geographic ?? false;
  const fromColumns = table.shapes === null || options.x !== null || options.y !== null;
  const positions = fromColumns
    ? positionsFromColumns(table, options, inDegrees, diagnostics)
    : await positionsFromGeometry(table, inDegrees);
  const [demand, cost, capacity] = (["demand", "cost", "capacity"] as const).map((role) => {
    const given = options[role];
    const index = given === false ? -1 : findColumn(table, given, USUAL_NAMES[role], options.flagPrefix + role);
    return index < 0
      ? null
      : { index, numbers: new NumberColumn(table, index, role === "capacity" ? "limit" : "amount") };
  });
  const amounts = [demand, cost, capacity].filter((column) => column !== null);
  const [nameColumn] = columnsCalled(table.columns, USUAL_NAMES.name);
  const filter = new RowFilter(table, options);
  const skips = new Skips(table);
  const rowNumbers = new NumberList();
  const names: string[] = [];
  const seen = listsRadioCells(table.columns) && demand === null ? new Set<string>() : null;
  let repeats = 0;

  table.scan((cells, row, geometry) => {
    if (!filter.accepts(cells, row)) return;
    const reason =
      options.leavesOut?.(cells) ??
      positions.find(cells, geometry) ??
      (demand && isMissing(cells[demand.index])
        ? message("skipped.blank", { name: quoted(demand.numbers.name) })
        : null);
    if (reason !== null) return skips.add(reason, row);
    if (geometry === null && TOTAL.test(cellText(cells[0]))) return skips.add("totals", row);
    if (seen && seen.size === seen.add(positions.key()).size) {
      repeats++;
      return;
    }
    if (rowNumbers.length === LIMITS.points) {
      throw new InputError(
        message("places.tooMany", {
          table: describeTable(table),
          points: LIMITS.points,
          flag: `${options.flagPrefix}where`,
        }),
        "too-large",
      );
    }
    positions.keep(row);
    for (const { index, numbers } of amounts) numbers.add(cells[index], row);
    if (nameColumn !== undefined) names.push(cellText(cells[nameColumn]));
    rowNumbers.push(row);
    onKept?.(cells, row, geometry, inDegrees);
  });

  filter.report(diagnostics);
  if (rowNumbers.length === 0) {
    const found = skips.count > 0 ? message("skipped.only", { skipped: skips.describe() }) : "";
    const remedy = table.shapes?.has("line") ? message("places.linesAreExisting") : message("places.giveOnePoint");
    throw new InputError(message("places.none", { table: describeTable(table), found, remedy }), "nothing-to-use");
  }
  const allColumns = [...positions.columns, ...amounts.map((column) => column.numbers)];
  const [x, y] = positions.finish(allColumns);
  const readings = new ColumnReadings(table, options, diagnostics);
  for (const [axis, { name }] of inDegrees ? positions.columns.entries() : [])
    applyHemisphere(axis === 0 ? x : y, readings.headingOf(name), axis === 0 ? "x" : "y", readings);
  const rows = rowNumbers.toIntegers();
  const crs = await locate(table, { x, y, rows }, frame, fallbackCrs, diagnostics);
  const used: Reading["used"] = {
    x: positions.columns[0]?.name,
    y: positions.columns[1]?.name,
    name: table.columns[nameColumn],
    demand: demand?.numbers.name,
    cost: cost?.numbers.name,
    capacity: capacity?.numbers.name,
  };

  const sites: Sites = {
    plane: frame.crs === null,
    x,
    y,
    demand: demand?.numbers.finish(options.decimal, allColumns, diagnostics) ?? new Float64Array(x.length).fill(1),
    cost: cost?.numbers.finish(options.decimal, allColumns, diagnostics) ?? null,
    capacity: capacity?.numbers.finish(options.decimal, allColumns, diagnostics) ?? null,
    names: nameColumn === undefined ? null : names,
    rows,
    reading: {
      ...readingOf(table, { crs, used, skipped: skips.count }),
      ...(readings.all.length > 0 && { meanings: readings.all }),
    },
  };
  skips.warn(diagnostics);
  if (cost && table.ownDescription?.includes("costs are random"))
    diagnostics.caveat(message("assumed.earlierRandomCosts"));
  if (seen)
    diagnostics.warn(
      message("places.radioCells", { table: describeTable(table), cells: repeats + x.length, points: x.length }),
      "assumed",
    );
  for (const role of ["demand", "cost", "capacity"] as const) {
    const missed = used[role] === undefined && options[role] !== false && nearMiss(table.columns, USUAL_NAMES[role]);
    if (missed)
      diagnostics.warn(
        message("places.columnUnused", {
          table: describeTable(table),
          column: quoted(missed),
          without: WITHOUT[role],
          argument: asArgument(missed),
          flag: `${options.flagPrefix}${role}`,
        }),
        "unused-column",
        [missed],
      );
  }
  warnOfBlankLimits(table, sites, diagnostics);
  if (fallbackCrs === null) {
    warnOfAssumptions(table, sites, frame, onKept !== undefined, diagnostics);
    warnOfStrays(table, sites, rows, diagnostics);
  }
  return { sites, numberColumns: allColumns, frame };
}
