// What `gridspan village` gives.

import type { FeatureCollection } from "geojson";
import { jsonFile, type OutputFile, textFile } from "../../base/files.ts";
import { wordingIn } from "../../messages/language.ts";
import type { Wording } from "../../messages/wording.ts";
import { featuresOf } from "../../write/geojson.ts";
import { layerFiles } from "../../write/layer-files.ts";
import { PLANT_CHARTS, plantCharts } from "../../write/plant-charts.ts";
import { workbookOf } from "../../write/workbook.ts";
import { withTotals } from "../../write/worksheet.ts";
import { billRows } from "../handover/bill.ts";
import { cashFlowSheet } from "../handover/cash-flow-sheet.ts";
import { billOfQuantities } from "../money/bill-of-quantities.ts";
import { plantFigures } from "../plant/figures.ts";
import { hoursFile, plantViewOf } from "../plant/view.ts";
import { type Accounts, accountsOf } from "./accounts.ts";
import { billFile, kmlFile, poleSchedule, rowsFile } from "./crew-files.ts";
import { type VillageLayers, villageLayers } from "./layers.ts";
import type { VillageOutcome } from "./outcome.ts";
import { type PresentedVillage, villageSheet } from "./sheet.ts";
import { type VillageSummary, villageSummary } from "./summary.ts";

/** A verified design of one village or several, or of a plant by itself. */
export interface VillageDesign {
  summary: VillageSummary;
  /** A plant by itself has none, and gives an empty one. */
  layer(name: keyof VillageLayers): FeatureCollection;
  /** The layers with their QGIS styles, the KML, the tables, the charts, the sheet, and last summary.json. */
  files(language?: "en" | "fr"): OutputFile[];
  /** One offline page that prints on A4. */
  sheet(language?: "en" | "fr"): string;
  geoPackage(): Promise<Uint8Array>;
}

/** For the command line and the page. */
export interface DetailedVillageDesign extends VillageDesign, PresentedVillage {}

function villageWorkbook(
  { outcome, layers, bill }: PresentedVillage,
  { connected }: Accounts,
  wording: Wording,
): Uint8Array {
  const { say } = wording;
  const { scenario } = outcome;
  return workbookOf({
    [say("workbook.bill")]: withTotals(billRows(bill, scenario.currency, wording), say("workbook.total"), [3]),
    ...(layers && {
      [say("village.poles")]: { rows: poleSchedule(layers.poles), isTable: true, isAsWritten: () => true },
    }),
    [say("workbook.cashFlows")]: cashFlowSheet(connected, scenario, scenario.currency, wording),
  });
}

export function toVillageDesign(outcome: VillageOutcome): DetailedVillageDesign {
  const { settlements, plants, scenario } = outcome;
  const accounts = accountsOf(outcome);
  const bill = billOfQuantities(accounts.assets);
  const summary = villageSummary(outcome, accounts, bill);
  const layers = settlements.length > 0 ? villageLayers(outcome) : null;
  const [largest] = plants.toSorted((a, b) => b.plant.loadKWh - a.plant.loadKWh);
  const running = largest?.running();
  const plantView = running ? plantViewOf(running, plantFigures(largest.plant, largest.site), scenario.currency) : null;
  const presented = { outcome, summary, layers, bill, plantView };
  const drawn = layers ? [layers.buildings, layers.wires, layers.poles] : [];
  const files = (wording: Wording): OutputFile[] => [
    ...drawn.flatMap(layerFiles),
    ...(layers
      ? [kmlFile(outcome, layers, wording), rowsFile("pole-schedule.csv", () => poleSchedule(layers.poles))]
      : []),
    billFile(bill, scenario.currency),
    { name: "village.xlsx", chunks: () => [villageWorkbook(presented, accounts, wording)] },
    ...(running ? [hoursFile(running)] : []),
    ...(plantView
      ? plantCharts(plantView, 680, wording).map((svg, at) => textFile(`${PLANT_CHARTS[at]}.svg`, () => svg))
      : []),
    textFile("sheet.html", () => villageSheet(presented, wording)),
    jsonFile("summary.json", summary),
  ];
  return {
    ...presented,
    layer: (name) => featuresOf(layers?.[name]),
    files: (language) => files(wordingIn(language)),
    sheet: (language) => villageSheet(presented, wordingIn(language)),
    geoPackage: async () => (await import("../../write/geopackage.ts")).geoPackageOf(drawn),
  };
}
