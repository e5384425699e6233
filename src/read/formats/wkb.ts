import type { Geometry, Position } from "geojson";
import { LIMITS } from "../../base/limits.ts";
import { Failure } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { linesOf } from "../table/geometry.ts";
import { straightened } from "./arcs.ts";

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;
const SRID_FLAG = 0x20000000;
const TYPE = { point: 1, line: 2, polygon: 3, arcs: 8, compoundCurve: 9, curvePolygon: 10, triangle: 17 };
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];

/** Well-known binary, ISO or PostGIS's extended kind, with curves made straight. Throws on anything else. */
export function parseWkb(bytes: Uint8Array): { geometry: Geometry; srid: number | null } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let srid: number | null = null;

  function geometry(depth: number): Geometry {
    if (depth > LIMITS.nesting) throw new Failure(message("geometry.tooDeep", { nesting: LIMITS.nesting }));
    const littleEndian = view.getUint8(at++) === 1;
    const integer = (): number => {
      at += 4;
      return view.getUint32(at - 4, littleEndian);
    };
    const code = integer();
    if (code & SRID_FLAG) srid = integer();
    // Z and M show in the thousands (ISO) or in the top two bits (extended WKB).
    const extraNumbers = [0, 1, 1, 2][Math.floor((code & 0xffff) / 1000) % 4] + (code >>> 31) + ((code >>> 30) & 1);
    const position = (): Position => {
      const xy = [view.getFloat64(at, littleEndian), view.getFloat64(at + 8, littleEndian)];
      at += 16 + 8 * extraNumbers;
      return xy;
    };
    const many = <Item>(read: () => Item): Item[] => {
      const items: Item[] = [];
      for (let left = integer(); left > 0; left--) items.push(read());
      return items;
    };
    const curve = (): Position[] => linesOf(geometry(depth + 1)).flat();
    const type = (code & 0xffff) % 1000;
    if (COLLECTIONS.includes(type)) return { type: "GeometryCollection", geometries: many(() => geometry(depth + 1)) };
    switch (type) {
      case TYPE.point: {
        const coordinates = position();
        return { type: "Point", coordinates: coordinates.every(Number.isNaN) ? [] : coordinates };
      }
      case TYPE.line:
        return { type: "LineString", coordinates: many(position) };
      case TYPE.arcs:
        return { type: "LineString", coordinates: straightened(many(position)) };
      case TYPE.compoundCurve:
        return { type: "LineString", coordinates: many(curve).flat() };
      case TYPE.polygon:
      case TYPE.triangle:
        return { type: "Polygon", coordinates: many(() => many(position)) };
      case TYPE.curvePolygon:
        return { type: "Polygon", coordinates: many(curve) };
      default:
        throw new Failure(message("geometry.unknownType", { type }));
    }
  }
  return { geometry: geometry(0), srid };
}

/** A GeoPackage geometry: a short header, then well-known binary. */
export function parseGeoPackageGeometry(blob: Uint8Array): Geometry | null {
  if (blob[0] !== 0x47 || blob[1] !== 0x50) throw new Failure(message("geopackage.notGeometry"));
  if (blob[3] & EMPTY_FLAG) return null;
  return parseWkb(blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? blob.length))).geometry;
}
