import { wktToGeoJSON } from "betterknown";
import type { Geometry } from "geojson";
import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import type { Wanted } from "../choose-layer.ts";
import { columnsCalled, findPositionColumns, USUAL_NAMES } from "../columns.ts";
import { shapeOf } from "../geometry.ts";
import { type Cell, cellText, type FileOptions, rowError, type Shape, type Table } from "../table.ts";
import { geometryFault } from "./geojson.ts";

const WKT_START = /^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY)/i;
const SRID = /^SRID=(\d+);\s*/i;

function isWellBracketed(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(" && ++depth > LIMITS.nesting) return false;
    if (text[at] === ")" && --depth === 0) return at === text.length - 1;
  }
  return depth === 0;
}

/** Undefined where the text is not WKT. */
function parse(text: string): Geometry | null | undefined {
  if (text === "") return null;
  try {
    const geometry =
      isWellBracketed(text) && WKT_START.test(text)
        ? wktToGeoJSON(text.replace(SRID, "").replace(/\s+/g, " "))
        : undefined;
    if (geometry === null) return /EMPTY$/i.test(text) ? null : undefined;
    return geometryFault(geometry) === null ? geometry : undefined;
  } catch {
    return undefined;
  }
}

/** A table with its geometry taken from a WKT column, if it has one and no plainer way to give what is wanted. */
export function withGeometryColumn(table: Table, options: FileOptions, wanted: Wanted): Table {
  if (wanted === "points" && (options.x !== null || findPositionColumns(table, options, true) !== null)) return table;
  let [column = -1] = columnsCalled(table.columns, USUAL_NAMES.geometry);
  let srid: string | undefined;
  const shapes = new Set<Shape>();
  const isWkt = (cell: Cell): boolean => WKT_START.test(cellText(cell));
  table.scan((cells, row) => {
    if (column < 0) column = cells.findIndex(isWkt);
    const text = cellText(cells[column]);
    for (const [type] of text.matchAll(/POINT|LINESTRING|POLYGON/gi)) shapes.add(shapeOf(type) ?? "point");
    const stated = SRID.exec(text)?.[1];
    srid ??= stated;
    if (stated !== undefined && stated !== srid)
      throw rowError(
        table,
        row,
        `its SRID is ${stated}, but earlier rows have ${srid}. Export the file in one coordinate system.`,
      );
  });
  if (column < 0) return table;
  return {
    ...table,
    shapes,
    crs: srid === undefined ? table.crs : `EPSG:${srid}`,
    scan: (visit) =>
      table.scan((cells, row) => {
        const geometry = parse(cellText(cells[column]));
        if (geometry === undefined) {
          throw rowError(
            table,
            row,
            `${quoted(cells[column])} in column ${quoted(table.columns[column])} is not valid WKT. Write it like POINT (-17.4 14.7); spreadsheets cut off long values.`,
          );
        }
        visit(cells, row, geometry);
      }),
  };
}
