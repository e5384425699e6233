import { HIGH_VOLTAGE, type LineTypes, ratingMva } from "../network/standard-types.ts";
import type { Feeder, PowerFlow } from "./power-flow.ts";

/** All that hangs on one line out of a source, before its conductors are chosen. Sections are in a feeder's order. */
export interface Branch {
  up: ArrayLike<number>;
  km: Float64Array;
  mw: Float64Array;
  kv: number;
  /** Of the line that it taps, if that is high voltage; else 0. */
  highKv: number;
  sourcePu: number;
}

export function kvOf({ kv, highKv }: Branch, grade: number): number {
  return grade === HIGH_VOLTAGE ? highKv : kv;
}

export function feederOf(branch: Branch, grades: ArrayLike<number>, types: LineTypes, powerFactor: number): Feeder {
  const tangent = Math.tan(Math.acos(powerFactor));
  const perUnit = (part: "rOhmPerKm" | "xOhmPerKm"): Float64Array =>
    branch.km.map((km, at) => (km * types.of(grades[at])[part]) / kvOf(branch, grades[at]) ** 2);
  return {
    up: branch.up,
    r: perUnit("rOhmPerKm"),
    x: perUnit("xOhmPerKm"),
    mw: branch.mw,
    mvar: branch.mw.map((mw) => mw * tangent),
  };
}

/** Each section's current as a share of its rating. */
export function loadingsOf(
  branch: Branch,
  grades: ArrayLike<number>,
  types: LineTypes,
  { current }: PowerFlow,
): Float64Array {
  return current.map((pu, at) => pu / ratingMva(types.of(grades[at]), kvOf(branch, grades[at])));
}

export function lossesKw({ r }: Feeder, { current }: PowerFlow): Float64Array {
  return r.map((resistance, at) => 1000 * resistance * current[at] ** 2);
}

/** What passes each section, losses aside. */
export function carriedMw({ up, mw }: Pick<Branch, "up" | "mw">): Float64Array {
  const carried = mw.slice();
  for (let at = carried.length - 1; at >= 0; at--) if (up[at] >= 0) carried[up[at]] += carried[at];
  return carried;
}
