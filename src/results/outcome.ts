import type { Diagnostics } from "../base/diagnostics.ts";
import type { Timings } from "../base/stopwatch.ts";
import type { Comparison } from "../compare/compare.ts";
import type { AnyModel, ModelFigures } from "../models/list.ts";
import type { Presentation, VerifiedPlan } from "../models/model.ts";
import type { Grid, Inputs } from "../read/data.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";

/** Everything known about one solved plan. The writers read it, and nothing else. */
export interface Outcome extends VerifiedPlan {
  model: AnyModel;
  inputs: Inputs;
  /** With both forms of the line cost filled in. */
  settings: Settings;
  scenario: Scenario | null;
  existing: { grid: Grid; comparison: Comparison } | null;
  diagnostics: Diagnostics;
  timings: Timings;
}

export interface PresentedOutcome extends Outcome {
  presentation: Presentation<Partial<ModelFigures>>;
}
