// What a plan comes to, in words. Each sentence is apart, so that it can be translated.

import { compact, counted, figure, percent } from "../../base/text.ts";
import type { Summary } from "../summary.ts";

const whole = (count: number): string => {
  const short = compact(Math.round(count));
  return short.endsWith("k")
    ? figure(Number(count.toPrecision(3)))
    : short.replace("M", " million").replace("bn", " billion");
};

export const rounded = (value: number): string =>
  figure(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

export function answerOf(summary: Summary): string[] {
  const { access, investment, supply, settings, lineLengthKm, input } = summary;
  const km = `${rounded(lineLengthKm)} ${input.crs === "plane" ? "units" : "km"}`;
  if (!access || !investment || !supply || !settings.scenario)
    return [
      `The least-cost plan joins ${counted(summary.nodes, "node")} into ${counted(summary.components, "network")}.`,
      `It needs ${km} of line and ${counted(summary.producers, "producer")}.`,
      `Its cost is ${rounded(summary.objective)} in the units of the paper's model, which are not money.`,
    ];
  const { currency, growth } = settings.scenario;
  const [grid, mini, alone] = Object.values(supply).map(({ newConnections = 0 }) =>
    percent(newConnections / access.newConnections || 0).replace(".0%", "%"),
  );
  return [
    `Bringing power to ${whole(access.newlyServed)} more people${growth?.targetYear ? ` by ${growth.targetYear}` : ""} takes an investment of ${whole(investment.total)} ${currency}, or ${rounded(investment.perConnection ?? 0)} ${currency} for each of ${figure(Math.round(access.newConnections))} new connections.`,
    `The grid makes ${grid} of those connections, mini-grids ${mini} and home systems ${alone}, with ${km} of new line between places.`,
    `With interest, upkeep and energy, that comes to ${whole(summary.objective)} ${currency} a year.`,
  ];
}

export function comparisonOf({ existing, settings, taps }: Summary): string[] | null {
  if (!existing) return null;
  const near = `within ${figure(settings.near)} km`;
  return [
    `The ${existing.input.label ?? "existing"} grid in ${existing.input.file} is ${rounded(existing.lengthKm)} km long, and ${percent(existing.demandNearShare)} of the demand lies ${near} of it.`,
    settings.extend
      ? `The plan taps it at ${counted(taps, "point")}, and ${percent(existing.plannedNearShare)} of the new line lies ${near} of it.`
      : `${percent(existing.plannedNearShare)} of the planned line lies ${near} of it, against ${percent(existing.spanningTree.plannedNearShare)} for the shortest network that joins all places; and ${percent(existing.existingNearShare)} of it lies that near the plan.`,
  ];
}

/** The first is about the cost. */
export function provenOf({ status, gap, avoidable, electrical, phases }: Summary): string[] {
  return [
    status === "optimal"
      ? "At these prices, no plan on the candidate lines costs less."
      : `At these prices, the best plan on the candidate lines saves at most ${percent(gap)} against this one.`,
    ...(avoidable?.gap
      ? [
          `That is ${percent(avoidable.gap)} of the avoidable cost: all but what would remain if lines and plants were free.`,
        ]
      : []),
    ...(typeof electrical?.minVoltagePu === "number"
      ? [
          `A power flow at the peak finds ${counted(electrical.placesUnderVoltage, "place")} under voltage and ${counted(electrical.overloadedLines, "line")} overloaded; the lowest voltage is ${percent(electrical.minVoltagePu)} of nominal.`,
        ]
      : []),
    ...(phases
      ? [
          `Each phase is within ${percent(Math.max(...phases.map((phase) => phase.gap)))} of the best for this final plan, given those before it.`,
        ]
      : []),
    "The proof is about the model. It does not show that the data or the prices are right.",
  ];
}
