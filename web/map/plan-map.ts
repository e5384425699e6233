import type { Position } from "geojson";
import { NavigationControl, Popup, ScaleControl } from "maplibre-gl";
import type { Inspection, MapView } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import { BACKGROUND_SOURCE, creditFor } from "./background.ts";
import { SEA } from "./basemap.ts";
import { positionsOf, toDots, toFeatures } from "./features.ts";
import { Pane, type Picked } from "./pane.ts";
import { moveTogether, swipeHandle } from "./swipe.ts";
import type { Symbology, Toggle } from "./symbology.ts";

export type Comparing = "overlay" | "swipe";
const CREDIT = "Natural Earth · GeoNames (CC BY 4.0) · MapLibre";

/** The map layers behind each toggle, and which side of the swipe shows them. */
const LAYERS: Record<Toggle, { ids: string[]; side?: "plan" | "existing" }> = {
  lines: { ids: ["lines", "reserve", "gone"], side: "plan" },
  producers: { ids: ["producers"], side: "plan" },
  nodes: { ids: ["nodes"], side: "plan" },
  points: { ids: ["points"] },
  existing: { ids: ["existing"], side: "existing" },
  land: { ids: ["roads", "avoided"] },
  towns: { ids: ["towns"] },
};
/** Enough sites to tell which countries the data is in. */
const SITE_SAMPLE = 200;
/** Above this many lines, the layers are handed over one at a time, so that the page keeps answering. */
const MANY_LINES = 5000;

export interface MapEvents {
  onPick(picked: Picked | null, at: Position): void;
}

/** The MapLibre map of a plan, alone or swiped against the existing grid. It throws where there is no WebGL. */
export class PlanMap {
  readonly main: Pane;
  private readonly frame: HTMLElement;
  private readonly visible: Record<Toggle, boolean>;
  private readonly events: MapEvents;
  private readonly existingLabel = html("span", { class: "swipe-label right" });
  private readonly credit = html("div", { class: "corner credit" }, CREDIT);
  private readonly popup = new Popup({ maxWidth: "290px", closeOnClick: false, offset: 8 });
  private second: Pane | null = null;
  private comparing: Comparing = "overlay";
  private tiles: string | null = null;
  private readonly tileFault = html(
    "div",
    { class: "tile-fault", role: "status" },
    "The background map could not be loaded. It needs the internet, and a tile server that accepts a page on disk; the legend has its address.",
  );
  private shown: { view: MapView; symbology: Symbology } | null = null;

  constructor(frame: HTMLElement, visible: Record<Toggle, boolean>, events: MapEvents) {
    this.frame = frame;
    this.visible = visible;
    this.events = events;
    this.main = this.addPane("pane");
    this.popup.on("close", () => this.highlight(null));
    frame.addEventListener("keydown", ({ key }) => key === "Escape" && this.popup.remove());
    // Controls live on the frame, so that neither map of the swipe can cover them.
    frame.append(
      html("div", { class: "corner top-right" }, new NavigationControl({ showCompass: false }).onAdd(this.main.map)),
      html("div", { class: "corner scale" }, new ScaleControl({ maxWidth: 140 }).onAdd(this.main.map)),
      this.credit,
      swipeHandle(frame, this.existingLabel),
    );
  }

  private showTileFault(): void {
    if (this.tiles !== null) this.frame.append(this.tileFault);
  }

  private addPane(className: string): Pane {
    const pane = new Pane(this.frame.appendChild(html("div", { class: className })));
    pane.map.on("mousemove", ({ point }) => {
      pane.map.getCanvas().style.cursor = this.shown && pane.pick(point) ? "pointer" : "";
    });
    pane.map.on("click", ({ point, lngLat }) => this.shown && this.events.onPick(pane.pick(point), lngLat.toArray()));
    pane.map.on("error", (event) =>
      "sourceId" in event && event.sourceId === BACKGROUND_SOURCE ? this.showTileFault() : console.error(event.error),
    );
    return pane;
  }

  /** `isNewRegion` moves the map to the plan; otherwise it stays where the user left it. */
  async show(view: MapView, symbology: Symbology, isNewRegion: boolean): Promise<void> {
    this.shown = { view, symbology };
    this.popup.remove();
    this.frame.classList.toggle("plane", view.plane);
    const label = view.summary.existing?.input.label;
    this.existingLabel.textContent = label ? `Existing grid (${label})` : "Existing grid";
    await this.main.ready;
    if (isNewRegion) {
      const corners = positionsOf(view, view.bounds).flat() as [number, number, number, number];
      this.main.map
        .resize()
        .fitBounds(corners, { padding: Math.min(56, this.frame.clientWidth / 16), maxZoom: 12, animate: false });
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
      const sites = positionsOf(view, view.points);
      pane.basemap.showAround(
        view.plane ? null : sites.filter((_, i) => i % Math.ceil(sites.length / SITE_SAMPLE) === 0),
      );
    }
    for (const [source, features] of Object.entries(symbology.data)) {
      if (view.lines.coordinates.length > MANY_LINES) await new Promise((resume) => setTimeout(resume));
      if (this.shown !== shown) return;
      if (source !== "points" || pane.takesPoints(view.points)) pane.setData(source, features());
    }
  }

  async compareBy(comparing: Comparing): Promise<void> {
    this.comparing = comparing;
    this.frame.classList.toggle("swiping", comparing === "swipe");
    if (comparing === "swipe" && !this.second) {
      this.second = this.addPane("pane second");
      moveTogether(this.main.map, this.second.map);
      await this.fill(this.second, true);
      this.second.useTiles(this.tiles);
    }
    await this.applyVisibility();
  }

  async applyVisibility(): Promise<void> {
    await Promise.all([this.main.ready, this.second?.ready]);
    for (const [toggle, { ids, side }] of Object.entries(LAYERS)) {
      const visible = this.visible[toggle as Toggle];
      for (const id of ids) {
        this.main.setVisible(id, visible && !(this.comparing === "swipe" && side === "existing"));
        this.second?.setVisible(id, visible && side !== "plan");
      }
    }
  }

  useTiles(url: string | null): void {
    this.tiles = url;
    this.credit.textContent = url === null ? CREDIT : `${creditFor(url)} · ${CREDIT}`;
    this.tileFault.remove();
    for (const pane of [this.main, this.second]) pane?.useTiles(url);
  }

  /** Null closes the popup. */
  showPopup(content: HTMLElement | null, [lon, lat]: Position): void {
    this.popup.remove();
    if (!content) return;
    this.popup.setLngLat([lon, lat]).setDOMContent(content).addTo(this.main.map);
    this.frame.append(this.popup.getElement());
  }

  highlight(inspection: Inspection | null): void {
    if (!this.shown) return;
    this.main.setData(
      "route",
      toFeatures(this.shown.view, inspection?.route?.lines ?? [], () => ({})),
    );
    this.main.setData("dark", toDots(this.shown.view, inspection?.outage?.positions ?? [], 1));
  }

  /** What a picture needs. WebGL keeps its image only until the frame is shown, so it must be used at once. */
  snapshot(): {
    canvases: HTMLCanvasElement[];
    split: number;
    scaleBar: { label: string; width: number } | null;
    credit: string;
  } {
    const panes = this.comparing === "swipe" && this.second ? [this.main, this.second] : [this.main];
    const bar = this.frame.querySelector<HTMLElement>(".maplibregl-ctrl-scale");
    return {
      canvases: panes.map(({ map }) => map.redraw().getCanvas()),
      split: Number.parseFloat(this.frame.style.getPropertyValue("--split")) / 100,
      scaleBar: bar?.offsetWidth ? { label: bar.textContent ?? "", width: bar.offsetWidth } : null,
      credit: this.shown?.view.plane ? "" : `Base map: ${this.credit.textContent}.`,
    };
  }
}
