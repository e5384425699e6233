// Where the sun stands, after Spencer (1971).

import { DAYS_A_YEAR, HOURS_A_DAY } from "../base/calendar.ts";
import { cosine, sine } from "../base/portable-math.ts";
import { RADIANS } from "../geo/ground.ts";

const SOLAR_CONSTANT = 1366.1;

export interface SolarDay {
  /** In radians. */
  declination: number;
  /** How far the sun is ahead of its mean time, in hours. */
  equationOfTime: number;
  /** W/m² above the air, facing the sun. */
  extraterrestrial: number;
}

export function solarDay(day: number): SolarDay {
  const angle = (2 * Math.PI * day) / DAYS_A_YEAR;
  const series = (constant: number, ...terms: [cosine: number, sine: number][]): number =>
    terms.reduce(
      (total, [even, odd], at) => total + even * cosine((at + 1) * angle) + odd * sine((at + 1) * angle),
      constant,
    );
  return {
    declination: series(0.006918, [-0.399912, 0.070257], [-0.006758, 0.000907], [-0.002697, 0.00148]),
    equationOfTime: (12 / Math.PI) * series(0.0000075, [0.001868, -0.032077], [-0.014615, -0.040849]),
    extraterrestrial: SOLAR_CONSTANT * series(1.00011, [0.034221, 0.00128], [0.000719, 0.000077]),
  };
}

/**
 * For each hour of a day, the cosine of the sun's angle to level ground at its middle; negative at night. `noon` is
 * the clock time of mean solar noon. A panel that is tilted towards the equator lies like level ground nearer to it.
 */
export function sunCosines({ declination, equationOfTime }: SolarDay, latitude: number, noon: number): Float64Array {
  const steady = sine(latitude * RADIANS) * sine(declination);
  const swing = cosine(latitude * RADIANS) * cosine(declination);
  return new Float64Array(HOURS_A_DAY).map(
    (_, hour) => steady + swing * cosine(((hour + 0.5 + equationOfTime - noon) * Math.PI) / 12),
  );
}
