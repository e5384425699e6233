// The core's messages in the page's words: its controls in place of flags and of a scenario's keys.

import type { Notice, Phrase, Remedy, Tags } from "../../src/page/kit.ts";
import { descriptionOf, settingOfFlag } from "../../src/page/kit.ts";
import { labelOfChoice, labelOfOption, labelOfStatement } from "./labels.ts";
import { t, wording } from "./words.ts";

function labelOfField(path: string): string {
  const field = descriptionOf(path);
  if (field === null) return path;
  const group = path.includes(".") ? descriptionOf(path.slice(0, path.lastIndexOf("."))) : null;
  return t("page.named", { label: group ? t("page.groupAndField", { group, field }) : field });
}

const IN_PAGE: Tags = {
  flag: (flag) => t("page.named", { label: labelOfOption(settingOfFlag(flag)) }),
  field: labelOfField,
  stop: () => t("page.named", { label: t("page.stop") }),
  cli: () => "",
  remedy: String,
};

export function inPageWords(phrase: Phrase): string {
  return wording.value.text(phrase, IN_PAGE);
}

/** Where a button offers the remedy, the text leaves it out. */
export function wordsFor({ message, remedies }: Notice): string {
  return wording.value.text(message, remedies.length > 0 ? { ...IN_PAGE, remedy: () => "" } : IN_PAGE);
}

export function remedyLabel({ code, setting }: Notice, remedy: Remedy): string {
  const value = String(remedy);
  if (code === "planned-lines") return t("page.leaveOutPlannedLines");
  if (code === "other-lines") return t("page.keepOnlyPowerLines");
  if (code === "leaves-country") return t("page.keepLinesInside");
  if (code === "may-have-power") return t("page.theyHavePower");
  if (code === "choose-layer") return t("page.useTheLayer", { value });
  if (code === "coordinates") return t("page.readAsLongitudeAndLatitude");
  if (setting === "unit") return t("page.readTheColumnAs", { unit: labelOfStatement(value.replace(/^.*=/, "")) });
  if (setting === "extend" || setting === "connectAll") return t(`option.${setting}`);
  if (setting === "where") return t("page.leaveThoseRowsOut");
  return setting === "decimal"
    ? t("page.readWithA", { value: labelOfChoice(value) })
    : t("page.useTheColumn", { value });
}
