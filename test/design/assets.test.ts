import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/base/arrays.ts";
import { arcsOfNetwork } from "../../src/design/arcs.ts";
import { plan } from "../../src/index.ts";
import { csv, textFile } from "../support/files.ts";
import { instances, seeded } from "../support/instances.ts";
import { solvedPlan } from "../support/posing.ts";

const gridAt = (kv) => textFile("grid.csv", `WKT,voltage_kv\n"LINESTRING (-50 0, 50 0)",${kv}\n`);
const row = (item, quantity, unit, investment) => ({
  item,
  quantity: expect.closeTo(quantity, 6),
  unit,
  investment: expect.closeTo(investment, 4),
});

test("the assets of one village, worked out by hand", async () => {
  const { summary } = await plan(csv("x,y,pop", [[0, 2, 4380]]), {
    crs: "plane",
    existing: gridAt(30),
    extend: true,
    scenario: "default",
  });
  // 876 households at 365 kWh and a load factor of 0.4 have a peak of 91.25 kW. The route is 1.2 times 2 km.
  expect(summary.assets).toEqual([
    row("Line at 30 kV, 48-AL1/8", 2, "km", 40_000),
    row("Allowance for detours", 0.4, "km", 8000),
    row("Capacity of lines", 2.4 * 91.25, "kW·km", 2 * 2.4 * 91.25),
    row("Connections, grid", 876, "each", 438_000),
  ]);
  expect((await plan(csv("x,y", [[0, 2]]), { crs: "plane" })).summary.assets).toBeNull();
});

test.each([
  [100_000, 1],
  [200_000, 2],
])("two towns of %i on one tap share a substation of %i transformers, and each is paid for", async (people, units) => {
  const towns = csv("x,y,pop", [
    [0.01, 10, people],
    [0.01, -10, people],
  ]);
  const roads = textFile("road.csv", 'WKT\n"LINESTRING (0 -12, 0 12)"\n');
  const at = async (substationCost) =>
    (
      await plan(towns, {
        crs: "plane",
        existing: gridAt(225),
        extend: true,
        roads,
        scenario: { base: "typical", electrical: { substationCost } },
      })
    ).summary;
  const [cheaper, dearer] = [await at(980_000), await at(981_000)];
  expect(cheaper.electrical.substations).toBe(units);
  expect(cheaper.assets).toContainEqual(row("Substations", units, "each", units * 980_000));
  expect(dearer.investment.total - cheaper.investment.total).toBeCloseTo(units * 1000, 3);
});

test("the assets, the places, the kinds of supply and the phases all add up to the same investment", async () => {
  await fc.assert(
    fc.asyncProperty(
      instances(9),
      fc.constantFrom(40, 900, 60_000),
      fc.constantFrom("default", "typical"),
      fc.constantFrom(30, 132),
      async ({ nodes }, people, base, kv) => {
        const places = csv(
          "x,y,pop",
          nodes.map(({ x, y, demand }) => [12 * x, 40 * y, people * demand]),
        );
        const result = await plan(places, {
          crs: "plane",
          existing: gridAt(kv),
          extend: true,
          solver: "network",
          scenario: base,
          access: "100%",
        });
        const { assets, investment, supply, phases, lineLengthKm } = result.summary;
        const parts = [
          assets,
          Object.values(supply),
          phases,
          result.layer("nodes").features.map(({ properties }) => properties),
        ];
        for (const each of parts) expect(sum(each.map((part) => part.investment))).toBeCloseTo(investment.total, 2);
        expect(
          sum(assets.filter(({ item }) => item.startsWith("Line at")).map(({ quantity }) => quantity)),
        ).toBeCloseTo(lineLengthKm, 6);
      },
    ),
    seeded(40),
  );
});

test("an existing line or transformer carries power for nothing, and keeps its type", async () => {
  const files = { demand: csv("x,y,pop", [[0, 8, 20_000]]), existing: gridAt(132) };
  const settings = {
    crs: "plane",
    extend: true,
    scenario: { base: "typical", electrical: { highVoltageCostPerKm: 0, highVoltageTypes: [] } },
  };
  const allExisting = (problem) => {
    problem.network.branches.isExisting.fill(1);
    return { ...problem, arcs: arcsOfNetwork(problem, 0) };
  };
  const kindsOf = ({ solution }) => solution.design.assets.items.map(({ kind }) => kind);
  const [built, found] = [await solvedPlan(files, settings), await solvedPlan(files, settings, allExisting)];
  expect(kindsOf(built)).toEqual(expect.arrayContaining(["line", "substation"]));
  expect(kindsOf(found).filter((kind) => ["line", "detours", "substation"].includes(kind))).toEqual([]);
  expect([...found.solution.design.types]).toEqual([0, 0]);
  expect(found.solution.flow).toEqual(built.solution.flow);
});
