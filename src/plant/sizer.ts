// Sizes the many plants of a region. Loads of the same shape at the same site share one search, as a plant scales with its load.

import { sum } from "../base/arrays.ts";
import type { PlantDuty } from "./dispatch.ts";
import { equalCustomersOf, type LoadMix, type LoadModel } from "./loads.ts";
import { type Plant, scaledPlant } from "./plant.ts";
import type { Site } from "./sites.ts";
import { sizePlants } from "./sizing.ts";

/** The shape of a load. */
export interface LoadKind {
  /** Each use's share of the energy, in twentieths. */
  parts: number[];
  /** The number of equal customers, rounded; Infinity where their peaks cancel altogether. */
  customers: number;
}

export interface SitedPlant {
  plant: Plant;
  site: Site;
  kind: LoadKind;
  /** The same plant for 1 kWh a year, which all of its site and kind share. */
  unit: Plant;
}

const PARTS = 20;
const MOST_CUSTOMERS = 5000;
/** A way to operate that is this much dearer for a similar plant is not tried. */
const WORTH_TRYING = 1.03;

export function kindOf(mix: LoadMix): LoadKind {
  const total = sum(mix.kWh);
  const customers = equalCustomersOf(mix);
  const parts: number[] = [];
  for (let use = 0; use < mix.kWh.length; use++) parts.push(Math.round((PARTS * mix.kWh[use]) / total));
  return {
    parts,
    customers: customers > MOST_CUSTOMERS ? Infinity : 2 ** Math.max(0, Math.round(Math.log2(customers))),
  };
}

/** One number for each shape. */
export function shapeNumberOf({ parts }: LoadKind): number {
  let number = 0;
  for (const part of parts) number = number * (PARTS + 1) + part;
  return number;
}

export function smoothed({ parts }: LoadKind): LoadKind {
  return { parts, customers: Infinity };
}

export class PlantSizer {
  readonly loads: LoadModel;
  /** The commonest site and shape. Every other search starts from their plants, so no result depends on the order of asking. */
  readonly usual: { site: Site; kind: LoadKind };
  private readonly found = new Map<Site, Map<string, Plant[]>>();

  constructor(loads: LoadModel, site: Site, kind: LoadKind) {
    this.loads = loads;
    this.usual = { site, kind: smoothed(kind) };
  }

  dutyOf({ yields }: Site, { parts, customers }: LoadKind, kWh: number): PlantDuty {
    const total = sum(parts);
    return {
      yields,
      loadKw: this.loads.hourly(
        parts.map((part) => (kWh * part) / total),
        customers,
      ),
    };
  }

  private similarTo(site: Site, kind: LoadKind): Plant[] {
    const { usual } = this;
    const hasUsualParts = String(kind.parts) === String(usual.kind.parts);
    if (site === usual.site && kind.customers === Infinity)
      return hasUsualParts ? [] : this.plantsFor(site, usual.kind);
    const plants = this.plantsFor(usual.site, site === usual.site ? smoothed(kind) : kind);
    return plants.filter(({ annualCost }) => annualCost <= WORTH_TRYING * plants[0].annualCost);
  }

  private plantsFor(site: Site, kind: LoadKind): Plant[] {
    const atSite = this.found.get(site) ?? new Map<string, Plant[]>();
    this.found.set(site, atSite);
    const key = `${kind.parts} ${kind.customers}`;
    const plants = atSite.get(key) ?? sizePlants(this.dutyOf(site, kind, 1), site.prices, this.similarTo(site, kind));
    atSite.set(key, plants);
    return plants;
  }

  /** What each kWh of such a load costs a year, without the last bits, which differ from engine to engine. */
  costPerKWh(site: Site, kind: LoadKind): number {
    return Math.fround(this.plantsFor(site, kind)[0].annualCost);
  }

  /** For so many kWh a year, of the shape that `mix` has. */
  plantFor(site: Site, mix: LoadMix, kWh: number): SitedPlant {
    const kind = kindOf(mix);
    const [unit] = this.plantsFor(site, kind);
    return { site, kind, unit, plant: scaledPlant(unit, kWh) };
  }
}
