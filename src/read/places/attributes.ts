// The columns that describe a place for a plan in money.

import { extent, NumberList, sum } from "../../base/arrays.ts";
import { foldText, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { flagOf, PLACE_COLUMNS, type Settings } from "../../settings/definitions.ts";
import { type Attributes, FORCED, type Reading } from "../data.ts";
import { columnsCalled, findColumn } from "../table/columns.ts";
import { NumberColumn } from "../table/numbers.ts";
import { parseNumeral } from "../table/numerals.ts";
import { type Cell, describeTable, type FileOptions, isMissing, rowError, type Table } from "../table/table.ts";
import { isOnsset, keepConnected, ONSSET_RULE_COLUMNS, onssetColumns, withoutNoData } from "./onsset.ts";
import { isOtherEnergyUnit, unitOfColumn } from "./population.ts";

type Role = (typeof PLACE_COLUMNS)[number];
export type AttributeOptions = Pick<Settings, Role | "servedNear">;

const YES =
  /^(y|yes|true|t|oui|o|vrai|sim|si|x|(already )?(electrified|connected|served)|electrifiee?|raccordee?|on.?grid)$/;
const NO =
  /^(n|no|false|f|non|faux|nao|(un|not |non.?)(electrified|connected|served|electrifiee?|raccordee?)|off.?grid)$/;
const URBAN = /^(u|urban[oa]?|urbaine?|city|town|ville|peri.?urban)$/;
const RURAL = /^(r|rurale?|village|hamlet)$/;
const SUPPLIES: [RegExp, number][] = [
  [/^((on.?)?grid|reseau)$/, FORCED.grid],
  [/^(mini|micro).?(grid|reseau)$/, FORCED.miniGrid],
  [/^(stand.?alone|shs|autonome)$/, FORCED.standAlone],
  [/^(none|out|excluded?|skip|leave.?out|left.?out|aucun|exclu)$/, FORCED.leftOut],
  [/^(|any|free|auto)$/, FORCED.free],
];
const DAYS_A_YEAR = 365;

/** A column of numbers, in which some words stand for 1 and 0, and a blank for "not known". */
class AttributeColumn {
  readonly name: string;
  private readonly table: Table;
  private readonly index: number;
  private readonly numbers: NumberColumn;
  private readonly blanks = new NumberList();
  private readonly words: [one: RegExp[], zero: RegExp[]] | undefined;
  private readonly namesSupply: boolean;
  private count = 0;

  constructor(table: Table, index: number, role: string) {
    this.table = table;
    this.index = index;
    this.name = table.columns[index];
    this.numbers = new NumberColumn(table, index, "amount");
    this.namesSupply = role === "force";
    this.words =
      role === "served"
        ? [[YES], [NO]]
        : role === "urban"
          ? [
              [YES, URBAN],
              [NO, RURAL],
            ]
          : undefined;
  }

  add(cells: readonly Cell[], row: number): void {
    let cell = cells[this.index];
    if (this.namesSupply) {
      const kind = SUPPLIES.find(([pattern]) => pattern.test(foldText(String(cell ?? ""))))?.[1];
      if (kind === undefined && !isMissing(cell))
        throw rowError(
          this.table,
          row,
          message("attribute.badSupply", { cell: quoted(cell), name: quoted(this.name) }),
        );
      cell = kind ?? FORCED.free;
    } else if (isMissing(cell)) {
      this.blanks.push(this.count);
      cell = 0;
    } else if (this.words && typeof cell === "string" && !/\d/.test(cell)) {
      const text = foldText(cell);
      const [isOne, isZero] = this.words.map((patterns) => patterns.some((pattern) => pattern.test(text)));
      if (!isOne && !isZero)
        throw rowError(
          this.table,
          row,
          message("attribute.notNumberOrYes", { cell: quoted(cell), name: quoted(this.name) }),
        );
      cell = Number(isOne);
    } else if (typeof cell === "string" && this.words && cell.trim().endsWith("%"))
      cell = parseNumeral(cell.replace("%", "").trim()).value / 100;
    this.numbers.add(cell, row);
    this.count++;
  }

  finish(options: FileOptions, others: readonly NumberColumn[], diagnostics: Diagnostics): Float64Array {
    const values = this.numbers.finish(options.decimal, others, diagnostics);
    for (const at of this.blanks.toIntegers()) values[at] = Number.NaN;
    return values;
  }
}

const known = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));
const largest = (values: Float64Array): number => extent(known(values))[1];

export class AttributeReader {
  private readonly table: Table;
  private readonly options: FileOptions & AttributeOptions;
  private readonly chosen = new Map<Role | "people" | "households", string[]>();
  private readonly columns = new Map<string, AttributeColumn>();

  /** `counts` are the columns of people and households beside the demand. */
  constructor(
    table: Table,
    options: FileOptions & AttributeOptions,
    counts: Partial<Record<"people" | "households", string>>,
  ) {
    this.table = table;
    this.options = options;
    const found = isOnsset(table)
      ? onssetColumns(table)
      : { sunshine: columnsCalled(table.columns, ["ghi"]).map((index) => table.columns[index]) };
    const choose = (role: Role | "people" | "households", names: readonly string[]): void => {
      const indexes = names.map((name) => findColumn(table, name, [], flagOf(role)));
      for (const index of indexes) this.columns.set(table.columns[index], new AttributeColumn(table, index, role));
      if (indexes.length > 0) this.chosen.set(role, [...new Set(indexes.map((index) => table.columns[index]))]);
    };
    for (const role of PLACE_COLUMNS) {
      const given = [options[role] ?? []].flat();
      const isOverruled = role === "served" && options.servedNear !== null;
      if (given.length === 0) choose(role, isOverruled ? [] : ((found as Partial<Record<Role, string[]>>)[role] ?? []));
      else
        choose(
          role,
          given.filter((name) => name !== "none" || table.columns.includes(name)),
        );
    }
    for (const [role, name] of Object.entries(counts)) if (name) choose(role as "people" | "households", [name]);
    for (const name of this.usesOnssetRule ? ONSSET_RULE_COLUMNS : [])
      if (table.columns.includes(name) && !this.columns.has(name))
        this.columns.set(name, new AttributeColumn(table, table.columns.indexOf(name), ""));
  }

  private get usesOnssetRule(): boolean {
    return this.options.served === null && this.chosen.has("served");
  }

  add(cells: readonly Cell[], row: number): void {
    for (const column of this.columns.values()) column.add(cells, row);
  }

  private refuse(role: Role, problem: Phrase): never {
    throw new InputError(
      message("attribute.refused", {
        table: describeTable(this.table),
        column: quoted(this.chosen.get(role)?.[0]),
        flag: flagOf(role),
        problem,
      }),
      "choose-column",
    );
  }

  /** Yes and no, shares and percentages become parts of the demand. A count keeps the unit that its name gives. */
  private servedIn(values: Float64Array, demand: Float64Array, demandUnit: Reading["unit"] | null): Attributes {
    const name = this.chosen.get("served")?.[0] ?? "";
    const amounts = values.map((value) => value || 0);
    const hasPower = amounts.map((value) => Number(value > 0));
    const whole = largest(amounts) <= 1 ? 1 : /%|pct|percent|rate|taux|share/i.test(name) ? 100 : null;
    if (whole !== null && largest(amounts) > whole) this.refuse("served", message("attribute.overHundred"));
    if (whole !== null) return { hasPower, served: amounts.map((value, site) => (value / whole) * demand[site]) };
    const unit = unitOfColumn(name) ?? (demandUnit === null || demandUnit === "kWh" ? "people" : undefined);
    return {
      hasPower,
      [unit === "people" ? "servedPeople" : unit === "households" ? "servedHouseholds" : "served"]: amounts,
    };
  }

  private inKm2(areas: Float64Array): Float64Array {
    const name = foldText(this.chosen.get("area")?.[0] ?? "");
    const perKm2 = /km/.test(name)
      ? 1
      : /m2|sq_?m|meters|metres/.test(name)
        ? 1e6
        : /(^|[^a-z])ha([^a-z]|$)|hectare/.test(name)
          ? 100
          : 1;
    if (largest(areas) / perKm2 > 20_000)
      this.refuse("area", message("attribute.hugeArea", { largest: largest(areas) / perKm2 }));
    return areas.map((area) => area / perKm2 || Number.NaN);
  }

  private inKm(distances: Float64Array): Float64Array {
    const inMetres = /(^|[^a-z])(m|meters|metres)[^a-z]*$/.test(foldText(this.chosen.get("gridDistance")?.[0] ?? ""));
    const km = inMetres ? distances.map((value) => value / 1000) : withoutNoData(distances);
    if (largest(km) > 3000) this.refuse("gridDistance", message("attribute.hugeDistance", { largest: largest(km) }));
    return km;
  }

  private perYear(sunshine: Float64Array): Float64Array {
    const yearly = sunshine.map((value) => (value < 12 ? value * DAYS_A_YEAR : value) || Number.NaN);
    const odd = known(yearly).find((value) => value < 400 || value > 3200);
    if (odd !== undefined) this.refuse("sunshine", message("attribute.badSunshine", { odd }));
    return yearly;
  }

  /** `demandUnit` is null without a demand column. */
  finish(
    demand: Float64Array,
    demandUnit: Reading["unit"] | null,
    others: readonly NumberColumn[],
    diagnostics: Diagnostics,
  ): { attributes: Attributes; used: Reading["used"]; servedRule: Phrase } {
    const values = new Map(
      [...this.columns].map(([name, column]) => [name, column.finish(this.options, others, diagnostics)]),
    );
    const of = (role: Role | "people" | "households"): Float64Array | undefined =>
      values.get(this.chosen.get(role)?.[0] ?? "");
    const [served, distances, areas, urban, tier, sunshine] = (
      ["served", "gridDistance", "area", "urban", "tier", "sunshine"] as const
    ).map(of);
    const servedRule = served && this.usesOnssetRule ? keepConnected(served, demand, (name) => values.get(name)) : "";
    if (tier && known(tier).some((value) => ![1, 2, 3, 4, 5].includes(value)))
      this.refuse("tier", message("attribute.badTier"));
    const extras = (this.chosen.get("extraDemand") ?? []).flatMap((name) => values.get(name) ?? []);
    const oddExtra = this.chosen.get("extraDemand")?.find(isOtherEnergyUnit);
    if (oddExtra)
      throw new InputError(message("attribute.badExtraDemand", { column: quoted(oddExtra) }), "choose-column");
    // OnSSET's files mark no place as urban until they are calibrated.
    if (this.options.urban === null && !urban?.some(Boolean)) this.chosen.delete("urban");
    // In OnSSET's, 2 is urban and 1 is a town that counts as rural.
    const urbanFrom = urban && largest(urban) === 2 && isOnsset(this.table) ? 2 : 1;
    const attributes: Attributes = {
      people: of("people"),
      households: of("households"),
      ...(served && this.servedIn(served, demand, demandUnit)),
      gridKm: distances && this.inKm(distances),
      areaKm2: areas && this.inKm2(areas),
      urban: this.chosen.has("urban")
        ? urban?.map((value) => (Number.isNaN(value) ? value : Number(value >= urbanFrom)))
        : undefined,
      tier,
      priority: of("priority")?.map((weight) => (Number.isNaN(weight) ? 1 : weight)),
      force: of("force"),
      sunshine: sunshine && this.perYear(sunshine),
      extraKWh: extras.some((column) => column.some(Boolean))
        ? demand.map((_, site) => sum(extras.map((column) => column[site] || 0)))
        : undefined,
    };
    return {
      attributes,
      used: Object.fromEntries([...this.chosen].map(([role, names]) => [role, names.join(", ")])),
      servedRule,
    };
  }
}
