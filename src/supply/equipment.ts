// What each kind of supply needs at a place or a plant. The optimiser's costs and the asset register both come from here.

import { DAYS_A_YEAR } from "../base/calendar.ts";
import type { Forecast } from "../demand/forecast.ts";
import { plantParts } from "../plant/plant.ts";
import type { SitedPlant } from "../plant/sizer.ts";
import type { Prices } from "../scenario/scenario.ts";
import { TIER_KWH } from "../scenario/scenario.ts";
import type { AssetItem, AssetKind, AssetSink } from "./asset-items.ts";
import { itemOf } from "./asset-items.ts";
import type { LayoutEstimates, LayoutQuantities } from "./settlement-network.ts";
import { addedNetwork } from "./settlement-network.ts";

export type NetworkKind = "grid" | "miniGrid";

/** The sizes of panel, in kW, at which a home system's price changes. */
const SMALL_SYSTEM_KW = 0.02;
const MEDIUM_SYSTEM_KW = 0.1;
/** The classes of mini-grid plants, by their peak in kW. */
const PLANT_SIZES_KW = [0, 10, 50, 250, 1000, Infinity];

const WIRE_ASSETS = { lowVoltage: "lowVoltageLine", mediumVoltage: "settlementLine", drop: "serviceDrop" } as const;

type NetworkItems = Record<"connection" | "capacity" | "transformer" | "lowVoltage" | "mediumVoltage", AssetItem>;

export class Equipment {
  private readonly scenario: Prices;
  private readonly forecast: Forecast;
  private readonly estimates: LayoutEstimates | null;
  private readonly networkItems: Record<NetworkKind, NetworkItems>;
  private readonly plants: AssetItem[];
  private readonly panels: AssetItem;
  private readonly batteries: AssetItem;
  /** By tier, from 0 for none. */
  private readonly homeSystems: AssetItem[];
  private readonly otherSystems: AssetItem;
  private readonly parts = new Map<string, AssetItem>();

  /** `estimates` take the place of the formula for the network inside a settlement. */
  constructor(scenario: Prices, forecast: Forecast, estimates: LayoutEstimates | null = null) {
    const { grid, miniGrid, standAlone } = scenario;
    this.estimates = estimates;
    const inside = (ageing: Prices[NetworkKind]): Omit<NetworkItems, "connection" | "capacity"> => ({
      transformer: itemOf(scenario, "distributionTransformer", ageing),
      lowVoltage: itemOf(scenario, "lowVoltageLine", ageing),
      mediumVoltage: itemOf(scenario, "settlementLine", ageing),
    });
    this.scenario = scenario;
    this.forecast = forecast;
    this.networkItems = {
      grid: {
        ...inside(grid),
        connection: itemOf(scenario, "gridConnection", grid),
        // The price of a kWh pays for the grid's plants, so they show in the investment and not again in a year's cost.
        capacity: { ...itemOf(scenario, "gridGeneration", grid), fixedChargeRate: 0 },
      },
      miniGrid: {
        ...inside(miniGrid),
        connection: itemOf(scenario, "miniGridConnection", miniGrid),
        capacity: itemOf(scenario, "miniGridCapacity", miniGrid),
      },
    };
    this.plants = PLANT_SIZES_KW.slice(1).map((to, size) =>
      itemOf(scenario, "miniGridPlant", miniGrid, { peakKw: [PLANT_SIZES_KW[size], to] }),
    );
    this.panels = itemOf(scenario, "panels", miniGrid);
    this.batteries = itemOf(scenario, "batteries", miniGrid);
    this.homeSystems = [0, ...TIER_KWH].map((_, tier) => itemOf(scenario, "homeSystem", standAlone, { tier }));
    this.otherSystems = itemOf(scenario, "otherSystem", standAlone);
  }

  /** What grows in step with households and their peak. */
  forCustomers(kind: NetworkKind, households: number, peakKw: number, add: AssetSink): void {
    const { grid, miniGrid } = this.scenario;
    const { connectionCost, lossShare } = this.scenario[kind];
    const costPerKw = kind === "grid" ? grid.capacityCostPerKw : miniGrid.costPerKw;
    add(this.networkItems[kind].connection, households, connectionCost);
    if (costPerKw > 0) add(this.networkItems[kind].capacity, peakKw / (1 - lossShare), costPerKw);
  }

  /** The network inside a place, if the scenario prices one. */
  forSettlement(kind: NetworkKind, place: number, add: AssetSink): void {
    const { transformerCost, lvCostPerKm, mvCostPerKm, miniGridMvCostPerKm } = this.scenario.settlement;
    if (this.estimates) {
      this.forLayout(kind, this.estimates[place][kind], add);
      return;
    }
    if (transformerCost + lvCostPerKm + mvCostPerKm + miniGridMvCostPerKm === 0) return;
    const { transformers, lvKm, mvKm } = addedNetwork(
      this.scenario,
      this.forecast,
      place,
      this.scenario[kind].lossShare,
    );
    const items = this.networkItems[kind];
    add(items.transformer, transformers, transformerCost);
    add(items.lowVoltage, lvKm, lvCostPerKm);
    add(items.mediumVoltage, mvKm, kind === "grid" ? mvCostPerKm : miniGridMvCostPerKm);
  }

  forLayout(supply: NetworkKind, { poles, transformers, wires }: LayoutQuantities, add: AssetSink): void {
    const { scenario } = this;
    const itemFor = (kind: AssetKind, conductor?: string): AssetItem => {
      const key = `${supply} ${kind} ${conductor}`;
      const item = this.parts.get(key) ?? itemOf(scenario, kind, scenario[supply], { conductor });
      this.parts.set(key, item);
      return item;
    };
    add(itemFor("pole"), poles, scenario.settlement.layout?.poleCost ?? 0);
    add(this.networkItems[supply].transformer, transformers, scenario.settlement.transformerCost);
    for (const { kind, cable, km, costPerKm } of wires)
      add(itemFor(WIRE_ASSETS[kind], cable || undefined), km, costPerKm);
  }

  /** A small layout is fed straight from its plant. If a line joins it to other places, it needs a transformer too. */
  forMiniGridLine(place: number, add: AssetSink): void {
    if (this.estimates?.[place]?.miniGrid.transformers === 0)
      add(this.networkItems.miniGrid.transformer, 1, this.scenario.settlement.transformerCost);
  }

  forPlant(peakKw: number, add: AssetSink): void {
    const size = PLANT_SIZES_KW.slice(1).findIndex((most) => peakKw <= most);
    add(this.plants[size], 1, this.scenario.miniGrid.fixedCost);
  }

  /** What a mini-grid's plant at this place needs to deliver so many kWh a year. */
  forGeneration(place: number, deliveredKWh: number, add: AssetSink): void {
    const { panelCostPerKw, panelYield, storageCostPerKWh, lossShare } = this.scenario.miniGrid;
    const kWh = deliveredKWh / (1 - lossShare);
    if (panelCostPerKw > 0) add(this.panels, kWh / (panelYield * this.forecast.sunshine[place]), panelCostPerKw);
    if (storageCostPerKWh > 0) add(this.batteries, kWh / DAYS_A_YEAR, storageCostPerKWh);
  }

  /** The parts of a plant that is sized by the hour. */
  forParts({ plant, site }: Pick<SitedPlant, "plant" | "site">, add: AssetSink): void {
    for (const part of plantParts(plant, site.prices)) {
      // Each battery has its own life.
      const key = `${part.kind} ${part.lifetimeYears.toPrecision(12)}`;
      const item = this.parts.get(key) ?? itemOf(this.scenario, part.kind, part);
      this.parts.set(key, item);
      add(item, part.quantity, part.price);
    }
  }

  /** A place with no new households has one system, for its other uses. */
  forStandingAlone(place: number, add: AssetSink): void {
    const { standAlone } = this.scenario;
    const { newHouseholds, kWh, kWhPerHousehold, peakKw, sunshine, tier } = this.forecast;
    const households = newHouseholds[place];
    const panelKwPerKWh = 1 / (standAlone.panelYield * sunshine[place]);
    const systemKw = panelKwPerKWh * (households > 0 ? kWhPerHousehold[place] : kWh[place]);
    let panelCostPerKw = standAlone.largePanelCostPerKw;
    if (systemKw <= MEDIUM_SYSTEM_KW) panelCostPerKw = standAlone.mediumPanelCostPerKw;
    if (systemKw < SMALL_SYSTEM_KW) panelCostPerKw = standAlone.smallPanelCostPerKw;
    const sized = peakKw[place] * standAlone.costPerKw + kWh[place] * panelKwPerKWh * panelCostPerKw;
    if (households > 0) add(this.homeSystems[tier[place]], households, standAlone.fixedCost + sized / households);
    else add(this.otherSystems, 1, sized);
  }
}
