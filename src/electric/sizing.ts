// Chooses conductors that hold a branch's voltage, for little money.

import { extent, sum } from "../base/arrays.ts";
import { HIGH_VOLTAGE, type LineTypes, ratingMva } from "../network/standard-types.ts";
import { type Branch, carriedMw, feederOf, kvOf, loadingsOf, lossesKw } from "./branch.ts";
import { powerFlow } from "./power-flow.ts";

export interface SizingRules {
  types: LineTypes;
  powerFactor: number;
  leastPu: number;
  /** What each unit invested in a line costs a year, and each kW lost at the peak. */
  ofInvestment: number;
  ofLossKw: number;
}

export interface Sizing {
  grades: Int32Array;
  /** A year's cost of conductors and of losses. */
  cost: number;
}

/** A line is not chosen to run closer to its rating than this, by a current that leaves out losses and low voltage. */
const CURRENT_MARGIN = 1.12;
const MOST_TRIES = 60;
/** Step by step takes time with the cube of the sections, so a larger branch has its drop shared out in one pass. */
const MOST_STEPWISE = 400;

/** Copper is cheapest where each section takes a share of the drop in proportion to km × √load. Raises `grades` in place. */
function sharingDrop(
  { up, km }: Branch,
  carried: Float64Array,
  grades: Int32Array,
  allowed: number,
  dropOf: (at: number, grade: number) => number,
): Int32Array {
  const weight = km.map((length, at) =>
    grades[at] === HIGH_VOLTAGE ? 0 : length * Math.sqrt(Math.max(0, carried[at])),
  );
  const [onward, drop] = [0, 1].map(() => new Float64Array(km.length));
  for (let at = km.length - 1; at > 0; at--) onward[up[at]] = Math.max(onward[up[at]], weight[at] + onward[at]);
  for (let at = 0; at < km.length; at++) {
    const before = drop[up[at]] ?? 0;
    while (weight[at] > 0 && dropOf(at, grades[at]) > ((allowed - before) * weight[at]) / (weight[at] + onward[at]))
      grades[at]++;
    drop[at] = before + dropOf(at, grades[at]);
  }
  return grades;
}

/**
 * Grades that keep the linear estimate of the drop within `allowed`. Each section starts at its economic grade. On the
 * path to the worst end, the step that buys the most voltage for its cost is then taken, until that end holds.
 */
function gradesWithin(
  branch: Branch,
  rules: SizingRules,
  allowed: number,
  margin: number,
  first: number | null,
): Int32Array | null {
  const { up, km } = branch;
  const { types, powerFactor } = rules;
  const tangent = Math.tan(Math.acos(powerFactor));
  const carried = carriedMw(branch);
  const dropOf = (at: number, grade: number): number => {
    const { rOhmPerKm, xOhmPerKm } = types.of(grade);
    return (km[at] * carried[at] * (rOhmPerKm + tangent * xOhmPerKm)) / kvOf(branch, grade) ** 2;
  };
  const costPerKm = (at: number, grade: number): number =>
    rules.ofInvestment * types.of(grade).extraCostPerKm +
    rules.ofLossKw * 1000 * types.of(grade).rOhmPerKm * (carried[at] / powerFactor / branch.kv) ** 2;
  const carries = (at: number, grade: number): boolean =>
    (margin * Math.abs(carried[at])) / powerFactor <= ratingMva(types.of(grade), kvOf(branch, grade));
  if (first !== null && !carries(0, first)) return null;
  const least = Int32Array.from(km, (_, at) => {
    if (at === 0 && first !== null) return first;
    let best = 0;
    while (!carries(at, best)) best++;
    for (let grade = best + 1; grade < types.singleGrades || grade === best + 1; grade++)
      if (carries(at, grade) && costPerKm(at, grade) < costPerKm(at, best)) best = grade;
    return best;
  });
  const grades = least.slice();
  const drop = new Float64Array(km.length);
  for (;;) {
    let worst = 0;
    for (let at = 0; at < km.length; at++) {
      drop[at] = (up[at] < 0 ? 0 : drop[up[at]]) + dropOf(at, grades[at]);
      if (drop[at] > drop[worst]) worst = at;
    }
    if (drop[worst] <= allowed) return grades;
    if (first !== null && dropOf(0, first) > 0.8 * allowed) return null;
    if (km.length > MOST_STEPWISE) return sharingDrop(branch, carried, grades, allowed, dropOf);
    for (let excess = drop[worst] - allowed; excess > 0; ) {
      let best = { at: -1, grade: 0, gain: 0, worth: 0 };
      for (let at = worst; at >= 0 && grades[at] !== HIGH_VOLTAGE; at = up[at]) {
        for (let grade = grades[at] + 1; grade <= Math.max(types.singleGrades, grades[at] + 1); grade++) {
          const gain = dropOf(at, grades[at]) - dropOf(at, grade);
          // Voltage beyond what is lacking is worth nothing.
          const worth =
            Math.min(gain, excess) / Math.max(1e-12, km[at] * (costPerKm(at, grade) - costPerKm(at, grades[at])));
          if (worth > best.worth && carries(at, grade)) best = { at, grade, gain, worth };
        }
      }
      if (best.at < 0) return null;
      grades[best.at] = best.grade;
      excess -= best.gain + 1e-15;
    }
  }
}

/** The linear estimate is a little too kind, so what it may use shrinks until the full power flow agrees. */
function sizedWith(branch: Branch, rules: SizingRules, first: number | null): Sizing | null {
  const { types, powerFactor, leastPu } = rules;
  const room = branch.sourcePu - leastPu;
  for (let tries = 0, allowed = room * (leastPu + room / 4), margin = CURRENT_MARGIN; tries < MOST_TRIES; tries++) {
    const grades = gradesWithin(branch, rules, allowed, margin, first);
    if (grades === null) return null;
    const feeder = feederOf(branch, grades, types, powerFactor);
    const flow = powerFlow(feeder, branch.sourcePu);
    const lowest = flow ? extent(flow.voltage)[0] : 0;
    if (flow && extent(loadingsOf(branch, grades, types, flow))[1] > 1) margin *= 1.05;
    else if (flow && lowest >= leastPu) {
      const extra = sum(branch.km.map((km, at) => km * types.of(grades[at]).extraCostPerKm));
      return { grades, cost: rules.ofInvestment * extra + rules.ofLossKw * sum(lossesKw(feeder, flow)) };
    }
    if (lowest < leastPu) allowed *= Math.min(0.995, Math.max(0.7, room / (branch.sourcePu - lowest)));
  }
  return null;
}

/** With circuits enough, any branch holds. `mayGoHigh` lets its first section be a high-voltage line. */
export function sizeBranch(branch: Branch, rules: SizingRules, mayGoHigh: boolean): Sizing {
  const medium = sizedWith(branch, rules, null);
  if (medium === null) throw new Error("No conductors were found that hold a feeder's voltage.");
  const high =
    mayGoHigh && branch.highKv > 0 && medium.grades[0] >= rules.types.singleGrades
      ? sizedWith(branch, rules, HIGH_VOLTAGE)
      : null;
  return high && high.cost < medium.cost ? high : medium;
}
