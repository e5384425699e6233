import { NumberList } from "../base/arrays.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import { LIMITS } from "../base/limits.ts";
import { figure, quoted } from "../base/text.ts";
import { type Cell, describeTable, rowError, type Table } from "./table.ts";

type Mark = "point" | "comma";
export type Quantity = "longitude" | "latitude" | "coordinate" | "amount" | "limit";

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** 1,234 or 1.234: a thousand and more, or a little over one. */
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED_THOUSANDS = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/;
const COMMA_THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/;
const POINT_THOUSANDS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const ANGLE =
  /^([NSEWO])? ?([-+])?(\d{1,3}(?:\.\d+)?) ?[°º˚d:]? ?(?:(?<=\D)(\d{1,2}(?:\.\d+)?) ?['’′m:]? ?(?:(?<=\D)(\d{1,2}(?:\.\d+)?) ?(?:["”″]|''|’’|′′)?)?)? ?([NSEWO])?$/i;

/** Degrees from degrees-minutes-seconds, or NaN. O is the French "ouest". */
function parseAngle(text: string, axis: "longitude" | "latitude"): number {
  const match = ANGLE.exec(text.replace(/\s+/g, " ").replaceAll(",", "."));
  if (!match) return Number.NaN;
  const [, before, sign, degrees, minutes = "0", seconds = "0", after] = match;
  const side = (before ?? after ?? "").toUpperCase();
  const fractionTooEarly = (degrees.includes(".") && match[4]) || (minutes.includes(".") && match[5]);
  const wrongSide = !(axis === "longitude" ? "EWO" : "NS").includes(side) || (sign === "-" && /[NE]/.test(side));
  if ((before && after) || wrongSide || fractionTooEarly || Number(minutes) >= 60 || Number(seconds) > 60)
    return Number.NaN;
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || /[SWO]/.test(side) ? -size : size;
}

/** Collects one column's numbers. Those that read two ways wait until the whole file has shown its habits. */
export class NumberColumn {
  readonly name: string;
  /** The decimal marks that unambiguous values have shown. */
  readonly marksSeen = new Set<Mark>();
  private readonly table: Table;
  private readonly quantity: Quantity;
  private readonly values = new NumberList();
  private readonly undecided = { point: new NumberList(), comma: new NumberList() };
  private example: { row: number; text: string } | null = null;

  constructor(table: Table, index: number, quantity: Quantity) {
    this.table = table;
    this.name = table.columns[index];
    this.quantity = quantity;
  }

  add(cell: Cell, row: number): void {
    const value = typeof cell === "number" ? cell : this.parse((cell ?? "").trim(), row);
    const isAmount = this.quantity === "amount" || this.quantity === "limit";
    const fitsRange = Math.abs(value) <= LIMITS.magnitude || (this.quantity === "limit" && value === Infinity);
    if (!fitsRange || (isAmount && value < 0)) throw rowError(this.table, row, this.complaint(cell, value));
    this.values.push(value);
  }

  private complaint(cell: Cell, value: number): string {
    const column = `column ${quoted(this.name)}`;
    if (String(cell ?? "").trim() === "") return `${column} is blank. Fill it in, or remove the ${this.table.rowNoun}.`;
    if (Math.abs(value) > LIMITS.magnitude)
      return `${quoted(cell)} in ${column} is too large. Correct it, or use a larger unit.`;
    if (value < 0) return `${quoted(cell)} in ${column} is negative. Use 0 or more.`;
    const isAngle = this.quantity === "longitude" || this.quantity === "latitude";
    return `${quoted(cell)} in ${column} is not a ${isAngle ? this.quantity : "number"}. Correct it, or remove the ${this.table.rowNoun}.`;
  }

  private parse(written: string, row: number): number {
    const { quantity } = this;
    const isAngle = quantity === "longitude" || quantity === "latitude";
    const isPlain = PLAIN.test(written);
    const text = isPlain ? written : written.replace(/^[−–]/, "-");
    if (!isAngle && TWO_WAYS.test(text)) {
      this.undecided[text.includes(",") ? "comma" : "point"].push(this.values.length);
      this.example ??= { row, text };
      return Number(text.replace(",", "."));
    }
    if (isPlain) return this.shown(text.includes(".") ? "point" : null, text);
    if (quantity === "limit" && /^(inf|infinity|unlimited|∞|)$/i.test(text)) return Infinity;

    const joined = SPACED_THOUSANDS.test(text) ? text.replace(/[\s'’]/g, "") : text;
    if (PLAIN.test(joined)) return this.shown(joined.includes(".") ? "point" : null, joined);
    if (PLAIN.test(joined.replace(",", "."))) return this.shown("comma", joined.replace(",", "."));
    if (COMMA_THOUSANDS.test(text)) return this.shown("point", text.replaceAll(",", ""));
    if (POINT_THOUSANDS.test(text)) return this.shown("comma", text.replaceAll(".", "").replace(",", "."));
    return isAngle ? parseAngle(text, quantity) : Number.NaN;
  }

  private shown(mark: Mark | null, numeral: string): number {
    if (mark !== null) this.marksSeen.add(mark);
    return Number(numeral);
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
    const subject = `${quoted(text)} in column ${quoted(this.name)}`;
    if (mark === null) {
      throw rowError(
        this.table,
        row,
        `${subject} could be ${small} or ${Math.round(1000 * small)}. Name the decimal mark with --decimal point or --decimal comma.`,
      );
    }
    const thousands = this.undecided[mark === "point" ? "comma" : "point"].toIntegers();
    const exampleIsThousands = text.includes(mark === "point" ? "," : ".");
    if (stated === null && this.marksSeen.size === 0 && (thousands.length > 0 || !this.table.pointIsDecimal)) {
      const meaning = exampleIsThousands ? figure(1000 * small).replaceAll(",", "") : small;
      diagnostics.warn(
        `${describeTable(this.table)}: ${subject} was read as ${meaning}, as other columns use a decimal ${mark}. If that is wrong, give --decimal.`,
      );
    }
    for (const index of thousands) values[index] = Math.round(1000 * values[index]);
    return values;
  }
}
