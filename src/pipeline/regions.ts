import type { InputFile } from "../base/files.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import type { Reading, Sites } from "../read/data.ts";
import { BORDER_ERROR_KM, isParsed } from "../read/data.ts";
import { readRegions } from "../read/land.ts";
import { ownRowsOf, regionsByColumn } from "../read/places/rows.ts";
import type { Origin } from "../results/outcome.ts";
import { NO_REGION, refuseTooManyRegions } from "../results/regions.ts";
import { regionsByArea } from "./regions-by-area.ts";
import type { Run } from "./run.ts";

/** A saved page has not the column that they came from, so it holds each point's region. */
type CarriedRegions = NonNullable<Origin["regions"]> & { reading: Reading };

/** `by` is a column of the regions' file if there is one, and else of the demand's. */
export async function findRegions(
  { settings, diagnostics }: Run,
  demand: InputFile,
  sites: Sites,
  by: string | null,
  file: InputFile | null,
): Promise<Origin["regions"]> {
  if (isParsed<CarriedRegions>(file)) return file.parsed;
  const areas = file && (await readRegions(file, by, settings, sites.reading.crs, diagnostics));
  const { ofSite, takenIn } = areas
    ? regionsByArea(areas, sites)
    : { ofSite: regionsByColumn(await ownRowsOf(demand, sites, settings), String(by), diagnostics), takenIn: 0 };
  refuseTooManyRegions(ofSite);
  const without = ofSite.filter((name) => name === "").length;
  if (areas && without === ofSite.length)
    throw new InputError(message("regions.noneInside", { file: areas.reading.file }), "coordinates");
  if (takenIn > 0)
    diagnostics.warn(message("regions.justOutside", { points: takenIn, borderErrorKm: BORDER_ERROR_KM }), "assumed");
  if (without > 0) diagnostics.warn(message("regions.without", { points: without, noRegion: NO_REGION }), "elsewhere");
  return { ofSite, areas };
}
