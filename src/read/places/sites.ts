import type { Geometry } from "geojson";
import { NumberList } from "../../base/arrays.ts";
import { LIMITS } from "../../base/limits.ts";
import { asArgument, counted, figure, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Reading, Sites } from "../data.ts";
import { columnsCalled, findColumn, listsRadioCells, nearMiss, USUAL_NAMES } from "../table/columns.ts";
import { RowFilter } from "../table/filter.ts";
import { type Frame, frameOf, locate } from "../table/locate.ts";
import { NumberColumn } from "../table/numbers.ts";
import { Skips } from "../table/skips.ts";
import {
  type Cell,
  cellText,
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
  cost: string | null;
  capacity: string | null;
}

const WITHOUT = { demand: "each point counts 1", cost: "it sets no cost", capacity: "production is unlimited" };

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
      `${describeTable(table)}: each point counts 1, and the column ${quoted(population)} is not used. To use it, give --demand ${asArgument(population)}.`,
      "unused-column",
      [population],
    );
  }
  if (frame.assumed && used.x !== undefined && columnsCalled([used.x], USUAL_NAMES.easting).length > 0) {
    diagnostics.warn(
      `${describeTable(table)}: ${quoted(used.x)} and ${quoted(used.y)} were read as longitude and latitude. If they are not, give --crs, or --crs plane.`,
      "coordinates",
    );
  }
}

function warnOfBlankLimits(table: Table, sites: Sites, diagnostics: Diagnostics): void {
  const unlimited = sites.capacity?.filter((limit) => limit === Infinity).length ?? 0;
  if (unlimited > 0 && unlimited < sites.x.length) {
    diagnostics.warn(
      `${describeTable(table)}: ${quoted(sites.reading.used.capacity)} is blank or infinite in ${counted(unlimited, table.rowNoun)}, where production is then unlimited. Write 0 where there can be none.`,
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
      positions.find(cells, geometry) ??
      (demand && isMissing(cells[demand.index]) ? `a blank ${quoted(demand.numbers.name)}` : null);
    if (reason !== null) return skips.add(reason, row);
    if (geometry === null && TOTAL.test(cellText(cells[0]))) return skips.add("totals", row);
    if (seen && seen.size === seen.add(positions.key()).size) {
      repeats++;
      return;
    }
    if (rowNumbers.length === LIMITS.points) {
      throw new InputError(
        `${describeTable(table)} has more than ${figure(LIMITS.points)} points, the limit. Select some with ${options.flagPrefix}where, or split the file.`,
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
    const found = skips.count > 0 ? `, only ${skips.describe()}` : "";
    const remedy = table.shapes?.has("line")
      ? "Lines belong after --existing."
      : "Give a file with at least one point.";
    throw new InputError(`${describeTable(table)} has no points to use${found}. ${remedy}`, "nothing-to-use");
  }
  const allColumns = [...positions.columns, ...amounts.map((column) => column.numbers)];
  const [x, y] = positions.finish(allColumns);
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
    reading: readingOf(table, { crs, used, skipped: skips.count }),
  };
  skips.warn(diagnostics);
  if (cost && table.ownDescription?.includes("costs are random"))
    diagnostics.caveat("Production costs are random: they come from an earlier plan.");
  if (seen)
    diagnostics.warn(
      `${describeTable(table)}: its rows are radio cells at averaged positions, not masts, and one mast has several. Rows at one position count once, so ${counted(repeats + x.length, "radio cell")} make ${counted(x.length, "point")}.`,
      "assumed",
    );
  for (const role of ["demand", "cost", "capacity"] as const) {
    const missed = used[role] === undefined && options[role] !== false && nearMiss(table.columns, USUAL_NAMES[role]);
    if (missed)
      diagnostics.warn(
        `${describeTable(table)}: the column ${quoted(missed)} is not used, so ${WITHOUT[role]}. To use it, give ${options.flagPrefix}${role} ${asArgument(missed)}.`,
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
