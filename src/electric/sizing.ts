// Chooses line types that hold a feeder's voltage, for little money.

import { extent, sum } from "../base/arrays.ts";
import type { LineType } from "../network/standard-types.ts";
import { type LineTypes, ratingMva } from "../network/standard-types.ts";
import type { Feeder } from "./feeder.ts";
import { carriedMw, circuitOf, lineLoadings, lossesKw } from "./feeder.ts";
import { powerFlow } from "./power-flow.ts";

export interface SizingRules {
  powerFactor: number;
  leastPu: number;
  /** What each unit invested in a line costs a year, and each kW lost at the peak. */
  fixedChargeRate: number;
  costOfLossKw: number;
}

export interface Sizing {
  /** For each section. A transformer keeps its least. */
  types: Int32Array;
  lossKw: number;
}

/** A line is not chosen to run closer to its rating than this, by a current that leaves out losses and low voltage. */
const CURRENT_MARGIN = 1.12;
const MOST_TRIES = 60;
/** Step by step takes time with the cube of the sections, so a larger feeder has its drop shared out in one pass. */
const MOST_STEPWISE = 400;

/** The linear estimates for a section of a given type. */
class Estimates {
  readonly feeder: Feeder;
  readonly carried: Float64Array;
  margin = CURRENT_MARGIN;
  private readonly rules: SizingRules;
  private readonly tangent: number;

  constructor(feeder: Feeder, rules: SizingRules) {
    this.feeder = feeder;
    this.rules = rules;
    this.carried = carriedMw(feeder);
    this.tangent = Math.tan(Math.acos(rules.powerFactor));
  }

  /** Null where there is no choice. */
  choicesAt(at: number): LineTypes | null {
    return this.feeder.isExisting[at] ? null : this.feeder.lineTypes[at];
  }

  drop(at: number, type: number): number {
    const { km, kv, lineTypes } = this.feeder;
    const line = lineTypes[at]?.of(type);
    return line ? (km[at] * this.carried[at] * (line.rOhmPerKm + this.tangent * line.xOhmPerKm)) / kv[at] ** 2 : 0;
  }

  costPerKm(at: number, { extraCostPerKm, rOhmPerKm }: LineType): number {
    const { fixedChargeRate, costOfLossKw, powerFactor } = this.rules;
    const current = this.carried[at] / powerFactor / this.feeder.kv[at];
    return fixedChargeRate * extraCostPerKm + costOfLossKw * 1000 * rOhmPerKm * current ** 2;
  }

  carries(at: number, line: LineType): boolean {
    return (this.margin * Math.abs(this.carried[at])) / this.rules.powerFactor <= ratingMva(line, this.feeder.kv[at]);
  }

  /** The type that costs least with its losses, of those that carry the load. */
  economicType(at: number): number {
    const choices = this.choicesAt(at);
    let best = this.feeder.leastType[at];
    if (choices === null) return best;
    while (!this.carries(at, choices.of(best))) best++;
    for (let type = best + 1; type < choices.conductorCount || type === best + 1; type++) {
      const line = choices.of(type);
      if (this.carries(at, line) && this.costPerKm(at, line) < this.costPerKm(at, choices.of(best))) best = type;
    }
    return best;
  }
}

/** Conductors are cheapest where each section takes a share of the drop in proportion to km × √load. Raises `types` in place. */
function sharingDrop(estimates: Estimates, types: Int32Array, allowed: number): Int32Array | null {
  const { up, km, kv } = estimates.feeder;
  const lowestKv = extent(kv)[0];
  const weight = km.map((length, at) =>
    estimates.choicesAt(at) ? length * Math.sqrt(Math.max(0, estimates.carried[at])) * (lowestKv / kv[at]) : 0,
  );
  const onward = new Float64Array(km.length);
  const drop = new Float64Array(km.length);
  for (let at = km.length - 1; at > 0; at--) onward[up[at]] = Math.max(onward[up[at]], weight[at] + onward[at]);
  for (let at = 0; at < km.length; at++) {
    const before = drop[up[at]] ?? 0;
    const share = ((allowed - before) * weight[at]) / (weight[at] + onward[at]);
    if (weight[at] > 0 && !(share > 0)) return null;
    while (weight[at] > 0 && estimates.drop(at, types[at]) > share) types[at]++;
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
  const choices = estimates.choicesAt(at);
  const upgrades: Upgrade[] = [];
  for (let type = present + 1; choices && type <= Math.max(choices.conductorCount, present + 1); type++) {
    if (!estimates.carries(at, choices.of(type))) continue;
    const gain = estimates.drop(at, present) - estimates.drop(at, type);
    const added = estimates.costPerKm(at, choices.of(type)) - estimates.costPerKm(at, choices.of(present));
    upgrades.push({ at, type, gain, cost: Math.max(1e-12, estimates.feeder.km[at] * added) });
  }
  return upgrades;
}

/**
 * Types that keep the linear estimate of the drop within `allowed`. Each section starts at its economic type. On the
 * path to the worst end, the step that buys the most voltage for its cost is then taken, until that end holds.
 */
function typesWithin(estimates: Estimates, allowed: number): Int32Array | null {
  const { up, km, leastType } = estimates.feeder;
  const types = leastType.map((_, at) => estimates.economicType(at));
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
    let fixedDrop = 0;
    for (let at = worst; at >= 0; at = up[at]) if (!estimates.choicesAt(at)) fixedDrop += ownDrop[at];
    if (fixedDrop >= allowed) return null;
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
      if (best === null) return null;
      types[best.at] = best.type;
      ownDrop[best.at] = estimates.drop(best.at, best.type);
      upgrades[best.at] = undefined;
      excess -= best.gain + 1e-15;
    }
  }
}

/**
 * With circuits enough, any feeder of new lines holds. The linear estimate is a little too kind, so what it may use
 * shrinks until the full power flow agrees. Null if existing lines cannot carry the load.
 */
export function sizeFeeder(feeder: Feeder, rules: SizingRules): Sizing | null {
  const { powerFactor, leastPu } = rules;
  const estimates = new Estimates(feeder, rules);
  const room = feeder.sourcePu - leastPu;
  for (let tries = 0, allowed = room * (leastPu + room / 4); tries < MOST_TRIES; tries++) {
    const types = typesWithin(estimates, allowed);
    if (types === null) return null;
    const circuit = circuitOf(feeder, types, powerFactor);
    const flow = powerFlow(circuit, feeder.sourcePu);
    const lowest = flow ? extent(flow.voltage)[0] : 0;
    if (flow && extent(lineLoadings(feeder, types, flow))[1] > 1) estimates.margin *= 1.05;
    else if (flow && lowest >= leastPu) return { types, lossKw: sum(lossesKw(circuit, flow)) };
    if (lowest < leastPu) allowed *= Math.min(0.995, Math.max(0.7, room / (feeder.sourcePu - lowest)));
  }
  return null;
}
