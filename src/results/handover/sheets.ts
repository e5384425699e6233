// The tables that the workbook and the report share. Each starts with its header.

import { creditLine } from "../../messages/diagnostics.ts";
import type { Wording } from "../../messages/wording.ts";
import { SUPPLY_KINDS } from "../../model/supply.ts";
import type { Value } from "../../write/csv.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION, REGION_AMOUNTS } from "../regions.ts";
import type { Summary } from "../summary.ts";
import { lengthUnitOf, provenOf } from "./sentences.ts";

export type Rows = Value[][];

export function summaryRows({ diagnostics }: PresentedOutcome, summary: Summary, { say, text }: Wording): Rows {
  const { access, investment, electrical, settings, input } = summary;
  const currency = settings.scenario?.currency;
  const notes = [...diagnostics.remarks, ...(diagnostics.credits.length > 0 ? [creditLine(diagnostics.credits)] : [])];
  const rows: Rows = [
    [say("workbook.people"), access?.people],
    [say("workbook.peopleWithPower"), access?.servedBefore],
    [say("workbook.peopleGettingPower"), access?.newlyServed],
    [say("workbook.newConnections"), access?.newConnections],
    [say("workbook.investment"), investment?.total, currency],
    [say("workbook.perConnection"), investment?.perConnection, currency],
    [say(currency ? "workbook.annualCost" : "workbook.totalCost"), summary.objective, currency],
    [say("workbook.lowerBound"), summary.lowerBound, currency],
    [say("workbook.newLine"), summary.lineLengthKm, text(lengthUnitOf(summary))],
    [say("workbook.networks"), summary.components],
    [say("workbook.lowestVoltage"), electrical?.minVoltagePu, say("workbook.ofNominal")],
    [say("workbook.demandFile"), input.file],
    [say("workbook.proof"), text(provenOf(summary)[0])],
    ...notes.map((note) => [say("workbook.note"), text(note)]),
  ];
  const header = [say("workbook.figure"), say("workbook.value"), say("workbook.unit")];
  return [header, ...rows.filter(([, value]) => value !== undefined && value !== null)];
}

export function supplyRows({ supply, access, settings: { scenario } }: Summary, { say }: Wording): Rows | null {
  if (!supply || !scenario) return null;
  const { currency } = scenario;
  return [
    [
      say("workbook.supply"),
      say("workbook.places"),
      say("workbook.people"),
      say("workbook.newConnections"),
      say("workbook.newLineKm"),
      say("workbook.investmentIn", { currency }),
      say("workbook.perKWh", { currency }),
    ],
    ...SUPPLY_KINDS.flatMap((kind) => {
      const { nodes, people, newConnections, lineKm, investment, costPerKWh } = supply[kind];
      const parts = (["densification", "extension"] as const).flatMap((part) => {
        const own = kind === "grid" && access?.densification?.places ? access[part] : undefined;
        return own ? [[say(`workbook.${part}`), own.places, null, own.newConnections, null, own.investment, null]] : [];
      });
      return [[say(`word.${kind}`), nodes, people, newConnections, lineKm, investment, costPerKWh], ...parts];
    }),
  ];
}

export function regionRows({ regions }: Summary, { say }: Wording, hidden: readonly string[] = []): Rows | null {
  if (!regions) return null;
  const amounts = REGION_AMOUNTS.filter((amount) => amount in regions[0] && !hidden.includes(amount));
  return [
    [say("workbook.region"), ...amounts.map((amount) => say(`workbook.${amount}`))],
    ...regions.map((region) => [
      region.name === NO_REGION ? say("word.noRegion") : region.name,
      ...amounts.map((amount) => region[amount]),
    ]),
  ];
}

export function phaseRows({ phases, settings }: Summary, { say }: Wording): Rows | null {
  if (!phases) return null;
  return [
    [
      say("workbook.phase"),
      say("workbook.year"),
      say("workbook.investmentIn", { currency: settings.scenario?.currency }),
      say("workbook.peopleReached"),
      say("workbook.newConnections"),
      say("workbook.newLineKm"),
      say("workbook.access"),
      say("workbook.gap"),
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
  { presentation: { bill }, scenario }: PresentedOutcome,
  { say, text }: Wording,
): Rows | null {
  if (!bill) return null;
  return [
    [
      say("workbook.item"),
      say("workbook.quantity"),
      say("workbook.unit"),
      say("workbook.investmentIn", { currency: scenario?.currency }),
    ],
    ...bill.map(({ item, quantity, unit, investment }) =>
      unit === "each" ? [text(item), Math.round(quantity), "", investment] : [text(item), quantity, unit, investment],
    ),
  ];
}
