import type { FeatureCollection } from "geojson";
import {
  type GeoJSONSource,
  Map as MapLibre,
  type PointLike,
  type SourceSpecification,
  setWorkerUrl,
} from "maplibre-gl";
import workerSource from "maplibre-gl/dist/maplibre-gl-worker.mjs?raw";
import { BACKGROUND_SOURCE, backgroundAt } from "./background.ts";
import { BASE_SOURCES, Basemap, GROUND_LAYERS, LABEL_LAYERS, SEA } from "./basemap.ts";
import { collection } from "./features.ts";
import { BLANK_ICON, PLAN_LAYERS, PLAN_SOURCES, PRODUCER_ROOM, SQUARE_COLOURS, SQUARE_SIDE } from "./plan-layers.ts";

// MapLibre would fetch its worker from beside the page, and this page has nothing beside it.
setWorkerUrl(URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })));

export interface Picked {
  layer:
    | "nodes"
    | "lines"
    | "existing"
    | "substations"
    | "buses"
    | "existingSubstations"
    | "reinforcement"
    | "poles"
    | "wires"
    | "buildings";
  index: number;
}

/** With a white rim. */
function squareOf(colour: string): ImageData {
  const square = new ImageData(SQUARE_SIDE, SQUARE_SIDE);
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const rim = SQUARE_SIDE / 8;
  square.data.fill(255);
  for (let row = rim; row < SQUARE_SIDE - rim; row++)
    for (let column = rim; column < SQUARE_SIDE - rim; column++)
      square.data.set(channels, 4 * (row * SQUARE_SIDE + column));
  return square;
}

/** One MapLibre map with all the layers. The swipe stacks two of them. */
export class Pane {
  readonly map: MapLibre;
  readonly basemap: Basemap;
  readonly ready: Promise<unknown>;
  /** The sources that were last given features. */
  readonly filled = new Set<string>();
  private points: readonly number[] = [];

  constructor(container: HTMLElement) {
    const empty = (): SourceSpecification => ({ type: "geojson", data: collection([]), tolerance: 0.2 });
    this.map = new MapLibre({
      container,
      center: [15, 10],
      zoom: 1.5,
      attributionControl: false,
      dragRotate: false,
      touchPitch: false,
      fadeDuration: 0,
      style: {
        version: 8,
        sources: Object.fromEntries([...BASE_SOURCES, ...PLAN_SOURCES].map((name) => [name, empty()])),
        layers: [
          { id: "sea", type: "background", paint: { "background-color": SEA } },
          ...GROUND_LAYERS,
          ...PLAN_LAYERS,
          ...LABEL_LAYERS,
          PRODUCER_ROOM,
        ],
      },
    });
    this.map.touchZoomRotate.disableRotation();
    this.map.keyboard.disableRotation();
    this.basemap = new Basemap(this.map);
    const side = 2 * BLANK_ICON.radius;
    this.ready = this.map.once("style.load").then(() => {
      this.map.addImage(BLANK_ICON.name, new ImageData(side, side));
      for (const colour of SQUARE_COLOURS) this.map.addImage(colour, squareOf(colour));
      this.basemap.showAround([]);
    });
  }

  setData(source: string, features: FeatureCollection): void {
    this.map.getSource<GeoJSONSource>(source)?.setData(features);
  }

  /** False if these are the input points that the map has already, as they are from one plan to the next. */
  takesPoints(points: readonly number[]): boolean {
    const isNew = points.length !== this.points.length || points.some((value, at) => value !== this.points[at]);
    this.points = points;
    return isNew;
  }

  /** An online background, beneath the borders; null takes it away. */
  useTiles(url: string | null): void {
    for (const layer of this.map.getLayersOrder()) if (layer.startsWith("tiles-")) this.map.removeLayer(layer);
    if (this.map.getSource(BACKGROUND_SOURCE)) this.map.removeSource(BACKGROUND_SOURCE);
    if (url === null) return;
    const { source, layers } = backgroundAt(url);
    this.map.addSource(BACKGROUND_SOURCE, source);
    for (const layer of layers) this.map.addLayer(layer, "borders");
  }

  setVisible(layer: string, visible: boolean): void {
    this.map.setLayoutProperty(layer, "visibility", visible ? "visible" : "none");
  }

  /** The feature under or beside the pointer, points before lines. */
  pick({ x, y }: { x: number; y: number }): Picked | null {
    for (const [layer, reach] of [
      ["poles", 2],
      ["buildings", 2],
      ["wires", 3],
      ["substations", 0],
      ["existingSubstations", 0],
      ["added-equipment", 0],
      ["producers", 2],
      ["nodes", 3],
      ["lines", 5],
      ["reserve", 5],
      ["buses", 3],
      ["flow", 2],
      ["reinforced-lines", 2],
      ["existing", 5],
      ["flow", 5],
      ["nodes", 9],
    ] as const) {
      const box: [PointLike, PointLike] = [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ];
      const [hit] = this.map.queryRenderedFeatures(box, { layers: [layer] });
      if (hit) return { layer: hit.source as Picked["layer"], index: Number(hit.id) };
    }
    return null;
  }
}
