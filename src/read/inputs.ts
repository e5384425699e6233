import type { InputFile } from "../base/files.ts";
import { quoted } from "../base/text.ts";
import { isPlane } from "../geo/crs/crs.ts";
import type { Diagnostics } from "../messages/diagnostics.ts";
import { InputError } from "../messages/errors.ts";
import type { Message, Phrase } from "../messages/message.ts";
import { dataLabel, message } from "../messages/message.ts";
import {
  type FileSettings,
  flagOf,
  PLACE_COLUMNS,
  type Settings,
  type SHARED_FILE_SETTINGS,
} from "../settings/definitions.ts";
import type { Loads, Substations } from "./data.ts";
import { type Grid, isParsed, type Reading, type Sites } from "./data.ts";
import { ServiceStatus } from "./lines/line-status.ts";
import { readLines } from "./lines/lines.ts";
import { readLoads, readSubstations } from "./lines/substations.ts";
import { openTable } from "./open.ts";
import type { AttributeOptions } from "./places/attributes.ts";
import { readSettlements } from "./places/settlements.ts";
import { readSites } from "./places/sites.ts";
import { sumRaster } from "./raster/raster-demand.ts";
import { RowFilter } from "./table/filter.ts";
import type { Cell, CellOptions, FileOptions, Table } from "./table/table.ts";

function labelled<Data extends { reading: Reading }>(data: Data, subject: Phrase, diagnostics: Diagnostics): Data {
  const { label } = data.reading;
  if (label !== null) diagnostics.caveat(message("assumed.notReal", { subject, label: dataLabel(label) }));
  return data;
}

/** A large raster is summed into cells as it is read, so its points wait until the cells are known. */
export type Demand = Sites | ((cells: CellOptions, diagnostics: Diagnostics) => Promise<Sites>);

export type Purpose = "paper" | "money" | "money in a stated unit";

export async function readDemandFile(
  file: InputFile,
  settings: FileSettings<"demand"> & AttributeOptions,
  purpose: Purpose,
  diagnostics: Diagnostics,
): Promise<Demand> {
  const inMoney = purpose !== "paper";
  if (isParsed<Sites>(file)) return labelled(file.parsed, message("assumed.demandPoints"), diagnostics);
  const options = { ...settings, flagPrefix: "--", keepsLastBits: !inMoney };
  const table = await openTable(file, options, "points", diagnostics);
  const { raster } = table;
  if (!raster) {
    const sites = await (inMoney
      ? readSettlements(table, options, purpose !== "money", diagnostics)
      : readSites(table, options, null, diagnostics));
    return labelled(sites, message("assumed.demandPoints"), diagnostics);
  }
  const column = PLACE_COLUMNS.find((name) => [settings[name] ?? []].flat().length > 0);
  if (column) throw new InputError(message("raster.hasNoColumn", { flag: flagOf(column) }), "choose-column");
  const idle =
    (["demand", "cost", "capacity", "x", "y"] as const).find((name) => settings[name] !== null) ??
    (settings.where.length > 0 && "where");
  if (idle) diagnostics.warn(message("idle.onRaster", { flag: `--${idle}` }), "idle-setting");
  return (cells, later) => sumRaster(table, raster, options, cells, inMoney, later);
}

/** The plane and the Earth cannot be mixed, so a second file follows the demand onto the plane. */
export function companionOptions(
  role: string,
  { crs, where, layer }: Pick<FileOptions, "crs" | "where" | "layer">,
  settings: Pick<Settings, (typeof SHARED_FILE_SETTINGS)[number]>,
): FileOptions {
  const flag = `--${role}-crs`;
  if (crs !== null && isPlane(crs) !== isPlane(settings.crs)) {
    throw new InputError(message("conflict.planeAndEarth", { flag }), "conflict");
  }
  const { encoding, decimal, unit } = settings;
  return {
    flagPrefix: `--${role}-`,
    where,
    layer,
    crs: isPlane(settings.crs) ? "plane" : crs,
    encoding,
    decimal,
    unit,
    x: null,
    y: null,
  };
}

/** `demandCrs` serves where the grid is in metres and states no system of its own. */
export async function readGridFile(
  file: InputFile,
  settings: FileSettings<"existing"> & Pick<Settings, "supplyAll">,
  demandCrs: string | null,
  diagnostics: Diagnostics,
  substations: Substations | null = null,
): Promise<Grid> {
  if (isParsed<Grid>(file)) return labelled(file.parsed, message("assumed.existingLines"), diagnostics);
  const { existingCrs: crs, existingWhere: where, existingLayer: layer } = settings;
  const options = {
    ...companionOptions("existing", { crs, where, layer }, settings),
    voltage: settings.existingVoltage,
    supplyAll: settings.supplyAll,
    substationNames: substations?.names,
  };
  const table = await openTable(file, options, "lines", diagnostics);
  return labelled(
    await readLines(table, options, demandCrs, diagnostics),
    message("assumed.existingLines"),
    diagnostics,
  );
}

/** Why a row of plants or substations supplies nothing. */
function idleRows(table: Table, options: FileOptions, supplyAll: boolean): (cells: readonly Cell[]) => Message | null {
  const status = new ServiceStatus(table, new RowFilter(table, options));
  return (cells) => {
    const condition = supplyAll ? null : status.whyIdle(cells);
    return (
      condition && message("skipped.notInService", { column: quoted(condition.column), value: quoted(condition.value) })
    );
  };
}

export async function readSubstationsFile(
  file: InputFile,
  settings: FileSettings<"substations"> & Pick<Settings, "supplyAll">,
  fallbackCrs: string,
  diagnostics: Diagnostics,
): Promise<Substations> {
  if (isParsed<Substations>(file)) return labelled(file.parsed, message("assumed.substations"), diagnostics);
  const { substationsCrs: crs, substationsWhere: where, substationsLayer: layer } = settings;
  const options = companionOptions("substations", { crs, where, layer }, settings);
  const table = await openTable(file, options, "points", diagnostics);
  const leavesOut = idleRows(table, options, settings.supplyAll);
  const substations = await readSubstations(table, { ...options, leavesOut }, fallbackCrs, diagnostics);
  return labelled(substations, message("assumed.substations"), diagnostics);
}

export async function readLoadsFile(
  file: InputFile,
  settings: FileSettings<"existingLoads">,
  fallbackCrs: string,
  diagnostics: Diagnostics,
): Promise<Loads> {
  if (isParsed<Loads>(file)) return labelled(file.parsed, message("assumed.loads"), diagnostics);
  const { existingLoadsCrs: crs, existingLoadsWhere: where, existingLoadsLayer: layer } = settings;
  const options = companionOptions("existing-loads", { crs, where, layer }, settings);
  const table = await openTable(file, options, "points", diagnostics);
  return labelled(await readLoads(table, options, fallbackCrs, diagnostics), message("assumed.loads"), diagnostics);
}

export async function readSourcesFile(
  file: InputFile,
  settings: FileSettings<"sources"> & Pick<Settings, "supplyAll">,
  demandCrs: string,
  diagnostics: Diagnostics,
): Promise<Sites> {
  if (isParsed<Sites>(file)) return labelled(file.parsed, message("assumed.sources"), diagnostics);
  const { sourcesCrs: crs, sourcesWhere: where, sourcesLayer: layer } = settings;
  const options = {
    ...companionOptions("sources", { crs, where, layer }, settings),
    demand: false as const,
    cost: settings.sourcesCost,
    capacity: settings.sourcesCapacity,
  };
  const table = await openTable(file, options, "points", diagnostics);
  const leavesOut = idleRows(table, options, settings.supplyAll);
  const sources = await readSites(table, { ...options, leavesOut }, demandCrs, diagnostics);
  const { capacity } = sources.reading.used;
  if (capacity !== undefined && /(\b|_)[kMG](W|VA)/i.test(capacity)) {
    diagnostics.warn(message("assumed.capacityUnit", { name: file.name, capacity: quoted(capacity) }), "assumed");
  }
  return labelled(sources, message("assumed.sources"), diagnostics);
}
