import type { ExpressionSpecification, LayerSpecification, LineLayerSpecification } from "maplibre-gl";
import { LAYOUT_COLOURS, PALETTE } from "../../src/page/kit.ts";
import { POINT_COLOUR } from "./symbology.ts";
import { DRAWN_SOURCES } from "./symbols.ts";

export const PLAN_SOURCES = [...DRAWN_SOURCES, "route", "dark", "edits", "picked"];
const EDIT_COLOUR = "#c2185b";

const COLOUR: ExpressionSpecification = ["get", "colour"];
const SIZE: ExpressionSpecification = ["get", "size"];
const ROUND = { "line-cap": "round", "line-join": "round" } as const;

/** Dots grow on a close look, where there is room for them. */
const growing = (factor: number): ExpressionSpecification => [
  "interpolate",
  ["linear"],
  ["zoom"],
  7,
  ["*", factor, SIZE],
  12,
  ["*", 2.6 * factor, SIZE],
];

/** A village's marks have their full size only where its streets can be told apart. */
const closeUp = (least: number): ExpressionSpecification => [
  "interpolate",
  ["linear"],
  ["zoom"],
  13,
  ["*", least, SIZE],
  16,
  SIZE,
];

const dashed = (id: string, source: string): LineLayerSpecification => ({
  id,
  type: "line",
  source,
  layout: { "line-join": "round" },
  paint: { "line-color": COLOUR, "line-width": SIZE, "line-dasharray": [3, 1.5] },
});

const ring = (id: string, source: string, colour: string): LayerSpecification => ({
  id,
  type: "circle",
  source,
  filter: ["==", ["geometry-type"], "Point"],
  paint: { "circle-opacity": 0, "circle-radius": 9, "circle-stroke-color": colour, "circle-stroke-width": 2 },
});

/** In pixels. The pane draws one for each colour. */
export const SQUARE_SIDE = 24;
export const SQUARE_COLOURS = [PALETTE.highVoltage, PALETTE.existing];

/** Squares, as in the report and in QGIS, so that none looks like a place. */
const substations = (id: string): LayerSpecification => ({
  id,
  type: "symbol",
  source: id,
  filter: [">", SIZE, 0],
  layout: {
    "icon-image": COLOUR,
    "icon-size": ["/", SIZE, SQUARE_SIDE / 3],
    "icon-allow-overlap": true,
    "icon-ignore-placement": true,
  },
});

export const PLAN_LAYERS: LayerSpecification[] = [
  {
    id: "avoided",
    type: "fill",
    source: "surroundings",
    filter: ["==", ["geometry-type"], "Polygon"],
    paint: { "fill-color": COLOUR, "fill-opacity": 0.3 },
  },
  { id: "roads", type: "line", source: "surroundings", paint: { "line-color": COLOUR, "line-width": 1.1 } },
  {
    id: "points",
    type: "circle",
    source: "points",
    paint: { "circle-color": POINT_COLOUR, "circle-opacity": 0.5, "circle-radius": growing(1) },
  },
  { id: "route", type: "line", source: "route", layout: ROUND, paint: { "line-color": "#ffd43b", "line-width": 10 } },
  {
    id: "reinforced-lines",
    type: "line",
    source: "reinforcement",
    layout: ROUND,
    paint: { "line-color": COLOUR, "line-width": SIZE },
  },
  { ...dashed("existing", "existing"), filter: ["!", ["has", "isSolid"]] },
  {
    id: "flow",
    type: "line",
    source: "existing",
    filter: ["has", "isSolid"],
    layout: ROUND,
    paint: { "line-color": COLOUR, "line-width": SIZE },
  },
  { id: "buses", type: "circle", source: "buses", paint: { "circle-color": COLOUR, "circle-radius": growing(1) } },
  dashed("gone", "gone"),
  { ...dashed("reserve", "lines"), filter: ["get", "reserve"] },
  {
    id: "trunks",
    type: "line",
    source: "lines",
    filter: [">", ["get", "rim"], 0],
    layout: ROUND,
    paint: { "line-color": PALETTE.highVoltage, "line-width": ["get", "rim"] },
  },
  {
    id: "lines",
    type: "line",
    source: "lines",
    filter: ["!", ["get", "reserve"]],
    layout: ROUND,
    paint: { "line-color": COLOUR, "line-width": SIZE },
  },
  {
    id: "nodes",
    type: "circle",
    source: "nodes",
    filter: ["!", ["get", "produces"]],
    paint: { "circle-color": COLOUR, "circle-radius": growing(1) },
  },
  {
    id: "producers",
    type: "circle",
    source: "nodes",
    filter: ["get", "produces"],
    layout: { "circle-sort-key": ["-", SIZE] },
    paint: {
      "circle-color": COLOUR,
      "circle-radius": [
        "interpolate",
        ["linear"],
        ["zoom"],
        7,
        SIZE,
        12,
        ["*", ["case", ["get", "isSizedByOutput"], 1, 2.6], SIZE],
      ],
      "circle-stroke-color": "#ffffff",
      "circle-stroke-width": ["min", 1.5, ["*", 0.4, SIZE]],
    },
  },
  {
    id: "added-equipment",
    type: "circle",
    source: "reinforcement",
    filter: ["all", ["==", ["geometry-type"], "Point"], [">", SIZE, 0]],
    paint: {
      "circle-color": COLOUR,
      "circle-radius": growing(1),
      "circle-stroke-color": "#0b4d22",
      "circle-stroke-width": 1,
    },
  },
  substations("existingSubstations"),
  substations("substations"),
  { id: "roofs", type: "fill", source: "roofs", paint: { "fill-color": LAYOUT_COLOURS.roof } },
  {
    id: "wires",
    type: "line",
    source: "wires",
    layout: { ...ROUND, "line-sort-key": ["-", SIZE] },
    paint: { "line-color": COLOUR, "line-width": closeUp(0.35) },
  },
  {
    id: "buildings",
    type: "circle",
    source: "buildings",
    paint: { "circle-color": COLOUR, "circle-radius": closeUp(0.4) },
  },
  {
    id: "poles",
    type: "circle",
    source: "poles",
    layout: { "circle-sort-key": SIZE },
    paint: { "circle-color": COLOUR, "circle-radius": closeUp(0.35) },
  },
  {
    id: "dark",
    type: "circle",
    source: "dark",
    paint: {
      "circle-color": "#14171c",
      "circle-radius": growing(3),
      "circle-stroke-color": "#ffffff",
      "circle-stroke-width": 1,
    },
  },
  {
    id: "edited-lines",
    type: "line",
    source: "edits",
    paint: { "line-color": EDIT_COLOUR, "line-width": 2, "line-dasharray": [1, 1] },
  },
  ring("held", "edits", EDIT_COLOUR),
  ring("picked", "picked", "#14171c"),
];

export const BLANK_ICON = { name: "blank", radius: 8 };

/** Draws nothing, but makes labels keep clear of producers. It must lie above the labels, to claim its room first. */
export const PRODUCER_ROOM: LayerSpecification = {
  id: "producer-room",
  type: "symbol",
  source: "nodes",
  filter: ["all", ["get", "produces"], [">", SIZE, 3.5]],
  layout: {
    "icon-image": BLANK_ICON.name,
    "icon-size": ["/", SIZE, 2 * BLANK_ICON.radius],
    "icon-allow-overlap": true,
    "icon-padding": 0,
  },
};
