// Tables that hold each row's whole position or shape in one column.

import type { Geometry } from "geojson";
import { quoted } from "../../base/text.ts";
import type { Phrase } from "../../messages/message.ts";
import { message, phrasesAmong, series } from "../../messages/message.ts";
import type { Wanted } from "../table/choose-layer.ts";
import { columnsCalled, findPositionColumns, USUAL_NAMES } from "../table/columns.ts";
import { addShapes, shapeOf } from "../table/geometry.ts";
import { isNestedTooDeep } from "../table/json-fault.ts";
import { cellText, type FileOptions, isMissing, rowError, type Shape, type Table } from "../table/table.ts";
import { geometryFault } from "./geojson.ts";
import { parseWkb } from "./wkb.ts";
import { parseWkt, WKT_SRID, WKT_START } from "./wkt.ts";

interface Notation {
  name: Phrase;
  example: Phrase;
  fits(text: string): boolean;
  /** Undefined, or an exception, where the text is no good. */
  parse(text: string): Geometry | null | undefined;
  srid?(text: string): number | null;
  /** A quicker way to the kinds of shape than parsing. */
  shapesIn?(text: string): string[];
  remark?: Phrase;
}

const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?(?:e-?\d+)?`;
const GEOPOINT = new RegExp(`^${NUMBER}( +${NUMBER}){3} *(;|$)`, "i");
const PAIR = new RegExp(`^[([]? *(${NUMBER}) *(?:[,;] *| +)(${NUMBER}) *[)\\]]?$`, "i");
const POSITION_NAME = /gps|geopoint|geotrace|coord|locat|position|lat.*lo?n|lo?n.*lat/i;

function wkbOf(hex: string): ReturnType<typeof parseWkb> {
  const digits = hex.replace(/^\\x/, "");
  if (!/^([\da-f]{2})+$/i.test(digits)) throw new Error("not hexadecimal");
  return parseWkb(
    Uint8Array.from({ length: digits.length / 2 }, (_, at) => Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16)),
  );
}

const WKT: Notation = {
  name: message("geometry.wkt"),
  example: "POINT (-17.4 14.7)",
  fits: (text) => WKT_START.test(text),
  parse: parseWkt,
  srid: (text) => Number(WKT_SRID.exec(text)?.[1]) || null,
  shapesIn: (text) => text.match(/POINT|LINESTRING|POLYGON|CURVE|SURFACE/gi) ?? [],
};

/** Those that no other column could be taken for. */
const UNMISTAKABLE: Notation[] = [
  WKT,
  {
    name: "WKB",
    example: message("geometry.wkbExample"),
    fits: (text) => /^(\\x)?(01[\da-f]{4}00[02468ace]0|00[02468ace]000[\da-f]{4})[\da-f]{32,}$/i.test(text),
    parse: (text) => wkbOf(text).geometry,
    srid: (text) => wkbOf(text).srid || null,
  },
  {
    name: "GeoJSON",
    example: '{"type":"Point","coordinates":[-17.4,14.7]}',
    fits: (text) => /^\{.*"(coordinates|geometries)"/s.test(text),
    parse: (text) => (isNestedTooDeep(text) ? undefined : JSON.parse(text)),
  },
];

/** ODK and KoboToolbox write latitude, longitude, height and accuracy, and a trace as several of those. */
const ODK: Notation = {
  name: message("geometry.geopoint"),
  example: "14.7 -17.4 0 5",
  fits: (text) => GEOPOINT.test(text),
  parse(text) {
    const parts = text
      .split(";")
      .filter((part) => part.trim() !== "")
      .map((part) => part.trim().split(/ +/).map(Number));
    if (!parts.every((part) => part.length >= 2 && part.every(Number.isFinite))) return undefined;
    const points = parts.map(([lat, lon]) => [lon, lat]);
    return points.length === 1
      ? { type: "Point", coordinates: points[0] }
      : { type: "LineString", coordinates: points };
  },
};

/** Two numbers, in the order that the column's name gives, or else in that of web maps and phones. */
function pairIn(column: string): Notation {
  const longitudeFirst = /lo?n.*lat/i.test(column);
  const isStated = longitudeFirst || /lat.*lo?n/i.test(column);
  return {
    name: message("geometry.position"),
    example: longitudeFirst ? "-17.4, 14.7" : "14.7, -17.4",
    // "14,7" is one number with a decimal comma.
    fits: (text) => PAIR.test(text) && text.includes("."),
    parse(text) {
      const pair = PAIR.exec(text)?.slice(1).map(Number);
      return pair && { type: "Point", coordinates: longitudeFirst ? pair : pair.reverse() };
    },
    remark: isStated ? undefined : message("geometry.latitudeFirst", { column: quoted(column) }),
  };
}

/** The column with a usual name, or else the first that shows a position. */
function findGeometry(table: Table): { column: number; notation: Notation } | null {
  const [named] = columnsCalled(table.columns, USUAL_NAMES.geometry);
  const notations = table.columns.map((name) => [
    ...UNMISTAKABLE,
    ODK,
    ...(POSITION_NAME.test(name) ? [pairIn(name)] : []),
  ]);
  const found = new Map<number, Notation>();
  let rowsLeft = Infinity;
  table.scan((cells) => {
    if (rowsLeft-- <= 0) return;
    for (const column of named === undefined ? notations.keys() : [named]) {
      const text = cellText(cells[column]);
      const notation = text.length > 5 && !found.has(column) && notations[column].find((each) => each.fits(text));
      if (notation) found.set(column, notation);
    }
    if (found.size > 0) rowsLeft = 0;
  });
  if (named !== undefined) return { column: named, notation: found.get(named) ?? WKT };
  const [first, second] = [...found].sort(
    ([, a], [, b]) => Number(UNMISTAKABLE.includes(b)) - Number(UNMISTAKABLE.includes(a)),
  );
  if (!first) return null;
  const [column, notation] = first;
  if (!second) return { column, notation };
  const remark = message("geometry.chosenColumn", {
    column: quoted(table.columns[column]),
    others: quoted(table.columns[second[0]]),
  });
  return { column, notation: { ...notation, remark: series(phrasesAmong([notation.remark, remark]), "space") } };
}

/** A table with its geometry taken from one column, if it has such and no plainer way to give what is wanted. */
export function withGeometryColumn(table: Table, options: FileOptions, wanted: Wanted): Table {
  if (wanted === "points" && (options.x !== null || findPositionColumns(table, options, true) !== null)) return table;
  const found = findGeometry(table);
  if (found === null) return table;
  const { column, notation } = found;
  const checked = <Result>(text: string, row: number, work: () => Result | undefined): Result => {
    try {
      const result = work();
      if (result !== undefined) return result;
    } catch {
      // The message below says more than the parser's.
    }
    throw rowError(
      table,
      row,
      message("geometry.invalid", {
        text: quoted(text),
        column: quoted(table.columns[column]),
        notation: notation.name,
        example: notation.example,
      }),
    );
  };
  const geometryIn = (text: string, row: number): Geometry | null =>
    checked(text, row, () => {
      const geometry = isMissing(text) ? null : notation.parse(text);
      return geometry && geometryFault(geometry) !== null ? undefined : geometry;
    });
  let srid: number | null = null;
  const shapes = new Set<Shape>();
  table.scan((cells, row) => {
    const text = cellText(cells[column]);
    if (!notation.fits(text)) return;
    if (notation.shapesIn) for (const type of notation.shapesIn(text)) shapes.add(shapeOf(type) ?? "point");
    else addShapes(shapes, geometryIn(text, row));
    const stated = checked(text, row, () => notation.srid?.(text) ?? null);
    srid ??= stated;
    if (stated !== null && stated !== srid)
      throw rowError(table, row, message("geometry.mixedSystems", { stated, srid }));
  });
  return {
    ...table,
    shapes,
    crs: srid === null ? table.crs : `EPSG:${srid}`,
    remarks: [...(table.remarks ?? []), ...(notation.remark ? [notation.remark] : [])],
    scan: (visit) => table.scan((cells, row) => visit(cells, row, geometryIn(cellText(cells[column]), row))),
  };
}
