import { gather, indicesWhere, sum } from "../../base/arrays.ts";
import { compact, counted, figure } from "../../base/text.ts";
import type { Forecast } from "../../demand/forecast.ts";
import { annualCosts, investmentCosts, unservedEnergy, withOutages } from "../../design/costs.ts";
import type { Design, MoneySolution } from "../../design/design.ts";
import { describePlaces, type ForcedFigures, forcedFigures } from "../../design/holds.ts";
import type { MoneyProblem } from "../../design/problem.ts";
import type { AssetRegister } from "../../design/register.ts";
import { type Phase, phasingOf } from "../../finance/phasing.ts";
import { NODE, nodesOfKind, trueKmOf } from "../../graph/graph.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { message } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import { costsByPlace, miniGridShares } from "../../model/cost-shares.ts";
import type { Presentation, SummaryRow, VerifiedPlan } from "../../model/model.ts";
import { lineCount } from "../../model/networks.ts";
import { presentSupply, type SupplyFigures } from "../../model/present-supply.ts";
import { suppliesGrid } from "../../model/problem.ts";
import { SUPPLY_KINDS, type Supply, type SupplyKind, type SupplyTotals, supplyOf } from "../../model/supply.ts";
import type { Inputs } from "../../read/data.ts";
import type { Prices } from "../../scenario/scenario.ts";
import type { AssetKind } from "../../supply/asset-items.ts";
import { type Field, integer, merged, real, text } from "../../write/layer.ts";
import type { GridFigures } from "../grid/figures.ts";
import type { Alternatives } from "./alternatives.ts";
import { alternativesOf } from "./alternatives.ts";
import { billOfQuantities } from "./bill-of-quantities.ts";
import {
  type ElectricalFigures,
  electricalFields,
  electricalFigures,
  electricalRow,
  voltageColouring,
} from "./electrical.ts";
import { presentExistingGrid } from "./existing-grid.ts";
import type { Books, PlanFinance } from "./finance.ts";
import { presentFinance } from "./finance.ts";
import { matpowerCase } from "./matpower.ts";
import type { MiniGridFigures } from "./mini-grids.ts";
import { presentMiniGrids } from "./mini-grids.ts";
import { type OutageFigures, presentOutages } from "./outages.ts";
import { presentPhases } from "./phases.ts";
import { placeStyle } from "./place-style.ts";
import { substationLayer, withHighVoltage } from "./substations.ts";

/** New connections to the grid, of one of its two kinds. */
interface GridConnections {
  places: number;
  newlyServed?: number;
  peakKw?: number;
  newConnections: number;
  investment: number;
}

/** The fields of summary.json that only a plan in money has. */
export interface MoneyFigures {
  access: {
    people: number;
    servedBefore: number;
    newlyServed: number;
    newConnections: number;
    urbanPeople?: number;
    /** In places that are on the grid already, and in those that it reaches anew. */
    densification?: GridConnections;
    extension?: GridConnections;
  };
  investment: { total: number; perConnection: number | null };
  /** The investment, item by item. */
  assets: { item: string; quantity: number; unit: string; investment: number }[];
  finance: PlanFinance;
  flowUnit: MoneyProblem["flowUnit"];
  electrical: ElectricalFigures;
  /** Null unless the substations of the existing grid are given. */
  existingGrid: GridFigures | null;
  /** Null unless they are sized by the hour. */
  miniGrids: MiniGridFigures | null;
  outages: OutageFigures | null;
  phases: Phase[] | null;
  accessCurve: [investment: number, access: number][] | null;
  forced: ForcedFigures | null;
}

const whole = (count: number): string => compact(Math.round(count));

function leadRows({ access, investment }: MoneyFigures, { currency, growth }: Prices): SummaryRow[] {
  const each =
    investment.perConnection === null ? "" : `, ${figure(Math.round(investment.perConnection))} ${currency} each`;
  return [
    [
      "Invest",
      `${whole(investment.total)} ${currency} for ${counted(Math.round(access.newConnections), "new connection")}${each}`,
    ],
    [
      "People",
      `${whole(access.people)}${growth.targetYear === null ? "" : ` in ${growth.targetYear}`}, of whom ${whole(access.servedBefore)} have power and ${whole(access.newlyServed)} get it`,
    ],
  ];
}

function gridRows({ access: { densification, extension } }: MoneyFigures): SummaryRow[] {
  if (!densification?.places || !extension) return [];
  const describe = ({ places, newConnections, investment }: GridConnections): string =>
    `${counted(Math.round(newConnections), "connection")} in ${counted(places, "place")}, invest ${whole(investment)}`;
  return [
    ["Grid", `densification  ${describe(densification)}`],
    ["", `extension      ${describe(extension)}`],
  ];
}

/** Null for a place that gets no new connection to the grid. */
function gridConnectionAt(
  { isOnGrid, forecast }: MoneyProblem,
  supply: Supply,
  place: number,
): "densification" | "extension" | null {
  if (!(forecast.kWh[place] > 0) || supply.kind(place) !== "grid") return null;
  return isOnGrid[place] ? "densification" : "extension";
}

function forcedRows(forced: ForcedFigures | null, { currency }: Prices): SummaryRow[] {
  if (forced === null) return [];
  const { places, leftOut, leftOutPeople, extraAnnualCost, withinGap } = forced;
  const held = [
    places > 0 && `${counted(places, "place")} held to a supply`,
    leftOut > 0 && `${counted(leftOut, "place")} with ${whole(leftOutPeople)} people left out`,
  ];
  return [
    [
      "Forced",
      `${held.filter(Boolean).join(", ")}: ${whole(Math.abs(extraAnnualCost))} ${currency} a year ${extraAnnualCost < 0 ? "less" : "more"} than without --force${withinGap ? ", which is within the solver's gap" : ""}`,
    ],
  ];
}

function describeUse({ tier, newHouseholds, kWhPerHousehold }: Forecast): string {
  const tiers = [...new Set(tier.filter((_, node) => newHouseholds[node] > 0))].sort();
  const parts = tiers.map((level) => {
    const places = indicesWhere(tier.length, (node) => tier[node] === level);
    const households = sum(gather(newHouseholds, places));
    const kWh = places.reduce((total, node) => total + newHouseholds[node] * kWhPerHousehold[node], 0);
    return `${whole(households)} households at ${figure(Math.round(kWh / households))} kWh a year${level > 0 ? ` (tier ${level})` : ""}`;
  });
  return parts.join(", ") || "no new household";
}

/** How much of one kind of asset each place has. */
function quantitiesAt(
  { items, item, location, quantity }: AssetRegister,
  kind: AssetKind,
  count: number,
): Float64Array {
  const quantities = new Float64Array(count);
  for (let row = 0; row < item.length; row++)
    if (items[item[row]].kind === kind) quantities[location[row]] += quantity[row];
  return quantities;
}

const INSIDE_A_PLACE: readonly AssetKind[] = [
  "pole",
  "lowVoltageLine",
  "serviceDrop",
  "settlementLine",
  "distributionTransformer",
];

/** The investment in the network inside each place. */
function insideEach({ items, item, location, quantity, price }: AssetRegister, count: number): Float64Array {
  const isInside = items.map(({ kind }) => INSIDE_A_PLACE.includes(kind));
  const investment = new Float64Array(count);
  for (let row = 0; row < item.length; row++)
    if (isInside[item[row]]) investment[location[row]] += quantity[row] * price[row];
  return investment;
}

function placeFields(
  problem: MoneyProblem,
  design: Design,
  supply: Supply,
  alternatives: Alternatives["costs"],
  investment: Float64Array,
): Field[] {
  const { forecast, scenario, nodes } = problem;
  const { currency, settlement } = scenario;

  const of =
    (values: Float64Array) =>
    (node: number): number =>
      values[node] ?? 0;
  const perKWh =
    (costs: Float64Array) =>
    (node: number): number =>
      costs[node] / (forecast.kWh[node] ?? 0);
  const inner = (kind: AssetKind): ((node: number) => number) => of(quantitiesAt(design.assets, kind, nodes.count));
  const whole =
    (value: (node: number) => number) =>
    (node: number): number =>
      Math.round(value(node));
  const hasInner = settlement.transformerCost + settlement.lvCostPerKm > 0;
  return [
    real("people", message("field.people"), of(forecast.people)),
    real("cost_per_kwh", message("field.costAKwh", { currency }), perKWh(supply.costByPlace)),
    real("investment", message("field.investment", { currency }), of(investment)),
    real("annual_cost", message("field.annualCost", { currency }), of(supply.costByPlace)),
    real("served_before", message("field.peopleWhoHadPower"), of(forecast.servedBefore)),
    real("new_connections", message("field.newConnections"), of(forecast.newHouseholds)),
    text("grid_connection", message("field.gridConnection"), (node) => gridConnectionAt(problem, supply, node) ?? ""),
    integer("urban", message("field.urban"), (node) => forecast.isUrban[node] ?? null),
    real("kwh", message("field.newUseKwhAYear"), of(forecast.kWh)),
    real("peak_kw", message("field.newPeakKw"), of(forecast.peakKw)),
    integer("tier", message("field.tier"), (node) => forecast.tier[node] || null),
    ...SUPPLY_KINDS.map((kind) =>
      real(
        `${kind.replace("-", "_")}_cost_per_kwh`,
        message("field.costBySupply", { supply: message(`word.${kind}`), currency }),
        perKWh(alternatives[kind]),
      ),
    ),
    ...(hasInner
      ? [
          real("area_km2", message("field.areaKm"), (node) => forecast.areaKm2[node] ?? Number.NaN),
          integer("transformers", message("field.newTransformers"), whole(inner("distributionTransformer"))),
          real("lv_km", message("field.newLowVoltageLineKm"), inner("lowVoltageLine")),
          real("inner_mv_km", message("field.newLineBetweenItsTransformers"), inner("settlementLine")),
          real(
            "network_investment",
            message("field.networkInvestment", { currency }),
            of(insideEach(design.assets, nodes.count)),
          ),
        ]
      : []),
  ];
}

/** What each connected place would cost with a plant of its own or with home systems, beyond its own cost now. */
function costsApart(problem: MoneyProblem, { tracing }: Design): (place: number) => number {
  const { plantFixed, unitCost, places } = (problem.unforced ?? problem).curves;
  const miniGridShare = miniGridShares(problem, tracing);
  return (place) => {
    const withPlant = plantFixed[place] + problem.nodes.demand[place] * unitCost[place] + places.miniGrid[place];
    const now = places.grid[place] + miniGridShare[place] * (places.miniGrid[place] - places.grid[place]);
    return Math.min(withPlant, places.alone[place]) - now;
  };
}

function warnOfPlacesBeyondReach({ nodes }: MoneyProblem, beyondReach: Int32Array, diagnostics: Diagnostics): void {
  if (beyondReach.length === 0) return;
  const hasLimitedSources = nodesOfKind(nodes, NODE.source).some((source) => nodes.capacity[source] < Infinity);
  const id = hasLimitedSources ? "voltage.beyondSources" : "voltage.beyondReach";
  diagnostics.warn(message(id, { places: describePlaces(nodes, beyondReach) }), "voltage");
}

export function presentInMoney(
  plan: VerifiedPlan<MoneyProblem, MoneySolution> & { inputs: Inputs; diagnostics: Diagnostics },
): Presentation<SupplyFigures & MoneyFigures> & { books: Books } {
  const { problem, solution, networks, verdict, diagnostics } = plan;
  const { forecast, scenario, flowUnit, totalDemand } = problem;
  const { currency } = scenario;
  const { design } = solution;
  const { tracing, standAlone } = design;
  const annual = annualCosts(problem, design);
  const unserved = unservedEnergy(problem, design);
  const invested = investmentCosts(problem, design);
  const supply = supplyOf(plan, tracing, withOutages(annual, unserved, scenario.outages.valuePerKWh), {
    hasHomeSystems: true,
    costApart: costsApart(problem, design),
  });
  const investment = costsByPlace(problem, standAlone, tracing, invested);
  const alternatives = alternativesOf(problem, design, supply);
  warnOfPlacesBeyondReach(problem, alternatives.beyondReach, diagnostics);
  const outages = presentOutages(plan, costsByPlace(problem, standAlone, tracing, unserved));
  const { nodeFields, lineFields } = electricalFields(plan);
  const newlyServed = forecast.people.map((people, place) =>
    forecast.newHouseholds[place] > 0 ? people - forecast.servedBefore[place] : 0,
  );
  const totalsOf = (kind: SupplyKind): SupplyTotals => {
    const [people, newConnections, kWh, peakKw] = [
      forecast.people,
      forecast.newHouseholds,
      forecast.kWh,
      forecast.peakKw,
    ].map((values) => supply.total(kind, values));
    const costPerKWh = kWh > 0 ? supply.totals[kind].annualCost / kWh : null;
    return {
      ...supply.totals[kind],
      people,
      newlyServed: supply.total(kind, newlyServed),
      investment: supply.total(kind, investment),
      newConnections,
      kWh,
      peakKw,
      costPerKWh,
    };
  };
  const people = sum(forecast.people);
  const servedBefore = sum(forecast.servedBefore);
  const newConnections = sum(forecast.newHouseholds);
  const bill = billOfQuantities(design.assets);
  const total = sum(bill.map((row) => row.investment));
  const forced = forcedFigures(problem, solution);
  const phasing = problem.goals.length > 0 ? phasingOf(problem, design, diagnostics) : null;
  const phased = phasing && presentPhases(plan, phasing, diagnostics.caveats.map(inEnglish));
  const connectionsBy = (kind: "densification" | "extension"): GridConnections => {
    const places = indicesWhere(
      problem.nodes.demandCount,
      (place) => gridConnectionAt(problem, supply, place) === kind,
    );
    return {
      places: places.length,
      newlyServed: sum(gather(newlyServed, places)),
      peakKw: sum(gather(forecast.peakKw, places)),
      newConnections: sum(gather(forecast.newHouseholds, places)),
      investment: sum(gather(investment, places)),
    };
  };
  const { existing } = problem;
  const grid =
    existing &&
    presentExistingGrid(
      { ...problem, existing },
      design,
      plan.inputs.existingLoads,
      phased?.projectFields ?? [],
      diagnostics,
    );
  const miniGrids = presentMiniGrids(problem, design);
  const finance = presentFinance(plan, supply, phasing);
  const figures: MoneyFigures = {
    access: {
      people,
      servedBefore,
      newlyServed: people - servedBefore - (forced?.leftOutPeople ?? 0),
      newConnections,
      urbanPeople: sum(forecast.people.filter((_, place) => forecast.isUrban[place] === 1)),
      densification: connectionsBy("densification"),
      extension: connectionsBy("extension"),
    },
    investment: { total, perConnection: newConnections > 0 ? total / newConnections : null },
    assets: bill.map((row) => ({ ...row, item: inEnglish(row.item) })),
    finance: finance.figures,
    flowUnit,
    electrical: electricalFigures(plan, plan.inputs.grid, diagnostics),
    existingGrid: grid?.figures ?? null,
    miniGrids: miniGrids?.figures ?? null,
    outages: outages?.figures ?? null,
    phases: phasing?.phases ?? null,
    accessCurve: phasing?.curve ?? null,
    forced,
  };
  const plants = design.injection.filter((output, node) => output > 0 && !suppliesGrid(problem, node)).length;
  const { rows = [], ...presentation } = presentSupply(plan, supply, {
    noun: "place",
    nodeFields: [
      ...placeFields(problem, design, supply, alternatives.costs, investment),
      ...(miniGrids?.nodeFields ?? []),
      ...nodeFields,
      ...(outages?.nodeFields ?? []),
      ...(phased?.nodeFields ?? []),
      finance.nodeField,
    ],
    lineFields: [
      merged(
        "sum",
        real("cost", message("field.annualCost", { currency }), (line) => annual.onEdge(networks.lines[line])),
      ),
      merged(
        "sum",
        real("investment", message("field.investment", { currency }), (line) => invested.onEdge(networks.lines[line])),
      ),
      ...lineFields,
      ...(phased?.lineFields ?? []),
      merged(
        "least",
        finance.fieldBy((line) => networks.lines[line]),
      ),
    ],
    totals: { grid: totalsOf("grid"), "mini-grid": totalsOf("mini-grid"), "stand-alone": totalsOf("stand-alone") },
    describe: (totals) =>
      `${whole(totals.newlyServed ?? 0)} people get power, ${compact(totals.peakKw ?? 0)} kW, invest ${whole(totals.investment ?? 0)}${totals.costPerKWh ? `, ${compact(totals.costPerKWh)} ${currency} a kWh` : ""}`,
  });
  return {
    ...presentation,
    figures: { ...presentation.figures, ...figures },
    lead: [
      ...leadRows(figures, scenario),
      ["Use", describeUse(forecast)],
      ...rows.slice(0, SUPPLY_KINDS.length),
      ...gridRows(figures),
      ...(miniGrids?.rows ?? []),
      ...finance.rows,
      ...forcedRows(forced, scenario),
      ...(phased?.rows ?? []),
    ],
    files: phased?.files,
    bill,
    books: finance.books,
    built: `${counted(lineCount(networks), "new line")}, ${figure(sum(gather(trueKmOf(problem.graph), networks.lines)))} ${problem.nodes.plane ? "units" : "km"}, and ${counted(plants, "mini-grid")}`,
    rows: [
      ...rows.slice(SUPPLY_KINDS.length),
      electricalRow(figures.electrical),
      ...(grid?.rows ?? []),
      ...(outages ? [outages.row] : []),
    ],
    moreCosts: verdict.costs.unserved > 0 ? [["outages", verdict.costs.unserved]] : [],
    colourings: { voltage: voltageColouring(scenario.electrical), ...phased?.colourings },
    nodeStyle: (common) => placeStyle(forecast, common),
    lineStyle: figures.electrical.highVoltageKm > 0 ? withHighVoltage : undefined,
    layers: [
      substationLayer(plan, invested, [...(phased?.branchFields ?? []), finance.fieldBy((branch) => branch)]),
      ...(grid?.layers ?? []),
    ],
    existingLines: grid?.existingLines,
    matpower: () =>
      networks.lines.length > 0 || grid?.figures.fedKm ? matpowerCase(plan, diagnostics.caveats.map(inEnglish)) : null,
    totalDemand,
    unusedSettings: ["w", "lineCost", "gridCost"],
    costUnit: `${currency} a year`,
  };
}
