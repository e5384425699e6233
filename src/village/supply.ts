// What one building costs on a network and with a home system, at the prices that a plan has for a whole place.

import { type Forecast, peakKwOf } from "../demand/forecast.ts";
import { LOAD_USES } from "../read/data.ts";
import { fixedChargeRateOf } from "../scenario/annuity.ts";
import { TIER_KWH } from "../scenario/scenario.ts";
import type { AssetSink } from "../supply/asset-items.ts";
import { annualCostOf } from "../supply/cost-curves.ts";
import { Equipment } from "../supply/equipment.ts";
import type { LayoutPrices, Settlement } from "./settlement.ts";

export class BuildingSupply {
  readonly equipment: Equipment;
  private readonly settlement: Settlement;
  private readonly scenario: LayoutPrices;
  private readonly peakKw: Float64Array;

  constructor(settlement: Settlement, sunshine: number, scenario: LayoutPrices) {
    const { buildings } = settlement;
    const { tier1LoadFactor, tier2LoadFactor } = scenario.tiers;
    const tiers = buildings.map(({ use }) => LOAD_USES.indexOf(use) + 1);
    const isHome = (building: number): boolean => tiers[building] <= TIER_KWH.length;
    this.peakKw = Float64Array.from(buildings, ({ kWh }, at) =>
      peakKwOf(kWh, [null, tier1LoadFactor, tier2LoadFactor][tiers[at]] ?? scenario.loadFactor),
    );
    // Each building stands for a place. Equipment reads no other part of a forecast.
    const forecast = {
      newHouseholds: Float64Array.from(buildings, ({ customers }, at) => (isHome(at) ? customers : 0)),
      kWh: Float64Array.from(buildings, ({ kWh }) => kWh),
      kWhPerHousehold: Float64Array.from(buildings, ({ kWh, customers }) => kWh / customers),
      peakKw: this.peakKw,
      sunshine: new Float64Array(buildings.length).fill(sunshine),
      tier: Uint8Array.from(tiers, (tier, at) => (isHome(at) ? tier : 0)),
    } as Forecast;
    this.equipment = new Equipment(scenario, forecast);
    this.settlement = settlement;
    this.scenario = scenario;
  }

  addConnection(building: number, add: AssetSink): void {
    const { supply, buildings } = this.settlement;
    this.equipment.forCustomers(supply, buildings[building].customers, this.peakKw[building], add);
  }

  /** The investment in a network that a year's saving repays. */
  investmentRepaidBy(annualSaving: number): number {
    return annualSaving / fixedChargeRateOf(this.scenario, this.scenario[this.settlement.supply]);
  }

  /** The most that may be invested in poles and wires to reach each building, where a kWh costs so much to make. */
  worth(costPerKWh: number): Float64Array {
    const { standAlone, miniGrid } = this.scenario;
    return Float64Array.from(this.settlement.buildings, ({ kWh }, building) => {
      const alone = annualCostOf((add) => this.equipment.forStandingAlone(building, add)) + kWh * standAlone.costPerKWh;
      const energy = (kWh * (costPerKWh + miniGrid.costPerKWh)) / (1 - miniGrid.lossShare);
      return this.investmentRepaidBy(alone - annualCostOf((add) => this.addConnection(building, add)) - energy);
    });
  }
}
