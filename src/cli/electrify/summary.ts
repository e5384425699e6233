// A plan in about ten lines, in a planner's words.

import { join } from "node:path";
import { type Message, message, phrasesAmong, series } from "../../messages/message.ts";
import { inEnglish } from "../../messages/wording.ts";
import { answerOf, draftOf, editsOf, provenOf } from "../../results/handover/sentences.ts";
import type { DetailedPlan } from "../../results/result.ts";
import type { Summary } from "../../results/summary.ts";
import { REPORT } from "../plan-job.ts";

function supplyLines({ access, supply, electrical, settings }: Summary): Message[] {
  const currency = settings.scenario?.currency;
  const parts = [
    [message("report.densification"), access?.densification, 0],
    [message("report.extension"), access?.extension, supply?.grid.lineKm],
    [message("report.miniGrids"), supply?.["mini-grid"], 0],
    [message("projectKind.home-systems"), supply?.["stand-alone"], 0],
  ] as const;
  return parts.flatMap(([kind, part, km = 0]) =>
    part?.newConnections
      ? message("electrify.supply", {
          kind,
          connections: Math.round(part.newConnections),
          investment: part.investment,
          currency,
          km: Math.round(km),
          highKm: km && Math.round(electrical?.highVoltageKm ?? 0),
        })
      : [],
  );
}

/** `files` says what each file was taken for. */
export function describeForPlanners({ summary, outcome }: DetailedPlan, files: Message[], folder: string): string {
  const { access, finance, settings } = summary;
  const lines = phrasesAmong([
    ...draftOf(summary),
    message("electrify.files", { files: series(files, "semicolon") }),
    access &&
      message("electrify.access", {
        people: access.people,
        share: access.servedBefore / access.people,
        year: String(settings.scenario?.growth?.targetYear ?? "none"),
      }),
    [...answerOf(summary), ...editsOf(summary)].map(inEnglish).join(" "),
  ]).map(inEnglish);
  const closing = phrasesAmong([
    typeof finance?.costReflectiveTariff === "number" &&
      message("electrify.tariff", {
        tariff: finance.costReflectiveTariff,
        subsidy: finance.subsidy,
        hasSubsidy: finance.subsidy > 0,
        currency: settings.scenario?.currency,
      }),
    provenOf(summary)[0],
    ...outcome.diagnostics.caveats.filter(
      (caveat) => typeof caveat === "object" && /^(assumed\.notReal|scenario\.)/.test(caveat.id),
    ),
    message("electrify.written", { report: join(folder, REPORT), folder }),
  ]).map(inEnglish);
  const questions = (summary.questions ?? []).map(({ text }, at) => `${at + 1}. ${text}`);
  const open = questions.length > 0 ? ["", inEnglish(message("electrify.openQuestions")), ...questions] : [];
  return `${[...lines, ...supplyLines(summary).map((line) => `  ${inEnglish(line)}`), ...closing, ...open].join("\n")}\n`;
}
