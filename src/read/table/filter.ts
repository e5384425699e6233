import { foldText, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message, series } from "../../messages/message.ts";
import { type Condition, OPERATORS, type Operator, parseCondition } from "./condition.ts";
import { parseNumeral } from "./numerals.ts";
import {
  type Cell,
  cellText,
  describeTable,
  type FileOptions,
  isMissing,
  rowError,
  rowNounOf,
  type Table,
} from "./table.ts";

const MOST_REMEMBERED_VALUES = 10_000;

const COMPARISONS: Record<Operator, (value: number, bound: number) => boolean> = {
  "=": (value, bound) => value === bound,
  "!=": (value, bound) => value === bound,
  "<": (value, bound) => value < bound,
  "<=": (value, bound) => value <= bound,
  ">": (value, bound) => value > bound,
  ">=": (value, bound) => value >= bound,
};

/** 225 and 225.0 are one voltage, but 007 and 7 are two codes, and 1e3 may be a name. */
const isCode = (text: string): boolean => /^0\d|e/i.test(text);

/** The conditions on one column. */
interface ColumnTest {
  column: number;
  conditions: (Condition & { isMet: boolean })[];
  verdicts: Map<Cell, boolean>;
  /** A value that an ordering could not be applied to. */
  notNumber: string | null;
}

/** The conditions of --where. Those with = on one column are alternatives, and all others must each hold. */
export class RowFilter {
  private readonly table: Table;
  private readonly options: FileOptions;
  private readonly flag: string;
  private readonly tests: ColumnTest[] = [];
  private matched = 0;

  constructor(table: Table, options: FileOptions) {
    this.table = table;
    this.options = options;
    this.flag = `${options.flagPrefix}where`;
    for (const filter of options.where) {
      const condition = { ...parseCondition(table, filter, this.flag), isMet: false };
      const earlier = this.tests.find(({ column }) => column === condition.column);
      if (earlier) earlier.conditions.push(condition);
      else this.tests.push({ column: condition.column, conditions: [condition], verdicts: new Map(), notNumber: null });
    }
  }

  /** Whether it names the values of this column that it keeps. */
  choosesValuesOf(column: number): boolean {
    return this.tests.some(
      (test) => test.column === column && test.conditions.some(({ operator }) => operator === "="),
    );
  }

  accepts(cells: readonly Cell[], row: number): boolean {
    let accepted = true;
    // Every column is looked at, so that a value which no row holds can be told.
    for (const test of this.tests) {
      const cell = cells[test.column];
      const verdict = test.verdicts.get(cell) ?? this.judge(test, cell, row);
      if (test.verdicts.size < MOST_REMEMBERED_VALUES) test.verdicts.set(cell, verdict);
      accepted &&= verdict;
    }
    if (accepted) this.matched++;
    return accepted;
  }

  private judge(test: ColumnTest, cell: Cell, row: number): boolean {
    const text = cellText(cell);
    // OpenStreetMap writes two circuits as 33000;11000.
    const parts = text.includes(";")
      ? [text, ...text.split(";").map((part) => part.trim())]
      : [typeof cell === "number" ? cell : text];
    const holds = (condition: ColumnTest["conditions"][number], part: string | number): boolean => {
      const isMet = this.compare(part, condition, row);
      condition.isMet ||= isMet;
      return isMet;
    };
    const withOperator = (...operators: Operator[]): ColumnTest["conditions"] =>
      test.conditions.filter(({ operator }) => operators.includes(operator));
    const [equal, unequal] = [withOperator("="), withOperator("!=")].map((conditions) =>
      conditions.map((condition) => parts.some((part) => holds(condition, part))),
    );
    const bounds = withOperator("<", "<=", ">", ">=");
    if (bounds.length > 0 && !isMissing(cell) && parts.every((part) => Number.isNaN(parseNumeral(String(part)).value)))
      test.notNumber ??= text;
    return (
      (equal.length === 0 || equal.includes(true)) &&
      !unequal.includes(true) &&
      parts.some((part) => bounds.every((bound) => holds(bound, part)))
    );
  }

  /** For != this tells whether the two are equal. */
  private compare(part: string | number, { column, operator, value }: Condition, row: number): boolean {
    const isEquality = operator === "=" || operator === "!=";
    if (isEquality && foldText(String(part)) === foldText(value)) return true;
    if (isEquality && (isCode(value) || (typeof part === "string" && isCode(part)))) return false;
    const meets = (number: number): boolean => COMPARISONS[operator](number, parseNumeral(value).value);
    if (typeof part === "number") return meets(part);
    const { value: small, doubtful } = parseNumeral(part);
    const large = Math.round(1000 * small);
    if (doubtful === null || meets(small) === meets(large)) return meets(small);
    const mark = this.options.decimal ?? (this.table.pointIsDecimal && doubtful === "point" ? "point" : null);
    if (mark !== null) return meets(mark === doubtful ? small : large);
    throw rowError(
      this.table,
      row,
      message("filter.ambiguousNumber", {
        text: quoted(part),
        column: quoted(this.table.columns[column]),
        small,
        large,
        flag: this.flag,
      }),
    );
  }

  private valuesOf({ column, verdicts }: ColumnTest): Phrase {
    return message("filter.columnHolds", {
      column: quoted(this.table.columns[column]),
      values: listed([...new Set([...verdicts.keys()].map(cellText))].map(quoted)),
    });
  }

  /** After the last row: refuses a filter that kept none, and tells of each condition that came to nothing. */
  report(diagnostics: Diagnostics): void {
    const { table, options, flag, tests } = this;
    if (!tests[0]?.verdicts.size) return;
    if (this.matched === 0) {
      const hint = options.where.some((filter) => /=[=<>~]|\s(and|or)\s/i.test(filter))
        ? message("filter.oneAtATime", { operators: OPERATORS.join(" ") })
        : "";
      throw new InputError(
        message("filter.noMatch", {
          table: describeTable(table),
          rowNoun: rowNounOf(table),
          flag,
          where: series(options.where.map(quoted), "and"),
          tests: series(
            tests.map((test) => this.valuesOf(test)),
            "semicolon",
          ),
          hint,
        }),
        "bad-filter",
      );
    }
    for (const test of tests) {
      const name = quoted(table.columns[test.column]);
      for (const { value } of test.conditions.filter(
        ({ operator, isMet }) => !isMet && (operator === "=" || operator === "!="),
      ))
        diagnostics.warn(
          message("filter.valueAbsent", {
            table: describeTable(table),
            rowNoun: rowNounOf(table),
            value: quoted(value),
            flag,
            holds: this.valuesOf(test),
          }),
          "skipped-rows",
        );
      if (test.notNumber !== null)
        diagnostics.warn(
          message("filter.notNumbers", {
            table: describeTable(table),
            flag,
            rowNoun: rowNounOf(table),
            name,
            notNumber: quoted(test.notNumber),
          }),
          "skipped-rows",
        );
    }
  }
}
