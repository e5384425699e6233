import type { Phrase } from "../messages/message.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";

const LITTLE_MEDIUM_VOLTAGE = /^OpenStreetMap has only ([\d,]+) km of medium-voltage line here, beside ([\d,]+) km/;

/**
 * A file's note is its owner's text. A project of format version 1 keeps one note of ours in the same field, in
 * English, and that one becomes a message again.
 */
export function noteOf(text: string): Phrase {
  const [medium, all] = (LITTLE_MEDIUM_VOLTAGE.exec(text)?.slice(1) ?? []).map((km) => Number(km.replaceAll(",", "")));
  const ours = medium === undefined ? null : message("fetch.littleMediumVoltage", { medium, all });
  return ours && inEnglish(ours) === text ? ours : text;
}
