// The columns of a grid's lines that only a power flow has a use for.

import { foldText } from "../../base/text.ts";
import type { ColumnUse, LineDetails } from "../data.ts";
import { valueOfWord } from "../meaning/codings.ts";
import type { ColumnReadings } from "../meaning/column-readings.ts";
import type { Heading } from "../meaning/heading.ts";
import { foldName } from "../table/columns.ts";
import { type Cell, cellText, type FileOptions } from "../table/table.ts";
import { type Figure, FigureColumn } from "./figure-column.ts";

/** Shapefiles cut names short, and number them. */
const CONDUCTOR = /^(conduct(or?|eur)?|condutor|cable|stdtype|linetype)(name|type|size)?\d*$/;
const FEEDER = /^(feeder|depart|alimentador)(name|id|no)?\d*$/;
const STATUS = /stat(us|ut|e)|^etat|^estado|^switch/;
const OPEN = /^(normally.?|normalement )?(open(ed)?|ouverte?|abert[oa]|abiert[oa])( point)?$|^n\/o$|^nop$/;

function ohms(names: RegExp, isPerKm: boolean): Figure["factorOf"] {
  return ({ words }: Heading) => {
    const hasOhms = words.some((word) => /^(ohms?|ω)$/.test(word));
    return names.test(words[0]) && hasOhms && words.includes("km") === isPerKm ? 1 : undefined;
  };
}

function amperes({ words }: Heading): number | undefined {
  const name = words.join(" ");
  if (/^(max i|i max|imax|rating) ka$/.test(name)) return 1000;
  return /^((max|rated|rating) )?(amperes|amps|ampacity)( a)?$|^(i max|imax|rating|rated current) a$|^imax$/.test(name)
    ? 1
    : undefined;
}

const FIGURES = {
  statedKm: {
    use: "length",
    unit: "km",
    // A length with no unit is as often in metres as in km, and the drawing then serves.
    factorOf: ({ words, km, isStated, column }) =>
      /^(length|len|longueur)$/.test(words[0]) || (isStated && /^(len|long)/i.test(column)) ? km : undefined,
  },
  rOhmPerKm: { use: "resistance", unit: "ohmPerKm", factorOf: ohms(/^(r|resistance)$/, true) },
  xOhmPerKm: { use: "reactance", unit: "ohmPerKm", factorOf: ohms(/^(x|reactance)$/, true) },
  rOhm: { use: "resistance", unit: "ohm", factorOf: ohms(/^(r|resistance)$/, false) },
  xOhm: { use: "reactance", unit: "ohm", factorOf: ohms(/^(x|reactance)$/, false) },
  amperes: { use: "rating", unit: "amperes", factorOf: amperes },
  circuits: {
    use: "circuits",
    unit: "count",
    factorOf: ({ words }) => (/^(circuits|parallel)$/.test(words.join(" ")) ? 1 : undefined),
  },
} satisfies Partial<Record<keyof LineDetails, Figure>>;
type FigureName = keyof typeof FIGURES;

export class LineDetailsReader {
  private readonly readings: ColumnReadings;
  private readonly figures: [FigureName, FigureColumn][];
  private readonly conductorColumn: number;
  private readonly feederColumn: number;
  private readonly statusColumns: number[];
  /** A column of yes and no. */
  private readonly openColumn: number;
  private readonly substationNamed: Map<string, number>;
  /** For each column: the substation that each line names in it, or -1. */
  private readonly named: number[][];
  private readonly folded = new Map<Cell, string>();
  private readonly rows: number[] = [];
  private readonly isOpen: number[] = [];
  private readonly conductor: string[] = [];
  private readonly feeder: string[] = [];

  constructor(readings: ColumnReadings, substationNames: readonly string[]) {
    const names = readings.table.columns.map(foldName);
    this.readings = readings;
    this.figures = Object.entries(FIGURES).map(([name, figure]) => [
      name as FigureName,
      new FigureColumn(readings, figure),
    ]);
    this.conductorColumn = names.findIndex((name) => CONDUCTOR.test(name));
    this.feederColumn = names.findIndex((name) => FEEDER.test(name));
    this.statusColumns = [...names.keys()].filter((at) => STATUS.test(names[at]));
    this.openColumn = names.findIndex((name) => /^(normally|is)?open$/.test(name));
    const labels = substationNames.map(foldText);
    // Any column may hold a number, and a name that two substations share tells nothing.
    this.substationNamed = new Map(
      labels.flatMap((name, at) =>
        /\p{L}/u.test(name) && labels.indexOf(name) === labels.lastIndexOf(name) ? [[name, at]] : [],
      ),
    );
    this.named = names.map(() => []);
  }

  private fold(cell: Cell): string {
    if (typeof cell !== "string") return "";
    const text = this.folded.get(cell) ?? foldText(cell);
    this.folded.set(cell, text);
    return text;
  }

  add(cells: readonly Cell[], row: number): void {
    const marked = cellText(cells[this.openColumn]);
    this.rows.push(row);
    this.isOpen.push(
      Number(
        this.statusColumns.some((column) => OPEN.test(this.fold(cells[column]))) ||
          (marked !== "" && (marked === "1" || valueOfWord(marked, "served") === 1)),
      ),
    );
    this.conductor.push(cellText(cells[this.conductorColumn]));
    this.feeder.push(cellText(cells[this.feederColumn]));
    for (const [, column] of this.figures) column.add(cells, row);
    for (const [column, named] of this.named.entries())
      named.push(this.substationNamed.get(this.fold(cells[column])) ?? -1);
  }

  private record(column: number, use: ColumnUse, basis: "heading" | "values"): void {
    const { readings } = this;
    if (column >= 0) readings.record(readings.headingOf(readings.table.columns[column]), use, "names", basis);
  }

  finish(options: FileOptions): LineDetails {
    const counts = this.named.map((named) => named.filter((substation) => substation >= 0).length);
    const most = Math.max(0, ...counts);
    const substationColumn = most > this.rows.length / 2 ? counts.indexOf(most) : -1;
    this.record(this.conductorColumn, "conductor", "heading");
    this.record(this.feederColumn, "feeder", "heading");
    this.record(substationColumn, "substation", "values");
    const figures = Object.fromEntries(this.figures.map(([name, column]) => [name, column.finish(options)]));
    return {
      ...(figures as Record<FigureName, Float64Array>),
      row: Int32Array.from(this.rows),
      isOpen: Uint8Array.from(this.isOpen),
      conductor: this.conductor,
      feeder: this.feeder,
      substation: Int32Array.from(this.named[substationColumn] ?? this.rows.map(() => -1)),
    };
  }
}
