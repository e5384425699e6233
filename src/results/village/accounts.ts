// The asset register of designed settlements, and what they cost and sell in a year.

import { sum } from "../../base/arrays.ts";
import type { Forecast } from "../../demand/forecast.ts";
import { type AssetRegister, RegisterBuilder } from "../../design/register.ts";
import { addOutlay, emptyVenture, type Venture } from "../../finance/cash-flows.ts";
import { fuelCostOf } from "../../plant/plant.ts";
import type { AssetSink } from "../../supply/asset-items.ts";
import { Equipment } from "../../supply/equipment.ts";
import type { DesignedSettlement } from "../../village/designer.ts";
import type { VillagePlant } from "../../village/plants.ts";
import { addLayoutAssets } from "../../village/quantities.ts";
import type { LayoutPrices } from "../../village/settlement.ts";
import type { VillageOutcome } from "./outcome.ts";

export interface Accounts {
  assets: AssetRegister;
  /** The networks with their plants, and the home systems. */
  connected: Venture;
  standAlone: Venture;
  /** A year's, of each of those. */
  annualCosts: { connected: number; standAlone: number };
  /** For each settlement, with its home systems. */
  investments: number[];
}

function addPlant(
  { plant, site }: VillagePlant,
  equipment: Equipment,
  scenario: LayoutPrices,
  venture: Venture,
  add: AssetSink,
): void {
  equipment.forParts({ plant, site }, add);
  venture.fuel += fuelCostOf(plant, site.prices);
  venture.otherRunning += plant.loadKWh * scenario.miniGrid.costPerKWh;
  venture.co2Tonnes += (plant.litres * site.prices.diesel.co2KgPerLitre) / 1000;
}

function addSettlement(
  { layout, wires, plant, supply }: DesignedSettlement,
  scenario: LayoutPrices,
  { connected, standAlone }: Pick<Accounts, "connected" | "standAlone">,
  sinkFor: (venture: Venture) => AssetSink,
): void {
  const { equipment } = supply;
  const { buildings } = layout.settlement;
  const usedKWh = sum(buildings.map(({ kWh }, building) => (layout.poleOf[building] >= 0 ? kWh : 0)));
  const soldKWh = plant ? (plant.plant.loadKWh - plant.plant.unservedKWh) * (1 - scenario.miniGrid.lossShare) : usedKWh;
  addLayoutAssets(layout, wires, equipment, sinkFor(connected));
  for (const [building, { kWh, customers, use }] of buildings.entries()) {
    if (kWh === 0) continue;
    const isConnected = layout.poleOf[building] >= 0;
    const venture = isConnected ? connected : standAlone;
    if (isConnected) supply.addConnection(building, sinkFor(connected));
    else equipment.forStandingAlone(building, sinkFor(standAlone));
    const sold = isConnected ? (kWh * soldKWh) / usedKWh : kWh;
    venture.connections += customers;
    venture.soldKWh += sold;
    if (!isConnected) standAlone.otherRunning += kWh * scenario.standAlone.costPerKWh;
    if (!use.startsWith("tier")) continue;
    venture.households += customers;
    venture.householdKWh += sold;
  }
  if (plant) {
    equipment.forPlant(plant.plant.peakKw, sinkFor(connected));
    addPlant(plant, equipment, scenario, connected, sinkFor(connected));
    return;
  }
  const boughtKWh = usedKWh / (1 - scenario.grid.lossShare);
  connected.boughtEnergy += boughtKWh * scenario.grid.pricePerKWh;
  connected.co2Tonnes += (boughtKWh * scenario.grid.co2KgPerKWh) / 1000;
}

export function accountsOf({ settlements, plants, scenario }: VillageOutcome): Accounts {
  const register = new RegisterBuilder();
  const ventures = { connected: emptyVenture(), standAlone: emptyVenture() };
  const ofAssets = new Map<Venture, number>();
  const investments = settlements.map(() => 0);
  const sinkAt =
    (at: number) =>
    (venture: Venture): AssetSink =>
    (item, quantity, price) => {
      register.at(at)(item, quantity, price);
      addOutlay(venture, item, quantity * price);
      ofAssets.set(venture, (ofAssets.get(venture) ?? 0) + item.fixedChargeRate * quantity * price);
      if (at < investments.length) investments[at] += quantity * price;
    };
  for (const [at, designed] of settlements.entries()) addSettlement(designed, scenario, ventures, sinkAt(at));
  if (settlements.length === 0) {
    const [sized] = plants;
    // A plant's parts need no forecast.
    addPlant(
      sized,
      new Equipment(scenario, {} as Forecast),
      scenario,
      ventures.connected,
      sinkAt(0)(ventures.connected),
    );
    ventures.connected.soldKWh = sized.plant.loadKWh - sized.plant.unservedKWh;
  }
  const annualCostOf = (venture: Venture): number =>
    (ofAssets.get(venture) ?? 0) + venture.fuel + venture.boughtEnergy + venture.otherRunning;
  return {
    ...ventures,
    assets: register.finish(),
    annualCosts: { connected: annualCostOf(ventures.connected), standAlone: annualCostOf(ventures.standAlone) },
    investments,
  };
}
