// Whether what came is the data, by reading it as a plan would. A server may send anything with a 200.

import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { quoted } from "../../base/text.ts";
import { rulerFor } from "../../geo/ground.ts";
import { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import type { Message } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { HIGH_VOLTAGE_FROM_KV } from "../../read/data.ts";
import { readWeather } from "../../read/hourly/weather.ts";
import { readGridFile, readSourcesFile } from "../../read/inputs.ts";
import { readAreas, readRoads } from "../../read/land.ts";
import { isBinary, openLayers, openTable } from "../../read/open.ts";
import { readGazetteer } from "../../read/places/gazetteer.ts";
import { resolveSettings } from "../../settings/resolve.ts";
import { FetchFailure } from "./download.ts";
import type { SourceRequest } from "./services.ts";

/** What a file means for the project. */
export interface Findings {
  isEmpty?: boolean;
  note?: Message;
  /** A raster with more settled pixels than a plan can take as points. */
  isTooFine?: boolean;
  /** An access rate, and the year that it is for. */
  access?: { percent: number; year: string };
}

/** A real grid has several times as much medium voltage as high. */
const [LEAST_MEDIUM_SHARE, LEAST_MEDIUM_KM] = [0.5, 20];
const SETTINGS_AS_IS = resolveSettings({});

function refuseWebPage({ bytes }: InputFile): void {
  if (/^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 200)))) throw new FetchFailure(message("fetch.webPage"));
}

export function jsonIn(file: InputFile): Record<string, unknown> {
  refuseWebPage(file);
  try {
    return Object(JSON.parse(new TextDecoder().decode(file.bytes)));
  } catch {
    throw new FetchFailure(message("fetch.brokenJson"));
  }
}

async function checkRaster(file: InputFile): Promise<Findings> {
  const { raster } = await openTable(file, { ...SETTINGS_AS_IS, flagPrefix: "--" }, "points", new Diagnostics());
  if (!raster) throw new FetchFailure(message("fetch.notRaster"));
  let settled = 0;
  for await (const { values } of raster.strips())
    for (let at = 0; at < values.length; at++) if (values[at] > 0) settled++;
  if (settled === 0) throw new FetchFailure(message("fetch.emptyRaster"));
  return { isTooFine: settled >= LIMITS.points };
}

async function checkLines(file: InputFile): Promise<Findings> {
  const kmWhere = async (isWanted: (kv: number) => boolean, ...existingWhere: string[]): Promise<number> => {
    const grid = await readGridFile(file, { ...SETTINGS_AS_IS, existingWhere }, null, new Diagnostics());
    const ruler = rulerFor(grid);
    let km = 0;
    for (let line = 0; line < grid.names.length; line++)
      if (isWanted(grid.kv?.[line] ?? Number.NaN))
        for (let at = grid.starts[line] + 1; at < grid.starts[line + 1]; at++) km += ruler(at - 1, at);
    return km;
  };
  const all = await kmWhere(() => true);
  // A filter that matches nothing is refused.
  const minor = await kmWhere(Number.isNaN, "power=minor_line").catch(() => 0);
  const medium = minor + (await kmWhere((kv) => kv < HIGH_VOLTAGE_FROM_KV));
  if (medium >= Math.max(LEAST_MEDIUM_KM, LEAST_MEDIUM_SHARE * (all - medium))) return {};
  return {
    note: message("fetch.littleMediumVoltage", { medium: Math.round(medium), all: Math.round(all - medium) }),
  };
}

async function hasNoElements(name: SourceRequest["name"], file: InputFile): Promise<boolean> {
  if (isBinary(file)) {
    const role = name === "lines" ? "existing" : name;
    const layers = await openLayers(file, { ...SETTINGS_AS_IS, flagPrefix: "--" }, "lines");
    return !layers.find(({ purposes }) => purposes?.includes(role))?.shapes?.size;
  }
  const { elements, remark } = jsonIn(file);
  if (remark !== undefined) throw new FetchFailure(message("fetch.partialReply", { remark: quoted(remark) }));
  if (!Array.isArray(elements)) throw new FetchFailure(message("fetch.notOverpass"));
  return elements.length === 0;
}

async function checkOpenStreetMap({ name }: SourceRequest, file: InputFile): Promise<Findings> {
  if (await hasNoElements(name, file)) return { isEmpty: true };
  if (name === "lines") return checkLines(file);
  await (name === "roads" ? readRoads : readSourcesFile)(file, SETTINGS_AS_IS, "EPSG:4326", new Diagnostics());
  return {};
}

/** The reply is a page count, and then the rows. */
function checkAccess(file: InputFile): Findings {
  const { value, date } = Object(Object(jsonIn(file)[1])[0]);
  if (typeof value !== "number" || !(value >= 0 && value <= 100))
    throw new FetchFailure(message("fetch.noRate"), "absent");
  return { access: { percent: Number(value.toFixed(1)), year: /^\d{4}$/.test(date) ? date : "?" } };
}

/** Throws a FetchFailure for what is not the data. */
export async function checked(wanted: SourceRequest, file: InputFile): Promise<Findings> {
  refuseWebPage(file);
  try {
    if (wanted.service === "worldpop") return await checkRaster(file);
    if (wanted.service === "overpass") return await checkOpenStreetMap(wanted, file);
    if (wanted.service === "worldbank") return checkAccess(file);
    if (wanted.service === "nasapower") await readWeather(file, SETTINGS_AS_IS, new Diagnostics());
    else if (wanted.service === "geonames") await readGazetteer(file, SETTINGS_AS_IS, "EPSG:4326", new Diagnostics());
    else await readAreas(file, "within", SETTINGS_AS_IS, "EPSG:4326", new Diagnostics());
    return {};
  } catch (thrown) {
    throw thrown instanceof InputError
      ? new FetchFailure(
          message("fetch.unreadable", { cause: thrown.message.split(/(?<=\.) [A-Z]/)[0].replace(/\.$/, "") }),
        )
      : thrown;
  }
}
