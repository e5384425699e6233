import { NumberList } from "../base/arrays.ts";

/** Minimise cost·x with 0 ≤ x ≤ upper and rowLower ≤ A·x ≤ rowUpper. */
export interface LinearProgram {
  cost: Float64Array;
  upper: Float64Array;
  rows: SparseRows;
  /** The first columns, this many, take only 0 or 1. */
  binaries?: number;
}

/** Row r has the entries from starts[r] up to, not including, starts[r + 1]. */
export interface SparseRows {
  lower: Float64Array;
  upper: Float64Array;
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export interface LpResult {
  values: Float64Array;
  /** One a row: the change in the objective for a unit rise of its bound. */
  duals: Float64Array;
  objective: number;
  /** Below the objective where a search over binaries stopped early. */
  lowerBound: number;
}

export interface LpLimits {
  /** Heard only where the program has a thread of its own. */
  signal?: AbortSignal;
  seconds?: number;
  gap?: number;
  /** Of branch and bound, which only HiGHS counts. Unlike a time, this gives the same plan on any machine. */
  mostNodes?: number;
}

/** What every back end offers. Callers pass only programs that are feasible and bounded. Null means that time ran out. */
export type LpSolver = (program: LinearProgram, limits?: LpLimits) => Promise<LpResult | null>;

export class RowBuilder {
  private readonly lower = new NumberList();
  private readonly upper = new NumberList();
  private readonly starts = new NumberList();
  private readonly columns = new NumberList();
  private readonly values = new NumberList();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.lower.length;
  }

  term(column: number, value: number): this {
    this.columns.push(column);
    this.values.push(value);
    return this;
  }

  /** Closes the row made of the terms since the last one. */
  between(lower: number, upper: number): void {
    this.lower.push(lower);
    this.upper.push(upper);
    this.starts.push(this.columns.length);
  }

  build(): SparseRows {
    const { lower, upper, starts, columns, values } = this;
    return {
      lower: lower.toArray(),
      upper: upper.toArray(),
      starts: starts.toIntegers(),
      columns: columns.toIntegers(),
      values: values.toArray(),
    };
  }
}

/**
 * A unit that brings these values to either side of 1, since LP tolerances are absolute.
 * It is a power of two, so scaling loses no digit.
 */
export function unitFor(...lists: Float64Array[]): number {
  let [smallest, largest] = [Infinity, 0];
  for (const list of lists) {
    for (const value of list) {
      if (value > 0 && value < smallest) smallest = value;
      if (value > largest && value < Infinity) largest = value;
    }
  }
  return largest === 0 ? 1 : 2 ** Math.round(Math.log2(Math.max(Math.sqrt(smallest * largest), largest * 1e-5)));
}
