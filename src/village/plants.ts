// The plants of designed settlements, each sized by the hour for the buildings that it serves.

import { sum } from "../base/arrays.ts";
import { hoursOf, type PlantDuty, type PlantHours } from "../plant/dispatch.ts";
import { addCustomers, emptyMix, equalCustomersOf, type LoadMix, type LoadModel } from "../plant/loads.ts";
import type { Plant } from "../plant/plant.ts";
import type { Site } from "../plant/sites.ts";
import { kindOf, type PlantSizer } from "../plant/sizer.ts";
import { sizePlants } from "../plant/sizing.ts";
import { verifyPlant } from "../plant/verify.ts";
import type { Building } from "./settlement.ts";

export interface VillagePlant {
  plant: Plant;
  site: Site;
  /** Worked out again on request, as a district has too many plants to keep their hours. */
  running(): { plant: Plant; duty: PlantDuty; hours: PlantHours };
}

export type SizePlant = (site: Site, buildings: readonly Building[]) => VillagePlant;

export function mixOf(buildings: readonly Building[]): LoadMix {
  const mix = emptyMix();
  for (const { use, kWh, customers } of buildings) addCustomers(mix, use, kWh, customers);
  return mix;
}

function villagePlant(plant: Plant, site: Site, dutyOf: () => PlantDuty): VillagePlant {
  const running: VillagePlant["running"] = () => {
    const duty = dutyOf();
    return { plant, duty, hours: hoursOf(plant, duty, site.prices) };
  };
  return { plant, site, running };
}

export function verified(sized: VillagePlant): VillagePlant {
  const { plant, duty, hours } = sized.running();
  verifyPlant(plant, duty, hours, sized.site.prices);
  return sized;
}

export function plantForLoad(site: Site, loadKw: Float64Array): VillagePlant {
  const duty = { yields: site.yields, loadKw };
  return villagePlant(sizePlants(duty, site.prices)[0], site, () => duty);
}

/** For one village: a search on its very load. A second search starts from the plants of the first. */
export function ownPlants(loads: LoadModel, lossShare: number): SizePlant {
  let last: { kWh: number; plants: Plant[] } = { kWh: 0, plants: [] };
  return (site, buildings) => {
    const mix = mixOf(buildings);
    const madeKWh = mix.kWh.map((kWh) => kWh / (1 - lossShare));
    const duty = { yields: site.yields, loadKw: loads.hourly(madeKWh, equalCustomersOf(mix)) };
    if (last.kWh !== sum(madeKWh)) last = { kWh: sum(madeKWh), plants: sizePlants(duty, site.prices, last.plants) };
    return villagePlant(last.plants[0], site, () => duty);
  };
}

/** For many settlements: those with loads of the same shape share a search, as in a plan. */
export function sharedPlants(sizer: PlantSizer, lossShare: number): SizePlant {
  return (site, buildings) => {
    const mix = mixOf(buildings);
    const { plant } = sizer.plantFor(site, mix, sum(mix.kWh) / (1 - lossShare));
    return villagePlant(plant, site, () => sizer.dutyOf(site, kindOf(mix), plant.loadKWh));
  };
}
