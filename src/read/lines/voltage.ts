import { foldText } from "../../base/text.ts";
import { columnsCalled, findColumn } from "../table/columns.ts";
import { type Cell, cellText, type Table } from "../table/table.ts";

const USUAL = [
  "voltagekv",
  "voltage",
  "kv",
  "tension",
  "tensionkv",
  "voltagev",
  "voltagelevel",
  "nominalvoltage",
  "voltclass",
  "volt",
  "tensao",
];
/** What a mere class stands for. Senegal and France call medium voltage HTA, and high voltage HTB. */
const CLASSES: [words: RegExp, kv: number][] = [
  [/^(e?hv|t?ht|htb\d?|high( voltage)?|haute( tension)?|transmission)$/, 110],
  [/^(mv|mt|hta|medium( voltage)?|moyenne( tension)?|distribution)$/, Number.NaN],
];

/** The voltage of each line, from a column in volts or kV. */
export class VoltageColumn {
  readonly name: string | undefined;
  private readonly index: number;
  /** For each line its circuits, as written; and whether a unit stood with them. */
  private readonly lines: { values: number[]; areKv: boolean }[] = [];

  constructor(table: Table, given: string | null) {
    this.index =
      given === "none"
        ? -1
        : given === null
          ? (columnsCalled(table.columns, USUAL)[0] ?? -1)
          : findColumn(table, given, [], "--existing-voltage");
    this.name = table.columns[this.index];
  }

  add(cells: readonly Cell[]): void {
    if (this.index < 0) return;
    const text = foldText(cellText(cells[this.index]));
    const byClass = CLASSES.find(([words]) => words.test(text))?.[1];
    // 33,000 and 33 000 are thousands, and 6,6 is a decimal.
    const plain = text.replace(/(?<=\d)[ ,.](?=\d{3}\b)(?!\d{3}[;/]|\d{3} ?kv)/g, "").replace(/(?<=\d),(?=\d)/g, ".");
    this.lines.push({
      values: byClass ? [byClass] : (plain.match(/\d+(\.\d+)?/g) ?? []).map(Number),
      areKv: byClass !== undefined || text.includes("kv"),
    });
  }

  /** Where a line carries several circuits, the lowest above low voltage is the one to tap. */
  finish(): Float64Array | undefined {
    if (this.name === undefined) return undefined;
    // 400 is volts in a column that also holds 33000, and kV in one that does not.
    const inVolts = this.lines.some(({ values, areKv }) => !areKv && values.some((value) => value > 1200));
    // No line runs at 150 V or less, so such a value is kV among volts too.
    return Float64Array.from(this.lines, ({ values, areKv }) => {
      const circuits = values
        .map((value) => (areKv || !inVolts || value <= 150 ? value : value / 1000))
        .filter((value) => value > 1);
      return circuits.length > 0 ? Math.min(...circuits) : Number.NaN;
    });
  }
}
