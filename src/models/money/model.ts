import { fixedChargeModel } from "../fixed-charge/model.ts";
import type { SupplyFigures } from "../fixed-charge/present.ts";
import type { FixedChargeSolution } from "../fixed-charge/problem.ts";
import type { Model } from "../model.ts";
import { type MoneyFigures, presentInMoney } from "./present.ts";
import { type MoneyProblem, poseInMoney } from "./problem.ts";

/** A scenario's prices, put as a fixed-charge problem in annual cost. */
export const moneyModel: Model<MoneyProblem, FixedChargeSolution, SupplyFigures & MoneyFigures> = {
  ...fixedChargeModel,
  isChosen: (_, scenario) => scenario !== null,
  idleSettings: () => [[true, ["seed"], "because no cost is random"]],
  pose: poseInMoney,
  present: presentInMoney,
};
