import { counted, figure, listed } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { describeTable, type Table } from "./table.ts";

const ROWS_NAMED = 5;

/** Rows that were left out, by reason, so that one warning can name them all. */
export class Skips {
  count = 0;
  private readonly table: Table;
  private readonly reasons = new Map<string, { count: number; rows: number[] }>();

  constructor(table: Table) {
    this.table = table;
  }

  /** The reason completes "3 rows with …". */
  add(reason: string, row: number): void {
    const entry = this.reasons.get(reason) ?? { count: 0, rows: [] };
    this.reasons.set(reason, entry);
    if (entry.count++ < ROWS_NAMED) entry.rows.push(row);
    this.count++;
  }

  describe(): string {
    const { rowNoun } = this.table;
    const parts = [...this.reasons].map(([reason, { count, rows }]) => {
      const more = count > rows.length ? ` and ${figure(count - rows.length)} more` : "";
      return `${counted(count, rowNoun)} with ${reason} (${rowNoun}${count > 1 ? "s" : ""} ${listed(rows)}${more})`;
    });
    return parts.join("; ");
  }

  warn(diagnostics: Diagnostics): void {
    if (this.count > 0) diagnostics.warn(`${describeTable(this.table)}: skipped ${this.describe()}.`, "skipped-rows");
  }
}
