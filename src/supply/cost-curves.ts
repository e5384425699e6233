// A year's cost of each kind of supply, as a fixed part and a part for each unit of flow.

import { HOURS_A_YEAR } from "../base/calendar.ts";
import type { Forecast } from "../demand/forecast.ts";
import { peakKwOf } from "../demand/forecast.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { AssetSink } from "./asset-items.ts";
import type { Equipment, NetworkKind } from "./equipment.ts";
import type { PlantCurves } from "./plant-curves.ts";
import type { LayoutEstimates } from "./settlement-network.ts";

/** All that the costs of supply depend on. */
export interface SupplyBasis {
  scenario: Prices;
  forecast: Forecast;
  equipment: Equipment;
  /** What one unit of flow stands for. It has no households where places differ, as each then pays for its own. */
  unit: { kWh: number; households: number };
  /** What a kWh costs at each bus, before losses. */
  pricePerKWh: Float64Array;
  /** Marks the buses at which a plant would be a mini-grid's. */
  isOffGrid: Uint8Array;
  /** Where those are sized by the hour. */
  plantCurves: PlantCurves | null;
  /** Where the network inside each place is priced from its buildings. */
  estimates: LayoutEstimates | null;
}

/** What each place costs under each kind of supply, beyond the plants and lines that it shares. */
export interface PlaceCosts {
  grid: Float64Array;
  miniGrid: Float64Array;
  /** With systems that need no line and feed none. Infinite where that is no choice. */
  alone: Float64Array;
}

/** They include the value of the energy that outages leave unserved. */
export interface CostCurves {
  /** For each bus: its plant or its tap. */
  plantFixed: Float64Array;
  unitCost: Float64Array;
  places: PlaceCosts;
}

/** The kWh a year that are lost if this use is without power for so many hours. */
export function unservedKWh(kWh: number, hours: number): number {
  return (kWh * hours) / HOURS_A_YEAR;
}

/** What a plant may leave unserved counts as hours without power too. */
export function hoursDownAt({ scenario: { outages, miniGrid }, isOffGrid }: SupplyBasis, bus: number): number {
  return isOffGrid[bus]
    ? outages.miniGridHours + HOURS_A_YEAR * (miniGrid.hourly?.unservedShare ?? 0)
    : outages.gridHours;
}

/** What the energy costs that a bus delivers: bought from the grid, or a mini-grid's running cost. */
export function energyCostAt({ scenario, pricePerKWh, isOffGrid }: SupplyBasis, bus: number, kWh: number): number {
  return (pricePerKWh[bus] * kWh) / (1 - (isOffGrid[bus] ? scenario.miniGrid : scenario.grid).lossShare);
}

/** A year's cost of the assets that `list` hands over. */
export function annualCostOf(list: (add: AssetSink) => void): number {
  let total = 0;
  list((item, quantity, price) => {
    total += item.fixedChargeRate * quantity * price;
  });
  return total;
}

/** What one more unit of flow costs a year at this bus, outages aside. */
export function marginalCostAt(basis: SupplyBasis, bus: number): number {
  const { scenario, forecast, equipment, unit, isOffGrid } = basis;
  const assets = annualCostOf((add) => {
    if (isOffGrid[bus]) equipment.forGeneration(bus, unit.kWh, add);
    const peakKw = peakKwOf(unit.kWh, scenario.loadFactor);
    if (forecast.areAlike) equipment.forCustomers(isOffGrid[bus] ? "miniGrid" : "grid", unit.households, peakKw, add);
  });
  const ofPlant = ((basis.plantCurves?.perKWh[bus] ?? 0) * unit.kWh) / (1 - scenario.miniGrid.lossShare);
  return energyCostAt(basis, bus, unit.kWh) + assets + ofPlant;
}

/** No mini-grid is built in a served place, so there it is priced at this many times the grid. */
const NO_MINI_GRID = 1e4;

/**
 * `mayBeFull` marks the served places whose feeder may have no room. They may take home systems, but only where those
 * are dearer than the grid, so that a limit never makes a plan cheaper.
 */
export function costCurvesOf(
  basis: SupplyBasis,
  mayBeFull: (place: number) => boolean,
  demand: Float64Array,
): CostCurves {
  const { scenario, forecast, equipment, unit, pricePerKWh, isOffGrid, plantCurves } = basis;
  const { valuePerKWh, standAloneHours } = scenario.outages;
  const perPlace = (cost: (place: number) => number): Float64Array =>
    pricePerKWh.map((_, bus) => (bus < forecast.kWh.length && forecast.kWh[bus] > 0 ? cost(bus) : 0));
  const connected = (kind: NetworkKind): Float64Array =>
    perPlace((place) =>
      annualCostOf((add) => {
        if (!forecast.areAlike)
          equipment.forCustomers(kind, forecast.newHouseholds[place], forecast.peakKw[place], add);
        equipment.forSettlement(kind, place, add);
      }),
    );
  const alone = (place: number): number =>
    annualCostOf((add) => equipment.forStandingAlone(place, add)) +
    forecast.kWh[place] * scenario.standAlone.costPerKWh +
    valuePerKWh * unservedKWh(forecast.kWh[place], standAloneHours);
  const plantFixed = annualCostOf((add) => equipment.forPlant(0, add));
  const unitCost = pricePerKWh.map(
    (_, bus) => marginalCostAt(basis, bus) + valuePerKWh * unservedKWh(unit.kWh, hoursDownAt(basis, bus)),
  );
  // Each place pays for the transformer that a line would need, and gets it back if the plant stands there.
  const forLine = perPlace((place) =>
    Math.min(
      plantFixed,
      annualCostOf((add) => equipment.forMiniGridLine(place, add)),
    ),
  );
  const grid = connected("grid");
  const onGrid = (place: number): number => grid[place] + demand[place] * unitCost[place];
  return {
    plantFixed: Float64Array.from(isOffGrid, (isMiniGrid, bus) =>
      isMiniGrid ? plantFixed - forLine[bus] + (plantCurves?.forPeaks[bus] ?? 0) : 0,
    ),
    unitCost,
    places: {
      grid,
      miniGrid: connected("miniGrid").map((cost, place) =>
        mayBeFull(place)
          ? cost + NO_MINI_GRID * onGrid(place)
          : cost + forLine[place] + (demand[place] > 0 ? (plantCurves?.forShape[place] ?? 0) : 0),
      ),
      alone: perPlace((place) =>
        isOffGrid[place] || (mayBeFull(place) && alone(place) > onGrid(place)) ? alone(place) : Infinity,
      ),
    },
  };
}
