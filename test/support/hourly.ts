// Years of weather and load that are made by formula, and files that hold them.

import Papa from "papaparse";
import { plantPricesOf } from "../../src/plant/plant.ts";
import { openScenario } from "../../src/scenario/read.ts";
import { real, textFile } from "./files.ts";

export const year = (valueAt) =>
  Float64Array.from({ length: 8760 }, (_, hour) => valueAt(hour % 24, Math.floor(hour / 24)));
export const total = (values) => values.reduce((all, value) => all + value, 0);

/** Half a sine from 06:00 to 18:00, with two dull days in every eleven. */
export const SUN = year(
  (hour, day) => Math.max(0, Math.sin(((hour + 0.5 - 6) / 12) * Math.PI)) * (day % 11 < 2 ? 0.25 : 0.7),
);
export const EVENING_LOAD = year((hour, day) => 4 + (hour >= 18 && hour < 22 ? 8 + (day % 3) : 0));

export const hourlyFile = (name, column, values) => textFile(name, `${column}\n${Array.from(values).join("\n")}\n`);
export const WEATHER = hourlyFile("weather.csv", "yield", SUN);
export const LOAD = hourlyFile("load.csv", "kw", EVENING_LOAD);

/** At 45° east, where noon is at 09:00 UTC. */
export function nasaPower({ year = 2023, standard = "LST", missing = () => false }) {
  const hours = (Date.UTC(year + 1) - Date.UTC(year)) / 3.6e6;
  const rows = Array.from({ length: hours }, (_, at) => {
    const date = new Date(Date.UTC(year, 0, 1, at));
    const local = (at + (standard === "UTC" ? 3 : 0)) % 24;
    const light = Math.round(800 * Math.max(0, Math.sin(((local + 0.4 - 6) / 12) * Math.PI)));
    return [year, date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours(), missing(at) ? -999 : light, 25].join(
      ",",
    );
  });
  const head = [
    "-BEGIN HEADER-",
    `Dates (month/day/year): 01/01/${year} through 12/31/${year} in ${standard}`,
    "Location: Latitude  5.0   Longitude 45.0 ",
    "-END HEADER-",
    "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M",
  ];
  return textFile("power.csv", [...head, ...rows].join("\n"));
}

export const pricesOf = (scenario) => plantPricesOf(openScenario(scenario).prices({}));

export const answers = (name) =>
  Papa.parse(real(`minigrids/answers/${name}`).bytes.toString(), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
