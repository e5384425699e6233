import { NumberList } from "../../base/arrays.ts";
import { asArgument, foldText, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import { type ColumnUse, FORCED } from "../data.ts";
import { valueOfWord } from "../meaning/codings.ts";
import type { Heading } from "../meaning/heading.ts";
import { NumberColumn } from "../table/numbers.ts";
import { type Cell, cellText, type FileOptions, isMissing, rowError, type Table } from "../table/table.ts";

const SUPPLIES: [RegExp, number][] = [
  [/^((on.?)?grid|reseau)$/, FORCED.grid],
  [/^(mini|micro).?(grid|reseau)$/, FORCED.miniGrid],
  [/^(stand.?alone|shs|autonome)$/, FORCED.standAlone],
  [/^(none|out|excluded?|skip|leave.?out|left.?out|aucun|exclu)$/, FORCED.leftOut],
  [/^(|any|free|auto)$/, FORCED.free],
];

/** A column of numbers, in which some words stand for 1 and 0, and a blank for "not known". */
export class AttributeColumn {
  readonly heading: Heading;
  hasPercentSigns = false;
  private readonly table: Table;
  private readonly index: number;
  private readonly use: ColumnUse | null;
  private readonly numbers: NumberColumn;
  private readonly blanks = new NumberList();
  private count = 0;

  constructor(table: Table, heading: Heading, use: ColumnUse | null) {
    this.table = table;
    this.heading = heading;
    this.index = table.columns.indexOf(heading.column);
    this.use = use;
    this.numbers = new NumberColumn(table, this.index, "amount");
  }

  private supplyIn(cell: Cell, row: number): number {
    const kind = SUPPLIES.find(([pattern]) => pattern.test(foldText(String(cell ?? ""))))?.[1];
    if (kind !== undefined || isMissing(cell)) return kind ?? FORCED.free;
    throw rowError(
      this.table,
      row,
      message("attribute.badSupply", { cell: quoted(cell), name: quoted(this.heading.column) }),
    );
  }

  private codedIn(cell: Cell, row: number, use: "served" | "urban"): Cell {
    const { yes, column } = this.heading;
    const text = cellText(cell);
    if (yes) return Number(yes.some((code) => code === foldText(text) || Number(code) === Number(text)));
    if (text.endsWith("%")) this.hasPercentSigns = true;
    if (typeof cell !== "string" || /\d/.test(text)) return text.endsWith("%") ? text.slice(0, -1).trim() : cell;
    const value = valueOfWord(text, use);
    if (value !== null) return value;
    const statement = `${column}=${text} is ${use === "urban" ? "urban" : "yes"}`;
    const problem = message("attribute.notNumberOrYes", {
      cell: quoted(cell),
      name: quoted(column),
      argument: asArgument(statement),
    });
    throw rowError(this.table, row, problem, "bad-value", [[statement]]);
  }

  add(cells: readonly Cell[], row: number): void {
    const { use } = this;
    let cell = cells[this.index];
    if (use === "force") cell = this.supplyIn(cell, row);
    else if (isMissing(cell) || /^-9{2,}(\.0*)?$/.test(cellText(cell))) {
      this.blanks.push(this.count);
      cell = 0;
    } else if (use === "served" || use === "urban") cell = this.codedIn(cell, row, use);
    this.numbers.add(cell, row);
    this.count++;
  }

  finish(options: FileOptions, others: readonly NumberColumn[], diagnostics: Diagnostics): Float64Array {
    const values = this.numbers.finish(options.decimal, others, diagnostics);
    for (const at of this.blanks.toIntegers()) values[at] = Number.NaN;
    return values;
  }
}
