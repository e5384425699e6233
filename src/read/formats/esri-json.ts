import { arcgisToGeoJSON } from "@terraformer/arcgis";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import { rowError, type Table } from "../table/table.ts";
import { featureTable, isObject, type JsonObject } from "./geojson.ts";

/** What ArcGIS servers answer to a query with f=json. */
export function readEsriJson(file: string, json: JsonObject): Table {
  const source = { file, format: "Esri JSON", layer: null };
  if (json.transform) throw new InputError(message("esri.quantized", { file }), "unreadable");
  let reference = json.spatialReference;
  const features = (json.features as JsonObject[]).map(({ attributes, geometry }, index) => {
    const { spatialReference, ...shape } = isObject(geometry) ? geometry : {};
    reference ??= spatialReference;
    const isEmpty = Object.keys(shape).length === 0 || shape.x === null || shape.x === "NaN";
    const converted = isEmpty ? null : arcgisToGeoJSON(shape);
    if (converted !== null && !converted.type) {
      const problem = shape.curvePaths || shape.curveRings ? message("esri.curves") : message("esri.badGeometry");
      throw rowError({ ...source, rowNoun: "feature" }, index + 1, problem);
    }
    return { type: "Feature", properties: attributes, geometry: converted };
  });
  const stated = isObject(reference) ? (reference.latestWkid ?? reference.wkid ?? reference.wkt) : undefined;
  return featureTable({ ...source, crs: stated === undefined ? null : String(stated) }, features);
}
