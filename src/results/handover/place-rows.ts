// The user's own rows, each with its results.

import type { OwnRows } from "../../read/places/rows.ts";
import type { Mark, Numeral } from "../../read/table/numerals.ts";
import { parseNumeral } from "../../read/table/numerals.ts";
import type { Value } from "../../write/csv.ts";
import { fieldNamed, type Layer } from "../../write/layer.ts";
import type { PresentedOutcome } from "../outcome.ts";
import { NO_REGION } from "../regions.ts";
import { siteShares } from "../site-shares.ts";
import type { Rows } from "./sheets.ts";

/** A node's fields that its rows share out. The others hold for each row as they are. */
export const AMOUNTS = [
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
  "project_id",
];

export type Scan = (write: (row: readonly Value[]) => void) => void;

export function placesOf(outcome: PresentedOutcome, nodes: Layer, own: OwnRows): Scan {
  const { nodeOf, share } = siteShares(outcome);
  const { regions } = outcome.origin;
  const names = RESULTS.filter(
    (name) =>
      nodes.fields.some((field) => field.name === name) && !(outcome.scenario && /^(price|production)$/.test(name)),
  );
  const fields = names.map((name) => ({ value: fieldNamed(nodes.fields, name), isAmount: AMOUNTS.includes(name) }));
  const taken = new Set(own.columns.map((name) => name.toLowerCase()));
  const unique = (name: string): string => (taken.has(name) ? unique(`plan_${name}`) : name);
  const { plane, x, y } = outcome.inputs.sites;
  const axes = plane ? ["x", "y"] : ["longitude", "latitude"];
  const added = ["node_id", "share_of_node", ...(regions ? ["region"] : []), ...names, ...axes].map(unique);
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
      x[site],
      y[site],
    ];
  };
  return (write) => {
    write([...own.columns, ...added]);
    own.scan((cells, site) =>
      write([...own.columns.map((_, at) => cells[at]), ...(site < 0 ? added.map(() => null) : resultsOf(site))]),
    );
  };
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
export function withNumbers(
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
