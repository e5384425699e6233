import type { InputFile } from "../base/files.ts";
import type { Comparison } from "../compare/compare.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import type { Timings } from "../messages/stopwatch.ts";
import type { Presentation, VerifiedPlan } from "../model/model.ts";
import type { Areas, Grid, Inputs } from "../read/data.ts";
import type { Scenario, ScenarioInput } from "../scenario/scenario.ts";
import type { Settings } from "../settings/definitions.ts";
import type { AnyModel, ModelFigures } from "./model-figures.ts";
import type { Books } from "./money/finance.ts";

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

/** What the tables and the report need beyond the plan. */
export interface Origin {
  demand: InputFile;
  /** The caveats that came with the files. */
  notes: string[];
  /** The scenario as the user gave it. */
  stated: ScenarioInput | null;
  /** Whether it leaves some prices to its base. */
  usesBasePrices: boolean;
  /** Each input point's region, and the regions' outlines where a file gave them. */
  regions: { ofSite: readonly string[]; areas: Areas | null } | null;
}

export interface PresentedOutcome extends Outcome {
  origin: Origin;
  presentation: Presentation<Partial<ModelFigures>> & { books?: Books };
}
