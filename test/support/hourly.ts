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

export const pricesOf = (scenario) => plantPricesOf(openScenario(scenario).prices({}));

export const answers = (name) =>
  Papa.parse(real(`minigrids/answers/${name}`).bytes.toString(), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
