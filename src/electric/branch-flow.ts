import type { PowerFlow, RadialCircuit } from "./power-flow.ts";

const MOST_ROUNDS = 400;

/**
 * The same power flow by other equations, for the verifier: Baran and Wu's, in powers and squared magnitudes, with no
 * angles. Null where they have no solution.
 */
export function branchFlow({ up, r, x, mw, mvar, heldPu }: RadialCircuit, sourcePu: number): PowerFlow | null {
  const squaredVoltage = new Float64Array(r.length);
  const squaredCurrent = new Float64Array(r.length);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const p = mw.map((load, at) => load + r[at] * squaredCurrent[at]);
    const q = mvar.map((load, at) => load + x[at] * squaredCurrent[at]);
    for (let at = r.length - 1; at >= 0; at--) {
      if (up[at] < 0) continue;
      p[up[at]] += p[at];
      q[up[at]] += q[at];
    }
    let isSettled = true;
    for (let at = 0; at < r.length; at++) {
      const before = up[at] < 0 ? sourcePu ** 2 : squaredVoltage[up[at]];
      const held = (heldPu?.[at] ?? 0) ** 2;
      const current = held
        ? ((p[at] - r[at] * squaredCurrent[at]) ** 2 + (q[at] - x[at] * squaredCurrent[at]) ** 2) / held
        : (p[at] ** 2 + q[at] ** 2) / before;
      isSettled &&= Math.abs(current - squaredCurrent[at]) <= 1e-12 * current;
      squaredCurrent[at] = current;
      squaredVoltage[at] = held || before - 2 * (r[at] * p[at] + x[at] * q[at]) + (r[at] ** 2 + x[at] ** 2) * current;
      if (!(squaredVoltage[at] > 0 && squaredVoltage[at] < Infinity)) return null;
    }
    if (isSettled) return { voltage: squaredVoltage.map(Math.sqrt), current: squaredCurrent.map(Math.sqrt) };
  }
  return null;
}
