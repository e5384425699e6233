import type { MessageId } from "./catalogue.ts";

/** What is to be said, in no language yet. It is plain data, so it can be stored and sent to another thread. */
export interface Message<Id extends string = MessageId> {
  id: Id;
  values?: Values;
  /** Leaves out what is tagged as its remedy, for a message that quotes this one and has a remedy of its own. */
  isCauseOnly?: boolean;
}

/** A string stays as it is in every language: it is a user's text, a name, or the words of another program. */
export type Phrase = Message | string;
export type Values = Record<string, Phrase | number | boolean | null | undefined>;

export function message(id: MessageId, values?: Values): Message {
  return values ? { id, values } : { id };
}

const SEPARATORS = {
  comma: "list.comma",
  semicolon: "list.semicolon",
  and: "list.and",
  commaAnd: "list.commaAnd",
  or: "list.or",
  nor: "list.nor",
  also: "list.also",
  with: "list.with",
  space: "list.space",
} as const;

export function series(parts: readonly Phrase[], separator: keyof typeof SEPARATORS = "comma"): Phrase {
  if (parts.length === 0) return "";
  if (separator === "comma" && parts.every((part) => typeof part === "string")) return parts.join(", ");
  return parts.reduce((first, second) => message(SEPARATORS[separator], { first, second }));
}

/** The first few items, and how many more there are. */
export function listed(items: readonly (Phrase | number)[], most: number = 8): Phrase {
  const shown = series(items.slice(0, most).map((item) => (typeof item === "number" ? String(item) : item)));
  return items.length > most ? message("list.more", { shown, more: items.length - most }) : shown;
}

/** The phrases among these, without the conditions that failed. */
export function phrasesAmong(parts: readonly (Phrase | false | null | undefined | 0)[]): Phrase[] {
  return parts.filter((part): part is Phrase => Boolean(part));
}

/** gridspan's own two labels for data that is not real have words in each language. Any other stays as its file has it. */
export function dataLabel(label: string): Phrase {
  if (label === "stand-in") return message("word.standIn");
  return label === "schematic" ? message("word.schematic") : label;
}
