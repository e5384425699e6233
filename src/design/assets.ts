// Lists what a design has to buy.

import { groupBy, sum } from "../base/arrays.ts";
import { peakKwOf } from "../demand/forecast.ts";
import { trueKmOf } from "../graph/graph.ts";
import { miniGridShares } from "../model/cost-shares.ts";
import { BRANCH, isTransformer, lineTypeOf } from "../network/network.ts";
import type { FlowTracing } from "../optimise/flow-tracing.ts";
import type { ReinforcementItem } from "../reinforce/items.ts";
import type { ReinforcementProject } from "../reinforce/projects.ts";
import { totalMwOf } from "../reinforce/projects.ts";
import type { AssetItem, AssetKind, AssetSink } from "../supply/asset-items.ts";
import { itemOf } from "../supply/asset-items.ts";
import type { NetworkKind } from "../supply/equipment.ts";
import type { Decisions } from "./decisions.ts";
import type { SourceAddition } from "./existing.ts";
import type { NetworkFeeder } from "./feeders.ts";
import { loadKwAt } from "./feeders.ts";
import type { Operation } from "./operation.ts";
import type { Plants } from "./plants.ts";
import type { MoneyProblem } from "./problem.ts";
import type { AssetRegister } from "./register.ts";
import { RegisterBuilder } from "./register.ts";

/** Rounding leaves this share of a length where two lengths are the same. */
const SAME_LENGTH = 1e-12;

class BranchAssets {
  private readonly problem: MoneyProblem;
  private readonly items = new Map<string, AssetItem>();

  constructor(problem: MoneyProblem) {
    this.problem = problem;
  }

  private item(kind: AssetKind, kv?: number, conductor?: string): AssetItem {
    const { scenario } = this.problem;
    const key = conductor === undefined ? kind : `${kind} ${kv} ${conductor}`;
    const item = this.items.get(key) ?? itemOf(scenario, kind, scenario.lines, { kv, conductor });
    this.items.set(key, item);
    return item;
  }

  /** The length as drawn has the type's price. What the route adds to it has rows of its own. */
  private addLength(branch: number, item: AssetItem, pricePerKm: number, add: AssetSink): void {
    const { branches } = this.problem.network;
    const { costPerKm, detourFactor } = this.problem.scenario.lines;
    const terrainPrice = branches.kind[branch] === BRANCH.highVoltageLine ? pricePerKm : costPerKm;
    const drawnKm = trueKmOf(branches)[branch];
    const terrainKm = branches.lengthKm[branch] * detourFactor - branches.wireKm[branch];
    add(item, drawnKm, pricePerKm);
    add(this.item("detours"), branches.wireKm[branch] - drawnKm, pricePerKm);
    if (Math.abs(terrainKm) > SAME_LENGTH * drawnKm) add(this.item("terrain"), terrainKm, terrainPrice);
  }

  private substation(type: number, compensationKvar: number, add: AssetSink): void {
    const { network, scenario } = this.problem;
    const { units, cost } = network.types.transformer(type);
    if (cost > 0) add(this.item("substation"), units, cost / units);
    add(this.item("compensation"), compensationKvar, scenario.electrical.compensationCostPerKvar ?? 0);
  }

  inService(branch: number, { types, flow, compensationKvar }: Decisions, kv: number, add: AssetSink): void {
    const { network, scenario, supply } = this.problem;
    const { lines, electrical, loadFactor } = scenario;
    if (network.branches.isExisting[branch]) return;
    if (isTransformer(network.branches, branch)) {
      this.substation(types[branch], compensationKvar[branch], add);
      return;
    }
    const line = lineTypeOf(network, branch, types[branch]);
    const extraCostPerKm = electrical.limits === "enforce" ? line.extraCostPerKm : 0;
    this.addLength(branch, this.item("line", kv, line.name), lines.costPerKm + extraCostPerKm, add);
    const paidKm = network.branches.lengthKm[branch] * lines.detourFactor;
    const peakKw = peakKwOf(Math.abs(flow[branch]) * supply.unit.kWh, loadFactor);
    if (lines.costPerKwKm > 0) add(this.item("lineCapacity"), paidKm * peakKw, lines.costPerKwKm);
  }

  /** Each user has a share of every item, by its load. */
  reinforcement(
    { items, users }: ReinforcementProject<SourceAddition>,
    kv: Float64Array,
    register: RegisterBuilder,
  ): void {
    const allMw = sum(users.map(totalMwOf));
    const itemFor = ({ kind, section, conductor }: ReinforcementItem): AssetItem =>
      conductor === undefined ? this.item(kind) : this.item(kind, kv[section], conductor);
    for (const [item, parts] of groupBy(items, itemFor)) {
      const quantity = sum(parts.map((part) => part.quantity));
      for (const user of users) register.at(user.bus, totalMwOf(user) / allMw)(item, quantity, parts[0].price);
    }
  }

  tie(branch: number, add: AssetSink): void {
    const { network, scenario } = this.problem;
    const { name } = network.types.mediumVoltage.of(0);
    this.addLength(branch, this.item("tieLine", undefined, name), scenario.lines.costPerKm, add);
  }
}

/** The peak of each plant: that of all its feeders if it holds their voltage, and otherwise by its output. */
function plantPeaksKw(
  problem: MoneyProblem,
  { injection, standAlone }: Decisions,
  feeders: readonly NetworkFeeder[],
): Float64Array {
  const { supply, scenario } = problem;
  const peakKw = injection.map((_, bus) => loadKwAt(problem, standAlone, bus));
  for (const { source, buses, mw } of feeders) {
    peakKw[source] += 1000 * sum(mw);
    for (const bus of buses) peakKw[bus] = peakKwOf(injection[bus] * supply.unit.kWh, scenario.loadFactor);
  }
  return peakKw;
}

/** What follows from the decisions. */
export interface Running {
  /** The trees. */
  feeders: NetworkFeeder[];
  tracing: FlowTracing;
  operation: Operation;
  projects: ReinforcementProject<SourceAddition>[];
  plants: Plants;
}

/** A place that draws on both the grid and a mini-grid has the assets of each in proportion. */
export function assetsOfDesign(
  problem: MoneyProblem,
  decisions: Decisions,
  { feeders, tracing, operation, projects, plants }: Running,
): AssetRegister {
  const { nodes, forecast, supply } = problem;
  const { injection, standAlone, ties } = decisions;
  const { equipment } = supply;
  const register = new RegisterBuilder();
  const branchAssets = new BranchAssets(problem);
  for (const { branches } of feeders)
    for (const branch of branches) branchAssets.inService(branch, decisions, operation.kv[branch], register.at(branch));
  for (const { branch } of ties) branchAssets.tie(branch, register.at(branch));
  if (problem.existing)
    for (const project of projects) branchAssets.reinforcement(project, problem.existing.grid.network.kv, register);

  const plantPeakKw = plantPeaksKw(problem, decisions, feeders);
  const miniGridShare = miniGridShares(problem, tracing);
  const onFeeders = new Set(supply.estimates ? feeders.flatMap(({ source, buses }) => [source, ...buses]) : []);
  const connect = (kind: NetworkKind, place: number, share: number): void => {
    if (share === 0) return;
    const add = register.at(place, share);
    equipment.forCustomers(kind, forecast.newHouseholds[place], forecast.peakKw[place], add);
    equipment.forSettlement(kind, place, add);
  };
  for (let place = 0; place < nodes.demandCount; place++) {
    const hasPlant = supply.isOffGrid[place] === 1 && injection[place] > 0;
    const isOnMiniGrid = nodes.demand[place] > 0 && !standAlone[place] && miniGridShare[place] > 0;
    if ((hasPlant || isOnMiniGrid) && onFeeders.has(place)) equipment.forMiniGridLine(place, register.at(place));
    if (hasPlant) {
      const sized = plants.get(place);
      equipment.forPlant(sized?.plant.peakKw ?? plantPeakKw[place], register.at(place));
      if (sized) equipment.forParts(sized, register.at(place));
      equipment.forGeneration(place, injection[place] * supply.unit.kWh, register.at(place));
    }
    if (nodes.demand[place] === 0) continue;
    if (standAlone[place]) {
      equipment.forStandingAlone(place, register.at(place));
      continue;
    }
    // Tracing leaves rounding where there is only one kind.
    const share = miniGridShare[place] > 1 - 1e-12 ? 1 : miniGridShare[place];
    connect("grid", place, 1 - share);
    connect("miniGrid", place, share);
  }
  return register.finish();
}
