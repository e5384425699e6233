// A made-up year for a site with no weather file. A battery is sized by its runs of dull days, so mean days will not do.

import { sum } from "../base/arrays.ts";
import { DAYS_A_YEAR, HOURS_A_DAY, HOURS_A_YEAR } from "../base/calendar.ts";
import { cosine } from "../base/portable-math.ts";
import { normalStream } from "../base/random.ts";
import { solarDay, sunCosines } from "./sun.ts";
import type { Weather } from "./weather.ts";

const SEED = 1;
const NOON = 12.25;
/** The share of the light above the air that reaches the ground on the clearest and on the dullest day. */
const CLEAREST = 0.78;
const DULLEST = 0.06;
/** Cloud is log-normal, with this spread, and each day keeps this much of the day before. */
const CLOUD_SPREAD = 0.55;
const PERSISTENCE = 0.55;
/** How much cloudier the dull season is, as a logarithm. */
const SEASON = 0.3;

/** How the light of each day is spread over its hours, and its Wh/m² above the air. */
function daylight(latitude: number, noon: number): { shares: Float64Array; aboveAir: Float64Array } {
  const shares = new Float64Array(HOURS_A_YEAR);
  const aboveAir = new Float64Array(DAYS_A_YEAR);
  for (let day = 0; day < DAYS_A_YEAR; day++) {
    const sun = solarDay(day);
    const cosines = sunCosines(sun, latitude, noon).map((cosine) => Math.max(0, cosine));
    // A low sun shines through more air.
    const weights = cosines.map((cosine) => cosine * (1 + 0.6 * cosine));
    const total = sum(weights) || 1;
    shares.set(
      weights.map((weight) => weight / total),
      day * HOURS_A_DAY,
    );
    aboveAir[day] = sun.extraterrestrial * sum(cosines);
  }
  return { shares, aboveAir };
}

/** Each day's cloud, in no unit. The tropics have their rains in summer, and higher latitudes their cloud in winter. */
function dailyCloud(latitude: number): Float64Array {
  const normal = normalStream(SEED);
  const dullestDay = latitude >= 0 === Math.abs(latitude) < 24 ? 205 : 22;
  let anomaly = 0;
  return new Float64Array(DAYS_A_YEAR).map((_, day) => {
    anomaly = PERSISTENCE * anomaly + Math.sqrt(1 - PERSISTENCE ** 2) * normal();
    return Math.exp(CLOUD_SPREAD * anomaly + SEASON * cosine((2 * Math.PI * (day - dullestDay)) / DAYS_A_YEAR));
  });
}

/** The air at low altitude: warmest in the afternoon, and with seasons that grow with the latitude. */
function airCelsius(latitude: number): Float64Array {
  const mean = 26 - 0.6 * Math.max(0, Math.abs(latitude) - 20);
  return new Float64Array(HOURS_A_YEAR).map(
    (_, hour) =>
      mean +
      0.22 * latitude * cosine((2 * Math.PI * (hour / HOURS_A_DAY - 200)) / DAYS_A_YEAR) +
      5 * cosine((2 * Math.PI * (hour - 14.5)) / HOURS_A_DAY),
  );
}

/** A year of hours from each day's Wh/m² on level ground. */
export function weatherOfDays(dailyWh: Float64Array, latitude: number): Weather {
  const light = daylight(latitude, NOON).shares.map((share, hour) => share * dailyWh[Math.floor(hour / HOURS_A_DAY)]);
  return { file: null, longitude: null, latitude, noon: NOON, measure: "global", light, celsius: airCelsius(latitude) };
}

/** `sunshine` is the year's kWh/m² on level ground. The same arguments always give the same year. */
export function syntheticWeather(latitude: number, sunshine: number): Weather {
  const { aboveAir } = daylight(latitude, NOON);
  const cloud = dailyCloud(latitude);
  const days = (thickness: number): Float64Array =>
    aboveAir.map((wh, day) => wh * (DULLEST + (CLEAREST - DULLEST) * Math.exp(-thickness * cloud[day])));
  let thin = 0;
  let thick = 16;
  for (let step = 0; step < 20; step++) {
    const middle = (thin + thick) / 2;
    if (sum(days(middle)) > 1000 * sunshine) thin = middle;
    else thick = middle;
  }
  const dailyWh = days(thick);
  const scale = (1000 * sunshine) / sum(dailyWh);
  return weatherOfDays(
    dailyWh.map((wh) => wh * scale),
    latitude,
  );
}
