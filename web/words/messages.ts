// The core's messages in the page's words: its controls in place of flags and of a scenario's keys.

import type { Notice, Remedy } from "../../src/page/kit.ts";
import { FLAG_OR_QUOTE, settingOfFlag } from "../../src/page/kit.ts";
import type { OptionName } from "../state/draft.ts";
import { SCENARIO_FIELDS } from "../state/scenario-defaults.ts";
import { FRENCH_HEADLINES } from "./french-headlines.ts";
import { CHOICE_NAMES, LABELS, MODEL_NAMES, ROLE_NAMES } from "./labels.ts";
import { language, said, t } from "./words.ts";

const OTHER_OPTIONS: Record<string, string> = { ...ROLE_NAMES, scenario: MODEL_NAMES.money, edits: "Changes by hand" };
const SCENARIO_KEY = /"[^"]*"|(?<![\w./-])(?:([a-z]\w+)\.)?([a-z]\w+)(?![\w-]|\.\w)/g;

function labelOf(flag: string): string {
  const name = settingOfFlag(flag);
  return `“${t(LABELS[name as OptionName] ?? OTHER_OPTIONS[name] ?? name)}”`;
}

function withoutKeys(text: string): string {
  return text.replace(SCENARIO_KEY, (whole, group: string | undefined, name: string | undefined) => {
    // Alone, a key in lower case is also a word of English.
    if (name === undefined || (group === undefined && !/[A-Z]/.test(name) && !text.includes(`: ${name}: `)))
      return whole;
    const holder = group === undefined ? undefined : SCENARIO_FIELDS[group];
    const label = (group === undefined ? SCENARIO_FIELDS : holder?.properties)?.[name]?.description;
    return label ? `“${[holder?.description, label].flatMap((part) => (part ? said(part) : [])).join(": ")}”` : whole;
  });
}

export function inPageWords(text: string): string {
  return withoutKeys(
    text
      .replace(/ \(--[a-z-]+\)|; docs\/.* every field|: see docs\/[\w.]+\.md|, or use --scenario typical/g, "")
      .replace("Ctrl-C", "“Stop”")
      .replace(/(?<=such as )--[a-z-]+ /g, "")
      .replace(/--scenario typical/g, "--scenario")
      .replace(FLAG_OR_QUOTE, (whole, flag: string | undefined) => (flag ? labelOf(flag) : whole)),
  );
}

/** In French, a message with no translation of its own comes after a sentence for its code. */
export function wordsFor({ text, code, remedies }: Notice): { lead: string; inEnglish: string | null } {
  const translated = said(text);
  if (translated !== text) return { lead: inPageWords(translated), inEnglish: null };
  // A button says it better.
  const cause = remedies.length > 0 ? text.replace(/(?<=[.?]) [A-Z][^.?]*--[a-z].*$/, "") : text;
  return language.value === "en"
    ? { lead: inPageWords(cause), inEnglish: null }
    : { lead: FRENCH_HEADLINES[code], inEnglish: inPageWords(cause) };
}

export function remedyLabel({ code, setting }: Notice, remedy: Remedy): string {
  const value = String(remedy);
  if (code === "planned-lines") return t("Leave out planned lines");
  if (code === "other-lines") return t("Keep only power lines");
  if (code === "may-have-power") return t("They have power");
  if (code === "choose-layer") return t("Use the layer {1}", value);
  if (code === "coordinates") return t("Read as longitude and latitude");
  if (setting === "extend") return t(LABELS.extend);
  return setting === "decimal" ? t("Read with a {1}", t(CHOICE_NAMES[value])) : t("Use the column {1}", value);
}
