import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sum } from "../../src/base/arrays.ts";
import { plan } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { box, csv, feature, geojson, propertiesOf } from "../support/files.ts";
import { seeded } from "../support/instances.ts";
import { matrixIn, voltagesOfCase } from "../support/matpower.ts";
import { cheapestForTwoTowns, twoTownScenario } from "../support/two-towns.ts";

const gridOf = (voltage_kv) =>
  geojson([
    feature(
      "LineString",
      [
        [-50, 0],
        [50, 0],
      ],
      { voltage_kv },
    ),
  ]);
const planOf = (rows, voltageKv, options = {}) =>
  plan(csv("x,y,pop", rows), {
    crs: "plane",
    extend: true,
    existing: gridOf(voltageKv),
    scenario: "typical",
    ...options,
  });
const trunksOf = (result) => result.layer("lines").features.filter(({ properties }) => properties.voltage_kv >= 45);
const CITY = [[0, 200, 250_000]];

testCases("backbone");

test.each([false, true])("bound ≤ brute force ≤ plan at two voltages, with compensation %s", async (compensates) => {
  const town = fc.tuple(fc.integer({ min: 5, max: 250 }), fc.constantFrom(0.5, 2, 5, 9, 14, 25, 45, 80));
  const excesses = [];
  const gaps = [];
  await fc.assert(
    fc.asyncProperty(town, town, async ([near, a], [further, b]) => {
      const best = cheapestForTwoTowns([near, a], [further, b], compensates);
      const towns = csv("x,y,demand", [
        [0, near, a * 8.76e6],
        [0, near + further, b * 8.76e6],
      ]);
      const options = {
        crs: "plane",
        extend: true,
        existing: gridOf(null),
        scenario: twoTownScenario(compensates),
        solver: "network",
      };
      const { summary } = await plan(towns, options);
      expect(summary.lowerBound).toBeLessThanOrEqual(best * (1 + 1e-9));
      expect(summary.objective).toBeGreaterThanOrEqual(best * (1 - 1e-7));
      // At the very limit of a line, the search may buy the next circuit.
      expect(summary.objective).toBeLessThan(
        1.15 * cheapestForTwoTowns([near, 1.1 * a], [further, 1.1 * b], compensates),
      );
      excesses.push(summary.objective / best - 1);
      gaps.push(1 - summary.lowerBound / best);
    }),
    seeded(60),
  );
  expect(sum(excesses) / excesses.length).toBeLessThan(0.02);
  expect(sum(gaps) / gaps.length).toBeLessThan(0.2);
});

test("the MATPOWER case gives the plan's voltages at both levels, and no line has more than two circuits", () => {
  const place = fc.tuple(
    fc.integer({ min: -150, max: 150 }),
    fc.integer({ min: 60, max: 450 }),
    fc.constantFrom(900, 30_000, 200_000, 900_000),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.array(place, { minLength: 2, maxLength: 8 }),
      fc.constantFrom(null, 66, 132),
      async (rows, kv) => {
        const result = await planOf([...CITY, ...rows], kv, { solver: "network" });
        const volts = voltagesOfCase(result.matpower());
        for (const { node_id, voltage_pu } of propertiesOf(result, "nodes").filter(({ node_id }) => volts.has(node_id)))
          if (voltage_pu !== null) expect(volts.get(node_id)).toBeCloseTo(voltage_pu, 4);
        expect(Math.min(...volts.values())).toBeGreaterThan(0.9 - 1e-4);
        expect(Math.max(...propertiesOf(result, "lines").map(({ circuits }) => circuits))).toBeLessThanOrEqual(2);
        expect(Math.max(...propertiesOf(result, "substations").map(({ loading }) => loading))).toBeLessThanOrEqual(1);
      },
    ),
    seeded(25),
  );
});

describe("where a trunk starts", () => {
  test("from unknown voltage it needs a substation at each end, and has a caveat", async () => {
    const result = await planOf(CITY, null);
    expect(
      propertiesOf(result, "substations")
        .map(({ kind, hv_kv, mv_kv, kva }) => [kind, hv_kv, mv_kv, kva])
        .sort(),
    ).toEqual([
      ["step-down", 132, 30, 16_000],
      ["step-up", 132, 30, 16_000],
    ]);
    expect(result.summary.caveats.join()).toMatch(
      /1 high-voltage line starts from the grid at a point of unknown voltage/,
    );
    // 10% on 16 MVA, per unit of 1 MVA.
    const transformers = matrixIn(result.matpower(), "branch").filter((row) => row[8] > 0);
    expect(transformers.map((row) => [row[3], row[5]])).toEqual([
      [0.00625, 16],
      [0.00625, 16],
    ]);
  });

  test("never from known medium voltage", async () => {
    const result = await planOf(CITY, 33);
    expect([trunksOf(result), propertiesOf(result, "substations")]).toEqual([[], []]);
    expect(propertiesOf(result, "nodes")[0]).toMatchObject({ supply: "mini-grid", grid_cost_per_kwh: null });
    expect(result.summary.warnings.join()).toMatch(/No line that the scenario offers can carry the load of 1 place/);
  });

  test("a load too large for its tap's voltage is stepped up", async () => {
    const result = await planOf([[0, 300, 3_000_000]], 66);
    expect(trunksOf(result).map(({ properties }) => properties.voltage_kv)).toEqual([220]);
  });
});

test("villages with no town among them share a substation", async () => {
  const villages = Array.from({ length: 64 }, (_, at) => [6 * (at % 8), 200 + 6 * Math.floor(at / 8), 5200]);
  const result = await planOf(villages, 132);
  expect(propertiesOf(result, "substations").length).toBeLessThanOrEqual(2);
  expect(result.summary.supply.grid.people).toBe(64 * 5200);
});

describe("a trunk between two cities", () => {
  const cities = [...CITY, [0, 300, 250_000]];
  const farTrunk = (result) => trunksOf(result).find(({ geometry }) => geometry.coordinates.at(-1)[1] === 300);

  test("goes round an avoided area", async () => {
    const avoid = geojson([feature("Polygon", [box(-30, 240, 30, 260)])]);
    const { properties } = farTrunk(await planOf(cities, 132, { avoid }));
    expect(properties.length_km).toBeCloseTo(2 * 50 + 20, 1);
  });

  test("follows a road where that is cheaper", async () => {
    const roads = geojson([
      feature("LineString", [
        [0, 200],
        [20, 250],
        [0, 300],
      ]),
    ]);
    const { properties } = farTrunk(await planOf(cities, 132, { roads, offRoad: 2 }));
    expect(properties.road_km).toBeCloseTo(2 * Math.hypot(20, 50), 3);
  });

  test("can be forbidden", async () => {
    const edits = geojson([
      feature(
        "LineString",
        [
          [0, 200],
          [0, 300],
        ],
        { edit: "forbid" },
      ),
    ]);
    const result = await planOf(cities, 132, { edits });
    expect(farTrunk(await planOf(cities, 132)).geometry.coordinates[0]).toEqual([0, 200]);
    expect(farTrunk(result)?.geometry.coordinates[0]).not.toEqual([0, 200]);
  });

  test("is built, with its substation, no later than what it feeds", async () => {
    const result = await planOf([...cities, [5, 310, 3000]], 132, { access: "0.4,1" });
    const phaseOf = new Map(propertiesOf(result, "nodes").map(({ node_id, phase }) => [node_id, phase]));
    const built = [
      ...propertiesOf(result, "substations").map(({ node_id, phase }) => [node_id, phase]),
      ...propertiesOf(result, "lines").map(({ to, phase }) => [to, phase]),
    ];
    expect(new Set(built.map(([, phase]) => phase))).toEqual(new Set([1, 2]));
    for (const [node, phase] of built) expect(phase).toBeLessThanOrEqual(phaseOf.get(node));
  });

  test("has faults that count against all that it feeds", async () => {
    const scenario = { base: "typical", outages: { faultsPerKm: 0.01, repairHours: 10 } };
    const hours = propertiesOf(await planOf(cities, 132, { scenario }), "nodes")
      .filter(({ people }) => people > 0)
      .map(({ outage_hours }) => outage_hours);
    expect(hours.sort()).toEqual([200, 300].map((km) => expect.closeTo(km * 1.2 * 0.1, 6)));
  });
});

test("a load that nothing can carry stays off the grid, with the reason", async () => {
  for (const maxCircuits of [2, null]) {
    const result = await planOf(
      [
        [0, 10, 1e13],
        [5, 5, 2000],
      ],
      null,
      { scenario: { base: "typical", electrical: { maxCircuits } } },
    );
    expect(result.summary.supply["mini-grid"].people).toBeGreaterThanOrEqual(1e13);
    expect(result.summary.warnings.join()).toMatch(/No line that the scenario offers can carry/);
  }
});

test("a town beside a source that is too small is told so, and not to add circuits", async () => {
  const sources = csv("x,y,capacity", [[0, 0, 10]]);
  const { summary } = await plan(csv("x,y,people", [[0, 1, 4000]]), { crs: "plane", scenario: "typical", sources });
  expect(summary.warnings.join()).toMatch(/nearest source is full/);
  expect(summary.warnings.join()).not.toMatch(/maxCircuits/);
});

test("progress never shows less than a plan that can be built", async () => {
  const shown = [];
  const { summary } = await planOf(CITY, null, { onProgress: ({ objective }) => objective && shown.push(objective) });
  for (const [at, cost] of shown.entries()) expect(cost).toBeLessThanOrEqual((shown[at - 1] ?? Infinity) + 0.01);
  expect(shown.at(-1)).toBeCloseTo(summary.objective, 2);
});

test("a plan without lines has a warning in place of a MATPOWER case", async () => {
  const warnings = [];
  const result = await planOf([[0, 900, 30]], 33, { onWarning: (warning) => warnings.push(warning) });
  expect(result.matpower()).not.toMatch(/mpc\./);
  expect(warnings.at(-1)).toMatch(/no new line/);
});

test.each([300_000, 450_000, 600_000, 1_200_000])(
  "a long trunk to %s people does not collapse under 5% more load",
  async (people) => {
    const result = await planOf([[0, 400, people]], 132);
    const heavier = result
      .matpower()
      .replace(/^(\t\d+\t1)\t(\S+)\t(\S+)/gm, (row, start, mw, mvar) =>
        row.split("\t").length === 5 && mw > 5 ? `${start}\t${1.05 * mw}\t${1.05 * mvar}` : row,
      );
    const lowest = (text) => Math.min(...voltagesOfCase(text).values());
    expect(propertiesOf(result, "substations").some(({ compensation_kvar }) => compensation_kvar > 0)).toBe(true);
    expect(lowest(heavier)).toBeLessThan(lowest(result.matpower()));
    expect(lowest(heavier)).toBeGreaterThan(0.75);
  },
);
