import type { Model } from "../model/model.ts";
import type { SupplyFigures } from "../model/present-supply.ts";
import type { Problem, Solution } from "../model/problem.ts";
import type { MoneyFigures } from "./money/present.ts";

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
  assets: null,
  finance: null,
  flowUnit: null,
  electrical: null,
  existingGrid: null,
  miniGrids: null,
  outages: null,
  phases: null,
  accessCurve: null,
  forced: null,
};

export type AnyModel = Model<Problem, Solution, Partial<ModelFigures>>;
