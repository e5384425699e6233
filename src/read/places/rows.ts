// The demand file once more, for what is handed back: the user's own rows, and the region of each point.

import type { InputFile } from "../../base/files.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { FileSettings } from "../../settings/definitions.ts";
import { isParsed, isRaster, type Sites } from "../data.ts";
import { openTable } from "../open.ts";
import { RegionNames } from "../region-names.ts";
import { findColumn } from "../table/columns.ts";
import type { Cell, Table } from "../table/table.ts";

export interface OwnRows {
  columns: string[];
  /** `site` is -1 for a row that was filtered out or skipped. */
  scan(visit: (cells: readonly Cell[], site: number) => void): void;
  /** Null where the rows are made from the points, as a raster and a saved page have none. */
  table: Table | null;
}

export async function ownRowsOf(file: InputFile, sites: Sites, settings: FileSettings<"demand">): Promise<OwnRows> {
  const { rows, x, y, demand, names } = sites;
  if (isParsed(file) || isRaster(sites.reading) || !rows) {
    return {
      columns: ["name", "x", "y", "demand"],
      scan(visit) {
        for (let site = 0; site < x.length; site++) visit([names?.[site], x[site], y[site], demand[site]], site);
      },
      table: null,
    };
  }
  // Its warnings were given when it was first read.
  const table = await openTable(file, { ...settings, flagPrefix: "--" }, "points", new Diagnostics({}));
  return {
    columns: table.columns,
    scan(visit) {
      let site = 0;
      table.scan((cells, row) => visit(cells, rows[site] === row ? site++ : -1));
    },
    table,
  };
}

/** Each point's value in a column; empty where it is blank. */
export function regionsByColumn({ table, scan }: OwnRows, column: string, diagnostics: Diagnostics): string[] {
  if (table === null) throw new InputError(message("regions.noColumns"), "choose-column");
  const names = new RegionNames(table.columns, findColumn(table, column, [], "--by"));
  scan((cells, site) => site >= 0 && names.add(cells));
  return names.finish(diagnostics);
}
