// A plant's typical week and its worst, as plain data from which the charts are drawn.

import { sum } from "../../base/arrays.ts";
import { HOURS_A_DAY, HOURS_A_WEEK, HOURS_A_YEAR } from "../../base/calendar.ts";
import type { OutputFile } from "../../base/files.ts";
import type { PlantDuty, PlantHours } from "../../plant/dispatch.ts";
import type { Plant } from "../../plant/plant.ts";
import { csvFile } from "../../write/csv.ts";
import type { PlantView, PlantWeek } from "../../write/plant-charts.ts";
import type { PlantFigures } from "./figures.ts";

export interface RunningPlant {
  plant: Plant;
  duty: PlantDuty;
  hours: PlantHours;
}

function weekFrom(start: number, { plant, duty, hours }: RunningPlant): PlantWeek {
  const week = (valueAt: (hour: number) => number): number[] =>
    Array.from({ length: HOURS_A_WEEK }, (_, at) => Number(valueAt(start + at).toPrecision(4)));
  const sunKw = (hour: number): number => plant.panelKw * duty.yields[hour];
  return {
    firstDay: start / HOURS_A_DAY,
    sunKw: week(sunKw),
    served: {
      panels: week((hour) => Math.min(sunKw(hour), duty.loadKw[hour])),
      batteries: week((hour) => Math.max(0, hours.batteryKw[hour])),
      generators: week((hour) => Math.min(hours.dieselKw[hour], Math.max(0, duty.loadKw[hour] - sunKw(hour)))),
      unserved: week((hour) => hours.unservedKw[hour]),
    },
    storedKWh: week((hour) => hours.storedKWh[hour]),
  };
}

/** Weeks are ranked by their unserved energy, then by their diesel, and then by how empty the battery is. */
export function plantViewOf(running: RunningPlant, figures: PlantFigures, currency: string): PlantView {
  const { unservedKw, dieselKw, storedKWh } = running.hours;
  const hardship = (start: number): number => {
    const total = (values: Float64Array): number => sum(values.subarray(start, start + HOURS_A_WEEK));
    return 1000 * total(unservedKw) + total(dieselKw) - 1e-6 * total(storedKWh);
  };
  const starts = Array.from({ length: Math.floor(HOURS_A_YEAR / HOURS_A_WEEK) }, (_, week) => week * HOURS_A_WEEK);
  starts.sort((a, b) => hardship(a) - hardship(b));
  return {
    typical: weekFrom(starts[starts.length >> 1], running),
    worst: weekFrom(starts[starts.length - 1], running),
    annualCosts: figures.annualCosts,
    currency,
    isSynthetic: figures.weather === "synthetic",
  };
}

const HOURS_FILE = "hours.csv";

export function hoursFile({ plant, duty, hours }: RunningPlant): OutputFile {
  return csvFile(HOURS_FILE, (write) => {
    write([
      "hour_of_year",
      "load_kw",
      "solar_kw",
      "battery_kw",
      "diesel_kw",
      "unserved_kw",
      "spilled_kw",
      "stored_kwh",
    ]);
    for (let hour = 0; hour < HOURS_A_YEAR; hour++) {
      const supplies = [
        plant.panelKw * duty.yields[hour],
        hours.batteryKw[hour],
        hours.dieselKw[hour],
        hours.unservedKw[hour],
      ];
      const spilled = Math.max(0, sum(supplies) - duty.loadKw[hour]);
      write([
        hour,
        ...[duty.loadKw[hour], ...supplies, spilled, hours.storedKWh[hour]].map((value) => Number(value.toFixed(4))),
      ]);
    }
  });
}
