// Chooses line types that hold a feeder's voltage, for little money.

import { extent, sum } from "../base/arrays.ts";
import type { LineType } from "../network/standard-types.ts";
import { ratingMva } from "../network/standard-types.ts";
import type { Feeder } from "./feeder.ts";
import { carriedMw, circuitOf, MOST_RISE, momentLimit } from "./feeder.ts";
import { powerFlow } from "./power-flow.ts";

export interface SizingRules {
  /** The loads' usual ratio of Mvar to MW. */
  tangent: number;
  leastPu: number;
  /** The most that the angle may turn, by a DC power flow. */
  mostAngle: number;
  /** What each unit invested in a line costs a year, and each kW lost at the peak. */
  fixedChargeRate: number;
  costOfLossKw: number;
}

export interface Sizing {
  /** For each section. */
  types: Int32Array;
  /** What the lines themselves take. */
  lossMw: number;
  lossMvar: number;
}

/** A line is not chosen to run closer to its rating than this, by a current that leaves out losses and low voltage. */
const CURRENT_MARGIN = 1.12;
const MOST_TRIES = 60;
/** Step by step takes time with the cube of the sections, so a larger feeder has its drop shared out in one pass. */
const MOST_STEPWISE = 400;
/** A feeder whose best lines would use this share of the drop, by the estimate, cannot hold. */
const HOPELESS = 1.5;

/** The share of the allowed drop, or of the allowed angle, that a MW uses up in a km. It is exact for a single load. */
export function dropPerMwKm(
  line: LineType,
  kv: number,
  sourcePu: number,
  rules: Pick<SizingRules, "tangent" | "leastPu" | "mostAngle">,
): number {
  const byVoltage = 1 / momentLimit(line.rOhmPerKm, line.xOhmPerKm, rules.tangent, sourcePu, rules.leastPu);
  return Math.max(byVoltage, line.xOhmPerKm / rules.mostAngle) / kv ** 2;
}

/** The linear estimates for a section of a given type. A drop is a share of what is allowed. */
class Estimates {
  readonly feeder: Feeder;
  readonly carried: Float64Array;
  margin = CURRENT_MARGIN;
  private readonly rules: SizingRules;
  private readonly mvaPerMw: number;
  private readonly dropOfType: number[] = [];

  constructor(feeder: Feeder, rules: SizingRules) {
    this.feeder = feeder;
    this.rules = rules;
    this.carried = carriedMw(feeder);
    this.mvaPerMw = Math.hypot(1, rules.tangent);
  }

  /** The last type that a section can have. */
  bestType(at: number): number {
    const { existingType, lineTypes } = this.feeder;
    return existingType[at] < 0 ? lineTypes.count - 1 : existingType[at];
  }

  drop(at: number, type: number): number {
    const { km, kv, lineTypes, sourcePu } = this.feeder;
    this.dropOfType[type] ??= dropPerMwKm(lineTypes.of(type), kv, sourcePu, this.rules);
    return km[at] * this.carried[at] * this.dropOfType[type];
  }

  /** Of the worst end. */
  dropWith(typeAt: (at: number) => number): number {
    const { up, km } = this.feeder;
    const drop = new Float64Array(km.length);
    for (let at = 0; at < km.length; at++) drop[at] = (up[at] < 0 ? 0 : drop[up[at]]) + this.drop(at, typeAt(at));
    return extent(drop)[1];
  }

  costPerKm(at: number, type: number): number {
    const { fixedChargeRate, costOfLossKw } = this.rules;
    const { extraCostPerKm, rOhmPerKm } = this.feeder.lineTypes.of(type);
    const current = (this.carried[at] * this.mvaPerMw) / this.feeder.kv;
    return fixedChargeRate * extraCostPerKm + costOfLossKw * 1000 * rOhmPerKm * current ** 2;
  }

  carries(at: number, type: number): boolean {
    const { lineTypes, kv } = this.feeder;
    return this.margin * Math.abs(this.carried[at]) * this.mvaPerMw <= ratingMva(lineTypes.of(type), kv);
  }

  /** The type that costs least with its losses, of those that carry the load. */
  economicType(at: number): number {
    const last = this.bestType(at);
    let best = Math.max(0, this.feeder.existingType[at]);
    while (best < last && !this.carries(at, best)) best++;
    for (
      let type = best + 1;
      type <= last && (type < this.feeder.lineTypes.conductorCount || type === best + 1);
      type++
    )
      if (this.carries(at, type) && this.costPerKm(at, type) < this.costPerKm(at, best)) best = type;
    return best;
  }
}

/** Conductors are cheapest where each section takes a share of the drop in proportion to km × √load. Raises `types` in place. */
function sharingDrop(estimates: Estimates, types: Int32Array, allowed: number): Int32Array {
  const { up, km } = estimates.feeder;
  const weight = km.map((length, at) => length * Math.sqrt(Math.max(0, estimates.carried[at])));
  const onward = new Float64Array(km.length);
  const leastOnward = new Float64Array(km.length);
  for (let at = km.length - 1; at > 0; at--) {
    onward[up[at]] = Math.max(onward[up[at]], weight[at] + onward[at]);
    leastOnward[up[at]] = Math.max(leastOnward[up[at]], estimates.drop(at, estimates.bestType(at)) + leastOnward[at]);
  }
  const drop = new Float64Array(km.length);
  for (let at = 0; at < km.length; at++) {
    const before = drop[up[at]] ?? 0;
    const left = allowed - before;
    const share = Math.min((left * weight[at]) / (weight[at] + onward[at]), left - leastOnward[at]);
    while (types[at] < estimates.bestType(at) && estimates.drop(at, types[at]) > share) types[at]++;
    drop[at] = before + estimates.drop(at, types[at]);
  }
  return types;
}

/** A better type for one section: the drop that it saves, and what it adds to the cost. */
interface Upgrade {
  at: number;
  type: number;
  gain: number;
  cost: number;
}

/** To each better conductor, or to one more circuit. */
function upgradesOf(estimates: Estimates, at: number, present: number): Upgrade[] {
  const last = Math.min(estimates.bestType(at), Math.max(estimates.feeder.lineTypes.conductorCount, present + 1));
  const upgrades: Upgrade[] = [];
  for (let type = present + 1; type <= last; type++) {
    if (!estimates.carries(at, type)) continue;
    const gain = estimates.drop(at, present) - estimates.drop(at, type);
    const added = estimates.costPerKm(at, type) - estimates.costPerKm(at, present);
    upgrades.push({ at, type, gain, cost: Math.max(1e-12, estimates.feeder.km[at] * added) });
  }
  return upgrades;
}

/**
 * Types that keep the linear estimate of the drop within `allowed`, if any can. Each section starts at its economic
 * type. On the path to the worst end, the step that buys the most voltage for its cost is then taken, until that end holds.
 */
function typesWithin(estimates: Estimates, allowed: number): Int32Array {
  const { up, km, existingType } = estimates.feeder;
  const types = existingType.map((_, at) => estimates.economicType(at));
  const ownDrop = km.map((_, at) => estimates.drop(at, types[at]));
  const upgrades: (Upgrade[] | undefined)[] = new Array(km.length);
  const drop = new Float64Array(km.length);
  for (;;) {
    let worst = 0;
    for (let at = 0; at < km.length; at++) {
      drop[at] = (up[at] < 0 ? 0 : drop[up[at]]) + ownDrop[at];
      if (drop[at] > drop[worst]) worst = at;
    }
    if (drop[worst] <= allowed) return types;
    if (km.length > MOST_STEPWISE) return sharingDrop(estimates, types, allowed);
    for (let excess = drop[worst] - allowed; excess > 0; ) {
      let best: Upgrade | null = null;
      let bestWorth = 0;
      for (let at = worst; at >= 0; at = up[at]) {
        const open = upgrades[at] ?? upgradesOf(estimates, at, types[at]);
        upgrades[at] = open;
        for (const upgrade of open) {
          // Voltage beyond what is lacking is worth nothing.
          const worth = Math.min(upgrade.gain, excess) / upgrade.cost;
          if (!(worth > bestWorth)) continue;
          best = upgrade;
          bestWorth = worth;
        }
      }
      if (best === null) return types;
      types[best.at] = best.type;
      ownDrop[best.at] = estimates.drop(best.at, best.type);
      upgrades[best.at] = undefined;
      excess -= best.gain + 1e-15;
    }
  }
}

/** A second supply on a feeder raises the voltage. The line that raises it most gets a better type, until it holds or none is left. */
function limitRise(estimates: Estimates, types: Int32Array): void {
  const { feeder } = estimates;
  for (;;) {
    const voltage = powerFlow(circuitOf(feeder, types), feeder.sourcePu)?.voltage ?? new Float64Array();
    const highest = extent(voltage)[1];
    if (highest <= MOST_RISE * feeder.sourcePu) return;
    let best = -1;
    let mostRise = 0;
    for (let at = voltage.indexOf(highest); at >= 0; at = feeder.up[at]) {
      const rise = types[at] < estimates.bestType(at) ? -estimates.drop(at, types[at]) : 0;
      if (rise > mostRise) [best, mostRise] = [at, rise];
    }
    if (best < 0) return;
    types[best]++;
  }
}

/** What the estimate may use shrinks until the full power flow agrees. Null if no types hold the feeder within its limits. */
export function sizeFeeder(feeder: Feeder, rules: SizingRules): Sizing | null {
  const { sourcePu, lineTypes, kv } = feeder;
  const { leastPu } = rules;
  const estimates = new Estimates(feeder, rules);
  const leastDrop = estimates.dropWith((at) => estimates.bestType(at)) * (1 + 1e-12);
  if (leastDrop > (rules.mostAngle < Infinity ? 1 : HOPELESS)) return null;
  for (let tries = 0, allowed = 1; tries < MOST_TRIES; tries++) {
    const types = typesWithin(estimates, Math.max(allowed, leastDrop));
    if (feeder.mw.some((mw) => mw < 0)) limitRise(estimates, types);
    const circuit = circuitOf(feeder, types);
    const flow = powerFlow(circuit, sourcePu);
    const [lowest, highest] = flow ? extent(flow.voltage) : [0, 0];
    const overloaded = flow?.current.findIndex((pu, at) => pu > ratingMva(lineTypes.of(types[at]), kv)) ?? -1;
    if (flow && lowest >= leastPu && overloaded < 0) {
      const lossOf = (ohms: Float64Array): number => sum(ohms.map((pu, at) => pu * flow.current[at] ** 2));
      const rises = highest > MOST_RISE * sourcePu;
      return rises ? null : { types, lossMw: lossOf(circuit.r), lossMvar: lossOf(circuit.x) };
    }
    if (lowest < leastPu ? allowed <= leastDrop : types[overloaded] === estimates.bestType(overloaded)) return null;
    if (overloaded >= 0) estimates.margin *= 1.05;
    if (lowest < leastPu) allowed *= Math.min(0.995, Math.max(0.7, (sourcePu - leastPu) / (sourcePu - lowest)));
  }
  return null;
}
