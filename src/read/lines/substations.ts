// The two files of points that go with a grid's lines: its substations, and its loads.

import { quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { HIGH_VOLTAGE_FROM_KV, type Loads, type Substations } from "../data.ts";
import { ColumnReadings } from "../meaning/column-readings.ts";
import { readRows, type SiteOptions } from "../places/sites.ts";
import { describeColumns, foldName } from "../table/columns.ts";
import { type Cell, cellText, describeTable, type FileOptions, rowError, type Table } from "../table/table.ts";
import { byUnit, FigureColumn } from "./figure-column.ts";
import { voltagesIn } from "./voltage.ts";

const NO_AMOUNTS = { demand: false, cost: false, capacity: false } as const;
const HIGHER_SIDE = /^(hv|primary|primaire|vnhv)(voltage)?(kv)?\d*$/;
const LOWER_SIDE = /^(mv|lv|secondary?|secondaire|vnlv)(voltage)?(kv)?\d*$/;
const ALL_SIDES = /^(voltage|tension|kv)(kv)?\d*$/;
const SETPOINTS = [0.8, 1.15];

/** Of several voltages in one column, the highest comes in and the others go out. */
function sidesOf(higher: number[], lower: number[], all: number[]): { highKv: number; lowKv: number[] } {
  const highest = Math.max(...all);
  const hasBoth = all.some((kv) => kv < highest) || highest >= HIGH_VOLTAGE_FROM_KV;
  const highKv = higher.length > 0 ? Math.max(...higher) : hasBoth ? highest : Number.NaN;
  const lowKv = lower.length > 0 ? lower : all.filter((kv) => !(hasBoth && kv === highest));
  return { highKv, lowKv };
}

export async function readSubstations(
  table: Table,
  options: FileOptions & Pick<SiteOptions, "leavesOut">,
  fallbackCrs: string,
  diagnostics: Diagnostics,
): Promise<Substations> {
  const readings = new ColumnReadings(table, options, diagnostics);
  const folded = table.columns.map(foldName);
  const sides = [HIGHER_SIDE, LOWER_SIDE, ALL_SIDES].map((pattern) => folded.findIndex((name) => pattern.test(name)));
  const ownColumn = folded.findIndex((name) => /^(substation|station|poste)(name)?$/.test(name));
  const rating = new FigureColumn(readings, { use: "rating", unit: "mva", factorOf: byUnit({ mva: 1, kva: 1e-3 }) });
  const setpoint = new FigureColumn(readings, {
    use: "setpoint",
    unit: "perUnit",
    factorOf: byUnit({ setpoint: 1, vm: 1 }),
  });
  const voltages: ReturnType<typeof sidesOf>[] = [];
  const ownNames: string[] = [];
  const leavesOut: SiteOptions["leavesOut"] = (cells: readonly Cell[]) =>
    // OpenStreetMap's word for a transformer that gives low voltage.
    cells[ownColumn] === "minor_distribution"
      ? message("skipped.lowVoltageStation")
      : (options.leavesOut?.(cells) ?? null);
  const { sites, numberColumns } = await readRows(
    table,
    { ...options, ...NO_AMOUNTS, leavesOut },
    fallbackCrs,
    diagnostics,
    (cells, row) => {
      const [higher, lower, all] = sides.map((column) => voltagesIn(cellText(cells[column])));
      voltages.push(sidesOf(higher, lower, all));
      ownNames.push(cellText(cells[ownColumn]));
      rating.add(cells, row);
      setpoint.add(cells, row);
    },
  );
  for (const column of sides.filter((at) => at >= 0))
    readings.record(readings.headingOf(table.columns[column]), "voltage", "kv", "values");
  const setpointPu = setpoint.finish({ decimal: options.decimal ?? "point" }, numberColumns);
  const odd = setpointPu.findIndex((pu) => pu < SETPOINTS[0] || pu > SETPOINTS[1]);
  if (odd >= 0)
    throw rowError(
      table,
      sites.rows?.[odd] ?? 0,
      message("substations.badSetpoint", { column: quoted(setpoint.name), value: setpointPu[odd] }),
    );
  const unitless = table.columns.find((column) => /^(capacity|capacite|rating|puissance)$/.test(foldName(column)));
  if (rating.name === undefined && unitless !== undefined)
    readings.tell(readings.headingOf(unitless), message("finding.ratingWithoutUnit"), ["MVA", "kVA"]);
  // In OpenStreetMap's files, that column holds a kind.
  const areNames = ownColumn >= 0 && !folded.includes("name") && new Set(ownNames).size > 0.8 * ownNames.length;
  const names = areNames ? ownNames : (sites.names ?? ownNames.map(() => ""));
  const used = { ...sites.reading.used, ...(areNames && { name: table.columns[ownColumn] }) };
  return {
    plane: sites.plane,
    x: sites.x,
    y: sites.y,
    names,
    mva: rating.finish(options, numberColumns).map((mva) => mva || Number.NaN),
    setpointPu,
    highKv: Float64Array.from(voltages, ({ highKv }) => highKv),
    lowKv: voltages.map(({ lowKv }) => lowKv),
    reading: { ...sites.reading, used, meanings: readings.all },
  };
}

export async function readLoads(
  table: Table,
  options: FileOptions,
  fallbackCrs: string,
  diagnostics: Diagnostics,
): Promise<Loads> {
  const readings = new ColumnReadings(table, options, diagnostics);
  const active = new FigureColumn(readings, { use: "load", unit: "kw", factorOf: byUnit({ kw: 1, mw: 1000 }) });
  const reactive = new FigureColumn(readings, {
    use: "reactiveLoad",
    unit: "kvar",
    factorOf: byUnit({ kvar: 1, mvar: 1000 }),
    mayBeNegative: true,
  });
  if (active.name === undefined)
    throw new InputError(
      message("loads.noColumn", { table: describeTable(table), columns: describeColumns(table) }),
      "choose-column",
    );
  const { sites, numberColumns } = await readRows(
    table,
    { ...options, ...NO_AMOUNTS },
    fallbackCrs,
    diagnostics,
    (cells, row) => {
      active.add(cells, row);
      reactive.add(cells, row);
    },
  );
  const kw = active.finish(options, numberColumns);
  const blanks = kw.filter(Number.isNaN).length;
  if (blanks > 0)
    diagnostics.warn(
      message("loads.blank", { table: describeTable(table), column: quoted(active.name), loads: blanks }),
      "skipped-rows",
    );
  return {
    plane: sites.plane,
    x: sites.x,
    y: sites.y,
    kw: kw.map((own) => own || 0),
    kvar: reactive.finish(options, numberColumns),
    reading: { ...sites.reading, meanings: readings.all },
  };
}
