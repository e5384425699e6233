import { CATALOGUE } from "./catalogue.ts";
import type { Catalogue } from "./entry.ts";
import type { Phrase, Values } from "./message.ts";

/** The kinds of thing that gridspan has to tell. docs/library.md lists those of errors. */
export type NoticeCode =
  | "access-rate"
  | "assumed"
  | "bad-filter"
  | "bad-input"
  | "bad-phases"
  | "bad-project"
  | "bad-scenario"
  | "bad-setting"
  | "bad-value"
  | "choose-column"
  | "choose-layer"
  | "conflict"
  | "coordinates"
  | "cut-off"
  | "doubtful-data"
  | "elsewhere"
  | "encoding"
  | "grid-unused"
  | "growth"
  | "idle-edit"
  | "idle-setting"
  | "impossible-hold"
  | "infeasible"
  | "leaves-country"
  | "may-have-power"
  | "missing-source"
  | "no-grid"
  | "nothing-to-use"
  | "open-gap"
  | "other-lines"
  | "out-of-time"
  | "phases"
  | "planned-lines"
  | "service-level"
  | "skipped-rows"
  | "slow"
  | "too-large"
  | "unreadable"
  | "unused-column"
  | "voltage";

/** A value for the setting that would settle the matter. Filters are added to those that there are. */
export type Remedy = string | number | boolean | readonly string[];

/** A warning or an error. */
export interface Notice {
  code: NoticeCode;
  message: Phrase;
  /** The option concerned, in camel case. */
  setting: string | null;
  remedies: readonly Remedy[];
}

/** Whether a warning asks something that could change the plan. Planned lines supply nothing, whatever is answered. */
export function isQuestion({ code, remedies }: Notice): boolean {
  if (code === "access-rate" || code === "no-grid" || code === "missing-source") return true;
  return remedies.length > 0 && code !== "planned-lines" && code !== "assumed";
}

export function settingOfFlag(flag: string): string {
  return flag.replace(/^--/, "").replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** That which the catalogue names for the message, or its value `flag`, or else that of a message inside it. */
function settingOf(phrase: Values[string]): string | null {
  if (typeof phrase !== "object" || phrase === null) return null;
  const { setting } = (CATALOGUE as Catalogue)[phrase.id];
  const { flag, ...others } = phrase.values ?? {};
  if (setting !== undefined) return setting;
  if (typeof flag === "string") return settingOfFlag(flag.split(" ")[0]);
  return Object.values(others).map(settingOf).find(Boolean) ?? null;
}

export function noticeOf(message: Phrase, code: NoticeCode, remedies: readonly Remedy[] = []): Notice {
  return { code, message, setting: settingOf(message), remedies };
}
