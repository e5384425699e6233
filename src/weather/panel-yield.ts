// From weather to the output of a fixed panel that faces the equator.

import { DAYS_A_YEAR, HOURS_A_DAY, HOURS_A_YEAR } from "../base/calendar.ts";
import { cosine } from "../base/portable-math.ts";
import { RADIANS } from "../geo/ground.ts";
import { solarDay, sunCosines } from "./sun.ts";
import type { Weather } from "./weather.ts";

const ALBEDO = 0.2;
/** With the sun lower than about 4°, the split into beam and sky is noise. */
const LEAST_COSINE = 0.065;
const RATED_CELSIUS = 25;
/** A cell's rise above the air for each W/m², and the share of output that each degree costs. */
const CELSIUS_PER_WATT = 25 / 800;
const LOSS_PER_DEGREE = 0.004;

/** Rain cleans a panel only if it has some slope. */
function usualTilt(latitude: number): number {
  return Math.min(35, Math.max(10, Math.round(Math.abs(latitude))));
}

/** The share of global light that comes from the sky, by the clearness of the hour (Erbs, Klein and Duffie, 1982). */
function diffuseShare(clearness: number): number {
  if (clearness <= 0.22) return 1 - 0.09 * clearness;
  if (clearness > 0.8) return 0.165;
  return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/** W/m² on the panel, by the sky model of Hay and Davies (1980). */
function lightInPlane({ light, diffuse, latitude, noon }: Weather, tilt: number): Float64Array {
  const inPlane = new Float64Array(HOURS_A_YEAR);
  const skyView = (1 + cosine(tilt * RADIANS)) / 2;
  for (let day = 0; day < DAYS_A_YEAR; day++) {
    const sun = solarDay(day);
    const onGround = sunCosines(sun, latitude, noon);
    const onPanel = sunCosines(sun, latitude < 0 ? latitude + tilt : latitude - tilt, noon);
    for (let clock = 0; clock < HOURS_A_DAY; clock++) {
      const hour = day * HOURS_A_DAY + clock;
      const global = light[hour];
      const cosine = Math.max(onGround[clock], LEAST_COSINE);
      const aboveAir = sun.extraterrestrial * cosine;
      const stated = diffuse?.[hour] ?? global * diffuseShare(global / aboveAir);
      const beam = onGround[clock] < LEAST_COSINE ? 0 : Math.min(Math.max(0, global - stated), aboveAir);
      const sky = global - beam;
      const fromAroundSun = (sky * beam) / aboveAir;
      inPlane[hour] =
        ((beam + fromAroundSun) * Math.max(0, onPanel[clock])) / cosine +
        (sky - fromAroundSun) * skyView +
        global * ALBEDO * (1 - skyView);
    }
  }
  return inPlane;
}

/** The kW from 1 kW of panel in each hour. A file that gives this itself has its own tilt and losses. */
export function panelYield(weather: Weather, panel: { lossShare: number; tiltDegrees: number | null }): Float64Array {
  const { measure, light, celsius, latitude } = weather;
  if (measure === "yield") return light;
  const inPlane = measure === "inPlane" ? light : lightInPlane(weather, panel.tiltDegrees ?? usualTilt(latitude));
  return inPlane.map((watts, hour) => {
    const cell = (celsius?.[hour] ?? RATED_CELSIUS) + watts * CELSIUS_PER_WATT;
    const kw = (watts / 1000) * (1 - LOSS_PER_DEGREE * (cell - RATED_CELSIUS)) * (1 - panel.lossShare);
    // Engines round sines differently, and the sizing must not follow that.
    return Math.round(1e4 * kw) / 1e4;
  });
}
