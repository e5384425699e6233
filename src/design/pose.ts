import { sum } from "../base/arrays.ts";
import { accessBefore } from "../demand/access.ts";
import { censusOf, forecastOf, householdsPerUnit } from "../demand/forecast.ts";
import { type CandidateGraph, NODE, type Nodes, nodesOfKind } from "../graph/graph.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import type { Message } from "../messages/message.ts";
import { message, phrasesAmong, series } from "../messages/message.ts";
import type { Pricing } from "../model/model.ts";
import { withAllowanceKept } from "../network/allowance.ts";
import { networkOf, offersHighVoltage } from "../network/build.ts";
import type { Buses } from "../network/network.ts";
import { FORCED, type Inputs, statesDemand } from "../read/data.ts";
import { corridorsOf } from "../routes/corridors.ts";
import { phaseGoals } from "../scenario/phase-goals.ts";
import type { Prices } from "../scenario/scenario.ts";
import { flagOf, type SettingName } from "../settings/definitions.ts";
import type { SupplyBasis } from "../supply/cost-curves.ts";
import { costCurvesOf } from "../supply/cost-curves.ts";
import { Equipment } from "../supply/equipment.ts";
import { plantCurvesOf } from "../supply/plant-curves.ts";
import { statedPrices } from "../supply/stated-prices.ts";
import { hasOwnBuildings, layoutEstimatesOf } from "../village/estimates.ts";
import { arcsOfNetwork } from "./arcs.ts";
import { existingGridOf, mayBeFedAnew } from "./existing.ts";
import { heldCosts, withoutLeftOut } from "./holds.ts";
import type { MoneyProblem } from "./problem.ts";
import { predatesBackbone } from "./stored.ts";

function noteAssumptions(nodes: Nodes, { inputs, scenario, settings }: MoneyPricing, diagnostics: Diagnostics): void {
  const { sites, grid } = inputs;
  const { settlement, miniGrid, standAlone, tiers } = scenario;
  const { areaKm2, sunshine } = nodes.attributes ?? {};
  if (!statesDemand(sites)) {
    const reason = sites.clusterMetres === undefined ? message("assumed.eachPoint") : message("assumed.eachBuilding");
    diagnostics.caveat(message("assumed.peoplePerPoint", { reason, peoplePerPoint: scenario.peoplePerPoint }));
  }
  if (settings.cell > 0 && !nodes.plane) diagnostics.caveat(message("assumed.cells", { cell: settings.cell }));
  const usesArea =
    settlement.lvCostPerKm + settlement.mvCostPerKm + settlement.transformerCost > 0 &&
    !hasOwnBuildings(sites, scenario, settings.cell);
  const usesSunshine =
    miniGrid.panelCostPerKw +
      standAlone.smallPanelCostPerKw +
      standAlone.mediumPanelCostPerKw +
      standAlone.largePanelCostPerKw >
      0 ||
    (miniGrid.hourly !== null && !inputs.weather);
  const assumed = phrasesAmong([
    usesArea && !areaKm2?.every(Boolean) && message("assumed.density", { peoplePerKm2: settlement.peoplePerKm2 }),
    usesSunshine && !sunshine?.every(Boolean) && message("assumed.sunshine", { sunshine: scenario.sunshine }),
  ]);
  if (assumed.length > 0) diagnostics.caveat(message("assumed.list", { assumed: series(assumed, "commaAnd") }));
  const idle: [SettingName, boolean, Message][] = [
    ["area", usesArea, message("idle.noSettlementNetwork")],
    ["sunshine", usesSunshine, message("idle.noPanels")],
    ["travelHours", Boolean(miniGrid.hourly?.diesel.maxEnergyShare), message("idle.noDiesel")],
    ["urban", tiers.urban !== null || scenario.growth.urbanPopulationRate !== null, message("idle.noUrban")],
  ];
  for (const [name, isUsed, reason] of idle)
    if (!isUsed && settings[name] !== null && settings[name] !== "none")
      diagnostics.warn(message("idle.underScenario", { flag: flagOf(name), reason }), "idle-setting");
  if (sites.attributes?.gridKm && !(grid && settings.extend)) diagnostics.caveat(message("assumed.gridDistanceOnly"));
  else if (grid && !settings.extend) diagnostics.warn(message("idle.gridUnused"), "grid-unused", [true]);
}

/** Every cost is a year's, and none is random. */
export function poseInMoney(network: CandidateGraph, pricing: Pricing, diagnostics: Diagnostics): MoneyProblem {
  const { scenario, inputs } = pricing;
  if (!scenario || !inputs) throw new Error("A plan in money needs a scenario and its files.");
  noteAssumptions(network.nodes, { ...pricing, scenario, inputs }, diagnostics);
  const unforced = priced(network, { ...pricing, scenario, inputs }, null, diagnostics);
  const { force, priority } = network.nodes.attributes ?? {};
  if (priority && unforced.goals.length === 0) diagnostics.warn(message("idle.priority"), "idle-setting");
  if (!force?.some((kind) => kind !== FORCED.free)) return unforced;
  const problem = priced(network, { ...pricing, scenario, inputs }, force, new Diagnostics({}), unforced);
  return { ...problem, unforced, leftOut: Uint8Array.from(force, (kind) => Number(kind === FORCED.leftOut)) };
}

type MoneyPricing = Pricing & { inputs: Inputs; scenario: Prices };

/** The grid's price, or a mini-grid's running cost, unless a column states another. */
function pricesPerKWh(
  buses: Buses,
  { inputs, scenario, settings }: MoneyPricing,
  diagnostics: Diagnostics,
): Float64Array {
  const stated = statedPrices(inputs, scenario, settings, diagnostics);
  const prices = buses.cost.map((own, bus) => {
    if (buses.kind[bus] !== NODE.demand || buses.isExisting[bus]) return scenario.grid.pricePerKWh;
    return stated.places ? own : scenario.miniGrid.costPerKWh;
  });
  const ofSources = stated.sources ? inputs.sources?.cost : null;
  if (ofSources) for (const [source, bus] of nodesOfKind(buses, NODE.source).entries()) prices[bus] = ofSources[source];
  return prices;
}

function priced(
  candidates: CandidateGraph,
  pricing: MoneyPricing,
  force: Float64Array | null,
  diagnostics: Diagnostics,
  unforced?: MoneyProblem,
): MoneyProblem {
  const { scenario, inputs } = pricing;
  const { nodes } = candidates;
  const hasDemandColumn = statesDemand(inputs.sites);
  const present = censusOf(nodes, scenario, inputs.sites);
  const access = accessBefore(nodes, present, pricing, diagnostics);
  const { isOnGrid } = access;
  const whole = forecastOf(nodes, present, access, scenario, hasDemandColumn);
  const forecast = force ? withoutLeftOut(whole, force) : whole;
  const existing =
    candidates.joined &&
    (unforced?.existing ??
      existingGridOf(candidates.joined, inputs.existingLoads, { nodes, isOnGrid, forecast: whole }, scenario));
  const mayBeFull = (place: number): boolean => mayBeFedAnew({ existing, scenario, isOnGrid }, place);
  const offGridKw = whole.peakKw.map((kw, place) => (isOnGrid[place] && !mayBeFull(place) ? 0 : kw));
  const corridors = offersHighVoltage(scenario) ? corridorsOf(candidates, offGridKw) : null;
  const {
    buses: unloaded,
    branches: routed,
    types,
    edgeOf,
  } = networkOf(candidates, corridors, isOnGrid, mayBeFull, scenario);
  // The releases before the backbone priced a line round a drawn area at its length alone.
  const isAsStored = pricing.stored && predatesBackbone(pricing.stored);
  const branches = isAsStored ? routed : withAllowanceKept(unloaded, routed, inputs, scenario.lines.detourFactor);

  const households = householdsPerUnit(scenario, hasDemandColumn);
  const columnUnit = { households, kWh: households * scenario.kWhPerHousehold };
  const unit = forecast.areAlike ? columnUnit : { households: 0, kWh: 1 };
  const areOwn = !unforced && hasOwnBuildings(inputs.sites, scenario, pricing.settings.cell);
  const estimates = areOwn
    ? layoutEstimatesOf(inputs.sites, nodes, whole, scenario)
    : (unforced?.supply.estimates ?? null);
  if (areOwn) diagnostics.caveat(message("village.estimated"));
  const supply: SupplyBasis = {
    scenario,
    forecast,
    unit,
    estimates,
    equipment: new Equipment(scenario, forecast, estimates),
    pricePerKWh: pricesPerKWh(unloaded, pricing, diagnostics),
    isOffGrid: unloaded.kind.map((kind, bus) => Number(kind === NODE.demand && !isOnGrid[bus])),
    plantCurves: unforced ? unforced.supply.plantCurves : plantCurvesOf(nodes, whole, isOnGrid, pricing, diagnostics),
  };
  const demand = unloaded.demand.map((amount, bus) => {
    if (unloaded.kind[bus] !== NODE.demand || force?.[bus] === FORCED.leftOut) return 0;
    return forecast.areAlike ? amount * (1 - access.share[bus]) : forecast.kWh[bus];
  });
  const free = costCurvesOf(supply, mayBeFull, demand);
  const buses: Buses = {
    ...unloaded,
    demand,
    capacity: unloaded.capacity.map((limit, bus) => (isOnGrid[bus] ? Infinity : limit * (columnUnit.kWh / unit.kWh))),
    cost: free.unitCost,
    randomCosts: false,
  };
  const unheld = {
    network: { buses, branches, types },
    scenario,
    supply,
    curves: free,
    isOnGrid,
    isLowVoltage: access.isLowVoltage,
    existing,
  };
  const held = force ? { ...unheld, curves: { ...free, places: heldCosts(unheld, force) } } : unheld;
  return {
    ...held,
    nodes: buses,
    graph: branches,
    candidates: edgeOf ? { ...candidates, edgeOf } : undefined,
    forecast,
    arcs: arcsOfNetwork(held, scenario.outages.repairHours),
    flowUnit: !forecast.areAlike ? "kWh" : hasDemandColumn ? scenario.demandUnit : "points",
    totalDemand: sum(nodes.demand),
    goals: phaseGoals(pricing.settings, scenario),
  };
}
