import { counted, figure, percent } from "../base/text.ts";
import { message } from "../messages/message.ts";
import { inEnglish } from "../messages/wording.ts";
import { proofOf } from "../model/verdict.ts";
import type { Reading } from "../read/data.ts";
import { describeReading } from "../read/meaning/describe.ts";
import type { DetailedPlan } from "../results/result.ts";
import type { Summary } from "../results/summary.ts";

function comparisonRows({ existing, settings }: Summary, km: string): string[][] {
  if (existing === null) return [];
  const { spanningTree, input } = existing;
  const beside = (plan: number, tree: number): string =>
    `${percent(plan).padStart(6)}   (spanning tree: ${percent(tree)})`;
  return [
    ["Existing", `${figure(existing.lengthKm)} ${km} in ${input.file}. Within ${figure(settings.near)} ${km}:`],
    ["", `demand near the grid       ${percent(existing.demandNearShare).padStart(6)}`],
    ["", `planned km near the grid   ${beside(existing.plannedNearShare, spanningTree.plannedNearShare)}`],
    ["", `existing km near the plan  ${beside(existing.existingNearShare, spanningTree.existingNearShare)}`],
  ];
}

function networkRows(summary: Summary, km: string): string[][] {
  const { components, meanComponentSize, settings, taps } = summary;
  return [
    [
      "Plan",
      `${counted(components, "network")}, mean size ${figure(Number(meanComponentSize.toFixed(1)))}${settings.w === null ? "" : `, at w = ${figure(settings.w)}`}`,
    ],
    [
      "",
      `${counted(summary.lines, summary.existing ? "new line" : "line")}, ${figure(summary.lineLengthKm)} ${km}, ${counted(summary.producers, "producer")}${taps > 0 ? `, of which ${figure(taps)} tap the grid` : ""}`,
    ],
  ];
}

function routeRows({ routes }: Summary, km: string): string[][] {
  const roads =
    typeof routes?.roadKm === "number"
      ? [`${figure(routes.roadKm)} ${km} along roads and ${figure(routes.offRoadKm ?? 0)} off them`]
      : [];
  const parts = [...roads, ...(routes?.junctions ? [counted(routes.junctions, "junction")] : [])];
  return parts.length > 0 ? [["Routes", parts.join(", ")]] : [];
}

export function columnRows(readings: (Reading | null | undefined)[]): string[][] {
  const meanings = readings.flatMap((reading) => reading?.meanings ?? []);
  const cells = meanings.map((meaning) => [
    meaning.column,
    inEnglish(message(`columnUse.${meaning.use}`)),
    inEnglish(describeReading(meaning)),
  ]);
  const widthOf = (at: number): number => Math.max(...cells.map((row) => row[at].length));
  return cells.map(([column, use, reading], at) => [
    at === 0 ? "Columns" : "",
    `${column.padEnd(widthOf(0))}  ${use.padEnd(widthOf(1))}  ${reading}`,
  ]);
}

export function formatRows(rows: string[][]): string {
  return `${rows.map(([label, value]) => `${label.padEnd(10)}${value}`).join("\n")}\n`;
}

export function describePlan({ summary, outcome }: DetailedPlan): string {
  const { input, costs, settings, avoidable } = summary;
  const { costUnit, moreCosts = [], rows = [], lead = [], built } = outcome.presentation;
  const costParts: [string, number][] = [["production", costs.production], ["lines", costs.lines], ...moreCosts];
  const km = input.crs === "plane" ? "units" : "km";
  const cells =
    settings.cell > 0
      ? ` (${figure(settings.cell)} km cells)`
      : settings.cluster
        ? ` (settlements, gathered within ${figure(settings.cluster)} m)`
        : "";
  return formatRows([
    ...lead,
    ["Demand", `${counted(input.points, "point")} in ${input.file}, total ${figure(input.totalDemand)}`],
    ...(settings.scenario
      ? columnRows([input, summary.existing?.input, ...Object.values(summary.existingGrid?.input ?? {})])
      : []),
    ["Graph", `${counted(summary.nodes, "node")}${cells}, ${counted(summary.candidateEdges, "candidate edge")}`],
    ...(built === undefined ? networkRows(summary, km) : [["Plan", built]]),
    ...routeRows(summary, km),
    [
      "Cost",
      `${figure(summary.objective)}${costUnit ? ` ${costUnit}` : ""} = ${costParts.map(([label, cost]) => `${label} ${figure(cost)}`).join(" + ")}`,
    ],
    ["", `${proofOf(summary)} (${summary.solver})`],
    ...(avoidable?.gap
      ? [["", `that is ${percent(avoidable.gap)} of the ${figure(avoidable.cost)} that lines and plants add`]]
      : []),
    ...rows,
    ...comparisonRows(summary, km),
    ...outcome.diagnostics.labels.map((caveat, index) => [index === 0 ? "Note" : "", caveat]),
  ]);
}
