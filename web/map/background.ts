// The online background map. OpenStreetMap's own tile servers want a Referer, which a page on disk does not send.

import type { LayerSpecification, SourceSpecification } from "maplibre-gl";
import { SEA } from "./basemap.ts";

/** Vector tiles that anyone may use, with no key and no Referer. */
export const DEFAULT_BACKGROUND = "https://tiles.openfreemap.org/planet";
export const BACKGROUND_SOURCE = "tiles";

const from = (name: string): { id: string; source: string; "source-layer": string } => ({
  id: `tiles-${name}`,
  source: BACKGROUND_SOURCE,
  "source-layer": name,
});

/** By the layer names of the OpenMapTiles schema. */
const VECTOR_LAYERS: LayerSpecification[] = [
  {
    ...from("landcover"),
    type: "fill",
    filter: ["in", ["get", "class"], ["literal", ["wood", "wetland"]]],
    paint: { "fill-color": "#dde6d5" },
  },
  {
    ...from("landuse"),
    type: "fill",
    filter: ["==", ["get", "class"], "residential"],
    paint: { "fill-color": "#e9e2d8" },
  },
  { ...from("water"), type: "fill", paint: { "fill-color": SEA } },
  { ...from("waterway"), type: "line", paint: { "line-color": "#b4cbdb" } },
  { ...from("building"), type: "fill", paint: { "fill-color": "#cfc8be" } },
  {
    ...from("transportation"),
    type: "line",
    paint: {
      "line-color": "#c4b8a6",
      "line-width": [
        "match",
        ["get", "class"],
        ["motorway", "trunk", "primary"],
        2,
        ["secondary", "tertiary"],
        1.2,
        0.6,
      ],
    },
  },
];

/** An address with {z} gives picture tiles. Any other is the TileJSON of vector tiles. */
export function backgroundAt(url: string): { source: SourceSpecification; layers: LayerSpecification[] } {
  if (!/\{(z|bbox-epsg-3857|quadkey)\}/.test(url)) return { source: { type: "vector", url }, layers: VECTOR_LAYERS };
  return {
    source: { type: "raster", tiles: [url], tileSize: 256, maxzoom: 18 },
    layers: [{ id: "tiles-picture", type: "raster", source: BACKGROUND_SOURCE, paint: { "raster-saturation": -0.6 } }],
  };
}

export function creditFor(url: string): string {
  if (url.includes("openfreemap")) return "OpenFreeMap © OpenMapTiles, data © OpenStreetMap contributors";
  return url.includes("openstreetmap")
    ? "© OpenStreetMap contributors"
    : `Background: ${URL.canParse(url) ? new URL(url).hostname : url}`;
}
