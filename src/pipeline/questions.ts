// What a plan in money had to assume, and only its planner can know.

import { sum } from "../base/arrays.ts";
import type { MoneyProblem } from "../design/problem.ts";
import type { Message } from "../messages/message.ts";
import { message, series } from "../messages/message.ts";
import { noticeOf } from "../messages/notice.ts";
import { lineAt, lineCount } from "../model/networks.ts";
import type { CountryOutline } from "../read/countries.ts";
import type { Sites } from "../read/data.ts";
import { Geography } from "../results/geography.ts";
import type { Outcome } from "../results/outcome.ts";
import { ENERGY_FIELDS } from "../scenario/bases.ts";
import { type ScenarioInput, TIER_KWH } from "../scenario/scenario.ts";
import type { Run } from "./run.ts";
import { stage } from "./stage.ts";

const geographyStage = stage("compareMs", [], (_, __, sites: Sites) => Geography.of(sites));

function askOfDemand({ problem, diagnostics }: Outcome, stated: ScenarioInput): void {
  const { scenario, forecast, nodes } = problem as MoneyProblem;
  if (stated.growth?.populationRate === undefined) diagnostics.ask(noticeOf(message("question.growth"), "growth"));
  const { urban, largeRural, smallRural } = scenario.tiers;
  const isStated = [
    stated.tiers?.urban,
    stated.tiers?.largeRural,
    stated.tiers?.smallRural,
    ...ENERGY_FIELDS.map((field) => stated[field]),
    nodes.attributes?.tier,
  ].some((value) => value !== undefined);
  if (isStated || !forecast.tier.some(Boolean)) return;
  const kWhOf = (tier: number | null): number => TIER_KWH[(tier ?? 0) - 1] ?? scenario.kWhPerHousehold;
  const lowest = sum(forecast.newHouseholds.filter((_, place) => forecast.tier[place] === smallRural));
  const values = {
    urban: kWhOf(urban),
    large: kWhOf(largeRural),
    small: kWhOf(smallRural),
    share: lowest / sum(forecast.newHouseholds) || 0,
  };
  diagnostics.ask(noticeOf(message("question.serviceLevel", values), "service-level"));
}

async function warnOfLinesAbroad(
  run: Run,
  { problem, solution, networks, inputs, diagnostics }: Outcome,
): Promise<void> {
  if (inputs.land.within || problem.nodes.plane || networks.lines.length === 0) return;
  const geography = await run.stage(geographyStage, inputs.sites);
  const { home } = geography;
  const abroad = new Set<CountryOutline>();
  let lines = 0;
  let km = 0;
  for (let line = 0; home?.code && line < lineCount(networks); line++) {
    const crossed = geography.abroad(lineAt(problem, solution, networks, line).course());
    lines += Number(crossed.size > 0);
    km += sum([...crossed.values()]);
    for (const country of crossed.keys()) abroad.add(country);
  }
  if (!home?.code || lines === 0) return;
  const named = ({ en, fr }: CountryOutline): Message => message("word.country", { en, fr });
  const values = {
    lines,
    km: Math.ceil(km),
    countries: series([...abroad].map(named), "and"),
    home: named(home),
    code: home.code,
  };
  diagnostics.warn(message("question.abroad", values), "leaves-country", [home.code]);
}

export async function askOpenQuestions(run: Run, outcome: Outcome, stated: ScenarioInput): Promise<void> {
  askOfDemand(outcome, stated);
  await warnOfLinesAbroad(run, outcome);
}
