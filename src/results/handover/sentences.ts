// What a plan comes to, in words.

import type { Message, Phrase } from "../../messages/message.ts";
import { dataLabel, message, phrasesAmong } from "../../messages/message.ts";
import type { Summary } from "../summary.ts";

export function lengthUnitOf({ input }: Summary): Phrase {
  return input.crs === "plane" ? message("unit.plane") : "km";
}

export function answerOf(summary: Summary): Message[] {
  const { access, investment, supply, settings, objective: cost } = summary;
  const line = { length: summary.lineLengthKm, unit: lengthUnitOf(summary) };
  if (!access || !investment || !supply || !settings.scenario)
    return [
      message("report.networks", { nodes: summary.nodes, networks: summary.components }),
      message("report.linesAndProducers", { ...line, producers: summary.producers }),
      message("report.abstractCost", { cost }),
    ];
  const { currency, growth } = settings.scenario;
  const [grid, miniGrid, standAlone] = Object.values(supply).map(
    ({ newConnections = 0 }) => newConnections / access.newConnections || 0,
  );
  return [
    message("report.investmentNeeded", {
      people: access.newlyServed,
      hasYear: Boolean(growth?.targetYear),
      year: growth?.targetYear,
      investment: investment.total,
      each: investment.perConnection ?? 0,
      connections: Math.round(access.newConnections),
      currency,
    }),
    message("report.shares", { ...line, grid, miniGrid, standAlone }),
    message("report.annualCost", { cost, currency }),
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
export function provenOf({ status, gap, avoidable, electrical, phases }: Summary): Phrase[] {
  return phrasesAmong([
    status === "optimal" ? message("report.optimal") : message("report.gap", { gap }),
    avoidable?.gap ? message("report.avoidableGap", { gap: avoidable.gap }) : null,
    typeof electrical?.minVoltagePu === "number" &&
      message("report.powerFlow", {
        places: electrical.placesUnderVoltage,
        lines: electrical.overloadedLines,
        lowest: electrical.minVoltagePu,
      }),
    phases && message("report.phaseGap", { gap: Math.max(...phases.map((phase) => phase.gap)) }),
    message("report.proofIsOfModel"),
  ]);
}
