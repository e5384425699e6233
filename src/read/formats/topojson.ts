import { feature } from "topojson-client";
import type { Topology } from "topojson-specification";
import type { Table } from "../table/table.ts";
import { featureTable, type JsonObject, statedCrs } from "./geojson.ts";

/** Each object is a layer. */
export function readTopoJson(file: string, json: JsonObject): Table[] {
  const topology = json as unknown as Topology;
  return Object.entries(topology.objects).map(([layer, object]) => {
    const converted = feature(topology, object);
    const features = converted.type === "FeatureCollection" ? converted.features : [converted];
    return featureTable({ file, format: "TopoJSON", layer, crs: statedCrs(json) }, features);
  });
}
