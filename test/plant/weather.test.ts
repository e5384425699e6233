import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../src/messages/diagnostics.ts";
import { sizePlants } from "../../src/plant/sizing.ts";
import { readLoad } from "../../src/read/hourly/load.ts";
import { readWeather } from "../../src/read/hourly/weather.ts";
import { panelYield } from "../../src/weather/panel-yield.ts";
import { syntheticWeather } from "../../src/weather/synthetic.ts";
import { hasRealData, real, textFile } from "../support/files.ts";
import { answers, EVENING_LOAD, nasaPower, pricesOf, SUN, total } from "../support/hourly.ts";

const AS_IT_IS = { encoding: null, decimal: null };
const PANEL = { lossShare: 0.14, tiltDegrees: null };

async function read(file) {
  const diagnostics = new Diagnostics();
  return { ...(await readWeather(file, AS_IT_IS, diagnostics)).sites[0], warnings: diagnostics.warnings.join(" ") };
}

const brightestHour = (light) => {
  const byHour = Array.from({ length: 24 }, (_, hour) => total(light.filter((_, at) => at % 24 === hour)));
  return byHour.indexOf(Math.max(...byHour));
};

test.each([
  ["local time", {}],
  ["UTC", { standard: "UTC" }],
  ["a leap year", { year: 2024 }],
  ["missing values", { missing: (hour) => hour % 97 === 0 }],
])("NASA POWER in %s gives the same local year", async (_, variant) => {
  const [plain, weather] = [await read(nasaPower({})), await read(nasaPower(variant))];
  expect([weather.longitude, weather.latitude, weather.light.length, brightestHour(weather.light)]).toEqual([
    45, 5, 8760, 12,
  ]);
  expect(total(weather.light) / total(plain.light)).toBeCloseTo(1, 3);
  expect(/has no value/.test(weather.warnings)).toBe("missing" in variant);
});

test("a file with mostly missing values is refused", () =>
  expect(read(nasaPower({ missing: (hour) => hour > 2000 }))).rejects.toThrow(/for only 2,001 of the 8,760/));

test("a load in watts, with semicolons and decimal commas, is the same load", async () => {
  const rows = Array.from(EVENING_LOAD, (kw, hour) => `${hour};${(1000 * kw).toFixed(1).replace(".", ",")}`);
  const { totalKw } = await readLoad(
    textFile("charge.csv", ["heure;charge (W)", ...rows].join("\r\n")),
    AS_IT_IS,
    new Diagnostics(),
  );
  expect(total(totalKw)).toBeCloseTo(total(EVENING_LOAD), 6);
});

test("a row of dashes beneath the header is no hour", async () => {
  const rows = Array.from(EVENING_LOAD, (kw, hour) => `${hour},${kw}`);
  const file = textFile("load.csv", ["hour,kw", "-,-", ...rows].join("\n"));
  expect((await readLoad(file, AS_IT_IS, new Diagnostics())).totalKw).toEqual(EVENING_LOAD);
});

test("a yield is taken as it is", async () => {
  expect(panelYield(await read(textFile("w.csv", `yield\n${SUN.join("\n")}`)), PANEL)).toEqual(SUN);
});

test("a synthetic year has the stated sunshine, runs of dull days, and is the same each time", () => {
  const { light } = syntheticWeather(10, 2000);
  const days = Array.from({ length: 365 }, (_, day) => total(light.subarray(24 * day, 24 * day + 24)));
  const isDull = days.map((wh) => wh < (0.8 * 2e6) / 365);
  expect(total(light) / 1000).toBeCloseTo(2000, -1);
  expect(isDull.some((dull, day) => dull && isDull[day + 1] && isDull[day + 2])).toBe(true);
  expect(syntheticWeather(10, 2000).light).toEqual(light);
});

describe.skipIf(!hasRealData)("publishers' files", () => {
  const weatherOf = (name) => read(real(`minigrids/weather/${name}`));

  test("give pvlib's yields within 3%, with noon in the middle of the day", async () => {
    for (const { file, yield_haydavies, yield_erbs_haydavies } of answers("pvlib-yields.csv")) {
      const yields = panelYield(await weatherOf(file), PANEL);
      expect(Math.abs(total(yields) / (yield_haydavies || yield_erbs_haydavies) - 1), file).toBeLessThan(0.03);
      expect([11, 12], file).toContain(brightestHour(yields));
    }
  });

  test("a series of a few hours is refused", () =>
    expect(weatherOf("pvgis-series-sample.csv")).rejects.toThrow(/pvgis-series-sample.csv has/));

  test.each([
    ["lodwar-pvwatts.csv", 3.12, 2236],
    ["ETH_Bahar.Dar.633320_SWERA.epw", 11.6, 2153],
    ["lesotho-pvgis-tmy.csv", -29, 1962],
  ])("a synthetic year's plant costs within 10% of that for %s", async (file, latitude, sunshine) => {
    const loadKw = Float64Array.from(answers("sizing-inputs.csv"), (hour) => hour.load_nigeria);
    const [made, measured] = [syntheticWeather(latitude, sunshine), await weatherOf(file)].map(
      (weather) =>
        sizePlants({ yields: panelYield(weather, PANEL), loadKw }, pricesOf({ base: "detailed" }))[0].annualCost,
    );
    expect(Math.abs(made / measured - 1)).toBeLessThan(0.1);
  });
});
