// The flags that answer the questions about demand and tariff. They are a short way to write a scenario's fields.

import { quoted } from "../base/text.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { withGrowth, withTiers } from "../scenario/answers.ts";
import { overlaid } from "../scenario/paths.ts";
import { isBuiltIn, type ScenarioInput } from "../scenario/scenario.ts";
import { flagOf } from "../settings/definitions.ts";
import { checkedNumber } from "../settings/resolve.ts";
import { fromProject, loadInput } from "./disk.ts";
import type { Invocation } from "./project-flags.ts";

const NAMES = ["targetYear", "baseYear", "growth", "tiers", "tariff"] as const;
export type DemandFlags = Partial<Record<(typeof NAMES)[number] | "scenario", string>>;

const ANSWERED = "#scenario with answers";
const YEARS = { min: 1900, max: 2200, whole: true };
const FASTEST_GROWTH = 0.2;

/** A bare number is a share, as in a scenario. */
function rateIn(text: string): number {
  const rate = Number(text.replace(",", ".").replace(/ ?%$/, "")) / (text.endsWith("%") ? 100 : 1);
  if (text.trim() === "" || !(Math.abs(rate) <= FASTEST_GROWTH))
    throw new InputError(message("answer.badGrowth", { given: quoted(text) }), "bad-setting");
  return rate;
}

function tiersIn(text: string): number[] {
  if (!/^[1-5](, ?[1-5], ?[1-5])?$/.test(text.trim()))
    throw new InputError(message("answer.badTiers", { given: quoted(text) }), "bad-setting");
  const tiers = text.split(",").map(Number);
  return tiers.length === 1 ? [tiers[0], tiers[0], tiers[0]] : tiers;
}

export function answered(
  stated: ScenarioInput,
  { targetYear, baseYear, growth, tiers, tariff }: DemandFlags,
): ScenarioInput {
  let scenario = stated;
  if ((targetYear ?? baseYear ?? growth) !== undefined) {
    const rate = growth === undefined ? stated.growth?.populationRate : rateIn(growth);
    const target =
      targetYear === undefined
        ? (stated.growth?.targetYear ?? undefined)
        : checkedNumber("--target-year", targetYear, YEARS);
    const base = baseYear === undefined ? undefined : checkedNumber("--base-year", baseYear, YEARS);
    if (rate === undefined || (target === undefined && (rate !== 0 || base !== undefined)))
      throw new InputError(message("answer.yearAndGrowth"), "conflict");
    scenario = withGrowth(scenario, rate, target, base);
    if ((scenario.growth?.baseYear ?? 0) > (target ?? Infinity))
      throw new InputError(message("answer.yearInPast", { year: String(scenario.growth?.baseYear) }), "conflict");
  }
  if (tiers !== undefined) scenario = withTiers(scenario, tiersIn(tiers));
  return tariff === undefined
    ? scenario
    : overlaid(scenario, { finance: { tariffPerKWh: checkedNumber("--tariff", tariff, { min: 0 }) } });
}

export async function statedScenario(source: string): Promise<ScenarioInput> {
  const { openScenario } = await import("../scenario/read.ts");
  return openScenario(isBuiltIn(source) ? source : await loadInput(source)).given;
}

/** The same run, with a scenario that holds what these flags say. */
export async function withDemandFlags<Flags extends DemandFlags>(
  invocation: Invocation<Flags>,
): Promise<Invocation<Flags>> {
  const { flags } = invocation;
  const given = NAMES.find((name) => flags[name] !== undefined);
  if (given === undefined) return invocation;
  if (flags.scenario === undefined)
    throw new InputError(message("answer.needsScenario", { flag: flagOf(given) }), "conflict");
  const scenario = answered(await statedScenario(flags.scenario), flags);
  fromProject.set(ANSWERED, { name: flags.scenario, bytes: Buffer.from(JSON.stringify(scenario)) });
  return { ...invocation, flags: { ...flags, scenario: ANSWERED } };
}
