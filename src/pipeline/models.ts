import type { SpanningTask } from "../compare/compare.ts";
import { spanningTreeOf } from "../compare/compare.ts";
import type { ReroutingTask } from "../design/solver/staged-search.ts";
import { runRerouting } from "../design/solver/staged-search.ts";
import type { NeighbourTask } from "../graph/nearest.ts";
import { findNeighbours } from "../graph/nearest.ts";
import type { Sent } from "../optimise/solver/parallel.ts";
import { controlOnHelper } from "../optimise/solver/parallel.ts";
import type { PartitionTask } from "../optimise/solver/partition-tasks.ts";
import { runPartitionTask } from "../optimise/solver/partition-tasks.ts";
import { basicModel } from "../paper/basic/model.ts";
import { fixedChargeModel } from "../paper/fixed-charge/model.ts";
import { reliabilityModel } from "../paper/reliability/model.ts";
import type { OutageTask } from "../paper/reliability/solver/outage-shares.ts";
import { solveOutages } from "../paper/reliability/solver/outage-shares.ts";
import type { AnyModel } from "../results/model-figures.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";
import { moneyModel } from "./money-model.ts";

/** The first that the settings choose is used. */
const MODELS: AnyModel[] = [moneyModel, reliabilityModel, fixedChargeModel];

export function chooseModel(settings: Settings, scenario: Scenario | null): AnyModel {
  return MODELS.find((model) => model.isChosen(settings, scenario)) ?? basicModel;
}

/** What a helper thread does with a solver's task. */
export async function runHelperTask(
  task: Sent<PartitionTask | ReroutingTask> | OutageTask | NeighbourTask | SpanningTask,
): Promise<unknown> {
  if (task.kind === "spanning") return spanningTreeOf(task);
  if (task.kind === "neighbours") return findNeighbours(task);
  if (task.kind === "outages") return solveOutages(task);
  const control = controlOnHelper(task.seconds);
  return task.kind === "reroute" ? runRerouting(task, control) : runPartitionTask(task, control);
}
