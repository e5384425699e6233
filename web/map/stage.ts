import type { Position } from "geojson";
import { counted, figure, type MapView, type Place } from "../../src/page/kit.ts";
import { html } from "../dom.ts";
import type { Store } from "../store.ts";
import { column, positionsOf } from "./features.ts";
import { findBox } from "./find.ts";
import { drawFlat } from "./flat-map.ts";
import { COLOURINGS, Legend } from "./legend.ts";
import type { Picked } from "./pane.ts";
import { PhaseSlider } from "./phase-slider.ts";
import { pictureOf } from "./picture.ts";
import { type Comparing, PlanMap } from "./plan-map.ts";
import { inspectionContent, popupContent } from "./popup.ts";
import { type Colouring, type Symbology, symbologyOf, type Toggle } from "./symbology.ts";

const NO_WEBGL =
  "This browser has no WebGL, so the plan is drawn plainly, with no base map, zoom or popups. All else works. For the full map, turn on hardware acceleration, or open the layers in QGIS.";

/** Everything on and around the map: it draws the store's plan, and answers clicks and searches. */
export class Stage {
  readonly map: PlanMap | null;
  private readonly store: Store;
  private readonly visible: Record<Toggle, boolean> = {
    lines: true,
    producers: true,
    nodes: true,
    points: true,
    existing: true,
    land: true,
    towns: true,
  };
  private readonly flat = html("canvas", { class: "pane flat" });
  private readonly legend: Legend;
  private readonly frame: HTMLElement;
  private readonly notes: HTMLElement;
  private readonly segments: HTMLElement;
  private readonly tools: HTMLElement;
  private readonly phaseSlider = new PhaseSlider(() => this.draw());
  private chosenColouring: Colouring | null = null;
  private drawn: { view: MapView; symbology: Symbology; colouring: Colouring } | null = null;

  constructor(store: Store, frame: HTMLElement, notes: HTMLElement) {
    this.store = store;
    this.frame = frame;
    this.notes = notes;
    try {
      this.map = new PlanMap(frame, this.visible, {
        onPick: (picked, at) => this.inspect(picked, at),
      });
    } catch {
      this.map = null;
      frame.replaceChildren(this.flat, html("p", { class: "corner no-webgl", role: "note" }, NO_WEBGL));
      new ResizeObserver(() => this.draw()).observe(frame);
    }
    this.legend = new Legend(Object.keys(this.visible) as Toggle[], {
      toggle: (layer, visible) => {
        this.visible[layer] = visible;
        if (this.map) this.map.applyVisibility();
        else this.draw();
      },
      colourBy: (colouring) => {
        this.chosenColouring = colouring;
        this.draw();
      },
      useTiles: (url) => this.map?.useTiles(url),
    });
    this.legend.element.open = frame.clientWidth > 700;
    const choice = (value: Comparing, label: string): HTMLElement =>
      html(
        "label",
        {},
        html("input", {
          type: "radio",
          name: "comparing",
          value,
          checked: value === "overlay",
          onchange: () => this.map?.compareBy(value),
        }),
        label,
      );
    this.segments = html(
      "div",
      { class: "segments", role: "radiogroup", "aria-label": "Plan against the existing grid" },
      choice("overlay", "Overlay"),
      choice("swipe", "Swipe"),
    );
    this.tools = html(
      "div",
      { class: "corner top-left", hidden: true },
      findBox(store, (place) => this.goTo(place)),
      this.segments,
      this.phaseSlider.element,
    );
    frame.append(this.tools, this.legend.element);
    store.watch(["pin"], () => {
      this.chosenColouring = null;
    });
    store.watch(["plan", "pin"], () => this.draw());
  }

  private draw(): void {
    const { shown, pinned } = this.store;
    if (!shown) return;
    const { view } = shown;
    const { summary } = view;
    if (summary.model !== this.drawn?.view.summary.model) this.chosenColouring = null;
    const canCompare = pinned !== null && pinned !== shown && pinned.view.plane === view.plane;
    const offered: Colouring[] = [
      ...(canCompare ? (["changes"] as const) : []),
      ...(summary.phases ? (["phase"] as const) : []),
      ...(summary.supply ? (["supply"] as const) : []),
      "network",
      ...(summary.electrical ? (["voltage"] as const) : []),
      "criticality",
    ];
    const colouring = offered.find((each) => each === this.chosenColouring) ?? offered[0];
    const symbology = symbologyOf(
      view,
      colouring,
      pinned?.view ?? null,
      this.frame.clientWidth < 600,
      this.phaseSlider.show(summary),
    );
    const earlier = this.drawn?.view;
    // Another cell size moves the edges a little; other data moves them a lot.
    const margin = 0.1 * Math.max(view.bounds[2] - view.bounds[0], view.bounds[3] - view.bounds[1]);
    const isNewRegion =
      earlier?.plane !== view.plane || view.bounds.some((edge, side) => Math.abs(edge - earlier.bounds[side]) > margin);
    this.drawn = { view, symbology, colouring };

    this.notes.textContent = [...summary.caveats, view.thinning ?? ""].join(" ").trim();
    this.legend.show(symbology, colouring, offered, this.map !== null && !view.plane);
    this.tools.hidden = !this.map;
    this.segments.hidden = !view.existing;
    if (!view.existing) this.segments.querySelector<HTMLInputElement>("input:not(:checked)[value=overlay]")?.click();
    if (this.map) this.map.show(view, symbology, isNewRegion).then(() => performance.mark("plan-drawn"));
    else drawFlat(this.flat, view, symbology, this.visible);
  }

  private async inspect(picked: Picked | null, at: Position): Promise<void> {
    const { shown, progress, solver } = this.store;
    const content = picked && shown && popupContent(shown.view, picked);
    this.map?.showPopup(content, at);
    if (!picked || !content || !shown?.request || picked.layer === "existing" || progress) return;
    const { layer, index } = picked;
    const id = Number(shown.view[layer].fields[0].values[index]);
    const inspection = await solver
      .ask(shown.request, (remote, order) => remote.inspect(order, layer, id))
      .catch((thrown) => this.store.fail(thrown));
    if (!inspection || !content.isConnected) return;
    content.append(
      ...inspectionContent(inspection, shown.view.plane ? "units" : "km").filter((part) => part instanceof Node),
    );
    // Shown again, so that the popup finds room for its new size.
    this.map?.showPopup(content, at);
    this.map?.highlight(inspection);
  }

  /** Goes to a place, and opens the node that serves it. */
  private goTo({ x, y }: Place): void {
    if (!this.drawn || !this.map) return;
    const { view } = this.drawn;
    const [target, ...nodes] = positionsOf(view, [x, y, ...view.nodes.coordinates.flat()]);
    const kind = column<string>(view.nodes, "kind");
    // A tap or a junction may lie nearer a town's name than the town's own point.
    const distances = nodes.map(([lon, lat], node) =>
      (kind[node] ?? "demand") === "demand" ? Math.hypot(lon - target[0], lat - target[1]) : Infinity,
    );
    const index = distances.reduce((best, distance, node) => (distance < distances[best] ? node : best), 0);
    const { map } = this.map.main;
    map.jumpTo({ center: [target[0], target[1]], zoom: Math.max(map.getZoom(), 8) });
    this.inspect({ layer: "nodes", index }, nodes[index]);
  }

  async picture(): Promise<Blob> {
    if (!this.drawn) throw new Error("There is no plan to draw.");
    const { view, symbology, colouring } = this.drawn;
    const { input, components, lineLengthKm, settings } = view.summary;
    const { credit, ...map } = this.map?.snapshot() ?? { canvases: [this.flat], split: 1, scaleBar: null, credit: "" };
    const setting = [settings.w !== null && `w = ${figure(settings.w)}`, settings.r !== null && `r = ${settings.r}`]
      .filter(Boolean)
      .map((part) => `, ${part}`);
    return pictureOf({
      ...map,
      title: `${input.file}: ${counted(components, "network")}, ${figure(lineLengthKm)} ${view.plane ? "units" : "km"} of line${setting.join("")}`,
      legend: [
        { title: `Colour by ${COLOURINGS[colouring]}`, keys: symbology.colourKeys },
        ...symbology.entries.filter(({ layer, keys }) => this.visible[layer] && keys.length > 0),
      ],
      notes: `${this.notes.textContent} ${credit}`.trim(),
    });
  }
}
