// A scenario's prices as the charges of the fixed-charge model: once as investment, and once as cost a year.

import type { Forecast } from "../demand/forecast.ts";
import { HOURS_A_YEAR, peakKwOf } from "../demand/forecast.ts";
import type { Nodes } from "../graph/graph.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../graph/taps.ts";
import type { Charges } from "../model/flow-tracing.ts";
import type { PlaceCosts } from "../paper/fixed-charge/problem.ts";
import type { Prices } from "../scenario/scenario.ts";
import { addedNetwork } from "./settlement-network.ts";

const DAYS_A_YEAR = 365;
/** The sizes of panel, in kW, at which a home system's price changes. */
const [SMALL_SYSTEM_KW, MEDIUM_SYSTEM_KW] = [0.02, 0.1];

/** The share of an investment that repays it, with interest, in equal parts at the end of each year. */
export function annuity(rate: number, years: number): number {
  return rate < 1e-9 ? 1 / years : rate / (1 - (1 + rate) ** -years);
}

/** All that the charges depend on beside the scenario. */
export interface Situation {
  nodes: Nodes;
  served: Uint8Array;
  forecast: Forecast;
  /** What one unit of flow stands for. No households ride on it where places differ, as each then pays for its own. */
  unit: { kWh: number; households: number };
  /** What a kWh costs at each node, before losses. */
  pricePerKWh: Float64Array;
}

/** What each unit invested in an asset costs a year. */
export function yearlyShare(
  { discountRate, repaidAt }: Prices,
  { lifetimeYears, upkeepShare }: { lifetimeYears: number; upkeepShare: number },
): number {
  return annuity(discountRate, lifetimeYears) / (repaidAt === "yearStart" ? 1 + discountRate : 1) + upkeepShare;
}

export type FullCharges = Charges & { places: PlaceCosts };

/** The kWh a year that are not served. On a tree they are linear in flow, and in flow × length. */
export function unservedCharges(
  { outages, lines }: Prices,
  { nodes, served, forecast, unit }: Situation,
  hoursAFault: number,
): FullCharges {
  const none = new Float64Array(nodes.count);
  return {
    unitCost: none.map(
      (_, node) =>
        (unit.kWh * (node < nodes.demandCount && !served[node] ? outages.miniGridHours : outages.gridHours)) /
        HOURS_A_YEAR,
    ),
    lineFixed: 0,
    lineCost: (unit.kWh * outages.faultsPerKm * lines.detourFactor * hoursAFault) / HOURS_A_YEAR,
    plantFixed: none,
    places: {
      grid: none,
      miniGrid: none,
      alone: none.map((_, node) => ((forecast.kWh[node] ?? 0) * outages.standAloneHours) / HOURS_A_YEAR),
    },
  };
}

/** The first, and so much of the second. */
export function combined<Both extends Charges>(first: Both, second: Both, weight: number): Both {
  if (weight === 0) return first;
  const both = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, at) => value + weight * b[at]);
  const { places, added } = first;
  return {
    ...first,
    unitCost: both(first.unitCost, second.unitCost),
    lineCost: first.lineCost + weight * second.lineCost,
    places: places && second.places && { ...places, alone: both(places.alone, second.places.alone) },
    added: added &&
      second.added && { onLine: both(added.onLine, second.added.onLine), borne: both(added.borne, second.added.borne) },
  };
}

export function chargesOf(
  scenario: Prices,
  { nodes, served, forecast, unit, pricePerKWh }: Situation,
  view: "annual" | "investment",
): FullCharges {
  const { lines, grid, miniGrid, standAlone, settlement, electrical } = scenario;
  const [ofLines, ofGrid, ofMini, ofAlone] = [lines, grid, miniGrid, standAlone].map((asset) =>
    view === "annual" ? yearlyShare(scenario, asset) : 1,
  );
  const needsSubstation = (node: number): boolean =>
    (nodes.tapKv?.[node - nodes.demandCount - nodes.sourceCount] ?? 0) >= HIGH_VOLTAGE_FROM_KV;
  const running = Number(view === "annual");
  // The price of a kWh pays for the grid's plants, so they show in the investment and not again in a year's cost.
  const onGrid = (households: number, peakKw: number): number =>
    ofGrid * households * grid.connectionCost +
    ((1 - running) * peakKw * grid.capacityCostPerKw) / (1 - grid.lossShare);
  const onMiniGrid = (households: number, peakKw: number): number =>
    ofMini * (households * miniGrid.connectionCost + (peakKw * miniGrid.costPerKw) / (1 - miniGrid.lossShare));
  const unitPeakKw = peakKwOf(unit.kWh, scenario.loadFactor);
  const riding = forecast.areAlike ? 1 : 0;
  const isMini = (node: number): boolean => node < nodes.demandCount && !served[node];

  const unitCost = pricePerKWh.map((price, node) => {
    if (!isMini(node))
      return (running * price * unit.kWh) / (1 - grid.lossShare) + riding * onGrid(unit.households, unitPeakKw);
    const plant =
      miniGrid.panelCostPerKw / (miniGrid.panelYield * forecast.sunshine[node]) +
      miniGrid.storageCostPerKWh / DAYS_A_YEAR;
    return (
      ((running * price + ofMini * plant) * unit.kWh) / (1 - miniGrid.lossShare) +
      riding * onMiniGrid(unit.households, unitPeakKw)
    );
  });

  const inside = (node: number, lossShare: number, mvCostPerKm: number): number => {
    const { transformers, lvKm, mvKm } = addedNetwork(scenario, forecast, node, lossShare);
    return transformers * settlement.transformerCost + lvKm * settlement.lvCostPerKm + mvKm * mvCostPerKm;
  };
  const alone = (node: number, households: number, peakKw: number): number => {
    const panelKwPerKWh = 1 / (standAlone.panelYield * forecast.sunshine[node]);
    const systemKw = panelKwPerKWh * (households > 0 ? forecast.kWhPerHousehold[node] : forecast.kWh[node]);
    const panelCostPerKw =
      systemKw < SMALL_SYSTEM_KW
        ? standAlone.smallPanelCostPerKw
        : systemKw <= MEDIUM_SYSTEM_KW
          ? standAlone.mediumPanelCostPerKw
          : standAlone.largePanelCostPerKw;
    const investment =
      households * standAlone.fixedCost +
      peakKw * standAlone.costPerKw +
      forecast.kWh[node] * panelKwPerKWh * panelCostPerKw;
    return ofAlone * investment + running * forecast.kWh[node] * standAlone.costPerKWh;
  };
  const perPlace = (cost: (node: number, households: number, peakKw: number) => number): Float64Array =>
    pricePerKWh.map((_, node) =>
      forecast.kWh[node] > 0 ? cost(node, forecast.newHouseholds[node], forecast.peakKw[node]) : 0,
    );
  return {
    unitCost,
    lineFixed: ofLines * lines.detourFactor * lines.costPerKm,
    lineCost: ofLines * lines.detourFactor * lines.costPerKwKm * unitPeakKw,
    plantFixed: pricePerKWh.map((_, node) =>
      isMini(node) ? ofMini * miniGrid.fixedCost : needsSubstation(node) ? ofLines * electrical.substationCost : 0,
    ),
    places: {
      grid: perPlace(
        (node, ...own) => (1 - riding) * onGrid(...own) + ofGrid * inside(node, grid.lossShare, settlement.mvCostPerKm),
      ),
      miniGrid: perPlace(
        (node, ...own) =>
          (1 - riding) * onMiniGrid(...own) + ofMini * inside(node, miniGrid.lossShare, settlement.miniGridMvCostPerKm),
      ),
      alone: perPlace((node, ...own) => (served[node] ? Infinity : alone(node, ...own))),
    },
  };
}
