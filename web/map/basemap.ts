import { booleanPointInPolygon } from "@turf/turf";
import type { Feature, FeatureCollection, MultiPolygon, Polygon, Position } from "geojson";
import type { GeoJSONSource, LayerSpecification, Map as MapLibre } from "maplibre-gl";
import { feature, mesh } from "topojson-client";
import type { Place } from "../../src/page/kit.ts";
import packed from "../basemap.generated.json";
import type { Atlas, BasemapData } from "../basemap-data.ts";
import { unpack } from "../unpack.ts";
import { collection, nearLongitude } from "./features.ts";

export const SEA = "#d9e6ee";
const FONT = ["sans-serif"];
export const BASE_SOURCES = ["land", "borders", "lakes", "towns", "countries"];

export const GROUND_LAYERS: LayerSpecification[] = [
  {
    id: "land",
    type: "fill",
    source: "land",
    paint: { "fill-color": ["case", ["get", "home"], "#fdfcf8", "#eceae4"] },
  },
  { id: "lakes", type: "fill", source: "lakes", paint: { "fill-color": SEA } },
  { id: "coasts", type: "line", source: "land", paint: { "line-color": "#b4c3cd", "line-width": 0.6 } },
  {
    id: "borders",
    type: "line",
    source: "borders",
    layout: { "line-join": "round" },
    paint: { "line-color": "#a39e94", "line-width": 1 },
  },
];

export const LABEL_LAYERS: LayerSpecification[] = [
  {
    id: "countries",
    type: "symbol",
    source: "countries",
    minzoom: 2,
    layout: {
      "text-field": ["get", "name"],
      "text-font": FONT,
      "text-size": 11,
      "text-transform": "uppercase",
      "text-letter-spacing": 0.18,
    },
    paint: { "text-color": "#7d786e" },
  },
  {
    id: "towns",
    type: "symbol",
    source: "towns",
    minzoom: 4,
    // Small towns wait for a closer look, and those abroad for a closer one still.
    filter: [
      ">=",
      ["+", ["log10", ["+", 1, ["get", "weight"]]], ["*", 0.5, ["zoom"]]],
      ["case", ["get", "home"], 7.95, 8.9],
    ],
    layout: {
      "text-field": ["get", "name"],
      "text-font": FONT,
      "text-size": ["step", ["get", "weight"], 10.5, 300_000, 11.5, 3e6, 13],
      "symbol-sort-key": ["-", ["get", "weight"]],
      "text-padding": 5,
      // The first place that covers no producer, close to the town if there is one.
      "text-variable-anchor-offset": [
        "bottom",
        [0, -0.3],
        "top",
        [0, 0.4],
        "left",
        [0.5, 0],
        "right",
        [-0.5, 0],
        "bottom",
        [0, -1.7],
        "right",
        [-1.9, 0],
        "top",
        [0, 1.8],
      ],
    },
    paint: {
      "text-color": ["case", ["get", "home"], "#23272e", "#77736b"],
      "text-halo-color": "rgba(255,255,255,0.92)",
      "text-halo-width": 1.4,
    },
  },
];

let unpacking: Promise<BasemapData> | undefined;

let unpackingFine: Promise<Atlas> | undefined;
/** From here on, coasts are drawn in detail. */
const FINE_ZOOM = 4;

function loadFineAtlas(): Promise<Atlas> {
  unpackingFine ??= unpack(packed.fine).json();
  return unpackingFine;
}

function loadData(): Promise<BasemapData> {
  unpacking ??= unpack(packed.base).json();
  return unpacking;
}

/** The base map's towns in an area, the largest first. */
export async function townsWithin([west, south, east, north]: number[]): Promise<Place[]> {
  const inside = (await loadData()).towns.filter(([, lon, lat]) =>
    within([west - 0.1, south - 0.1, east + 0.1, north + 0.1], [lon, lat, lon, lat]),
  );
  return inside.sort((a, b) => b[3] - a[3]).map(([name, x, y]) => ({ name, x, y }));
}

/** The atlas jumps from 180° to -180° inside a ring, which would draw a band across the world. */
function unwrap(line: Position[], reference: number = line[0][0]): Position[] {
  let last = reference;
  return line.map(([lon, lat]) => {
    last = nearLongitude(lon, last);
    return [last, lat];
  });
}

function unwrapped({ geometry }: Feature<Polygon | MultiPolygon>): MultiPolygon {
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  return {
    type: "MultiPolygon",
    coordinates: polygons.map((rings) => rings.map((ring) => unwrap(ring, rings[0][0][0]))),
  };
}

function within([west, south, east, north]: number[], [left, bottom, right, top]: number[]): boolean {
  return south <= top && north >= bottom && [-360, 0, 360].some((turn) => west + turn <= right && east + turn >= left);
}

const point = (coordinates: Position, properties: Feature["properties"]): Feature => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates },
});

/** Countries, lakes and towns. Only those near the view go to the map, as all the world's coasts take seconds to tile. */
export class Basemap {
  private readonly map: MapLibre;
  private readonly shapes = new Map<number, MultiPolygon>();
  private drawn = new Set<number>();
  private atlas: Atlas | null = null;
  /** Null for a plan on the plane, which has no base map. */
  private sites: Position[] | null = [];
  private isStale = true;

  constructor(map: MapLibre) {
    this.map = map;
    map.on("moveend", () => this.refresh());
  }

  /** Countries that hold some of these sites stand out from their neighbours. */
  showAround(sites: Position[] | null): Promise<void> {
    this.sites = sites;
    this.isStale = true;
    return this.refresh();
  }

  private async refresh(): Promise<void> {
    const data = await loadData();
    const isFine = (): boolean => this.sites !== null && this.map.getZoom() >= FINE_ZOOM;
    const fine = isFine() ? await loadFineAtlas() : null;
    const atlas = (isFine() && fine) || data.coarse;
    if (atlas !== this.atlas) {
      this.atlas = atlas;
      this.shapes.clear();
      this.isStale = true;
    }
    const [west, south, east, north] = this.map.getBounds().toArray().flat();
    const [padX, padY] = [(east - west) / 2, (north - south) / 2];
    const padded = [west - padX, south - padY, east + padX, north + padY];
    const wanted =
      this.sites === null
        ? []
        : [...atlas.countries.keys()].filter((index) => within(atlas.countries[index].bounds, padded));
    if (!this.isStale && wanted.every((index) => this.drawn.has(index))) return;
    this.isStale = false;
    this.drawn = new Set(wanted);
    for (const [source, content] of Object.entries(this.contentFor(data, atlas, wanted)))
      this.map.getSource<GeoJSONSource>(source)?.setData(content);
  }

  private contentFor(
    { lakes, towns }: BasemapData,
    { topology, countries }: Atlas,
    wanted: number[],
  ): Record<string, FeatureCollection> {
    const { geometries } = topology.objects.countries;
    const shapeOf = (index: number): MultiPolygon => {
      const shape =
        this.shapes.get(index) ?? unwrapped(feature(topology, geometries[index]) as Feature<Polygon | MultiPolygon>);
      this.shapes.set(index, shape);
      return shape;
    };
    const holds = (index: number, [lon, lat]: Position): boolean =>
      within(countries[index].bounds, [lon, lat, lon, lat]) &&
      [0, -360, 360].some((turn) => booleanPointInPolygon([lon + turn, lat], shapeOf(index)));
    const sites = this.sites ?? [];
    const homes = wanted.filter((index) => sites.filter((site) => holds(index, site)).length > 0.03 * sites.length);
    const isHome = (index: number): boolean => homes.length === 0 || homes.includes(index);
    const borders = mesh(
      topology,
      { type: "GeometryCollection", geometries: wanted.map((index) => geometries[index]) },
      (a, b) => a !== b,
    );
    const nearby = (this.map.getZoom() < FINE_ZOOM ? [] : towns).filter(([, lon, lat]) =>
      wanted.some((index) => within(countries[index].bounds, [lon, lat, lon, lat])),
    );
    // A town on the shore often lies just off the drawn coast, so look a little to each side.
    const isAtHome = (lon: number, lat: number): boolean =>
      homes.length > 3 || homes.some((index) => [0, 0.03, -0.03].some((shift) => holds(index, [lon + shift, lat])));
    return {
      land: collection(
        wanted.map((index) => ({ type: "Feature", properties: { home: isHome(index) }, geometry: shapeOf(index) })),
      ),
      borders: collection([
        {
          type: "Feature",
          properties: {},
          geometry: { ...borders, coordinates: borders.coordinates.map((line) => unwrap(line)) },
        },
      ]),
      lakes: this.sites === null ? collection([]) : lakes,
      towns: collection(
        nearby.map(([name, lon, lat, weight]) => point([lon, lat], { name, weight, home: isAtHome(lon, lat) })),
      ),
      countries: collection(
        wanted
          .filter((index) => !homes.includes(index))
          .map((index) => point(countries[index].label, { name: countries[index].name })),
      ),
    };
  }
}
