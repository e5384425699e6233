// Prices the network of every place of a plan from its own buildings.

import type { Forecast } from "../demand/forecast.ts";
import type { Nodes } from "../graph/graph.ts";
import type { Sites } from "../read/data.ts";
import type { Prices } from "../scenario/scenario.ts";
import type { LayoutEstimates, LayoutQuantities } from "../supply/settlement-network.ts";
import { buildingsOf, sitesByPlace } from "./buildings.ts";
import { hasLayout, type Settlement } from "./settlement.ts";
import { estimateOf, type RoughLayout, roughLayoutOf } from "./solver/estimate.ts";

const NOTHING: LayoutQuantities = { poles: 0, transformers: 0, wires: [] };

/** The page and sweeps price the same places many times. */
const lastLayouts = new WeakMap<object, { rules: string; layouts: RoughLayout[] }>();

/** Those who have power have a network already. Its length is taken to grow with the root of their number, as in the formula. */
function added(whole: LayoutQuantities, servedShare: number): LayoutQuantities {
  const ofNetwork = 1 - Math.sqrt(servedShare);
  return {
    poles: Math.round(whole.poles * ofNetwork),
    transformers: whole.transformers - Math.ceil(whole.transformers * servedShare),
    wires: whole.wires.map((wire) => ({ ...wire, km: wire.km * (wire.kind === "drop" ? 1 - servedShare : ofNetwork) })),
  };
}

/** False for cells, which cut through settlements. */
export function hasOwnBuildings({ buildings }: Sites, scenario: Prices | null, cell: number): boolean {
  return buildings !== undefined && scenario !== null && hasLayout(scenario) && cell === 0;
}

export function layoutEstimatesOf(
  sites: Sites,
  nodes: Nodes,
  forecast: Forecast,
  scenario: Prices,
): LayoutEstimates | null {
  if (!hasLayout(scenario)) return null;
  const rules = JSON.stringify(scenario.settlement.layout);
  const known = lastLayouts.get(nodes.nodeOfSite ?? sites);
  const layouts = known?.rules === rules ? known.layouts : [];
  lastLayouts.set(nodes.nodeOfSite ?? sites, { rules, layouts });
  return sitesByPlace(sites, nodes).map((members, place) => {
    if (!(forecast.kWh[place] > 0)) return { grid: NOTHING, miniGrid: NOTHING };
    const buildings = buildingsOf(sites, members, forecast, place, scenario);
    layouts[place] ??= roughLayoutOf(buildings, scenario.settlement.layout);
    const servedShare = forecast.householdsBefore[place] / forecast.households[place] || 0;
    const under = (supply: Settlement["supply"]): LayoutQuantities =>
      added(
        estimateOf({ id: place, name: "", buildings, supply, plantAt: null }, layouts[place], scenario),
        servedShare,
      );
    return { grid: under("grid"), miniGrid: under("miniGrid") };
  });
}
