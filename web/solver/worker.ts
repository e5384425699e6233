import { expose } from "comlink";
import { zipSync } from "fflate";
import highsWasm from "../../node_modules/highs/build/highs.wasm?gzip";
import sqliteWasm from "../../node_modules/sql.js/dist/sql-wasm-browser.wasm?gzip";
import type {
  BuiltInName,
  GridView,
  InputFile,
  InputFiles,
  Inspection,
  MapView,
  OutputFile,
  PageData,
  Place,
  Progress,
  Role,
  ScenarioInput,
  SettingsInput,
  Solution,
  VillageView,
} from "../../src/page/kit.ts";
import { noticeOfThrown } from "../../src/page/kit.ts";
import type { PlanOptions } from "../../src/page/queries.ts";
import {
  type DetailedGridStudy,
  type DetailedPlan,
  type DetailedVillageDesign,
  designPlaces,
  editsIn,
  gridViewOf,
  keptSolution,
  kindOfFile,
  type LayoutChoices,
  mapViewOf,
  outlineOf,
  PlanQueries,
  packProject,
  pageDataOf,
  runHelperTask,
  threadSupply,
  villageViewOf,
  wasmBinaries,
} from "../../src/page/queries.ts";
import { unpack } from "../unpack.ts";
import { carryNotices } from "./refused.ts";

carryNotices(noticeOfThrown);
wasmBinaries.highs = () => unpack(highsWasm).arrayBuffer();
wasmBinaries.sqlite = () => unpack(sqliteWasm).arrayBuffer();

/** A plan to make. Files go by number, as each is sent only once. */
export interface Order {
  id: number;
  files: Partial<Record<Role, number>>;
  settings: SettingsInput & { by?: string };
  scenario: BuiltInName | ScenarioInput | null;
  solution: Solution | null;
}

const PROGRESS_MS = 80;
/** A plan with fewer places is solved so soon that an interim one would only flicker. */
const PLACES_FOR_INTERIM = 300;
const queries = new PlanQueries();
const files = new Map<number, InputFile>();
let tell: (progress: Progress) => void = () => undefined;
let stopping = new AbortController();
/** The plan that was last asked for, which may still be on its way, and the last one in money that was finished. */
let last: { id: number; plan: Promise<DetailedPlan> } | null = null;
let lastInMoney: { key: string; plan: DetailedPlan } | null = null;

function filesOf({ files: numbers }: Order): Partial<InputFiles> {
  return Object.fromEntries(Object.entries(numbers).map(([role, number]) => [role, files.get(number)]));
}

function inputsOf(order: Order): [InputFile, PlanOptions] {
  const { settings, scenario } = order;
  const { demand, ...others } = filesOf(order);
  if (!demand) throw new Error("The demand file has not reached the worker.");
  return [demand, { ...settings, ...others, scenario }];
}

type ShowPlan = (view: MapView) => void;

async function solved(order: Order, showInterim?: ShowPlan): Promise<DetailedPlan> {
  const { solution, scenario } = order;
  const key = JSON.stringify([order.files, order.settings]);
  const [demand, options] = inputsOf(order);
  stopping = new AbortController();
  let toldAt = performance.now();
  let hasPlan = false;
  const onProgress = (progress: Progress): void => {
    const isFirstPlan = !hasPlan && progress.objective !== undefined;
    if (performance.now() - toldAt < PROGRESS_MS && !isFirstPlan) return;
    hasPlan ||= isFirstPlan;
    toldAt = performance.now();
    tell(progress);
  };
  const { signal } = stopping;
  const earlier = showInterim && scenario && !solution && lastInMoney?.key === key ? lastInMoney.plan : null;
  // Whatever is wrong with the new prices, the search will say.
  const interim = earlier && (await queries.interimPlan(demand, options, earlier).catch(() => null));
  if (interim) showInterim?.(mapViewOf(interim));
  const searched = await queries.plan(demand, { ...options, signal, onProgress }, solution);
  // A search that is stopped early may not have caught up.
  const plan = interim && signal.aborted && interim.summary.objective < searched.summary.objective ? interim : searched;
  lastInMoney = scenario && plan.summary.nodes >= PLACES_FOR_INTERIM ? { key, plan } : null;
  return plan;
}

function planFor(order: Order, showInterim?: ShowPlan): Promise<DetailedPlan> {
  if (last?.id !== order.id) last = { id: order.id, plan: solved(order, showInterim) };
  return last.plan;
}

let lastStudy: { id: number; study: DetailedGridStudy } | null = null;

async function studyFor({ id, files: numbers, settings, scenario }: Order): Promise<DetailedGridStudy> {
  if (lastStudy?.id === id) return lastStudy.study;
  const [lines, substations, existingLoads] = [numbers.existing, numbers.substations, numbers.existingLoads].map(
    (number) => files.get(number ?? -1),
  );
  if (!lines || !substations) throw new Error("The grid's files have not reached the worker.");
  lastStudy = { id, study: await queries.studyGrid(lines, { ...settings, substations, existingLoads, scenario }) };
  return lastStudy.study;
}

export interface VillageChoice extends LayoutChoices {
  /** The node_id of a settlement of the plan; null for the whole file. */
  place: number | null;
}

let lastVillage: { key: string; design: DetailedVillageDesign } | null = null;

async function villageFor(order: Order, choice: VillageChoice): Promise<DetailedVillageDesign> {
  const key = JSON.stringify([order.id, choice]);
  if (lastVillage?.key === key) return lastVillage.design;
  const { place, plantAt, connectAll } = choice;
  const { demand = null, ...others } = filesOf(order);
  const design =
    place === null
      ? await queries.designVillage(demand, {
          ...order.settings,
          ...others,
          scenario: order.scenario,
          plantAt,
          connectAll,
        })
      : await designPlaces(await planFor(order), place, { plantAt, onProgress: tell });
  lastVillage = { key, design };
  return design;
}

async function zipOf(outputs: OutputFile[]): Promise<Uint8Array> {
  const members: Record<string, Uint8Array> = {};
  for (const file of outputs)
    members[file.name] = new Uint8Array(await new Blob([...file.chunks()] as BlobPart[]).arrayBuffer());
  return zipSync(members, { level: 3 });
}

const solver = {
  listen(listener: (progress: Progress) => void): void {
    tell = listener;
  },
  /** A worker cannot start another from a page on disk, so the page runs the helpers. */
  takeHelpers(cores: number, run: (task: object) => Promise<unknown>): void {
    threadSupply.helpers = { cores, run };
  },
  runHelperTask,
  holdFiles(added: [number, InputFile][], dropped: number[]): void {
    for (const [number, file] of added) files.set(number, file);
    for (const number of dropped) files.delete(number);
  },
  stop(): void {
    stopping.abort();
  },
  async solve(order: Order, showInterim: ShowPlan): Promise<{ view: MapView; solution: Solution | null }> {
    const plan = await planFor(order, showInterim);
    return { view: mapViewOf(plan), solution: keptSolution(plan.outcome) };
  },
  async sizeAt(order: Order, w: number): Promise<{ size: number; ms: number }> {
    const plan = await planFor(order);
    const started = performance.now();
    return { size: await queries.sizeAt(plan, w), ms: performance.now() - started };
  },
  inspect: async (order: Order, layer: "nodes" | "lines", id: number): Promise<Inspection> =>
    queries.inspect(await planFor(order), layer, id),
  find: async (order: Order, text: string, most: number): Promise<Place[]> =>
    queries.find(await planFor(order), text, most),
  pageData: async (order: Order): Promise<PageData> => pageDataOf(await planFor(order)),
  geoPackage: async (order: Order): Promise<Uint8Array> => (await planFor(order)).geoPackage(),
  matpower: async (order: Order): Promise<string> => (await planFor(order)).matpower(),
  report: async (order: Order, language: "en" | "fr"): Promise<string> => (await planFor(order)).report(language),
  async reportWithSensitivity(order: Order, language: "en" | "fr"): Promise<string> {
    const [demand, options] = inputsOf(order);
    const known = keptSolution((await planFor(order)).outcome);
    return (await queries.plan(demand, { ...options, sensitivity: true }, known)).report(language);
  },
  async zipped(order: Order, content: "files" | "tables", language?: "en" | "fr"): Promise<Uint8Array> {
    return zipOf(await (await planFor(order))[content](language));
  },
  studyGrid: async (order: Order): Promise<GridView> => gridViewOf(await studyFor(order)),
  zippedGrid: async (order: Order): Promise<Uint8Array> => zipOf((await studyFor(order)).files()),
  gridPackage: async (order: Order): Promise<Uint8Array> => (await studyFor(order)).geoPackage(),
  designVillage: async (order: Order, choice: VillageChoice): Promise<VillageView> =>
    villageViewOf(await villageFor(order, choice)),
  zippedVillage: async (order: Order, choice: VillageChoice, language: "en" | "fr"): Promise<Uint8Array> =>
    zipOf((await villageFor(order, choice)).files(language)),
  villageSheet: async (order: Order, choice: VillageChoice, language: "en" | "fr"): Promise<string> =>
    (await villageFor(order, choice)).sheet(language),
  drawRegions: async (order: Order, language: string): Promise<string> =>
    queries.drawRegions(await planFor(order), language),
  check: (order: Order): Promise<void> => queries.check(...inputsOf(order)),
  packProject(order: Order): Uint8Array {
    const held = Object.entries(order.files).map(([role, number]) => [role, files.get(number)]);
    return packProject(
      Object.fromEntries(held),
      order.settings,
      order.scenario as Record<string, unknown> | string | null,
    );
  },
  kindOfFile,
  editsIn,
  outlineOf,
};

export type Solver = typeof solver;
expose(solver);
