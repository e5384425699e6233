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

export function forReaders(phrase: Phrase, wording: Wording): string {
  const named = (label: string): string => wording.say("report.named", { label });
  const tags: Tags = {
    flag: (flag) => named(labelOfSetting(settingOfFlag(flag), wording)),
    field: (path) => named(labelOfField(path, wording)),
    stop: String,
    cli: () => "",
    remedy: () => "",
  };
  return wording.text(phrase, tags).replace(/\+proj=\S+(\s+\+\S+)*/g, wording.say("report.customSystem"));
}
