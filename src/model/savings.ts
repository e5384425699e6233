import { percent } from "../base/text.ts";
import type { Baselines } from "./problem.ts";

const BASELINES = { allGrid: "all grid", allStandAlone: "all stand-alone", greedy: "nearest-first" };

export function savingsOf(
  savings: Record<keyof typeof BASELINES, { share: number } | null>,
): [against: string, share: string][] {
  return Object.entries(BASELINES).flatMap(([key, name]) => {
    const saving = savings[key as keyof typeof BASELINES];
    return saving ? [[name, percent(Math.abs(saving.share) < 1e-9 ? 0 : saving.share)]] : [];
  });
}

export type Savings = Record<keyof Baselines, { cost: number; saving: number; share: number } | null>;

export function savingsAgainst({ greedy, allGrid, allStandAlone }: Baselines, objective: number): Savings {
  const against = (cost: number | null): Savings[keyof Baselines] => {
    if (cost === null) return null;
    const saving = cost - objective;
    // The same plan, summed in another order.
    if (Math.abs(saving) <= 1e-12 * cost) return { cost: objective, saving: 0, share: 0 };
    return { cost, saving, share: cost > 0 ? saving / cost : 0 };
  };
  return { greedy: against(greedy), allGrid: against(allGrid), allStandAlone: against(allStandAlone) };
}
