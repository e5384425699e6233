import { figure } from "../base/text.ts";
import type { Estimate } from "./statistics.ts";
import type { Fit, PointResult } from "./tally.ts";

export function withMargin(estimate: Estimate | null | undefined): string {
  if (!estimate) return "none";
  const { mean, high } = estimate;
  return high === null ? figure(mean) : `${figure(mean)} ± ${figure(Number((high - mean).toPrecision(2)))}`;
}

export function withInterval({ exponent, low, high }: Fit): string {
  return exponent.toFixed(3) + (low === null || high === null ? "" : ` (${low.toFixed(3)} to ${high.toFixed(3)})`);
}

/** The heading, then one row a fit. The column for r is left out where there is none. */
export function fitRows(fits: readonly Fit[]): string[][] {
  const hasR = fits.some(({ r }) => r !== null);
  return [
    ["Nodes", ...(hasR ? ["r"] : []), "Exponent (95% interval)"],
    ...fits.map((fit) => [figure(fit.nodes), ...(hasR ? [figure(fit.r ?? 0)] : []), withInterval(fit)]),
  ];
}

export function resultRows(results: readonly PointResult[]): string[][] {
  const hasR = results.some(({ r }) => r !== null);
  return [
    ["Nodes", ...(hasR ? ["r"] : []), "w", "Network size", "Networks", "Cost", "Runs"],
    ...results.map(({ nodes, r, w, meanComponentSize, components, objective, runs, failed }) => [
      figure(nodes),
      ...(hasR ? [figure(r ?? 0)] : []),
      figure(w),
      ...[meanComponentSize, components, objective].map(withMargin),
      failed > 0 ? `${runs}, and ${failed} failed` : String(runs),
    ]),
  ];
}
