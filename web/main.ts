import { counted, readPageData } from "../src/page/kit.ts";
import { html } from "./dom.ts";
import { emptyDraft } from "./draft.ts";
import { loadExample } from "./example.ts";
import { dropZones, fileButton, loadFiles } from "./loading.ts";
import { Stage } from "./map/stage.ts";
import { button, hint } from "./panel/controls.ts";
import { dataPanel, routesPanel } from "./panel/data.ts";
import { explorePanel } from "./panel/explore.ts";
import { figurePanels } from "./panel/figures.ts";
import { modelPanel, settingsPanel } from "./panel/models.ts";
import { pinPanel } from "./panel/pin.ts";
import { statusBanner } from "./panel/status.ts";
import { takeAwayPanel } from "./panel/take-away.ts";
import { Store } from "./store.ts";
import "maplibre-gl/dist/maplibre-gl.css";
import "./style/page.css";
import "./style/map.css";

function welcome(store: Store): HTMLElement {
  const card = html(
    "div",
    { class: "corner welcome" },
    html("h2", {}, "Drop a file of places that need power"),
    html(
      "p",
      {},
      "Villages, towers or a population raster: GeoJSON, CSV, Excel, shapefile, GeoPackage, KML or GeoTIFF. It is planned here in your browser, and sent nowhere.",
    ),
    html(
      "div",
      { class: "buttons" },
      button(
        "Try the Senegal example",
        async () => store.change({ ...emptyDraft(), files: await loadExample() }),
        "primary",
      ),
      fileButton("Choose a file…", { name: "first-file" }, (files) => loadFiles(store, "demand", files)),
    ),
    hint("The example has stand-in towers, a schematic grid and random costs."),
  );
  store.watch(["plan"], () => {
    card.hidden = store.shown !== null;
  });
  return card;
}

function header(store: Store): HTMLElement {
  const subject = hint("");
  store.watch(["plan"], () => {
    const input = store.shown?.view.summary.input;
    const limit =
      store.shown?.request === null
        ? ". That is too many for this page to carry: drop the file here to plan it again."
        : "";
    subject.textContent = input
      ? `${counted(input.points, "point")} from ${input.file}${limit}`
      : "One large power grid or many small ones, and where do the lines go?";
    document.title = input ? `${input.file} · gridspan` : "gridspan";
  });
  const undo = button("Undo", () => store.undo());
  store.watch(["draft"], () => {
    undo.hidden = !store.canUndo;
  });
  return html("header", {}, html("div", { class: "row" }, html("h1", {}, "gridspan"), undo), subject);
}

const store = new Store();
const frame = html("main", { class: "frame", "aria-label": "Map" });
const notes = html("footer", { class: "caveats" });
const sidebar = html("aside");
document.getElementById("app")?.append(sidebar, html("div", { class: "stage" }, frame, notes), dropZones(store));

const stage = new Stage(store, frame, notes);
frame.append(welcome(store), statusBanner(store));
const [figures, comparison] = figurePanels(store);
sidebar.append(
  header(store),
  explorePanel(store),
  modelPanel(store),
  figures,
  pinPanel(store),
  dataPanel(store),
  routesPanel(store),
  settingsPanel(store),
  takeAwayPanel(store, () => stage.picture()),
  comparison,
  html("section", {}, hint("gridspan is free software under the GNU GPL, version 3, and comes with no warranty.")),
);

const data = readPageData(document.getElementById("plan-data")?.textContent ?? "{}");
if (data) store.open(data);
else store.solver.warmUp();
// For tests, and for the curious at the console.
Object.assign(window, { gridspan: { map: stage.map?.main.map } });
