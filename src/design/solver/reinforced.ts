// A plan together with the reinforcement that it needs.

import { groupBy } from "../../base/arrays.ts";
import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { SolverControl } from "../../optimise/solver-control.ts";
import type { Reinforcement } from "../../reinforce/circuit.ts";
import { reinforceGrid } from "../../reinforce/reinforce.ts";
import { fixedChargeRateOf } from "../../scenario/annuity.ts";
import { additionsOf, type ExistingGrid } from "../existing.ts";
import type { MoneyProblem } from "../problem.ts";
import { Relief } from "./relief.ts";
import { operatingForest, type SizedForest } from "./sized-forest.ts";
import { withinReach } from "./voltage.ts";

/** Its total includes the reinforcement. Its failures are feeders of the existing grid. */
export interface ReinforcedForest extends SizedForest {
  reinforcement?: Reinforcement;
}

const MOST_TRIES = 3;

/** New lines get heavier conductors where that is the cheaper way to hold their voltage. */
export function reinforced(
  problem: MoneyProblem,
  existing: ExistingGrid,
  plan: SizedForest,
  earlierAt?: (feeder: number) => readonly number[],
): ReinforcedForest {
  if (plan.total === Infinity) return plan;
  const { feeders, ...supply } = operatingForest(problem, plan.forest);
  const types = plan.equipment.types.slice();
  const additions = additionsOf(existing, problem, { ...supply, types }, feeders);
  const { reinforcement, investment, failures } = reinforceGrid(existing.grid, additions, earlierAt);
  const feedersAt = groupBy(feeders, ({ source }) => source);
  for (const { bus, feeders: upgraded } of additions)
    for (const [at, { branches }] of feedersAt.get(bus)?.entries() ?? [])
      for (const [section, branch] of branches.entries()) types[branch] = upgraded[at].types[section];
  const total =
    failures.length > 0
      ? Infinity
      : plan.total + fixedChargeRateOf(problem.scenario, problem.scenario.lines) * investment;
  return { ...plan, equipment: { ...plan.equipment, types }, reinforcement, failures, total };
}

/** From a plan that takes the existing grid for unlimited, to one that keeps within its limits. */
export async function withinHeadroom(
  problem: MoneyProblem,
  existing: ExistingGrid,
  start: SizedForest,
  control: SolverControl,
): Promise<ReinforcedForest> {
  let plan: ReinforcedForest = { ...start, total: Infinity };
  for (let tries = 0; tries < MOST_TRIES && plan.total === Infinity; tries++) {
    const relief = new Relief(problem, existing, plan.forest);
    const relieved = withinReach(problem, await relief.run(control, tries === 0), control);
    if (relieved.total === Infinity) throw new InputError(message("voltage.noPlan"), "conflict");
    plan = reinforced(problem, existing, relieved, (feeder) => relief.limits.loadOn(feeder).upgrades.regulated);
  }
  if (plan.total < Infinity) return plan;
  const { joined, substation } = existing.grid.network;
  throw new InputError(
    message("grid.noPlan", { substation: quoted(joined.substations.names[substation[plan.failures[0]]]) }),
    "conflict",
  );
}
