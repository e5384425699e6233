import type { Diagnostics } from "../../messages/diagnostics.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message, series } from "../../messages/message.ts";
import { countedRows, describeTable, rowNounOf, type Table } from "./table.ts";

const ROWS_NAMED = 5;

/** Rows that were left out, by reason, so that one warning can name them all. */
export class Skips {
  count = 0;
  private readonly table: Table;
  private readonly reasons = new Map<string, { reason: Phrase; count: number; rows: number[] }>();

  constructor(table: Table) {
    this.table = table;
  }

  /** The reason completes "3 rows with …". */
  add(reason: Phrase, row: number): void {
    const key = JSON.stringify(reason);
    const entry = this.reasons.get(key) ?? { reason, count: 0, rows: [] };
    this.reasons.set(key, entry);
    if (entry.count++ < ROWS_NAMED) entry.rows.push(row);
    this.count++;
  }

  describe(): Phrase {
    const parts = [...this.reasons.values()].map(({ reason, count, rows }) => {
      const more = count > rows.length ? message("skipped.more", { count: count - rows.length }) : "";
      return message("skipped.group", {
        count: countedRows(this.table, count),
        reason,
        rowNoun: rowNounOf(this.table),
        areSeveral: count > 1,
        rows: listed(rows),
        more,
      });
    });
    return series(parts, "semicolon");
  }

  warn(diagnostics: Diagnostics): void {
    if (this.count > 0)
      diagnostics.warn(
        message("skipped.all", { table: describeTable(this.table), skipped: this.describe() }),
        "skipped-rows",
      );
  }
}
