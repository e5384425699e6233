import { LIMITS } from "../base/limits.ts";
import { listed, quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import {
  flagOf,
  SETTING_NAMES,
  SETTINGS,
  type SettingDefinition,
  type SettingName,
  type Settings,
  type SettingsInput,
  takesSeveral,
} from "./definitions.ts";

function defaultOf(definition: SettingDefinition): unknown {
  if (takesSeveral(definition)) return [];
  if (definition.type === "switch") return false;
  return "default" in definition ? definition.default : null;
}

export function checkedNumber(
  flag: string,
  given: unknown,
  range: { min: number; max?: number; whole?: boolean },
): number {
  const { min, max = LIMITS.magnitude, whole } = range;
  const isNumeral = typeof given === "string" && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(given.trim());
  const value = isNumeral ? Number(given) : given;
  if (typeof value === "number" && value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  const span = range.max === undefined && !(Number(value) > max) ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new InputError(`${flag} takes a ${whole ? "whole " : ""}number ${span}, not ${quoted(given)}.`, "bad-setting");
}

const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, million: 1e6, b: 1e9, bn: 1e9, billion: 1e9 };

/** A list such as "50M,80M" or "80%,1", given as text or as numbers. */
export function checkedSeries(flag: string, given: unknown, kind: "amounts" | "shares"): number[] {
  const items = [given].flat().flatMap((item) => String(item).split(","));
  if (items.length > LIMITS.phases)
    throw new InputError(`${flag} takes at most ${LIMITS.phases} values. Give fewer.`, "bad-setting");
  if (
    items.some((item, at) => at > 0 && /^0\d/.test(item)) ||
    (kind === "amounts" && /^\d{1,3}(,\d{3})+$/.test(items.join()))
  )
    throw new InputError(
      `${flag} ${quoted(items.join())}: a comma separates phases here. Write numbers with no separator, such as 50000000 or 50M.`,
      "bad-setting",
    );
  return items.map((item) => {
    const [, digits, suffix] = /^(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+) ?([a-z]*|%)$/.exec(item.trim().toLowerCase()) ?? [];
    const value =
      kind === "amounts"
        ? Number(digits) * MULTIPLES[suffix]
        : Number(digits) / (suffix === "%" ? 100 : Number(suffix === ""));
    if (value <= (kind === "amounts" ? LIMITS.magnitude : 1)) return value;
    throw new InputError(
      `${flag} takes ${kind === "amounts" ? "amounts of 0 or more, such as 500000 or 50M" : "shares from 0 to 1, such as 0.8 or 80%"}, not ${quoted(item)}.`,
      "bad-setting",
    );
  });
}

function checkedValue(flag: string, definition: SettingDefinition, given: unknown): unknown {
  const refuse = (wanted: string): never => {
    throw new InputError(`${flag} takes ${wanted}, not ${quoted(given)}.`, "bad-setting");
  };
  switch (definition.type) {
    case "number":
      return checkedNumber(flag, given, definition);
    case "amounts":
    case "shares":
      return checkedSeries(flag, given, definition.type);
    case "text":
      return typeof given === "string" && given.trim() !== "" ? given.trim() : refuse("some text");
    case "switch":
      return typeof given === "boolean" ? given : refuse("true or false");
    case "choice": {
      const choice = String(given).trim().toLowerCase();
      return definition.choices.includes(choice) ? choice : refuse(`one of ${listed(definition.choices)}`);
    }
    case "list":
      return [given]
        .flat()
        .map((item) => (typeof item === "string" && item.trim() !== "" ? item.trim() : refuse("some text")));
    case "filters":
      return [given]
        .flat()
        .map((filter) =>
          typeof filter === "string" && /^[^=]+[=<>]/.test(filter)
            ? filter
            : refuse("COLUMN=VALUE, or != < <= > >= in place of ="),
        );
  }
}

export function resolveSettings(given: SettingsInput): Settings {
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(SETTINGS, name)) {
      throw new InputError(
        `There is no setting ${quoted(name)}. The settings are ${SETTING_NAMES.join(", ")}.`,
        "bad-setting",
      );
    }
  }
  const entries = SETTING_NAMES.map((name) => {
    const value = given[name] ?? null;
    return [name, value === null ? defaultOf(SETTINGS[name]) : checkedValue(flagOf(name), SETTINGS[name], value)];
  });
  return Object.fromEntries(entries) as Settings;
}

export function differsFromDefault(settings: Settings, name: SettingName): boolean {
  return JSON.stringify(settings[name]) !== JSON.stringify(defaultOf(SETTINGS[name]));
}
