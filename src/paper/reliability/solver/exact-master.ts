import type { Highs, Model } from "highs";
import { cheapestSupply } from "../../../graph/cheapest-supply.ts";
import type { CapacityPlan } from "../../../graph/outages.ts";
import { openHighsModel, toMatrix } from "../../../lp/highs.ts";
import { RowBuilder } from "../../../lp/program.ts";
import type { SolverControl } from "../../../optimise/solver-control.ts";
import type { Assets } from "../assets.ts";
import type { CutPool } from "./cuts.ts";
import { addNetwork, designColumns, designFrom } from "./network-rows.ts";

/**
 * HiGHS cannot be interrupted, so it works in slices and picks up from its basis. A pause changes its path, so
 * slices count iterations × rows: by the clock, the plan would depend on the machine's speed.
 */
const SLICE_WORK = 6e6;

/**
 * Marks the plants that no optimum builds, which are most: a cheaper one could stand in over lines of its own,
 * even if it and each of those lines lost all they carry in their outages. Leaving them out halves the cuts' length.
 */
function outclassedPlants({ graph, capacityCost, limit, penalty }: Assets): Uint8Array {
  const plantCost = capacityCost.subarray(0, graph.nodeCount);
  const guarded = { ...graph, lengthKm: capacityCost.subarray(graph.nodeCount).map((cost) => cost + penalty) };
  const { price } = cheapestSupply(
    guarded,
    1,
    plantCost.map((cost, node) => (limit[node] === Infinity ? cost + penalty : Infinity)),
  );
  return Uint8Array.from(plantCost, (cost, node) => Number(price[node] < cost));
}

/** The master problem on HiGHS: the intact network, a loss θ for each outage, and the cuts so far. */
export class ExactMaster {
  private readonly assets: Assets;
  private readonly pool: CutPool;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly firstLoss: number;
  private readonly firstCutRow: number;
  private readonly outclassed: Uint8Array;
  private cutRows = 0;

  private constructor(assets: Assets, pool: CutPool, { highs, model }: { highs: Highs; model: Model }) {
    this.assets = assets;
    this.pool = pool;
    this.highs = highs;
    this.model = model;
    this.outclassed = outclassedPlants(assets);
    const { numCols, numRows } = model.getDimensions();
    this.firstLoss = numCols - assets.count;
    this.firstCutRow = numRows;
    // With presolve, a slice that ends early leaves no basis, and the next starts over.
    model.options.set({ presolve: "off", primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 });
  }

  static async open(assets: Assets, pool: CutPool): Promise<ExactMaster> {
    const { cost, upper, width } = designColumns(assets, assets.count);
    cost.fill(assets.penalty, width);
    const rows = new RowBuilder();
    addNetwork(rows, assets, assets.count, null);
    return new ExactMaster(assets, pool, await openHighsModel({ cost, upper, rows: rows.build() }));
  }

  /** θ(p) + Σ ḡ in S + Σ f̄ on the border of S ≥ demand(S), for an outage p and a region S, without p's own capacity. */
  private addNewCuts(): void {
    const rows = new RowBuilder();
    for (const { region, outage } of this.pool.cuts.slice(this.cutRows)) {
      for (const asset of region.suppliers) if (asset !== outage && this.outclassed[asset] !== 1) rows.term(asset, 1);
      rows.term(this.firstLoss + outage, 1).between(region.demand, Infinity);
    }
    const built = rows.build();
    if (rows.count > 0)
      this.model.addRows({
        lower: built.lower,
        upper: built.upper,
        matrix: toMatrix(built, this.firstLoss + this.assets.count),
      });
    this.cutRows = this.pool.cuts.length;
  }

  /** Solves with every cut in the pool, and gives each its dual as its weight. Null if it had to stop first. */
  async solve(control: SolverControl): Promise<CapacityPlan | null> {
    const { model, pool } = this;
    const { optimal, iterationLimit } = this.highs.constants.modelStatus;
    this.addNewCuts();
    for (;;) {
      model.zeroAllClocks();
      model.options.set({
        simplex_iteration_limit: Math.ceil(200 + SLICE_WORK / (this.firstCutRow + this.cutRows)),
        time_limit: Math.max(0.01, Math.min(1e9, control.secondsLeft)),
      });
      const { modelStatus } = model.run();
      if (modelStatus === optimal) break;
      if (modelStatus !== iterationLimit || !(await control.mayContinue())) return null;
    }
    const { colValue, rowDual } = model.getSolution();
    for (const [index, cut] of pool.cuts.entries()) cut.weight = Math.max(0, rowDual[this.firstCutRow + index]);
    return designFrom(this.assets, colValue);
  }

  retireCuts(patience: number): void {
    const dropped = this.pool.retire(patience);
    if (dropped.length > 0)
      this.model.deleteRows({ kind: "set", indices: dropped.map((index) => this.firstCutRow + index) });
    this.cutRows -= dropped.length;
  }

  close(): void {
    this.model.dispose();
  }
}
