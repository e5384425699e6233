import { messageOf } from "../base/errors.ts";

/** Where and why JSON.parse gave up on a text that starts at this line of the file. */
export function jsonFault(file: string, text: string, thrown: unknown, firstLine: number = 1): string {
  const position = /position (\d+)/.exec(messageOf(thrown))?.[1];
  const line = firstLine + text.slice(0, Number(position ?? 0)).split("\n").length - 1;
  const place = position === undefined && firstLine === 1 ? file : `${file}, line ${line}`;
  const cause = messageOf(thrown)
    .replace(/( in JSON)? at position.*| is not valid JSON$/s, "")
    .replace(/\s+|\p{Cc}/gu, " ");
  return `${place}: this is not valid JSON (${cause})`;
}
