// The printable sheet of a village: its layout, its plant, its costs and what they rest on.

import { creditLine } from "../../messages/diagnostics.ts";
import { message, type Phrase, phrasesAmong } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import type { BillRow } from "../../model/model.ts";
import { block, bullets, documentOf, picture, table, tag, tiles } from "../../write/document.ts";
import { type PlantView, plantCharts } from "../../write/plant-charts.ts";
import { billTable } from "../handover/bill.ts";
import { forReaders } from "../handover/for-readers.ts";
import type { VillageLayers } from "./layers.ts";
import { layoutMap } from "./layout-map.ts";
import { type VillageOutcome, villageNameOf } from "./outcome.ts";
import { type FigureRow, financeRows, headlineRows, layoutRows, plantRows } from "./rows.ts";
import type { VillageSummary } from "./summary.ts";

const MOST_SETTLEMENTS_LISTED = 25;

export interface PresentedVillage {
  outcome: VillageOutcome;
  summary: VillageSummary;
  /** Null for a plant by itself. */
  layers: VillageLayers | null;
  bill: BillRow[];
  /** Of the largest plant. */
  plantView: PlantView | null;
}

export function layoutStatements({ layout }: Pick<VillageSummary, "layout">, { scenario }: VillageOutcome): Phrase[] {
  const rules = scenario.settlement.layout;
  if (!layout?.poles) return [];
  return [
    message("village.rules", {
      span: rules.maxSpanMetres,
      drop: rules.maxDropMetres,
      connections: rules.connectionsPerPole,
      voltageDrop: rules.maxVoltageDrop,
    }),
    message("village.phases", { volts: 1000 * rules.voltageKv }),
    message("village.gap", { gap: layout.gap }),
  ];
}

function settlementTable({ settlements, settings }: VillageSummary, { say, number }: Wording): string {
  const largest = settlements
    .toSorted((a, b) => b.layout.connected - a.layout.connected)
    .slice(0, MOST_SETTLEMENTS_LISTED);
  const { currency } = settings.scenario;
  return table(
    largest.map(({ id, name, supply, layout, plant, investment }) => [
      `${id} ${name}`.trim(),
      say(`word.${supply}`),
      layout.connected,
      layout.homeSystems,
      layout.poles,
      plant?.panelKw,
      investment,
    ]),
    {
      head: [
        ...(
          [
            "village.settlement",
            "field.supply",
            "village.connectedBuildings",
            "village.homeSystems",
            "village.poles",
            "plant.panelKw",
          ] as const
        ).map((id) => say(id)),
        say("workbook.investmentIn", { currency }),
      ],
      wordOf: (value) => number(value, "rounded"),
    },
  );
}

export function villageSheet(
  { outcome, summary, layers, bill, plantView }: PresentedVillage,
  wording: Wording,
): string {
  const { say, language } = wording;
  const { layout, plant, finance, settlements } = summary;
  const { scenario, diagnostics, plants } = outcome;
  const { currency } = scenario;
  const title = say(layout ? "village.title" : "village.plantTitle", { name: villageNameOf(outcome) });
  const figures = (heading: string, rows: FigureRow[]): string =>
    block("whole", [tag("h2", heading), table(rows, { wordOf: String })]);
  const notes = phrasesAmong([
    ...layoutStatements(summary, outcome),
    message("finance.method", { years: scenario.finance.years, rate: scenario.discountRate }),
    ...diagnostics.remarks,
    diagnostics.credits.length > 0 && creditLine(diagnostics.credits),
  ]);
  const [typical, worst] = plantView ? plantCharts(plantView, 680, wording) : [];
  return documentOf(title, language, [
    tag("h1", title),
    tiles(headlineRows(summary, wording).map(([label, value]) => [value, label])),
    layers ? picture(layoutMap(outcome, layers, wording)) : "",
    block("pair", [
      layout ? figures(say("village.network"), layoutRows(layout, currency, wording)) : "",
      plant ? figures(say("village.plants", { count: plants.length }), plantRows(plant, currency, wording)) : "",
    ]),
    block("whole", [tag("h2", say("workbook.bill")), billTable(bill, currency, wording)]),
    block("pair", [
      figures(say("finance.heading"), financeRows(finance, scenario.finance.tariffPerKWh, currency, wording)),
      plantView ? picture(plantCharts(plantView, 330, wording)[2]) : "",
    ]),
    ...(plantView
      ? [
          plants.length > 1 ? tag("p", say("village.largestPlant"), ' class="aside"') : "",
          picture(typical),
          picture(worst),
        ]
      : []),
    ...(settlements.length > 1
      ? [tag("h2", say("village.largestSettlements")), settlementTable(summary, wording)]
      : []),
    tag("h2", say("village.notes")),
    bullets(notes.map((note) => forReaders(note, wording))),
  ]);
}
