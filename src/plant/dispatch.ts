// A year of a plant, hour by hour: the sun first, then the battery, then the generator.

import { HOURS_A_DAY, HOURS_A_YEAR } from "../base/calendar.ts";
import type { HourlyPlant } from "../scenario/scenario.ts";

export interface PlantSizes {
  panelKw: number;
  batteryKWh: number;
  /** The most that goes into or out of the battery. */
  inverterKw: number;
  dieselKw: number;
  /**
   * Null for load following, where the generator gives only what is lacking. Otherwise the plant charges in cycles: the
   * generator runs flat out when it is needed, and whenever the sun is short and the battery is under this share.
   */
  setPoint: number | null;
}

/** 8,760 values each. */
export interface PlantDuty {
  /** The kW from 1 kW of panel. */
  yields: Float64Array;
  loadKw: Float64Array;
}

export interface PlantYear {
  unservedKWh: number;
  dieselKWh: number;
  dieselHours: number;
  litres: number;
  /** Into the battery and out of it, in all. */
  throughputKWh: number;
  spilledKWh: number;
}

export interface PlantHours {
  dieselKw: Float64Array;
  /** Negative while it charges. */
  batteryKw: Float64Array;
  /** Above the battery's floor, at the end of the hour. */
  storedKWh: Float64Array;
  unservedKw: Float64Array;
}

/** The last days of the year are run first, so that the battery starts as it ends. */
const WARM_UP_HOURS = 14 * HOURS_A_DAY;

// biome-ignore lint/complexity/useMathMinMax: Math.min also looks for NaN and −0, which slows the hourly loop by a quarter.
const lesser = (a: number, b: number): number => (a < b ? a : b);

interface DispatchOptions {
  /** Is filled in. */
  hours?: PlantHours;
  /** What the battery holds above its floor at the start, in place of warming up. */
  startKWh?: number;
}

export function simulate(
  sizes: PlantSizes,
  { yields, loadKw }: PlantDuty,
  { battery, diesel }: HourlyPlant,
  { hours, startKWh }: DispatchOptions = {},
): PlantYear {
  const { panelKw, batteryKWh, inverterKw, dieselKw, setPoint } = sizes;
  const { chargeEfficiency, dischargeEfficiency } = battery;
  const { length } = loadKw;
  const usableKWh = batteryKWh * battery.usableShare;
  const kwPerStored = 1 / chargeEfficiency;
  const storedPerKw = 1 / dischargeEfficiency;
  const leastKw = dieselKw * diesel.minLoadShare;
  const chargesInCycles = setPoint !== null;
  const reserveKWh = (setPoint ?? 0) * usableKWh;
  let stored = startKWh ?? 0;
  let unservedKWh = 0;
  let dieselKWh = 0;
  let dieselHours = 0;
  let throughputKWh = 0;
  let spilledKWh = 0;
  for (let step = startKWh === undefined ? -WARM_UP_HOURS : 0; step < length; step++) {
    if (step === 0) unservedKWh = dieselKWh = dieselHours = throughputKWh = spilledKWh = 0;
    const hour = step < 0 ? step + length : step;
    let lacking = loadKw[hour] - panelKw * yields[hour];
    const mostIn = lesser(inverterKw, (usableKWh - stored) * kwPerStored);
    const mostOut = lesser(inverterKw, stored * dischargeEfficiency);
    let generated = 0;
    if (dieselKw > 0 && lacking > 0 && (lacking > mostOut || stored < reserveKWh)) {
      const wanted = chargesInCycles ? lacking + mostIn : lacking - mostOut;
      generated = wanted < leastKw ? leastKw : lesser(wanted, dieselKw);
      lacking -= generated;
      dieselKWh += generated;
      dieselHours++;
    }
    const fromBattery = lacking > 0 ? lesser(lacking, mostOut) : -lesser(-lacking, mostIn);
    if (lacking > 0) {
      stored -= fromBattery * storedPerKw;
      throughputKWh += fromBattery;
      unservedKWh += lacking - fromBattery;
    } else {
      stored -= fromBattery * chargeEfficiency;
      throughputKWh -= fromBattery;
      spilledKWh += fromBattery - lacking;
    }
    if (hours === undefined) continue;
    hours.dieselKw[hour] = generated;
    hours.batteryKw[hour] = fromBattery;
    hours.storedKWh[hour] = Math.max(0, stored);
    hours.unservedKw[hour] = Math.max(0, lacking - fromBattery);
  }
  const litres = diesel.idleLitresPerKw * dieselKw * dieselHours + diesel.litresPerKWh * dieselKWh;
  return { unservedKWh, dieselKWh, dieselHours, litres, throughputKWh, spilledKWh };
}

export function hoursOf(sizes: PlantSizes, duty: PlantDuty, parts: HourlyPlant): PlantHours {
  const series = (): Float64Array => new Float64Array(HOURS_A_YEAR);
  const hours = { dieselKw: series(), batteryKw: series(), storedKWh: series(), unservedKw: series() };
  simulate(sizes, duty, parts, { hours });
  return hours;
}
