import type { Model } from "../model/model.ts";
import type { SupplyFigures } from "../model/present-supply.ts";
import type { Problem, Solution } from "../model/problem.ts";
import { runPieceAlone, type SentPiece } from "../optimise/solver/partitions.ts";
import { basicModel } from "../paper/basic/model.ts";
import { fixedChargeModel } from "../paper/fixed-charge/model.ts";
import { reliabilityModel } from "../paper/reliability/model.ts";
import { type OutageTask, solveOutages } from "../paper/reliability/solver/outage-shares.ts";
import type { MoneyFigures } from "../results/money/present.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";
import { moneyModel } from "./money-model.ts";

/** The fields of summary.json that belong to one model or another, and are null under the rest. */
export interface ModelFigures extends Partial<{ [Name in keyof MoneyFigures]: MoneyFigures[Name] | null }> {
  supply: SupplyFigures["supply"] | null;
  savings: SupplyFigures["savings"] | null;
  avoidable?: SupplyFigures["avoidable"] | null;
}

export const NO_MODEL_FIGURES: ModelFigures = {
  supply: null,
  savings: null,
  avoidable: null,
  access: null,
  investment: null,
  flowUnit: null,
  electrical: null,
  outages: null,
  phases: null,
  accessCurve: null,
  forced: null,
};

export type AnyModel = Model<Problem, Solution, Partial<ModelFigures>>;

/** The first that the settings choose is used. */
const MODELS: AnyModel[] = [moneyModel, reliabilityModel, fixedChargeModel];

export function chooseModel(settings: Settings, scenario: Scenario | null): AnyModel {
  return MODELS.find((model) => model.isChosen(settings, scenario)) ?? basicModel;
}

/** What a helper thread does with a solver's task. */
export async function runHelperTask(task: SentPiece | OutageTask): Promise<unknown> {
  return task.kind === "outages" ? solveOutages(task) : runPieceAlone(task);
}

export { peopleIn } from "../design/problem.ts";
export { savingsOf } from "../model/savings.ts";
