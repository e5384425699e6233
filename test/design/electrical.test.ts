import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sum } from "../../src/base/arrays.ts";
import { plan, readGrid } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { csv, feature, geojson, propertiesOf, ROOT } from "../support/files.ts";
import { closeTo, seeded } from "../support/instances.ts";
import { matrixIn } from "../support/matpower.ts";

const lineAt = (y, properties) =>
  feature(
    "LineString",
    [
      [-50, y],
      [50, y],
    ],
    properties,
  );
const ON_THE_PLANE = { crs: "plane", existing: geojson([lineAt(0, { voltage: 30_000 })]), extend: true };
const TANGENT = Math.tan(Math.acos(0.9));

testCases("voltage");

/** Voltages from the layers alone, by solving each line's own quadratic in turn until the losses stand still. */
function voltagesIn(result) {
  if (result.summary.electrical.highVoltageKm > 0) return [];
  const nodes = new Map(propertiesOf(result, "nodes").map((node) => [node.node_id, node]));
  const lines = propertiesOf(result, "lines").filter(({ flow }) => flow > 0);
  const volts = new Map([...nodes.keys()].map((id) => [id, 1]));
  const drawn = (id) => {
    const own = nodes.get(id).supply === "stand-alone" ? 0 : nodes.get(id).peak_kw / 1000;
    return lines
      .filter(({ from }) => from === id)
      .reduce(
        ([p, q], line) => {
          const [a, b] = drawn(line.to);
          const loss = (a * a + b * b) / volts.get(line.to) ** 2 / line.voltage_kv ** 2;
          return [p + a + loss * line.r_ohm, q + b + loss * line.x_ohm];
        },
        [own, own * TANGENT],
      );
  };
  for (let round = 0; round < 60; round++)
    for (const { from, to, r_ohm, x_ohm, voltage_kv } of lines) {
      const [[p, q], r, x] = [drawn(to), r_ohm / voltage_kv ** 2, x_ohm / voltage_kv ** 2];
      const half = volts.get(from) ** 2 / 2 - r * p - x * q;
      volts.set(to, Math.sqrt(half + Math.sqrt(half ** 2 - (r * r + x * x) * (p * p + q * q))));
    }
  return [...nodes.values()]
    .filter((node) => node.voltage_pu !== null)
    .map((node) => [node.voltage_pu, volts.get(node.node_id)]);
}

test("under typical no place is under voltage and no line overloaded, by a third power flow", () => {
  const place = fc.tuple(
    fc.integer({ min: -60, max: 60 }),
    fc.integer({ min: 0, max: 160 }),
    fc.constantFrom(50, 900, 6000, 40_000, 300_000),
  );
  const existing = geojson([lineAt(0, { voltage: 11_000 }), lineAt(-30, { voltage: 225_000 })]);
  return fc.assert(
    fc.asyncProperty(
      fc.array(place, { minLength: 1, maxLength: 9 }),
      fc.constantFrom(0, 0.4),
      async (rows, faultsPerKm) => {
        const scenario = { base: "typical", outages: { valuePerKWh: 2, faultsPerKm } };
        const result = await plan(csv("x,y,pop", rows), { ...ON_THE_PLANE, existing, scenario, solver: "network" });
        const { electrical, objective, lowerBound, supply, investment } = result.summary;
        expect(electrical).toMatchObject({ placesUnderVoltage: 0, overloadedLines: 0 });
        expect(lowerBound).toBeLessThanOrEqual(objective);
        for (const [stated, found] of voltagesIn(result))
          expect([stated, found >= 0.9 - 1e-7]).toEqual([expect.closeTo(found, 7), true]);
        expect(closeTo(sum(Object.values(supply).map((kind) => kind.annualCost)), objective)).toBe(true);
        expect(closeTo(sum(Object.values(supply).map((kind) => kind.investment)), investment.total)).toBe(true);
      },
    ),
    seeded(120),
  );
});

test("bound ≤ brute force ≤ plan, for two towns in a row", () => {
  const free = { lifetimeYears: 1, upkeepShare: 0 };
  const conductors = [0.6, 0.3, 0.1].map((rOhmPerKm, at) => ({
    name: `c${at}`,
    rOhmPerKm,
    xOhmPerKm: 0,
    amperes: 9000,
    extraCostPerKm: [0, 300, 900][at],
  }));
  const scenario = {
    demandUnit: "kWh",
    discountRate: 0,
    loadFactor: 1,
    lines: { costPerKm: 1000, costPerKwKm: 0, detourFactor: 1, ...free },
    grid: { pricePerKWh: 0, connectionCost: 0, ...free },
    miniGrid: { fixedCost: 1e9, ...free },
    standAlone: { fixedCost: 0, costPerKw: 0, costPerKWh: 0.02, ...free },
    electrical: { limits: "enforce", powerFactor: 1, conductors },
  };
  const types = [...conductors, ...[2, 3, 4].map((n) => ({ rOhmPerKm: 0.1 / n, extraCostPerKm: 1900 * n - 1000 }))];
  /** Whether a chain holds 0.9: walk up from its far end at exactly that voltage. */
  const holds = (sections) =>
    sections
      .toReversed()
      .reduce(
        ([volts, amps], [km, type, mw]) => [
          volts + ((amps + mw / volts) * km * type.rOhmPerKm) / 900,
          amps + mw / volts,
        ],
        [0.9, 0],
      )[0] <= 1;
  const costOf = (...sections) =>
    holds(sections) ? sum(sections.map(([km, type]) => km * (1000 + type.extraCostPerKm))) : Infinity;
  const town = fc.tuple(
    fc.integer({ min: 5, max: 90 }),
    fc.integer({ min: 1, max: 40 }).map((tenths) => tenths / 10),
  );
  return fc.assert(
    fc.asyncProperty(town, town, async ([near, a], [further, b]) => {
      const own = (km, mw) => Math.min(mw * 8.76e6 * 0.02, ...types.map((type) => costOf([km, type, mw])));
      const chains = types.flatMap((first) => types.map((second) => costOf([near, first, a], [further, second, b])));
      const best = Math.min(own(near, a) + own(near + further, b), ...chains);
      const bounds = [];
      const { summary } = await plan(
        csv("x,y,demand", [
          [0, near, a * 8.76e6],
          [0, near + further, b * 8.76e6],
        ]),
        { ...ON_THE_PLANE, scenario, onProgress: ({ lowerBound = 0 }) => bounds.push(lowerBound) },
      );
      expect(Math.max(...bounds)).toBeLessThanOrEqual(summary.lowerBound * (1 + 1e-9));
      expect(summary.lowerBound).toBeLessThanOrEqual(best * (1 + 1e-9));
      expect(summary.objective).toBeGreaterThanOrEqual(best * (1 - 1e-9));
      expect(summary.objective).toBeLessThan(best * 1.25);
    }),
    seeded(60),
  );
});

describe("taps", () => {
  const highVoltage = { ...ON_THE_PLANE, existing: geojson([lineAt(0, { voltage_kV: 225 })]), scenario: "typical" };

  test.each([
    [
      ["33000;11000", "400", "225 000"],
      [11, 0.4, 225],
    ],
    [
      [400, "6,6", "33 kV"],
      [400, 6.6, 33],
    ],
    [
      ["HTA", "HTB", null],
      [Number.NaN, 110, Number.NaN],
    ],
  ])("the voltages %j are %j kV", async (written, kv) => {
    expect([...(await readGrid(geojson(written.map((voltage, y) => lineAt(y, { voltage }))))).kv]).toEqual(kv);
  });

  test("a village does not pay for a substation, a town does, and a city for two transformers", async () => {
    const substations = async (people) =>
      (await plan(csv("x,y,pop", [[0, 1, people]]), highVoltage)).summary.electrical.substations;
    expect(await Promise.all([1000, 30_000, 400_000].map(substations))).toEqual([0, 1, 2]);
  });

  test("a city far away gets a high-voltage line", async () => {
    const result = await plan(csv("x,y,pop", [[0, 200, 250_000]]), highVoltage);
    expect(propertiesOf(result, "lines")).toMatchObject([
      { voltage_kv: 225, investment: expect.closeTo(240 * 106_000, 3) },
    ]);
  });

  test("the default scenario keeps its plan, and says where it fails and what it assumed", async () => {
    const { summary } = await plan(csv("x,y,pop", [[0, 90, 100_000]]), {
      ...ON_THE_PLANE,
      existing: geojson([lineAt(0)]),
      scenario: "default",
    });
    expect(summary).toMatchObject({ status: "optimal", electrical: { placesUnderVoltage: 1 } });
    expect(summary.warnings.join()).toMatch(
      /existing grid is not known.*gives no voltage.*falls by more than 10% in 1 place/,
    );
  });
});

describe("outages", () => {
  const example = (page, language) =>
    readFileSync(join(ROOT, "docs", page), "utf8")
      .split(`\`\`\`${language}\n`)[1]
      .split("```")[0];
  const scenarioWith = (outages) => ({
    ...JSON.parse(example("money.md", "json")),
    outages: { ...JSON.parse(example("electrical.md", "json")).outages, ...outages },
  });

  test.each([
    [0, "grid", 9000 + 120, 26.28],
    [438, "grid", 9000 + 2120, 464.28],
    [876, "mini-grid", 12_000, 0],
  ])("with the grid down for %s hours, Near is on the %s", async (gridHours, supply, objective, hours) => {
    const result = await plan(csv("x,y,demand", [[0, 3, 100]]), {
      ...ON_THE_PLANE,
      scenario: scenarioWith({ gridHours, standAloneHours: 0 }),
    });
    expect(propertiesOf(result, "nodes")[0]).toMatchObject({ supply, outage_hours: expect.closeTo(hours, 6) });
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(objective, 6),
      outages: { saidi: expect.closeTo(hours, 6) },
    });
  });

  test("a tie between two feeders is built where it pays, and carries nothing", async () => {
    const towns = csv("x,y,demand", [
      [0, 10, 5000],
      [9, 10, 5000],
    ]);
    const result = await plan(towns, {
      ...ON_THE_PLANE,
      scenario: scenarioWith({ valuePerKWh: 3, gridHours: 0, switchHours: 0.876 }),
    });
    // Each feeder fails ten times a year, and then takes 0.876 hours to switch: 2,000 of its 2,000,000 kWh.
    expect(result.summary).toMatchObject({
      loops: 0,
      outages: { tieLines: 1, energyNotServedKWh: expect.closeTo(4000, 6) },
      costs: { lines: 29_000, unserved: expect.closeTo(12_000, 6) },
    });
    expect(propertiesOf(result, "lines").find(({ flow }) => flow === 0)).toMatchObject({
      length_km: 9,
      build_order: 3,
      voltage_kv: 30,
    });
  });
});

test("the MATPOWER case has the columns of its format, and its buses balance at the plan's voltages", async () => {
  const result = await plan(
    csv("name,x,y,pop", [
      ["L'A; 5%]", 0, 30, 20_000],
      ["B", 0, 45, 9000],
    ]),
    { ...ON_THE_PLANE, scenario: "typical" },
  );
  const text = result.matpower();
  const [bus, gen, branch] = ["bus", "gen", "branch"].map((name) => matrixIn(text, name));
  expect([bus, gen, branch].map((rows) => [rows.length, rows[0].length])).toEqual([
    [3, 13],
    [1, 21],
    [2, 13],
  ]);
  expect(bus.filter(([, type]) => type === 3).map(([id]) => id)).toEqual([gen[0][0]]);
  expect(text).toMatch(/^function mpc = feeders\n.*mpc.version = '2';.*\t'L’A {2}5 {2}';\n/s);
  const volts = new Map(propertiesOf(result, "nodes").map((node) => [node.node_id, node.voltage_pu]));
  const [from, to, r, x] = branch.find((row) => !branch.some((other) => other[0] === row[1]));
  const [, , p, q] = bus.find(([id]) => id === to);
  expect(Math.hypot(volts.get(to) + (r * p + x * q) / volts.get(to), (x * p - r * q) / volts.get(to))).toBeCloseTo(
    volts.get(from),
    7,
  );
  expect((await plan(csv("lon,lat", [[1, 9]]))).matpower).toThrow(/needs a scenario/);
});

test("a feeder of many circuits gets a warning, in French too, and a plain one none", async () => {
  const dear = { fixedCost: 1e12 };
  const warningsFor = async (people) => {
    const existing = geojson([lineAt(0, { voltage: 30_000 })]);
    const scenario = { base: "typical", electrical: { maxCircuits: null }, miniGrid: dear, standAlone: dear };
    const result = await plan(csv("x,y,pop", [[0, 100, people]]), { ...ON_THE_PLANE, existing, scenario });
    return [result.summary.warnings.join(), await result.report("fr")].join();
  };
  // About 15 MW over 100 km would drop the whole of 30 kV on one circuit.
  expect(await warningsFor(250_000)).toMatch(/100 km of new line have 3 or more circuits.*au moins 3 circuits/s);
  expect(await warningsFor(2000)).not.toMatch(/circuits/);
});
