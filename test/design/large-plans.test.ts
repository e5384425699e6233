import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { PARTITIONS } from "../../src/optimise/solver/partitions.ts";
import { planForTheInterim, planInDetail } from "../../src/pipeline/plan.ts";
import { SCREENING } from "../../src/pipeline/screening.ts";
import { StageCache } from "../../src/pipeline/stage.ts";
import { csv, feature, geojson } from "../support/files.ts";

/** Hamlets of 30 people on 60 km by 60, and among them every 25th place with 3,000. The grid runs along y = 0. */
function country(count) {
  const random = randomStream(3);
  const rows = Array.from({ length: count }, (_, at) => [
    `P${at}`,
    60 * random(),
    60 * random(),
    at % 25 === 0 ? 3000 : 30,
  ]);
  return { rows, file: csv("name,x,y,people", rows) };
}
const existing = geojson([
  feature(
    "LineString",
    [
      [-10, 0],
      [70, 0],
    ],
    { kv: 30 },
  ),
]);
const OPTIONS = { crs: "plane", existing, extend: true, scenario: "typical", gap: 0.01 };
SCREENING.leastPlaces = 750;
const LARGE = country(750);
const placesOf = (result) => result.layer("nodes").features.filter(({ properties }) => properties.kind === "demand");
const named = (result, name) => placesOf(result).find(({ properties }) => properties.name === name).properties;
let screened;
const screenedPlan = () => (screened ??= plan(LARGE.file, OPTIONS));

test("hamlets that cannot pay for a line get no candidates, and the plan is no dearer for it", async () => {
  const [few, all] = [await screenedPlan(), await plan(LARGE.file, { ...OPTIONS, allPlaces: true })];
  expect(few.summary.candidateEdges).toBeLessThan(all.summary.candidateEdges / 10);
  expect(few.summary.objective).toBeLessThan(all.summary.objective * 1.001);
  expect(few.summary.gap).toBeLessThan(0.03);
  // With every line on offer, no hamlet takes one either.
  for (const result of [few, all]) {
    const hamlets = placesOf(result).filter(({ properties }) => properties.people === 30);
    expect(hamlets).toHaveLength(720);
    expect(new Set(hamlets.map(({ properties }) => properties.supply))).toEqual(new Set(["stand-alone"]));
  }
});

test("such a hamlet is quoted the grid by a straight line", async () => {
  const result = await screenedPlan();
  const onGrid = placesOf(result).filter(({ properties }) => properties.supply === "grid");
  const quotes = placesOf(result)
    .filter(({ properties }) => properties.people === 30)
    .map(
      ({
        geometry: {
          coordinates: [x, y],
        },
        properties,
      }) => ({
        km: Math.min(
          y,
          ...onGrid.map(({ geometry: { coordinates } }) => Math.hypot(coordinates[0] - x, coordinates[1] - y)),
        ),
        cost: properties.grid_cost_per_kwh * properties.kwh,
      }),
    );
  // 20,000 a km with a detour of 1.2, repaid over 30 years at 12% from the start of each year, and 2% upkeep.
  const perKm = 24_000 * (0.12 / (1 - 1.12 ** -30) / 1.12 + 0.02);
  const rest = quotes.map(({ km, cost }) => cost - perKm * km);
  expect(Math.max(...rest) / Math.min(...rest)).toBeLessThan(1.01);
});

test("a hamlet that is held to the grid gets its line, at a price", async () => {
  const [name, x, y] = LARGE.rows[1];
  const edits = geojson([feature("Point", [x, y], { supply: "grid" })]);
  const [free, held] = [await screenedPlan(), await plan(LARGE.file, { ...OPTIONS, edits })];
  expect(named(held, name).supply).toBe("grid");
  const added = held.summary.objective - free.summary.objective;
  const { grid_cost_per_kwh: quoted, kwh } = named(free, name);
  expect(added).toBeGreaterThan(0);
  expect(added).toBeLessThan(quoted * kwh);
});

test("the search with voltage gives as good a plan in partitions as on the whole", async () => {
  const random = randomStream(5);
  const rows = Array.from({ length: 400 }, () => [800 * random(), 70 * random(), Math.ceil(1500 * 8 ** random())]);
  const grid = geojson([
    feature(
      "LineString",
      [
        [0, 0],
        [800, 0],
      ],
      { kv: 11 },
    ),
  ]);
  const options = { ...OPTIONS, existing: grid, gap: 0.001 };
  const whole = (await plan(csv("x,y,people", rows), options)).summary;
  PARTITIONS.leastPlaces = 50;
  const parted = (await plan(csv("x,y,people", rows), options)).summary;
  expect(parted.electrical).toMatchObject({ placesUnderVoltage: 0, overloadedLines: 0 });
  expect(parted.objective).not.toBe(whole.objective);
  expect(parted.objective / whole.objective).toBeCloseTo(1, 1.7);
});

test.each([
  ["dearer lines", { lines: { costPerKm: 40_000 } }],
  ["five times the load", { tiers: { largeRural: 5, smallRural: 3 } }],
])("after %s, the interim plan can be built, and its bound holds for the final one", async (_, change) => {
  const { file } = country(250);
  const cache = new StageCache();
  const earlier = await planInDetail(file, OPTIONS, { cache });
  const options = { ...OPTIONS, scenario: { base: "typical", ...change } };
  const { summary: interim } = await planForTheInterim(file, options, cache, earlier.outcome);
  const { summary: final } = await planInDetail(file, options, { cache });
  expect(interim.electrical).toMatchObject({ placesUnderVoltage: 0, overloadedLines: 0 });
  expect(interim.objective).toBeGreaterThan(Math.max(earlier.summary.objective, final.lowerBound));
  expect(interim.lowerBound).toBeLessThanOrEqual(final.objective);
  expect(final.objective).toBe((await plan(file, options)).summary.objective);
});
