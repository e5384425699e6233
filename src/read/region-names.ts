// One name for each region: spellings of one come together, and two that share a name stay apart.

import { groupBy } from "../base/arrays.ts";
import { foldText, quoted } from "../base/text.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { listed, message, series } from "../messages/message.ts";
import { foldName } from "./table/columns.ts";
import { type Cell, cellText } from "./table/table.ts";

/** Folded names of administrative levels, from the coarsest. The last group numbers its own level. */
const LEVELS = [
  /^(country|pays)$/,
  /^(region|province|state|regiao|provincia)$/,
  /^(district|county|departement|department|prefecture|distrito|lga)$/,
  /^(commune|ward|subcounty|arrondissement)$/,
];
const NUMBERED = /^(?:name|adm|admin)(\d)(?:en|fr|name)?$/;

function levelOf(column: string): number {
  const name = foldName(column).replace(/name$/, "");
  return Number(NUMBERED.exec(name)?.[1] ?? LEVELS.findIndex((pattern) => pattern.test(name)));
}

/** Collects the name of each row's region. */
export class RegionNames {
  private readonly column: number;
  /** The columns of the levels above it, the finest first. */
  private readonly parents: number[];
  /** geoBoundaries has no parents, but a key for each region. */
  private readonly key: number;
  private readonly rows: { name: string; parent: string; key: string }[] = [];

  constructor(columns: readonly string[], column: number) {
    const levels = columns.map(levelOf);
    // A plain "name" lies beneath every level.
    const own = /^(name|nom)$/.test(foldName(columns[column] ?? "")) ? Infinity : levels[column];
    this.column = column;
    this.parents = [...levels.keys()]
      .filter((at) => levels[at] >= 0 && levels[at] < own)
      .sort((a, b) => levels[b] - levels[a]);
    this.key = columns[column] === "shapeName" ? columns.indexOf("shapeID") : -1;
  }

  add(cells: readonly Cell[], otherwise: string = ""): void {
    const parents = this.parents.map((at) => cellText(cells[at]));
    this.rows.push({
      name: cellText(cells[this.column]).normalize("NFC") || otherwise,
      parent: parents[0] ?? "",
      key: foldText([...parents, cellText(cells[this.key])].join("|")),
    });
  }

  /** For each row. A region is spelled as in its first. */
  finish(diagnostics: Diagnostics): string[] {
    const regions = Array.from(groupBy(this.rows, ({ name }) => foldText(name)).values());
    const variants = regions
      .map((rows) => [...new Set(rows.map(({ name }) => name))])
      .filter(({ length }) => length > 1);
    const shared: string[] = [];
    for (const rows of regions) {
      const { name } = rows[0];
      // A row with no parent cannot be told from the others.
      const parts = [
        ...groupBy(
          rows.filter(({ key }) => /[^|]/.test(key)),
          ({ key }) => key,
        ).values(),
      ];
      for (const row of rows) row.name = name;
      if (parts.length < 2 || name === "") continue;
      const areNamed = new Set(parts.map(([{ parent }]) => foldText(parent))).size === parts.length;
      for (const [at, part] of parts.entries())
        for (const row of part) row.name = `${name} (${areNamed ? part[0].parent : at + 1})`;
      shared.push(quoted(name));
    }
    if (variants.length > 0)
      diagnostics.warn(
        message("regions.spellings", {
          names: listed(
            variants.map((names) => series(names.map(quoted), "and")),
            3,
          ),
        }),
        "assumed",
      );
    if (shared.length > 0) diagnostics.warn(message("regions.sharedNames", { names: listed(shared, 3) }), "assumed");
    return this.rows.map(({ name }) => name);
  }
}
