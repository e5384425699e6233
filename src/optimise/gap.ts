/** The share of a plan's cost by which the best possible plan could be cheaper. */
export function gapOf(objective: number, lowerBound: number): number {
  return objective > 0 ? Math.max(0, (objective - lowerBound) / objective) : 0;
}
