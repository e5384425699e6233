// The record of how each column was read, and the questions where that is not clear.

import { asArgument, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message, series } from "../../messages/message.ts";
import type { ColumnReading, ColumnUnit, ColumnUse } from "../data.ts";
import { describeTable, type FileOptions, type Table } from "../table/table.ts";
import { type Heading, headingOf } from "./heading.ts";

/** For one file. */
export class ColumnReadings {
  readonly all: ColumnReading[] = [];
  readonly table: Table;
  readonly diagnostics: Diagnostics;
  private readonly statements: readonly string[];

  constructor(table: Table, { unit = [] }: Pick<FileOptions, "unit">, diagnostics: Diagnostics) {
    this.table = table;
    this.statements = unit;
    this.diagnostics = diagnostics;
  }

  headingOf(column: string): Heading {
    return headingOf(column, this.statements);
  }

  /** `factor` is what its values are multiplied by, to be in that unit. */
  record(
    { column, isStated }: Heading,
    use: ColumnUse,
    unit: ColumnUnit,
    basis: ColumnReading["basis"],
    factor: number = 1,
  ): void {
    this.all.push({ column, use, unit, ...(factor !== 1 && { factor }), basis: isStated ? "user" : basis });
  }

  private options({ column }: Heading, answers: readonly string[]): { flags: Phrase; remedies: string[][] } {
    const remedies = answers.map((answer) => [`${column}=${answer}`]);
    return {
      remedies,
      flags: series(
        remedies.map(([each]) => message("unit.flag", { argument: asArgument(each) })),
        "or",
      ),
    };
  }

  /** Stops with a question that one of these statements would answer. */
  ask(heading: Heading, doubt: Phrase, answers: readonly string[]): never {
    const { flags, remedies } = this.options(heading, answers);
    const subject = { table: describeTable(this.table), column: quoted(heading.column) };
    throw new InputError(message("unit.question", { ...subject, doubt, flags }), "choose-column", remedies);
  }

  /** Tells of a reading that the heading alone did not give, with the statements that would overrule it. */
  tell(heading: Heading, finding: Phrase, answers: readonly string[]): void {
    if (heading.isStated) return;
    const { flags, remedies } = this.options(heading, answers);
    const subject = { table: describeTable(this.table), column: quoted(heading.column) };
    this.diagnostics.warn(message("unit.finding", { ...subject, finding, flags }), "doubtful-data", remedies);
  }
}
