import { wktToGeoJSON } from "betterknown";
import type { Geometry } from "geojson";
import { LIMITS } from "../../base/limits.ts";

export const WKT_START =
  /^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON)\s*(Z|M|ZM)?\s*(\(|EMPTY)/i;
export const WKT_SRID = /^SRID=(\d+);\s*/i;

function isWellBracketed(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(" && ++depth > LIMITS.nesting) return false;
    if (text[at] === ")" && --depth === 0) return at === text.length - 1;
  }
  return depth === 0;
}

/** Without heights and measures, which PostGIS writes with no Z to announce them. */
function flattened(text: string): string {
  return text
    .replace(WKT_SRID, "")
    .replace(/\s+/g, " ")
    .replace(/(POINT|STRING|POLYGON|COLLECTION) ?(ZM|Z|M)\b/gi, "$1")
    .replace(/([(,] ?[-+.\de]+ [-+.\de]+)( ([-+.\de]+|nan)){1,2}(?= ?[,)])/gi, "$1");
}

/** Undefined where the text is not WKT of points, straight lines or polygons. */
export function parseWkt(text: string): Geometry | null | undefined {
  if (!isWellBracketed(text) || !WKT_START.test(text)) return undefined;
  const geometry = wktToGeoJSON(flattened(text));
  return geometry === null && !/EMPTY$/i.test(text) ? undefined : geometry;
}
