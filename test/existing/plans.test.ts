import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv, propertiesOf } from "../support/files.ts";
import { farEndMw, farEndPu, lineOf, linesOf, loadsAt, substationsAt } from "../support/grids.ts";
import { seeded } from "../support/instances.ts";
import { matrixIn, voltagesOfCase } from "../support/matpower.ts";

// All costs a tenth of its price a year, and a kW is 4,380 kWh. A mini-grid costs 0.02 a kWh more than the grid.
const AGEING = { lifetimeYears: 10, upkeepShare: 0 };
const SCENARIO = {
  discountRate: 0,
  demandUnit: "kWh",
  loadFactor: 0.5,
  lines: { costPerKm: 20_000, costPerKwKm: 0, detourFactor: 1, ...AGEING },
  electrical: { limits: "enforce", voltageKv: 33, maxCircuits: 2, substationCost: 900_000 },
  existingGrid: { regulatorCost: 200_000 },
  grid: { pricePerKWh: 0.1, connectionCost: 0 },
  miniGrid: { fixedCost: 0, costPerKw: 0, costPerKWh: 0.12, connectionCost: 0 },
  standAlone: { costPerKWh: 5 },
};
const scenarioWith = (over) => ({
  ...SCENARIO,
  ...Object.fromEntries(Object.entries(over).map(([group, own]) => [group, { ...SCENARIO[group], ...own }])),
});
const placesOf = (rows) =>
  csv(
    "name,x,y,demand,lit",
    rows.map(([name, x, y, kw, lit = 0]) => [name, x, y, 4380 * kw, lit]),
  );
const planOf = (rows, options = {}) =>
  plan(placesOf(rows), {
    crs: "plane",
    scenario: SCENARIO,
    existing: linesOf([lineOf([0, 0], [100, 0])]),
    substations: substationsAt([[0, 0, 20]]),
    existingLoads: loadsAt([[100, 0, 1000]]),
    served: "lit",
    extend: true,
    ...options,
  });
const place = (result, name) => propertiesOf(result, "nodes").find((node) => node.name === name);
const works = (result) => propertiesOf(result, "reinforcement").map(({ kind, investment }) => [kind, investment]);

// The line delivers 1,234 kW at its end, and carries 1,000 kW today. A regulator costs 20,000 a year.
describe("at the end of 100 km, with 234 kW to spare", () => {
  test("the arithmetic", () => expect(1000 * farEndMw(100)).toBeCloseTo(1234, 0));

  test("a village of 100 kW fits, and its feeder starts from the voltage that is there", async () => {
    const result = await planOf([["village", 100, 1, 100]]);
    expect(place(result, "village").supply).toBe("grid");
    expect(works(result)).toEqual([]);
    const { minVoltagePu, before } = result.summary.existingGrid;
    expect(before.minVoltagePu).toBeCloseTo(farEndPu(100, 1), 6);
    expect(minVoltagePu).toBeCloseTo(farEndPu(100, 1.1), 4);
    expect(place(result, "village").voltage_pu).toBeLessThan(minVoltagePu);
  });

  test("a town of 600 kW saves 52,560 a year on the grid, and pays for a regulator", async () => {
    const result = await planOf([["town", 100, 1, 600]]);
    expect(works(result)).toEqual([["regulator", 200_000]]);
    expect(place(result, "town")).toMatchObject({ supply: "grid", investment: expect.closeTo(220_000, 3) });
    expect(result.summary.assets).toContainEqual(expect.objectContaining({ quantity: 1, investment: 200_000 }));
    expect(result.summary.existingGrid.minVoltagePu).toBeGreaterThanOrEqual(0.9);
  });

  test("a town of 600 kW that would save only 13,140 gets a mini-grid, and is told the true cost of the grid", async () => {
    const scenario = scenarioWith({ miniGrid: { costPerKWh: 0.105 } });
    const [full, unlimited] = await Promise.all(
      [{}, { substations: null, existingLoads: null }].map((options) =>
        planOf([["town", 100, 1, 600]], { scenario, ...options }),
      ),
    );
    expect([full, unlimited].map((result) => place(result, "town").supply)).toEqual(["mini-grid", "grid"]);
    expect(place(full, "town").grid_cost_per_kwh).toBeCloseTo(0.1 + 22_000 / 2_628_000, 3);
    expect(full.summary.lowerBound).toBeLessThanOrEqual(full.summary.objective);
  });

  test("two villages that each fit do not both, and the one that saves more gets the room", async () => {
    const scenario = scenarioWith({ miniGrid: { costPerKWh: 0.105 } });
    const result = await planOf(
      [
        ["north", 100, 0.3, 200],
        ["south", 100, -0.9, 150],
      ],
      { scenario },
    );
    expect(["north", "south"].map((name) => place(result, name).supply)).toEqual(["grid", "mini-grid"]);
  });

  test("a village that fits neither pays for the town's regulator nor waits for it", async () => {
    const result = await planOf(
      [
        ["village", 60, 1, 50],
        ["town", 100, 1, 600],
      ],
      { budget: "30000,1M" },
    );
    expect(place(result, "village")).toMatchObject({ phase: 1, investment: expect.closeTo(20_000, 3) });
    expect(propertiesOf(result, "reinforcement").map(({ phase }) => phase)).toEqual([2]);
    expect(result.summary.phases.map(({ investment }) => Math.round(investment))).toEqual([20_000, 220_000]);
  });

  test("with no regulator on offer, a part of the line gets a heavier conductor", async () => {
    const result = await planOf([["town", 100, 1, 300]], {
      scenario: scenarioWith({ existingGrid: { regulatorCost: null }, miniGrid: { costPerKWh: 0.3 } }),
    });
    // 94 mm² lowers r + x tan φ from 0.794 to 0.476 Ω/km, and 100 km × (1 − 1234 / 1301) of the drop must go.
    const km = (100 * (1 - 1234 / 1301) * 0.794) / (0.794 - 0.476);
    expect(result.summary.existingGrid.reinforcement.reconductoredKm).toBeGreaterThan(0.95 * km);
    expect(result.summary.existingGrid.reinforcement.investment).toBeLessThan(1.1 * km * 0.5 * 23_300);
  });

  test("new connections in a served place share the room too", async () => {
    const result = await planOf([["town", 100, 0, 1200, 0.5]]);
    expect(place(result, "town").grid_connection).toBe("densification");
    expect(works(result)).toEqual([["regulator", 200_000]]);
  });

  test("a scenario that only reports the limits says that they are broken", async () => {
    const { summary } = await planOf([["town", 100, 1, 600]], {
      scenario: scenarioWith({ electrical: { limits: "report" } }),
    });
    expect(summary.existingGrid.minVoltagePu).toBeCloseTo(farEndPu(100, 1.6), 3);
    expect(summary.warnings.join()).toMatch(/beyond the limits/);
  });
});

test("a full substation gets another transformer, and its new load is reported", async () => {
  const result = await planOf([["town", 3, 1, 2000]], { substations: substationsAt([[0, 0, 2]]) });
  expect(works(result)).toEqual([["transformer", 900_000]]);
  expect(result.summary.existingGrid.substations).toMatchObject([{ mva: 18, newKw: expect.closeTo(2000, 6) }]);
});

test("a town beside a thin line gets a feeder of its own from the substation", async () => {
  const existing = linesOf([lineOf([0, 0], [0, 40], [6, 40], [6, 0], { amperes: 30 })]);
  const result = await planOf([["town", 6, 0, 4000, 0.1]], { existing, existingLoads: null });
  expect(works(result)).toEqual([]);
  expect(propertiesOf(result, "lines").map((line) => line.length_km)).toEqual([6]);
});

test("a fault that is there already is priced apart, and gets no worse", async () => {
  const scenario = scenarioWith({ existingGrid: { regulatorCost: null }, miniGrid: { costPerKWh: 2 } });
  const { summary } = await planOf([["village", 50, 1, 40]], { scenario, existingLoads: loadsAt([[100, 0, 1600]]) });
  const { before, minVoltagePu, cure, reinforcement } = summary.existingGrid;
  expect(before.minVoltagePu).toBeCloseTo(farEndPu(100, 1.6), 6);
  expect(minVoltagePu).toBeGreaterThanOrEqual(before.minVoltagePu - 1e-9);
  expect(reinforcement.investment).toBeGreaterThan(0);
  expect(summary.investment.total).toBeLessThan(cure.investment / 4);
});

test.each([
  [{ extend: false }, /--extend/],
  [{ scenario: null, served: null }, /--scenario/],
  [{ substations: null }, /Add --substations/],
])("%j is refused", async (options, words) => {
  await expect(planOf([["village", 50, 1, 40]], options)).rejects.toThrow(words);
});

test("old and new lines hold together by a third power flow, and limits never make a plan cheaper than its bound", () => {
  const site = fc.tuple(
    fc.integer({ min: 0, max: 90 }),
    fc.integer({ min: -25, max: 25 }),
    fc.constantFrom(30, 200, 900, 4000, 15_000),
    fc.constantFrom(0, 0, 0.05, 0.3),
  );
  const existing = linesOf([
    lineOf([0, 0], [80, 0]),
    lineOf([30, 0], [30, 20], { amperes: 50 }),
    lineOf([0, 0], [0, -15], { voltage_kv: 11 }),
  ]);
  const substations = csv("name,x,y,mva,hv_kv,setpoint_pu", [["Main", 0, 0, 5, 132, 1.03]]);
  return fc.assert(
    fc.asyncProperty(
      fc.array(site, { minLength: 1, maxLength: 8 }),
      fc.constantFrom(0.11, 0.2, 0.6),
      fc.constantFrom(null, 200_000),
      async (sites, costPerKWh, regulatorCost) => {
        const scenario = scenarioWith({
          miniGrid: { costPerKWh },
          existingGrid: { regulatorCost },
          electrical: { highVoltageCostPerKm: 100_000 },
        });
        const result = await planOf(
          sites.map((row, at) => [`p${at}`, ...row]),
          { scenario, existing, substations, existingLoads: null },
        );
        const { existingGrid, objective, lowerBound, assets, investment } = result.summary;
        expect(lowerBound).toBeLessThanOrEqual(objective * (1 + 1e-9));
        expect(assets.reduce((total, row) => total + row.investment, 0)).toBeCloseTo(investment.total, 3);
        const text = result.matpower();
        const volts = voltagesOfCase(text);
        expect(Math.min(...volts.values())).toBeGreaterThan(Math.min(0.9, existingGrid.before.minVoltagePu) - 1e-4);
        for (const { node_id: id, voltage_pu: pu, supply } of propertiesOf(result, "nodes"))
          if (volts.has(id) && supply === "grid" && pu !== null) expect(volts.get(id)).toBeCloseTo(pu, 3);
        expect(matrixIn(text, "bus").length).toBe(volts.size);
      },
    ),
    seeded(40),
  );
});
