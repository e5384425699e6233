// The page's language. Whatever reads these functions while it renders follows a change of it.

import { computed, signal } from "@preact/signals";
import type { Language, Phrase, Values } from "../../src/page/kit.ts";
import { CATALOGUE, Wording } from "../../src/page/kit.ts";
import { LABELS_MESSAGES } from "./labels-messages.ts";
import { PAGE_MESSAGES } from "./page-messages.ts";

const ALL_MESSAGES = { ...CATALOGUE, ...PAGE_MESSAGES, ...LABELS_MESSAGES };
export type PageMessageId = keyof typeof ALL_MESSAGES;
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
export const wording = computed(() => new Wording<PageMessageId>(language.value, ALL_MESSAGES));

export function chooseLanguage(chosen: Language): void {
  language.value = chosen;
  try {
    localStorage.setItem(CHOICE, chosen);
  } catch {
    // The choice then lasts as long as the page.
  }
}

export const numeral = (value: number): string => wording.value.number(value);
export const brief = (value: number): string => wording.value.number(value, "compact");
export const share = (value: number): string => wording.value.number(value, "percent");

/** A phrase that was composed in the core. */
export function said(phrase: Phrase): string {
  return wording.value.text(phrase);
}

export function t(id: PageMessageId, values?: Values): string {
  return wording.value.say(id, values);
}

/** For an id that is made from data. */
export function labelIfAny(id: string): string | null {
  return Object.hasOwn(ALL_MESSAGES, id) ? t(id as PageMessageId) : null;
}
