/** A mean with its 95% confidence interval, which needs at least two values. */
export interface Estimate {
  mean: number;
  low: number | null;
  high: number | null;
}

const T_TABLE = [12.7062, 4.30265, 3.18245, 2.77645, 2.57058, 2.44691, 2.36462, 2.306, 2.26216];

/** The 97.5% quantile of Student's t. Past the table, Fisher's expansion is good to four decimals. */
export function studentT(degrees: number): number {
  return (
    T_TABLE[degrees - 1] ??
    1.959964 + 2.372271 / degrees + 2.822499 / degrees ** 2 + 2.55585 / degrees ** 3 + 1.589534 / degrees ** 4
  );
}

/** Mean and variance of a stream, in constant memory (Welford). */
export class RunningMean {
  count = 0;
  private mean = 0;
  private squares = 0;

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (value - this.mean);
  }

  estimate(): Estimate | null {
    const { count, mean } = this;
    if (count < 2) return count === 0 ? null : { mean, low: null, high: null };
    const margin = studentT(count - 1) * Math.sqrt(this.squares / (count - 1) / count);
    return { mean, low: mean - margin, high: mean + margin };
  }
}

export interface PowerLaw {
  exponent: number;
  /** The 95% interval from the scatter about the line, curvature included. It needs three points. */
  low: number | null;
  high: number | null;
  /** y at x = 1. */
  coefficient: number;
  points: number;
}

/** Least squares of log y on log x. Null with fewer than two different positive x. */
export function fitPowerLaw(pairs: readonly (readonly [x: number, y: number])[]): PowerLaw | null {
  const logs = pairs.filter(([x, y]) => x > 0 && y > 0).map((pair) => pair.map(Math.log));
  const total = (term: (x: number, y: number) => number): number => logs.reduce((sum, [x, y]) => sum + term(x, y), 0);
  const points = logs.length;
  const [meanX, meanY] = [total((x) => x) / points, total((_, y) => y) / points];
  const spread = total((x) => (x - meanX) ** 2);
  if (!(spread > 0)) return null;
  const exponent = total((x, y) => (x - meanX) * (y - meanY)) / spread;
  const residual = total((x, y) => (y - meanY - exponent * (x - meanX)) ** 2);
  const margin = points > 2 ? studentT(points - 2) * Math.sqrt(residual / (points - 2) / spread) : null;
  return {
    exponent,
    low: margin === null ? null : exponent - margin,
    high: margin === null ? null : exponent + margin,
    coefficient: Math.exp(meanY - exponent * meanX),
    points,
  };
}
