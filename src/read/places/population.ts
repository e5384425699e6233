// Which column holds a place's demand when nobody says, and what that column counts.

import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Message } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
import type { Reading } from "../data.ts";
import { columnsCalled, foldName, USUAL_NAMES } from "../table/columns.ts";
import { RowFilter } from "../table/filter.ts";
import { describeTable, type FileOptions, isMissing, type Table } from "../table/table.ts";

type Unit = NonNullable<Reading["unit"]>;

/** The last is how Meta's high-resolution population files name theirs. */
const PEOPLE =
  /^((tot(al)?|est(imated)?|n(b|um)?)?(pop(ulation|ulacao)?|poblacion)(tot(ale?)?|est(imate)?|startyear|size|count)?\d*|(nombre(d|de)?|nb)?(in)?habitants\d*|people|persons|[a-z]{3}general\d{4})$/;
const HOUSEHOLDS =
  /^(tot(al)?|n(b|o|um|umber|ombre)?(of|de)?)?(households?|hhs?|menages|foyers|homes|dwellings)(count|total)?\d*$/;

/** Without case, accents or punctuation, but with what stands in brackets. */
const squeezed = (column: string): string => foldText(column).replace(/[^\p{L}\p{N}]/gu, "");

export function looksLikePopulation(column: string): boolean {
  return PEOPLE.test(foldName(column)) || HOUSEHOLDS.test(foldName(column));
}

export function unitOfColumn(column: string): Unit | undefined {
  const words = foldText(column.replace(/(?<=[a-z])(?=HH)/g, " ")).split(/[^a-z]+/);
  if (squeezed(column).includes("kwh")) return "kWh";
  if (HOUSEHOLDS.test(foldName(column)) || words.some((word) => HOUSEHOLDS.test(word) || word === "connections"))
    return "households";
  return /pop|habitant|people|persons/.test(squeezed(column)) || PEOPLE.test(foldName(column)) ? "people" : undefined;
}

/** Energy or power in another unit than kWh a year for the whole place, such as MWh, kW or kWh a day. */
export function isOtherEnergyUnit(column: string): boolean {
  const text = foldText(column);
  if (/(^|[^a-z])([mg]?wh|[km]w|[km]va)([^a-z]|$)/.test(text)) return true;
  return (
    text.includes("kwh") &&
    /day|daily|jour|month|mois|capita|(per|par|\/).?(hh|household|person|menage)|kwh\/[dj]\b/.test(text)
  );
}

export interface CountColumns {
  people: string | undefined;
  households: string | undefined;
  /** The one that serves as the demand if none is named. */
  demand: string | undefined;
}

/** `mustChoose` is set where nothing else names the demand, so that several candidates are a question. */
export function countColumns(table: Table, mustChoose: boolean): CountColumns {
  const matching = (test: (column: string) => boolean): string[] => table.columns.filter(test);
  // OnSSET keeps its raw population beside the calibrated one.
  const calibrated = matching((column) => foldName(column) === "popstartyear");
  const kinds = [
    calibrated.length > 0 ? calibrated : matching((column) => PEOPLE.test(foldName(column))),
    matching((column) => HOUSEHOLDS.test(foldName(column))),
    matching(
      (column) =>
        unitOfColumn(column) === "kWh" &&
        /demand|consum|conso|energ|load|^kwh/.test(squeezed(column)) &&
        !isOtherEnergyUnit(column),
    ),
  ];
  const candidates = kinds.find(({ length }) => length > 0) ?? [];
  if (mustChoose && candidates.length > 1)
    throw new InputError(
      message("places.severalDemands", { table: describeTable(table), candidates: listed(candidates.map(quoted)) }),
      "choose-column",
      candidates,
    );
  const [people, households] = kinds.map((columns) => (columns.length === 1 ? columns[0] : undefined));
  return { people, households, demand: candidates[0] };
}

/** The share of the chosen rows in which a column is 0 or blank, as GeoNames' population is for nearly all villages. */
export function shareEmpty(table: Table, column: string, options: FileOptions): number {
  const [index, filter] = [table.columns.indexOf(column), new RowFilter(table, options)];
  let [rows, zeros, blanks] = [0, 0, 0];
  table.scan((cells, row) => {
    if (!filter.accepts(cells, row)) return;
    rows++;
    if (isMissing(cells[index])) blanks++;
    else if (Number(cells[index]) === 0) zeros++;
  });
  // Where the rows have names they are places, and a blank is as unknown as a 0. In a grid of points it means nobody.
  const arePlaces = columnsCalled(table.columns, USUAL_NAMES.name.slice(0, -2)).length > 0;
  return arePlaces ? (zeros + blanks) / rows : blanks === rows ? 1 : zeros / (rows - blanks);
}

export function unitName(unit: NonNullable<Reading["unit"]>): Message {
  return message(unit === "kWh" ? "unit.kWhAYear" : `unit.${unit}`);
}
