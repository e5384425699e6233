import type { Phrase } from "../messages/message.ts";

/** One output column. GeoJSON types, QGIS aliases and the map's popups all derive from this. */
export interface Field {
  name: string;
  type: "integer" | "real" | "text";
  label: Phrase;
  value(feature: number): number | string | null;
  /** How a line of several edges gets its value from theirs. Without it, the first edge's serves. */
  merge?: "sum" | "least" | "most" | "list" | "rank";
}

export const merged = (merge: Field["merge"], field: Field): Field => ({ ...field, merge });

export interface Style {
  /** A QGIS expression that gives each feature's class, as text or an integer. */
  classify: string;
  classes: { value: string; label: string; colour: string }[];
  /** A QGIS expression for the width of a line or the diameter of a point, in mm. */
  sizeMm: string;
  /** QGIS expressions for which features get a dark rim or a dashed line, and for what is drawn on top. */
  rimmed?: string;
  dashed?: string;
  drawOrder?: string;
  /** A point is a circle otherwise. */
  shape?: "square";
}

export type Colouring = Pick<Style, "classify" | "classes">;

/** Features are computed as they are read, so a layer of any size takes no memory of its own. */
export interface Layer {
  name: string;
  geometry: "Point" | "LineString";
  plane: boolean;
  count: number;
  description: string;
  fields: Field[];
  style: Style;
  /** Other ways to colour it, by name. */
  colourings?: Record<string, Colouring>;
  /** x, y, x, y, … */
  coordinates(feature: number): number[];
}

export const integer = (name: string, label: Phrase, value: (feature: number) => number | null): Field => ({
  name,
  type: "integer",
  label,
  value,
});

export const text = (name: string, label: Phrase, value: (feature: number) => string): Field => ({
  name,
  type: "text",
  label,
  value,
});

/** What is unlimited or undefined is written as null. */
export const real = (name: string, label: Phrase, value: (feature: number) => number): Field => ({
  name,
  type: "real",
  label,
  value(feature) {
    const number = value(feature);
    return Number.isFinite(number) ? number : null;
  },
});

function crossesAntimeridian(line: number[]): boolean {
  for (let at = 2; at < line.length; at += 2) if (Math.abs(line[at] - line[at - 2]) > 180) return true;
  return false;
}

/** RFC 7946 has lines cut at 180°, and a layer has one geometry type: so one cut line makes them all multi-part. */
export function geometryTypeOf(layer: Layer): "Point" | "LineString" | "MultiLineString" {
  if (layer.geometry === "Point" || layer.plane) return layer.geometry;
  for (let feature = 0; feature < layer.count; feature++)
    if (crossesAntimeridian(layer.coordinates(feature))) return "MultiLineString";
  return "LineString";
}

export function cutAtAntimeridian(line: number[]): number[][] {
  const parts = [line.slice(0, 2)];
  for (let at = 2; at < line.length; at += 2) {
    const [lastLon, lastLat, lon, lat] = line.slice(at - 2, at + 2);
    if (Math.abs(lon - lastLon) > 180) {
      const edge = 180 * Math.sign(lastLon);
      const edgeLat = lastLat + (lat - lastLat) * ((edge - lastLon) / (lon + 2 * edge - lastLon) || 0);
      parts[parts.length - 1].push(edge, edgeLat);
      parts.push([-edge, edgeLat]);
    }
    parts[parts.length - 1].push(lon, lat);
  }
  return parts;
}

/** Null throughout where there is no such field. */
export function fieldNamed(fields: readonly Field[] | undefined, name: string): Field["value"] {
  return fields?.find((field) => field.name === name)?.value ?? (() => null);
}
