/** The kinds of thing that gridspan has to tell. docs/library.md lists those of errors. */
export type NoticeCode =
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
  | "idle-edit"
  | "idle-setting"
  | "impossible-hold"
  | "infeasible"
  | "may-have-power"
  | "no-grid"
  | "nothing-to-use"
  | "open-gap"
  | "other-lines"
  | "out-of-time"
  | "phases"
  | "planned-lines"
  | "skipped-rows"
  | "slow"
  | "too-large"
  | "unreadable"
  | "unused-column"
  | "voltage";

/** A value for the setting that would settle the matter. Filters are added to those that there are. */
export type Remedy = string | number | boolean | readonly string[];

/** A warning or an error. Its text speaks of flags; with the rest, a page can speak of its own controls. */
export interface Notice {
  code: NoticeCode;
  text: string;
  /** The option concerned, in camel case. */
  setting: string | null;
  remedies: readonly Remedy[];
}

/** A flag in a message, or a user's text in quotes, which may look like one. */
export const FLAG_OR_QUOTE = /"[^"]*"|(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g;

export function settingOfFlag(flag: string): string {
  return flag.replace(/^--/, "").replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** The setting concerned is the first that the text names. */
export function noticeOf(text: string, code: NoticeCode, remedies: readonly Remedy[] = []): Notice {
  const flag = Array.from(text.matchAll(FLAG_OR_QUOTE), ([, name]) => name).find(Boolean);
  return { code, text, setting: flag ? settingOfFlag(flag) : null, remedies };
}
