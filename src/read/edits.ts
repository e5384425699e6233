// What a planner changed by hand on the map: places held to a supply, forbidden lines, and areas to avoid.

import type { InputFile } from "../base/files.ts";

export const HELD_SUPPLIES = ["grid", "mini-grid", "stand-alone", "none"] as const;
export type HeldSupply = (typeof HELD_SUPPLIES)[number];

/** `positions` are those of a point, a line, or a polygon's rings. */
export type Edit = { name: string } & (
  | { edit: "hold"; supply: HeldSupply; positions: number[] }
  | { edit: "forbid"; positions: number[][] }
  | { edit: "avoid"; positions: number[][][] }
);

export const EDITS_FILE = "edits.geojson";
const SHAPES = { hold: "Point", forbid: "LineString", avoid: "Polygon" } as const;

export function editsFile(edits: readonly Edit[]): InputFile {
  const features = edits.map(({ positions, ...properties }) =>
    JSON.stringify({
      type: "Feature",
      properties,
      geometry: { type: SHAPES[properties.edit], coordinates: positions },
    }),
  );
  const text = `{"type":"FeatureCollection","formatVersion":1,"features":[\n${features.join(",\n")}\n]}\n`;
  return { name: EDITS_FILE, bytes: new TextEncoder().encode(text) };
}
