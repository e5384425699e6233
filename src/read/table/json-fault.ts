import { LIMITS } from "../../base/limits.ts";
import { messageOf } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";

/** Where and why JSON.parse gave up on a text that starts at this line of the file. */
export function jsonFault(file: string, text: string, thrown: unknown, firstLine: number = 1): Phrase {
  const position = /position (\d+)/.exec(messageOf(thrown))?.[1];
  const line = firstLine + text.slice(0, Number(position ?? 0)).split("\n").length - 1;
  const place = position === undefined && firstLine === 1 ? file : message("json.atLine", { file, line });
  const cause = messageOf(thrown)
    .replace(/( in JSON)? at position.*| is not valid JSON$/s, "")
    .replace(/\s+|\p{Cc}/gu, " ");
  return message("json.invalid", { place, cause });
}

/** Asked before parsing, as the code after that recurses. */
export function isNestedTooDeep(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < text.length && text.charCodeAt(at) !== 0x22; at++) if (text.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if ((code === 0x5b || code === 0x7b) && ++depth > LIMITS.nesting) return true;
  }
  return false;
}
