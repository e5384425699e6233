// A year of weather from PVGIS, NASA POWER, EPW, PVWatts, SAM or Renewables.ninja, or a plain column of yields.

import { extent, sum } from "../../base/arrays.ts";
import { HOURS_A_DAY, shifted } from "../../base/calendar.ts";
import type { InputFile } from "../../base/files.ts";
import { quoted } from "../../base/text.ts";
import type { Diagnostics } from "../../messages/diagnostics.ts";
import { InputError } from "../../messages/errors.ts";
import { listed, message } from "../../messages/message.ts";
import { latitudeOf, noonOf } from "../../weather/fit.ts";
import { weatherOfDays } from "../../weather/synthetic.ts";
import type { Weather } from "../../weather/weather.ts";
import { isParsed, type Reading, type WeatherSites } from "../data.ts";
import { readingOf } from "../table/table.ts";
import { columnAmong, type HourlyOptions, numbersIn, type Sheet } from "./sheet.ts";
import { onTimeline, timelineOf } from "./timeline.ts";
import { LIGHT_COLUMNS, notesOf, openWeatherSheet, WEATHER_COLUMNS, type WeatherNotes } from "./weather-layouts.ts";

/** Civil time mostly runs a little ahead of the sun. */
const USUAL_NOON = 12.25;
/** A clock whose noon is further off than this is not local. A column of yields gets more trust, as it is local by definition. */
const MOST_HOURS_OFF = 1.5;
const MOST_HOURS_OFF_FOR_YIELDS = 3;
/** In a year: kWh on a m², or from a kW of panel. */
const PLAUSIBLE_KWH = [300, 3500];
const WH_A_MEGAJOULE = 1e6 / 3600;

type LightColumn = (typeof LIGHT_COLUMNS)[number];

/** What its values must be multiplied by, to be kW for each kW of panel, W/m², or Wh/m² a day. */
function factorOf(kind: LightColumn, heading: string, notes: WeatherNotes, values: Float64Array): number {
  if (kind === "yield") return 1;
  if (kind === "watts" || kind === "kilowatts") return (kind === "watts" ? 1e-3 : 1) / (notes.systemKw || 1);
  if (notes.isInMegajoules) return WH_A_MEGAJOULE;
  // No sun gives 15 W/m² at its best, and none gives 15 kWh/m² in a day.
  return /kW/i.test(heading) || extent(values)[1] < 15 ? 1000 : 1;
}

/** By how many hours the file's clock must be put forward. */
function hoursToLocalTime(noon: number, { isUtc, position }: WeatherNotes, kind: LightColumn): number {
  if (isUtc && position) return Math.round(position[0] / 15);
  const off = USUAL_NOON - noon;
  const mostOff = kind === "yield" ? MOST_HOURS_OFF_FOR_YIELDS : position ? 2 * MOST_HOURS_OFF : MOST_HOURS_OFF;
  return isUtc || Math.abs(off) > mostOff ? Math.round(off) : 0;
}

function weatherIn(sheet: Sheet, options: HourlyOptions, diagnostics: Diagnostics): Weather {
  const { file } = sheet;
  const columnOf = (kind: keyof typeof WEATHER_COLUMNS): number => columnAmong(sheet.columns, WEATHER_COLUMNS[kind]);
  const kind = LIGHT_COLUMNS.find((each) => columnOf(each) >= 0) as LightColumn;
  const notes = notesOf(sheet);
  const parts = (kind === "beamInPlane" ? (["skyInPlane", "groundInPlane"] as const) : []).map(columnOf);
  const isYield = kind === "yield" || kind === "watts" || kind === "kilowatts";
  const measure = isYield ? "yield" : kind === "global" || notes.isLevel ? "global" : "inPlane";
  const further = isYield ? [] : [columnOf("celsius"), kind === "global" ? columnOf("diffuse") : -1];
  const columns = [columnOf(kind), ...parts, ...further].filter((column) => column >= 0);
  const numbers = numbersIn(sheet, columns, options, diagnostics);
  const timeline = timelineOf(sheet, numbers[0], diagnostics);
  if (timeline.isOneDay) throw new InputError(message("hourly.notAYear", { file, rows: HOURS_A_DAY }), "bad-value");
  const seriesOf = (column: number): Float64Array | undefined => {
    const values = numbers[columns.indexOf(column)];
    const isEmpty = !values || (column !== columns[0] && values.every(Number.isNaN));
    return isEmpty ? undefined : onTimeline(sheet, column, values, timeline, diagnostics);
  };
  const heading = sheet.columns[columns[0]];
  const factor = factorOf(kind, heading, notes, numbers[0]);
  const scaled = (values: Float64Array): Float64Array => values.map((value) => Math.max(0, factor * value));
  const [main, ...added] = [columns[0], ...parts].flatMap((column) => seriesOf(column) ?? []);
  const light = scaled(main.map((value, hour) => value + sum(added.map((part) => part[hour]))));
  const kWh = sum(light) / (isYield ? 1 : 1000);
  if (!(kWh >= PLAUSIBLE_KWH[0] && kWh <= PLAUSIBLE_KWH[1]))
    throw new InputError(message("weather.implausible", { file, column: quoted(heading), kWh, isYield }), "bad-value");

  const [longitude = null, statedLatitude] = notes.position ?? [];
  if (timeline.isDaily) {
    if (statedLatitude === undefined || measure !== "global")
      throw new InputError(message("weather.dailyNeedsPosition", { file }), "bad-value");
    diagnostics.caveat(message("weather.daily", { file }));
    return { ...weatherOfDays(light, statedLatitude), file, longitude };
  }
  const isUtc = notes.isUtc || timeline.isUtc;
  const hours = hoursToLocalTime(noonOf(light), { ...notes, isUtc }, kind);
  if (hours !== 0)
    diagnostics.warn(
      message("weather.shifted", { file, hours: Math.abs(hours), isAhead: hours > 0, isUtc }),
      "assumed",
    );
  const local = shifted(light, hours);
  const noon = noonOf(local);
  const latitude = statedLatitude ?? (measure === "global" ? latitudeOf(local) : 0);
  if (statedLatitude === undefined && measure === "global")
    diagnostics.warn(
      message("weather.latitudeFitted", { file, degrees: Math.abs(latitude), isSouth: latitude < 0 }),
      "assumed",
    );
  const [celsius, diffuse] = further.map(seriesOf).map((values) => values && shifted(values, hours));
  if (!isYield && !celsius) diagnostics.warn(message("weather.noTemperature", { file }), "assumed");
  const inCelsius = celsius?.map((degrees) => (degrees > 150 ? degrees - 273.15 : degrees));
  return {
    file,
    longitude,
    latitude,
    noon,
    measure,
    light: local,
    celsius: inCelsius,
    diffuse: diffuse && scaled(diffuse),
  };
}

/** Reads a file and its `others`. Several must each say where they are. */
export async function readWeather(
  first: InputFile,
  options: HourlyOptions,
  diagnostics: Diagnostics,
): Promise<WeatherSites> {
  if (isParsed<WeatherSites>(first)) return first.parsed;
  const sites: Weather[] = [];
  const readings: Reading[] = [];
  for (const file of [first, ...(first.others ?? [])]) {
    const sheet = await openWeatherSheet(file, options);
    if (!sheet) throw new InputError(message("weather.noLight", { file: file.name }), "nothing-to-use");
    sites.push(weatherIn(sheet, options, diagnostics));
    readings.push(readingOf(sheet, { crs: "EPSG:4326", used: {}, skipped: 0 }));
  }
  const nowhere = sites.filter(({ longitude }) => longitude === null).map(({ file }) => String(file));
  if (sites.length > 1 && nowhere.length > 0)
    throw new InputError(message("weather.needsPosition", { files: listed(nowhere) }), "bad-value");
  return { sites, reading: readings[0] };
}
