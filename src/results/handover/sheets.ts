// The tables that the workbook and the report share. Each starts with its header.

import { figure } from "../../base/text.ts";
import { trueKmOf } from "../../graph/graph.ts";
import type { Wording } from "../../language/wording.ts";
import { creditLine } from "../../messages/diagnostics.ts";
import type { Value } from "../../write/csv.ts";
import { fieldNamed } from "../../write/layer.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION, REGION_AMOUNTS } from "../regions.ts";
import type { Summary } from "../summary.ts";
import { provenOf } from "./sentences.ts";

export type Rows = Value[][];

const PLANT_SIZES_KW = [10, 50, 250, 1000];

/** For rows whose text is all ours. */
export function worded(rows: Rows | null, { say }: Wording): Rows | null {
  return rows?.map((row) => row.map((value) => (typeof value === "string" ? say(value) : value))) ?? null;
}

export function summaryRows(summary: Summary): Rows {
  const { access, investment, electrical, settings, input } = summary;
  const currency = settings.scenario?.currency;
  const rows: Rows = [
    ["People", access?.people],
    ["People who have power", access?.servedBefore],
    ["People who get it", access?.newlyServed],
    ["New connections", access?.newConnections],
    ["Investment", investment?.total, currency],
    ["Investment for each connection", investment?.perConnection, currency],
    [currency ? "Cost a year" : "Total cost", summary.objective, currency],
    ["Lower bound on that", summary.lowerBound, currency],
    ["New line", summary.lineLengthKm, input.crs === "plane" ? "units" : "km"],
    ["Networks", summary.components],
    ["Lowest voltage", electrical?.minVoltagePu, "of nominal"],
    ["Demand file", input.file],
    ["Proof", provenOf(summary)[0]],
    ...[...summary.warnings, ...(summary.credits?.length ? [creditLine(summary.credits)] : [])].map((warning) => [
      "Note",
      warning,
    ]),
  ];
  return [["Figure", "Value", "Unit"], ...rows.filter(([, value]) => value !== undefined && value !== null)];
}

export function supplyRows({ supply, settings: { scenario } }: Summary): Rows | null {
  if (!supply || !scenario) return null;
  return [
    [
      "Supply",
      "Places",
      "People",
      "New connections",
      "New line (km)",
      `Investment (${scenario.currency})`,
      `A kWh (${scenario.currency})`,
    ],
    ...Object.entries(supply).map(([kind, totals]) => [
      kind,
      totals.nodes,
      totals.people,
      totals.newConnections,
      totals.lineKm,
      totals.investment,
      totals.costPerKWh,
    ]),
  ];
}

export function regionRows({ regions }: Summary, { say }: Wording, hidden: readonly string[] = []): Rows | null {
  if (!regions) return null;
  const amounts = (Object.keys(REGION_AMOUNTS) as (keyof typeof REGION_AMOUNTS)[]).filter(
    (amount) => amount in regions[0] && !hidden.includes(amount),
  );
  return [
    ["Region", ...amounts.map((amount) => REGION_AMOUNTS[amount])].map(say),
    ...regions.map((region) => [
      region.name === NO_REGION ? say(NO_REGION) : region.name,
      ...amounts.map((amount) => region[amount]),
    ]),
  ];
}

export function phaseRows({ phases, settings }: Summary): Rows | null {
  if (!phases) return null;
  return [
    [
      "Phase",
      "Year",
      `Investment (${settings.scenario?.currency})`,
      "People reached",
      "New connections",
      "New line (km)",
      "Access (%)",
      "Gap (%)",
    ],
    ...phases.map(({ year, investment, people, connections, lineKm, access, gap }, at) => [
      at + 1,
      year && String(year),
      investment,
      people,
      connections,
      lineKm,
      100 * access,
      100 * gap,
    ]),
  ];
}

export function quantityRows(
  { problem, solution, networks, presentation }: PresentedOutcome,
  summary: Summary,
): Rows | null {
  if (!summary.electrical) return null;
  const totals = new Map<string, [group: number, amount: number, unit: string]>();
  const add = (group: number, item: string, amount: Value, unit: string = ""): void => {
    if (Number(amount) > 0) totals.set(item, [group, (totals.get(item)?.[1] ?? 0) + Number(amount), unit]);
  };
  const [kv, conductor] = ["voltage_kv", "conductor"].map((name) => fieldNamed(presentation.lineFields, name));
  const trueKm = trueKmOf(problem.graph);
  for (const [line, edge] of networks.lines.entries())
    add(
      0,
      solution.flow[edge] === 0
        ? `Tie line, ${conductor(line)}`
        : `Line at ${figure(Number(kv(line)))} kV, ${conductor(line)}`,
      trueKm[edge],
      "km",
    );
  add(1, "Substations", summary.electrical.substations);
  const [supply, transformers, lvKm, mvKm, connections, peakKw, tier] = [
    "supply",
    "transformers",
    "lv_km",
    "inner_mv_km",
    "new_connections",
    "peak_kw",
    "tier",
  ].map((name) => fieldNamed(presentation.nodeFields, name));
  const miniGridKw = new Map<number, number>();
  for (let node = 0; node < problem.nodes.demandCount; node++) {
    const kind = supply(node);
    add(2, "Medium-voltage line inside settlements", mvKm(node), "km");
    add(2, "Low-voltage line", lvKm(node), "km");
    add(2, "Transformers", transformers(node));
    if (kind === "stand-alone")
      add(9, tier(node) ? `Home systems, tier ${tier(node)}` : "Home systems", connections(node));
    else add(8, `Connections, ${kind}`, connections(node));
    if (kind === "mini-grid")
      miniGridKw.set(networks.component[node], (miniGridKw.get(networks.component[node]) ?? 0) + Number(peakKw(node)));
  }
  for (const kw of miniGridKw.values()) {
    const size = PLANT_SIZES_KW.filter((limit) => kw > limit).length;
    const range =
      size < PLANT_SIZES_KW.length
        ? `of ${PLANT_SIZES_KW[size - 1] ?? 0} to ${figure(PLANT_SIZES_KW[size])}`
        : `over ${figure(PLANT_SIZES_KW[size - 1])}`;
    add(3 + size, `Mini-grid plants with a peak ${range} kW`, 1);
  }
  const sorted = [...totals].sort(
    ([a, [first]], [b, [second]]) => first - second || a.localeCompare(b, "en", { numeric: true }),
  );
  return [
    ["Item", "Quantity", "Unit"],
    ...sorted.map(([item, [, amount, unit]]) => [item, unit ? amount : Math.round(amount), unit]),
  ];
}
