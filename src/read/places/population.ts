// Which column holds a place's demand when nobody says, and what that column counts.

import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Message } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
import type { Reading } from "../data.ts";
import type { ColumnReadings } from "../meaning/column-readings.ts";
import { kWhAYearIn } from "../meaning/counts.ts";
import type { Heading } from "../meaning/heading.ts";
import { columnsCalled, foldName, USUAL_NAMES } from "../table/columns.ts";
import { RowFilter } from "../table/filter.ts";
import { describeTable, type FileOptions, isMissing, type Table } from "../table/table.ts";

type Unit = NonNullable<Reading["unit"]>;

/** The last is how Meta's high-resolution population files name theirs. */
const PEOPLE =
  /^((tot(al)?|est(imated)?|n(b|um)?)?(pop(ulation|ulacao)?|poblacion)(tot(ale?)?|est(imate)?|startyear|size|count)?\d*|(nombre(d|de)?|nb)?(in)?habitants\d*|people|persons|[a-z]{3}general\d{4})$/;
const HOUSEHOLDS =
  /^(tot(al)?|n(b|o|um|umber|ombre)?(of|de)?)?(households?|hhs?|menages|foyers|homes|dwellings)(count|total)?\d*$/;
const BUILDINGS =
  /^(tot(al)?|n(b|o|um|umber|ombre)?(of|de)?)?(buildings|(building|bldg?|structure|roof)s?(count|total|num)|structures|roofs|batiments)\d*$/;

/** Without case, accents or punctuation, but with what stands in brackets. */
const squeezed = (column: string): string => foldText(column).replace(/[^\p{L}\p{N}]/gu, "");

export function looksLikePopulation(column: string): boolean {
  return PEOPLE.test(foldName(column)) || HOUSEHOLDS.test(foldName(column));
}

export function unitOf(heading: Heading): Unit | undefined {
  const { column, counts, isStated } = heading;
  if (heading.kWh !== undefined || (!isStated && squeezed(column).includes("kwh"))) return "kWh";
  if (counts !== undefined) return counts === "people" ? counts : "households";
  if (!isStated && [HOUSEHOLDS, BUILDINGS].some((pattern) => pattern.test(foldName(column)))) return "households";
  return isStated || /pop|habitant|people|persons/.test(squeezed(column)) || PEOPLE.test(foldName(column))
    ? "people"
    : undefined;
}

/** Power, or energy that cannot be turned into kWh a year for the whole place, such as kWh for each household. */
export function isOtherEnergyUnit(heading: Heading): boolean {
  return heading.isPower === true || (heading.kWh !== undefined && Number.isNaN(kWhAYearIn(heading)));
}

/** The name without a multiple, as in pop_thousands. */
function plainName({ column, scale }: Heading): string {
  const name = foldName(column);
  return scale === 1 ? name : name.replace(/(in|en)?(thousands?|milliers|millions?|1?000s?)$/, "");
}

export interface CountColumns {
  people: string | undefined;
  households: string | undefined;
  /** The one that serves as the demand if none is named. */
  demand: string | undefined;
}

/** `mustChoose` is set where nothing else names the demand, so that several candidates are a question. */
export function countColumns(readings: ColumnReadings, mustChoose: boolean): CountColumns {
  const { table } = readings;
  const headings = table.columns.map((column) => readings.headingOf(column));
  const matching = (test: (heading: Heading) => boolean): string[] => headings.filter(test).map(({ column }) => column);
  const named = (pattern: RegExp): string[] =>
    matching(
      (heading) =>
        pattern.test(plainName(heading)) &&
        (heading.isStated || [heading.perKm2, heading.whole, heading.perEach].every((part) => part === undefined)),
    );
  // OnSSET keeps its raw population beside the calibrated one.
  const calibrated = named(/^popstartyear$/);
  const kinds = [
    calibrated.length > 0 ? calibrated : named(PEOPLE),
    named(HOUSEHOLDS),
    matching(
      (heading) =>
        unitOf(heading) === "kWh" &&
        /demand|consum|conso|energ|load|^kwh/.test(squeezed(heading.column)) &&
        !isOtherEnergyUnit(heading),
    ),
    named(BUILDINGS),
    matching(({ counts, perKm2 }) => counts === "people" && perKm2 !== undefined),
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
