// What a year of light tells of the clock and the latitude of its site.

import { extent, sum } from "../base/arrays.ts";
import { DAYS_A_YEAR, HOURS_A_DAY } from "../base/calendar.ts";
import { RADIANS } from "../geo/ground.ts";
import { solarDay } from "./sun.ts";

const MOST_LATITUDE = 60;
const FORTNIGHT = 14;
/** Light under a clear sky grows a little faster than the cosine of the sun's angle. */
const AIR_MASS_EXPONENT = 1.15;

/** The clock time, from 0 to 24, round which the light is centred. Each value counts at the middle of its hour. */
export function noonOf(light: Float64Array): number {
  const moment = (wave: (angle: number) => number): number =>
    sum(light.map((value, hour) => value * wave((2 * Math.PI * (hour + 0.5)) / HOURS_A_DAY)));
  const noon = (Math.atan2(moment(Math.sin), moment(Math.cos)) * HOURS_A_DAY) / (2 * Math.PI);
  return Math.round(100 * ((noon + HOURS_A_DAY) % HOURS_A_DAY)) / 100;
}

/** To within a few degrees, by how the clearest hour of each fortnight rises and falls through the year. */
export function latitudeOf(light: Float64Array): number {
  const fortnights = Array.from({ length: Math.floor(DAYS_A_YEAR / FORTNIGHT) }, (_, at) => {
    const start = at * FORTNIGHT * HOURS_A_DAY;
    const hours = light.subarray(start, start + FORTNIGHT * HOURS_A_DAY);
    const clearest = extent(hours)[1];
    return { clearest, sun: solarDay(Math.floor((start + hours.indexOf(clearest)) / HOURS_A_DAY)) };
  });
  const misfit = (latitude: number): number => {
    const clearness = fortnights.map(({ clearest, sun }) => {
      const cosine = Math.cos(latitude * RADIANS - sun.declination);
      return clearest / (sun.extraterrestrial * cosine ** AIR_MASS_EXPONENT);
    });
    return sum(clearness.map((value) => value ** 2)) / sum(clearness) ** 2;
  };
  let best = 0;
  for (const step of [32, 16, 8, 4, 2, 1]) {
    const near = [best, best - step, best + step].filter((latitude) => Math.abs(latitude) <= MOST_LATITUDE);
    const misfits = near.map(misfit);
    best = near[misfits.indexOf(Math.min(...misfits))];
  }
  return best;
}
