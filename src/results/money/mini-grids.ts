// The plants of a plan, where they are sized by the hour.

import { sum } from "../../base/arrays.ts";
import { compact, counted, percent } from "../../base/text.ts";
import type { Design } from "../../design/design.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { SummaryRow } from "../../model/model.ts";
import { hoursOf } from "../../plant/dispatch.ts";
import { solarShareOf } from "../../plant/plant.ts";
import type { Field } from "../../write/layer.ts";
import type { PlantView } from "../../write/plant-charts.ts";
import { type PlantFigures, plantFields, plantFigures } from "../plant/figures.ts";
import { plantViewOf } from "../plant/view.ts";

const TOTALS = [
  "panelKw",
  "batteryKWh",
  "inverterKw",
  "dieselKw",
  "litres",
  "loadKWh",
  "dieselKWh",
  "unservedKWh",
  "co2Tonnes",
  "annualCost",
] as const satisfies (keyof PlantFigures)[];

/** Of all plants together. */
export interface MiniGridFigures extends Record<(typeof TOTALS)[number], number> {
  plants: number;
  /** Null where there is no plant. */
  solarShare: number | null;
}

/** Null under flat prices. */
export function presentMiniGrids(
  { scenario }: MoneyProblem,
  { plants }: Design,
): { figures: MiniGridFigures; nodeFields: Field[]; rows: SummaryRow[] } | null {
  if (!scenario.miniGrid.hourly) return null;
  const byBus = new Map([...plants].map(([bus, { plant, site }]) => [bus, plantFigures(plant, site)]));
  const all = [...byBus.values()];
  const totals = Object.fromEntries(TOTALS.map((name) => [name, sum(all.map((plant) => plant[name]))])) as Record<
    (typeof TOTALS)[number],
    number
  >;
  const solarShare = all.length > 0 ? solarShareOf(totals) : null;
  const sizes = `${compact(totals.panelKw)} kW of panels, ${compact(totals.batteryKWh)} kWh of batteries, ${compact(totals.dieselKw)} kW of diesel`;
  return {
    figures: { plants: all.length, ...totals, solarShare },
    nodeFields: plantFields((bus) => byBus.get(bus)),
    rows:
      solarShare === null
        ? []
        : [["Plants", `${counted(all.length, "plant")}: ${sizes}; ${percent(solarShare)} solar`]],
  };
}

/** The plant that stands at this bus, or that feeds it. */
export function plantViewAt(
  problem: MoneyProblem,
  { plants, feeders, standAlone }: Design,
  bus: number,
): PlantView | null {
  const feeding = standAlone[bus] ? undefined : feeders.find(({ buses }) => buses.includes(bus));
  const sized = plants.get(bus) ?? plants.get(feeding?.source ?? -1);
  const sizer = problem.supply.plantCurves?.sizer;
  if (!sized || !sizer) return null;
  const { plant, site, kind } = sized;
  const duty = sizer.dutyOf(site, kind, plant.loadKWh);
  const running = { plant, duty, hours: hoursOf(plant, duty, site.prices) };
  return plantViewOf(running, plantFigures(plant, site), problem.scenario.currency);
}
