/** A radial feeder, as sections in an order in which each follows the one that feeds it. Per unit, on 1 MVA. */
export interface RadialCircuit {
  /** The section upstream, or -1 at the source. */
  up: ArrayLike<number>;
  r: Float64Array;
  x: Float64Array;
  /** The constant load at each section's far end. */
  mw: Float64Array;
  mvar: Float64Array;
  /** The voltage that a transformer's tap changer holds at a section's far end; 0 for a line. */
  heldPu?: Float64Array;
}

/** One of the two power flows. */
export type SolveFlow = (circuit: RadialCircuit, sourcePu: number) => PowerFlow | null;

export interface PowerFlow {
  /** At each section's far end, which for a transformer is the side that it feeds. */
  voltage: Float64Array;
  current: Float64Array;
}

const MOST_SWEEPS = 200;
const TOLERANCE = 1e-12;

/**
 * The backward and forward sweep (Shirmohammadi and others, 1988): currents are summed towards the source, and voltages
 * then dropped away from it, until they stand still. Null if they never do, as when the voltage collapses.
 */
export function powerFlow({ up, r, x, mw, mvar, heldPu }: RadialCircuit, sourcePu: number): PowerFlow | null {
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
      if (heldPu?.[at]) {
        // A transformer passes on power, not current.
        const [before, squaredCurrent] = [up[at], currentRe[at] ** 2 + currentIm[at] ** 2];
        const p = re[at] * currentRe[at] + r[at] * squaredCurrent;
        const q = x[at] * squaredCurrent - re[at] * currentIm[at];
        const squaredBefore = re[before] ** 2 + im[before] ** 2;
        currentRe[before] += (p * re[before] + q * im[before]) / squaredBefore;
        currentIm[before] += (p * im[before] - q * re[before]) / squaredBefore;
        continue;
      }
      currentRe[up[at]] += currentRe[at];
      currentIm[up[at]] += currentIm[at];
    }
    let moved = 0;
    for (let at = 0; at < count; at++) {
      const held = heldPu?.[at];
      const nextRe = held || (up[at] < 0 ? sourcePu : re[up[at]]) - r[at] * currentRe[at] + x[at] * currentIm[at];
      const nextIm = held ? 0 : (up[at] < 0 ? 0 : im[up[at]]) - r[at] * currentIm[at] - x[at] * currentRe[at];
      moved = Math.max(moved, Math.abs(nextRe - re[at]) + Math.abs(nextIm - im[at]));
      re[at] = nextRe;
      im[at] = nextIm;
    }
    // Where every voltage is held, none moves, though the first currents came from a guess.
    if (moved < TOLERANCE && (sweep > 0 || !heldPu))
      return {
        voltage: re.map((part, at) => Math.hypot(part, im[at])),
        current: currentRe.map((part, at) => Math.hypot(part, currentIm[at])),
      };
  }
  return null;
}
