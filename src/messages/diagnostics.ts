import type { Notice, NoticeCode, Remedy } from "./notice.ts";
import { noticeOf } from "./notice.ts";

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

export const creditLine = (credits: readonly string[]): string => `Data: ${credits.join("; ")}.`;

/** Collects what one run has to tell its user. */
export class Diagnostics {
  readonly notices: Notice[] = [];
  /** What is not real in the result. These labels go wherever the result shows. */
  readonly caveats: string[] = [];
  readonly credits: string[] = [];
  private readonly listeners: Listeners;

  private readonly onNotice: ((notice: Notice) => void) | undefined;

  constructor(listeners: Listeners = {}, onNotice?: (notice: Notice) => void) {
    this.onNotice = onNotice;
    this.listeners = listeners;
  }

  get warnings(): string[] {
    return this.notices.map(({ text }) => text);
  }

  /** What goes with every layer and chart. */
  get labels(): string[] {
    return this.credits.length > 0 ? [...this.caveats, creditLine(this.credits)] : this.caveats;
  }

  credit(credit: string): void {
    if (!this.credits.includes(credit)) this.credits.push(credit);
  }

  warn(text: string, code: NoticeCode, remedies: readonly Remedy[] = []): void {
    if (this.notices.some((notice) => notice.text === text)) return;
    const notice = noticeOf(text, code, remedies);
    this.notices.push(notice);
    this.listeners.onWarning?.(text);
    this.onNotice?.(notice);
  }

  caveat(caveat: string): void {
    if (!this.caveats.includes(caveat)) this.caveats.push(caveat);
  }

  progress(progress: Progress): void {
    this.listeners.onProgress?.(progress);
  }
}
