// What a design costs, and where: its asset register, and what it takes to run.

import { sum } from "../base/arrays.ts";
import type { LocatedCosts } from "../model/cost-shares.ts";
import { fuelCostOf } from "../plant/plant.ts";
import { energyCostAt, hoursDownAt, unservedKWh } from "../supply/cost-curves.ts";
import { unservedPerKm } from "./arcs.ts";
import type { Decisions } from "./decisions.ts";
import type { Design } from "./design.ts";
import { costOfLossKw } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";
import { amountsByScope } from "./register.ts";

/** The kWh a year that faults on a branch cost, if each lasts so long. */
export function unservedOn(
  problem: MoneyProblem,
  { flow }: Pick<Decisions, "flow">,
  branch: number,
  hours: number,
): number {
  return unservedPerKm(problem, hours) * problem.network.branches.lengthKm[branch] * Math.abs(flow[branch]);
}

/** Those whom a tie line serves pay for it, by the energy that it saves them. */
function withTiesBorne(
  problem: MoneyProblem,
  design: Design,
  onBranch: Float64Array,
): Pick<LocatedCosts, "onEdge" | "borneOn"> {
  const ofTies = new Map<number, number>();
  for (const { branch: tie, covers } of design.ties) {
    const saved = covers.map((branch) => unservedOn(problem, design, branch, 1));
    for (const [at, branch] of covers.entries()) ofTies.set(branch, (onBranch[tie] * saved[at]) / sum(saved));
  }
  return { onEdge: (branch) => onBranch[branch], borneOn: (branch) => onBranch[branch] + (ofTies.get(branch) ?? 0) };
}

export function investmentCosts(problem: MoneyProblem, design: Design): LocatedCosts {
  const { branch, plant, generation, reinforcement, place } = amountsByScope(
    design.assets,
    problem.network,
    "investment",
  );
  const atPlant = plant.map((fixed, bus) => fixed + generation[bus] + reinforcement[bus]);
  return { atPlant, atPlace: place, ...withTiesBorne(problem, design, branch) };
}

/** Repayment, upkeep, energy and losses, but not the value of outages. Losses are paid for where limits are enforced. */
export function annualCosts(problem: MoneyProblem, design: Design): LocatedCosts {
  const { scenario, forecast, supply } = problem;
  const { injection, standAlone, feeders, operation } = design;
  const { branch, plant, generation, reinforcement, place } = amountsByScope(design.assets, problem.network, "annual");
  for (const { source, branches } of scenario.electrical.limits === "enforce" ? feeders : []) {
    const perKw = costOfLossKw(problem, source);
    for (const each of branches) branch[each] += operation.lossKw[each] * perKw;
  }
  for (const [bus, sized] of design.plants) generation[bus] += fuelCostOf(sized.plant, sized.site.prices);
  return {
    atPlant: plant.map(
      (fixed, bus) =>
        fixed + generation[bus] + reinforcement[bus] + energyCostAt(supply, bus, injection[bus] * supply.unit.kWh),
    ),
    atPlace: place.map((own, bus) =>
      standAlone[bus] ? own + forecast.kWh[bus] * scenario.standAlone.costPerKWh : own,
    ),
    ...withTiesBorne(problem, design, branch),
  };
}

/** The kWh a year that outages leave unserved. */
export function unservedEnergy(problem: MoneyProblem, design: Design): LocatedCosts {
  const { scenario, forecast, supply } = problem;
  const { standAloneHours, repairHours, switchHours } = scenario.outages;
  const covered = new Set(design.ties.flatMap(({ covers }) => covers));
  const onEdge = (branch: number): number =>
    unservedOn(problem, design, branch, covered.has(branch) ? switchHours : repairHours);
  return {
    atPlant: design.injection.map((amount, bus) => unservedKWh(amount * supply.unit.kWh, hoursDownAt(supply, bus))),
    atPlace: design.injection.map((_, bus) =>
      design.standAlone[bus] ? unservedKWh(forecast.kWh[bus], standAloneHours) : 0,
    ),
    onEdge,
    borneOn: onEdge,
  };
}

/** A year's costs with the value of the unserved energy added. */
export function withOutages(annual: LocatedCosts, unserved: LocatedCosts, valuePerKWh: number): LocatedCosts {
  if (valuePerKWh === 0) return annual;
  return {
    atPlant: annual.atPlant.map((cost, bus) => cost + valuePerKWh * unserved.atPlant[bus]),
    atPlace: annual.atPlace.map((cost, bus) => cost + valuePerKWh * unserved.atPlace[bus]),
    onEdge: (branch) => annual.onEdge(branch) + valuePerKWh * unserved.onEdge(branch),
    borneOn: (branch) => annual.borneOn(branch) + valuePerKWh * unserved.borneOn(branch),
  };
}

/** What the plan is chosen to make least. */
export function objectiveOf(problem: MoneyProblem, design: Design): number {
  const { valuePerKWh } = problem.scenario.outages;
  const { atPlant, atPlace, onEdge } = withOutages(
    annualCosts(problem, design),
    unservedEnergy(problem, design),
    valuePerKWh,
  );
  let total = sum(atPlant) + sum(atPlace);
  for (const branch of design.tracing.links) total += onEdge(branch);
  for (const { branch } of design.ties) total += onEdge(branch);
  return total;
}
