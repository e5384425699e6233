// What is told of a plant that is sized by the hour, in a village's summary and in a plan's layers.

import { sum } from "../../base/arrays.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import { message } from "../../messages/message.ts";
import {
  annualCostOfPart,
  batteryLifeYears,
  fuelCostOf,
  type Plant,
  type PlantPart,
  plantParts,
  solarShareOf,
} from "../../plant/plant.ts";
import type { Site } from "../../plant/sites.ts";
import { type Field, real, text } from "../../write/layer.ts";

/** Energy, fuel and CO₂ are a year's. */
export interface PlantFigures {
  panelKw: number;
  batteryKWh: number;
  inverterKw: number;
  dieselKw: number;
  litres: number;
  unservedKWh: number;
  /** Of the plant and its fuel alone. */
  annualCost: number;
  investment: number;
  /** For each kWh that is served. */
  costPerKWh: number;
  annualCosts: Record<PlantPart["kind"] | "fuel", number>;
  loadKWh: number;
  peakKw: number;
  dieselKWh: number;
  dieselHours: number;
  spilledKWh: number;
  solarShare: number;
  co2Tonnes: number;
  /** Null without a battery. */
  batteryLifeYears: number | null;
  /** Null without a generator. */
  dispatch: "load following" | "cycle charging" | null;
  /** Under cycle charging: the share of the usable battery under which the generator runs. */
  setPoint: number | null;
  /** The file's name, or "synthetic". */
  weather: string;
}

export function plantFigures(plant: Plant, { prices, weatherFile }: Site): PlantFigures {
  const { throughputKWh, ...figures } = plant;
  const parts = plantParts(plant, prices);
  const costs = Object.fromEntries(parts.map((part) => [part.kind, annualCostOfPart(part, prices)]));
  return {
    ...figures,
    investment: parts.reduce((total, { quantity, price }) => total + quantity * price, 0),
    costPerKWh: plant.annualCost / (plant.loadKWh - plant.unservedKWh),
    annualCosts: { ...(costs as Record<PlantPart["kind"], number>), fuel: fuelCostOf(plant, prices) },
    solarShare: solarShareOf(plant),
    co2Tonnes: (plant.litres * prices.diesel.co2KgPerLitre) / 1000,
    batteryLifeYears: plant.batteryKWh > 0 ? batteryLifeYears(prices, plant.batteryKWh, throughputKWh) : null,
    dispatch: plant.dieselKw === 0 ? null : plant.setPoint === null ? "load following" : "cycle charging",
    weather: weatherFile ?? "synthetic",
  };
}

/** Amounts are summed, and what is no amount is that of the largest plant. Null if there is none. */
export function totalOfPlants(plants: readonly PlantFigures[]): PlantFigures | null {
  if (plants.length < 2) return plants[0] ?? null;
  const largest = plants.reduce((best, plant) => (plant.loadKWh > best.loadKWh ? plant : best));
  const {
    costPerKWh,
    solarShare,
    batteryLifeYears,
    dispatch,
    setPoint,
    weather,
    dieselHours,
    annualCosts,
    ...amounts
  } = largest;
  const summed = <Amounts extends Record<string, number>>(like: Amounts, each: Amounts[]): Amounts =>
    Object.fromEntries(Object.keys(like).map((name) => [name, sum(each.map((own) => own[name]))])) as Amounts;
  const totals = summed(amounts, [...plants]);
  return {
    ...largest,
    ...totals,
    annualCosts: summed(
      annualCosts,
      plants.map((plant) => plant.annualCosts),
    ),
    costPerKWh: totals.annualCost / (totals.loadKWh - totals.unservedKWh),
    solarShare: solarShareOf(totals),
  };
}

const PLANT_FIELDS = {
  panel_kw: "panelKw",
  battery_kwh: "batteryKWh",
  inverter_kw: "inverterKw",
  diesel_kw: "dieselKw",
  litres: "litres",
  solar_share: "solarShare",
  unserved_kwh: "unservedKWh",
  co2_tonnes: "co2Tonnes",
} as const satisfies Record<string, keyof PlantFigures>;

/** Empty for a feature that has no plant. */
export function plantFields(plantAt: (feature: number) => PlantFigures | undefined): Field[] {
  return [
    ...Object.entries(PLANT_FIELDS).map(([name, figure]) =>
      real(name, message(`plant.${figure}` satisfies MessageId), (feature) => plantAt(feature)?.[figure] ?? Number.NaN),
    ),
    text("weather", message("plant.weather"), (feature) => plantAt(feature)?.weather ?? ""),
  ];
}
