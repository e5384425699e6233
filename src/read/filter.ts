import { InputError } from "../base/errors.ts";
import { foldText, listed, quoted } from "../base/text.ts";
import { findColumn } from "./columns.ts";
import { type Cell, cellText, describeTable, type FileOptions, type Table } from "./table.ts";

const MOST_REMEMBERED_VALUES = 10_000;

/** 225 and 225.0 are one voltage, but 007 and 7 are two codes. */
function comparable(text: string): string {
  return /^-?\d+[.,]\d+$/.test(text) ? String(Number(text.replace(",", "."))) : foldText(text);
}

/** COLUMN=VALUE conditions. A row must meet one condition on each column that is named. */
export class RowFilter {
  private readonly table: Table;
  private readonly options: FileOptions;
  private readonly conditions: { column: number; wanted: Set<string>; verdicts: Map<string, boolean> }[] = [];
  private matched = 0;

  constructor(table: Table, options: FileOptions) {
    this.table = table;
    this.options = options;
    for (const filter of options.where) {
      const split = filter.indexOf("=");
      const column = findColumn(table, filter.slice(0, split), [], `${options.flagPrefix}where`);
      const wanted = comparable(filter.slice(split + 1).trim());
      const earlier = this.conditions.find((condition) => condition.column === column);
      if (earlier) earlier.wanted.add(wanted);
      else this.conditions.push({ column, wanted: new Set([wanted]), verdicts: new Map() });
    }
  }

  accepts(cells: readonly Cell[]): boolean {
    for (const { column, wanted, verdicts } of this.conditions) {
      const text = cellText(cells[column]);
      const verdict = verdicts.get(text) ?? wanted.has(comparable(text));
      if (verdicts.size < MOST_REMEMBERED_VALUES) verdicts.set(text, verdict);
      if (!verdict) return false;
    }
    this.matched++;
    return true;
  }

  refuseIfNothingMatched(): void {
    if (this.matched > 0 || !this.conditions[0]?.verdicts.size) return;
    const { table, options } = this;
    const values = this.conditions
      .filter(({ verdicts }) => verdicts.size > 0)
      .map(
        ({ column, verdicts }) => `${quoted(table.columns[column])} holds ${listed([...verdicts.keys()].map(quoted))}`,
      );
    throw new InputError(
      `${describeTable(table)}: no ${table.rowNoun} matches ${options.flagPrefix}where ${options.where.map(quoted).join(" and ")}. Column ${values.join("; ")}.`,
    );
  }
}
