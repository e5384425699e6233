// places.csv and the workbook.

import type { OutputFile } from "../../base/files.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import { type Message, message } from "../../messages/message.ts";
import { inEnglish, type Wording } from "../../messages/wording.ts";
import { SUPPLY_KINDS } from "../../model/supply.ts";
import { ownRowsOf } from "../../read/places/rows.ts";
import type { Prices } from "../../scenario/scenario.ts";
import { csvFile } from "../../write/csv.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { MOST_SHEET_COLUMNS, MOST_SHEET_ROWS, workbookOf } from "../../write/workbook.ts";
import { type Sheet, withTotals } from "../../write/worksheet.ts";
import { Geography } from "../geography.ts";
import type { PresentedOutcome } from "../outcome.ts";
import type { Summary } from "../summary.ts";
import { assumptionsOf } from "./assumptions.ts";
import { billRows } from "./bill.ts";
import { cashFlowSheet } from "./cash-flow-sheet.ts";
import { AMOUNTS, placesOf, type Scan, withNumbers } from "./place-rows.ts";
import {
  editRows,
  financeTable,
  phaseRows,
  projectRows,
  type Rows,
  regionRows,
  summaryRows,
  supplyRows,
} from "./sheets.ts";

/** Beyond this, making the sheet takes gigabytes. */
const MOST_SHEET_CELLS = 12e6;
const LINE_AMOUNTS = ["length_km", "road_km", "cost", "investment", "loss_kw"];
/** Ids, years and positions get no thousands mark, and keep their decimals. */
const AS_WRITTEN = /(_id|^from|^to|year|component|build_order|longitude|latitude|^x|^y)$/;

type NamedSheet = [name: string, sheet: Sheet | null];

/** The rows, or a note in their place if a sheet cannot hold them. */
function rowsOf(scan: Scan, elsewhere: string, warn: (note: Message) => void, { say, text }: Wording): Rows {
  const rows: Rows = [];
  let [count, fits] = [0, true];
  scan((row) => {
    fits &&= ++count < MOST_SHEET_ROWS && row.length <= MOST_SHEET_COLUMNS && count * row.length <= MOST_SHEET_CELLS;
    if (fits) rows.push([...row]);
  });
  if (fits) return rows;
  const note = message("workbook.tooManyRows", {
    rows: MOST_SHEET_ROWS,
    columns: MOST_SHEET_COLUMNS,
    cells: MOST_SHEET_CELLS,
    file: elsewhere,
  });
  warn(note);
  return [[say("workbook.note")], [text(note)]];
}

function linesOf([nodes, lines]: Layer[]): Scan {
  const name = fieldNamed(nodes.fields, "name");
  const ends = ["from", "to"].map((end) => fieldNamed(lines.fields, end));
  const axes = nodes.plane ? ["x", "y"] : ["longitude", "latitude"];
  return (write) => {
    write([
      ...lines.fields.map((field) => field.name),
      ...["from", "to"].flatMap((end) => ["name", ...axes].map((part) => `${end}_${part}`)),
    ]);
    for (let line = 0; line < lines.count; line++) {
      const atEnds = ends.flatMap((id) => [name(Number(id(line)) - 1), ...nodes.coordinates(Number(id(line)) - 1)]);
      write([...lines.fields.map(({ value }) => value(line)), ...atEnds]);
    }
  };
}

/** A sheet whose header is the names of fields. The first `ownColumns` are the user's, and stay as they are. */
function fieldSheet(rows: Rows, amounts: readonly string[], ownColumns: number, { say }: Wording): Sheet {
  const names = rows[0].map((name) => String(name).replace(/^(plan_)+/, ""));
  const summed = [...names.keys()].filter((column) => column >= ownColumns && amounts.includes(names[column]));
  if (summed.length === 0) return { rows, isTable: true };
  return {
    ...withTotals(rows, say("workbook.total"), summed),
    isAsWritten: (column) => column < ownColumns || AS_WRITTEN.test(names[column]),
  };
}

async function moneySheets(outcome: PresentedOutcome, summary: Summary, wording: Wording): Promise<NamedSheet[]> {
  const { books } = outcome.presentation;
  if (!books) return [];
  const { say } = wording;
  const scenario = outcome.scenario as Prices;
  const towns = await (await Geography.of(outcome.inputs.sites)).towns();
  const projects = projectRows(books.projects(towns), scenario.currency, wording).slice(0, MOST_SHEET_ROWS - 1);
  const finance = financeTable(summary, wording);
  const flowsOf = (part: keyof typeof books.ventures): Sheet =>
    cashFlowSheet(books.ventures[part], scenario, scenario.currency, wording);
  return [
    [
      say("workbook.projects"),
      { ...withTotals(projects, say("workbook.total"), [7, 8, 9, 10]), isAsWritten: (column) => column < 7 },
    ],
    [say("workbook.finance"), finance && { rows: finance }],
    [say("workbook.cashFlows"), flowsOf("plan")],
    ...SUPPLY_KINDS.map(
      (kind): NamedSheet => [
        say("workbook.cashFlowsOf", { supply: say(`word.${kind}`) }),
        books.ventures[kind].soldKWh > 0 ? flowsOf(kind) : null,
      ],
    ),
  ];
}

export async function tableFiles(
  outcome: PresentedOutcome,
  summary: Summary,
  layers: Layer[],
  wording: Wording,
): Promise<OutputFile[]> {
  const { say } = wording;
  const { bill } = outcome.presentation;
  const own = await ownRowsOf(outcome.origin.demand, outcome.inputs.sites, outcome.settings);
  const places = placesOf(outcome, layers[0], own);
  const warn = (note: Message): void => {
    outcome.diagnostics.warn(note, "too-large");
    const text = inEnglish(note);
    if (!summary.warnings.includes(text)) summary.warnings.push(text);
  };
  const totalled = (rows: Rows | null, isSummed: (column: number) => boolean): Sheet | null =>
    rows && withTotals(rows, say("workbook.total"), [...rows[0].keys()].filter(isSummed));
  const placeRows = withNumbers(
    rowsOf(places, "places.csv", warn, wording),
    own,
    summary.input.used.name,
    outcome.settings.decimal,
  );
  const supply = supplyRows(summary, wording);
  const assumptions = assumptionsOf(outcome, wording).map(({ group, label, value, source, field }) => [
    group,
    label,
    value,
    source,
    field,
  ]);
  const assumptionsHead = (["group", "assumption", "value", "source", "field"] as const).map((name) =>
    say(`workbook.${name}`),
  );
  const contents: [name: MessageId, sheet: Sheet | null][] = [
    ["workbook.summary", { rows: summaryRows(outcome, summary, wording) }],
    ["workbook.supply", supply && { rows: supply, isTable: true }],
    ["workbook.regions", totalled(regionRows(summary, wording), (column) => column > 0)],
    ["workbook.phases", totalled(phaseRows(summary, wording), (column) => column >= 2 && column <= 5)],
    ["workbook.places", fieldSheet(placeRows, AMOUNTS, own.columns.length, wording)],
    ["workbook.lines", fieldSheet(rowsOf(linesOf(layers), "lines.geojson", warn, wording), LINE_AMOUNTS, 0, wording)],
    [
      "workbook.bill",
      totalled(bill ? billRows(bill, outcome.scenario?.currency ?? "", wording) : null, (column) => column === 3),
    ],
    ["workbook.assumptions", { rows: [assumptionsHead, ...assumptions], isTable: true, isAsWritten: () => true }],
    [
      "workbook.edits",
      totalled(editRows(summary, wording), (column) => outcome.scenario !== null && (column === 2 || column === 3)),
    ],
  ];
  const named = [
    ...contents.map(([name, sheet]): NamedSheet => [say(name), sheet]),
    ...(await moneySheets(outcome, summary, wording)),
  ];
  const sheets = Object.fromEntries(named.flatMap(([name, sheet]) => (sheet ? [[name, sheet]] : [])));
  return [csvFile("places.csv", places), { name: "plan.xlsx", chunks: () => [workbookOf(sheets)] }];
}
