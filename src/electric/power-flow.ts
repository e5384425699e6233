/** A radial feeder, as sections in an order in which each follows the one that feeds it. Per unit, on 1 MVA. */
export interface RadialCircuit {
  /** The section upstream, or -1 at the source. */
  up: ArrayLike<number>;
  r: Float64Array;
  x: Float64Array;
  /** The constant load at each section's far end. */
  mw: Float64Array;
  mvar: Float64Array;
}

/** One of the two power flows. */
export type SolveFlow = (circuit: RadialCircuit, sourcePu: number) => PowerFlow | null;

export interface PowerFlow {
  /** At each section's far end. */
  voltage: Float64Array;
  current: Float64Array;
}

const MOST_SWEEPS = 200;
const TOLERANCE = 1e-12;

/**
 * The backward and forward sweep (Shirmohammadi and others, 1988): currents are summed towards the source, and voltages
 * then dropped away from it, until they stand still. Null if they never do, as when the voltage collapses.
 */
export function powerFlow({ up, r, x, mw, mvar }: RadialCircuit, sourcePu: number): PowerFlow | null {
  const count = r.length;
  const [re, im, currentRe, currentIm] = [sourcePu, 0, 0, 0].map((start) => new Float64Array(count).fill(start));
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    currentRe.fill(0);
    currentIm.fill(0);
    for (let at = count - 1; at >= 0; at--) {
      const squared = re[at] ** 2 + im[at] ** 2;
      currentRe[at] += (mw[at] * re[at] + mvar[at] * im[at]) / squared;
      currentIm[at] += (mw[at] * im[at] - mvar[at] * re[at]) / squared;
      if (up[at] < 0) continue;
      currentRe[up[at]] += currentRe[at];
      currentIm[up[at]] += currentIm[at];
    }
    let moved = 0;
    for (let at = 0; at < count; at++) {
      const nextRe = (up[at] < 0 ? sourcePu : re[up[at]]) - r[at] * currentRe[at] + x[at] * currentIm[at];
      const nextIm = (up[at] < 0 ? 0 : im[up[at]]) - r[at] * currentIm[at] - x[at] * currentRe[at];
      moved = Math.max(moved, Math.abs(nextRe - re[at]) + Math.abs(nextIm - im[at]));
      re[at] = nextRe;
      im[at] = nextIm;
    }
    if (moved < TOLERANCE)
      return {
        voltage: re.map((part, at) => Math.hypot(part, im[at])),
        current: currentRe.map((part, at) => Math.hypot(part, currentIm[at])),
      };
  }
  return null;
}
