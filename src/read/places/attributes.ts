// The columns that describe a place for a plan in money.

import { sum } from "../../base/arrays.ts";
import { DAYS_A_YEAR } from "../../base/calendar.ts";
import { asArgument, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { flagOf, PLACE_COLUMNS, type Settings } from "../../settings/definitions.ts";
import type { Attributes, ColumnUnit, Reading, Sites } from "../data.ts";
import { servedIn, urbanIn } from "../meaning/codings.ts";
import type { ColumnReadings } from "../meaning/column-readings.ts";
import { type Demand, householdsIn, kWhAYearIn } from "../meaning/counts.ts";
import type { Heading } from "../meaning/heading.ts";
import { inKm, inKm2, known } from "../meaning/measures.ts";
import { useNamedBy } from "../meaning/uses.ts";
import { columnsCalled, findColumn } from "../table/columns.ts";
import type { NumberColumn } from "../table/numbers.ts";
import { type Cell, describeTable, type FileOptions } from "../table/table.ts";
import { AttributeColumn } from "./attribute-column.ts";
import { isOnsset, keepConnected, ONSSET_RULE_COLUMNS, onssetColumns } from "./onsset.ts";

type Role = (typeof PLACE_COLUMNS)[number];
type Use = Role | "people" | "households";
export type AttributeOptions = Pick<Settings, Role | "servedNear" | "accessNow"> & {
  /** Whether mini-grids are sized by the hour, which gives a use to more columns. */
  isHourly?: boolean;
  /** Whose footprints and uses are read: those of rows that look like buildings, or of all rows. */
  buildings?: "likely" | "all" | null;
};

const NIGHT_LIGHTS = ["nightlights", "nightlight", "ntl", "viirs", "lights"];
const TRAVEL_HOURS = ["travelhours", "travelminutes"];
/** Folded names of columns that would change a plan much, and are used only when they are named. */
const TELLING_NAMES = {
  served: [
    "elecpopcalib",
    "elecpop",
    "electrified",
    "electrifie",
    "electrification",
    "haspower",
    "customers",
    "connected",
    "served",
    "raccorde",
    "desservi",
    "elecaccess",
    "elecrate",
  ],
  urban: ["isurban", "urban", "urbanrural", "milieu"],
};

export class AttributeReader {
  private readonly readings: ColumnReadings;
  private readonly options: FileOptions & AttributeOptions;
  private readonly chosen = new Map<Use, string[]>();
  private readonly columns = new Map<string, AttributeColumn>();
  private values = new Map<string, Float64Array>();

  /** `counts` are the columns of people and households beside the demand. */
  constructor(
    readings: ColumnReadings,
    options: FileOptions & AttributeOptions,
    counts: Partial<Record<"people" | "households", string>>,
  ) {
    const { table } = readings;
    this.readings = readings;
    this.options = options;
    const called = (names: readonly string[]): string[] =>
      columnsCalled(table.columns, names).map((index) => table.columns[index]);
    const found: Partial<Record<Role, string[]>> = {
      ...(isOnsset(table) ? onssetColumns(table) : { sunshine: called(["ghi"]) }),
      nightLights: options.accessNow === null ? [] : called(NIGHT_LIGHTS).slice(0, 1),
      travelHours: options.isHourly ? called(TRAVEL_HOURS).slice(0, 1) : [],
      ...(options.servedNear !== null && { served: [] }),
    };
    for (const role of PLACE_COLUMNS.filter((name) => name !== "use")) {
      const given = [options[role] ?? []].flat();
      this.choose(
        role,
        given.length === 0
          ? (found[role] ?? [])
          : given.filter((name) => name !== "none" || table.columns.includes(name)),
      );
    }
    for (const [role, name] of Object.entries(counts)) if (name) this.choose(role as Use, [name]);
    for (const name of this.usesOnssetRule ? ONSSET_RULE_COLUMNS : [])
      if (table.columns.includes(name) && !this.columns.has(name))
        this.columns.set(name, new AttributeColumn(table, readings.headingOf(name), null));
    for (const role of ["served", "urban"] as const) {
      const [column] = options[role] === null && !this.chosen.has(role) ? called(TELLING_NAMES[role]) : [];
      const isOverruled = role === "served" && (options.servedNear !== null || options.accessNow !== null);
      if (column === undefined || isOverruled) continue;
      const values = {
        table: describeTable(table),
        column: quoted(column),
        isUrban: role === "urban",
        flag: flagOf(role),
        argument: asArgument(column),
      };
      readings.diagnostics.warn(message("attribute.unused", values), "unused-column", [column]);
    }
  }

  private choose(use: Use, names: readonly string[]): void {
    const { table } = this.readings;
    const columns = [...new Set(names.map((name) => table.columns[findColumn(table, name, [], flagOf(use))]))];
    for (const column of columns)
      this.columns.set(column, new AttributeColumn(table, this.readings.headingOf(column), use));
    if (columns.length > 0) this.chosen.set(use, columns);
  }

  private get usesOnssetRule(): boolean {
    return this.options.served === null && this.chosen.has("served");
  }

  get used(): Reading["used"] {
    return Object.fromEntries([...this.chosen].map(([use, names]) => [use, names.join(", ")]));
  }

  add(cells: readonly Cell[], row: number): void {
    for (const column of this.columns.values()) column.add(cells, row);
  }

  /** After the last row. */
  close(others: readonly NumberColumn[]): void {
    this.values = new Map(
      [...this.columns].map(([name, column]) => [name, column.finish(this.options, others, this.readings.diagnostics)]),
    );
  }

  /** What `convert` makes of the column that has this use, if there is one. */
  private read<Result>(
    use: Use,
    convert: (values: Float64Array, heading: Heading, column: AttributeColumn) => Result,
  ): Result | undefined {
    const name = this.chosen.get(use)?.[0] ?? "";
    const [values, column] = [this.values.get(name), this.columns.get(name)];
    return values && column && convert(values, column.heading, column);
  }

  private asWritten(use: Use, unit: ColumnUnit): Float64Array | undefined {
    return this.read(use, (values, heading) => {
      this.readings.record(heading, use, unit, "assumed");
      return values;
    });
  }

  private refuse(role: Role, problem: Phrase): never {
    const subject = { table: describeTable(this.readings.table), column: quoted(this.chosen.get(role)?.[0]) };
    throw new InputError(message("attribute.refused", { ...subject, flag: flagOf(role), problem }), "choose-column");
  }

  private sunshine(): Float64Array | undefined {
    return this.read("sunshine", (values, heading) => {
      const yearly = values.map((value) => (value < 12 ? value * DAYS_A_YEAR : value) || Number.NaN);
      const odd = known(yearly).find((value) => value < 400 || value > 3200);
      if (odd !== undefined) this.refuse("sunshine", message("attribute.badSunshine", { odd }));
      this.readings.record(
        heading,
        "sunshine",
        "kWhPerM2",
        "values",
        values.every((value) => !(value >= 12)) ? DAYS_A_YEAR : 1,
      );
      return yearly;
    });
  }

  private travelHours(): Float64Array | undefined {
    return this.read("travelHours", (values, heading) => {
      const says = (pattern: RegExp): boolean => heading.words.some((word) => pattern.test(word));
      const isInMinutes = says(/^min(ute)?s?$/);
      if (!isInMinutes && !says(/^(h|hrs?|hours?|heures?)$/))
        this.readings.ask(heading, message("doubt.travelTime"), ["hours", "minutes"]);
      const factor = isInMinutes ? 1 / 60 : 1;
      this.readings.record(heading, "travelHours", "hours", "heading", factor);
      return values.map((value) => factor * value);
    });
  }

  private extraKWh(): Pick<Attributes, "extraKWh" | "schoolKWh" | "clinicKWh"> {
    const names = this.chosen.get("extraDemand") ?? [];
    const extras = names.map((name) => {
      const heading = this.readings.headingOf(name);
      const factor = kWhAYearIn(heading.kWh === undefined && !heading.isPower ? { ...heading, kWh: 1 } : heading);
      if (Number.isNaN(factor))
        this.readings.ask(heading, message("doubt.energy"), ["kWh a year", "kWh a day", "MWh a year"]);
      this.readings.record(heading, "extraDemand", "kWh", heading.kWh === undefined ? "assumed" : "heading", factor);
      return this.values.get(name)?.map((value) => factor * value || 0) ?? new Float64Array();
    });
    const totalOf = (use?: "school" | "clinic"): Float64Array | undefined => {
      const own = extras.filter((_, at) => use === undefined || useNamedBy(names[at]) === use);
      return own.some((column) => column.some(Boolean))
        ? own[0].map((_, site) => sum(own.map((column) => column[site])))
        : undefined;
    };
    return { extraKWh: totalOf(), schoolKWh: totalOf("school"), clinicKWh: totalOf("clinic") };
  }

  /** It comes first, as a density needs it. `people` is null where the demand column is no count of them. */
  areaKm2({ y, plane }: Sites, people: Float64Array | null): Float64Array | undefined {
    return this.read("area", (values, heading) =>
      inKm2(values, heading, { people, latitudes: plane ? null : y }, this.readings),
    );
  }

  /** `hasColumn` is false where each row merely counts 1. */
  finish(
    { values: demand, unit, repeats }: Demand,
    hasColumn: boolean,
  ): { attributes: Attributes; servedRule: Phrase } {
    const { readings } = this;
    const shared = <Counts extends Float64Array | undefined>(counts: Counts): Counts =>
      (repeats && counts ? counts.map((count, site) => count / repeats[site]) : counts) as Counts;
    const lit = this.values.get(this.chosen.get("served")?.[0] ?? "");
    const servedRule = lit && this.usesOnssetRule ? keepConnected(lit, demand, (name) => this.values.get(name)) : "";
    const tier = this.asWritten("tier", "classes");
    if (tier && known(tier).some((value) => ![1, 2, 3, 4, 5].includes(value)))
      this.refuse("tier", message("attribute.badTier"));
    // OnSSET's files mark no place as urban until they are calibrated.
    if (this.options.urban === null && !this.read("urban", (values) => values.some(Boolean)))
      this.chosen.delete("urban");
    const people = this.read("people", (values, heading) => {
      readings.record(heading, "people", "people", "heading", heading.scale);
      return values.map((value) => value * heading.scale);
    });
    const whole = repeats ? demand.map((amount, site) => amount * repeats[site]) : demand;
    const households = this.read("households", (values, heading) =>
      householdsIn(values, heading, unit === "people" ? whole : people, readings),
    );
    if (!households) this.chosen.delete("households");
    const served = this.read("served", (values, heading, { hasPercentSigns }) =>
      servedIn({ values, hasPercentSigns, demand: whole, demandUnit: hasColumn ? unit : null }, heading, readings),
    );
    const attributes: Attributes = {
      people: shared(people),
      households: shared(households),
      hasPower: served?.hasPower,
      served: shared(served?.served),
      servedPeople: shared(served?.servedPeople),
      servedHouseholds: shared(served?.servedHouseholds),
      gridKm: this.read("gridDistance", (values, heading) => inKm(values, heading, "gridDistance", readings)),
      urban: this.read("urban", (values, heading, { hasPercentSigns }) =>
        urbanIn(values, heading, hasPercentSigns, readings),
      ),
      tier,
      priority: this.asWritten("priority", "weight")?.map((weight) => (Number.isNaN(weight) ? 1 : weight)),
      light: this.asWritten("nightLights", "brightness"),
      force: this.asWritten("force", "classes"),
      sunshine: this.sunshine(),
      travelHours: this.travelHours(),
      ...this.extraKWh(),
    };
    return { attributes, servedRule };
  }
}
