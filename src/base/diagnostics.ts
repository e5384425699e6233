export interface Progress {
  /** What is under way, in words for the user. */
  stage: string;
  /** Cost of the best plan so far, from solvers that improve step by step. */
  objective?: number;
  lowerBound?: number;
}

export interface Listeners {
  onProgress?: (progress: Progress) => void;
  /** Called as each warning arises, which may be long before the plan is ready. */
  onWarning?: (warning: string) => void;
}

/** Collects what one run has to tell its user. */
export class Diagnostics {
  readonly warnings: string[] = [];
  /** What is not real in the result. These labels go wherever the result shows. */
  readonly caveats: string[] = [];
  private readonly listeners: Listeners;

  constructor(listeners: Listeners = {}) {
    this.listeners = listeners;
  }

  warn(warning: string): void {
    if (this.warnings.includes(warning)) return;
    this.warnings.push(warning);
    this.listeners.onWarning?.(warning);
  }

  caveat(caveat: string): void {
    if (!this.caveats.includes(caveat)) this.caveats.push(caveat);
  }

  progress(progress: Progress): void {
    this.listeners.onProgress?.(progress);
  }
}
