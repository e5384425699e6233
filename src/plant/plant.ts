// A sized plant, and what it costs.

import { type Financing, fixedChargeRateOf } from "../scenario/annuity.ts";
import type { Ageing, HourlyPlant, Prices } from "../scenario/scenario.ts";
import type { PlantSizes, PlantYear } from "./dispatch.ts";

/** What a plant's cost depends on. Its `diesel.pricePerLitre` is that at the site. */
export interface PlantPrices extends Financing, HourlyPlant {}

export interface Plant extends PlantSizes, PlantYear {
  loadKWh: number;
  peakKw: number;
  /** Of the parts and the fuel. */
  annualCost: number;
}

const PLANT_PARTS = ["panels", "batteries", "inverters", "generators"] as const;

export interface PlantPart extends Ageing {
  kind: (typeof PLANT_PARTS)[number];
  quantity: number;
  price: number;
}

/** The shorter of its calendar life and the time that its cycles last. A cycle fills and empties its whole size. */
export function batteryLifeYears({ battery }: HourlyPlant, batteryKWh: number, throughputKWh: number): number {
  const cyclesAYear = batteryKWh > 0 ? throughputKWh / (2 * batteryKWh) : 0;
  return Math.min(battery.lifetimeYears, (battery.cycles ?? Infinity) / cyclesAYear);
}

export function plantParts(plant: PlantSizes & PlantYear, prices: HourlyPlant): PlantPart[] {
  const { panel, battery, inverter, diesel } = prices;
  const part = (kind: PlantPart["kind"], quantity: number, price: number, ageing: Ageing): PlantPart => ({
    kind,
    quantity,
    price,
    lifetimeYears: ageing.lifetimeYears,
    upkeepShare: ageing.upkeepShare,
  });
  const lifetimeYears = batteryLifeYears(prices, plant.batteryKWh, plant.throughputKWh);
  return [
    part("panels", plant.panelKw, panel.costPerKw, panel),
    part("batteries", plant.batteryKWh, battery.costPerKWh, { lifetimeYears, upkeepShare: battery.upkeepShare }),
    part("inverters", plant.inverterKw, inverter.costPerKw, inverter),
    part("generators", plant.dieselKw, diesel.costPerKw, diesel),
  ];
}

export function annualCostOfPart(part: PlantPart, financing: Financing): number {
  return part.quantity * part.price * fixedChargeRateOf(financing, part);
}

export function fuelCostOf({ litres }: PlantYear, { diesel }: HourlyPlant): number {
  return litres * diesel.pricePerLitre;
}

export function annualCostOfPlant(plant: PlantSizes & PlantYear, prices: PlantPrices): number {
  const fuel = fuelCostOf(plant, prices);
  return plantParts(plant, prices).reduce((total, part) => total + annualCostOfPart(part, prices), fuel);
}

/** Every price is by the unit, so a plant for a multiple of a load is that multiple of the plant. */
export function scaledPlant(plant: Plant, factor: number): Plant {
  const { setPoint, dieselHours, ...amounts } = plant;
  const scaled = Object.entries(amounts).map(([name, amount]) => [name, amount * factor]);
  return { ...Object.fromEntries(scaled), setPoint, dieselHours };
}

/** Of the energy that is served, the share that the generator did not make. */
export function solarShareOf({
  loadKWh,
  unservedKWh,
  dieselKWh,
}: Pick<Plant, "loadKWh" | "unservedKWh" | "dieselKWh">): number {
  return Math.max(0, 1 - dieselKWh / (loadKWh - unservedKWh));
}

/** Null where the scenario prices mini-grids by the kWh. */
export function plantPricesOf({ discountRate, repaidAt, miniGrid }: Prices): PlantPrices | null {
  return miniGrid.hourly && { ...miniGrid.hourly, discountRate, repaidAt };
}
