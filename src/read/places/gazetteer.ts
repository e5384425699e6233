import { NumberList } from "../../base/arrays.ts";
import type { InputFile } from "../../base/files.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { Settings } from "../../settings/definitions.ts";
import type { Sites } from "../data.ts";
import { isParsed } from "../data.ts";
import { companionOptions } from "../inputs.ts";
import { withPlainRemedies } from "../land.ts";
import { openTable } from "../open.ts";
import { describeColumns } from "../table/columns.ts";
import { GUESSED_ENCODING } from "../table/decode.ts";
import { describeTable } from "../table/table.ts";
import { looksLikePopulation } from "./population.ts";
import { readRows } from "./sites.ts";

/** Named points. Each one's demand is its population, or 0 where that is not known. */
export async function readGazetteer(
  file: InputFile,
  settings: Pick<Settings, "crs" | "encoding" | "decimal" | "unit">,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Sites> {
  if (isParsed<Sites>(file)) return file.parsed;
  const options = {
    ...companionOptions("names", { crs: null, where: [], layer: null }, settings),
    demand: false as const,
    cost: null,
    capacity: null,
  };
  // Its other warnings are about amounts and rows that no plan rests on.
  const unheard = new Diagnostics({}, (notice) => {
    if (typeof notice.message === "object" && notice.message.values?.remark === GUESSED_ENCODING)
      diagnostics.passOn(notice);
  });
  return withPlainRemedies(async () => {
    const table = await openTable(file, options, "points", unheard);
    const [column, people] = [table.columns.findIndex(looksLikePopulation), new NumberList()];
    const { sites } = await readRows(table, options, demandCrs, unheard, (cells) =>
      people.push(Math.max(0, Number(cells[column])) || 0),
    );
    if (sites.names === null)
      throw new InputError(
        message("places.noNames", { table: describeTable(table), columns: describeColumns(table) }),
        "choose-column",
      );
    return { ...sites, demand: people.toArray(), cost: null, capacity: null, rows: undefined };
  });
}
