import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Settings } from "../settings/definitions.ts";
import type { Prices, StatedPhase } from "./scenario.ts";

export interface PhaseGoal extends Required<StatedPhase> {
  /** Infinite without a limit. */
  connections: number;
}

/** The flags take the place of the scenario's amounts, and keep its years. */
export function phaseGoals({ budget, access }: Settings, { phases, connectionsPerYear, growth }: Prices): PhaseGoal[] {
  const flagged = Math.max(budget.length, access.length);
  if (budget.length > 0 && access.length > 0 && budget.length !== access.length)
    throw new InputError(
      message("phases.unequalLists", { phases: budget.length, access: access.length }),
      "bad-phases",
    );
  const years = phases.flatMap(({ year }) => year ?? []);
  if (flagged > 0 && years.length > 0 && flagged !== phases.length)
    throw new InputError(
      message("phases.otherCount", { phases: phases.length, isBudget: budget.length > 0, flagged }),
      "bad-phases",
    );
  const goals = Array.from({ length: flagged || phases.length }, (_, at) => ({
    year: phases[at]?.year ?? null,
    budget: (flagged ? budget[at] : phases[at].budget) ?? null,
    access: (flagged ? access[at] : phases[at].access) ?? null,
  }));
  const targets = goals.flatMap((goal) => goal.access ?? []);
  if (targets.some((target, at) => target < targets[at - 1]))
    throw new InputError(message("phases.fallingTargets"), "bad-phases");
  if (years.some((year, at) => year <= (years[at - 1] ?? growth.baseYear ?? 0)))
    throw new InputError(message("phases.yearsOutOfOrder"), "bad-phases");
  if (connectionsPerYear !== null && (goals.length === 0 || years.length < goals.length || growth.baseYear === null))
    throw new InputError(message("phases.paceNeedsYears"), "bad-phases");
  if (connectionsPerYear === null && goals.some((goal) => goal.budget === null && goal.access === null))
    throw new InputError(message("phases.noGoal"), "bad-phases");
  return goals.map((goal, at) => ({
    ...goal,
    connections:
      connectionsPerYear === null ? Infinity : connectionsPerYear * (years[at] - (years[at - 1] ?? growth.baseYear)),
  }));
}
