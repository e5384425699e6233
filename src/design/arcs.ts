// The network as the optimiser sees it: each branch at its least type, and each plant or tap as a supply.

import { indices } from "../base/arrays.ts";
import { peakKwOf } from "../demand/forecast.ts";
import { BRANCH, isHighVoltageTap, lineTypesOf } from "../network/network.ts";
import type { NumberedArcs } from "../optimise/arcs.ts";
import { arcsOf } from "../optimise/arcs.ts";
import { fixedChargeRateOf } from "../supply/asset-items.ts";
import { unservedKWh } from "../supply/cost-curves.ts";
import type { MoneyProblem } from "./problem.ts";

type Priced = Pick<MoneyProblem, "network" | "scenario" | "supply" | "curves" | "isOnGrid">;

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

/**
 * What a branch of this type costs to build, beyond a km of line at the scenario's plain price. Where the limits are
 * only reported, no conductor is paid for.
 */
export function addedInvestment(
  { network, scenario }: Pick<Priced, "network" | "scenario">,
  branch: number,
  type: number,
): number {
  const { isExisting, wireKm } = network.branches;
  if (isExisting[branch]) return 0;
  const lineTypes = lineTypesOf(network, branch);
  if (lineTypes)
    return scenario.electrical.limits === "enforce" ? wireKm[branch] * lineTypes.of(type).extraCostPerKm : 0;
  const { units, costPerUnit } = network.types.transformers.of(type);
  return units * costPerUnit;
}

/** The part of that which the branch's arcs hold. Sizing adds the rest, and all of it on medium voltage. */
export function investmentInArc(problem: Pick<Priced, "network" | "scenario">, branch: number): number {
  const { kind, type } = problem.network.branches;
  return kind[branch] === BRANCH.mediumVoltageLine ? 0 : addedInvestment(problem, branch, type[branch]);
}

/** `hoursAFault` is how long a fault on a line leaves its users without power. */
export function arcsOfNetwork(problem: Priced, hoursAFault: number): NumberedArcs {
  const { network, scenario, curves, isOnGrid } = problem;
  const { buses, branches } = network;
  const { from, to, kind, isExisting, lengthKm } = branches;
  const perKm = lineCostsPerKm(problem);
  const fixedChargeRate = fixedChargeRateOf(scenario, scenario.lines);
  const ofOutages = scenario.outages.valuePerKWh * unservedPerKm(problem, hoursAFault);
  const fixed = lengthKm.map((km, branch) =>
    isExisting[branch] ? 0 : perKm.fixed * km + fixedChargeRate * investmentInArc(problem, branch),
  );
  const unit = lengthKm.map((km, branch) => (isExisting[branch] ? ofOutages : perKm.unit + ofOutages) * km);
  const takesPower = (bus: number): boolean => isOnGrid[bus] !== 1 && !isHighVoltageTap(buses, bus);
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
      forward: { unit, fixed: fixed.map((cost, branch) => (takesPower(to[branch]) ? cost : Infinity)) },
      backward: {
        unit,
        fixed: fixed.map((cost, branch) =>
          kind[branch] !== BRANCH.transformer && takesPower(from[branch]) ? cost : Infinity,
        ),
      },
    },
  });
}

/** The arcs as if every fault were switched round at no cost. Their bound holds whatever tie lines are built. */
export function arcsWithFreeTies(problem: MoneyProblem): NumberedArcs {
  const { valuePerKWh, faultsPerKm, repairHours, switchHours } = problem.scenario.outages;
  const tiesMayPay = valuePerKWh * faultsPerKm > 0 && switchHours < repairHours;
  return tiesMayPay ? arcsOfNetwork(problem, switchHours) : problem.arcs;
}
