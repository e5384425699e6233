import { foldText, listed, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { namesPositions } from "./columns.ts";
import type { FileOptions, Table } from "./table.ts";

export type Wanted = "points" | "lines" | "areas";

function fits(table: Table, options: FileOptions, wanted: Wanted): boolean {
  if (wanted !== "points") return table.shapes?.has(wanted === "lines" ? "line" : "area") ?? false;
  return table.shapes === null
    ? namesPositions(table.columns, options)
    : table.shapes.has("point") || table.shapes.has("area");
}

const withEnding = (file: string, table: Table): string =>
  [table.file.slice(file.length + 1), table.layer].filter(Boolean).join("/");
const shortName = (table: Table): string => table.layer ?? table.member?.split("/").at(-1) ?? "";

/** The shortest name that tells each layer from the others. */
export function layerNames(file: string, tables: Table[]): string[] {
  const short = tables.map(shortName);
  return short.map((name, at) =>
    short.indexOf(name) === short.lastIndexOf(name) ? name : withEnding(file, tables[at]),
  );
}

/** The layer that the user named, or the only one that holds what is wanted. */
export function chooseLayer(
  file: string,
  tables: Table[],
  options: FileOptions,
  wanted: Wanted,
  diagnostics: Diagnostics,
): Table {
  const flag = `${options.flagPrefix}layer`;
  const allNames = layerNames(file, tables);
  const nameOf = (table: Table): string => allNames[tables.indexOf(table)];
  const names = (some: Table[]): string =>
    listed(
      some.map((table) => quoted(nameOf(table))),
      30,
    );
  if (tables.length === 0)
    throw new InputError(`${file} has no layers. Export it again with its data.`, "choose-layer");

  const { layer } = options;
  if (layer !== null && tables.length === 1 && shortName(tables[0]) === "")
    diagnostics.warn(`${flag} has no effect on ${file}, which has no layers.`, "idle-setting");
  else if (layer !== null) {
    const named = tables.filter((table) =>
      [shortName(table), withEnding(file, table), table.member ?? ""].map(foldText).includes(foldText(layer)),
    );
    if (named.length !== 1)
      throw new InputError(
        `${file} has ${named.length === 0 ? "no" : "more than one"} layer ${quoted(layer)}. Give ${flag} one of ${names(tables)}.`,
        "choose-layer",
        tables.map(nameOf),
      );
    return named[0];
  }
  if (tables.length === 1) return tables[0];

  const fitting = tables.filter((table) => fits(table, options, wanted));
  const stored = fitting.filter(({ isView }) => !isView);
  if (fitting.length === 1) return fitting[0];
  if (stored.length === 1) {
    diagnostics.warn(
      `${file}: the layer ${names(stored)} was read. For a view of it, give ${flag} one of ${names(fitting.filter(({ isView }) => isView))}.`,
      "assumed",
    );
    return stored[0];
  }
  if (fitting.length > 1)
    throw new InputError(
      `${file} has several layers that could hold the ${wanted}: ${names(fitting)}. Choose one with ${flag}.`,
      "choose-layer",
      fitting.map(nameOf),
    );
  throw new InputError(
    `${file} has no layer of ${wanted}. It has ${names(tables)}; name one with ${flag} to see what it lacks.`,
    "choose-layer",
  );
}
