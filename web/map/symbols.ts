// What the parts of a map's symbology have in common.

import type { FeatureCollection } from "geojson";

export type Colouring = "network" | "supply" | "phase" | "voltage" | "headroom" | "loading" | "criticality" | "changes";
export type Toggle =
  | "lines"
  | "backbone"
  | "producers"
  | "nodes"
  | "points"
  | "existing"
  | "existingSubstations"
  | "reinforcement"
  | "land"
  | "towns";
export type GridSource = "buses" | "existingSubstations" | "reinforcement";
type Source = "surroundings" | "points" | "existing" | "lines" | "gone" | "nodes" | "substations" | GridSource;

export interface Key {
  mark: "line" | "dashes" | "dot" | "ring";
  colour: string;
  size: number;
  label: string;
}

/** How one plan is drawn. The map, its legend and the PNG all derive from this. */
export interface Symbology {
  data: Record<Source, () => FeatureCollection>;
  colourKeys: Key[];
  entries: { layer: Toggle; title: string; keys: Key[] }[];
}
