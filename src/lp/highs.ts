import type { Highs, Model, SparseMatrix } from "highs";
import loadHighs from "highs";
import { wasmOptions } from "../base/wasm.ts";
import type { LinearProgram, LpLimits, LpResult, SparseRows } from "./program.ts";

let loading: Promise<Highs> | undefined;

export function toMatrix(rows: SparseRows, numCols: number): SparseMatrix {
  return {
    format: "csr",
    numRows: rows.lower.length,
    numCols,
    starts: rows.starts,
    indices: rows.columns,
    values: rows.values,
  };
}

/** A model that keeps its basis between solves. The caller disposes of it. */
export async function openHighsModel({
  cost,
  upper,
  rows,
  binaries = 0,
}: LinearProgram): Promise<{ highs: Highs; model: Model }> {
  loading ??= wasmOptions("highs").then(loadHighs);
  const highs = await loading;
  const model = highs.createModel();
  model.options.set({ output_flag: false });
  model.passModel({
    numCols: cost.length,
    numRows: rows.lower.length,
    colCost: cost,
    colLower: new Float64Array(cost.length),
    colUpper: upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
    matrix: toMatrix(rows, cost.length),
    ...(binaries > 0 && { integrality: new Int32Array(cost.length).fill(1, 0, binaries) }),
  });
  return { highs, model };
}

/** Restarts, strong branching and the heuristics that solve programs of their own would take most of a short search. */
const SHORT_SEARCH = {
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

export async function solveWithHighs(
  program: LinearProgram,
  { mostNodes, seconds = Infinity, gap = 0 }: LpLimits = {},
): Promise<LpResult | null> {
  const { highs, model } = await openHighsModel(program);
  const { modelStatus: statuses, solutionStatus } = highs.constants;
  try {
    model.options.set({ mip_rel_gap: gap, ...(seconds < Infinity && { time_limit: Math.max(0.01, seconds) }) });
    if (mostNodes !== undefined) model.options.set({ mip_max_nodes: mostNodes, ...SHORT_SEARCH });
    const { modelStatus } = model.run();
    if (modelStatus === statuses.timeLimit || modelStatus === statuses.solutionLimit) {
      if (!program.binaries || model.info.get("primal_solution_status") !== solutionStatus.feasible) return null;
    } else if (modelStatus !== statuses.optimal)
      throw new Error(`HiGHS stopped with status ${modelStatus}. Another --solver may succeed.`);
    const { colValue, rowDual } = model.getSolution();
    const objective = model.getObjectiveValue();
    return {
      values: colValue,
      duals: rowDual,
      objective,
      lowerBound: program.binaries ? Number(model.info.get("mip_dual_bound")) : objective,
    };
  } finally {
    model.dispose();
  }
}
