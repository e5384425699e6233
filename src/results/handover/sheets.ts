// The tables that the workbook and the report share. Each starts with its header.

import type { Wording } from "../../language/wording.ts";
import { creditLine } from "../../messages/diagnostics.ts";
import type { Value } from "../../write/csv.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION, REGION_AMOUNTS } from "../regions.ts";
import type { Summary } from "../summary.ts";
import { provenOf } from "./sentences.ts";

export type Rows = Value[][];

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

export function quantityRows({ presentation: { bill }, scenario }: PresentedOutcome): Rows | null {
  if (!bill) return null;
  return [
    ["Item", "Quantity", "Unit", `Investment (${scenario?.currency})`],
    ...bill.map(({ item, quantity, unit, investment }) =>
      unit === "each" ? [item, Math.round(quantity), "", investment] : [item, quantity, unit, investment],
    ),
  ];
}
