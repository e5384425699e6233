// The network as the optimiser sees it: each branch at its least type, and each plant or tap as a supply.

import { indices } from "../base/arrays.ts";
import { peakKwOf } from "../demand/forecast.ts";
import { NODE } from "../graph/graph.ts";
import { BRANCH, isHighVoltageTap, isTransformer, lineTypeOf } from "../network/network.ts";
import type { NumberedArcs } from "../optimise/arcs.ts";
import { ARC, arcsOf } from "../optimise/arcs.ts";
import { fixedChargeRateOf } from "../scenario/annuity.ts";
import { unservedKWh } from "../supply/cost-curves.ts";
import { mayBeFedAnew } from "./existing.ts";
import type { MoneyProblem } from "./problem.ts";

type Priced = Pick<
  MoneyProblem,
  "network" | "scenario" | "supply" | "curves" | "isOnGrid" | "isLowVoltage" | "existing"
>;

/** A year's cost of a km of new line as it is paid: a fixed part, and a part for each unit of flow, outages aside. */
export function lineCostsPerKm({ scenario, supply }: Pick<Priced, "scenario" | "supply">): {
  fixed: number;
  unit: number;
} {
  const { lines, loadFactor } = scenario;
  const charge = fixedChargeRateOf(scenario, lines) * lines.detourFactor;
  return { fixed: charge * lines.costPerKm, unit: charge * lines.costPerKwKm * peakKwOf(supply.unit.kWh, loadFactor) };
}

/** The kWh a year that faults on a km of line cost each unit of flow, if each lasts so long. */
export function unservedPerKm({ scenario, supply }: Pick<Priced, "scenario" | "supply">, hours: number): number {
  return unservedKWh(supply.unit.kWh, scenario.outages.faultsPerKm * scenario.lines.detourFactor * hours);
}

/** The km on which a line's type is paid. Terrain raises the whole price of towers, but not that of a thicker conductor. */
export function kmOfType({ network, scenario }: Pick<Priced, "network" | "scenario">, branch: number): number {
  const { kind, lengthKm, wireKm } = network.branches;
  return kind[branch] === BRANCH.highVoltageLine ? lengthKm[branch] * scenario.lines.detourFactor : wireKm[branch];
}

/**
 * What a branch of this type costs to build, beyond a km of line at the scenario's plain price. Where the limits are
 * only reported, no conductor is paid for.
 */
export function addedInvestment(problem: Pick<Priced, "network" | "scenario">, branch: number, type: number): number {
  const { network, scenario } = problem;
  if (network.branches.isExisting[branch]) return 0;
  if (isTransformer(network.branches, branch)) return network.types.transformer(type).cost;
  const { extraCostPerKm } = lineTypeOf(network, branch, type);
  return scenario.electrical.limits === "enforce" ? kmOfType(problem, branch) * extraCostPerKm : 0;
}

/** The part of that which each branch's arcs hold: the least at any high voltage. Sizing adds the rest. */
export function investmentInArcs(problem: Pick<Priced, "network" | "scenario">): (branch: number) => number {
  const { branches, types } = problem.network;
  const transformer = Math.min(...types.levels.map(({ transformers }) => transformers.costFor(0)));
  const perKm = types.leastHighVoltageExtra;
  return (branch) => {
    if (branches.kind[branch] === BRANCH.mediumVoltageLine || branches.isExisting[branch]) return 0;
    return isTransformer(branches, branch) ? transformer : perKm * kmOfType(problem, branch);
  };
}

/** `hoursAFault` is how long a fault on a line leaves its users without power. */
export function arcsOfNetwork(problem: Priced, hoursAFault: number): NumberedArcs {
  const { network, scenario, curves, isOnGrid } = problem;
  const { buses, branches } = network;
  const { from, to, isExisting, lengthKm } = branches;
  const investmentIn = investmentInArcs(problem);
  const perKm = lineCostsPerKm(problem);
  const fixedChargeRate = fixedChargeRateOf(scenario, scenario.lines);
  const ofOutages = scenario.outages.valuePerKWh * unservedPerKm(problem, hoursAFault);
  const fixed = lengthKm.map((km, branch) =>
    isExisting[branch] ? 0 : perKm.fixed * km + fixedChargeRate * investmentIn(branch),
  );
  const unit = lengthKm.map((km, branch) => (isExisting[branch] ? ofOutages : perKm.unit + ofOutages) * km);
  const { existing } = problem;
  // A tap on the line beside a served place would relieve nothing.
  const isOnALine = (bus: number): boolean =>
    buses.kind[bus] === NODE.tap && Number(existing?.grid.network.line[existing.sectionOf[bus]]) >= 0;
  const mayFeed = (giver: number, taker: number): boolean =>
    problem.isLowVoltage[giver] !== 1 &&
    (isOnGrid[taker] !== 1 || (mayBeFedAnew(problem, taker) && !isOnALine(giver))) &&
    !isHighVoltageTap(buses, taker);
  const { grid, miniGrid, alone } = curves.places;
  return arcsOf({
    places: { demand: buses.demand, alone, connection: grid, premium: miniGrid.map((cost, bus) => cost - grid[bus]) },
    supplies: {
      node: indices(buses.count),
      isOffGrid: buses.isExisting.map((exists) => 1 - exists),
      fixed: curves.plantFixed,
      unit: curves.unitCost,
      capacity: buses.capacity,
    },
    links: {
      from,
      to,
      forward: { unit, fixed: fixed.map((cost, branch) => (mayFeed(from[branch], to[branch]) ? cost : Infinity)) },
      backward: {
        unit,
        fixed: fixed.map((cost, branch) =>
          !isTransformer(branches, branch) && mayFeed(to[branch], from[branch]) ? cost : Infinity,
        ),
      },
    },
  });
}

/** The arc along a branch into one of its two buses. */
export function arcOfBranch({ first, kind, origin }: NumberedArcs, branch: number, bus: number): number {
  let arc = first[bus];
  while (kind[arc] !== ARC.link || origin[arc] !== branch) arc++;
  return arc;
}

/** What an arc is, beside the kinds in BRANCH. */
export const SUPPLY = 4;

/** For each arc: SUPPLY or its branch's kind, and the km of its conductors. */
export function branchesOfArcs({ network: { branches }, arcs }: Pick<MoneyProblem, "network" | "arcs">): {
  kind: Uint8Array;
  km: Float64Array;
} {
  const kind = arcs.kind.map((own, arc) => (own === ARC.link ? branches.kind[arcs.origin[arc]] : SUPPLY));
  return { kind, km: arcs.fixed.map((_, arc) => (kind[arc] === SUPPLY ? 0 : branches.wireKm[arcs.origin[arc]])) };
}

export function tiesMayPay({ scenario }: Pick<Priced, "scenario">): boolean {
  const { valuePerKWh, faultsPerKm, repairHours, switchHours } = scenario.outages;
  return valuePerKWh * faultsPerKm > 0 && switchHours < repairHours;
}

/** The arcs as if every fault were switched round at no cost. Their bound holds whatever tie lines are built. */
export function arcsWithFreeTies(problem: MoneyProblem): NumberedArcs {
  return tiesMayPay(problem) ? arcsOfNetwork(problem, problem.scenario.outages.switchHours) : problem.arcs;
}
