// Checks a sized plant from its hours alone: the laws of each hour, the year's limits, and its figures.

import { sum } from "../base/arrays.ts";
import { HOURS_A_YEAR } from "../base/calendar.ts";
import { fail } from "../optimise/verify.ts";
import type { HourlyPlant } from "../scenario/scenario.ts";
import type { PlantDuty, PlantHours } from "./dispatch.ts";
import type { Plant } from "./plant.ts";

export function verifyPlant(plant: Plant, { yields, loadKw }: PlantDuty, hours: PlantHours, limits: HourlyPlant): void {
  const { battery, diesel, unservedShare } = limits;
  const { dieselKw, batteryKw, storedKWh, unservedKw } = hours;
  const loadKWh = sum(loadKw);
  const rounding = 1e-8 * loadKWh;
  const check = (holds: boolean, rule: string): void => {
    if (!holds) fail(`a plant ${rule}`);
  };
  for (let hour = 0; hour < HOURS_A_YEAR; hour++) {
    const supplied = plant.panelKw * yields[hour] + dieselKw[hour] + batteryKw[hour] + unservedKw[hour];
    const drawn = batteryKw[hour] * (batteryKw[hour] > 0 ? 1 / battery.dischargeEfficiency : battery.chargeEfficiency);
    const leastKw = dieselKw[hour] > 0 ? diesel.minLoadShare * plant.dieselKw : 0;
    check(supplied >= loadKw[hour] - rounding, "supplies less than its load");
    check(Math.abs(batteryKw[hour]) <= plant.inverterKw + rounding, "overloads its inverter");
    check(
      storedKWh[hour] >= 0 && storedKWh[hour] <= battery.usableShare * plant.batteryKWh + rounding,
      "overfills its battery",
    );
    check(
      hour === 0 || Math.abs(storedKWh[hour - 1] - drawn - storedKWh[hour]) <= rounding,
      "makes energy in its battery",
    );
    check(
      dieselKw[hour] >= leastKw - rounding && dieselKw[hour] <= plant.dieselKw + rounding,
      "runs its generator out of range",
    );
  }
  const running = dieselKw.filter((kw) => kw > 0).length;
  const litres = diesel.litresPerKWh * sum(dieselKw) + diesel.idleLitresPerKw * plant.dieselKw * running;
  const agrees = (stated: number, found: number): boolean => Math.abs(stated - found) <= 1e-6 * loadKWh;
  check(sum(unservedKw) <= unservedShare * loadKWh + rounding, "leaves too much unserved");
  check(
    diesel.maxEnergyShare === 1 || sum(dieselKw) <= diesel.maxEnergyShare * loadKWh + rounding,
    "burns too much diesel",
  );
  check(agrees(plant.loadKWh, loadKWh) && agrees(plant.unservedKWh, sum(unservedKw)), "misstates its energy");
  check(
    agrees(plant.litres, litres) && agrees(plant.throughputKWh, sum(batteryKw.map(Math.abs))),
    "misstates its fuel or wear",
  );
}
