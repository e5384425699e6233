// What the map shows: the store's plan, as the user has chosen to see it.

import { computed, signal } from "@preact/signals";
import { creditLine, type MapView } from "../../src/page/kit.ts";
import { shownGrid } from "../state/grid-study.ts";
import { store } from "../state/store.ts";
import { shownVillage } from "../state/village.ts";
import { inPageWords } from "../words/messages.ts";
import type { PageMessageId } from "../words/words.ts";
import { brief, numeral, said, t } from "../words/words.ts";
import { creditFor } from "./background.ts";
import { gridSymbology } from "./existing-grid.ts";
import { pictureOf } from "./picture.ts";
import type { Comparing, PlanMap } from "./plan-map.ts";
import { maxDropOf, symbologyOf } from "./symbology.ts";
import type { Colouring, Toggle } from "./symbols.ts";
import { villageSymbology } from "./village.ts";

export const COLOURINGS: Record<Colouring, PageMessageId> = {
  network: "colouring.network",
  supply: "colouring.supply",
  phase: "colouring.phase",
  voltage: "colouring.voltage",
  headroom: "colouring.headroom",
  loading: "colouring.loading",
  criticality: "colouring.criticality",
  changes: "colouring.changes",
};

/** Null where the browser has no WebGL. */
export const planMap = signal<PlanMap | null>(null);
export const hidden = signal<readonly Toggle[]>([]);
export const comparing = signal<Comparing>("overlay");
/** The address of the online background, while that is on. */
export const tiles = signal<string | null>(null);
export const tilesFailed = signal(false);
/** The last phase that is drawn; null for the whole plan. */
export const lastPhase = signal<number | null>(null);
/** The corners of the area that is being drawn, in the plan's coordinates. */
export const sketch = signal<readonly number[][] | null>(null);

/** A choice lasts until the model or the pinned plan changes. */
const chosenColouring = signal<{ colouring: Colouring; occasion: unknown } | null>(null);
const model = computed(() => store.shown.value?.view.summary.model);
const occasion = computed(() => [model.value, store.pinned.value]);

export function colourBy(colouring: Colouring): void {
  chosenColouring.value = { colouring, occasion: occasion.value };
}

export function startSketch(): void {
  sketch.value = [];
}

/** A plant by itself has nothing to draw. */
const layoutOnShow = computed(() => (shownVillage.value?.view.poles ? shownVillage.value.view : null));
/** A village's layout, or else the plan, or else the existing grid by itself. */
export const viewOnShow = computed(() => layoutOnShow.value ?? (store.shown.value ?? shownGrid.value)?.view ?? null);
/** The plan, unless a layout hides it. */
export const planOnShow = computed(() => (layoutOnShow.value ? undefined : store.shown.value?.view));

function chosenAmong(offered: Colouring[]): Colouring {
  const chosen = chosenColouring.value;
  return offered.find((each) => each === chosen?.colouring && chosen.occasion === occasion.value) ?? offered[0];
}

export const scene = computed(() => {
  const [view, pinned, grid] = [store.shown.value?.view, store.pinned.value, shownGrid.value?.view];
  if (layoutOnShow.value) {
    const offered: Colouring[] = ["supply", "voltage"];
    const colouring = chosenAmong(offered);
    return {
      view: layoutOnShow.value,
      offered,
      colouring,
      phase: null,
      symbology: villageSymbology(layoutOnShow.value, colouring),
    };
  }
  if (!view && grid) {
    const offered: Colouring[] = ["headroom", "voltage", "loading"];
    const colouring = chosenAmong(offered);
    return {
      view: grid,
      offered,
      colouring,
      phase: null,
      symbology: gridSymbology(grid, colouring, maxDropOf(grid.summary)),
    };
  }
  if (!view) return null;
  const { summary } = view;
  const offered: Colouring[] = [
    ...(pinned !== null && pinned !== view && pinned.plane === view.plane ? (["changes"] as const) : []),
    ...(summary.phases ? (["phase"] as const) : []),
    ...(summary.supply ? (["supply"] as const) : []),
    "network",
    ...(summary.electrical ? (["voltage"] as const) : []),
    ...(summary.existingGrid ? (["headroom", "loading"] as const) : []),
    "criticality",
  ];
  const colouring = chosenAmong(offered);
  const phase = lastPhase.value !== null && lastPhase.value <= (summary.phases?.length ?? 0) ? lastPhase.value : null;
  return { view, offered, colouring, phase, symbology: symbologyOf(view, colouring, pinned, innerWidth < 960, phase) };
});

export const notes = computed(() => {
  const view = viewOnShow.value ?? shownVillage.value?.view;
  return view ? [...view.caveats, view.thinning ?? ""].map(inPageWords).join(" ").trim() : "";
});

export const credit = computed(() => {
  const own = viewOnShow.value?.summary.credits ?? [];
  const online = tiles.value === null ? [] : [creditFor(tiles.value)];
  return [...new Set([...own, ...online, "Natural Earth", "GeoNames (CC BY 4.0)", "MapLibre"])].join(" · ");
});

function titleOf(view: MapView): string {
  const { input, components, lineLengthKm, settings, investment } = view.summary;
  const title = [
    t("page.networkOfLine", { file: input.file, components, lineLengthKm, value: view.plane ? t("page.units") : "km" }),
    settings.w !== null && `w = ${numeral(settings.w)}`,
    settings.r !== null && `r = ${numeral(settings.r)}`,
    investment && `${brief(investment.total)} ${t("page.toInvest", { currency: settings.scenario?.currency ?? "" })}`,
  ];
  return title.filter(Boolean).join(", ");
}

export async function mapPicture(): Promise<Blob> {
  if (!scene.value) throw new Error("There is no plan to draw.");
  const { view, symbology, colouring } = scene.value;
  return pictureOf({
    ...(planMap.value?.snapshot() ?? {
      canvases: [...document.querySelectorAll<HTMLCanvasElement>("canvas.flat")],
      split: 1,
      scaleBar: null,
    }),
    title: planOnShow.value ? titleOf(planOnShow.value) : view.summary.input.file,
    legend: [
      { title: `${t("page.colourBy")} ${t(COLOURINGS[colouring])}`, keys: symbology.colourKeys },
      ...symbology.entries.filter(({ layer, keys }) => !hidden.value.includes(layer) && keys.length > 0),
    ],
    notes: `${notes.value} ${view.plane || !planMap.value ? "" : said(creditLine([credit.value]))}`.trim(),
  });
}
