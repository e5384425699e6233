// Columns that count people, households or energy, checked against their values and against each other.

import { extent, groupBy, indices, median, sum } from "../../base/arrays.ts";
import { quoted } from "../../base/text.ts";
import { groundKm } from "../../geo/ground.ts";
import { listed, message } from "../../messages/message.ts";
import type { Reading, Sites } from "../data.ts";
import { describeTable } from "../table/table.ts";
import type { ColumnReadings } from "./column-readings.ts";
import type { Heading } from "./heading.ts";
import { known, largest } from "./measures.ts";

/** The people in a household, as a mean over a place. */
const HOUSEHOLD_SIZES = [1, 30];
const LEAST_SERIALS = 5;
/** More people than this under one roof, again and again, are those of a whole village. */
const MOST_UNDER_A_ROOF = 30;
/** Rows of one village lie no further apart. */
const VILLAGE_KM = 5;
/** Rows as near as this are one place, whatever else the file holds. */
const SAME_SPOT_KM = 0.05;
/**
 * The share of the demand that repeats by chance: in a list, where two parts of a village can bear one name and one
 * estimate; among roofs; and at one spot.
 */
const BY_CHANCE = { list: 0.15, roofs: 0.5, spot: 0.01 };

/** The kWh a year in one unit of a column of energy; NaN where the heading leaves that open. */
export function kWhAYearIn({ kWh, perYears, perEach, perKm2, scale, isStated }: Heading): number {
  const years = perYears ?? (kWh === 1 || isStated ? 1 : Number.NaN);
  return perEach === undefined && perKm2 === undefined ? ((kWh ?? Number.NaN) * scale) / years : Number.NaN;
}

/** Distinct whole numbers with few gaps between them. */
function areSerials(values: Float64Array): boolean {
  const [least, most] = extent(values);
  return (
    values.length >= LEAST_SERIALS &&
    values.every(Number.isInteger) &&
    new Set(values).size === values.length &&
    most - least < 1.5 * values.length
  );
}

/** For each row, how many rows within `km` state the same number for the same name, or for any roof. */
function repeatsWithin({ x, y, names, demand, plane }: Sites, areBuildings: boolean, km: number): Float64Array {
  const apartKm = (a: number, b: number): number =>
    plane ? Math.hypot(x[a] - x[b], y[a] - y[b]) : groundKm([x[a], y[a]], [x[b], y[b]]);
  const least = areBuildings ? MOST_UNDER_A_ROOF : 1;
  const rows = indices(x.length).filter((row) => demand[row] > least && (areBuildings || names?.[row] !== ""));
  const repeats = new Float64Array(x.length).fill(1);
  for (const same of groupBy(rows, (row) => (areBuildings ? demand[row] : `${demand[row]} ${names?.[row]}`)).values()) {
    const villages: number[][] = [];
    for (const row of same)
      (villages.find(([first]) => apartKm(first, row) <= km) ?? villages[villages.push([]) - 1]).push(row);
    for (const village of villages) for (const row of village) repeats[row] = village.length;
  }
  return repeats;
}

/** For each row, how many rows state the number of the same village. Null where none is repeated. */
function repeatsOf(
  sites: Sites,
  areBuildings: boolean,
  heading: Heading,
  readings: ColumnReadings,
): Float64Array | null {
  if (!sites.names && !areBuildings) return null;
  const shareOf = (repeats: Float64Array): number =>
    sum(sites.demand.filter((_, row) => repeats[row] > 1)) / sum(sites.demand);
  const inVillages = repeatsWithin(sites, areBuildings, VILLAGE_KM);
  if (shareOf(inVillages) > (areBuildings ? BY_CHANCE.roofs : BY_CHANCE.list)) return inVillages;
  if (areBuildings || !(shareOf(inVillages) > BY_CHANCE.spot)) return null;
  const atOneSpot = repeatsWithin(sites, false, SAME_SPOT_KM);
  if (shareOf(atOneSpot) > BY_CHANCE.spot) return atOneSpot;
  const rows = indices(inVillages.length).filter((row) => inVillages[row] > 1);
  const names = listed([...new Set(Array.from(rows, (row) => quoted(sites.names?.[row] ?? "")))], 3);
  readings.diagnostics.warn(
    message("places.namesakes", { table: describeTable(readings.table), column: quoted(heading.column), names }),
    "doubtful-data",
  );
  return null;
}

export interface Demand {
  values: Float64Array;
  unit: Reading["unit"];
  /** Where rows repeat their village's figures: how many share each. */
  repeats: Float64Array | null;
}

/** The demand of each row in people, households or kWh a year. `unit` is what its name says that it counts. */
export function demandIn(
  sites: Sites,
  heading: Heading,
  unit: Reading["unit"],
  areaKm2: Float64Array | undefined,
  readings: ColumnReadings,
): Demand {
  const basis = unit === undefined ? "assumed" : "heading";
  if (unit === "households" && !heading.isStated && areSerials(sites.demand)) {
    readings.tell(heading, message("finding.serials"), ["households"]);
    readings.record(heading, "demand", "serial", "values");
    return { values: sites.demand.map(() => 1), unit, repeats: null };
  }
  const factor = unit === "kWh" ? kWhAYearIn(heading) || 1 : heading.scale / (heading.perKm2 ?? 1);
  let values = sites.demand.map((value) => value * factor);
  if (heading.perKm2 !== undefined) {
    if (!areaKm2?.every((area, row) => area > 0 || values[row] === 0))
      readings.ask(heading, message("doubt.densityWithoutArea"), [unit ?? "people"]);
    values = values.map((density, row) => density * (areaKm2[row] || 0));
    readings.tell(heading, message("finding.density"), [unit ?? "people"]);
  } else if (
    unit !== "kWh" &&
    (heading.whole !== undefined || heading.perEach !== undefined) &&
    heading.kWh === undefined
  )
    readings.ask(heading, message("doubt.noCount"), [unit ?? "people"]);
  readings.record(
    heading,
    "demand",
    heading.perKm2 ? "perKm2" : heading.counts === "buildings" ? "buildings" : (unit ?? "people"),
    basis,
    factor,
  );

  const repeats =
    heading.isStated || sites.parts === "pixels"
      ? null
      : repeatsOf({ ...sites, demand: values }, sites.parts === "buildings" && unit !== "kWh", heading, readings);
  if (repeats === null) return { values, unit, repeats };
  const shared = values.map((value, row) => value / repeats[row]);
  const rows = repeats.filter((count) => count > 1).length;
  readings.tell(
    heading,
    message("finding.repeats", { rows, total: Math.round(sum(shared)), written: Math.round(sum(values)) }),
    [unit === "kWh" ? "kWh a year" : (unit ?? "people")],
  );
  return { values: shared, unit, repeats };
}

/** The households of each row, from a column that may hold their size instead. Undefined if it fits the people in no way. */
export function householdsIn(
  written: Float64Array,
  heading: Heading,
  people: Float64Array | undefined,
  readings: ColumnReadings,
): Float64Array | undefined {
  const values = written.map((value) => value * heading.scale);
  const isSize = (size: number): boolean => size >= HOUSEHOLD_SIZES[0] && size <= HOUSEHOLD_SIZES[1];
  const impliedSize = people
    ? median(known(people.map((count, row) => (count > 0 && values[row] > 0 ? count / values[row] : Number.NaN))))
    : Number.NaN;
  const holdsSizes = heading.isStated
    ? heading.perEach === "households"
    : impliedSize > HOUSEHOLD_SIZES[1] && isSize(largest(values)) && largest(values) > 1;
  if (holdsSizes && people) {
    readings.tell(heading, message("finding.householdSize"), ["households"]);
    readings.record(heading, "households", "householdSize", "values");
    return people.map((count, row) => (values[row] > 0 ? count / values[row] : Number.NaN));
  }
  if (
    heading.isStated ||
    Number.isNaN(impliedSize) ||
    (isSize(impliedSize) && heading.whole === undefined && !areSerials(written))
  ) {
    readings.record(heading, "households", "households", "heading", heading.scale);
    return values;
  }
  readings.tell(heading, message("finding.noHouseholds", { size: Number(impliedSize.toPrecision(2)) }), ["households"]);
  return undefined;
}
