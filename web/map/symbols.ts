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
  | "poles"
  | "wires"
  | "buildings"
  | "land"
  | "towns";
export type GridSource = "buses" | "existingSubstations" | "reinforcement";
export const DRAWN_SOURCES = [
  "surroundings",
  "lines",
  "nodes",
  "substations",
  "gone",
  "existing",
  "buses",
  "existingSubstations",
  "reinforcement",
  "points",
  "roofs",
  "wires",
  "buildings",
  "poles",
] as const;

export interface Key {
  mark: "line" | "dashes" | "dot" | "square";
  colour: string;
  size: number;
  label: string;
}

/** How one plan is drawn. The map, its legend and the PNG all derive from this. */
export interface Symbology {
  /** A source that is left out is empty. */
  data: Partial<Record<(typeof DRAWN_SOURCES)[number], () => FeatureCollection>>;
  colourKeys: Key[];
  entries: { layer: Toggle; title: string; keys: Key[] }[];
}
