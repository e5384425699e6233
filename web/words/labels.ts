import type { FileRole } from "../state/draft.ts";
import { labelIfAny, t } from "./words.ts";

/** In the order in which the page lists them. */
export const FILE_ROLES: FileRole[] = [
  "demand",
  "existing",
  "sources",
  "roads",
  "avoid",
  "within",
  "terrain",
  "costSurface",
  "candidates",
  "regions",
  "names",
];

/** The label of the control for a setting, a file or the scenario. */
export function labelOfOption(name: string): string {
  if (name === "scenario") return t("model.money");
  if (name === "edits") return t("page.changesByHand");
  return labelIfAny(`option.${name}`) ?? labelIfAny(`role.${name}`) ?? name;
}

export function labelOfChoice(choice: string): string {
  return labelIfAny(`choice.${choice}`) ?? choice;
}

export function labelOfSupply(supply: string): string {
  return labelIfAny(`word.${supply}`) ?? supply;
}
