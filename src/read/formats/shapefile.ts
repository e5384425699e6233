/// <reference path="./shpjs.d.ts" />

import { parseShp } from "shpjs";
import { sum } from "../../base/arrays.ts";
import type { InputFile } from "../../base/files.ts";
import { Failure, InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { companionOf, companionText } from "../companions.ts";
import { addShapes } from "../table/geometry.ts";
import type { FileOptions, Shape, Table } from "../table/table.ts";
import { type Attributes, encodingOfCodePage, readDbf } from "./dbf.ts";

const HEADER_BYTES = 100;
const MULTIPATCH = 31;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Where each shape starts. An edit in place leaves the old shape behind, and only the index knows which one counts. */
function recordOffsets(shp: DataView, shx: Uint8Array | undefined): number[] {
  const offsets: number[] = [];
  if (shx) {
    const index = viewOf(shx);
    if (2 * index.getInt32(24) > shx.length) throw new Failure(message("shapefile.shortShx"));
    for (let at = HEADER_BYTES; at + 8 <= 2 * index.getInt32(24); at += 8) offsets.push(2 * index.getUint32(at));
  } else {
    for (let at = HEADER_BYTES; at + 8 <= 2 * shp.getInt32(24); at += 8 + 2 * shp.getUint32(at + 4)) offsets.push(at);
  }
  return offsets;
}

/** The shapes that count, marked as flat: x and y come first in every kind, and shpjs misreads some with heights. */
function currentShapes(bytes: Uint8Array, shx: Uint8Array | undefined): DataView {
  const shp = viewOf(bytes);
  const records = recordOffsets(shp, shx).map((at) => {
    const end = at + 8 + 2 * shp.getUint32(at + 4);
    if (end > bytes.length) throw new Failure(message("shapefile.shortShp"));
    return bytes.subarray(at, end);
  });
  const size = HEADER_BYTES + sum(records.map(({ length }) => length));
  if (size > bytes.length) throw new Failure(message("shapefile.otherShx"));
  const flat = new Uint8Array(size);
  flat.set(bytes.subarray(0, HEADER_BYTES));
  flat[32] %= 10;
  let at = HEADER_BYTES;
  for (const record of records) {
    flat.set(record, at);
    at += record.length;
  }
  return viewOf(flat);
}

/** shpjs reads the shapes only. Left to reproject, it can lose a datum shift without a word. */
export function readShapefile(file: InputFile, options: FileOptions): Table {
  const { name, bytes } = file;
  if (2 * viewOf(bytes).getInt32(24) > bytes.length) throw new Failure(message("shapefile.shortShp"));
  if (bytes[32] === MULTIPATCH) throw new InputError(message("shapefile.multipatch", { name }), "unreadable");
  const geometries = parseShp(currentShapes(bytes, companionOf(file, ".shx")));
  const dbf = companionOf(file, ".dbf");
  const attributes: Attributes = dbf
    ? readDbf(name, dbf, options.encoding ?? encodingOfCodePage(companionText(file, ".cpg")))
    : {
        columns: [],
        count: geometries.length,
        remarks: [message("shapefile.noDbf")],
        record: () => [],
      };
  if (attributes.count !== geometries.length) {
    throw new InputError(
      message("shapefile.unpaired", { name, geometries: geometries.length, count: attributes.count }),
      "unreadable",
    );
  }
  const shapes = new Set<Shape>();
  for (const geometry of geometries) addShapes(shapes, geometry);
  return {
    file: name,
    format: "Shapefile",
    layer: null,
    rowNoun: "feature",
    columns: attributes.columns,
    shapes,
    crs: companionText(file, ".prj") || null,
    pointIsDecimal: true,
    remarks: attributes.remarks,
    scan(visit) {
      for (const [index, geometry] of geometries.entries()) {
        const cells = attributes.record(index);
        if (cells !== null) visit(cells, index + 1, geometry);
      }
    },
  };
}
