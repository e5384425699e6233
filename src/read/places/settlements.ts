// Reads demand for a plan in money: the same points, with all that the file tells of each place.

import { NumberList } from "../../base/arrays.ts";
import { asArgument, quoted } from "../../base/text.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import type { Phrase } from "../../messages/message.ts";
import { message, phrasesAmong, series } from "../../messages/message.ts";
import type { Reading, Sites } from "../data.ts";
import { ColumnReadings } from "../meaning/column-readings.ts";
import { demandIn } from "../meaning/counts.ts";
import { findColumn, listsRadioCells, USUAL_NAMES } from "../table/columns.ts";
import { describeTable, rowNounOf, type Table } from "../table/table.ts";
import { type AttributeOptions, AttributeReader } from "./attributes.ts";
import { BuildingReader } from "./buildings.ts";
import { AS_BUILDINGS, areaOf, km2PerSquareUnit, partsOfSettlements } from "./footprints.ts";
import { isOnsset } from "./onsset.ts";
import { pixelAreas } from "./pixels.ts";
import { type CountColumns, countColumns, shareEmpty, unitName, unitOf } from "./population.ts";
import { readRows, readSites, type SiteOptions } from "./sites.ts";

type Options = SiteOptions & AttributeOptions;

/** Past this share of zeros, a population column says "not known" rather than "nobody". */
const MOSTLY = 0.5;

/** A name that is a number, such as an id, names nothing. */
function areNamed({ names }: Sites): boolean {
  return names?.some((name) => /\p{L}{2}/u.test(name) && !/\d/.test(name)) ?? false;
}

async function holdsPixels(table: Table, options: Options): Promise<boolean> {
  const positions = await readSites(table, { ...options, demand: false }, null, new Diagnostics({}));
  return !areNamed(positions) && pixelAreas(positions) !== null;
}

async function chooseDemand(
  table: Table,
  options: Options,
  counts: CountColumns,
  diagnostics: Diagnostics,
): Promise<string | null> {
  if (counts.demand === undefined) return null;
  const empty = shareEmpty(table, counts.demand, options);
  // Among pixels, 0 means that nobody lives there.
  if (empty <= MOSTLY || (empty < 1 && (await holdsPixels(table, options)))) return counts.demand;
  diagnostics.warn(
    message("places.mostlyBlank", {
      table: describeTable(table),
      column: quoted(counts.demand),
      empty,
      rowNoun: rowNounOf(table),
      argument: asArgument(counts.demand),
    }),
    "unused-column",
    [counts.demand],
  );
  return null;
}

function describeOnsset(used: Reading["used"], servedRule: Phrase): Phrase {
  const parts = [
    [message("onsset.people"), used.demand],
    [message("onsset.served"), used.served && series(phrasesAmong([used.served, servedRule]), "space")],
    [message("onsset.gridDistance"), used.gridDistance],
    [message("onsset.extent"), used.area],
    [message("onsset.urban"), used.urban ?? message("onsset.area")],
    [message("onsset.sunshine"), used.sunshine],
    [message("onsset.extraDemand"), used.extraDemand],
  ];
  return series(
    parts.flatMap(([what, column]) => (column ? message("onsset.fromColumn", { what, column }) : [])),
    "semicolon",
  );
}

/** The column that the user named, or one called "demand", unless that has no unit and a population stands beside it. */
function namedDemand(readings: ColumnReadings, options: Options, scenarioStatesUnit: boolean): string | undefined {
  const { table, diagnostics } = readings;
  const named = table.columns[findColumn(table, options.demand || null, USUAL_NAMES.demand, "--demand")];
  if (named === undefined || options.demand || scenarioStatesUnit) return named;
  const heading = readings.headingOf(named);
  const { people, households } = countColumns(readings, false);
  const other = [people, households].find(
    (column) => column !== undefined && shareEmpty(table, column, options) <= MOSTLY,
  );
  if (other === undefined || unitOf(heading) !== undefined) return named;
  const statement = `${named}=kWh a year`;
  diagnostics.warn(
    message("places.demandWithoutUnit", {
      table: describeTable(table),
      column: quoted(named),
      other: quoted(other),
      argument: asArgument(statement),
    }),
    "unused-column",
    [[statement], [`${named}=kWh a day`]],
  );
  return other;
}

function tellOfColumns(readings: ColumnReadings, { used, unit }: Reading, isNamed: boolean, servedRule: Phrase): void {
  const { table, diagnostics } = readings;
  const besides = (["people", "households"] as const).flatMap((use) =>
    used[use] ? message("places.alsoColumn", { column: quoted(used[use]), unit: unitName(use) }) : [],
  );
  if (isOnsset(table))
    diagnostics.warn(
      message("onsset.recognised", { table: describeTable(table), columns: describeOnsset(used, servedRule) }),
      "assumed",
    );
  else if (used.demand !== undefined && (!isNamed || besides.length > 0)) {
    const taken = message("places.takenAs", { column: quoted(used.demand), unit: unitName(unit ?? "people") });
    diagnostics.warn(
      message("places.demandGuessed", { table: describeTable(table), taken: series([taken, ...besides], "commaAnd") }),
      "assumed",
    );
  }
}

/** With `scenarioStatesUnit`, a column "demand" has a meaning even if its heading gives none. */
export async function readSettlements(
  table: Table,
  options: Options,
  scenarioStatesUnit: boolean,
  diagnostics: Diagnostics,
): Promise<Sites> {
  const readings = new ColumnReadings(table, options, diagnostics);
  const named = namedDemand(readings, options, scenarioStatesUnit);
  const counts = countColumns(readings, named === undefined);
  const column = named ?? (await chooseDemand(table, options, counts, diagnostics));
  const heading = column === null ? null : readings.headingOf(column);
  const unit = heading ? unitOf(heading) : undefined;
  const isUsable = (other: string | undefined): other is string =>
    other !== undefined && other !== column && shareEmpty(table, other, options) <= MOSTLY;
  const chosen = { ...options, demand: column };
  const reader = new AttributeReader(readings, chosen, {
    people: (unit === "households" || unit === "kWh") && isUsable(counts.people) ? counts.people : undefined,
    households: (unit === "people" || unit === "kWh") && isUsable(counts.households) ? counts.households : undefined,
  });
  const polygons = table.shapes?.has("area") && options.area === null ? new NumberList() : null;
  const details = options.buildings ? new BuildingReader(table, options.use) : null;
  const { sites, numberColumns, frame } = await readRows(
    table,
    chosen,
    null,
    diagnostics,
    (cells, row, geometry, inDegrees) => {
      reader.add(cells, row);
      polygons?.push(areaOf(geometry, inDegrees));
      details?.add(cells, geometry);
    },
  );
  reader.close(numberColumns);

  const isPlainCount = heading !== null && unit === "people" && heading.perKm2 === undefined;
  const ownKm2 =
    reader.areaKm2(sites, isPlainCount ? sites.demand.map((people) => people * heading.scale) : null) ??
    polygons?.toArray().map((area, site) => area * km2PerSquareUnit(frame.crs, sites.x[site], sites.y[site]));
  const { areaKm2, ...gathering }: ReturnType<typeof partsOfSettlements> =
    options.buildings === "all"
      ? { ...AS_BUILDINGS, areaKm2: ownKm2 }
      : listsRadioCells(table.columns)
        ? { areaKm2: ownKm2 }
        : partsOfSettlements(sites, ownKm2, {
            hasFigures: heading !== null && !isOnsset(table),
            areNamed: areNamed(sites),
          });
  if (gathering.parts === "pixels")
    diagnostics.warn(message("places.arePixels", { table: describeTable(table) }), "assumed");
  const demand = heading
    ? demandIn({ ...sites, ...gathering }, heading, unit, areaKm2, readings)
    : { values: sites.demand, unit, repeats: null };
  const { attributes, servedRule } = reader.finish(demand, heading !== null);
  const meanings = [...(sites.reading.meanings ?? []), ...readings.all];
  const buildings = gathering.parts === "buildings" && frame.crs ? details?.finish(frame.crs, diagnostics) : undefined;
  const use = buildings && details?.usedColumns;
  if (!buildings && options.use !== null) diagnostics.warn(message("idle.use"), "idle-setting");
  const reading = {
    ...sites.reading,
    used: { ...sites.reading.used, ...reader.used, ...(use && { use }) },
    unit,
    meanings,
  };
  tellOfColumns(readings, reading, named !== undefined, servedRule);
  return {
    ...sites,
    ...gathering,
    ...(buildings && { buildings }),
    demand: demand.values,
    reading,
    attributes: { ...attributes, areaKm2 },
  };
}
