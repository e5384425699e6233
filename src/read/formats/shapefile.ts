/// <reference path="./shpjs.d.ts" />

import { parseShp } from "shpjs";
import { InputError } from "../../base/errors.ts";
import type { InputFile } from "../../base/files.ts";
import { figure } from "../../base/text.ts";
import { addShapes } from "../geometry.ts";
import type { FileOptions, Shape, Table } from "../table.ts";
import { encodingOfCodePage, readDbf } from "./dbf.ts";

/** shpjs reads the shapes only. Left to reproject, it can lose a datum shift without a word. */
export function readShapefile({ name, bytes, companions = [] }: InputFile, options: FileOptions): Table {
  const companion = (ending: string): Uint8Array | undefined =>
    companions.find((file) => file.name.toLowerCase().endsWith(ending))?.bytes;
  const companionText = (ending: string): string => new TextDecoder().decode(companion(ending)).trim();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (2 * view.getInt32(24) > bytes.length) throw new Error("its .shp is shorter than it says");
  const geometries = parseShp(view);
  const dbf = companion(".dbf");
  if (!dbf)
    throw new InputError(
      `${name} comes without its .dbf file, which holds the attributes. Keep the .shp, .dbf and .prj together, or zip them.`,
    );
  const attributes = readDbf(name, dbf, options.encoding ?? encodingOfCodePage(companionText(".cpg")));
  if (attributes.count !== geometries.length) {
    throw new InputError(
      `${name} has ${figure(geometries.length)} shapes but ${figure(attributes.count)} rows in its .dbf, so they cannot be paired. Export it again.`,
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
    crs: companionText(".prj") || null,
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
