import type { Scenario } from "../../scenario/scenario.ts";

const HOURS_A_YEAR = 8760;

/** What is paid once, and what that and the running costs come to each year. */
interface Outlay {
  investment: number;
  annual: number;
}

/** A scenario's costs in the model's terms: for each unit of demand, km or plant. */
export interface Rates {
  currency: string;
  peoplePerUnit: number;
  kWhPerUnit: number;
  lineKm: Outlay;
  lineKmPerUnit: Outlay;
  plant: Outlay;
  /** Per unit of demand. The first two leave out the price of energy, which may differ from place to place. */
  grid: Outlay;
  miniGrid: Outlay;
  standAlone: Outlay;
}

/** The share of an investment that repays it, with interest, in equal yearly parts. */
export function annuity(rate: number, years: number): number {
  return rate < 1e-9 ? 1 / years : rate / (1 - (1 + rate) ** -years);
}

export function ratesOf(scenario: Scenario, hasDemandColumn: boolean): Rates {
  const { discountRate, demandUnit, peoplePerHousehold, kWhPerHousehold, lines, grid, miniGrid, standAlone } = scenario;
  const householdsIn = { people: 1 / peoplePerHousehold, households: 1, kWh: 1 / kWhPerHousehold };
  const households = hasDemandColumn ? householdsIn[demandUnit] : scenario.peoplePerPoint / peoplePerHousehold;
  const kWh = households * kWhPerHousehold;
  const peakKw = kWh / (HOURS_A_YEAR * scenario.loadFactor);
  const outlay = (
    asset: { lifetimeYears: number; upkeepShare: number },
    investment: number,
    running: number = 0,
  ): Outlay => ({
    investment,
    annual: investment * (annuity(discountRate, asset.lifetimeYears) + asset.upkeepShare) + running,
  });
  return {
    currency: scenario.currency,
    peoplePerUnit: households * peoplePerHousehold,
    kWhPerUnit: kWh,
    lineKm: outlay(lines, lines.detourFactor * lines.costPerKm),
    lineKmPerUnit: outlay(lines, lines.detourFactor * lines.costPerKwKm * peakKw),
    plant: outlay(miniGrid, miniGrid.fixedCost),
    grid: outlay(grid, households * grid.connectionCost),
    miniGrid: outlay(miniGrid, households * miniGrid.connectionCost + peakKw * miniGrid.costPerKw),
    standAlone: outlay(
      standAlone,
      households * standAlone.fixedCost + peakKw * standAlone.costPerKw,
      kWh * standAlone.costPerKWh,
    ),
  };
}
