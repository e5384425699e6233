import type { OutputFile } from "../../base/files.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import { inEnglish } from "../../messages/wording.ts";
import { type OwnRows, ownRowsOf } from "../../read/places/rows.ts";
import { csvFile, type Value } from "../../write/csv.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { MOST_SHEET_ROWS, workbookOf } from "../../write/workbook.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION } from "../regions.ts";
import { siteShares } from "../site-shares.ts";
import type { Summary } from "../summary.ts";
import { assumptionRows } from "./assumptions.ts";
import { phaseRows, quantityRows, type Rows, regionRows, summaryRows, supplyRows } from "./sheets.ts";

/** A node's fields that its rows share out. The others hold for each row as they are. */
const AMOUNTS = [
  "people",
  "served_before",
  "new_connections",
  "kwh",
  "peak_kw",
  "investment",
  "annual_cost",
  "production",
];
const RESULTS = [
  "supply",
  "component",
  "phase",
  "year",
  "tier",
  "cost_per_kwh",
  "voltage_pu",
  "price",
  "average_cost",
  ...AMOUNTS,
];
/** Beyond this, making the sheet takes gigabytes. */
const MOST_SHEET_CELLS = 12e6;

type Scan = (write: (row: readonly Value[]) => void) => void;

function placesOf(outcome: PresentedOutcome, nodes: Layer, own: OwnRows): Scan {
  const { nodeOf, share } = siteShares(outcome);
  const { regions } = outcome.origin;
  const names = RESULTS.filter(
    (name) =>
      nodes.fields.some((field) => field.name === name) && !(outcome.scenario && /^(price|production)$/.test(name)),
  );
  const fields = names.map((name) => ({ value: fieldNamed(nodes.fields, name), isAmount: AMOUNTS.includes(name) }));
  const taken = new Set(own.columns.map((name) => name.toLowerCase()));
  const unique = (name: string): string => (taken.has(name) ? unique(`plan_${name}`) : name);
  const added = ["node_id", "share_of_node", ...(regions ? ["region"] : []), ...names].map(unique);
  const resultsOf = (site: number): Value[] => {
    // Demand nodes come first in their layer, and none is hidden.
    const node = nodeOf[site];
    const values = fields.map(({ value, isAmount }) =>
      isAmount ? Number((Number(value(node)) * share[site]).toPrecision(12)) : value(node),
    );
    return [
      outcome.networks.nodeId[node],
      share[site],
      ...(regions ? [regions.ofSite[site] || NO_REGION] : []),
      ...values,
    ];
  };
  return (write) => {
    write([...own.columns, ...added]);
    own.scan((cells, site) =>
      write([...own.columns.map((_, at) => cells[at]), ...(site < 0 ? added.map(() => null) : resultsOf(site))]),
    );
  };
}

/** The rows, or a note in their place if a sheet cannot hold them. */
function sheetOf(scan: Scan, elsewhere: string, warn: (note: Message) => void, { say, text }: Wording): Rows {
  const rows: Rows = [];
  let [count, fits] = [0, true];
  scan((row) => {
    fits &&= ++count <= MOST_SHEET_ROWS && count * row.length <= MOST_SHEET_CELLS;
    if (fits) rows.push([...row]);
  });
  if (fits) return rows;
  const note = message("workbook.tooManyRows", { rows: MOST_SHEET_ROWS, cells: MOST_SHEET_CELLS, file: elsewhere });
  warn(note);
  return [[say("workbook.note")], [text(note)]];
}

/** A CSV file has only text, so its columns of plain numbers become numbers again. "007" is no plain number. */
function withNumbers([head, ...body]: Rows, { table, columns }: OwnRows, nameColumn: string | undefined): Rows {
  const isPlain = (value: Value): boolean =>
    typeof value !== "string" ||
    value === "" ||
    (/^-?(0|[1-9]\d{0,13})(\.\d+)?$/.test(value) &&
      (Boolean(table?.pointIsDecimal) || !/^-?\d{1,3}\.\d{3}$/.test(value) || value.startsWith("0")));
  const isNumeric = head.map(
    (name, at) =>
      at < columns.length && table?.shapes === null && name !== nameColumn && body.every((row) => isPlain(row[at])),
  );
  return [
    head,
    ...body.map((row) =>
      row.map((value, at) =>
        isNumeric[at] && typeof value === "string" ? (value === "" ? null : Number(value)) : value,
      ),
    ),
  ];
}

export async function tableFiles(
  outcome: PresentedOutcome,
  summary: Summary,
  [nodes, lines]: Layer[],
  wording: Wording,
): Promise<OutputFile[]> {
  const own = await ownRowsOf(outcome.origin.demand, outcome.inputs.sites, outcome.settings);
  const places = placesOf(outcome, nodes, own);
  const warn = (note: Message): void => {
    outcome.diagnostics.warn(note, "too-large");
    const text = inEnglish(note);
    if (!summary.warnings.includes(text)) summary.warnings.push(text);
  };
  const eachLine: Scan = (write) => {
    write(lines.fields.map(({ name }) => name));
    for (let line = 0; line < lines.count; line++) write(lines.fields.map(({ value }) => value(line)));
  };
  const contents: [name: MessageId, rows: Rows | null][] = [
    ["workbook.summary", summaryRows(outcome, summary, wording)],
    ["workbook.supply", supplyRows(summary, wording)],
    ["workbook.regions", regionRows(summary, wording)],
    ["workbook.phases", phaseRows(summary, wording)],
    ["workbook.places", withNumbers(sheetOf(places, "places.csv", warn, wording), own, summary.input.used.name)],
    ["workbook.lines", sheetOf(eachLine, "lines.geojson", warn, wording)],
    ["workbook.bill", quantityRows(outcome, wording)],
    ["workbook.assumptions", assumptionRows(outcome, wording)],
  ];
  const sheets = contents.flatMap(([name, rows]): [string, Rows][] => (rows ? [[wording.say(name), rows]] : []));
  return [csvFile("places.csv", places), { name: "plan.xlsx", chunks: () => [workbookOf(Object.fromEntries(sheets))] }];
}
