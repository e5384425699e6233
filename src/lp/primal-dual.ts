// A first-order method for a large program that need not be solved exactly, and that changes a little between calls.

import type { LinearProgram } from "./program.ts";

/** Values of the columns, and a price that is not negative for each row. */
interface Iterate {
  values: Float64Array;
  prices: Float64Array;
}

/**
 * Moves `start` towards the optimum, in place. Only the rows' upper limits count. The steps are Halpern's primal-dual
 * hybrid gradient with reflection, scaled as Pock and Chambolle do. `usualPrice` balances the two sides.
 */
export function approach(
  { cost, upper, rows }: LinearProgram,
  start: Iterate,
  usualPrice: number,
  steps: number,
): void {
  const { starts, columns, values: coefficients, upper: limits } = rows;
  const columnStep = new Float64Array(cost.length);
  const rowStep = new Float64Array(limits.length);
  const gradient = cost.slice();
  for (let row = 0; row < limits.length; row++) {
    let size = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      size += Math.abs(coefficients[entry]);
      columnStep[columns[entry]] += Math.abs(coefficients[entry]);
      gradient[columns[entry]] += coefficients[entry] * start.prices[row];
    }
    rowStep[row] = usualPrice / (size || 1);
  }
  for (let column = 0; column < cost.length; column++)
    columnStep[column] = 1 / (usualPrice * (columnStep[column] || 1));

  const values = start.values.slice();
  const prices = start.prices.slice();
  const reflected = new Float64Array(cost.length);
  for (let step = 1; step <= steps; step++) {
    const pull = 1 / (step + 1);
    const isLast = step === steps;
    for (let column = 0; column < cost.length; column++) {
      const next = Math.min(upper[column], Math.max(0, values[column] - columnStep[column] * gradient[column]));
      reflected[column] = 2 * next - values[column];
      values[column] = isLast ? next : reflected[column] + pull * (start.values[column] - reflected[column]);
    }
    gradient.set(cost);
    for (let row = 0; row < limits.length; row++) {
      const end = starts[row + 1];
      let excess = -limits[row];
      for (let entry = starts[row]; entry < end; entry++) excess += coefficients[entry] * reflected[columns[entry]];
      const next = Math.max(0, prices[row] + rowStep[row] * excess);
      const price = isLast ? next : (1 - pull) * (2 * next - prices[row]) + pull * start.prices[row];
      prices[row] = price;
      if (price !== 0)
        for (let entry = starts[row]; entry < end; entry++) gradient[columns[entry]] += coefficients[entry] * price;
    }
  }
  start.values.set(values);
  start.prices.set(prices);
}
