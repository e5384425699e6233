// Messages for those who read a result and did not make it: no flag, no field name and no advice on what to type.

import { isMessageId } from "../../messages/catalogue.ts";
import type { Phrase } from "../../messages/message.ts";
import { settingOfFlag } from "../../messages/notice.ts";
import type { Tags, Wording } from "../../messages/wording.ts";
import { descriptionOf } from "../../scenario/descriptions.ts";

export function labelOfSetting(name: string, { say }: Wording): string {
  const id = [`option.${name}`, `role.${name}`].find(isMessageId);
  return id ? say(id) : name;
}

/** With its group, as many fields have the same description. */
function labelOfField(path: string, { text }: Wording): string {
  const group = path.includes(".") ? descriptionOf(path.slice(0, path.lastIndexOf("."))) : null;
  return [group, descriptionOf(path) ?? path].flatMap((part) => (part ? text(part) : [])).join(", ");
}

/** Stands before each label, so that the words around one can be found. */
const MARK = "\u0001";

/** A bracket or a later sentence that names a setting tells the planner what to change. The first sentence is the finding. */
function withoutAdvice(text: string): string {
  const sentences = text
    .replace(/ \([^()]*\)/g, (aside) => (aside.includes(MARK) ? "" : aside))
    .split(/(?<=[.?]) (?=\p{Lu})/u);
  return sentences
    .filter((sentence, at) => at === 0 || !sentence.includes(MARK))
    .join(" ")
    .replaceAll(MARK, "");
}

export function forReaders(phrase: Phrase, wording: Wording): string {
  const named = (label: string): string => MARK + wording.say("report.named", { label });
  const tags: Tags = {
    flag: (flag) => named(labelOfSetting(settingOfFlag(flag), wording)),
    field: (path) => named(labelOfField(path, wording)),
    stop: String,
    cli: () => "",
    remedy: () => "",
  };
  return withoutAdvice(wording.text(phrase, tags)).replace(
    /\+proj=\S+(\s+\+\S+)*/g,
    wording.say("report.customSystem"),
  );
}
