import { LIMITS } from "../base/limits.ts";
import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import type { Phrase } from "../messages/message.ts";
import { listed, message } from "../messages/message.ts";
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
  const span =
    range.max === undefined && !(Number(value) > max)
      ? message("setting.atLeast", { min })
      : message("setting.between", { min, max });
  throw new InputError(
    message("setting.badNumber", { flag, isWhole: Boolean(whole), span, given: quoted(given) }),
    "bad-setting",
  );
}

const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, million: 1e6, b: 1e9, bn: 1e9, billion: 1e9 };

/** A list such as "50M,80M" or "80%,1", given as text or as numbers. */
export function checkedSeries(flag: string, given: unknown, kind: "amounts" | "shares"): number[] {
  const texts = [given].flat().map((item) => String(item).replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, ""));
  // In "1,5M" and "12,5%", the comma is a decimal mark, or else a unit is missing.
  const doubtful = texts.find((text) =>
    (kind === "amounts" ? /(^|,)\d{1,3},\d+ ?[a-z]/i : /(^|,)([2-9]|\d\d),\d+ ?%/).test(text),
  );
  if (doubtful)
    throw new InputError(
      message("setting.decimalComma", { flag, given: quoted(doubtful), mended: doubtful.replace(/(?<=\d),/g, ".") }),
      "bad-setting",
    );
  const items = texts.flatMap((text) => text.split(","));
  if (items.length > LIMITS.phases)
    throw new InputError(message("setting.tooManyValues", { flag, limit: LIMITS.phases }), "bad-setting");
  if (
    items.some((item, at) => at > 0 && /^0\d/.test(item)) ||
    (kind === "amounts" && /^\d{1,3}(,\d{3})+$/.test(items.join()))
  )
    throw new InputError(message("setting.commaInAmount", { flag, items: quoted(items.join()) }), "bad-setting");
  return items.map((item) => {
    const [, digits, suffix] = /^(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+) ?([a-z]*|%)$/.exec(item.trim().toLowerCase()) ?? [];
    const value =
      kind === "amounts"
        ? Number(digits) * MULTIPLES[suffix]
        : Number(digits) / (suffix === "%" ? 100 : Number(suffix === ""));
    if (value <= (kind === "amounts" ? LIMITS.magnitude : 1)) return value;
    throw new InputError(
      message("setting.badSeries", { flag, isAmounts: kind === "amounts", item: quoted(item) }),
      "bad-setting",
    );
  });
}

/** The share of people who have power: of all, or of the urban and the rural apart. */
export function accessRatesIn(text: string): { national: number } | { urban: number; rural: number } {
  const shareIn = (written: string | undefined): number => {
    const [, digits, sign] = /^(\d+(?:[.,]\d+)?|\.\d+) ?(%?)$/.exec(written?.trim() ?? "") ?? [];
    const share = Number(digits?.replace(",", ".")) / (sign ? 100 : 1);
    if (share <= 1) return share;
    throw new InputError(message("setting.badAccess", { given: quoted(text) }), "bad-setting");
  };
  if (!text.includes("=")) return { national: shareIn(text) };
  const parts = text
    .toLowerCase()
    .split(/[,;] *(?=[a-z])/)
    .map((part) => part.split("=").map((side) => side.trim()));
  const { urban, rural } = parts.length === 2 ? Object.fromEntries(parts) : { urban: undefined, rural: undefined };
  return { urban: shareIn(urban), rural: shareIn(rural) };
}

function checkedValue(flag: string, definition: SettingDefinition, given: unknown): unknown {
  const refuse = (wanted: Phrase): never => {
    throw new InputError(message("setting.badValue", { flag, wanted, given: quoted(given) }), "bad-setting");
  };
  switch (definition.type) {
    case "number":
      return checkedNumber(flag, given, definition);
    case "amounts":
    case "shares":
      return checkedSeries(flag, given, definition.type);
    case "text":
      return typeof given === "string" && given.trim() !== "" ? given.trim() : refuse(message("setting.text"));
    case "switch":
      return typeof given === "boolean" ? given : refuse(message("setting.switch"));
    case "choice": {
      const choice = String(given).trim().toLowerCase();
      return definition.choices.includes(choice)
        ? choice
        : refuse(message("setting.choice", { choices: listed(definition.choices) }));
    }
    case "list":
      return [given]
        .flat()
        .map((item) =>
          typeof item === "string" && item.trim() !== "" ? item.trim() : refuse(message("setting.text")),
        );
    case "filters":
      return [given]
        .flat()
        .map((filter) =>
          typeof filter === "string" && /^[^=]+[=<>]/.test(filter) ? filter : refuse(message("setting.filter")),
        );
  }
}

export function resolveSettings(given: SettingsInput): Settings {
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(SETTINGS, name)) {
      throw new InputError(
        message("setting.unknown", { name: quoted(name), settingNames: SETTING_NAMES.join(", ") }),
        "bad-setting",
      );
    }
  }
  const entries = SETTING_NAMES.map((name) => {
    const value = name === "accessNow" && typeof given[name] === "number" ? String(given[name]) : (given[name] ?? null);
    return [name, value === null ? defaultOf(SETTINGS[name]) : checkedValue(flagOf(name), SETTINGS[name], value)];
  });
  const settings = Object.fromEntries(entries) as Settings;
  if (settings.accessNow !== null) accessRatesIn(settings.accessNow);
  const vague = settings.unit.find((statement) => !/.=./.test(statement));
  if (vague !== undefined)
    throw new InputError(message("unit.noSuchColumn", { statement: quoted(vague) }), "bad-setting");
  return settings;
}

export function differsFromDefault(settings: Settings, name: SettingName): boolean {
  return JSON.stringify(settings[name]) !== JSON.stringify(defaultOf(SETTINGS[name]));
}
