import { NumberList } from "../../base/arrays.ts";
import { LIMITS } from "../../base/limits.ts";
import { figure, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { type Mark, parseAngle, parseNumeral, splitPrice } from "./numerals.ts";
import { type Cell, cellText, describeTable, isMissing, rowError, rowNounOf, type Table } from "./table.ts";

export type Quantity = "longitude" | "latitude" | "coordinate" | "amount" | "limit";

/** Collects one column's numbers. Those that read two ways wait until the whole file has shown its habits. */
export class NumberColumn {
  readonly name: string;
  /** The decimal marks that unambiguous values have shown. */
  readonly marksSeen = new Set<Mark>();
  private readonly table: Table;
  private readonly quantity: Quantity;
  private readonly values = new NumberList();
  private readonly undecided = { point: new NumberList(), comma: new NumberList() };
  private currency: string | null = null;
  private example: { row: number; text: string } | null = null;

  constructor(table: Table, index: number, quantity: Quantity) {
    this.table = table;
    this.name = table.columns[index];
    this.quantity = quantity;
  }

  add(cell: Cell, row: number): void {
    const value = typeof cell === "number" && !Number.isNaN(cell) ? cell : this.parse(cellText(cell), row);
    const isAmount = this.quantity === "amount" || this.quantity === "limit";
    const fitsRange = Math.abs(value) <= LIMITS.magnitude || (this.quantity === "limit" && value === Infinity);
    if (!fitsRange || (isAmount && value < 0)) throw rowError(this.table, row, this.complaint(cell, value));
    this.values.push(value);
  }

  private complaint(cell: Cell, value: number): Phrase {
    const column = message("number.column", { name: quoted(this.name) });
    if (String(cell ?? "").trim() === "") return message("number.blank", { column, rowNoun: rowNounOf(this.table) });
    if (String(cell).startsWith("=")) return message("number.formula", { column, cell: quoted(cell) });
    if (Math.abs(value) > LIMITS.magnitude) return message("number.tooLarge", { cell: quoted(cell), column });
    if (value < 0) return message("number.negative", { cell: quoted(cell), column });
    const isAngle = this.quantity === "longitude" || this.quantity === "latitude";
    return message("number.notNumber", {
      cell: quoted(cell),
      column,
      isAngle,
      quantity: this.quantity,
      rowNoun: rowNounOf(this.table),
    });
  }

  private parse(text: string, row: number): number {
    const { quantity } = this;
    const isAngle = quantity === "longitude" || quantity === "latitude";
    const { value, mark, doubtful } = parseNumeral(text);
    if (doubtful !== null && !isAngle) {
      this.undecided[doubtful].push(this.values.length);
      this.example ??= { row, text };
    } else if ((mark ?? doubtful) !== null) this.marksSeen.add(mark ?? (doubtful as Mark));
    if (!Number.isNaN(value)) return value;
    if (isAngle) return parseAngle(text, quantity);
    if (quantity === "limit" && (isMissing(text) || /^(inf|infinity|unlimited|∞)$/i.test(text))) return Infinity;
    const price = quantity === "amount" ? splitPrice(text) : null;
    if (price === null) return Number.NaN;
    this.currency ??= price.currency;
    if (price.currency !== this.currency)
      throw rowError(
        this.table,
        row,
        message("number.mixedCurrencies", {
          name: quoted(this.name),
          currency: this.currency,
          otherCurrency: price.currency,
        }),
      );
    return this.parse(price.numeral, row);
  }

  /** The values, with the decimal mark taken from the user, this column, the other columns or the format, in that order. */
  finish(stated: Mark | null, others: readonly NumberColumn[], diagnostics: Diagnostics): Float64Array {
    const values = this.values.toArray();
    if (this.example === null) return values;
    const { row, text } = this.example;
    const small = Number(text.replace(",", "."));
    const seen = this.marksSeen.size > 0 ? this.marksSeen : new Set(others.flatMap((other) => [...other.marksSeen]));
    const byFormat = seen.size === 0 && this.table.pointIsDecimal && this.undecided.comma.length === 0 ? "point" : null;
    const mark = stated ?? (seen.size === 1 ? [...seen][0] : byFormat);
    const subject = message("number.inColumn", { text: quoted(text), name: quoted(this.name) });
    if (mark === null) {
      throw rowError(
        this.table,
        row,
        message("number.ambiguous", { subject, small, large: Math.round(1000 * small) }),
        "bad-value",
        ["point", "comma"],
      );
    }
    const thousands = this.undecided[mark === "point" ? "comma" : "point"].toIntegers();
    const exampleIsThousands = text.includes(mark === "point" ? "," : ".");
    // 2.500 among whole numbers is more likely typed with a thousands mark, whatever the format says.
    const amongWholeNumbers =
      this.quantity !== "coordinate" && this.undecided[mark].length < values.length && values.some(Number.isInteger);
    if (
      stated === null &&
      this.marksSeen.size === 0 &&
      (thousands.length > 0 || !this.table.pointIsDecimal || amongWholeNumbers)
    ) {
      const meaning = exampleIsThousands ? figure(1000 * small).replaceAll(",", "") : small;
      diagnostics.warn(
        message("number.markGuessed", {
          table: describeTable(this.table),
          subject,
          meaning,
          isByOthers: seen.size > 0,
          mark,
          isPoint: mark === "point",
        }),
        "assumed",
        [mark === "point" ? "comma" : "point"],
      );
    }
    for (const index of thousands) values[index] = Math.round(1000 * values[index]);
    return values;
  }
}
