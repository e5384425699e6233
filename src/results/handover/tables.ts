import type { OutputFile } from "../../base/files.ts";
import type { MessageId } from "../../messages/catalogue.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import type { Wording } from "../../messages/wording.ts";
import { inEnglish } from "../../messages/wording.ts";
import { type OwnRows, ownRowsOf } from "../../read/places/rows.ts";
import type { Mark, Numeral } from "../../read/table/numerals.ts";
import { parseNumeral } from "../../read/table/numerals.ts";
import { csvFile, type Value } from "../../write/csv.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import { MOST_SHEET_COLUMNS, MOST_SHEET_ROWS, workbookOf } from "../../write/workbook.ts";
import type { Sheet } from "../../write/worksheet.ts";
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
    fits &&= ++count <= MOST_SHEET_ROWS && row.length <= MOST_SHEET_COLUMNS && count * row.length <= MOST_SHEET_CELLS;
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

/** Null if some cell is no number, or could be read in two ways. "007" and "+221 77" are no numbers. */
function numbersIn(cells: readonly Value[], fileMark: Mark | null): Value[] | null {
  const numerals = cells.map((cell) => (typeof cell === "string" && cell !== "" ? parseNumeral(cell) : null));
  const marks = new Set(numerals.flatMap((numeral) => numeral?.mark ?? []));
  const mark = marks.size === 1 ? [...marks][0] : fileMark;
  const isNumber = (numeral: Numeral | null, at: number): boolean =>
    numeral === null ||
    (Math.abs(numeral.value) < 1e14 &&
      !/^(\+|-?0\d)|e/i.test(String(cells[at])) &&
      (numeral.doubtful === null || mark !== null));
  if (marks.size > 1 || !numerals.every(isNumber)) return null;
  return numerals.map((numeral, at) => {
    if (numeral === null) return cells[at] === "" ? null : cells[at];
    return numeral.doubtful !== null && numeral.doubtful !== mark ? Math.round(1000 * numeral.value) : numeral.value;
  });
}

/** A CSV file has only text, so its columns of numbers become numbers again. */
function withNumbers(
  [head, ...body]: Rows,
  { table, columns }: OwnRows,
  nameColumn: string | undefined,
  decimal: Mark | null,
): Rows {
  const mark = decimal ?? (table?.pointIsDecimal ? "point" : null);
  const numbers = head.map((name, at) =>
    at < columns.length && table?.shapes === null && name !== nameColumn
      ? numbersIn(
          body.map((row) => row[at]),
          mark,
        )
      : null,
  );
  return [head, ...body.map((row, line) => row.map((value, at) => (numbers[at] ? numbers[at][line] : value)))];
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
    [
      "workbook.places",
      withNumbers(sheetOf(places, "places.csv", warn, wording), own, summary.input.used.name, outcome.settings.decimal),
    ],
    ["workbook.lines", sheetOf(eachLine, "lines.geojson", warn, wording)],
    ["workbook.bill", quantityRows(outcome, wording)],
    ["workbook.assumptions", assumptionRows(outcome, wording)],
  ];
  const sheets = contents.flatMap(([name, rows]): [string, Sheet][] => (rows ? [[wording.say(name), { rows }]] : []));
  return [csvFile("places.csv", places), { name: "plan.xlsx", chunks: () => [workbookOf(Object.fromEntries(sheets))] }];
}
