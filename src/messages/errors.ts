import type { Message, Phrase } from "./message.ts";
import type { Notice, NoticeCode, Remedy } from "./notice.ts";
import { noticeOf } from "./notice.ts";
import { inEnglish } from "./wording.ts";

/** The user's files or settings are at fault. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The kind of fault, such as "choose-column". More may be added. */
  readonly code: string;
  /** The option concerned, if one is. */
  readonly setting: string | null;
  /** @internal */
  readonly notice: Notice;

  constructor(message?: string, options?: ErrorOptions);
  /** @internal */
  constructor(message: Message, code?: NoticeCode, remedies?: readonly Remedy[]);
  constructor(message: Phrase = "", code?: NoticeCode | ErrorOptions, remedies?: readonly Remedy[]) {
    super(inEnglish(message), typeof code === "object" ? code : undefined);
    this.notice = noticeOf(message, typeof code === "string" ? code : "bad-input", remedies);
    this.code = this.notice.code;
    this.setting = this.notice.setting;
  }
}

/** The input is well formed, but no plan can serve its demand. */
export class InfeasibleError extends Error {
  override readonly name = "InfeasibleError";
  /** Demand that cannot be served, in the units of the input. */
  readonly shortfall: number;
  /** @internal */
  readonly notice: Notice;

  constructor(message: string, shortfall: number);
  /** @internal */
  constructor(message: Message, shortfall: number);
  constructor(message: Phrase, shortfall: number) {
    super(inEnglish(message));
    this.shortfall = shortfall;
    this.notice = noticeOf(message, "infeasible");
  }
}

/** Why a step failed, such as what is broken in a file. Whoever catches it knows the file, and makes the whole message. */
export class Failure extends Error {
  readonly reason: Phrase;

  constructor(reason: Phrase) {
    super(inEnglish(reason));
    this.reason = reason;
  }
}

/** proj4 and sql.js throw plain strings. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Null for a fault of our own. */
export function noticeOfThrown(thrown: unknown): Notice | null {
  return thrown instanceof InputError || thrown instanceof InfeasibleError ? thrown.notice : null;
}

/** For a message that quotes another failure. That of a library stays in its own words. */
export function reasonOf(thrown: unknown): Phrase {
  return thrown instanceof Failure ? thrown.reason : (noticeOfThrown(thrown)?.message ?? messageOf(thrown));
}
