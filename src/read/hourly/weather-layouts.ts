// Where each publisher of weather puts its columns, its position and its clock.

import type { InputFile } from "../../base/files.ts";
import { foldText } from "../../base/text.ts";
import { parseNumeral } from "../table/numerals.ts";
import { cellText } from "../table/table.ts";
import { columnAmong, type HourlyOptions, keyOf, openSheet, type Sheet } from "./sheet.ts";

/** By `keyOf` their headings. */
export const WEATHER_COLUMNS = {
  yield: ["yield", "rendement"],
  /** Of a system whose size the notes give: PVWatts and PVGIS in W, and Renewables.ninja in kW. */
  watts: ["acsystemoutput", "p"],
  kilowatts: ["electricity"],
  global: [
    "ghi",
    "gh",
    "allskysfcswdwn",
    "irradiancesurface",
    "radiationsurface",
    "swgdn",
    "globalhorizontalirradiance",
    "shortwaveradiation",
  ],
  inPlane: ["gi", "poa", "poaglobal", "planeofarrayirradiance"],
  beamInPlane: ["gbi"],
  skyInPlane: ["gdi"],
  groundInPlane: ["gri"],
  diffuse: ["dhi", "gdh", "allskysfcswdiff", "diffuseirradiance", "diffuseradiation"],
  celsius: ["t2m", "temperature", "temperature2m", "ambienttemperature", "tamb", "tdry", "tempair", "temp"],
};
export const LIGHT_COLUMNS = ["yield", "watts", "kilowatts", "global", "inPlane", "beamInPlane"] as const;

export function isWeatherHeader(cells: string[]): boolean {
  return cells[0] === "DATA PERIODS" || LIGHT_COLUMNS.some((kind) => columnAmong(cells, WEATHER_COLUMNS[kind]) >= 0);
}

const EPW_COLUMNS = { 0: "year", 1: "month", 2: "day", 3: "hour", 6: "temperature", 13: "GHI", 15: "DHI" };
const EPW_NO_DATA = /^(9999|99\.9)$/;

/** An EPW file names no columns. */
export async function openWeatherSheet(file: InputFile, options: HourlyOptions): Promise<Sheet | null> {
  const sheet = await openSheet(file, options, isWeatherHeader);
  if (sheet?.columns[0] !== "DATA PERIODS") return sheet;
  const kept = Object.keys(EPW_COLUMNS).map(Number);
  const location = sheet.notes.find(([title]) => title === "LOCATION") ?? [];
  return {
    ...sheet,
    format: "EPW",
    columns: Object.values(EPW_COLUMNS),
    notes: [["Latitude", "Longitude"], location.slice(6, 8)],
    rows: sheet.rows.map(({ cells, row }) => ({
      row,
      cells: kept.map((column) => (EPW_NO_DATA.test(cellText(cells[column])) ? null : cells[column])),
    })),
  };
}

/** What the notes above the header say. */
export interface WeatherNotes {
  position: [longitude: number, latitude: number] | null;
  isUtc: boolean;
  systemKw: number | null;
  /** PVGIS calls level ground a plane of slope 0. */
  isLevel: boolean;
  isInMegajoules: boolean;
}

const NUMBER = String.raw`([-+−]?\d+(?:[.,]\d+)?)`;

/** A figure after its label, or beneath it, as SAM's files have it. */
function noted(notes: string[][], label: string): number | null {
  const isLabel = new RegExp(`^(${label})$`);
  for (const [at, cells] of notes.entries()) {
    const column = cells.findIndex((cell) => isLabel.test(keyOf(cell)));
    const isAbove = cells.filter(Boolean).length > 1 && cells.every((cell) => !/^[-+−]?\d/.test(cell));
    const { value } = parseNumeral(notes[at + 1]?.[column] ?? "");
    if (column >= 0 && isAbove && Number.isFinite(value)) return value;
  }
  const text = foldText(notes.map((cells) => cells.join(" ")).join(" | "));
  const match = new RegExp(String.raw`\b(?:${label})\b(?: ?\([^)]*\))*[\s":=]*${NUMBER}`).exec(text);
  return match && parseNumeral(match[1]).value;
}

export function notesOf({ notes, columns, rows }: Sheet): WeatherNotes {
  const text = [...notes.flat(), ...columns].join(" ");
  const latitude = noted(notes, "latitude|lat");
  const longitude = noted(notes, "longitude|lon|long");
  // PVWatts' older files write "Long (deg W)", with west positive.
  const east = /long\w* \(deg W\)/i.test(text) ? -1 : 1;
  const isOnEarth = latitude !== null && longitude !== null && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  const isPvgisStamp = rows[0]?.cells.some((cell) => /^\d{8}:\d{4}$/.test(cellText(cell)));
  const isSamInUtc = noted(notes, "timezone") === 0;
  return {
    position: isOnEarth ? [east * longitude, latitude] : null,
    isUtc: isPvgisStamp || isSamInUtc || /\b(in UTC|time ?\(UTC\))|"time": ?"UTC"/i.test(text),
    systemKw: noted(notes, "dc system size|nominal power of the pv system|capacity"),
    isLevel: noted(notes, "slope") === 0,
    isInMegajoules: /\bMJ\//.test(text),
  };
}
