// Reads demand for a plan in money: the same points, with all that the file tells of each place.

import { NumberList } from "../../base/arrays.ts";
import { asArgument, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import type { Phrase } from "../../messages/message.ts";
import { message, phrasesAmong, series } from "../../messages/message.ts";
import type { Reading, Sites } from "../data.ts";
import { findColumn, listsRadioCells, USUAL_NAMES } from "../table/columns.ts";
import { describeTable, rowNounOf, type Table } from "../table/table.ts";
import { type AttributeOptions, AttributeReader } from "./attributes.ts";
import { areaOf, clusterMetresForPoints, km2PerSquareUnit } from "./footprints.ts";
import { isOnsset } from "./onsset.ts";
import { type CountColumns, countColumns, shareEmpty, unitName, unitOfColumn } from "./population.ts";
import { readRows, type SiteOptions } from "./sites.ts";

type Options = SiteOptions & AttributeOptions;

/** Past this share of zeros, a population column says "not known" rather than "nobody". */
const MOSTLY = 0.5;

function chooseDemand(table: Table, options: Options, counts: CountColumns, diagnostics: Diagnostics): string | null {
  if (counts.demand === undefined) return null;
  const empty = shareEmpty(table, counts.demand, options);
  if (empty <= MOSTLY) return counts.demand;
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

export async function readSettlements(table: Table, options: Options, diagnostics: Diagnostics): Promise<Sites> {
  const named = table.columns[findColumn(table, options.demand || null, USUAL_NAMES.demand, "--demand")];
  const counts = countColumns(table, named === undefined);
  const demand = named ?? chooseDemand(table, options, counts, diagnostics);
  const unit = demand === null ? null : unitOfColumn(demand);
  const isUsable = (column: string | undefined): column is string =>
    column !== undefined && column !== demand && shareEmpty(table, column, options) <= MOSTLY;
  const reader = new AttributeReader(table, options, {
    people: (unit === "households" || unit === "kWh") && isUsable(counts.people) ? counts.people : undefined,
    households: (unit === "people" || unit === "kWh") && isUsable(counts.households) ? counts.households : undefined,
  });
  const areas = table.shapes?.has("area") ? new NumberList() : null;
  const { sites, numberColumns, frame } = await readRows(
    table,
    { ...options, demand },
    null,
    diagnostics,
    (cells, row, geometry, inDegrees) => {
      reader.add(cells, row);
      areas?.push(areaOf(geometry, inDegrees));
    },
  );
  const { attributes, used, servedRule } = reader.finish(sites.demand, unit, numberColumns, diagnostics);
  if (options.area === null)
    attributes.areaKm2 ??= areas
      ?.toArray()
      .map((area, site) => area * km2PerSquareUnit(frame.crs, sites.x[site], sites.y[site]));
  const reading = { ...sites.reading, used: { ...sites.reading.used, ...used }, unit: unit ?? undefined };
  const besides = [used.people, used.households].flatMap((column) =>
    column
      ? message("places.alsoColumn", { column: quoted(column), unit: unitName(unitOfColumn(column) ?? "people") })
      : [],
  );
  if (isOnsset(table))
    diagnostics.warn(
      message("onsset.recognised", { table: describeTable(table), columns: describeOnsset(reading.used, servedRule) }),
      "assumed",
    );
  else if (demand !== null && (named === undefined || besides.length > 0))
    diagnostics.warn(
      message("places.demandGuessed", {
        table: describeTable(table),
        taken: series(
          [message("places.takenAs", { column: quoted(demand), unit: unitName(unit ?? "people") }), ...besides],
          "commaAnd",
        ),
      }),
      "assumed",
    );
  return {
    ...sites,
    reading,
    attributes,
    clusterMetres: listsRadioCells(table.columns) ? undefined : clusterMetresForPoints(sites),
  };
}
