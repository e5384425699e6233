import loadGlpk, { type LP } from "#glpk";
import type { LinearProgram, LpLimits, LpResult } from "./program.ts";

let loading: ReturnType<typeof loadGlpk> | undefined;

export async function solveWithGlpk(
  { cost, upper, rows, binaries = 0 }: LinearProgram,
  { seconds = Infinity, gap = 0 }: LpLimits = {},
): Promise<LpResult | null> {
  loading ??= loadGlpk();
  const glpk = await loading;
  const range = (lb: number, ub: number): { type: number; lb: number; ub: number } => {
    if (lb === ub) return { type: glpk.GLP_FX, lb, ub };
    if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
    return lb === -Infinity ? { type: glpk.GLP_UP, lb: 0, ub } : { type: glpk.GLP_DB, lb, ub };
  };
  const names = Array.from(cost, (_, column) => `x${column}`);
  const program: LP = {
    name: "gridspan",
    binaries: names.slice(0, binaries),
    objective: {
      direction: glpk.GLP_MIN,
      name: "cost",
      vars: names.map((name, column) => ({ name, coef: cost[column] })),
    },
    bounds: names.map((name, column) => ({ name, ...range(0, upper[column]) })),
    subjectTo: Array.from(rows.lower, (lower, row) => ({
      name: `r${row}`,
      bnds: range(lower, rows.upper[row]),
      vars: Array.from(rows.columns.subarray(rows.starts[row], rows.starts[row + 1]), (column, i) => ({
        name: names[column],
        coef: rows.values[rows.starts[row] + i],
      })),
    })),
  };
  const started = performance.now();
  const { result } = await glpk.solve(program, {
    msglev: glpk.GLP_MSG_OFF,
    // The presolver rounds near-equal bounds together, which breaks balance; but glpk.js needs it for binaries.
    presol: binaries > 0,
    mipgap: gap,
    ...(seconds < 1e6 && { tmlim: Math.max(0.01, seconds) }),
  });
  const outOfTime = performance.now() - started >= 950 * seconds;
  if (result.status !== glpk.GLP_OPT && !(binaries > 0 && result.status === glpk.GLP_FEAS)) {
    if (outOfTime) return null;
    throw new Error(`GLPK stopped with status ${result.status}. Another --solver may succeed.`);
  }
  return {
    values: Float64Array.from(names, (name) => result.vars[name]),
    duals: rows.lower.map((_, row) => result.dual?.[`r${row}`] ?? 0),
    objective: result.z,
    // glpk.js does not tell its bound. All that is known is that the search ended by the gap, if not by the clock.
    lowerBound: result.status === glpk.GLP_OPT ? result.z : outOfTime ? 0 : result.z * (1 - gap),
  };
}
