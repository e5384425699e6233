// What the optimiser knows of plants that are sized by the hour: a cost curve that lies just beneath them.
//
//     cost = forPeaks[plant] + perKWh[plant] × kWh made + Σ forShape[place]
//
// Site, shape and size are each sized once, and taken to act as separate factors. Trial plants then show how far the
// curve must be lowered, which is mostly because unlike loads gain from sharing a plant.

import { indicesWhere, sum } from "../base/arrays.ts";
import type { Forecast } from "../demand/forecast.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { message } from "../messages/message.ts";
import { addCustomers, emptyMix, type LoadMix, LoadModel, tierUse } from "../plant/loads.ts";
import type { PlantPrices } from "../plant/plant.ts";
import { plantPricesOf } from "../plant/plant.ts";
import { PlantSites, type Site } from "../plant/sites.ts";
import { kindOf, type LoadKind, PlantSizer, shapeNumberOf, smoothed } from "../plant/sizer.ts";
import { type Inputs, LOAD_USES } from "../read/data.ts";
import type { Prices } from "../scenario/scenario.ts";

/** Each array has one entry for each place, and each cost is a year's. */
export interface PlantCurves {
  sizer: PlantSizer;
  /** Undefined for a place on the grid. */
  siteOf: (Site | undefined)[];
  /** Adds a place's customers to a mix. */
  addLoadOf(place: number, mix: LoadMix): void;
  /** Of a plant there: for each kWh that it makes, and for the peaks of the place's own few customers. */
  perKWh: Float64Array;
  forPeaks: Float64Array;
  /** Of the place on any mini-grid, as its load is dearer or cheaper to serve than the usual one. */
  forShape: Float64Array;
}

/** What one business uses in a year, which tells how many share a place's demand. */
const BUSINESS_KWH = 2000;
/** The search misses the cheapest plant by up to this share. */
const SEARCH_MARGIN = 0.003;
/** The cost of peaks differs from shape to shape, so the curve counts only this share of it. */
const PEAKS_COUNTED = 0.7;
const TRIAL_PLACES = 8;

function addLoad({ attributes = {} }: Nodes, forecast: Forecast, place: number, mix: LoadMix): void {
  const { newHouseholds, kWhPerHousehold, kWh } = forecast;
  const ofHouseholds = newHouseholds[place] * kWhPerHousehold[place];
  const others = kWh[place] - ofHouseholds;
  addCustomers(mix, tierUse(forecast.tier[place], kWhPerHousehold[place]), ofHouseholds, newHouseholds[place]);
  if (!(others > 1e-9 * kWh[place])) return;
  const ofSchools = attributes.schoolKWh?.[place] ?? 0;
  const ofClinics = attributes.clinicKWh?.[place] ?? 0;
  const ofBusinesses = Math.max(0, others - ofSchools - ofClinics);
  addCustomers(mix, "school", ofSchools, ofSchools / BUSINESS_KWH);
  addCustomers(mix, "clinic", ofClinics, ofClinics / BUSINESS_KWH);
  addCustomers(mix, "business", ofBusinesses, ofBusinesses / BUSINESS_KWH);
}

function heaviest<Key>(places: Int32Array, keyOf: (place: number) => Key, weight: Float64Array): Key {
  const totals = new Map<Key, number>();
  for (const place of places) totals.set(keyOf(place), (totals.get(keyOf(place)) ?? 0) + weight[place]);
  return [...totals].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** Places of the same shape share one list of parts, and those of the same kind one object. */
function kindsOf(placeCount: number, places: Int32Array, addLoadOf: PlantCurves["addLoadOf"]): LoadKind[] {
  const byShape = new Map<number, LoadKind[]>();
  const kinds = new Array<LoadKind>(placeCount);
  const mix = emptyMix();
  for (const place of places) {
    mix.kWh.fill(0);
    mix.squares = 0;
    addLoadOf(place, mix);
    const kind = kindOf(mix);
    const shape = shapeNumberOf(kind);
    const alike = byShape.get(shape) ?? [];
    if (alike.length === 0) byShape.set(shape, alike);
    const known = alike.find(({ customers }) => customers === kind.customers);
    kinds[place] = known ?? { parts: (alike[0] ?? kind).parts, customers: kind.customers };
    if (!known) alike.push(kinds[place]);
  }
  return kinds;
}

function memoised<Key>(work: (key: Key) => number): (key: Key) => number {
  const known = new Map<Key, number>();
  return (key) => known.get(key) ?? (known.set(key, work(key)).get(key) as number);
}

/** The least share of the estimate that a trial plant costs: for some of the largest places, and for unlike loads together. */
function shareOfEstimate(
  sizer: PlantSizer,
  trials: { site: Site; parts: number[] }[],
  estimate: (site: Site, parts: number[]) => number,
): number {
  const cost = (site: Site, parts: number[]): number => sizer.costPerKWh(site, { parts, customers: Infinity });
  const alone = trials.map(({ site, parts }) => cost(site, parts) / estimate(site, parts));
  const { site, kind } = sizer.usual;
  const together = trials.map(({ parts }) => {
    const both = parts.map((part, use) => (part / sum(parts) + kind.parts[use] / sum(kind.parts)) / 2);
    const half = String(parts) === String(kind.parts) ? parts : both;
    return cost(site, half) / ((estimate(site, parts) + estimate(site, kind.parts)) / 2);
  });
  return Math.min(1, ...alone, ...together) - SEARCH_MARGIN;
}

interface Searches extends Pick<Inputs, "weather" | "load"> {
  prices: string;
  sites: PlantSites;
  loads: LoadModel;
  sizer?: PlantSizer;
}

/** Sizing takes seconds, and an edit or another price of lines changes no plant. */
let lastSearches: Searches | null = null;

function searchesFor(plantPrices: PlantPrices, { weather, load }: Pick<Inputs, "weather" | "load">): Searches {
  const prices = JSON.stringify(plantPrices);
  if (lastSearches?.prices !== prices || lastSearches.weather !== weather || lastSearches.load !== load)
    lastSearches = {
      prices,
      weather,
      load,
      sites: new PlantSites(plantPrices, weather?.sites ?? []),
      loads: new LoadModel(load?.byUse),
    };
  return lastSearches;
}

/** Null where the scenario has flat prices, or no place could use a mini-grid. */
export function plantCurvesOf(
  nodes: Nodes,
  forecast: Forecast,
  isOnGrid: Uint8Array,
  { scenario, inputs }: { scenario: Prices; inputs: Pick<Inputs, "weather" | "load"> },
  diagnostics: Diagnostics,
): PlantCurves | null {
  const prices = plantPricesOf(scenario);
  const offGrid = indicesWhere(nodes.demandCount, (place) => !isOnGrid[place]);
  const users = indicesWhere(nodes.demandCount, (place) => !isOnGrid[place] && forecast.kWh[place] > 0);
  if (!prices || users.length === 0) return null;
  const known = searchesFor(prices, inputs);
  const { sites, loads } = known;
  const siteOf = new Array<Site>(nodes.demandCount);
  for (const place of offGrid) siteOf[place] = sites.ofPlace(nodes, place, forecast.sunshine[place]);
  sites.remark(diagnostics);
  const addLoadOf = (place: number, mix: LoadMix): void => addLoad(nodes, forecast, place, mix);
  const kinds = kindsOf(nodes.demandCount, users, addLoadOf);
  const shapes = Array.from(new Set(kinds), (kind) => kind?.parts ?? []);
  if (shapes.some((parts) => parts.some((part, use) => part > 0 && loads.assumes(LOAD_USES[use]))))
    diagnostics.caveat(message("load.assumed"));

  const usualSite = heaviest(users, (place) => siteOf[place], forecast.kWh);
  const usualParts = heaviest(users, (place) => kinds[place].parts, forecast.kWh);
  if (known.sizer?.usual.site !== usualSite || String(known.sizer.usual.kind.parts) !== String(usualParts))
    known.sizer = new PlantSizer(loads, usualSite, { parts: usualParts, customers: Infinity });
  const { sizer } = known;
  const usualCost = sizer.costPerKWh(usualSite, sizer.usual.kind);
  const atSite = memoised((site: Site) => sizer.costPerKWh(site, sizer.usual.kind));
  const factorFor = (kind: LoadKind): number => sizer.costPerKWh(usualSite, kind) / usualCost || 1;
  const ofShape = memoised((parts: number[]) => factorFor({ parts, customers: Infinity }));
  const ofSize = memoised((customers: number) => factorFor({ parts: usualParts, customers }));

  const largestOfEach = new Map<number[] | Site, number>();
  const keepIfLargest = (key: number[] | Site, place: number): void => {
    if (!(forecast.kWh[largestOfEach.get(key) ?? -1] >= forecast.kWh[place])) largestOfEach.set(key, place);
  };
  for (const place of users) {
    keepIfLargest(kinds[place].parts, place);
    keepIfLargest(siteOf[place], place);
  }
  const byRate = [...new Set(largestOfEach.values())]
    .map((place) => ({ site: siteOf[place], ...smoothed(kinds[place]) }))
    .sort((a, b) => atSite(a.site) * ofShape(a.parts) - atSite(b.site) * ofShape(b.parts));
  const stride = Math.max(1, (byRate.length - 1) / (TRIAL_PLACES - 1));
  const trials = byRate.filter((_, at) => at === Math.round(stride * Math.round(at / stride)));
  const share = shareOfEstimate(sizer, trials, (site, parts) => atSite(site) * ofShape(parts));

  const perKWh = new Float64Array(nodes.demandCount);
  const forPeaks = new Float64Array(nodes.demandCount);
  const forShape = new Float64Array(nodes.demandCount);
  for (const place of offGrid) perKWh[place] = share * atSite(siteOf[place]);
  for (const place of users) {
    const usual = (perKWh[place] * forecast.kWh[place]) / (1 - scenario.miniGrid.lossShare);
    const { parts, customers } = kinds[place];
    forShape[place] = usual * (ofShape(parts) - 1);
    forPeaks[place] = PEAKS_COUNTED * usual * ofShape(parts) * Math.max(0, ofSize(customers) - 1);
  }
  return { sizer, siteOf, addLoadOf, perKWh, forPeaks, forShape };
}
