// The problem from which the bound with voltage starts. A share of each branch's fixed cost is given up, and in return
// places are charged for their distance from a busbar. Any shares give a true bound. docs/backbone.md derives it.

import { extent, indicesWhere } from "../base/arrays.ts";
import { LIMITS } from "../base/limits.ts";
import { tangentOf } from "../base/portable-math.ts";
import { MOST_RISE, MOST_TRUNK_ANGLE } from "../electric/feeder.ts";
import { BRANCH, isTransformer } from "../network/network.ts";
import type { LineTypes } from "../network/standard-types.ts";
import { ratingMva } from "../network/standard-types.ts";
import type { Arcs } from "../optimise/arcs.ts";
import { limitedArcs } from "../optimise/arcs.ts";
import { PathCharges, RESTART } from "../optimise/path-charges.ts";
import type { Duals } from "../optimise/relaxation.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../read/data.ts";
import { fixedChargeRateOf } from "../scenario/annuity.ts";
import { branchesOfArcs, kmOfType, SUPPLY } from "./arcs.ts";
import { costOfLossKw } from "./feeders.ts";
import type { MoneyProblem } from "./problem.ts";

export interface VoltageProof {
  /** For each kind in BRANCH, from 0 to 1. */
  shares: readonly number[];
  duals: Duals;
}

/** What is true of a line type wherever it is built. */
interface LineLimits {
  /** A year's cost of a km, beyond what the arcs hold. */
  added: number;
  /** A MW·km takes at least this share of the allowed drop or angle, and a MW²·km loses at least so many kW. */
  drop: number;
  lossKw: number;
  mostMw: number;
}

/** By the power flow without losses, whose voltages are never below the true ones. */
function limitsOf(
  { scenario, existing }: MoneyProblem,
  types: LineTypes,
  kv: number,
  paidPerKm: number,
  isCompensated: boolean,
): LineLimits[] {
  const { powerFactor, tapVoltagePu, maxDrop } = scenario.electrical;
  const sourcePu = Math.max(1, tapVoltagePu, extent(existing?.grid.network.setpointPu ?? [])[1]);
  const room = (sourcePu ** 2 - (1 - maxDrop) ** 2) / 2;
  const tangent = tangentOf(powerFactor);
  const mwPerMva = sourcePu * (isCompensated ? MOST_RISE : powerFactor);
  return types.extremes.map((line) => ({
    added: fixedChargeRateOf(scenario, scenario.lines) * (line.extraCostPerKm - paidPerKm),
    drop:
      (isCompensated ? line.xOhmPerKm / MOST_TRUNK_ANGLE : (line.rOhmPerKm + tangent * line.xOhmPerKm) / room) /
      kv ** 2,
    lossKw: (1000 * line.rOhmPerKm) / (kv * mwPerMva) ** 2,
    mostMw: ratingMva(line, kv) * mwPerMva,
  }));
}

/** Those of medium voltage, at the highest that any feeder may have, and those of every high voltage. */
function lineLimitsOf(problem: MoneyProblem): [medium: LineLimits[], high: LineLimits[]] {
  const { buses, types } = problem.network;
  const mediumKv = extent(buses.kv.filter((kv) => kv < HIGH_VOLTAGE_FROM_KV))[1];
  const isCompensated = problem.scenario.electrical.compensationCostPerKvar !== null;
  return [
    limitsOf(problem, types.mediumVoltage, mediumKv, 0, false),
    types.levels.flatMap(({ lines, kv }) => limitsOf(problem, lines, kv, types.leastHighVoltageExtra, isCompensated)),
  ];
}

/** With limited supplies, a place may draw on two, and then has no one path. */
export function hasVoltageBound({ scenario, arcs }: MoneyProblem): boolean {
  return scenario.electrical.limits === "enforce" && limitedArcs(arcs).length === 0;
}

/** `arcs` are the problem's, or those with free ties. */
export function voltageRelaxation(
  problem: MoneyProblem,
  arcs: Arcs,
  shares: readonly number[],
): { arcs: Arcs; charges: PathCharges } {
  const { network, scenario, forecast } = problem;
  const { buses, branches, types } = network;
  const { kind, km } = branchesOfArcs(problem);
  const limits = lineLimitsOf(problem);
  const units = types.levels.flatMap(({ transformers }) => transformers.units);
  const transformerPerMw =
    1000 * fixedChargeRateOf(scenario, scenario.lines) * Math.min(...units.map(({ cost, kva }) => cost / kva));
  const fixed = arcs.fixed.slice();
  const slope = new Float64Array(fixed.length);
  const level = kind.map((own) => Math.min(own, RESTART));
  const steepest = [0, 0];
  for (let arc = 0; arc < fixed.length; arc++) {
    const branch = problem.arcs.origin[arc];
    if (kind[arc] === SUPPLY || fixed[arc] === Infinity || branches.isExisting[branch]) continue;
    if (isTransformer(branches, branch)) {
      fixed[arc] *= 1 - shares[kind[arc]];
      // Capacitors stand above a substation's transformer, so that one always passes the load's own Mvar.
      slope[arc] =
        (shares[kind[arc]] * transformerPerMw) / (kind[arc] === BRANCH.stepUp ? 1 : scenario.electrical.powerFactor);
    } else if (km[arc] > 0) {
      const paidKm = kmOfType(problem, branch);
      // For a type of cost c and drop y:  c + y s² ≥ (c − b² / 4y) + b s.
      let squared = Infinity;
      for (const { added, drop } of limits[level[arc]])
        squared = Math.min(squared, 4 * (arcs.fixed[arc] + added * paidKm) * drop * km[arc]);
      squared *= shares[kind[arc]];
      let least = Infinity;
      for (const { added, drop } of limits[level[arc]])
        least = Math.min(least, arcs.fixed[arc] + added * paidKm - (squared && squared / (4 * drop * km[arc])));
      fixed[arc] = Math.max(0, least);
      slope[arc] = Math.sqrt(squared);
      steepest[level[arc]] = Math.max(steepest[level[arc]], slope[arc] / km[arc]);
    }
  }
  const supplies = indicesWhere(buses.count, (bus) => buses.capacity[bus] > 0);
  const costOfLoss = extent(Float64Array.from(supplies, (bus) => costOfLossKw(problem, bus)))[0];
  const levels = limits.map((lines, at) => ({
    kappa:
      lines.length > 0 ? costOfLoss * Math.min(...lines.map(({ lossKw, drop }) => lossKw / drop), LIMITS.magnitude) : 0,
    mostWeight: Math.max(...lines.map(({ mostMw }) => mostMw)) * (1 + 1e-6),
    mostMoment: (steepest[at] * (1 + 1e-6)) / Math.min(...lines.map(({ drop }) => drop)),
  }));
  const weight = arcs.demand.map((_, bus) => (forecast.peakKw[bus] ?? 0) / 1000);
  return { arcs: { ...arcs, fixed }, charges: new PathCharges({ level, slope, weight }, levels) };
}
