import { indicesWhere } from "../../base/arrays.ts";
import { foldText, quoted } from "../../base/text.ts";
import { listed, message } from "../../messages/message.ts";
import { MEDIUM_VOLTAGE_FROM_KV } from "../data.ts";
import type { ColumnReadings } from "../meaning/column-readings.ts";
import { wordsOf } from "../meaning/heading.ts";
import { columnsCalled, findColumn } from "../table/columns.ts";
import { type Cell, cellText, describeTable } from "../table/table.ts";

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
const VOLTAGE_WORD = /^(volt(age?|s)?|kv|tension|tensao)$/;
/** What a line is taken for if it is known only to be high voltage. */
const SOME_HIGH_KV = 110;
/** What a mere class stands for. Senegal and France call medium voltage HTA, and high voltage HTB. */
const CLASSES: [words: RegExp, kv: number][] = [
  [/^(e?hv|t?ht|htb\d?|high( voltage)?|haute( tension)?|transmission)$/, SOME_HIGH_KV],
  [/^(mv|mt|hta|medium( voltage)?|moyenne( tension)?|distribution)$/, Number.NaN],
  [/^(lv|bt|low( voltage)?|basse( tension)?)$/, 0.4],
];
/** No line runs above this many kV, and none at the second figure or fewer volts. */
const MOST_KV = 1200;
const LEAST_VOLTS = 150;
/** Usual low voltages, in volts, that no line has in kV. */
const ONLY_VOLTS = new Set([240, 415, 416, 420, 433, 440]);

/** One circuit's voltage as written, and its unit in kV if one stood with it. */
interface Circuit {
  value: number;
  kv: number | undefined;
}

const isMarkForUnknown = (text: string): boolean => /^(-\s*\d[\d.,]*|9{3,}([.,]0*)?|0+)$/.test(text);

function circuitsIn(text: string): Circuit[] {
  const byClass = CLASSES.find(([words]) => words.test(text))?.[1];
  if (byClass !== undefined) return [{ value: byClass, kv: 1 }];
  const plain = text
    // "2x132" and "132 kV x 2" count circuits.
    .replace(/(?<![\d.,])[1-6] ?[x×*] ?(?=\d)|[x×*] ?[1-6](?![\d.,])|\(?\b[1-6] ?(circuits?|ccts?|ternes?)\)?/g, " ")
    // 33,000 and 33 000 are thousands, and 6,6 and 0.415 are decimals.
    .replace(/(?<=[1-9]\d*)[ ,.](?=\d{3}\b)(?!\d{3} ?kv)/g, "")
    .replace(/(?<=\d),(?=\d)/g, ".");
  const lastUnit = /kv/.test(plain) ? 1 : undefined;
  return Array.from(plain.matchAll(/(\d+(?:\.\d+)?) ?(kv|v)?/g), ([, value, unit]) => ({
    value: Number(value),
    kv: unit === "v" ? 1e-3 : unit === "kv" ? 1 : lastUnit,
  }));
}

/** The kV of each voltage in a text such as "132000;33000" or "33/11 kV". */
export function voltagesIn(text: string): number[] {
  return (isMarkForUnknown(text) ? [] : circuitsIn(foldText(text)))
    .map(({ value, kv }) => value * (kv ?? (value > MOST_KV || ONLY_VOLTS.has(value) ? 1e-3 : 1)))
    .filter((kv) => kv > 0);
}

/** A usual name, or else the one column with such a word and a number, as "Voltage26" has. */
function voltageColumnOf(columns: readonly string[]): number {
  const others = columns.flatMap((name, at) => {
    const words = wordsOf(name).filter((word) => !/^(\d+|line|nominal|nom|operating|op|rated|level|v)$/.test(word));
    return words.length > 0 && words.every((word) => VOLTAGE_WORD.test(word)) ? [at] : [];
  });
  return columnsCalled(columns, USUAL)[0] ?? (others.length === 1 ? others[0] : -1);
}

/** The voltage of each line, from a column in volts or kV. */
export class VoltageColumn {
  readonly name: string | undefined;
  private readonly readings: ColumnReadings;
  private readonly index: number;
  /** OpenStreetMap's tag, by which a line with no voltage is still known to be transmission. */
  private readonly powerTag: number;
  private readonly texts: string[] = [];
  private readonly areTransmission: boolean[] = [];

  constructor(readings: ColumnReadings, given: string | null) {
    const { table } = readings;
    this.readings = readings;
    this.index =
      given === "none"
        ? -1
        : given === null
          ? voltageColumnOf(table.columns)
          : findColumn(table, given, [], "--existing-voltage");
    this.powerTag = given === "none" ? -1 : table.columns.indexOf("power");
    this.name = table.columns[this.index];
  }

  add(cells: readonly Cell[]): void {
    this.texts.push(cellText(cells[this.index]));
    this.areTransmission.push(cells[this.powerTag] === "line");
  }

  /** The kV of each text that is written. Of several circuits, the lowest above low voltage is the one to tap. */
  private voltagesByText(name: string): Map<string, number> {
    const { readings } = this;
    const heading = readings.headingOf(name);
    const texts = [...new Set(this.texts)];
    const marks = texts.filter(isMarkForUnknown);
    const circuits = texts.map((text) => (marks.includes(text) ? [] : circuitsIn(foldText(text))));
    // 400 is volts in a column that also holds 33000, and kV in one that does not.
    const hasVolts = circuits.flat().some(({ value, kv }) => kv === undefined && value > MOST_KV);
    const unit = heading.isStated ? (heading.kv ?? 1) : hasVolts || heading.kv === 1e-3 ? 1e-3 : 1;
    const unitOf = (value: number): number =>
      heading.isStated ? unit : ONLY_VOLTS.has(value) ? 1e-3 : value <= LEAST_VOLTS ? 1 : unit;
    if (marks.some((mark) => Number(mark) !== 0))
      readings.diagnostics.warn(
        message("lines.unknownMarks", {
          table: describeTable(readings.table),
          column: quoted(name),
          marks: listed(marks),
        }),
        "assumed",
      );
    readings.record(heading, "voltage", "kv", heading.kv === unit ? "heading" : "values", unit);
    return new Map(
      texts.map((text, at) => {
        const voltages = circuits[at]
          .map(({ value, kv }) => value * (kv ?? unitOf(value)))
          .filter((kv) => kv > 0 && kv <= MOST_KV);
        const tappable = voltages.filter((kv) => kv > MEDIUM_VOLTAGE_FROM_KV);
        return [
          text,
          Number((tappable.length > 0 ? Math.min(...tappable) : (voltages[0] ?? Number.NaN)).toPrecision(12)),
        ];
      }),
    );
  }

  finish(): Float64Array | undefined {
    const { table, diagnostics } = this.readings;
    if (this.name === undefined && !this.areTransmission.includes(true)) return undefined;
    const byText = this.name === undefined ? null : this.voltagesByText(this.name);
    const kv = Float64Array.from(this.texts, (text) => byText?.get(text) ?? Number.NaN);
    const untagged = indicesWhere(kv.length, (line) => this.texts[line] === "" && this.areTransmission[line]);
    for (const line of untagged) kv[line] = SOME_HIGH_KV;
    if (untagged.length > 0)
      diagnostics.warn(
        message("lines.takenAsTransmission", { table: describeTable(table), lines: untagged.length, kv: SOME_HIGH_KV }),
        "assumed",
      );
    const low = kv.filter((each) => each <= MEDIUM_VOLTAGE_FROM_KV).length;
    if (low > 0) diagnostics.warn(message("lines.lowVoltage", { table: describeTable(table), lines: low }), "assumed");
    return kv;
  }
}
