import { foldText, quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message } from "../../messages/message.ts";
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
  const names = (some: Table[]): Phrase =>
    listed(
      some.map((table) => quoted(nameOf(table))),
      30,
    );
  if (tables.length === 0) throw new InputError(message("layer.none", { file }), "choose-layer");

  const { layer } = options;
  if (layer !== null && tables.length === 1 && shortName(tables[0]) === "")
    diagnostics.warn(message("idle.noLayers", { flag, file }), "idle-setting");
  else if (layer !== null) {
    const named = tables.filter((table) =>
      [shortName(table), withEnding(file, table), table.member ?? ""].map(foldText).includes(foldText(layer)),
    );
    if (named.length !== 1)
      throw new InputError(
        message("layer.unknown", {
          file,
          isMissing: named.length === 0,
          layer: quoted(layer),
          flag,
          names: names(tables),
        }),
        "choose-layer",
        tables.map(nameOf),
      );
    return named[0];
  }
  if (tables.length === 1) return tables[0];
  const role = options.flagPrefix.slice(2, -1) || "demand";
  const meant = tables.find(({ purposes }) => purposes?.includes(role));
  if (meant) return meant;

  const fitting = tables.filter((table) => fits(table, options, wanted));
  const stored = fitting.filter(({ isView }) => !isView);
  if (fitting.length === 1) return fitting[0];
  if (stored.length === 1) {
    diagnostics.warn(
      message("layer.hasViews", {
        file,
        layer: names(stored),
        flag,
        views: names(fitting.filter(({ isView }) => isView)),
      }),
      "assumed",
    );
    return stored[0];
  }
  if (fitting.length > 1)
    throw new InputError(
      message("layer.several", { file, wanted: message(`word.${wanted}`), names: names(fitting), flag }),
      "choose-layer",
      fitting.map(nameOf),
    );
  throw new InputError(
    message("layer.noneSuits", { file, wanted: message(`word.${wanted}`), names: names(tables), flag }),
    "choose-layer",
  );
}
