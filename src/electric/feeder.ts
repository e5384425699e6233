import { type LineTypes, ratingMva } from "../network/standard-types.ts";
import type { PowerFlow, RadialCircuit } from "./power-flow.ts";

/** All that hangs on one branch out of a source. Each section is a branch, and follows the one that feeds it. */
export interface Feeder {
  /** The section upstream, or -1 at the source. */
  up: ArrayLike<number>;
  km: Float64Array;
  /** The load and the nominal voltage at each section's far end. */
  mw: Float64Array;
  kv: Float64Array;
  /** What each section may be built as; null for a transformer, which has no impedance. */
  lineTypes: (LineTypes | null)[];
  /** Its least type, and whether it has to keep that one. */
  leastType: Int32Array;
  isExisting: Uint8Array;
  sourcePu: number;
}

/** `types` has each section's line type. */
export function circuitOf(
  { up, km, mw, kv, lineTypes }: Feeder,
  types: Int32Array,
  powerFactor: number,
): RadialCircuit {
  const tangent = Math.tan(Math.acos(powerFactor));
  const perUnit = (part: "rOhmPerKm" | "xOhmPerKm"): Float64Array =>
    km.map((length, at) => (length * (lineTypes[at]?.of(types[at])[part] ?? 0)) / kv[at] ** 2);
  return { up, r: perUnit("rOhmPerKm"), x: perUnit("xOhmPerKm"), mw, mvar: mw.map((load) => load * tangent) };
}

/** Each line's current as a share of its rating; 0 for a transformer. */
export function lineLoadings({ kv, lineTypes }: Feeder, types: Int32Array, { current }: PowerFlow): Float64Array {
  return current.map((pu, at) => {
    const type = lineTypes[at]?.of(types[at]);
    return type ? pu / ratingMva(type, kv[at]) : 0;
  });
}

export function lossesKw({ r }: RadialCircuit, { current }: PowerFlow): Float64Array {
  return r.map((resistance, at) => 1000 * resistance * current[at] ** 2);
}

/** What passes each section, losses aside. */
export function carriedMw({ up, mw }: Pick<Feeder, "up" | "mw">): Float64Array {
  const carried = mw.slice();
  for (let at = carried.length - 1; at >= 0; at--) if (up[at] >= 0) carried[up[at]] += carried[at];
  return carried;
}
