// The page's questions on a terminal. Each answer becomes the flags that would have given it.

import { existsSync } from "node:fs";
import { asArgument } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import { message, type Phrase } from "../../messages/message.ts";
import type { Notice, Remedy } from "../../messages/notice.ts";
import { flagOf, SETTINGS, type SettingName, takesSeveral } from "../../settings/definitions.ts";
import { accessRatesIn, checkedNumber } from "../../settings/resolve.ts";
import { answered } from "../demand-flags.ts";
import type { Dialogue } from "./dialogue.ts";

type Flags = Record<string, unknown>;

function labelOf(setting: string, remedy: Remedy): Phrase {
  const values = [remedy].flat();
  return values
    .map((value) => (value === true ? flagOf(setting) : `${flagOf(setting)} ${asArgument(String(value))}`))
    .join(" ");
}

async function growthAnswer(dialogue: Dialogue): Promise<Flags | null> {
  const targetYear = await dialogue.text(message("ask.targetYear"), (year) =>
    checkedNumber("--target-year", year, { min: new Date().getFullYear(), max: 2200, whole: true }),
  );
  if (targetYear === null) return null;
  const inPercent = (typed: string): string => typed.replace(/ ?%?$/, "%");
  const growth = await dialogue.text(message("ask.growth"), (typed) =>
    answered({}, { targetYear, growth: inPercent(typed) }),
  );
  return growth === null ? null : { targetYear, growth: inPercent(growth) };
}

function refuseMissingPath(path: string): void {
  if (!existsSync(path))
    throw new InputError(
      message("disk.cannot", { attempt: message("disk.read", { path }), cause: message("disk.missing") }),
    );
}

/** Null where the question stays open. */
export async function answerTo(notice: Notice, flags: Flags, dialogue: Dialogue): Promise<Flags | null> {
  const { code, setting, remedies } = notice;
  const typed = async (name: string, prompt: Phrase, check: (answer: string) => unknown): Promise<Flags | null> => {
    const answer = await dialogue.text(prompt, check);
    return answer === null ? null : { [name]: answer };
  };
  dialogue.pose(notice.message);
  if (code === "growth") return growthAnswer(dialogue);
  if (code === "service-level") return typed("tiers", message("ask.tiers"), (tiers) => answered({}, { tiers }));
  if (code === "access-rate" || code === "may-have-power") {
    const rate = await typed("accessNow", message("ask.accessNow"), accessRatesIn);
    // With a rate, the distance would only limit who can have power.
    if (rate || code === "access-rate") return rate && { ...rate, servedNear: undefined };
  }
  if (setting === null) return null;
  if (code === "no-grid" || code === "missing-source") return typed(setting, message("ask.path"), refuseMissingPath);
  const remedy = await dialogue.choice(remedies, (each) => labelOf(setting, each));
  if (remedy === null) return null;
  const isList = Object.hasOwn(SETTINGS, setting) && takesSeveral(SETTINGS[setting as SettingName]);
  return {
    [setting]: isList ? [flags[setting] ?? [], remedy].flat() : typeof remedy === "boolean" ? remedy : String(remedy),
  };
}
