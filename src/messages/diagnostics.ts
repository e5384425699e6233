import type { Message, Phrase } from "./message.ts";
import { message } from "./message.ts";
import type { Notice, NoticeCode, Remedy } from "./notice.ts";
import { isQuestion, noticeOf } from "./notice.ts";
import { inEnglish } from "./wording.ts";

export interface Progress {
  /** What is under way, in words for the user. */
  stage: string;
  /** Cost of the best plan so far, from solvers that improve step by step. */
  objective?: number;
  lowerBound?: number;
  /** @internal The stage, for any language. */
  message?: Message;
}

export interface Listeners {
  onProgress?: (progress: Progress) => void;
  /** Called as each warning arises, which may be long before the plan is ready. */
  onWarning?: (warning: string) => void;
}

export const creditLine = (credits: readonly string[]): Message =>
  message("report.credits", { credits: credits.join("; ") });

/** Collects what one run has to tell its user. */
export class Diagnostics {
  readonly notices: Notice[] = [];
  /** What is not real in the result. These labels go wherever the result shows. */
  readonly caveats: Phrase[] = [];
  readonly credits: string[] = [];
  /** Questions about a default. They are no warnings, as nothing suggests that it is wrong. */
  readonly asked: Notice[] = [];
  /** The English of all that has been said, so that nothing is said twice. */
  private readonly said = new Set<string>();
  private readonly listeners: Listeners;
  private readonly onNotice: ((notice: Notice) => void) | undefined;

  constructor(listeners: Listeners = {}, onNotice?: (notice: Notice) => void) {
    this.onNotice = onNotice;
    this.listeners = listeners;
  }

  /** The caveats and then the warnings, as a summary lists them. */
  get remarks(): Phrase[] {
    return [...this.caveats, ...this.notices.map((notice) => notice.message)];
  }

  get questions(): Notice[] {
    return [...this.notices.filter(isQuestion), ...this.asked];
  }

  /** In English. */
  get warnings(): string[] {
    return this.notices.map((notice) => inEnglish(notice.message));
  }

  /** What goes with every layer and chart, in English. */
  get labels(): string[] {
    return [...this.caveats, ...(this.credits.length > 0 ? [creditLine(this.credits)] : [])].map(inEnglish);
  }

  private isNew(text: string): boolean {
    return this.said.size < this.said.add(text).size;
  }

  credit(credit: string): void {
    if (!this.credits.includes(credit)) this.credits.push(credit);
  }

  warn(warning: Message, code: NoticeCode, remedies: readonly Remedy[] = []): void {
    this.passOn(noticeOf(warning, code, remedies));
  }

  ask(question: Notice): void {
    this.asked.push(question);
  }

  passOn(notice: Notice): void {
    const text = inEnglish(notice.message);
    if (!this.isNew(text)) return;
    this.notices.push(notice);
    this.listeners.onWarning?.(text);
    this.onNotice?.(notice);
  }

  /** A string is a note that came with a file. */
  caveat(caveat: Phrase): void {
    if (this.isNew(inEnglish(caveat))) this.caveats.push(caveat);
  }

  progress(stage: Message, figures: Pick<Progress, "objective" | "lowerBound"> = {}): void {
    const { onProgress } = this.listeners;
    onProgress?.({ stage: inEnglish(stage), message: stage, ...figures });
  }
}
