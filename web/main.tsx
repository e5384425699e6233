import { effect } from "@preact/signals";
import { render } from "preact";
import { readPageData } from "../src/page/kit.ts";
import { MapArea } from "./map/map-area.tsx";
import { DropCover } from "./panel/files.tsx";
import { Sidebar } from "./panel/sidebar.tsx";
import { slotFor, startAutosave } from "./state/autosave.ts";
import { followGridFiles, shownGrid } from "./state/grid-study.ts";
import { store } from "./state/store.ts";
import { followVillages, openSavedVillage, shownVillage } from "./state/village.ts";
import { language } from "./words/words.ts";
import "maplibre-gl/dist/maplibre-gl.css";
import "./style/page.css";
import "./style/map.css";

const held = readPageData(document.getElementById("plan-data")?.textContent ?? "{}");
const data = held && "view" in held ? held : null;
if (held && "grid" in held) shownGrid.value = { view: held.grid, request: null };

if (held && "village" in held) openSavedVillage(held);

effect(() => {
  const file = (store.shown.value ?? shownVillage.value ?? shownGrid.value)?.view.summary.input.file;
  document.title = file ? `${file} · gridspan` : "gridspan";
  document.documentElement.lang = language.value;
});
render(
  <>
    <Sidebar />
    <MapArea />
    <DropCover />
  </>,
  document.getElementById("app") ?? document.body,
);

if (!data) store.solver.warmUp();
followGridFiles();
followVillages();
Promise.resolve(data && store.open(data)).then(() => startAutosave(slotFor(held)));
