import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { designVillage, plan } from "../../src/index.ts";
import { csv, onDisk, propertiesOf, scratch, textFile } from "../support/files.ts";
import { EVENING_LOAD, hourlyFile, LOAD, SUN, total, WEATHER } from "../support/hourly.ts";
import { gridspan } from "../support/programs.ts";

const town = (name, lon, ...more) => [name, lon, 10, 3000, ...more];
const TWO_TOWNS = csv("name,lon,lat,population", [town("West", 10), town("East", 12)]);
const plantsOf = (result) => Object.fromEntries(propertiesOf(result, "nodes").map((node) => [node.name, node]));

test("a place's plant is the one that its load gets by itself, and its parts are in the register", async () => {
  const result = await plan(TWO_TOWNS, { scenario: "detailed", weather: WEATHER, load: LOAD });
  const { West } = plantsOf(result);
  const loadKw = EVENING_LOAD.map((kw) => (kw * West.kwh) / 0.95 / total(EVENING_LOAD));
  const alone = (await designVillage(null, { weather: WEATHER, load: hourlyFile("load.csv", "kw", loadKw) })).summary
    .plant;
  const { miniGrids, assets, lowerBound, objective } = result.summary;
  expect(miniGrids.annualCost / 2 / alone.annualCost).toBeCloseTo(1, 2);
  expect(assets.find(({ item }) => /solar panels/.test(item))).toMatchObject({
    quantity: expect.closeTo(2 * West.panel_kw),
    investment: expect.closeTo(2 * West.panel_kw * 1400),
  });
  expect(West.co2_tonnes).toBeCloseTo(West.litres * 0.00268);
  expect(lowerBound).toBeLessThanOrEqual(objective);
  expect(result.summary.caveats.join()).not.toMatch(/synthetic/);
});

test("each place takes the nearest weather file", async () => {
  const site = (name, lon, scale) =>
    textFile(name, `Latitude: 10\nLongitude: ${lon}\nyield\n${SUN.map((kw) => scale * kw).join("\n")}`);
  const { West, East } = plantsOf(
    await plan(TWO_TOWNS, { scenario: "detailed", weather: [site("dull.csv", 12.2, 0.7), site("bright.csv", 9.9, 1)] }),
  );
  expect([West.weather, East.weather]).toEqual(["bright.csv", "dull.csv"]);
  expect(East.cost_per_kwh).toBeGreaterThan(West.cost_per_kwh);
});

test("diesel far from a town is dearer, so the plant there burns less", async () => {
  const file = csv("name,lon,lat,population,TravelHours", [town("Near", 10, 0), town("Far", 12, 100)]);
  const result = await plan(file, { scenario: "detailed" });
  const { Near, Far } = plantsOf(result);
  expect(Far.litres).toBeLessThan(Near.litres);
  expect(result.summary.caveats.join()).toMatch(/synthetic/);
});

test("two neighbours share one plant", async () => {
  const { summary } = await plan(csv("name,lon,lat,population", [town("A", 10), town("B", 10.004)]), {
    scenario: "detailed",
  });
  expect([summary.miniGrids.plants, summary.lines]).toEqual([1, 1]);
});

test("typical has no hourly plants, and refuses their files by name", async () => {
  expect((await plan(TWO_TOWNS, { scenario: "typical" })).summary.miniGrids).toBeNull();
  await expect(plan(TWO_TOWNS, { scenario: "typical", weather: WEATHER })).rejects.toThrow(
    /--weather is for mini-grids/,
  );
});

test("a sweep varies the price of a battery", () => {
  const out = scratch();
  const run = gridspan(
    "sweep",
    onDisk(TWO_TOWNS),
    "--scenario",
    "detailed",
    "--vary",
    "miniGrid.hourly.battery.costPerKWh=150,550",
    "--threads",
    "1",
    "--out",
    out,
  );
  expect(run.status, run.stderr).toBe(0);
  const [head, ...runs] = readFileSync(join(out, "runs.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const costAt = (price) => Number(runs.find((row) => row[2] === price)[head.indexOf("objective")]);
  const [cheap, dear] = ["150", "550"].map(costAt);
  expect(cheap).toBeLessThan(0.9 * dear);
});
