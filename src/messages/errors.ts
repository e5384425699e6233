import type { Notice, NoticeCode, Remedy } from "./notice.ts";
import { noticeOf } from "./notice.ts";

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
  constructor(message: string, code: NoticeCode, remedies?: readonly Remedy[]);
  constructor(message: string = "", code?: NoticeCode | ErrorOptions, remedies?: readonly Remedy[]) {
    super(message, typeof code === "object" ? code : undefined);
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

  constructor(message: string, shortfall: number) {
    super(message);
    this.shortfall = shortfall;
  }
}

/** proj4 and sql.js throw plain strings. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Null for a fault of our own. */
export function noticeOfThrown(thrown: unknown): Notice | null {
  if (thrown instanceof InputError) return thrown.notice;
  return thrown instanceof InfeasibleError ? noticeOf(thrown.message, "infeasible") : null;
}
