// Text is composed in English, and put into another language by a catalogue of its phrases.

import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import { FRENCH } from "./french.ts";
import { FRENCH_MESSAGES } from "./french-messages.ts";
import { FRENCH_SCENARIO } from "./french-scenario.ts";

export interface Wording {
  language: "en" | "fr";
  /** A phrase of ours, never a user's text. One that the catalogue lacks stays in English. */
  say(english: string): string;
  /** A number as `figure`, `compact` or `percent` wrote it. */
  number(english: string): string;
}

const ENGLISH: Wording = { language: "en", say: (text) => text, number: (text) => text };

const LONGEST_PHRASE = 1000;
const [THIN_SPACE, HARD_SPACE] = ["\u202f", "\u00a0"];
const FRENCH_UNITS: Record<string, string> = { k: "k", M: "M", bn: "Md", "%": "%", " million": "M", " billion": "Md" };
const SLOTS: Record<string, string> = {
  "{number}": "(-?\\d[\\d,]*(?:\\.\\d+)?(?:e[-+]?\\d+)?(?:k|M|bn|%| million| billion)?)",
  "{text}": "(.+?)",
  "{phrase}": "(.+?)",
  "(s)": "s?",
};

function frenchNumber(english: string): string {
  return english
    .replaceAll(",", THIN_SPACE)
    .replace(".", ",")
    .replace(/(k|M|bn|%| million| billion)$/, (unit) => HARD_SPACE + FRENCH_UNITS[unit]);
}

function french(more: Record<string, string>): Wording {
  const catalogue = new Map(Object.entries({ ...FRENCH, ...FRENCH_SCENARIO, ...FRENCH_MESSAGES, ...more }));
  const patterns = [...catalogue]
    .filter(([english]) => /\{[a-z]/.test(english))
    .map(([english, own]) => ({
      own,
      slots: english.match(/\{\w+\}/g) ?? [],
      shape: new RegExp(
        `^${english.replace(/\{\w+\}|\(s\)|[.*+?^$()|[\]\\]/g, (part) => SLOTS[part] ?? `\\${part}`)}$`,
      ),
    }));
  const say = (english: string): string => {
    const exact = catalogue.get(english);
    if (exact !== undefined) return exact;
    // Patterns with several slots would take too long over a text that a file has made huge.
    for (const { own, slots, shape } of english.length > LONGEST_PHRASE ? [] : patterns) {
      const parts = shape.exec(english);
      if (parts === null) continue;
      return own.replace(/\{(\d)\}/g, (_, at) => {
        const slot = slots[at - 1];
        return slot === "{number}" ? frenchNumber(parts[at]) : slot === "{phrase}" ? say(parts[at]) : parts[at];
      });
    }
    return english;
  };
  return { language: "fr", say, number: frenchNumber };
}

/** `moreFrench` adds to the catalogue. */
export function wordingIn(language: unknown = "en", moreFrench: Record<string, string> = {}): Wording {
  const code = String(language)
    .toLowerCase()
    .replace(/[-_].*/, "");
  if (code === "en") return ENGLISH;
  if (code === "fr") return french(moreFrench);
  throw new InputError(`--language takes en or fr, not ${quoted(language)}.`);
}
