import type { Geometry, Position } from "geojson";
import { longitudeNear } from "../../geo/ground.ts";
import { partsOf } from "../table/geometry.ts";

/** One point that stands for a geometry and lies on it: within its largest polygon, or its most central point. */
export function representativePoint(
  geometry: Geometry,
  inDegrees: boolean,
  pointInPolygons: ((parts: Geometry[]) => Position | null) | null,
): Position | null {
  const parts = partsOf(geometry);
  const points = parts.flatMap((part) =>
    part.type === "Point" ? [part.coordinates] : part.type === "MultiPoint" ? part.coordinates : [],
  );
  if (points.length === 1) return points[0];
  if (points.length > 1) {
    const unwrapped = inDegrees ? points.map(([x, y]) => [longitudeNear(x, points[0][0]), y]) : points;
    const mean = [0, 1].map((axis) => unwrapped.reduce((total, point) => total + point[axis], 0) / points.length);
    const distances = unwrapped.map(([x, y]) => Math.hypot(x - mean[0], y - mean[1]));
    return points[distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0)];
  }
  return pointInPolygons?.(parts) ?? null;
}
