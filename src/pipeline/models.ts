import type { SentPartition } from "../optimise/solver/partitions.ts";
import { runPartitionAlone } from "../optimise/solver/partitions.ts";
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
export async function runHelperTask(task: SentPartition | OutageTask): Promise<unknown> {
  return task.kind === "outages" ? solveOutages(task) : runPartitionAlone(task);
}
