import { describe, expect, test } from "vitest";
import { linearScenario, plantProgram } from "../../bench/plant-program.ts";
import { designVillage } from "../../src/index.ts";
import { loadLpSolver } from "../../src/lp/load.ts";
import { hoursOf, simulate } from "../../src/plant/dispatch.ts";
import { LoadModel } from "../../src/plant/loads.ts";
import { batteryLifeYears } from "../../src/plant/plant.ts";
import { sizePlants } from "../../src/plant/sizing.ts";
import { verifyPlant } from "../../src/plant/verify.ts";
import { hasRealData } from "../support/files.ts";
import { answers, EVENING_LOAD, hourlyFile, LOAD, pricesOf, SUN, total, WEATHER, year } from "../support/hourly.ts";

const DUTY = { yields: SUN, loadKw: EVENING_LOAD };
const NO_PLANT = { panelKw: 0, batteryKWh: 0, inverterKw: 0, dieselKw: 0, setPoint: null };

test.each([
  ["dear", "solar"],
  ["cheap", "firm"],
])("the search reaches the optimum of the linear program: %s, %s", async (set, mode) => {
  // The program gets 33 days, which the search gets eleven times over, and a little more.
  const days = { yields: SUN.subarray(0, 792), loadKw: EVENING_LOAD.subarray(0, 792) };
  const prices = pricesOf(linearScenario(set, mode));
  const yearly = { ...prices, diesel: { ...prices.diesel, pricePerLitre: (prices.diesel.pricePerLitre * 8760) / 792 } };
  const { objective } = await (await loadLpSolver("highs"))(plantProgram(days, yearly));
  expect(Math.abs(sizePlants(DUTY, prices)[0].annualCost / objective - 1)).toBeLessThan(0.01);
});

describe("dispatch, by arithmetic", () => {
  const prices = pricesOf({ base: "detailed" });
  const steady = { yields: year(() => 0), loadKw: year(() => 2) };

  test("a generator under its least load burns fuel for that load, and spills the rest", () => {
    const { litres, spilledKWh, dieselHours } = simulate({ ...NO_PLANT, dieselKw: 10 }, steady, prices);
    expect([litres, spilledKWh, dieselHours]).toEqual([expect.closeTo(8760 * (0.8145 + 0.246 * 4), 6), 8760 * 2, 8760]);
  });

  test("cycle charging runs the generator for fewer hours than load following", () => {
    const plant = { ...NO_PLANT, batteryKWh: 40, inverterKw: 8, dieselKw: 10 };
    const [following, cycling] = [null, 0].map((setPoint) => simulate({ ...plant, setPoint }, steady, prices));
    // An hour at P kW serves that hour, and (P − 2) × 0.92² / 2 more from the battery.
    expect(following.dieselHours / 8760).toBeCloseTo(1 / (1 + 0.92 ** 2), 2);
    expect(cycling.dieselHours / 8760).toBeCloseTo(1 / (1 + 4 * 0.92 ** 2), 2);
  });

  test("a battery lasts its calendar life or its cycles, whichever ends first", () => {
    expect([100, 400].map((cycles) => batteryLifeYears(prices, 10, 2 * 10 * cycles))).toEqual([10, 5]);
  });
});

test("a plant keeps its limits on diesel and unserved energy, and a tighter limit never costs less", () => {
  const costs = [1, 0.1, 0].map((maxEnergyShare) => {
    const prices = pricesOf({ base: "detailed", miniGrid: { hourly: { diesel: { maxEnergyShare } } } });
    const [plant] = sizePlants(DUTY, prices);
    const hours = hoursOf(plant, DUTY, prices);
    expect(total(hours.dieselKw)).toBeLessThanOrEqual((maxEnergyShare + 1e-8) * total(EVENING_LOAD));
    expect(total(hours.unservedKw)).toBeLessThanOrEqual(0.02 * total(EVENING_LOAD) + 1e-6);
    return plant.annualCost;
  });
  expect(costs[0]).toBeLessThanOrEqual(costs[1] * 1.003);
  expect(costs[1]).toBeLessThanOrEqual(costs[2] * 1.003);
});

test.each([
  ["panelKw", /supplies less/],
  ["batteryKWh", /overfills/],
  ["inverterKw", /overloads/],
  ["unservedKWh", /misstates/],
])("the verifier refuses a plant whose %s is halved", (name, fault) => {
  const prices = pricesOf(linearScenario("dear", "solar"));
  const [plant] = sizePlants(DUTY, prices);
  expect(() => verifyPlant({ ...plant, [name]: plant[name] / 2 }, DUTY, hoursOf(plant, DUTY, prices), prices)).toThrow(
    fault,
  );
});

test("a hamlet is peakier than a town, with the same energy", () => {
  const [hamlet, town] = [10, 5000].map((customers) => new LoadModel().hourly([0, 0, 1000, 0, 0, 0, 0, 0], customers));
  expect([total(hamlet), total(town)]).toEqual([expect.closeTo(1000, 6), expect.closeTo(1000, 6)]);
  expect(Math.max(...hamlet)).toBeGreaterThan(1.3 * Math.max(...town));
});

test("a plant by itself: its hours add up to its summary", async () => {
  const design = await designVillage(null, { load: LOAD, weather: WEATHER });
  const text = Buffer.concat([
    ...design
      .files()
      .find(({ name }) => name === "hours.csv")
      .chunks(),
  ]).toString();
  const [head, ...rows] = text
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  const column = (name) => rows.map((cells) => Number(cells[head.indexOf(name)]));
  const { plant } = design.summary;
  const running = column("diesel_kw").filter((kw) => kw > 0).length;
  expect(rows).toHaveLength(8760);
  expect(total(column("unserved_kw"))).toBeCloseTo(plant.unservedKWh, 0);
  expect(0.246 * total(column("diesel_kw")) + 0.08145 * plant.dieselKw * running).toBeCloseTo(plant.litres, 0);
  expect(plant.co2Tonnes).toBeCloseTo(plant.litres * 0.00268, 9);
});

test.each([
  [{ load: LOAD }, /needs a weather file/],
  [{ weather: WEATHER }, /Give a file of buildings/],
  [{ load: LOAD, weather: WEATHER, connectAll: true }, /--connect-all needs a file of buildings/],
  [{ load: hourlyFile("short.csv", "kw", EVENING_LOAD.subarray(0, 5000)), weather: WEATHER }, /5,000 rows/],
])("a plant by itself refuses what cannot work, by name: %#", (options, fault) =>
  expect(designVillage(null, options)).rejects.toThrow(fault),
);

describe.skipIf(!hasRealData)("against other tools", () => {
  const series = (name) => Float64Array.from(answers("sizing-inputs.csv"), (hour) => hour[name]);

  test("six optima of linopy and HiGHS", async () => {
    const known = answers("sizing-lp.csv").filter(({ mode }) => mode !== "free");
    expect(known).toHaveLength(6);
    for (const { pv, load, prices, mode, annual_cost } of known) {
      const files = {
        weather: hourlyFile("w.csv", "yield", series(pv)),
        load: hourlyFile("l.csv", "kw", series(load)),
      };
      const { summary } = await designVillage(null, { ...files, scenario: linearScenario(prices, mode) });
      expect(Math.abs(summary.plant.annualCost / annual_cost - 1)).toBeLessThan(0.005);
    }
  });

  test("the five simulations of Microgrids.py", () => {
    const battery = { usableShare: 0.8, chargeEfficiency: 0.95, dischargeEfficiency: 1 / 1.05 };
    const parts = { battery, diesel: { minLoadShare: 0, idleLitresPerKw: 0.08145, litresPerKWh: 0.246 } };
    for (const known of answers("microgrids-py.csv")) {
      const sizes = {
        panelKw: known.pv_kw,
        batteryKWh: known.battery_kwh,
        inverterKw: known.battery_kwh,
        dieselKw: known.diesel_kw,
        setPoint: null,
      };
      const found = simulate(sizes, { yields: series(known.pv), loadKw: series(known.load) }, parts, {
        startKWh: 0.3 * known.battery_kwh,
      });
      const cycles = found.throughputKWh / (2 * known.battery_kwh) || 0;
      const pairs = [
        [found.litres, known.litres],
        [found.dieselHours, known.diesel_hours],
        [found.unservedKWh, known.unserved_kwh],
        [cycles, known.cycles || 0],
        [found.spilledKWh, known.spilled_kwh],
      ];
      for (const [ours, theirs] of pairs) expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(0.001 * theirs + 1e-6);
    }
  });
});
