// Turf takes over half a second to load, so this file is imported only for layers with polygons.

import { booleanPointInPolygon, centerOfMass, pointOnFeature } from "@turf/turf";
import type { Geometry, Position } from "geojson";
import { ringArea } from "./footprints.ts";

function pointInPolygon(rings: Position[][]): Position {
  const polygon = { type: "Polygon" as const, coordinates: rings.map((ring) => [...ring, ring[0]]) };
  const centre = centerOfMass(polygon).geometry.coordinates;
  return booleanPointInPolygon(centre, polygon) ? centre : pointOnFeature(polygon).geometry.coordinates;
}

export function pointInLargestPolygon(parts: Geometry[]): Position | null {
  const polygons = parts
    .flatMap((part) =>
      part.type === "Polygon" ? [part.coordinates] : part.type === "MultiPolygon" ? part.coordinates : [],
    )
    .map((rings) => rings.filter((ring) => ring.length > 0))
    .filter((rings) => rings.length > 0);
  if (polygons.length === 0) return null;
  const areas = polygons.map((rings) => ringArea(rings[0]));
  const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
  return areas[largest] > 0 && Number.isFinite(areas[largest])
    ? pointInPolygon(polygons[largest])
    : polygons[largest][0][0];
}
