import type { Geometry } from "geojson";
import validation from "geojson-validation";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { addShapes, shapeOf } from "../table/geometry.ts";
import { rowError, type Shape, type Table, toCell } from "../table/table.ts";

export type JsonObject = Record<string, unknown>;
const MOST_COLUMNS = 5000;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function featuresOf(file: string, json: unknown): unknown[] {
  if (Array.isArray(json)) return json;
  const type = isObject(json) && typeof json.type === "string" ? json.type : "";
  if (type === "Feature") return [json];
  if (type === "FeatureCollection" && isObject(json) && Array.isArray(json.features)) return json.features;
  if (type === "GeometryCollection" || shapeOf(type)) return [{ type: "Feature", geometry: json }];
  throw new InputError(message("geojson.notGeoJson", { file }), "unreadable");
}

/** The pre-2016 "crs" member. */
export function statedCrs(json: unknown): string | null {
  if (!isObject(json) || json.crs === undefined || json.crs === null) return null;
  const properties = isObject(json.crs) && isObject(json.crs.properties) ? json.crs.properties : {};
  const name = properties.name ?? properties.code ?? json.crs;
  return typeof name === "string" || typeof name === "number" ? String(name) : JSON.stringify(name);
}

/** Why this is not a geometry, or null if it is one. */
export function geometryFault(geometry: unknown): Phrase | null {
  if (!isObject(geometry)) return message("geojson.notObject");
  if (Array.isArray(geometry.coordinates) && geometry.coordinates.length === 0) return null;
  // The validator looks the type up on a plain object, where "constructor" would pass.
  if (!/^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/.test(String(toCell(geometry.type))))
    return message("geojson.badType", { type: quoted(toCell(geometry.type)) });
  if (geometry.type === "GeometryCollection") {
    if (!Array.isArray(geometry.geometries)) return message("geojson.noGeometries");
    return geometry.geometries.map(geometryFault).find((fault) => fault !== null) ?? null;
  }
  try {
    if (validation.isGeometryObject(geometry) === true) return null;
    return String(validation.isGeometryObject(geometry, true)[0])
      .slice(0, 120)
      .replace(/\p{Cc}/gu, " ")
      .replace(/\.$/, "");
  } catch {
    return message("geojson.badNesting");
  }
}

/** A layer from GeoJSON features, each of them checked. */
export function featureTable(
  about: Pick<Table, "file" | "format" | "layer" | "crs">,
  features: readonly unknown[],
): Table {
  const source = { ...about, rowNoun: "feature" as const };
  const columnOf = new Map<string, number>();
  const shapes = new Set<Shape>();
  const checked = features.map((feature, index) => {
    if (!isObject(feature) || feature.type !== "Feature")
      throw rowError(
        source,
        index + 1,
        message("geojson.notFeature", { type: quoted(isObject(feature) ? toCell(feature.type) : undefined) }),
      );
    const geometry = feature.geometry ?? null;
    const fault = geometry === null ? null : geometryFault(geometry);
    if (fault !== null) throw rowError(source, index + 1, message("geojson.badGeometry", { fault }));
    // PHP writes an empty object as [].
    const properties =
      Array.isArray(feature.properties) && feature.properties.length === 0 ? {} : (feature.properties ?? {});
    if (!isObject(properties)) throw rowError(source, index + 1, message("geojson.badProperties"));
    for (const key in properties) if (!columnOf.has(key)) columnOf.set(key, columnOf.size);
    if (columnOf.size > MOST_COLUMNS)
      throw new InputError(
        message("geojson.tooManyProperties", { file: about.file, mostColumns: MOST_COLUMNS }),
        "unreadable",
      );
    addShapes(shapes, geometry as Geometry | null);
    feature.properties = properties;
    return feature as { geometry?: Geometry | null; properties: JsonObject };
  });
  return {
    ...source,
    columns: [...columnOf.keys()],
    shapes,
    pointIsDecimal: true,
    scan(visit) {
      for (const [index, { geometry, properties }] of checked.entries()) {
        const cells = new Array(columnOf.size);
        for (const key in properties) cells[columnOf.get(key) ?? 0] = toCell(properties[key]);
        visit(cells, index + 1, geometry ?? null);
      }
    },
  };
}

export function readGeoJson(file: string, documents: unknown[]): Table {
  const [first] = documents;
  const features =
    documents.length === 1 ? featuresOf(file, first) : documents.flatMap((json) => featuresOf(file, json));
  const table = featureTable({ file, format: "GeoJSON", layer: null, crs: statedCrs(first) }, features);
  const label = isObject(first) && (first.label === "stand-in" || first.label === "schematic") ? first.label : null;
  return {
    ...table,
    label,
    ownDescription: isObject(first) && first.generator === "gridspan" ? String(toCell(first.description)) : undefined,
  };
}
