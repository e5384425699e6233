import type { Position } from "geojson";
import { type Map as MapLibre, ScaleControl } from "maplibre-gl";
import type { DrawnView, Edit, Inspection } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { BACKGROUND_SOURCE } from "./background.ts";
import { SEA } from "./basemap.ts";
import { collection, positionsOf, toDots, toFeatures } from "./features.ts";
import { Pane, type Picked } from "./pane.ts";
import type { PictureParts } from "./picture.ts";
import type { Symbology, Toggle } from "./symbols.ts";
import { DRAWN_SOURCES } from "./symbols.ts";

export type Comparing = "overlay" | "swipe";

/** The map layers behind each toggle, and which side of the swipe shows them. */
const LAYERS: Record<Toggle, { ids: string[]; side?: "plan" | "existing" }> = {
  lines: { ids: ["lines", "reserve", "gone"], side: "plan" },
  backbone: { ids: ["trunks", "substations"], side: "plan" },
  producers: { ids: ["producers"], side: "plan" },
  nodes: { ids: ["nodes"], side: "plan" },
  points: { ids: ["points"] },
  existing: { ids: ["existing", "flow", "buses"], side: "existing" },
  existingSubstations: { ids: ["existingSubstations"] },
  reinforcement: { ids: ["reinforced-lines", "added-equipment"], side: "plan" },
  poles: { ids: ["poles"] },
  wires: { ids: ["wires"] },
  buildings: { ids: ["buildings", "roofs"] },
  land: { ids: ["roads", "avoided"] },
  towns: { ids: ["towns"] },
};
/** Enough sites to tell which countries the data is in. */
const SITE_SAMPLE = 200;
/** Above this many lines, the layers are handed over one at a time, so that the page keeps answering. */
const MANY_LINES = 5000;

interface MapEvents {
  onClick(picked: Picked | null, at: Position): void;
  onTileFault(): void;
}

/** Keeps two maps on the same view, whichever of them is moved. */
function moveTogether(first: MapLibre, second: MapLibre): void {
  let isFollowing = false;
  const follow = (leader: MapLibre, follower: MapLibre): void => {
    if (isFollowing) return;
    isFollowing = true;
    follower.jumpTo({ center: leader.getCenter(), zoom: leader.getZoom() });
    isFollowing = false;
  };
  first.on("move", () => follow(first, second));
  second.on("move", () => follow(second, first));
  follow(first, second);
}

/** The MapLibre map of a plan, alone or swiped against the existing grid. It throws where there is no WebGL. */
export class PlanMap {
  readonly main: Pane;
  private readonly frame: HTMLElement;
  private readonly events: MapEvents;
  private second: Pane | null = null;
  private comparing: Comparing = "overlay";
  private split = 50;
  private hasEdits = false;
  private tiles: string | null = null;
  private shown: { view: DrawnView; symbology: Symbology } | null = null;

  constructor(frame: HTMLElement, events: MapEvents) {
    this.frame = frame;
    this.events = events;
    this.main = this.addPane("pane");
    // On the frame, so that neither map of the swipe can cover it.
    frame.append(html("div", { class: "corner scale" }, new ScaleControl({ maxWidth: 140 }).onAdd(this.main.map)));
  }

  private addPane(className: string): Pane {
    const pane = new Pane(this.frame.appendChild(html("div", { class: className })));
    pane.map.on("mousemove", ({ point }) => {
      pane.map.getCanvas().style.cursor = this.shown && pane.pick(point) ? "pointer" : "";
    });
    pane.map.on("click", ({ point, lngLat }) => this.shown && this.events.onClick(pane.pick(point), lngLat.toArray()));
    pane.map.on("error", (event) =>
      "sourceId" in event && event.sourceId === BACKGROUND_SOURCE
        ? this.events.onTileFault()
        : console.error(event.error),
    );
    return pane;
  }

  /** `isNewRegion` moves the map to the plan; otherwise it stays where the user left it. */
  async show(view: DrawnView, symbology: Symbology, isNewRegion: boolean): Promise<void> {
    this.shown = { view, symbology };
    this.frame.classList.toggle("plane", view.plane);
    await this.main.ready;
    if (isNewRegion) {
      // The legend and the notes take their room first.
      await new Promise((resume) => setTimeout(resume));
      const corners = positionsOf(view, view.bounds).flat() as [number, number, number, number];
      const side = Math.min(56, this.frame.clientWidth / 16);
      // The search box and its neighbours must not hide the northernmost place.
      const padding = { top: Math.min(64, this.frame.clientHeight / 5), bottom: side, left: side, right: side };
      this.main.map.resize().fitBounds(corners, { padding, maxZoom: view.poles ? 18 : 12, animate: false });
    }
    await Promise.all([this.main, this.second].map((pane) => pane && this.fill(pane, isNewRegion)));
  }

  private async fill(pane: Pane, isNewRegion: boolean): Promise<void> {
    await pane.ready;
    const { shown } = this;
    if (!shown) return;
    const { view, symbology } = shown;
    if (isNewRegion) {
      pane.map.setPaintProperty("sea", "background-color", view.plane ? "#fdfcf8" : SEA);
      const sites = positionsOf(
        view,
        view.points.length > 0 ? view.points : ((view.buildings ?? view.existingSubstations)?.coordinates.flat() ?? []),
      );
      pane.basemap.showAround(
        view.plane ? null : sites.filter((_, i) => i % Math.ceil(sites.length / SITE_SAMPLE) === 0),
      );
    }
    for (const source of DRAWN_SOURCES) {
      const features = symbology.data[source];
      if (!features && !pane.filled.delete(source)) continue;
      if (features) pane.filled.add(source);
      else pane.setData(source, collection([]));
      if (view.lines.coordinates.length > MANY_LINES) await new Promise((resume) => setTimeout(resume));
      if (this.shown !== shown) return;
      if ((source !== "points" || pane.takesPoints(view.points)) && features) pane.setData(source, features());
    }
  }

  splitAt(percent: number): void {
    this.split = percent;
    this.frame.style.setProperty("--split", `${percent}%`);
  }

  async arrange(comparing: Comparing, hidden: readonly Toggle[]): Promise<void> {
    this.comparing = comparing;
    this.frame.classList.toggle("swiping", comparing === "swipe");
    if (comparing === "swipe" && !this.second) {
      this.second = this.addPane("pane second");
      moveTogether(this.main.map, this.second.map);
      await this.fill(this.second, true);
      this.second.useTiles(this.tiles);
    }

    await Promise.all([this.main.ready, this.second?.ready]);
    for (const [toggle, { ids, side }] of Object.entries(LAYERS)) {
      const visible = !hidden.includes(toggle as Toggle);
      for (const id of ids) {
        this.main.setVisible(id, visible && !(this.comparing === "swipe" && side === "existing"));
        this.second?.setVisible(id, visible && side !== "plan");
      }
    }
  }

  useTiles(url: string | null): void {
    this.tiles = url;
    for (const pane of [this.main, this.second]) pane?.ready.then(() => pane.useTiles(url));
  }

  /** Rings the spot that was clicked, and marks its route and who would go dark. */
  highlight(at: Position | null, inspection: Inspection | null): void {
    if (!this.shown) return;
    this.main.setData(
      "picked",
      collection(at ? [{ type: "Feature", properties: {}, geometry: { type: "Point", coordinates: at } }] : []),
    );
    this.main.setData(
      "route",
      toFeatures(this.shown.view, inspection?.route?.lines ?? [], () => ({})),
    );
    this.main.setData("dark", toDots(this.shown.view, inspection?.outage?.positions ?? [], 1));
  }

  /** `sketch` has the corners of an area that is being drawn. */
  async markEdits(view: DrawnView, edits: readonly Edit[], sketch: readonly number[][] | null): Promise<void> {
    const shapes = [
      ...edits.map(({ edit, positions }) => (edit === "avoid" ? positions[0] : positions).flat()),
      ...(sketch ?? []),
      ...(sketch && sketch.length > 1 ? [[...sketch, sketch[0]].flat()] : []),
    ];
    this.frame.classList.toggle("drawing", sketch !== null);
    this.main.map.doubleClickZoom[sketch ? "disable" : "enable"]();
    await this.main.ready;
    if (shapes.length === 0 && !this.hasEdits) return;
    this.hasEdits = shapes.length > 0;
    this.main.setData(
      "edits",
      toFeatures(view, shapes, () => ({})),
    );
  }

  /** What a picture needs. WebGL keeps its image only until the frame is shown, so it must be used at once. */
  snapshot(): Pick<PictureParts, "canvases" | "split" | "scaleBar"> {
    const panes = this.comparing === "swipe" && this.second ? [this.main, this.second] : [this.main];
    const bar = this.frame.querySelector<HTMLElement>(".maplibregl-ctrl-scale");
    return {
      canvases: panes.map(({ map }) => map.redraw().getCanvas()),
      split: this.split / 100,
      scaleBar: bar?.offsetWidth ? { label: bar.textContent ?? "", width: bar.offsetWidth } : null,
    };
  }
}
