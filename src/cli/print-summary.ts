import { counted, figure, percent } from "../base/text.ts";
import { proofOf } from "../models/verdict.ts";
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

export function formatRows(rows: string[][]): string {
  return `${rows.map(([label, value]) => `${label.padEnd(10)}${value}`).join("\n")}\n`;
}

export function describePlan({ summary, outcome }: DetailedPlan): string {
  const { input, costs, settings } = summary;
  const { costUnit, moreCosts = [], rows = [] } = outcome.presentation;
  const costParts: [string, number][] = [["production", costs.production], ["lines", costs.lines], ...moreCosts];
  const km = input.crs === "plane" ? "units" : "km";
  const cells = settings.cell > 0 ? ` (${figure(settings.cell)} km cells)` : "";
  return formatRows([
    ["Demand", `${counted(input.points, "point")} in ${input.file}, total ${figure(input.totalDemand)}`],
    ["Graph", `${counted(summary.nodes, "node")}${cells}, ${counted(summary.candidateEdges, "candidate edge")}`],
    [
      "Plan",
      `${counted(summary.components, "network")}, mean size ${figure(Number(summary.meanComponentSize.toFixed(1)))}${settings.w === null ? "" : `, at w = ${figure(settings.w)}`}`,
    ],
    [
      "",
      `${counted(summary.lines, summary.existing ? "new line" : "line")}, ${figure(summary.lineLengthKm)} ${km}, ${counted(summary.producers, "producer")}${summary.taps > 0 ? `, of which ${figure(summary.taps)} tap the grid` : ""}`,
    ],
    [
      "Cost",
      `${figure(summary.objective)}${costUnit ? ` ${costUnit}` : ""} = ${costParts.map(([label, cost]) => `${label} ${figure(cost)}`).join(" + ")}`,
    ],
    ["", `${proofOf(summary)} (${summary.solver})`],
    ...rows,
    ...comparisonRows(summary, km),
    ...summary.caveats.map((caveat, index) => [index === 0 ? "Note" : "", caveat]),
  ]);
}
