import type { Progress } from "../messages/diagnostics.ts";
import { Diagnostics, type Listeners } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { Stopwatch } from "../messages/stopwatch.ts";
import type { Solution } from "../model/problem.ts";
import type { Sites } from "../read/data.ts";
import type { Purpose } from "../read/inputs.ts";
import type { AnyModel } from "../results/model-figures.ts";
import { hasPublishedBase } from "../scenario/bases.ts";
import { fitScenario } from "../scenario/fit.ts";
import type { Prices, StatedScenario } from "../scenario/scenario.ts";
import { refuseConflicts } from "../settings/conflicts.ts";
import { flagOf, type SettingName, type Settings, type SettingsInput } from "../settings/definitions.ts";
import { checkedNumber, resolveSettings } from "../settings/resolve.ts";
import { chooseModel } from "./models.ts";
import { type Stage, StageCache } from "./stage.ts";

export interface RunOptions extends Listeners {
  scenario?: StatedScenario | null;
  /** Shared by plans that have files or a graph in common. */
  cache?: StageCache;
  /** Stops a solver that improves step by step. */
  signal?: AbortSignal;
  threads?: number | null;
  /** Verified and used in place of solving. */
  known?: Solution | null;
}

/** One pass through the pipeline: its checked settings, its model, and what it has said and timed so far. */
export class Run {
  readonly given: SettingsInput;
  /** These two follow the demand file, once it is read, where the user left them open. */
  settings: Settings;
  scenario: Prices | null;
  readonly model: AnyModel;
  readonly diagnostics: Diagnostics;
  readonly clock: Stopwatch;
  readonly signal: AbortSignal | undefined;
  readonly known: Solution | null;
  readonly threads: number | null;
  private readonly cache: StageCache;
  private readonly stated: StatedScenario | null;

  constructor(given: SettingsInput, options: RunOptions = {}) {
    this.given = given;
    this.stated = options.scenario ?? null;
    this.scenario = this.stated?.prices({}) ?? null;
    // Cells move places and give away the wire between them, which only the paper's models can afford.
    const keepsPlaces = this.scenario !== null || Number(given.cluster) > 0;
    this.settings = resolveSettings(keepsPlaces ? { ...given, cell: given.cell ?? 0 } : given);
    refuseConflicts(given, this.settings, this.scenario !== null);
    this.model = chooseModel(this.settings, this.scenario);
    this.diagnostics = new Diagnostics(options);
    this.clock = new Stopwatch(this.diagnostics);
    this.signal = options.signal;
    this.threads =
      (options.threads ?? null) === null
        ? null
        : checkedNumber("--threads", options.threads, { min: 1, max: 256, whole: true });
    this.known = options.known ?? null;
    this.cache = options.cache ?? new StageCache();
  }

  /** How the demand file is to be read. */
  get purpose(): Purpose {
    if (this.stated === null) return "paper";
    const { demandUnit, kWhPerUnit } = this.stated.given;
    return demandUnit === undefined && kWhPerUnit === undefined ? "money" : "money in a stated unit";
  }

  /** Whether mini-grids are sized by the hour. */
  get isHourly(): boolean {
    return Boolean(this.scenario?.miniGrid.hourly);
  }

  fitTo(sites: Sites, hasCandidates: boolean): void {
    const [cell, branch] = [this.given.cell ?? null, this.given.branch ?? null];
    if (hasCandidates) {
      const other =
        (["cell", "cluster", "branch"] as const).find((name) => Number(this.given[name]) > 0 && !sites.plane) ??
        (branch ? "branch" : null);
      if (other) throw new InputError(message("conflict.candidatesAsTheyAre", { flag: flagOf(other) }), "conflict");
      this.settings = { ...this.settings, cell: 0 };
    } else if (this.stated !== null) {
      const cluster = this.settings.cluster ?? (cell === null ? (sites.clusterMetres ?? null) : null);
      this.settings = { ...this.settings, cluster, branch: branch ?? hasPublishedBase(this.stated.given) };
    }
    if (this.stated === null) return;
    const scenario = fitScenario(this.stated, sites, this.settings.unit, this.diagnostics);
    this.scenario = (this.known && this.model.scenarioOfStored?.(this.known, scenario)) ?? scenario;
  }

  /** The same run, with only its progress passed on. */
  quietly(): Run {
    const onProgress = ({ message: stage, objective, lowerBound }: Progress): void =>
      stage && this.diagnostics.progress(stage, { objective, lowerBound });
    return Object.assign(Object.create(Run.prototype), this, {
      diagnostics: new Diagnostics({ onProgress }),
      known: null,
    });
  }

  stage<Name extends SettingName, Arguments extends unknown[], Result>(
    step: Stage<Name, Arguments, Result>,
    ...args: Arguments
  ): Promise<Awaited<Result>> {
    return this.clock.time(step.timing, () => this.cache.run(step, this.settings, this.diagnostics, args));
  }
}
