import type { Geometry, Position } from "geojson";
import { LIMITS } from "../../base/limits.ts";

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;

/** A GeoPackage geometry: a short header, then well-known binary. Throws on anything else. */
export function parseGeoPackageGeometry(blob: Uint8Array): Geometry | null {
  if (blob[0] !== 0x47 || blob[1] !== 0x50) throw new Error("it is not a GeoPackage geometry");
  if (blob[3] & EMPTY_FLAG) return null;
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = 8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? blob.length);

  function geometry(depth: number): Geometry {
    if (depth > LIMITS.nesting) throw new Error(`it is nested more than ${LIMITS.nesting} levels deep`);
    const littleEndian = view.getUint8(at++) === 1;
    const integer = (): number => {
      at += 4;
      return view.getUint32(at - 4, littleEndian);
    };
    const code = integer();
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
    const type = (code & 0xffff) % 1000;
    if (type === 1) return { type: "Point", coordinates: position() };
    if (type === 2) return { type: "LineString", coordinates: many(position) };
    if (type === 3) return { type: "Polygon", coordinates: many(() => many(position)) };
    if ([4, 5, 6, 7, 9, 11, 12].includes(type))
      return { type: "GeometryCollection", geometries: many(() => geometry(depth + 1)) };
    throw new Error("it is curved, or of an unknown type");
  }
  return geometry(0);
}
