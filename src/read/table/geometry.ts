import type { Geometry, Position } from "geojson";
import type { Shape } from "./table.ts";

export function shapeOf(type: string): Shape | null {
  return /point/i.test(type)
    ? "point"
    : /line|curve/i.test(type)
      ? "line"
      : /polygon|surface/i.test(type)
        ? "area"
        : null;
}

/** The simple geometries inside, without those that are empty. */
export function partsOf(geometry: Geometry | null): Exclude<Geometry, { type: "GeometryCollection" }>[] {
  if (geometry === null) return [];
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(partsOf);
  return geometry.coordinates.length > 0 ? [geometry] : [];
}

export function addShapes(shapes: Set<Shape>, geometry: Geometry | null): void {
  for (const part of partsOf(geometry)) shapes.add(shapeOf(part.type) ?? "point");
}

export function linesOf(geometry: Geometry | null): Position[][] {
  return partsOf(geometry).flatMap((part) =>
    part.type === "LineString" ? [part.coordinates] : part.type === "MultiLineString" ? part.coordinates : [],
  );
}
