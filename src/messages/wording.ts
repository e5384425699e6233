import { type Formatters, IntlMessageFormat } from "intl-messageformat";
import { compact, figure, percent } from "../base/text.ts";
import type { MessageId } from "./catalogue.ts";
import { CATALOGUE } from "./catalogue.ts";
import type { Catalogue } from "./entry.ts";
import type { Message, Phrase, Values } from "./message.ts";

export const LANGUAGES = ["en", "fr"] as const;
export type Language = (typeof LANGUAGES)[number];

/** How each tag's text is shown. entry.ts says what the tags mean. */
export type Tags = Record<"flag" | "field" | "stop" | "cli" | "remedy", (text: string) => string>;
export const AS_WRITTEN: Tags = { flag: String, field: String, stop: String, cli: String, remedy: String };

const NUMBER_STYLES = { figure, compact, percent, words: inWords, rounded, short, wholePercent };
export type NumberStyle = keyof typeof NUMBER_STYLES;

/** 1.23 million for 1,234,567. */
function inWords(count: number): string {
  const short = compact(Math.round(count));
  return short.endsWith("k")
    ? figure(Number(count.toPrecision(3)))
    : short.replace("M", " million").replace("bn", " billion");
}

function rounded(value: number): string {
  if (Math.abs(value) < 1e-4) return "0";
  return figure(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** Three digits, whatever the size. */
function short(value: number): string {
  return Math.abs(value) < 1e4 ? rounded(value) : inWords(value);
}

function wholePercent(share: number): string {
  return percent(share).replace(".0%", "%");
}

const FRENCH_UNITS: Record<string, string> = { k: "k", M: "M", bn: "Md", "%": "%", " million": "M", " billion": "Md" };

/** Puts the marks of a language in place of the English ones in a numeral. */
const NUMERALS: Record<Language, (numeral: string) => string> = {
  en: String,
  fr: (numeral) =>
    numeral
      .replaceAll(",", "\u202f")
      .replace(".", ",")
      .replace(/(k|M|bn|%| million| billion)$/, (unit) => `\u00a0${FRENCH_UNITS[unit]}`),
};

/** Messages and numbers in one language. */
export class Wording<Id extends string = MessageId> {
  readonly language: Language;
  private readonly catalogue: Catalogue;
  private readonly compiled = new Map<string, IntlMessageFormat>();

  constructor(language: Language, catalogue: Catalogue = CATALOGUE) {
    this.language = language;
    this.catalogue = catalogue;
  }

  readonly number = (value: number, style: NumberStyle = "figure"): string => this.numeral(NUMBER_STYLES[style](value));

  /** A number that is already written with a decimal point. */
  readonly numeral = (written: string): string => NUMERALS[this.language](written);

  readonly say = (id: Id, values?: Values): string => this.text({ id, values });

  readonly text = (phrase: Message<Id | MessageId> | string, outerTags: Tags = AS_WRITTEN): string => {
    if (typeof phrase === "string") return phrase;
    const tags = phrase.isCauseOnly ? { ...outerTags, remedy: () => "" } : outerTags;
    const values = Object.entries(phrase.values ?? {}).map(([name, value]) => [
      name,
      typeof value === "object" && value !== null
        ? this.text(value, tags)
        : typeof value === "number"
          ? value
          : String(value),
    ]);
    // A value may be called flag or field too, so tags have their own names inside the library.
    const markup = Object.entries(tags).map(([name, show]) => [
      `${name}Tag`,
      (parts: string[]) => show(parts.join("")),
    ]);
    return String(this.formatOf(phrase.id).format(Object.fromEntries([...values, ...markup])));
  };

  private formatOf(id: string): IntlMessageFormat {
    const known = this.compiled.get(id);
    if (known) return known;
    // Ours keep about four significant digits, which no option of Intl.NumberFormat gives.
    const formatters = {
      getNumberFormat: (_: unknown, options?: { named?: NumberStyle }) => ({
        format: (value: number) => this.number(value, options?.named),
      }),
      getPluralRules: () => new Intl.PluralRules(this.language),
    } as unknown as Formatters;
    const number = Object.fromEntries(Object.keys(NUMBER_STYLES).map((named) => [named, { named } as object]));
    const pattern = this.catalogue[id][this.language].replace(/(<\/?(?:flag|field|stop|cli|remedy))>/g, "$1Tag>");
    const format = new IntlMessageFormat(pattern, this.language, { number }, { formatters });
    this.compiled.set(id, format);
    return format;
  }
}

export const ENGLISH: Wording = new Wording("en");

/** For the command line, the library and the layers, which are in English. */
export function inEnglish(phrase: Phrase): string {
  return ENGLISH.text(phrase);
}
