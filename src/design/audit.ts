// Prices a design's decisions a second time, for the verifier: straight from the scenario's formulas in docs/money.md,
// and without the asset register, the cost curves or the arcs.

import { HOURS_A_YEAR } from "../base/calendar.ts";
import { miniGridShares } from "../model/cost-shares.ts";
import type { Costs } from "../model/verdict.ts";
import { BRANCH, branchesAt, isTransformer, lineTypeOf } from "../network/network.ts";
import { FlowTracing } from "../optimise/flow-tracing.ts";
import type { SitedPlant } from "../plant/sizer.ts";
import type { Reinforcement } from "../reinforce/circuit.ts";
import type { LoadedGrid } from "../reinforce/state.ts";
import type { Ageing, Conductor, Prices } from "../scenario/scenario.ts";
import { addedNetwork } from "../supply/settlement-network.ts";
import type { Decisions } from "./decisions.ts";
import type { NetworkFeeder } from "./feeders.ts";
import type { Operation } from "./operation.ts";
import type { Plants } from "./plants.ts";
import type { MoneyProblem } from "./problem.ts";

export interface Audit {
  investment: number;
  costs: Costs;
}

class Auditor implements Audit {
  investment = 0;
  readonly costs = { production: 0, lines: 0, unserved: 0 };
  private readonly problem: MoneyProblem;
  private readonly scenario: Prices;
  private readonly kWhPerUnit: number;

  constructor(problem: MoneyProblem) {
    this.problem = problem;
    this.scenario = problem.scenario;
    this.kWhPerUnit = problem.supply.unit.kWh;
  }

  private yearly(amount: number, group: "lines" | "grid" | "miniGrid" | "standAlone" | Ageing): number {
    const { discountRate: rate, repaidAt } = this.scenario;
    const { lifetimeYears, upkeepShare } = typeof group === "string" ? this.scenario[group] : group;
    const growth = (1 + rate) ** lifetimeYears;
    const recovery = rate < 1e-9 ? 1 / lifetimeYears : (rate * growth) / (growth - 1);
    return amount * (recovery / (repaidAt === "yearStart" ? 1 + rate : 1) + upkeepShare);
  }

  private invest(amount: number, group: Parameters<Auditor["yearly"]>[1], part: keyof Costs = "production"): void {
    this.investment += amount;
    this.costs[part] += this.yearly(amount, group);
  }

  private goWithout(kWh: number, hours: number): void {
    this.costs.unserved += (this.scenario.outages.valuePerKWh * kWh * hours) / HOURS_A_YEAR;
  }

  private peakKwOf(kWh: number): number {
    return kWh / HOURS_A_YEAR / this.scenario.loadFactor;
  }

  /** The investment in panels and batteries for each kWh that a mini-grid's plant makes in a year. */
  private generationPerKWh(bus: number): number {
    const { panelCostPerKw, panelYield, storageCostPerKWh } = this.scenario.miniGrid;
    return panelCostPerKw / panelYield / this.problem.forecast.sunshine[bus] + storageCostPerKWh / 365;
  }

  plant(bus: number, output: number): void {
    const { grid, miniGrid, outages } = this.scenario;
    const isGrid = this.problem.network.buses.isExisting[bus] === 1;
    const kWh = output * this.kWhPerUnit;
    const madeKWh = kWh / (1 - (isGrid ? grid : miniGrid).lossShare);
    this.costs.production += madeKWh * this.problem.supply.pricePerKWh[bus];
    this.goWithout(
      kWh,
      isGrid ? outages.gridHours : outages.miniGridHours + HOURS_A_YEAR * (miniGrid.hourly?.unservedShare ?? 0),
    );
    if (!isGrid) this.invest(miniGrid.fixedCost + madeKWh * this.generationPerKWh(bus), "miniGrid");
  }

  hourlyPlant({ plant, site }: SitedPlant): void {
    const { panel, battery, inverter, diesel } = site.prices;
    const byCycles = (2 * plant.batteryKWh * (battery.cycles ?? Infinity)) / plant.throughputKWh;
    const lifetimeYears = Math.min(battery.lifetimeYears, byCycles || Infinity);
    this.invest(plant.panelKw * panel.costPerKw, panel);
    this.invest(plant.batteryKWh * battery.costPerKWh, { ...battery, lifetimeYears });
    this.invest(plant.inverterKw * inverter.costPerKw, inverter);
    this.invest(plant.dieselKw * diesel.costPerKw, diesel);
    this.costs.production += plant.litres * diesel.pricePerLitre;
  }

  private innerNetworkCost(place: number, kind: "grid" | "miniGrid"): number {
    const { settlement } = this.scenario;
    const { forecast, supply } = this.problem;
    const estimate = supply.estimates?.[place][kind];
    if (estimate) {
      const standing =
        estimate.poles * (settlement.layout?.poleCost ?? 0) + estimate.transformers * settlement.transformerCost;
      return estimate.wires.reduce((total, { km, costPerKm }) => total + km * costPerKm, standing);
    }
    const { transformers, lvKm, mvKm } = addedNetwork(this.scenario, forecast, place, this.scenario[kind].lossShare);
    const mvCostPerKm = kind === "grid" ? settlement.mvCostPerKm : settlement.miniGridMvCostPerKm;
    return transformers * settlement.transformerCost + lvKm * settlement.lvCostPerKm + mvKm * mvCostPerKm;
  }

  connectedPlace(place: number, kind: "grid" | "miniGrid", share: number): void {
    const { grid, miniGrid } = this.scenario;
    const { forecast } = this.problem;
    const { connectionCost, lossShare } = this.scenario[kind];
    const suppliedKw = forecast.peakKw[place] / (1 - lossShare);
    const own =
      forecast.newHouseholds[place] * connectionCost +
      this.innerNetworkCost(place, kind) +
      (kind === "grid" ? 0 : suppliedKw * miniGrid.costPerKw);
    this.invest(share * own, kind);
    if (kind === "grid") this.investment += share * suppliedKw * grid.capacityCostPerKw;
  }

  /** Where a mini-grid's line meets a layout that has no transformer of its own. */
  miniGridLineEnd(bus: number): void {
    if (this.problem.supply.estimates?.[bus]?.miniGrid.transformers === 0)
      this.invest(this.scenario.settlement.transformerCost, "miniGrid");
  }

  standAlonePlace(place: number): void {
    const { standAlone, outages } = this.scenario;
    const { newHouseholds, kWh, kWhPerHousehold, peakKw, sunshine } = this.problem.forecast;
    const kwPerKWh = 1 / (standAlone.panelYield * sunshine[place]);
    const systemKw = kwPerKWh * (newHouseholds[place] > 0 ? kWhPerHousehold[place] : kWh[place]);
    const prices = [standAlone.smallPanelCostPerKw, standAlone.mediumPanelCostPerKw, standAlone.largePanelCostPerKw];
    const panels = kWh[place] * kwPerKWh * prices[Number(systemKw >= 0.02) + Number(systemKw > 0.1)];
    this.invest(
      newHouseholds[place] * standAlone.fixedCost + peakKw[place] * standAlone.costPerKw + panels,
      "standAlone",
    );
    this.costs.production += kWh[place] * standAlone.costPerKWh;
    this.goWithout(kWh[place], outages.standAloneHours);
  }

  /** `extraCostPerKm` is that of its conductors. */
  line(branch: number, flow: number, extraCostPerKm: number, hoursAFault: number): void {
    const { lines, outages } = this.scenario;
    const { lengthKm, wireKm, isExisting, kind } = this.problem.network.branches;
    const paidKm = lengthKm[branch] * lines.detourFactor;
    const kWh = Math.abs(flow) * this.kWhPerUnit;
    const extra = extraCostPerKm * (kind[branch] === BRANCH.highVoltageLine ? paidKm : wireKm[branch]);
    const cost = paidKm * (lines.costPerKm + lines.costPerKwKm * this.peakKwOf(kWh)) + extra;
    if (!isExisting[branch]) this.invest(cost, "lines", "lines");
    this.goWithout(kWh, outages.faultsPerKm * paidKm * hoursAFault);
  }

  substation(transformersCost: number, compensationKvar: number): void {
    this.invest(transformersCost + compensationKvar * (this.scenario.electrical.compensationCostPerKvar ?? 0), "lines");
  }

  /** The losses of the existing grid are in the grid's `lossShare`, and are not counted again. */
  reinforcement({ network, variants }: LoadedGrid, { variant, regulators }: Reinforcement): void {
    const { lines, electrical, existingGrid } = this.scenario;
    const newLinePrice = (conductor?: Conductor): number =>
      conductor ? lines.costPerKm + conductor.extraCostPerKm : 0;
    for (let section = 0; section < network.count; section++) {
      const { reconductored, added, addedConductor } = variants.of(section)[variant[section]];
      const perKm =
        existingGrid.reconductoringShare * newLinePrice(reconductored) + added * newLinePrice(addedConductor);
      const own = network.line[section] < 0 ? added * electrical.substationCost : network.km[section] * perKm;
      this.invest(own + regulators[section] * (existingGrid.regulatorCost ?? 0), "lines", "lines");
    }
  }

  /** Where all households are alike, a mini-grid's lost kWh bears a share of their connections and peak too. */
  losses(source: number, lossKw: number): void {
    const { miniGrid, loadFactor } = this.scenario;
    const { network, supply, forecast } = this.problem;
    let perKWh = supply.pricePerKWh[source];
    if (!network.buses.isExisting[source]) {
      const made = 1 / (1 - miniGrid.lossShare);
      const customers =
        (supply.unit.households / this.kWhPerUnit) * miniGrid.connectionCost +
        made * this.peakKwOf(1) * miniGrid.costPerKw;
      const invested = made * this.generationPerKWh(source) + (forecast.areAlike ? customers : 0);
      perKWh = made * (perKWh + (supply.plantCurves?.perKWh[source] ?? 0)) + this.yearly(invested, "miniGrid");
    }
    this.costs.lines += lossKw * HOURS_A_YEAR * loadFactor * (0.3 + 0.7 * loadFactor) * perKWh;
  }
}

export function auditOf(
  problem: MoneyProblem,
  decisions: Decisions & { plants: Plants },
  feeders: readonly NetworkFeeder[],
  { lossKw }: Operation,
): Audit {
  const { network, scenario } = problem;
  const { buses, branches } = network;
  const { flow, types, compensationKvar, injection, standAlone, ties } = decisions;
  const { repairHours, switchHours } = scenario.outages;
  const isEnforced = scenario.electrical.limits === "enforce";
  const auditor = new Auditor(problem);

  const miniGridShare = miniGridShares(
    problem,
    new FlowTracing({ from: branches.from, to: branches.to, flow }, injection),
  );
  for (let bus = 0; bus < buses.count; bus++) {
    if (injection[bus] > 0) auditor.plant(bus, injection[bus]);
    const usesMiniGrid =
      (injection[bus] > 0 && !buses.isExisting[bus]) ||
      (buses.demand[bus] > 0 && !standAlone[bus] && miniGridShare[bus] > 0);
    if (usesMiniGrid && branchesAt(branches, bus).some((branch) => flow[branch] !== 0)) auditor.miniGridLineEnd(bus);
    if (buses.demand[bus] === 0) continue;
    if (standAlone[bus]) auditor.standAlonePlace(bus);
    if (!standAlone[bus] && miniGridShare[bus] < 1) auditor.connectedPlace(bus, "grid", 1 - miniGridShare[bus]);
    if (!standAlone[bus] && miniGridShare[bus] > 0) auditor.connectedPlace(bus, "miniGrid", miniGridShare[bus]);
  }
  for (const plant of decisions.plants.values()) auditor.hourlyPlant(plant);
  const covered = new Set(ties.flatMap(({ covers }) => covers));
  for (let branch = 0; branch < branches.edgeCount; branch++) {
    if (flow[branch] === 0) continue;
    if (!isTransformer(branches, branch))
      auditor.line(
        branch,
        flow[branch],
        isEnforced ? lineTypeOf(network, branch, types[branch]).extraCostPerKm : 0,
        covered.has(branch) ? switchHours : repairHours,
      );
    else if (!branches.isExisting[branch])
      auditor.substation(network.types.transformer(types[branch]).cost, compensationKvar[branch]);
  }
  for (const { branch } of ties) auditor.line(branch, 0, 0, 0);
  if (problem.existing && decisions.reinforcement)
    auditor.reinforcement(problem.existing.grid, decisions.reinforcement);
  for (const feeder of isEnforced ? feeders : [])
    auditor.losses(
      feeder.source,
      feeder.branches.reduce((total, branch) => total + lossKw[branch], 0),
    );
  return auditor;
}
