import { foldText, quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { listed, message, series } from "../../messages/message.ts";
import { describeTable, type FileOptions, type Table } from "./table.ts";

/** Usual column names in English and French, folded, from the most telling to the least. */
export const USUAL_NAMES = {
  longitude: ["longitude", "lon", "long", "lng", "xdeg", "londd", "longdd", "gpslongitude", "decimallongitude"],
  latitude: ["latitude", "lat", "ydeg", "latdd", "gpslatitude", "decimallatitude"],
  easting: ["x", "easting", "xcoord", "coordx", "pointx", "xutm", "utmx", "coordonneex", "abscisse", "east", "est"],
  northing: ["y", "northing", "ycoord", "coordy", "pointy", "yutm", "utmy", "coordonneey", "ordonnee", "north", "nord"],
  geometry: ["wkt", "geometry", "geom", "thegeom", "wktgeom", "geometrie", "wkbgeometry"],
  name: [
    "name",
    "nom",
    "sitename",
    "villagename",
    "nomvillage",
    "village",
    "localite",
    "settlement",
    "town",
    "ville",
    "city",
    "place",
    "siteid",
    "id",
  ],
  demand: ["demand", "demande"],
  cost: ["cost", "cout"],
  capacity: ["capacity", "capacite"],
} as const;

/** Without case, accents, punctuation or a unit in brackets: "Coût (€/kWh)" becomes "cout". */
export function foldName(name: string): string {
  return foldText(name)
    .replace(/(?<=\S) ?[([][^([]*[)\]]$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Indices of the columns that bear the first of these names to occur at all. */
export function columnsCalled(columns: readonly string[], names: readonly string[]): number[] {
  const folded = columns.map(foldName);
  const name = names.find((candidate) => folded.includes(candidate));
  return folded.flatMap((column, index) => (column === name ? [index] : []));
}

/** Indices of the columns that best fit a name as the user typed it. */
function columnsMatching(columns: readonly string[], wanted: string): number[] {
  for (const fold of [(text: string): string => text.trim(), foldText, foldName]) {
    const matches = columns.flatMap((column, index) =>
      fold(wanted) !== "" && fold(column) === fold(wanted) ? [index] : [],
    );
    if (matches.length > 0) return matches;
  }
  return [];
}

export function describeColumns({ columns }: Table): Phrase {
  return columns.length === 0
    ? message("column.none")
    : message("column.list", { columns: listed(columns.map(quoted), 30) });
}

/** The column that the user named, else the one with a usual name, else -1. */
export function findColumn(table: Table, given: string | null, usual: readonly string[], flag: string): number {
  const matches = given === null ? columnsCalled(table.columns, usual) : columnsMatching(table.columns, given);
  if (matches.length > 1) {
    const names = series(
      matches.map((index) => quoted(table.columns[index])),
      "and",
    );
    throw new InputError(message("column.ambiguous", { table: describeTable(table), names, flag }), "choose-column");
  }
  if (matches.length === 0 && given !== null) {
    throw new InputError(
      message("column.unknown", {
        table: describeTable(table),
        given: quoted(given),
        flag,
        columns: describeColumns(table),
      }),
      "choose-column",
    );
  }
  return matches[0] ?? -1;
}

/** A word for an axis, whole or cut to fit a shapefile, with what stands before and after it. */
const AXIS_WORDS = [
  /^(.*[^a-z])?(?:longi(?:t(?:u(?:de?)?)?)?|long?|lng)([^a-z].*)?$/,
  /^(.*[^a-z])?(?:lati(?:t(?:u(?:de?)?)?)?|lat)([^a-z].*)?$/,
];

/** Pairs such as home/_gps_longitude and home/_gps_latitude, whose names differ in that word alone. */
function affixedPairs(columns: readonly string[]): [number, number][] {
  const [xs, ys] = AXIS_WORDS.map((word) =>
    columns.map((column) =>
      word
        .exec(foldText(column.slice(0, 200).replace(/(?<=[a-z]|GPS)(?=L[ao])/g, " ")))
        ?.slice(1)
        .join("|"),
    ),
  );
  return xs.flatMap((affixes, x): [number, number][] =>
    affixes !== undefined && ys.includes(affixes) ? [[x, ys.indexOf(affixes)]] : [],
  );
}

/** Whether these could be the headings of a table with a position in each row. */
export function namesPositions(columns: readonly string[], { x, y }: Pick<FileOptions, "x" | "y">): boolean {
  const has = (given: string | null, ...usual: (readonly string[])[]): boolean =>
    (given === null ? columnsCalled(columns, usual.flat()) : columnsMatching(columns, given)).length > 0;
  const { longitude, latitude, easting, northing, geometry } = USUAL_NAMES;
  return (
    (has(x, longitude, easting) && has(y, latitude, northing)) ||
    has(null, geometry) ||
    (x === null && affixedPairs(columns).length > 0)
  );
}

/** The x and y columns, or null. Where a file has both kinds, the coordinate system decides. */
export function findPositionColumns(
  table: Table,
  { x, y }: Pick<FileOptions, "x" | "y">,
  inDegrees: boolean,
): [number, number] | null {
  const { longitude, latitude, easting, northing } = USUAL_NAMES;
  const kinds = [
    [longitude, latitude],
    [easting, northing],
  ];
  for (const [xNames, yNames] of inDegrees ? kinds : kinds.reverse()) {
    const pair: [number, number] = [findColumn(table, x, xNames, "--x"), findColumn(table, y, yNames, "--y")];
    if (pair.includes(-1)) continue;
    if (pair[0] === pair[1])
      throw new InputError(message("column.sameForBoth", { column: quoted(table.columns[pair[0]]) }), "choose-column");
    return pair;
  }
  // A column of whole shapes says more than a pair that is only guessed at.
  const pairs =
    x !== null || y !== null || columnsCalled(table.columns, USUAL_NAMES.geometry).length > 0
      ? []
      : affixedPairs(table.columns);
  if (pairs.length > 1) {
    const names = pairs.map((pair) =>
      series(
        pair.map((index) => quoted(table.columns[index])),
        "with",
      ),
    );
    throw new InputError(
      message("column.severalPositions", { table: describeTable(table), names: listed(names) }),
      "choose-column",
    );
  }
  return pairs[0] ?? null;
}

/** A column that seems meant for this purpose, but has more to its name, such as capacity_mw. */
export function nearMiss(columns: readonly string[], usual: readonly string[]): string | undefined {
  return columns.find((column) =>
    usual.some((name) => foldName(column).startsWith(name) || foldName(column).endsWith(name)),
  );
}

/** OpenCelliD lists radio cells, each at the average of the places where phones heard it. */
export function listsRadioCells(columns: readonly string[]): boolean {
  const names = columns.map(foldName);
  return names.includes("mcc") && ["cell", "cellid", "cid"].some((name) => names.includes(name));
}

export function isPositionName(column: string): boolean {
  const { longitude, latitude, easting, northing, geometry } = USUAL_NAMES;
  return columnsCalled([column], [longitude, latitude, easting, northing, geometry].flat()).length > 0;
}
