// What the map shows: the store's plan, as the user has chosen to see it.

import { computed, signal } from "@preact/signals";
import { creditLine } from "../../src/page/kit.ts";
import { store } from "../state/store.ts";
import { inPageWords } from "../words/messages.ts";
import type { PageMessageId } from "../words/words.ts";
import { brief, numeral, said, t } from "../words/words.ts";
import { creditFor } from "./background.ts";
import { pictureOf } from "./picture.ts";
import type { Comparing, PlanMap } from "./plan-map.ts";
import type { Colouring, Toggle } from "./symbology.ts";
import { symbologyOf } from "./symbology.ts";

export const COLOURINGS: Record<Colouring, PageMessageId> = {
  network: "colouring.network",
  supply: "colouring.supply",
  phase: "colouring.phase",
  voltage: "colouring.voltage",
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

export const scene = computed(() => {
  const [view, pinned] = [store.shown.value?.view, store.pinned.value];
  if (!view) return null;
  const { summary } = view;
  const offered: Colouring[] = [
    ...(pinned !== null && pinned !== view && pinned.plane === view.plane ? (["changes"] as const) : []),
    ...(summary.phases ? (["phase"] as const) : []),
    ...(summary.supply ? (["supply"] as const) : []),
    "network",
    ...(summary.electrical ? (["voltage"] as const) : []),
    "criticality",
  ];
  const chosen = chosenColouring.value;
  const colouring =
    offered.find((each) => each === chosen?.colouring && chosen.occasion === occasion.value) ?? offered[0];
  const phase = lastPhase.value !== null && lastPhase.value <= (summary.phases?.length ?? 0) ? lastPhase.value : null;
  return { view, offered, colouring, phase, symbology: symbologyOf(view, colouring, pinned, innerWidth < 960, phase) };
});

export const notes = computed(() => {
  const view = store.shown.value?.view;
  return view ? [...view.caveats, view.thinning ?? ""].map(inPageWords).join(" ").trim() : "";
});

export const credit = computed(() => {
  const own = store.shown.value?.view.summary.credits ?? [];
  const online = tiles.value === null ? [] : [creditFor(tiles.value)];
  return [...new Set([...own, ...online, "Natural Earth", "GeoNames (CC BY 4.0)", "MapLibre"])].join(" · ");
});

export async function mapPicture(): Promise<Blob> {
  if (!scene.value) throw new Error("There is no plan to draw.");
  const { view, symbology, colouring } = scene.value;
  const { input, components, lineLengthKm, settings, investment } = view.summary;
  const title = [
    t("page.networkOfLine", { file: input.file, components, lineLengthKm, value: view.plane ? t("page.units") : "km" }),
    settings.w !== null && `w = ${numeral(settings.w)}`,
    settings.r !== null && `r = ${numeral(settings.r)}`,
    investment && `${brief(investment.total)} ${t("page.toInvest", { currency: settings.scenario?.currency ?? "" })}`,
  ];
  return pictureOf({
    ...(planMap.value?.snapshot() ?? {
      canvases: [...document.querySelectorAll<HTMLCanvasElement>("canvas.flat")],
      split: 1,
      scaleBar: null,
    }),
    title: title.filter(Boolean).join(", "),
    legend: [
      { title: `${t("page.colourBy")} ${t(COLOURINGS[colouring])}`, keys: symbology.colourKeys },
      ...symbology.entries.filter(({ layer, keys }) => !hidden.value.includes(layer) && keys.length > 0),
    ],
    notes: `${notes.value} ${view.plane || !planMap.value ? "" : said(creditLine([credit.value]))}`.trim(),
  });
}
