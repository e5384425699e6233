// The tables that the workbook and the report share. Each starts with its header.

import { sum } from "../../base/arrays.ts";
import type { CashFlowYear, FinanceFigures } from "../../finance/cash-flows.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import { creditLine } from "../../messages/diagnostics.ts";
import type { Phrase } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import { SUPPLY_KINDS } from "../../model/supply.ts";
import type { Value } from "../../write/csv.ts";
import type { ProjectFigures } from "../money/projects.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION, REGION_AMOUNTS } from "../regions.ts";
import type { Summary } from "../summary.ts";
import { forReaders } from "./for-readers.ts";
import { lengthUnitOf, provenOf } from "./sentences.ts";

export type Rows = Value[][];

export function summaryRows({ diagnostics }: PresentedOutcome, summary: Summary, wording: Wording): Rows {
  const { say, text } = wording;
  const { access, investment, electrical, settings, input } = summary;
  const currency = settings.scenario?.currency;
  const notes = [
    ...diagnostics.remarks,
    ...diagnostics.asked.map(({ message }) => message),
    ...(diagnostics.credits.length > 0 ? [creditLine(diagnostics.credits)] : []),
  ];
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
    ...notes.map((note) => [say("workbook.note"), forReaders(note, wording)]),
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

/** Only those who get power are counted. The last row holds the totals. */
export function connectionRows({ supply, access, settings: { scenario } }: Summary, { say }: Wording): Rows | null {
  if (!supply || !access || !scenario) return null;
  const { currency } = scenario;
  const parts = [
    [say("report.densification"), access.densification, null],
    [say("report.extension"), access.extension, supply.grid.lineKm],
    [say("report.miniGrids"), supply["mini-grid"], supply["mini-grid"].lineKm || null],
    [say("projectKind.home-systems"), supply["stand-alone"], null],
  ] as const;
  const rows = parts.map(([label, part, lineKm]) => ({
    label,
    amounts: [
      part?.newlyServed ?? 0,
      part?.newConnections ?? 0,
      lineKm,
      (part?.peakKw ?? 0) / 1000,
      part?.investment ?? 0,
    ],
  }));
  const totals = rows[0].amounts.map((_, column) => sum(rows.map(({ amounts }) => amounts[column] ?? 0)));
  return [
    [
      say("workbook.supply"),
      say("report.peopleWhoGetPower"),
      say("report.connections"),
      say("workbook.newLineKm"),
      say("report.peakMw"),
      say("workbook.investmentIn", { currency }),
      say("projectList.perConnection", { currency }),
    ],
    ...[...rows, { label: say("report.wholePlanRow"), amounts: totals }].map(
      ({ label, amounts: [people, connections, lineKm, peakMw, investment] }) => [
        label,
        Math.round(people ?? 0),
        Math.round(connections ?? 0),
        lineKm,
        peakMw,
        investment,
        connections ? (investment ?? 0) / connections : null,
      ],
    ),
  ];
}

const SUPPLY_HEADINGS = {
  grid: "chart.grid",
  "mini-grid": "report.miniGrids",
  "stand-alone": "projectKind.home-systems",
} as const;

/** A column for each kind of supply that sells anything, and one for the plan. */
export function financeTable({ finance, settings: { scenario } }: Summary, { say }: Wording): Rows | null {
  if (!finance || !scenario || finance.presentKWh === 0) return null;
  const { currency } = scenario;
  const kinds = SUPPLY_KINDS.filter((kind) => finance.bySupply[kind].presentKWh > 0);
  const parts = [...kinds.map((kind) => finance.bySupply[kind]), finance];
  const row = (label: MessageId, amountOf: (part: FinanceFigures) => number | null): Value[] => [
    say(label, { currency }),
    ...parts.map(amountOf),
  ];
  const firstYear = ({ cashFlows }: FinanceFigures): CashFlowYear =>
    cashFlows.find(({ soldKWh }) => soldKWh > 0) as CashFlowYear;
  const stated = [
    row("finance.tariff", (part) => part.tariffPerKWh),
    row("finance.subsidy", (part) => part.subsidy),
    row("finance.subsidyPerConnection", (part) => part.subsidyPerConnection),
  ];
  const rows = [
    row("finance.soldKWhAYear", (part) => firstYear(part).soldKWh),
    row("finance.upkeepAYear", (part) => firstYear(part).upkeep),
    row("finance.fuelAYear", (part) => firstYear(part).fuel),
    row("finance.boughtEnergyAYear", (part) => firstYear(part).boughtEnergy),
    row("finance.otherRunningAYear", (part) => firstYear(part).otherRunning),
    row("finance.allReplacements", (part) => sum(part.cashFlows.map(({ replacements }) => replacements))),
  ].filter((cells) => Number(cells.at(-1)) >= 0.5);
  return [
    [say("workbook.figure"), ...kinds.map((kind) => say(SUPPLY_HEADINGS[kind])), say("report.wholePlanRow")],
    ...rows,
    row("finance.presentCost", (part) => part.presentCost),
    row("finance.costReflectiveTariff", (part) => part.costReflectiveTariff),
    ...(typeof scenario.finance?.tariffPerKWh === "number" ? stated : []),
    row("finance.monthlyBill", (part) => part.monthlyBill),
    row("finance.co2", (part) =>
      part === finance.bySupply.grid && !scenario.grid.co2KgPerKWh ? null : part.co2Tonnes,
    ),
  ];
}

export function editRows({ edits = [], settings }: Summary, { say, numeral }: Wording): Rows | null {
  if (edits.length === 0) return null;
  const currency = settings.scenario?.currency;
  return [
    [
      say("edit.heading"),
      say("projectList.location"),
      say("edit.addedCost", { currency }),
      say("edit.addedInvestment", { currency }),
      say("workbook.note"),
    ],
    ...edits.map(({ edit, name, supply, position, annualCost, investment, pricedEdits }) => [
      say(`edit.${edit}`, { name, hasName: name !== "", supply: supply?.replace("-", "") }),
      position?.map((degrees) => numeral(degrees.toFixed(4))).join(" ; "),
      annualCost,
      investment,
      pricedEdits > 1 ? say("edit.pricedTogether", { others: pricedEdits - 1 }) : "",
    ]),
  ];
}

export function projectRows(
  projects: Iterable<ProjectFigures<Phrase>>,
  currency: string,
  { say, text }: Wording,
): Rows {
  const columns: [label: MessageId, cellOf: (project: ProjectFigures<Phrase>) => Value][] = [
    ["field.project", ({ id }) => id],
    ["field.kind", ({ kind }) => say(`projectKind.${kind}`)],
    ["field.name", ({ name }) => text(name)],
    ["projectList.location", ({ location }) => text(location)],
    ["option.x", ({ position }) => position?.[0]],
    ["option.y", ({ position }) => position?.[1]],
    ["workbook.phase", ({ phase }) => phase],
    ["workbook.places", ({ places }) => places],
    ["workbook.newConnections", ({ connections }) => connections],
    ["workbook.newLineKm", ({ lineKm }) => lineKm],
    ["workbook.investmentIn", ({ investment }) => investment],
    ["projectList.connectionsServed", ({ connectionsServed }) => connectionsServed],
    ["projectList.perConnection", ({ perConnection }) => perConnection],
    ["projectList.kv", ({ kv }) => kv],
    ["field.ratingKva", ({ kva }) => kva],
    ["field.newPeakKw", ({ peakKw }) => peakKw],
    ["finance.presentCost", ({ finance }) => finance?.presentCost],
    ["finance.costReflectiveTariff", ({ finance }) => finance?.costReflectiveTariff],
    ["finance.subsidy", ({ finance }) => finance?.subsidy],
    ["finance.subsidyPerConnection", ({ finance }) => finance?.subsidyPerConnection],
    ["finance.monthlyBill", ({ finance }) => finance?.monthlyBill],
    ["finance.co2", ({ finance }) => finance?.co2Tonnes],
  ];
  return [
    columns.map(([label]) => say(label, { currency })),
    ...Array.from(projects, (project) => columns.map(([, cellOf]) => cellOf(project))),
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
