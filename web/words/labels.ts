import type { FileRole } from "../state/draft.ts";
import { labelIfAny, t } from "./words.ts";

/** In the order in which the page lists them. */
export const FILE_ROLES: FileRole[] = [
  "demand",
  "existing",
  "substations",
  "existingLoads",
  "sources",
  "roads",
  "avoid",
  "within",
  "terrain",
  "costSurface",
  "candidates",
  "weather",
  "load",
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

/** What the page offers to say of a column. */
export const STATEMENTS = [
  "people",
  "thousands",
  "people per km2",
  "households",
  "people per household",
  "buildings",
  "kWh a year",
  "kWh a day",
  "MWh a year",
  "percent",
  "share",
  "1 is yes",
  "2 is yes",
  "1 is urban",
  "2 is urban",
  "km",
  "m",
  "km2",
  "ha",
  "m2",
  "hours",
  "minutes",
  "kV",
  "V",
];

export function labelOfStatement(statement: string): string {
  const [, codes, meaning] = /^(.*) is (yes|urban)$/.exec(statement) ?? [];
  if (codes !== undefined) return t("statement.code", { codes, isUrban: meaning === "urban" });
  return (
    labelIfAny(`statement.${statement.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase())}`) ??
    statement.replace(/2$/, "²")
  );
}
