import { sum } from "../base/arrays.ts";
import { figure } from "../base/text.ts";
import { accessBefore } from "../demand/access.ts";
import { censusOf, forecastOf, householdsPerUnit } from "../demand/forecast.ts";
import { type CandidateGraph, type Nodes, trueKmOf } from "../graph/graph.ts";
import { Diagnostics } from "../messages/diagnostics.ts";
import type { Pricing } from "../model/model.ts";
import { LineTypes } from "../network/standard-types.ts";
import { FORCED, type Inputs, statesDemand } from "../read/data.ts";
import { phaseGoals } from "../scenario/phase-goals.ts";
import type { Prices } from "../scenario/scenario.ts";
import { flagOf, type SettingName } from "../settings/definitions.ts";
import { chargesOf, combined, unservedCharges, yearlyShare } from "../supply/cost-curves.ts";
import { statedPrices } from "../supply/stated-prices.ts";
import { heldCosts, withoutLeftOut } from "./holds.ts";
import type { MoneyProblem } from "./problem.ts";

function noteAssumptions(
  nodes: Nodes,
  { inputs, scenario, settings }: Pricing & { inputs: Inputs; scenario: Prices },
  diagnostics: Diagnostics,
): void {
  const { sites, grid } = inputs;
  const { settlement, miniGrid, standAlone, tiers } = scenario;
  const { areaKm2, sunshine } = nodes.attributes ?? {};
  if (!statesDemand(sites)) {
    const reason =
      sites.clusterMetres === undefined
        ? "With no demand column, each point"
        : "The points lie as close as buildings, and each";
    diagnostics.caveat(
      `${reason} is taken as ${figure(scenario.peoplePerPoint)} people (give --demand, or set peoplePerPoint).`,
    );
  }
  if (settings.cell > 0 && !nodes.plane)
    diagnostics.caveat(
      `Places were moved to the centres of ${figure(settings.cell)} km cells, and lines within a cell are not paid for. Leave out --cell to plan them where they are.`,
    );
  const usesArea = settlement.lvCostPerKm + settlement.mvCostPerKm + settlement.transformerCost > 0;
  const usesSunshine =
    miniGrid.panelCostPerKw +
      standAlone.smallPanelCostPerKw +
      standAlone.mediumPanelCostPerKw +
      standAlone.largePanelCostPerKw >
    0;
  const assumed = [
    usesArea &&
      !areaKm2?.every(Boolean) &&
      `${figure(settlement.peoplePerKm2)} people a km² where a place has no area (--area)`,
    usesSunshine && !sunshine?.every(Boolean) && `sunshine of ${figure(scenario.sunshine)} kWh/m² a year (--sunshine)`,
  ].filter(Boolean);
  if (assumed.length > 0) diagnostics.caveat(`Assumed: ${assumed.join(", and ")}.`);
  const idle: [SettingName, boolean, string][] = [
    ["area", usesArea, "prices no network inside a settlement"],
    ["sunshine", usesSunshine, "prices no solar panels"],
    ["urban", tiers.urban !== null || scenario.growth.urbanPopulationRate !== null, "treats urban places like others"],
  ];
  for (const [name, isUsed, reason] of idle)
    if (!isUsed && settings[name] !== null && settings[name] !== "none")
      diagnostics.warn(`${flagOf(name)} has no effect, as the scenario ${reason}.`, "idle-setting");
  if (sites.attributes?.gridKm && !(grid && settings.extend))
    diagnostics.caveat(
      "Only the distance to the existing grid is known, so a line to it has its length, but is not drawn.",
    );
  else if (grid && !settings.extend)
    diagnostics.warn(
      "The existing grid is only compared with the plan. Add --extend to let it supply.",
      "grid-unused",
      [true],
    );
}

/** Every cost is a year's, and none is random. */
export function poseInMoney(network: CandidateGraph, pricing: Pricing, diagnostics: Diagnostics): MoneyProblem {
  const { scenario, inputs } = pricing;
  if (!scenario || !inputs) throw new Error("A plan in money needs a scenario and its files.");
  noteAssumptions(network.nodes, { ...pricing, scenario, inputs }, diagnostics);
  const unforced = priced(network, { ...pricing, scenario, inputs }, null, diagnostics);
  const { force, priority } = network.nodes.attributes ?? {};
  if (priority && unforced.goals.length === 0)
    diagnostics.warn("--priority has no effect without phases. Give --budget or --access.", "idle-setting");
  if (!force?.some((kind) => kind !== FORCED.free)) return unforced;
  const problem = priced(network, { ...pricing, scenario, inputs }, force, new Diagnostics({}));
  return {
    ...problem,
    unforced,
    places: heldCosts(problem, force),
    leftOut: Uint8Array.from(force, (kind) => Number(kind === FORCED.leftOut)),
  };
}

function priced(
  { nodes, graph }: CandidateGraph,
  pricing: Pricing & { inputs: Inputs; scenario: Prices },
  force: Float64Array | null,
  diagnostics: Diagnostics,
): MoneyProblem {
  const { scenario, inputs } = pricing;
  const { demandCount } = nodes;
  const hasDemandColumn = statesDemand(inputs.sites);
  const present = censusOf(nodes, scenario, hasDemandColumn);
  const access = accessBefore(nodes, present, pricing, diagnostics);
  const whole = forecastOf(nodes, present, access, scenario, hasDemandColumn);
  const forecast = force ? withoutLeftOut(whole, force) : whole;
  const served = access.isServed;
  const isKnown = graph.routes?.isKnown;

  const households = householdsPerUnit(scenario, hasDemandColumn);
  const columnUnit = { households, kWh: households * scenario.kWhPerHousehold };
  const unit = forecast.areAlike ? columnUnit : { households: 0, kWh: 1 };
  const stated = statedPrices(inputs, scenario, pricing.settings, diagnostics);
  const pricePerKWh = nodes.cost.map((price, node) =>
    node >= demandCount || served[node]
      ? scenario.grid.pricePerKWh
      : stated.places
        ? price
        : scenario.miniGrid.costPerKWh,
  );
  if (stated.sources && inputs.sources?.cost) pricePerKWh.set(inputs.sources.cost, demandCount);
  const situation = { nodes, served, forecast, unit, pricePerKWh };
  const charges = {
    annual: chargesOf(scenario, situation, "annual"),
    investment: chargesOf(scenario, situation, "investment"),
    unserved: unservedCharges(scenario, situation, scenario.outages.repairHours),
  };
  const { unitCost, lineFixed, lineCost, plantFixed, places } = combined(
    charges.annual,
    charges.unserved,
    scenario.outages.valuePerKWh,
  );
  return {
    lineFixed,
    lineCost,
    plantFixed,
    places,
    nodes: {
      ...nodes,
      demand: nodes.demand.map((amount, node) =>
        node >= demandCount || force?.[node] === FORCED.leftOut
          ? 0
          : forecast.areAlike
            ? amount * (1 - access.share[node])
            : forecast.kWh[node],
      ),
      capacity: nodes.capacity.map((limit, node) => (served[node] ? Infinity : limit * (columnUnit.kWh / unit.kWh))),
      cost: unitCost,
      randomCosts: false,
    },
    // The rates allow for a detour, which a known route does not need.
    graph: isKnown
      ? {
          ...graph,
          lengthKm: graph.lengthKm.map((km, edge) => (isKnown[edge] ? km / scenario.lines.detourFactor : km)),
        }
      : graph,
    served,
    scenario,
    forecast,
    charges,
    lineTypes: new LineTypes(scenario),
    ofLines: yearlyShare(scenario, scenario.lines),
    wireKm: trueKmOf(graph).map((km, edge) => (isKnown?.[edge] ? km : km * scenario.lines.detourFactor)),
    energyCost: pricePerKWh.map((price, node) =>
      node >= demandCount || served[node] ? price : charges.annual.unitCost[node] / unit.kWh,
    ),
    flowUnit: !forecast.areAlike ? "kWh" : hasDemandColumn ? scenario.demandUnit : "points",
    kWhPerUnit: unit.kWh,
    totalDemand: sum(nodes.demand),
    goals: phaseGoals(pricing.settings, scenario),
  };
}
