import { counted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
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
      `--budget has ${counted(budget.length, "phase")} and --access ${access.length}. Give one of them, or as many of each.`,
      "bad-phases",
    );
  const years = phases.flatMap(({ year }) => year ?? []);
  if (flagged > 0 && years.length > 0 && flagged !== phases.length)
    throw new InputError(
      `The scenario has years for ${counted(phases.length, "phase")}, and ${budget.length > 0 ? "--budget" : "--access"} gives ${flagged}. Give as many, or change the scenario.`,
      "bad-phases",
    );
  const goals = Array.from({ length: flagged || phases.length }, (_, at) => ({
    year: phases[at]?.year ?? null,
    budget: (flagged ? budget[at] : phases[at].budget) ?? null,
    access: (flagged ? access[at] : phases[at].access) ?? null,
  }));
  const targets = goals.flatMap((goal) => goal.access ?? []);
  if (targets.some((target, at) => target < targets[at - 1]))
    throw new InputError(
      "Each target of access is the share of all people who have power after its phase, so none can be lower than the one before. Put them in rising order.",
      "bad-phases",
    );
  if (years.some((year, at) => year <= (years[at - 1] ?? growth.baseYear ?? 0)))
    throw new InputError(
      "The scenario's phases must each end in a later year than the one before, and than growth.baseYear. Correct their years.",
      "bad-phases",
    );
  if (connectionsPerYear !== null && (goals.length === 0 || years.length < goals.length || growth.baseYear === null))
    throw new InputError(
      "The scenario's connectionsPerYear needs to know how long each phase is. Give it phases, each with a year, and growth.baseYear.",
      "bad-phases",
    );
  if (connectionsPerYear === null && goals.some((goal) => goal.budget === null && goal.access === null))
    throw new InputError(
      "Each of the scenario's phases needs a budget or an access, as it has no connectionsPerYear. Give one.",
      "bad-phases",
    );
  return goals.map((goal, at) => ({
    ...goal,
    connections:
      connectionsPerYear === null ? Infinity : connectionsPerYear * (years[at] - (years[at - 1] ?? growth.baseYear)),
  }));
}
