import { Diagnostics, type Listeners } from "../base/diagnostics.ts";
import { Stopwatch } from "../base/stopwatch.ts";
import { type AnyModel, chooseModel } from "../models/list.ts";
import type { Solution } from "../models/problem.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { refuseConflicts } from "../settings/conflicts.ts";
import type { SettingName, Settings, SettingsInput } from "../settings/definitions.ts";
import { resolveSettings } from "../settings/resolve.ts";
import { type Stage, StageCache } from "./stage.ts";

export interface RunOptions extends Listeners {
  scenario?: Scenario | null;
  /** Shared by plans that have files or a graph in common. */
  cache?: StageCache;
  /** Stops a solver that improves step by step. */
  signal?: AbortSignal;
  /** Verified and used in place of solving. */
  known?: Solution | null;
}

/** One pass through the pipeline: its checked settings, its model, and what it has said and timed so far. */
export class Run {
  readonly given: SettingsInput;
  readonly settings: Settings;
  readonly scenario: Scenario | null;
  readonly model: AnyModel;
  readonly diagnostics: Diagnostics;
  readonly clock: Stopwatch;
  readonly signal: AbortSignal | undefined;
  readonly known: Solution | null;
  private readonly cache: StageCache;

  constructor(given: SettingsInput, options: RunOptions = {}) {
    this.given = given;
    this.settings = resolveSettings(given);
    this.scenario = options.scenario ?? null;
    refuseConflicts(given, this.settings, this.scenario !== null);
    this.model = chooseModel(this.settings, this.scenario);
    this.diagnostics = new Diagnostics(options);
    this.clock = new Stopwatch(this.diagnostics);
    this.signal = options.signal;
    this.known = options.known ?? null;
    this.cache = options.cache ?? new StageCache();
  }

  stage<Name extends SettingName, Needs extends unknown[], Result>(
    step: Stage<Name, Needs, Result>,
    ...needs: Needs
  ): Promise<Awaited<Result>> {
    return this.clock.time(step.timing, () => this.cache.run(step, this.settings, this.diagnostics, needs));
  }
}
