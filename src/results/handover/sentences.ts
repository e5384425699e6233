// What a plan comes to, in words.

import type { Message, Phrase } from "../../messages/message.ts";
import { dataLabel, message, phrasesAmong } from "../../messages/message.ts";
import type { Summary } from "../summary.ts";

export function lengthUnitOf({ input }: Summary): Phrase {
  return input.crs === "plane" ? message("unit.plane") : "km";
}

export function answerOf(summary: Summary): Message[] {
  const { access, investment, supply, settings, phases, objective: cost } = summary;
  const line = { length: summary.lineLengthKm, unit: lengthUnitOf(summary) };
  if (!access || !investment || !supply || !settings.scenario)
    return [
      message("report.networks", { nodes: summary.nodes, networks: summary.components }),
      message("report.linesAndProducers", { ...line, producers: summary.producers }),
      message("report.abstractCost", { cost }),
    ];
  const { currency, growth } = settings.scenario;
  const people = access.newlyServed;
  const whole = { people, investment: investment.total, each: investment.perConnection ?? 0, currency };
  const funded = (phases ?? []).reduce((total, phase) => total + phase.investment, 0);
  const isPart = phases && funded < 0.9995 * investment.total;
  return phrasesAmong([
    isPart &&
      message("report.funded", {
        investment: funded,
        currency,
        phases: phases.length,
        people: phases.reduce((total, phase) => total + phase.people, 0),
      }),
    isPart
      ? message("report.wholePlan", whole)
      : message("report.investmentNeeded", {
          ...whole,
          hasYear: Boolean(growth?.targetYear),
          year: growth?.targetYear,
        }),
    message("report.annualCost", { cost, currency }),
  ]) as Message[];
}

/** While one of these questions is open, the figures may be out by a multiple. */
export function draftOf({ questions = [] }: Summary): Message[] {
  const isOpen = (...codes: string[]): boolean => questions.some(({ code }) => codes.includes(code));
  if (isOpen("no-grid", "grid-unused")) return [message("report.draftWithoutGrid")];
  if (isOpen("may-have-power")) return [message("report.draftWithoutAccess")];
  return isOpen("missing-source") ? [message("report.draftWithoutFile")] : [];
}

/** So that an imposed line does not pass as least-cost. */
export function editsOf({ edits = [], settings }: Summary): Message[] {
  if (edits.length === 0) return [];
  const cost = edits.reduce((total, { annualCost }) => total + (annualCost ?? 0), 0);
  const price = edits.some(({ pricedEdits }) => pricedEdits > 0) ? (cost < 0 ? "less" : "more") : "unknown";
  return [
    message("report.edits", {
      edits: edits.length,
      price,
      cost: Math.abs(cost),
      currency: settings.scenario?.currency,
    }),
  ];
}

export function comparisonOf({ existing, settings: { near, extend }, taps }: Summary): Message[] | null {
  if (!existing) return null;
  const { input, plannedNearShare: planned } = existing;
  return [
    message("report.existingGrid", {
      label: input.label === null ? message("word.existing") : dataLabel(input.label),
      file: input.file,
      length: existing.lengthKm,
      demand: existing.demandNearShare,
      near,
    }),
    ...(existing.idleKm ? [message("report.idleLines", { km: existing.idleKm })] : []),
    extend
      ? message("report.taps", { taps, planned, near })
      : message("report.likeness", {
          planned,
          near,
          tree: existing.spanningTree.plannedNearShare,
          existing: existing.existingNearShare,
        }),
  ];
}

/** The first is about the cost. */
export function provenOf({ status, gap, electrical, phases }: Summary): Phrase[] {
  return phrasesAmong([
    status === "optimal" ? message("report.optimal") : message("report.gap", { gap: Math.ceil(1000 * gap) / 1000 }),
    typeof electrical?.minVoltagePu === "number" &&
      message("report.powerFlow", {
        places: electrical.placesUnderVoltage,
        lines: electrical.overloadedLines,
        lowest: electrical.minVoltagePu,
      }),
    phases &&
      message("report.phaseGap", { gap: Math.ceil(1000 * Math.max(...phases.map((phase) => phase.gap))) / 1000 }),
    message("report.proofIsOfModel"),
  ]);
}
