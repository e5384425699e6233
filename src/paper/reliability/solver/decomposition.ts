import { joined } from "../../../base/arrays.ts";
import type { CapacityPlan } from "../../../graph/outages.ts";
import { gapOf } from "../../../optimise/gap.ts";
import type { SolverControl } from "../../../optimise/solver-control.ts";
import type { Assets } from "../assets.ts";
import { type Assessment, assess, reinforced } from "./assess.ts";
import { type Bound, boundFrom, solveAtCosts } from "./bound.ts";
import { CutPool } from "./cuts.ts";
import { FirstOrderMaster } from "./first-order.ts";

/** Up to here the simplex method finishes sooner than first-order steps can, and leaves an exact plan. */
const SMALL_NODES = 150;
const IDLE_ROUNDS = 4;
const SOLVER_ROUNDING = 1e-9;

/** So much of the second, and the rest of the first. */
function blend(first: CapacityPlan, second: CapacityPlan, share: number): CapacityPlan {
  const mixed = (part: keyof CapacityPlan): Float64Array =>
    first[part].map((value, asset) => (1 - share) * value + share * second[part][asset]);
  return { capacity: mixed("capacity"), use: mixed("use") };
}

/**
 * Keeps only the intact network in a master problem, and adds the minimum cuts of the outages that its solutions
 * fail. First-order steps find nearly all the cuts that matter; HiGHS finishes where an exact answer is wanted.
 */
export class Decomposition {
  best: Assessment;
  bound: Bound;
  private readonly assets: Assets;
  private readonly pool: CutPool;
  private readonly control: SolverControl;
  private readonly objectiveUnit: number;
  /** Falls when dropping negligible capacities is what keeps the gap open. */
  private negligiblePerGap = 2;

  private constructor(assets: Assets, control: SolverControl, objectiveUnit: number, pool: CutPool, start: Assessment) {
    this.assets = assets;
    this.control = control;
    this.objectiveUnit = objectiveUnit;
    this.pool = pool;
    this.best = start;
    this.bound = boundFrom(assets, [], start.design.capacity);
  }

  /** Starts from the best plan with no reserve, in which each unit pays the penalty for every asset on its way. */
  static async open(assets: Assets, control: SolverControl, objectiveUnit: number): Promise<Decomposition> {
    const { capacityCost, runningCost, penalty } = assets;
    const { production, flow } = solveAtCosts(
      assets,
      capacityCost.map((cost, asset) => cost + penalty + (runningCost[asset] ?? 0)),
    );
    const [use, pool] = [joined(production, flow), new CutPool(assets)];
    const start = await assess(assets, { capacity: use.map(Math.abs), use }, 0, pool, control);
    return new Decomposition(assets, control, objectiveUnit, pool, start);
  }

  get gap(): number {
    return gapOf(this.best.cost, this.bound.value);
  }

  /** Capacities this small, against a typical demand of 1, are noise at the present gap. */
  get negligible(): number {
    return Math.max(SOLVER_ROUNDING, this.negligiblePerGap * Math.min(0.01, this.gap));
  }

  private wantsBetter(): Promise<boolean> {
    return this.control.wantsBetter(this.best.cost * this.objectiveUnit, this.bound.value * this.objectiveUnit);
  }

  private tryBound(design: CapacityPlan): boolean {
    const bound = boundFrom(this.assets, this.pool.cuts, design.capacity);
    if (!(bound.value > this.bound.value)) return false;
    this.bound = bound;
    return true;
  }

  private async tryDesign(design: CapacityPlan, negligible: number): Promise<Assessment> {
    const assessed = await assess(this.assets, design, negligible, this.pool, this.control);
    if (assessed.cost < this.best.cost) this.best = assessed;
    return assessed;
  }

  async run(): Promise<void> {
    await this.approach();
    if (await this.wantsBetter()) await this.finish();
  }

  private async approach(): Promise<void> {
    const { assets, pool } = this;
    const isSmall = assets.demand.length <= SMALL_NODES;
    const { handOverGap, stallRounds } = isSmall
      ? { handOverGap: 0.02, stallRounds: 20 }
      : { handOverGap: 1e-4, stallRounds: 150 };
    const master = new FirstOrderMaster(assets, pool, this.best.design, this.bound.price);
    const gaps: number[] = [];
    let mean = this.best.design;
    for (let round = 0; this.gap > handOverGap && (await this.wantsBetter()); round++) {
      // Early on the cuts change fast; later, precision is what is missing.
      master.improve(16 + (isSmall || round > 40 ? round : round >> 1));
      // The master swings about the optimum, and cost is convex, so a mean of its designs is as a rule the better plan.
      mean = blend(mean, master.design, 0.6);
      if (isSmall || round % 2 === 1) this.tryBound(master.design);
      pool.retire(IDLE_ROUNDS);
      // Every other round looks at the negligible capacities too, or the master could hide its shortfalls there.
      if (round % 2 === 0) await assess(assets, master.design, this.negligible / 100, pool, this.control);
      else await this.tryDesign(isSmall ? master.design : mean, this.negligible);
      if (!isSmall && round % 6 === 4) await this.tryDesign(reinforced(assets, mean, this.negligible), this.negligible);
      gaps.push(this.gap);
      if (round % 10 === 0 && this.gap < 0.05 && this.gap > 0.9 * gaps[round - 10]) this.negligiblePerGap /= 2;
      if (this.gap > 0.8 * gaps[round - stallRounds]) return;
    }
  }

  private async finish(): Promise<void> {
    this.pool.retire(1);
    const master = await (await import("./exact-master.ts")).ExactMaster.open(this.assets, this.pool);
    try {
      do {
        const design = await master.solve(this.control);
        if (design === null) return;
        // Cuts go only while the bound rises, or the same ones could come and go for ever.
        if (this.tryBound(design)) master.retireCuts(IDLE_ROUNDS);
        const { design: earlier } = this.best;
        if ((await this.tryDesign(design, SOLVER_ROUNDING)).newCuts === 0) return;
        // The cuts between this corner and the best plan so far are those that the next corners would run into.
        await this.tryDesign(blend(earlier, design, 0.5), SOLVER_ROUNDING);
      } while (await this.wantsBetter());
    } finally {
      master.close();
    }
  }
}
