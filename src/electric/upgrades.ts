// Chooses what each section of a circuit is rebuilt as, so that it keeps its limits for little money. A section that is
// overloaded gets the cheapest variant that carries it. Then, on the path to the worst bus, the step that buys the most
// voltage for its cost is taken, until that bus holds.

import { MinHeap } from "../base/heap.ts";
import type { LimitedCircuit } from "./headroom.ts";

/** One way for a section to be. Impedance and cost are for each unit of its length. */
export interface Variant {
  r: number;
  x: number;
  rating: number;
  cost: number;
}

export interface UpgradableCircuit extends Pick<LimitedCircuit, "mw" | "mvar" | "heldPu" | "leastPu"> {
  up: Int32Array;
  length: Float64Array;
  /** For each section, from the cheapest. */
  variants: (readonly Variant[])[];
  /** The variant that it has. */
  present: Int32Array;
  /** A section that is overloaded already may stay so, if it is left as it is or can be made no larger. */
  mostLoading: Float64Array;
}

export interface Upgrades {
  chosen: Int32Array;
  /** What they cost beyond the present variants. */
  cost: number;
  /** 0 if all limits hold. Otherwise it grows with how far they are missed, at these sections. */
  shortfall: number;
  failures: number[];
  /** What the first section carries. */
  mw: number;
  mvar: number;
  /** The path down to the worst bus, with its voltages, before anything was done for voltage. Empty if nothing was. */
  weakPath: { section: number; pu: number }[];
}

const MOST_ROUNDS = 80;
const SETTLED = 1e-11;
const ROUNDING = 1e-9;

function mostCurrentOf({ variants, mostLoading }: UpgradableCircuit, at: number, variant: number): number {
  const mayStayOverloaded = variant === 0 || variant === variants[at].length - 1;
  return variants[at][variant].rating * (mayStayOverloaded ? mostLoading[at] : 1);
}

export function circuitWith(circuit: UpgradableCircuit, chosen: Int32Array): LimitedCircuit {
  const { up, mw, mvar, heldPu, leastPu, length, variants } = circuit;
  return {
    up,
    mw,
    mvar,
    heldPu,
    leastPu,
    r: length.map((own, at) => own * variants[at][chosen[at]].r),
    x: length.map((own, at) => own * variants[at][chosen[at]].x),
    mostCurrent: length.map((_, at) => mostCurrentOf(circuit, at, chosen[at])),
  };
}

class Upgrading {
  readonly chosen: Int32Array;
  weakPath: Upgrades["weakPath"] = [];
  /** What reaches each far end. */
  readonly mw: Float64Array;
  readonly mvar: Float64Array;
  private readonly circuit: UpgradableCircuit;
  private readonly built: LimitedCircuit;
  private readonly squared: Float64Array;
  private readonly squaredCurrent: Float64Array;
  /** Marks the sections whose voltage no variants can hold, and all beneath them. */
  private readonly isHopeless: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(circuit: UpgradableCircuit) {
    const count = circuit.up.length;
    this.circuit = circuit;
    this.chosen = circuit.present.slice();
    this.built = circuitWith(circuit, this.chosen);
    this.mw = new Float64Array(count);
    this.mvar = new Float64Array(count);
    this.squared = new Float64Array(count).fill(circuit.heldPu[0] ** 2);
    this.squaredCurrent = new Float64Array(count);
    this.isHopeless = new Uint8Array(count);
  }

  private choose(at: number, variant: number): void {
    const { length, variants } = this.circuit;
    this.chosen[at] = variant;
    this.built.r[at] = length[at] * variants[at][variant].r;
    this.built.x[at] = length[at] * variants[at][variant].x;
    this.built.mostCurrent[at] = mostCurrentOf(this.circuit, at, variant);
  }

  private carries(at: number, variant: number): boolean {
    return this.squaredCurrent[at] <= mostCurrentOf(this.circuit, at, variant) ** 2 * (1 + ROUNDING);
  }

  /** Currents are taken at no less than the voltage that is to be held, so an overloaded circuit does not collapse. */
  sumLoads(withLosses: boolean): void {
    const { mw, mvar, squared, squaredCurrent, chosen } = this;
    const { up, r, x, heldPu, leastPu, mostCurrent } = this.built;
    mw.set(this.built.mw);
    mvar.set(this.built.mvar);
    for (let at = mw.length - 1; at >= 0; at--) {
      const assumed = heldPu[at] > 0 ? heldPu[at] ** 2 : Math.max(squared[at], leastPu[at] ** 2);
      squaredCurrent[at] = (mw[at] ** 2 + mvar[at] ** 2) / assumed;
      if (squaredCurrent[at] > mostCurrent[at] ** 2) {
        let variant = chosen[at];
        while (variant + 1 < this.circuit.variants[at].length && !this.carries(at, variant)) variant++;
        this.choose(at, variant);
      }
      if (at === 0) break;
      const lossy = withLosses ? Math.min(squaredCurrent[at], mostCurrent[at] ** 2 * (1 + ROUNDING)) : 0;
      mw[up[at]] += mw[at] + r[at] * lossy;
      mvar[up[at]] += mvar[at] + x[at] * lossy;
    }
  }

  /** Returns how far the voltages moved, and the section that lacks most, or -1. */
  dropVoltages(): { moved: number; worst: number } {
    const { mw, mvar, squared, squaredCurrent, isHopeless } = this;
    const { up, r, x, heldPu, leastPu } = this.built;
    let [moved, worst, mostLack] = [0, -1, ROUNDING];
    for (let at = 0; at < squared.length; at++) {
      const isHeld = heldPu[at] > 0;
      const drop = 2 * (r[at] * mw[at] + x[at] * mvar[at]) + (r[at] ** 2 + x[at] ** 2) * squaredCurrent[at];
      const next = isHeld ? heldPu[at] ** 2 : squared[up[at]] - drop;
      moved = Math.max(moved, Math.abs(next - squared[at]));
      squared[at] = next;
      if (isHeld) continue;
      isHopeless[at] |= isHopeless[up[at]];
      if (isHopeless[at] || leastPu[at] ** 2 - next <= mostLack) continue;
      mostLack = leastPu[at] ** 2 - next;
      worst = at;
    }
    return { moved, worst };
  }

  private gainOf(at: number, variant: number): number {
    const { length, variants } = this.circuit;
    const { r, x } = variants[at][variant];
    return (
      2 * ((this.built.r[at] - length[at] * r) * this.mw[at] + (this.built.x[at] - length[at] * x) * this.mvar[at])
    );
  }

  /** The variant that gives most for its cost, with its cost for each unit gained. Voltage beyond what lacks is worth nothing. */
  private bestStep(at: number, lack: number): { variant: number; price: number } {
    const variants = this.circuit.variants[at];
    const best = { variant: -1, price: Infinity };
    for (let variant = this.chosen[at] + 1; variant < variants.length; variant++) {
      const gain = Math.min(lack, this.gainOf(at, variant));
      const price = (this.circuit.length[at] * (variants[variant].cost - variants[this.chosen[at]].cost)) / gain;
      if (gain > 0 && price < best.price && this.carries(at, variant)) Object.assign(best, { variant, price });
    }
    return best;
  }

  raiseVoltageAt(worst: number): void {
    const { heap, squared } = this;
    const { up, heldPu, leastPu } = this.circuit;
    const path: number[] = [];
    for (let at = worst; !(heldPu[at] > 0); at = up[at]) path.push(at);
    if (this.weakPath.length === 0)
      this.weakPath = path.toReversed().map((section) => ({ section, pu: Math.sqrt(Math.max(0, squared[section])) }));
    let lack = leastPu[worst] ** 2 - squared[worst];
    const offer = (at: number): void => {
      const { variant, price } = this.bestStep(at, lack);
      if (variant >= 0) heap.push(price, at);
    };
    heap.size = 0;
    for (const at of path) offer(at);
    while (lack > 0 && heap.size > 0) {
      const at = heap.pop();
      const { variant } = this.bestStep(at, lack);
      lack -= this.gainOf(at, variant);
      this.choose(at, variant);
      if (lack > 0) offer(at);
    }
    if (lack <= 0) return;
    this.dropVoltages();
    this.isHopeless[path.findLast((at) => squared[at] < leastPu[at] ** 2 - ROUNDING) ?? worst] = 1;
  }

  /** How far each section misses its limits. */
  misses(): Float64Array {
    const { leastPu, heldPu, mostCurrent } = this.built;
    return this.squared.map((squared, at) => {
      const lack = heldPu[at] > 0 ? 0 : leastPu[at] ** 2 - squared;
      const miss = Math.max(lack, this.squaredCurrent[at] / mostCurrent[at] ** 2 - 1);
      return miss > 10 * ROUNDING ? miss : 0;
    });
  }
}

export function cheapestUpgrades(circuit: UpgradableCircuit): Upgrades {
  const upgrading = new Upgrading(circuit);
  // The first round leaves the losses out, so that needs are met from below and nothing is bought in vain.
  for (let round = 0, isSettled = false; round < MOST_ROUNDS && !isSettled; round++) {
    upgrading.sumLoads(round > 0);
    const { moved, worst } = upgrading.dropVoltages();
    for (let weak = worst; weak >= 0; weak = upgrading.dropVoltages().worst) upgrading.raiseVoltageAt(weak);
    isSettled = round > 0 && worst < 0 && moved < SETTLED;
  }
  const { chosen, weakPath, mw, mvar } = upgrading;
  const { length, variants, present } = circuit;
  const misses = upgrading.misses();
  const upgrades = { chosen, weakPath, mw: mw[0], mvar: mvar[0], cost: 0, shortfall: 0, failures: [] as number[] };
  for (let at = 0; at < chosen.length; at++) {
    upgrades.cost += length[at] * (variants[at][chosen[at]].cost - variants[at][present[at]].cost);
    upgrades.shortfall = Math.max(upgrades.shortfall, misses[at]);
    if (misses[at] > 0) upgrades.failures.push(at);
  }
  return upgrades;
}
