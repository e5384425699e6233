// The village on show: one settlement of the plan, a file that is one village, or a plant by itself.

import { effect, signal } from "@preact/signals";
import type { InputFile, VillagePageData, VillageView } from "../../src/page/kit.ts";
import { VILLAGE_SETTINGS } from "../../src/page/kit.ts";
import type { GridRequest } from "../solver/client.ts";
import type { VillageChoice } from "../solver/worker.ts";
import { beyondBase } from "./scenario-defaults.ts";
import { store } from "./store.ts";

export interface VillageRequest extends VillageChoice {
  order: GridRequest;
}

/** It has no request if the page came without its inputs. */
export const shownVillage = signal<{ view: VillageView; request: VillageRequest | null } | null>(null);

/** What was last asked for, and the file of buildings that it is about. */
let wanted: { request: VillageRequest; buildings: InputFile | null | undefined } | null = null;
/** A file of one village whose plan the user has chosen to see instead. */
let leftFor: InputFile | null | undefined = null;

export async function designVillage(request: VillageRequest): Promise<void> {
  const own = { request, buildings: request.order.files.demand };
  const { order, ...choice } = request;
  wanted = own;
  // The plan that led here ends its own progress first.
  await Promise.resolve();
  store.progress.value = {};
  store.failure.value = null;
  try {
    const view = await store.solver.ask(order, (solver, sent) => solver.designVillage(sent, choice));
    if (wanted === own) shownVillage.value = { view, request };
  } catch (thrown) {
    if (wanted !== own) return;
    store.fail(thrown);
    // The marker of a plant that was refused goes back.
    const shown = shownVillage.peek();
    shownVillage.value = shown && { ...shown };
    wanted = shown?.request ? { ...own, request: shown.request } : null;
  }
  store.endSideWork();
}

export function openSettlement(place: number): void {
  const order = store.shown.peek()?.request;
  if (order) designVillage({ order, place, plantAt: null, connectAll: true });
}

export function closeVillage(): void {
  leftFor = store.shown.peek()?.request?.files.demand;
  wanted = null;
  shownVillage.value = null;
}

/** Without what only a plan has a use for. */
function villageOrder({
  files: { demand, weather, load, roads, avoid },
  settings,
  scenario,
}: Omit<GridRequest, "id" | "solution">): GridRequest {
  const names: readonly string[] = demand ? VILLAGE_SETTINGS : ["encoding", "decimal"];
  return {
    id: Math.random(),
    files: demand ? { demand, weather, load, roads, avoid } : { weather, load },
    settings: Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name))),
    scenario,
    solution: null,
  };
}

export function openSavedVillage({ village: view, files }: VillagePageData): void {
  const { scenario, connectAll, plantAt, cluster: _, ...settings } = view.summary.settings;
  const isOnGrid = view.summary.settlements[0]?.supply === "grid";
  const order = files && !isOnGrid && villageOrder({ files, settings, scenario: beyondBase(scenario) });
  shownVillage.value = { view, request: order ? { order, place: null, plantAt, connectAll } : null };
}

function followPlan(): void {
  const shown = store.shown.value;
  if (!shown?.request) return;
  const { view, request } = shown;
  const { demand, existing } = request.files;
  const before = wanted?.buildings === demand ? wanted?.request : undefined;
  const isOne = view.layouts === "one village" && !existing && leftFor !== demand;
  if (before && before.place !== null && view.layouts && view.summary.nodes === nodesBefore)
    designVillage({ ...before, order: request });
  else if (isOne)
    designVillage({ plantAt: null, connectAll: false, ...before, place: null, order: villageOrder(request) });
  else {
    wanted = null;
    shownVillage.value = null;
  }
  nodesBefore = view.summary.nodes;
}

/** With other settlements, a node id means another place. */
let nodesBefore = 0;

function followLoad(): void {
  const { files, settings, scenario } = store.draft.value;
  if (files.demand) return;
  if (files.load && files.weather) {
    const order = villageOrder({
      files: { load: files.load, weather: files.weather },
      settings: settings as GridRequest["settings"],
      scenario,
    });
    designVillage({ order, place: null, plantAt: null, connectAll: false });
  } else if (wanted && !wanted.buildings) closeVillage();
}

export function followVillages(): void {
  effect(followPlan);
  effect(followLoad);
}
