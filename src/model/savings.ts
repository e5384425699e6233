import type { Message } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import type { Baselines } from "./problem.ts";

const BASELINES = ["allGrid", "allStandAlone", "greedy"] as const;

export function savingsOf(
  savings: Record<keyof Baselines, { share: number } | null>,
): [against: Message, share: number][] {
  return BASELINES.flatMap((baseline) => {
    const share = savings[baseline]?.share;
    return share === undefined ? [] : [[message(`word.${baseline}`), Math.abs(share) < 1e-9 ? 0 : share]];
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
