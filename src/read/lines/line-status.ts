// Files of lines and substations often hold some that supply nothing: planned, gone, of direct current, or a railway's.

import { asArgument, foldText, quoted } from "../../base/text.ts";
import { rulerFor } from "../../geo/ground.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { listed, message } from "../../messages/message.ts";
import type { Grid } from "../data.ts";
import { valueOfWord } from "../meaning/codings.ts";
import type { RowFilter } from "../table/filter.ts";
import { type Cell, cellText, describeTable, type Table } from "../table/table.ts";

const NOT_STANDING =
  /plan(?!t)|propos|proje[tc]|prevu|futur|construct(ion)?\b|construc(ao|cion)|en cours|ongoing|committed|study|etude|decommis|abandon|disused|dismantl|cancel|annul|retired|removed|razed|inactive|de.?energi|mothball|out of (service|use|order)|hors (service|tension)|fora de servi|fuera de servi|^(not|non)\b/;
const DIRECT_OR_RAILWAY = /(?<![a-z])(hv|mv)?dc(?![a-z])|direct current|courant continu|±|traction|railway|converter/;

const isYes = (value: string): boolean => value !== "" && value !== "0" && valueOfWord(value, "served") !== 0;

/** By a column's folded name: whether a folded value in it marks the row as idle. */
const MARKS: [column: RegExp, isIdle: (value: string) => boolean][] = [
  [/stat(us|ut|e)|^etat|^estado|^situa|^lifecycle|^power$|^stage|^phase$/, (value) => NOT_STANDING.test(value)],
  [
    /^(construction|proposed|planned|disused|abandoned|razed|removed|demolished)([:_]power)?$|^(hv)?dc$|^railway$/,
    isYes,
  ],
  [/^(in.?(service|use)|energi[sz]ed|operational|en.?service)$/, (value) => value !== "" && !isYes(value)],
  [/^freq/, (value) => /\d/.test(value) && !/(?<![\d.])[56]0(?![\d])/.test(value)],
  // A circuit's "DC" is a double circuit, and so is looked for only beside a voltage or a kind of current.
  [
    /^(substation|usage|current|courant|ac.?dc|technology)|volt|tension/,
    (value) => DIRECT_OR_RAILWAY.test(value) && !/kv.*\bdc$|^\d+ dc$/.test(value.replace("±", "dc ")),
  ],
  [/^type/, (value) => /hvdc|direct current|traction/.test(value)],
];

export interface Condition {
  column: string;
  value: string;
}

/** Tells which rows a column marks as idle, unless the user has asked for its values by name. */
export class ServiceStatus {
  private readonly table: Table;
  private readonly tests: { column: number; isIdle: (value: string) => boolean; known: Map<string, boolean> }[];

  constructor(table: Table, filter: RowFilter) {
    this.table = table;
    this.tests = table.columns.flatMap((name, column) =>
      MARKS.filter(([pattern]) => pattern.test(foldText(name)) && !filter.choosesValuesOf(column)).map(
        ([, isIdle]) => ({
          column,
          isIdle,
          known: new Map(),
        }),
      ),
    );
  }

  /** Null for a row that supplies. */
  whyIdle(cells: readonly Cell[]): Condition | null {
    for (const { column, isIdle, known } of this.tests) {
      const value = cellText(cells[column]);
      if (!known.has(value)) known.set(value, isIdle(foldText(value)));
      if (known.get(value)) return { column: this.table.columns[column], value };
    }
    return null;
  }
}

/** `reasons` has an entry for each line. */
export function warnOfIdleLines(
  table: Table,
  grid: Grid,
  reasons: readonly (Condition | null)[],
  diagnostics: Diagnostics,
): void {
  const lengthKm = rulerFor(grid);
  const conditions = new Map<string, Condition>();
  let km = 0;
  for (const [line, reason] of reasons.entries()) {
    if (reason === null) continue;
    conditions.set(`${reason.column}!=${reason.value}`, reason);
    for (let at = grid.starts[line] + 1; at < grid.starts[line + 1]; at++) km += lengthKm(at - 1, at);
  }
  if (conditions.size === 0) return;
  const flag = "--existing-where";
  diagnostics.warn(
    message("lines.planned", {
      table: describeTable(table),
      km,
      lines: reasons.filter(Boolean).length,
      marks: listed(
        [...conditions.values()].map(({ column, value }) => quoted(`${column}=${value}`)),
        3,
      ),
      flag,
      filters: [...conditions.keys()]
        .slice(0, 6)
        .map((condition) => `${flag} ${asArgument(condition)}`)
        .join(" "),
    }),
    "planned-lines",
    [[...conditions.keys()]],
  );
}
