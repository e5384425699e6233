import type { InputFile } from "../base/files.ts";

/** The files that belong with one of each ending. "~" stands for its whole name, and "*" for its stem. */
const COMPANIONS: [ending: RegExp, names: string[]][] = [
  [/\.shp$/, ["*.dbf", "*.prj", "*.cpg", "*.shx"]],
  [/\.gpkg$/, ["~-wal"]],
  [/\.tiff?$/, ["~.aux.xml", "~.msk", "*.tfw"]],
  [/\.asc$/, ["*.prj", "~.aux.xml"]],
];

/** Files that only ever come along with another. */
export const COMPANION_ENDINGS =
  /(\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|qml|tfw|msk|ovr)|\.(aux|shp|tiff?)\.xml|-wal|-shm)$/i;

export function isCompanionOf(main: string, other: string): boolean {
  const name = main.toLowerCase();
  const patterns = COMPANIONS.find(([ending]) => ending.test(name))?.[1] ?? [];
  return patterns.some(
    (pattern) => (pattern[0] === "~" ? name : name.replace(/\.\w+$/, "")) + pattern.slice(1) === other.toLowerCase(),
  );
}

export function companionOf({ companions = [] }: InputFile, ending: string): Uint8Array | undefined {
  return companions.find(({ name }) => name.toLowerCase().endsWith(ending))?.bytes;
}

export function companionText(file: InputFile, ending: string): string {
  return new TextDecoder().decode(companionOf(file, ending)).trim();
}

/** False for an index, and for the statistics that QGIS writes beside a raster merely on showing it. */
export function bearsOnValues({ name, bytes }: InputFile): boolean {
  if (/\.aux\.xml$/i.test(name))
    return /<(NoDataValue|Scale|Offset|SRS|GeoTransform)\b/.test(new TextDecoder().decode(bytes));
  return !/\.shx$/i.test(name);
}
