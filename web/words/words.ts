// The page's language. Whatever reads these functions while it renders follows a change of it.

import { computed, signal } from "@preact/signals";
import { compact, figure, percent, wordingIn } from "../../src/page/kit.ts";
import { FRENCH_PAGE } from "./french.ts";
import { FRENCH_FIELDS } from "./french-fields.ts";

export type Language = "en" | "fr";
const CHOICE = "gridspan-language";

function firstLanguage(): Language {
  let chosen: string | null = null;
  try {
    chosen = localStorage.getItem(CHOICE);
  } catch {
    // The browser keeps nothing for this page.
  }
  const wanted = [chosen ?? "", ...navigator.languages].find((code) => /^(en|fr)\b/.test(code));
  return wanted?.startsWith("fr") ? "fr" : "en";
}

export const language = signal<Language>(firstLanguage());
export const wording = computed(() => wordingIn(language.value, { ...FRENCH_FIELDS, ...FRENCH_PAGE }));

export function chooseLanguage(chosen: Language): void {
  language.value = chosen;
  try {
    localStorage.setItem(CHOICE, chosen);
  } catch {
    // The choice then lasts as long as the page.
  }
}

export const numeral = (value: number): string => wording.value.number(figure(value));
export const brief = (value: number): string => wording.value.number(compact(value));
export const share = (value: number): string => wording.value.number(percent(value));

/** A phrase that was composed in the core. */
export function said(english: string): string {
  return wording.value.say(english);
}

/** A phrase of the page. {1}, {2}… take the values in turn, and "(s)" follows the number before it. */
export function t(english: string, ...values: (string | number)[]): string {
  let isPlural = false;
  return said(english).replace(/\{(\d)\}|\(([sx])\)/g, (_, at: string | undefined, ending: string) => {
    if (at === undefined) return isPlural ? ending : "";
    const value = values[Number(at) - 1];
    if (typeof value === "string") return value;
    isPlural = language.value === "fr" ? value >= 2 : value !== 1;
    return numeral(value);
  });
}
