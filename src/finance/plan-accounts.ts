// What a plan spends and sells in a year, place by place, and its ventures by kind of supply.

import { gather, indices } from "../base/arrays.ts";
import type { Design } from "../design/design.ts";
import { costOfLossKw } from "../design/feeders.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { costsByPlace } from "../model/cost-shares.ts";
import { SUPPLY_KINDS, type Supply, type SupplyKind } from "../model/supply.ts";
import { fuelCostOf } from "../plant/plant.ts";
import { ASSET_KINDS } from "../supply/asset-items.ts";
import { energyCostAt } from "../supply/cost-curves.ts";
import { addOutlay, emptyVenture, type Venture } from "./cash-flows.ts";

const YEARLY = ["fuel", "boughtEnergy", "otherRunning", "co2Tonnes", "unservedKWh"] as const;
type Yearly = Record<(typeof YEARLY)[number], Float64Array>;

/** Where each amount arises. A source pays for the losses on its feeders. */
function yearlyAtSources(problem: MoneyProblem, { injection, plants, feeders, operation }: Design): Yearly {
  const { scenario, supply } = problem;
  const yearly = Object.fromEntries(YEARLY.map((name) => [name, new Float64Array(injection.length)])) as Yearly;
  const energyAt = (bus: number): Float64Array => (supply.isOffGrid[bus] ? yearly.otherRunning : yearly.boughtEnergy);
  for (let bus = 0; bus < injection.length; bus++) {
    const kWh = injection[bus] * supply.unit.kWh;
    if (kWh === 0) continue;
    energyAt(bus)[bus] = energyCostAt(supply, bus, kWh);
    if (!supply.isOffGrid[bus])
      yearly.co2Tonnes[bus] = (kWh * scenario.grid.co2KgPerKWh) / (1 - scenario.grid.lossShare) / 1000;
  }
  for (const { source, branches } of scenario.electrical.limits === "enforce" ? feeders : [])
    for (const lossKw of gather(operation.lossKw, branches))
      energyAt(source)[source] += lossKw * costOfLossKw(problem, source);
  for (const [bus, { plant, site }] of plants) {
    yearly.fuel[bus] = fuelCostOf(plant, site.prices);
    yearly.co2Tonnes[bus] = (plant.litres * site.prices.diesel.co2KgPerLitre) / 1000;
    yearly.unservedKWh[bus] = plant.unservedKWh * (1 - scenario.miniGrid.lossShare);
  }
  return yearly;
}

export class PlanAccounts {
  private readonly problem: MoneyProblem;
  private readonly design: Design;
  private readonly yearly: Yearly;

  constructor(problem: MoneyProblem, design: Design) {
    this.problem = problem;
    this.design = design;
    const atSources = yearlyAtSources(problem, design);
    this.yearly = Object.fromEntries(YEARLY.map((name) => [name, this.sharesOf(atSources[name])])) as Yearly;
  }

  /** Each place's share of what arises at the sources and on the branches that supply it. */
  sharesOf(atSources: Float64Array, onBranch: (branch: number) => number = () => 0): Float64Array {
    const { standAlone, tracing } = this.design;
    const atPlace = new Float64Array(atSources.length);
    return costsByPlace(this.problem, standAlone, tracing, { atPlant: atSources, atPlace, borneOn: onBranch });
  }

  /** Adds a place's customers and running costs, but none of its assets. */
  addPlace(venture: Venture, place: number): void {
    const { forecast, scenario } = this.problem;
    const { fuel, boughtEnergy, otherRunning, co2Tonnes, unservedKWh } = this.yearly;
    const kWh = forecast.kWh[place];
    if (!(kWh > 0)) return;
    const households = forecast.newHouseholds[place];
    const soldKWh = kWh - unservedKWh[place];
    venture.fuel += fuel[place];
    venture.boughtEnergy += boughtEnergy[place];
    venture.otherRunning += this.design.standAlone[place] ? kWh * scenario.standAlone.costPerKWh : otherRunning[place];
    venture.co2Tonnes += co2Tonnes[place];
    venture.soldKWh += soldKWh;
    venture.connections += households;
    venture.households += households;
    venture.householdKWh += (households * forecast.kWhPerHousehold[place] * soldKWh) / kWh;
  }

  /** The whole plan, and its part under each kind of supply. */
  ventures(supply: Supply): Record<SupplyKind | "plan", Venture> {
    const { items, item, location, quantity, price } = this.design.assets;
    const { from } = this.problem.network.branches;
    const invested = SUPPLY_KINDS.map(() => new Float64Array(items.length));
    const scopes = items.map(({ kind }) => ASSET_KINDS[kind].scope);
    for (let row = 0; row < item.length; row++) {
      const scope = scopes[item[row]];
      const kind =
        scope === "place"
          ? supply.kind(location[row])
          : supply.networkKind(scope === "branch" ? from[location[row]] : location[row]);
      invested[SUPPLY_KINDS.indexOf(kind as SupplyKind)][item[row]] += quantity[row] * price[row];
    }
    const ventures = {
      plan: emptyVenture(),
      grid: emptyVenture(),
      "mini-grid": emptyVenture(),
      "stand-alone": emptyVenture(),
    };
    for (const [at, kind] of SUPPLY_KINDS.entries())
      for (const [number, each] of items.entries())
        for (const venture of [ventures[kind], ventures.plan]) addOutlay(venture, each, invested[at][number]);
    for (const place of indices(this.problem.nodes.demandCount)) {
      const kind = supply.kind(place);
      if (kind === "none") continue;
      this.addPlace(ventures[kind], place);
      this.addPlace(ventures.plan, place);
    }
    return ventures;
  }
}
