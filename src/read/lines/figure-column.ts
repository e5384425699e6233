// A column of electrical figures, found by the words of its heading.

import type { ColumnUnit, ColumnUse } from "../data.ts";
import type { ColumnReadings } from "../meaning/column-readings.ts";
import type { Heading } from "../meaning/heading.ts";
import { NumberColumn } from "../table/numbers.ts";
import { type Cell, cellText, type FileOptions, isMissing } from "../table/table.ts";

export interface Figure {
  use: ColumnUse;
  unit: ColumnUnit;
  /** What a column with this heading must be multiplied by; undefined if it holds something else. */
  factorOf(heading: Heading): number | undefined;
  mayBeNegative?: boolean;
}

/** "2 x 10 MVA" is two units of 10. */
const SEVERAL = /^([1-9]) ?[x×*] ?(?=\d)/i;
const UNIT = / ?([mk]va|[mk]w|kvar|a|km|pu)$/i;

export class FigureColumn {
  /** Undefined where the file has no such column. */
  readonly name: string | undefined;
  private readonly readings: ColumnReadings;
  private readonly index: number;
  private readonly numbers: NumberColumn | null = null;
  /** For each row: its factor, or NaN for a blank. */
  private readonly factors: number[] = [];
  private readonly factor: number = Number.NaN;

  /** Of several that fit, the one that the user has spoken of serves, and else the one with the fewest words. */
  constructor(readings: ColumnReadings, { use, unit, factorOf, mayBeNegative }: Figure) {
    const { table } = readings;
    const [heading] = table.columns
      .map((column) => readings.headingOf(column))
      .filter((each) => factorOf(each) !== undefined)
      .sort((a, b) => Number(b.isStated) - Number(a.isStated) || a.words.length - b.words.length);
    this.readings = readings;
    this.name = heading?.column;
    this.index = table.columns.indexOf(heading?.column);
    if (!heading) return;
    this.factor = factorOf(heading) ?? 1;
    this.numbers = new NumberColumn(table, this.index, mayBeNegative ? "coordinate" : "amount");
    readings.record(heading, use, unit, "heading", this.factor);
  }

  add(cells: readonly Cell[], row: number): void {
    const cell = cells[this.index];
    if (this.numbers === null || isMissing(cell)) {
      this.factors.push(Number.NaN);
      this.numbers?.add(0, row);
      return;
    }
    const text = cellText(cell);
    this.factors.push(this.factor * Number(SEVERAL.exec(text)?.[1] ?? 1));
    this.numbers.add(typeof cell === "number" ? cell : text.replace(SEVERAL, "").replace(UNIT, ""), row);
  }

  finish({ decimal }: Pick<FileOptions, "decimal">, others: readonly NumberColumn[] = []): Float64Array {
    const values = this.numbers?.finish(decimal, others, this.readings.diagnostics);
    return Float64Array.from(this.factors, (factor, at) => factor * (values?.[at] ?? 0));
  }
}

/** The factor of the first of these units that is among a heading's words. */
export function byUnit(factors: Record<string, number>): Figure["factorOf"] {
  return ({ words }) => Object.entries(factors).find(([unit]) => words.includes(unit))?.[1];
}
