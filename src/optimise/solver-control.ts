import type { LpLimits } from "../lp/program.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import type { Message } from "../messages/message.ts";
import { SETTINGS } from "../settings/definitions.ts";
import { gapOf } from "./gap.ts";

interface Stopping {
  /** Stop once the plan is proven within this share of the best possible. */
  gap: number;
  timeLimit: number | null;
  signal?: AbortSignal;
  /** Null is one for each core. */
  threads?: number | null;
  /** The cost that progress shows, where the solver's own plans cannot be built as they are. */
  shownObjective?: number;
}

/** Node's setImmediate costs next to nothing, so a helper's result is heard at once there. A browser's timer takes up to 4 ms. */
const { setImmediate } = globalThis as { setImmediate?: (resume: () => void) => unknown };
const BREATH_MS = setImmediate ? 3 : 40;

/** Tells a solver that improves step by step when to stop, and the user how far it has come. */
export class SolverControl {
  readonly targetGap: number;
  readonly threads: number | null;
  private readonly deadline: number;
  private readonly signal: AbortSignal | undefined;
  private readonly shownObjective: number | undefined;
  private readonly diagnostics: Diagnostics;
  private readonly stage: Message;
  private breathedAt = performance.now();

  constructor(
    { gap, timeLimit, signal, threads = null, shownObjective }: Stopping,
    stage: Message,
    diagnostics: Diagnostics,
  ) {
    this.shownObjective = shownObjective;
    this.threads = threads;
    this.targetGap = gap;
    this.deadline = performance.now() + 1000 * (timeLimit ?? Infinity);
    this.signal = signal;
    this.stage = stage;
    this.diagnostics = diagnostics;
  }

  /** Whether the user has asked for more than a solver gives by itself. */
  get isInsistent(): boolean {
    return this.targetGap < SETTINGS.gap.default || this.secondsLeft < Infinity;
  }

  /** The gap for a solver that was chosen for being exact: none, unless the user asked for one. */
  get exactGap(): number {
    return this.targetGap === SETTINGS.gap.default ? 0 : this.targetGap;
  }

  /** For a long program, which cannot ask whether to go on. */
  get lpLimits(): LpLimits {
    return { seconds: this.secondsLeft, signal: this.signal };
  }

  /** A short time of its own, to make the best of a run that was stopped. */
  withGrace(seconds: number): SolverControl {
    return new SolverControl(
      { gap: this.targetGap, timeLimit: seconds, shownObjective: this.shownObjective },
      this.stage,
      this.diagnostics,
    );
  }

  /** A part of the time that is left, for a step that others must follow. */
  withShare(share: number, shownObjective: number | undefined = this.shownObjective): SolverControl {
    const timeLimit = this.secondsLeft < Infinity ? share * this.secondsLeft : null;
    return new SolverControl(
      { gap: this.targetGap, timeLimit, signal: this.signal, threads: this.threads, shownObjective },
      this.stage,
      this.diagnostics,
    );
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  get mustStop(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.deadline;
  }

  /** Lets the event loop run now and then, or Ctrl-C and a stop button would never be heard. */
  async mayContinue(): Promise<boolean> {
    if (performance.now() - this.breathedAt > BREATH_MS) {
      await new Promise<void>((resume) => (setImmediate ?? setTimeout)(resume));
      this.breathedAt = performance.now();
    }
    return !this.mustStop;
  }

  report(objective: number, lowerBound: number): void {
    const shown = this.shownObjective ?? objective;
    this.diagnostics.progress(this.stage, shown < Infinity ? { objective: shown, lowerBound } : {});
  }

  /** Reports progress. True while the gap is too wide and there is time left. */
  async wantsBetter(objective: number, lowerBound: number): Promise<boolean> {
    this.report(objective, lowerBound);
    return gapOf(objective, lowerBound) > this.targetGap && this.mayContinue();
  }
}
