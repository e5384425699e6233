import type { Scenario } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";
import { basicModel } from "./basic/model.ts";
import { fixedChargeModel } from "./fixed-charge/model.ts";
import type { SupplyFigures } from "./fixed-charge/present.ts";
import { runPieceAlone, type SentPiece } from "./fixed-charge/solver/pieces.ts";
import type { Model } from "./model.ts";
import { moneyModel } from "./money/model.ts";
import type { MoneyFigures } from "./money/present.ts";
import type { Problem, Solution } from "./problem.ts";
import { reliabilityModel } from "./reliability/model.ts";
import { type OutageTask, solveOutages } from "./reliability/solver/outage-shares.ts";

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
export async function runSentPiece(task: SentPiece | OutageTask): Promise<unknown> {
  return task.kind === "outages" ? solveOutages(task) : runPieceAlone(task);
}

export { savingsOf } from "./fixed-charge/savings.ts";
export { peopleIn } from "./money/problem.ts";
