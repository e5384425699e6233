import type { LineTypes } from "../network/standard-types.ts";
import type { RadialCircuit } from "./power-flow.ts";

/** The lines that hang on one line out of a busbar, all at one voltage. Each section follows the one that feeds it. */
export interface Feeder {
  /** The section upstream, or -1 at the busbar. */
  up: ArrayLike<number>;
  km: Float64Array;
  /** The load at each section's far end. */
  mw: Float64Array;
  mvar: Float64Array;
  kv: number;
  lineTypes: LineTypes;
  /** The type of each section that exists already; -1 for a new one. */
  existingType: Int32Array;
  sourcePu: number;
}

/**
 * The most that the angle may turn along a trunk, in radians. Capacitors could hold its voltage further, but they give
 * less just when it falls, and so would hide how near it is to collapse.
 */
export const MOST_TRUNK_ANGLE = (15 * Math.PI) / 180;
/** Compensation or a second supply may raise the voltage by this factor at most. */
export const MOST_RISE = 1.05;

/** `types` has each section's line type. */
export function circuitOf({ up, km, mw, mvar, kv, lineTypes }: Feeder, types: Int32Array): RadialCircuit {
  const perUnit = (part: "rOhmPerKm" | "xOhmPerKm"): Float64Array =>
    km.map((length, at) => (length * lineTypes.of(types[at])[part]) / kv ** 2);
  return { up, r: perUnit("rOhmPerKm"), x: perUnit("xOhmPerKm"), mw, mvar };
}

/** What passes each section, losses aside. */
export function carriedMw({ up, mw }: Pick<Feeder, "up" | "mw">): Float64Array {
  const carried = mw.slice();
  for (let at = carried.length - 1; at >= 0; at--) if (up[at] >= 0) carried[up[at]] += carried[at];
  return carried;
}

/** The most MW × km that a line delivers to a load at its end, per kV², with this ratio of Mvar to MW. */
export function momentLimit(
  rOhmPerKm: number,
  xOhmPerKm: number,
  tangent: number,
  sourcePu: number,
  leastPu: number,
): number {
  // Solves  source² − least² = 2 (r + x tan φ) m + |z|² (1 + tan² φ) m² / least²  for m.
  const linear = rOhmPerKm + tangent * xOhmPerKm;
  const quadratic = ((rOhmPerKm ** 2 + xOhmPerKm ** 2) * (1 + tangent ** 2)) / leastPu ** 2;
  return (Math.sqrt(linear ** 2 + quadratic * (sourcePu ** 2 - leastPu ** 2)) - linear) / quadratic;
}
