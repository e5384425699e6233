// Grid files often hold lines that are only planned, or are gone, beside those that stand.

import { asArgument, foldText } from "../../base/text.ts";
import type { Polylines } from "../../geo/coordinates.ts";
import { rulerFor } from "../../geo/ground.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import type { RowFilter } from "../table/filter.ts";
import { type Cell, cellText, describeTable, type Table } from "../table/table.ts";

const STATUS_COLUMN = /stat(us|ut|e)|^etat|^estado|^situa|^lifecycle|^power$|^stage|^phase$/;
const NOT_STANDING =
  /plan|propos|proje[tc]|prevu|futur|construct(ion)?\b|en cours|ongoing|committed|study|etude|decommis|abandon|disused|dismantl/;

/** Remembers which lines a status column marks as not standing, where the user has not filtered on it. */
export class LineStatus {
  private readonly table: Table;
  private readonly columns: number[];
  private readonly lines: number[] = [];
  private readonly conditions = new Set<string>();

  constructor(table: Table, filter: RowFilter) {
    this.table = table;
    this.columns = table.columns.flatMap((name, column) =>
      STATUS_COLUMN.test(foldText(name)) && !filter.looksAt(column) ? [column] : [],
    );
  }

  note(cells: readonly Cell[], line: number): void {
    // "plant" is a value of OpenStreetMap's power tag.
    const column = this.columns.find((at) => NOT_STANDING.test(foldText(cellText(cells[at])).replace("plant", "")));
    if (column === undefined) return;
    this.lines.push(line);
    this.conditions.add(`${this.table.columns[column]}!=${cellText(cells[column])}`);
  }

  warn(grid: Polylines, flag: string, diagnostics: Diagnostics): void {
    if (this.lines.length === 0) return;
    const lengthKm = rulerFor(grid);
    let km = 0;
    for (const line of this.lines)
      for (let at = grid.starts[line] + 1; at < grid.starts[line + 1]; at++) km += lengthKm(at - 1, at);
    const flags = [...this.conditions].slice(0, 6).map((condition) => `${flag} ${asArgument(condition)}`);
    diagnostics.warn(
      message("lines.planned", {
        table: describeTable(this.table),
        km,
        lines: this.lines.length,
        flag,
        filters: flags.join(" "),
      }),
      "planned-lines",
      [[...this.conditions]],
    );
  }
}
