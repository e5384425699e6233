// The largest further load that a bus can take. Only the path from the source to that bus is solved again. All that
// branches off the path is summed up beforehand: in what it draws, and in the least voltage that it needs.

import type { PowerFlow, RadialCircuit } from "./power-flow.ts";

export interface LimitedCircuit extends RadialCircuit {
  /** A section that holds its voltage has no impedance. The first must be one. */
  heldPu: Float64Array;
  /** For each section: the least voltage at its far end, and its most current. */
  leastPu: Float64Array;
  mostCurrent: Float64Array;
}

export interface Room {
  mw: number;
  /** The section that reaches its limit first, and whether that is its voltage rather than its current. */
  section: number;
  isVoltage: boolean;
}

const TOLERANCE = 1e-4;
const MOST_ROUNDS = 60;
/** From this round on, steps are halved, as they overshoot near a collapse. */
const DAMPED_FROM = 12;
/** A squared voltage this low means that the load on trial is past the collapse. */
const COLLAPSED = 0.1;

export class Headroom {
  private readonly circuit: LimitedCircuit;
  private readonly tangent: number;
  private readonly current: Float64Array;
  /** At each far end as things are: the squared voltage, the power drawn, and the part of that which is losses. */
  private readonly squared: Float64Array;
  private readonly mw: Float64Array;
  private readonly mvar: Float64Array;
  private readonly lossMw: Float64Array;
  private readonly lossMvar: Float64Array;
  /** The least squared voltage at which all beneath holds, and who sets it: a section's voltage, or ~section for its current. */
  private readonly needed: Float64Array;
  private readonly neededBy: Int32Array;
  /** With the load on trial. Each trial starts from the last. */
  private readonly trialSquared: Float64Array;
  private readonly trialDrop: Float64Array;
  private readonly trialCurrent: Float64Array;
  private readonly path: number[] = [];
  private lastMw = 0;

  /** `tangent` is the further load's ratio of Mvar to MW. */
  constructor(circuit: LimitedCircuit, { voltage, current }: PowerFlow, tangent: number) {
    const { up, r, x, heldPu, leastPu } = circuit;
    this.circuit = circuit;
    this.tangent = tangent;
    this.current = current;
    this.squared = voltage.map((pu) => pu * pu);
    this.mw = circuit.mw.slice();
    this.mvar = circuit.mvar.slice();
    this.lossMw = new Float64Array(r.length);
    this.lossMvar = new Float64Array(r.length);
    this.needed = leastPu.map((pu) => pu * pu);
    this.neededBy = Int32Array.from(r.keys());
    this.trialSquared = this.squared.slice();
    this.trialDrop = new Float64Array(r.length);
    this.trialCurrent = new Float64Array(r.length);
    for (let at = r.length - 1; at > 0; at--) {
      const above = up[at];
      this.mw[above] += this.mw[at] + r[at] * current[at] ** 2;
      this.mvar[above] += this.mvar[at] + x[at] * current[at] ** 2;
      if (heldPu[at] > 0) continue;
      this.lossMw[above] += this.lossMw[at] + r[at] * current[at] ** 2;
      this.lossMvar[above] += this.lossMvar[at] + x[at] * current[at] ** 2;
      this.passNeedUp(at);
    }
  }

  private passNeedUp(at: number): void {
    const { up, r, x, mostCurrent } = this.circuit;
    // Losses grow as the squared voltage falls.
    const mwAt = (squared: number): number => this.mw[at] + this.lossMw[at] * (this.squared[at] / squared - 1);
    const mvarAt = (squared: number): number => this.mvar[at] + this.lossMvar[at] * (this.squared[at] / squared - 1);
    const forCurrent = (squared: number): number => (mwAt(squared) ** 2 + mvarAt(squared) ** 2) / mostCurrent[at] ** 2;
    if (forCurrent(this.needed[at]) > this.needed[at]) {
      this.needed[at] = this.squared[at];
      for (let round = 0; round < 6; round++) this.needed[at] = forCurrent(this.needed[at]);
      this.neededBy[at] = ~at;
    }
    const squared = this.needed[at];
    const mw = mwAt(squared);
    const mvar = mvarAt(squared);
    const before =
      squared + 2 * (r[at] * mw + x[at] * mvar) + ((r[at] ** 2 + x[at] ** 2) * (mw * mw + mvar * mvar)) / squared;
    if (before <= this.needed[up[at]]) return;
    this.needed[up[at]] = before;
    this.neededBy[up[at]] = this.neededBy[at];
  }

  /** One round of the power flow along the path. False after a collapse. */
  private sweep(addedMw: number): boolean {
    const { path, squared, trialSquared, trialDrop, lossMw, lossMvar } = this;
    const { r, x, heldPu } = this.circuit;
    let moreMw = addedMw;
    let moreMvar = addedMw * this.tangent;
    let lossMwOnPath = 0;
    let lossMvarOnPath = 0;
    for (const at of path) {
      const growth = squared[at] / trialSquared[at] - 1;
      moreMw += (lossMw[at] - lossMwOnPath) * growth;
      moreMvar += (lossMvar[at] - lossMvarOnPath) * growth;
      const mw = this.mw[at] + moreMw;
      const mvar = this.mvar[at] + moreMvar;
      const squaredCurrent = (mw * mw + mvar * mvar) / trialSquared[at];
      const squaredBefore = this.current[at] ** 2;
      this.trialCurrent[at] = Math.sqrt(squaredCurrent);
      trialDrop[at] = 2 * (r[at] * mw + x[at] * mvar) + (r[at] ** 2 + x[at] ** 2) * squaredCurrent;
      moreMw += r[at] * (squaredCurrent - squaredBefore);
      moreMvar += x[at] * (squaredCurrent - squaredBefore);
      lossMwOnPath = heldPu[at] > 0 ? 0 : lossMw[at] + r[at] * squaredBefore;
      lossMvarOnPath = heldPu[at] > 0 ? 0 : lossMvar[at] + x[at] * squaredBefore;
    }
    let reached = 0;
    for (let step = path.length - 1; step >= 0; step--) {
      const at = path[step];
      reached = heldPu[at] > 0 ? squared[at] : reached - trialDrop[at];
      if (!(reached > COLLAPSED)) return false;
      trialSquared[at] = reached;
    }
    return true;
  }

  /** Where the first limit would be met, if all changed in proportion to the load on trial. */
  private extrapolated(addedMw: number): Room {
    const { squared, trialSquared, needed, current, trialCurrent } = this;
    const { mostCurrent } = this.circuit;
    let least = Infinity;
    let cause = 0;
    for (const at of this.path) {
      const fall = squared[at] - trialSquared[at];
      const rise = trialCurrent[at] - current[at];
      if (fall > 0 && squared[at] - needed[at] < least * fall) {
        least = (squared[at] - needed[at]) / fall;
        cause = this.neededBy[at];
      }
      if (rise > 0 && mostCurrent[at] - current[at] < least * rise) {
        least = (mostCurrent[at] - current[at]) / rise;
        cause = ~at;
      }
    }
    return { mw: Math.max(0, least) * addedMw, section: cause < 0 ? ~cause : cause, isVoltage: cause >= 0 };
  }

  /** It is 0 where any load would add to a fault that is there already. Neighbours in turn are quickest. */
  at(section: number): Room {
    const { path } = this;
    path.length = 0;
    for (let at = section; at >= 0; at = this.circuit.up[at]) path.push(at);
    let addedMw = this.lastMw || 0.1;
    let room: Room = { mw: 0, section, isVoltage: true };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (!this.sweep(addedMw)) {
        for (const at of path) this.trialSquared[at] = this.squared[at];
        addedMw /= 4;
        continue;
      }
      room = this.extrapolated(addedMw);
      if (room.mw < 1e-7 || room.mw === Infinity) return { ...room, mw: room.mw < 1 ? 0 : room.mw };
      if (round > 0 && Math.abs(room.mw - addedMw) <= TOLERANCE * addedMw) break;
      addedMw = Math.min(8 * addedMw, round < DAMPED_FROM ? room.mw : (room.mw + addedMw) / 2);
    }
    this.lastMw = room.mw;
    return room;
  }
}
