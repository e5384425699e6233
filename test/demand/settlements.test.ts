import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { csv, feature, geojson, hasRealData, propertiesOf, real } from "../support/files.ts";
import { seeded } from "../support/instances.ts";

const xAxis = geojson([
  feature("LineString", [
    [-50, 0],
    [50, 0],
  ]),
]);
const summaryOf = async (file, options) => (await plan(file, { scenario: "default", ...options })).summary;
const places = (result) => propertiesOf(result, "nodes").filter(({ kind = "demand" }) => kind === "demand");

testCases("settlements");

test("with tiers, inner networks and served places, bound ≤ exact optimum ≤ our plan, and the money adds up", () => {
  const place = fc.tuple(
    fc.integer({ min: -12, max: 12 }),
    fc.integer({ min: 0, max: 25 }),
    fc.constantFrom(0, 40, 300, 600, 2000, 9000),
    fc.constantFrom(0, 0, 0, 0.5, 1),
    fc.constantFrom(1500, 2400),
    fc.constantFrom(0, 0, 20_000),
    fc.constantFrom("", "", 500),
  );
  const prices = fc.record({
    grid: fc.record({ pricePerKWh: fc.constantFrom(0.1, 0.6), connectionCost: fc.constantFrom(0, 900) }),
    lines: fc.record({ costPerKwKm: fc.constantFrom(0, 50) }),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.array(place, { minLength: 1, maxLength: 8 }),
      prices,
      fc.boolean(),
      async (rows, own, extend) => {
        const file = csv("x,y,pop,lit,GHI,clinic,capacity", rows);
        const options = {
          crs: "plane",
          existing: xAxis,
          extend,
          demand: "pop",
          served: "lit",
          extraDemand: "clinic",
          gap: 0,
        };
        const scenario = { base: "typical", electrical: { limits: "report" }, ...own };
        const [ours, exact] = await Promise.all(
          ["network", "highs"].map((solver) => plan(file, { ...options, scenario, solver })),
        );
        expect(ours.summary.lowerBound).toBeLessThanOrEqual(exact.summary.objective * (1 + 1e-6));
        expect(exact.summary.objective).toBeLessThanOrEqual(ours.summary.objective * (1 + 1e-6));
        for (const result of [ours, exact]) {
          const { objective, investment, access } = result.summary;
          const totals = ["annual_cost", "investment", "new_connections"].map((field) =>
            places(result).reduce((total, node) => total + node[field], 0),
          );
          expect(totals).toEqual(
            [objective, investment.total, access.newConnections].map((value) => expect.closeTo(value, 3)),
          );
        }
      },
    ),
    seeded(50),
  );
});

describe("typical prices, by hand", () => {
  const due = (years) => 0.12 / (1 - 1.12 ** -years) / 1.12;

  test("a home system in tier 1 follows the sunshine", async () => {
    const [place] = places(await plan(csv("lon,lat,pop,GHI", [[1, 9, 50, 6]]), { scenario: "typical" }));
    const panelKw = 20 / (0.9 * 6 * 365);
    expect(place).toMatchObject({
      supply: "stand-alone",
      tier: 1,
      kwh: 200,
      investment: expect.closeTo(10 * panelKw * 11_600, 6),
    });
    expect(place.annual_cost).toBeCloseTo(place.investment * (due(5) + 0.05), 6);
  });

  test("a village on the line pays for transformers, low-voltage line and losses", async () => {
    const options = { crs: "plane", existing: xAxis, extend: true, area: "km2", scenario: "typical" };
    const [place] = places(await plan(csv("x,y,pop,km2", [[0, 0, 1000, Math.PI / 16]]), options));
    // 200 households need three transformers; the radius is a quarter of a km.
    const lvKm = 2 * Math.sqrt(200 / 16) + (3 * 2 * 0.25) / 3;
    const network = 3 * 9000 + lvKm * 15_000 + 200 * 100;
    const peakKw = 73_000 / 8760 / 0.5;
    expect(place).toMatchObject({
      supply: "grid",
      transformers: 3,
      lv_km: expect.closeTo(lvKm, 9),
      investment: expect.closeTo(network + (2500 * peakKw) / 0.85, 6),
      annual_cost: expect.closeTo(network * (due(30) + 0.02) + 7300 / 0.85, 6),
    });
  });

  test("a line passes a hamlet that is not worth a transformer", async () => {
    const file = csv("name,x,y,pop", [
      ["Hamlet", 0, 4, 30],
      ["Town", 0, 8, 4000],
    ]);
    const result = await plan(file, {
      crs: "plane",
      existing: geojson([
        feature("LineString", [
          [0, 0],
          [0, -1],
        ]),
      ]),
      extend: true,
      k: 1,
      scenario: "typical",
    });
    expect(Object.fromEntries(places(result).map(({ name, supply }) => [name, supply]))).toEqual({
      Hamlet: "stand-alone",
      Town: "grid",
    });
  });
});

describe("demand", () => {
  test("the one population column is used, several are a question, and one that is mostly 0 is passed over", async () => {
    expect((await summaryOf(csv("lon,lat,Population", [[1, 9, 70]]))).access.people).toBe(70);
    await expect(summaryOf(csv("lon,lat,pop2010,pop2020", [[1, 9, 7, 8]]))).rejects.toThrow(
      /"pop2010", "pop2020".*--demand/,
    );
    const { access, warnings } = await summaryOf(
      csv("lon,lat,pop", [
        [1, 9, 0],
        [2, 9, 0],
        [3, 9, 80],
      ]),
    );
    expect([access.people, warnings.join()]).toEqual([3000, expect.stringMatching(/0 or blank in 66.7%/)]);
  });

  test("people, households and kWh are kept apart, and a stated unit wins", async () => {
    const file = csv("lon,lat,pop,households,demand_kwh", [[1, 9, 80, 10, 7000]]);
    expect(places(await plan(file, { scenario: "default" }))).toMatchObject([
      { people: 80, new_connections: 10, kwh: 3650 },
    ]);
    expect(places(await plan(file, { scenario: "default", demand: "demand_kwh" }))).toMatchObject([
      { people: 80, new_connections: 10, kwh: 7000 },
    ]);
    expect(
      (await summaryOf(csv("lon,lat,hh", [[1, 9, 10]]), { scenario: { demandUnit: "people" } })).access.people,
    ).toBe(10);
    await expect(summaryOf(csv("lon,lat,Demand (MWh)", [[1, 9, 10]]))).rejects.toThrow(
      /what does "Demand \(MWh\)" count/,
    );
  });

  test("population and use grow, and newcomers to a served town need connections", async () => {
    const growth = { baseYear: 2020, targetYear: 2022, populationRate: 0.1, useRate: 0.2 };
    const [town] = places(
      await plan(csv("lon,lat,pop,lit", [[1, 9, 1000, "oui"]]), { served: "lit", scenario: { growth } }),
    );
    expect([town.people, town.new_connections, town.kwh]).toEqual(
      [1210, 42, 42 * 365 * 1.44].map((value) => expect.closeTo(value, 6)),
    );
    await expect(summaryOf(csv("lon,lat", [[1, 9]]), { scenario: { growth: { useRate: 0.1 } } })).rejects.toThrow(
      /baseYear/,
    );
  });

  test("a place with no demand is no network", async () => {
    expect(
      await summaryOf(
        csv("lon,lat,demand", [
          [1, 9, 0],
          [2, 9, 50],
        ]),
      ),
    ).toMatchObject({ components: 1, meanComponentSize: 1 });
  });
});

describe("who has power", () => {
  const file = csv("x,y,pop,km,share", [
    [0, 0.5, 500, 0.5, "40%"],
    [9, 3, 5000, 3, ""],
  ]);

  test("by distance to the lines, by a column of distances, or by a share", async () => {
    const served = async (options) => (await summaryOf(file, { crs: "plane", ...options })).access.servedBefore;
    expect(await served({ existing: xAxis, servedNear: 1 })).toBe(500);
    expect(await served({ gridDistance: "km", servedNear: 3 })).toBe(5500);
    expect(await served({ served: "share" })).toBe(200);
  });

  test("a column of distances gives the plan that the lines give, and both warn that all are connected anew", async () => {
    const [byLines, byColumn] = await Promise.all(
      [{ existing: xAxis, extend: true }, { gridDistance: "km" }].map((grid) =>
        summaryOf(file, { crs: "plane", ...grid }),
      ),
    );
    expect(byColumn.objective).toBeCloseTo(byLines.objective, 6);
    for (const { warnings } of [byLines, byColumn])
      expect(warnings.join()).toMatch(/1 place with 500 people.*connected anew/);
  });

  test.each([
    [{ served: "share", scenario: null }, /--served needs a scenario/],
    [{ servedNear: 1 }, /needs a grid/],
    [{ gridDistance: "km", existing: xAxis, extend: true }, /Leave one of them out/],
    [{ cluster: 100, cell: 2 }, /--cluster and --cell/],
    [{ tier: "pop" }, /from 1 to 5/],
  ])("refusal %#", (options, message) =>
    expect(summaryOf(file, { crs: "plane", ...options })).rejects.toThrow(message),
  );
});

describe("gathering", () => {
  const UTM = { crs: "EPSG:32736" };
  const row = (count, east, step) => Array.from({ length: count }, (_, i) => [east + step * i, 9_775_000]);

  test("buildings become settlements of one household each, in any order of rows", async () => {
    const houses = [...row(11, 500_000, 30), ...row(6, 502_000, 40)];
    const [first, second] = await Promise.all(
      [houses, houses.toReversed()].map((rows) => plan(csv("x,y", rows), { ...UTM, scenario: "typical" })),
    );
    expect(
      places(first)
        .map(({ people, area_km2 }) => [people, area_km2])
        .sort(),
    ).toEqual([
      [30, expect.closeTo(0.03, 9)],
      [55, expect.closeTo(0.04, 9)],
    ]);
    expect(second.layer("nodes")).toEqual(first.layer("nodes"));
    expect((await plan(csv("x,y", houses), first.summary.settings)).summary.objective).toBe(first.summary.objective);
  });

  test("a settlement lies at its weighted centre, and a ribbon of houses is cut", async () => {
    const [centre] = (
      await plan(
        csv("x,y,demand", [
          [499_900, 9_775_000, 1],
          [500_020, 9_775_000, 5],
        ]),
        { ...UTM, cluster: 150 },
      )
    ).layer("nodes").features;
    expect(centre.geometry.coordinates[0]).toBeCloseTo(33, 6);
    expect((await summaryOf(csv("x,y", row(400, 500_000, 50)), UTM)).nodes).toBe(8);
  });

  test("an explicit cell works as before, with a caveat", async () => {
    const { nodes, caveats } = await summaryOf(
      csv("x,y,demand", [
        [500_100, 9_775_100, 9],
        [504_000, 9_775_100, 9],
      ]),
      { ...UTM, cell: 5 },
    );
    expect([nodes, caveats.join()]).toEqual([1, expect.stringContaining("5 km cells")]);
  });
});

test("the caveat on prices stays until the last of them is given", async () => {
  const file = csv("lon,lat,demand", [[1, 9, 50]]);
  const { caveats, settings } = await summaryOf(file, { scenario: { lines: { costPerKm: 1 } } });
  expect(caveats.join()).toMatch(/Some costs.*assumptions/);
  expect((await summaryOf(file, { scenario: settings.scenario })).caveats).toEqual([]);
});

test.runIf(hasRealData)(
  "OnSSET's Djibouti file keeps its capital on the grid, and costs what OnSSET finds",
  async () => {
    const rowsOf = (path) =>
      Buffer.from(real(path).bytes)
        .toString()
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(","));
    const [header, ...rows] = rowsOf("elsewhere/djibouti_onsset.csv");
    const theirs = new Map(rowsOf("onsset/djibouti-settlements.csv").map((row) => [row[0], row]));
    const in2030 = rows.map((row) => [
      ...row.with(header.indexOf("Pop"), theirs.get(row.at(-1))[3]),
      theirs.get(row.at(-1))[2],
    ]);
    const asItIs = places(await plan(real("elsewhere/djibouti_onsset.csv"), { scenario: "typical" }));
    expect(asItIs.find(({ people }) => people > 300_000)).toMatchObject({
      supply: "grid",
      served_before: expect.closeTo(361_751, -1),
    });
    const ours = places(await plan(csv(`${header},tier`, in2030), { scenario: "typical", tier: "tier" }));
    const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
    for (const [supply, technology, column, tolerance] of [
      ["stand-alone", "stand-alone-pv", 8, 0.05],
      ["mini-grid", "mini-grid-pv", 5, 0.1],
    ]) {
      const own = median(ours.filter((place) => place.supply === supply).map((place) => place.cost_per_kwh));
      const other = median(
        [...theirs.values()].filter((row) => row[1] === technology).map((row) => Number(row[column])),
      );
      expect(Math.abs(own / other - 1)).toBeLessThan(tolerance);
    }
  },
);
