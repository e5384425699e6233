import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { buildOrder } from "../../src/model/build-order.ts";
import { annuity } from "../../src/scenario/annuity.ts";
import { scenarioJsonSchema } from "../../src/scenario/schema.ts";
import {
  csv,
  feature,
  geojson,
  load,
  propertiesOf,
  ROOT,
  readJson,
  referenceCases,
  textFile,
} from "../support/files.ts";
import { closeTo, instances, seeded, toFile, unlessInfeasible } from "../support/instances.ts";
import { IS_EXHAUSTIVE } from "../support/programs.ts";

const CASES = referenceCases("fixed-charge");
const total = (rows, field) => rows.reduce((sum, row) => sum + row[field], 0);
const xAxis = geojson([
  feature("LineString", [
    [-50, 0],
    [50, 0],
  ]),
]);

function expectLayersToAddUp(result) {
  const [nodes, lines] = [propertiesOf(result, "nodes"), propertiesOf(result, "lines")];
  const { objective, costs, supply, lineLengthKm } = result.summary;
  expect(
    [total(Object.values(supply), "annualCost"), total(lines, "cost")].map((cost, i) =>
      closeTo(cost, [objective, costs.lines][i]),
    ),
  ).toEqual([true, true]);
  expect(total(Object.values(supply), "lineKm")).toBeCloseTo(lineLengthKm, 6);
  expect(lines.map((line) => line.build_order).sort((a, b) => a - b)).toEqual(lines.map((_, i) => i + 1));
  for (const line of lines)
    expect(lines.filter(({ to, build_order }) => to === line.from && build_order > line.build_order)).toEqual([]);
  for (const node of nodes) {
    const flowAt = (end) =>
      total(
        lines.filter((line) => line[end] === node.node_id),
        "flow",
      );
    expect(node.production + flowAt("to") - flowAt("from")).toBeCloseTo(node.demand, 6);
  }
}

test.each(CASES)("local search is within 0.5% on $title, with a true bound", async ({ input, options, objective }) => {
  const result = await plan(input, { ...options, solver: "network" });
  const { summary } = result;
  expect(summary).toMatchObject({ model: "fixed-charge", solver: "local-search" });
  expect(summary.objective / objective).toBeGreaterThan(1 - 1e-9);
  expect(summary.objective / objective).toBeLessThan(1.005);
  expect(summary.lowerBound / objective).toBeLessThan(1 + 1e-9);
  expect(summary.gap).toBeLessThan(0.02);
  expectLayersToAddUp(result);
});

test("glpk and HiGHS find the same optimum for the first dozen nodes", async () => {
  const { input, options } = CASES[0];
  const dozen = textFile(input.name, input.bytes.toString().split("\n").slice(0, 13).join("\n"));
  const [glpk, highs] = [
    await plan(dozen, { ...options, solver: "glpk" }),
    await plan(dozen, { ...options, solver: "highs" }),
  ];
  expect(glpk.summary).toMatchObject({
    solver: "glpk",
    status: "optimal",
    nodes: 12,
    objective: expect.closeTo(highs.summary.objective, 6),
  });
});

// glpk takes a quarter of a minute over all thirty.
test.each([["highs", 1], ...(IS_EXHAUSTIVE ? [["glpk", 0]] : [])])(
  "the exact model matches on %s",
  async (solver, index) => {
    const { input, options, objective } = CASES[index];
    expect((await plan(input, { ...options, solver })).summary).toMatchObject({
      solver,
      status: "optimal",
      objective: expect.closeTo(objective, 6),
    });
  },
);

test("bound ≤ exact optimum ≤ our plan ≤ greedy, with capacities and an existing grid too", async () => {
  let compared = 0;
  const fixed = fc.record({
    lineFixed: fc.constantFrom(0, 0.5, 4),
    plantFixed: fc.constantFrom(0, 0.3, 3),
    extend: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(instances(9), fixed, async ({ nodes, options }, costs) => {
      const solve = (solver) =>
        unlessInfeasible(plan(toFile(nodes), { ...options, ...costs, existing: xAxis, gridCost: 0.4, solver, gap: 0 }));
      const exact = await solve("highs");
      if (exact === null) return;
      expectLayersToAddUp(exact);
      if (nodes.some(({ demand, capacity }) => capacity < demand)) {
        expect(closeTo((await solve("auto")).summary.objective, exact.summary.objective)).toBe(true);
        return;
      }
      const ours = await solve("network");
      const chain = [
        ours.summary.lowerBound,
        exact.summary.objective,
        ours.summary.objective,
        ours.summary.savings.greedy.cost,
      ];
      for (let i = 1; i < chain.length; i++) expect(chain[i - 1]).toBeLessThanOrEqual(chain[i] * (1 + 1e-6) + 1e-10);
      expectLayersToAddUp(ours);
      compared++;
    }),
    seeded(100),
  );
  expect(compared).toBeGreaterThan(50);
});

test("the same holds in money, where places may stand alone", () =>
  fc.assert(
    fc.asyncProperty(instances(8), fc.constantFrom(30, 300, 3000), async ({ nodes }, people) => {
      const file = csv(
        "x,y,demand,capacity",
        nodes.map(({ x, y, demand, capacity }) => [8 * x, 8 * y, people * demand, people * capacity]),
      );
      const [ours, exact] = await Promise.all(
        ["network", "highs"].map((solver) =>
          plan(file, { crs: "plane", scenario: "default", existing: xAxis, extend: true, solver }),
        ),
      );
      expect(ours.summary.lowerBound).toBeLessThanOrEqual(exact.summary.objective * (1 + 1e-6));
      expect(exact.summary.objective).toBeLessThanOrEqual(ours.summary.objective * (1 + 1e-6));
      for (const result of [ours, exact]) expectLayersToAddUp(result);
    }),
    seeded(60),
  ));

test("with no fixed cost it is the basic model", async () => {
  const { input, options, objective } = referenceCases("basic")[1];
  expect((await plan(input, { ...options, lineFixed: 0, gap: 0 })).summary).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(objective, 9),
  });
});

test.each([{ timeLimit: 0 }, { signal: AbortSignal.abort() }])(
  "%o still gives a plan and a true bound",
  async (stop) => {
    const { input, options, objective } = CASES[2];
    const { summary } = await plan(input, { ...options, ...stop });
    expect([summary.status, summary.lowerBound < objective, summary.objective > objective]).toEqual([
      "feasible",
      true,
      true,
    ]);
  },
);

test("a poor line is built early if it leads to a rich one", () => {
  const lines = [
    [0, 1, 1],
    [1, 2, 100],
    [0, 3, 20],
    [3, 4, 2],
  ].map(([up, down, saving]) => ({ ends: [up, down], saving, cost: 1 }));
  expect([...buildOrder(5, lines)]).toEqual([1, 2, 3, 4]);
  lines[1].saving = 10;
  expect([...buildOrder(5, lines)]).toEqual([2, 3, 1, 4]);
});

describe("existing assets", () => {
  const MODELS = [{}, { r: 0 }, { lineFixed: 0 }];
  test.each(MODELS)("the grid is tapped between vertices, on the line, and past a gap in it (%o)", async (model) => {
    const existing = geojson([
      feature("LineString", [
        [0, 0],
        [0, 0],
        [10, 0],
      ]),
      feature("LineString", [
        [11, 0],
        [30, 0],
      ]),
    ]);
    const input = csv("x,y,cost", [
      [4, 2, 9],
      [20, 0, 9],
      [33, 4, 9],
    ]);
    const result = await plan(input, { crs: "plane", lineCost: 0.1, existing, extend: true, gridCost: 0.5, ...model });
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(1.5 + 0.7, 9),
      nodes: 3,
      components: 1,
      taps: 3,
      lineLengthKm: expect.closeTo(7, 9),
      existing: { lengthKm: 29 },
    });
    const taps = result.layer("nodes").features.filter(({ properties }) => properties.kind === "tap");
    expect(taps.map(({ geometry }) => geometry.coordinates.join()).sort()).toEqual(["20,0", "30,0", "4,0"]);
  });

  test("on the Earth a tap is at the foot of the perpendicular, and only chosen lines are tapped", async () => {
    const existing = geojson([
      feature(
        "LineString",
        [
          [-16, 12],
          [-16, 16],
        ],
        { status: "built" },
      ),
      feature(
        "LineString",
        [
          [-15.91, 12],
          [-15.91, 16],
        ],
        { status: "planned" },
      ),
    ]);
    const { summary } = await plan(csv("lon,lat,cost", [[-15.9, 14, 9]]), {
      cell: 0,
      lineCost: 0.01,
      existing,
      existingWhere: "status=built",
      extend: true,
    });
    // A tenth of a degree of longitude at 14° N is 10.8034 km.
    expect(summary.lineLengthKm).toBeCloseTo(10.8034, 3);
    expect(summary.warnings).toEqual([expect.stringContaining("--grid-cost")]);
  });

  test.each(MODELS)("sources keep their positions, costs and capacities (%o)", async (model) => {
    const sources = csv("name,x,y,cost,capacity", [
      ["Dam", 0, 1, 0.1, 2],
      ["Idle", 50, 0, 5, ""],
    ]);
    const result = await plan(
      csv("x,y,demand,cost", [
        [0, 0, 2, 1],
        [0, -1, 1, 1],
      ]),
      { crs: "plane", lineCost: 0.2, sources, ...model },
    );
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(2 * 0.3 + 1, 9),
      nodes: 2,
      components: 2,
      sources: { points: 2 },
    });
    expect(propertiesOf(result, "nodes").slice(2)).toMatchObject([
      { name: "Dam", kind: "source", production: expect.closeTo(2, 9) },
      { name: "Idle", production: 0, component: null },
    ]);
  });
});

describe("scenarios", () => {
  const page = readFileSync(join(ROOT, "docs/money.md"), "utf8");
  const block = (language) => textFile(`example.${language}`, page.split(`\`\`\`${language}\n`)[1].split("```")[0]);
  const villages = (options) => plan(block("csv"), { crs: "plane", existing: xAxis, extend: true, ...options });

  test.each(["auto", "network", "glpk"])("the three villages of the docs, on %s", async (solver) => {
    const result = await villages({ scenario: block("json"), solver });
    const row = (name, supply, cost_per_kwh, investment) => ({
      name,
      supply,
      cost_per_kwh: expect.closeTo(cost_per_kwh, 9),
      investment: expect.closeTo(investment, 6),
    });
    const nodes = propertiesOf(result, "nodes").filter(({ kind }) => kind === "demand");
    expect(nodes.sort((a, b) => a.cost_per_kwh - b.cost_per_kwh)).toMatchObject([
      row("Near", "grid", 0.225, 50_000),
      row("Far", "mini-grid", 0.275, 60_000),
      row("Small", "stand-alone", 0.375, 10_000),
    ]);
    expect(propertiesOf(result, "lines")).toMatchObject([
      { length_km: 3, cost: 3000, investment: 30_000, build_order: 1 },
    ]);
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(32_500, 6),
      supply: {
        grid: { people: 500, lineKm: 3 },
        "mini-grid": { people: 1000 },
        "stand-alone": { people: 50, annualCost: 1500 },
      },
      savings: {
        allGrid: { cost: expect.closeTo(58_600, 6) },
        allStandAlone: { cost: 46_500, saving: expect.closeTo(14_000, 6) },
      },
    });
    expect(result.summary.warnings.join()).not.toContain("random");
  });

  test("the served town of the docs pays only for those without power, and feeds Far", async () => {
    const town = textFile("town.csv", page.split("```csv\n")[2].split("```")[0]);
    const result = await plan(town, {
      crs: "plane",
      existing: xAxis,
      extend: true,
      served: "connected",
      scenario: block("json"),
    });
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(6000 + 9000 + 17_000 + 1500, 6),
      access: { people: 6550, servedBefore: 4500, newlyServed: 2050, newConnections: 410 },
      investment: { total: expect.closeTo(20_000 + 50_000 + 90_000 + 10_000, 6) },
      supply: { grid: { nodes: 3, lineKm: 8 } },
      input: { totalDemand: 1310 },
    });
    const named = Object.fromEntries(propertiesOf(result, "nodes").map((node) => [node.name, node]));
    expect(named.Town).toMatchObject({
      served_before: 4500,
      new_connections: expect.closeTo(100, 9),
      mini_grid_cost_per_kwh: null,
    });
    expect([
      named.Far.grid_cost_per_kwh,
      named.Far.mini_grid_cost_per_kwh,
      named.Far.stand_alone_cost_per_kwh,
      named.Small.grid_cost_per_kwh,
    ]).toEqual(
      [17_000 / 80_000, 22_000 / 80_000, 30_000 / 80_000, 10_600 / 4000].map((cost) => expect.closeTo(cost, 9)),
    );
  });

  test("the docs' example and schema are those of the defaults, and a summary repeats its run", async () => {
    const { summary } = await villages({ scenario: "default" });
    expect((await villages({ scenario: block("jsonc") })).summary.settings).toEqual(summary.settings);
    expect((await villages(summary.settings)).summary.objective).toBe(summary.objective);
    expect(readJson(ROOT, "docs/scenario.schema.json")).toEqual(scenarioJsonSchema());
  });

  test("dollars are dollars in any letter case", async () => {
    const [plain, typed] = await Promise.all(["USD", " usd "].map((currency) => villages({ scenario: { currency } })));
    expect(typed.summary.objective).toBe(plain.summary.objective);
  });

  test("a stand-alone household by hand: annuity, upkeep and load factor", async () => {
    expect(annuity(0.12, 10)).toBeCloseTo(0.176984, 6);
    const { summary } = await plan(csv("lon,lat,demand", [[1, 9, 5]]), { scenario: { tier: 4 } });
    expect(summary.objective).toBeCloseTo((150 + (7000 * 1241) / 3504) * 0.206984 + 0.05 * 1241, 2);
  });

  test.each([
    [{ scenario: { discountRate: 12 } }, /discountRate.*0\.12/],
    [{ scenario: { lines: { costPerkm: 1 } } }, /lines has no field "costPerkm".*costPerKm/],
    [{ scenario: { formatVersion: 2 } }, /another version/],
    [{ scenario: { currency: "XOF" } }, /defaults are in USD/],
    [{ scenario: { tier: 2, kWhPerHousehold: 9 } }, /Keep one/],
    [{ scenario: textFile("s.json", "/* two\nlines */ {\n,}") }, /s.json, line 3: this is not valid JSON/],
    [{ scenario: textFile("s.json", "null") }, /s.json: the scenario/],
    [{ scenario: "default", w: 0.01 }, /--w cannot be given/],
    [{ lineFixed: 1, r: 1 }, /--r cannot be combined/],
    [{ existing: null }, /--extend.*--existing/],
  ])("refusal %#", (options, message) => expect(villages(options)).rejects.toThrow(message));
});

test("what cannot be solved at this size is refused, with what can", async () => {
  const input = load("test/reference/capped-500.csv");
  await expect(plan(input, { crs: "plane", lineFixed: 1, solver: "highs" })).rejects.toThrow(
    /out of reach.*local search/,
  );
  await expect(plan(input, { crs: "plane", lineFixed: 1 })).rejects.toThrow(/serve itself.*--solver highs/);
});
