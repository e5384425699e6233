import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { csv, feature, geojson, onDisk, propertiesOf, readJson, scratch } from "../support/files.ts";
import { gridspan, longTest } from "../support/programs.ts";

const sumOf = (items, field) => items.reduce((total, item) => total + item[field], 0);
const GRID = geojson([
  feature(
    "LineString",
    [
      [-15, 13.9],
      [-15, 14.5],
    ],
    { voltage: 30000 },
  ),
]);
const COMMON = { existing: GRID, extend: true, scenario: {}, servedNear: 0 };
function villages(seed, count, extra = () => "") {
  const random = randomStream(seed);
  const rows = Array.from({ length: count }, (_, at) => [
    `v${at}`,
    -14.99 + 0.3 * random(),
    14 + 0.3 * random(),
    Math.ceil(20 + 4000 * random() ** 2),
    extra(at),
  ]);
  return csv("name,lon,lat,population,extra", rows);
}

describe("phases", () => {
  test.each([1, 2, 3, 4, 5, 6])(
    "a first phase is the best of all sets of places, from the layers alone (seed %i)",
    async (seed) => {
      const file = villages(seed, 9);
      const whole = await plan(file, COMMON);
      const places = propertiesOf(whole, "nodes").filter(({ demand }) => demand > 0);
      const lines = propertiesOf(whole, "lines");
      const needs = (id) => lines.filter(({ to }) => to === id).flatMap((line) => [line, ...needs(line.from)]);
      // The default scenario: 500 a grid connection; 450 and 5,000 a kW on a mini-grid, whose plant costs 30,000.
      const own = (place) =>
        ({ grid: 500 * place.new_connections, "mini-grid": 450 * place.new_connections + 5000 * place.peak_kw })[
          place.supply
        ] ?? place.investment;
      const costOf = (some) => {
        const wired = some.filter(({ supply }) => supply !== "stand-alone");
        const plants = new Set(wired.filter(({ supply }) => supply === "mini-grid").map(({ component }) => component));
        return (
          some.reduce((total, place) => total + own(place), 0) +
          30_000 * plants.size +
          sumOf([...new Set(wired.flatMap(({ node_id }) => needs(node_id)))], "investment")
        );
      };
      expect(costOf(places)).toBeCloseTo(whole.summary.investment.total, 0);
      const sets = Array.from({ length: 2 ** places.length }, (_, bits) => places.filter((_, at) => (bits >> at) & 1));
      const budget = 0.45 * whole.summary.investment.total;
      const [byMoney] = (await plan(file, { ...COMMON, budget })).summary.phases;
      expect(byMoney.people).toBeCloseTo(
        Math.max(...sets.filter((some) => costOf(some) <= budget).map((some) => sumOf(some, "people"))),
        6,
      );
      const [byAccess] = (await plan(file, { ...COMMON, access: "60%" })).summary.phases;
      expect(byAccess.investment).toBeCloseTo(
        Math.min(...sets.filter((some) => sumOf(some, "people") >= 0.6 * sumOf(places, "people")).map(costOf)),
        0,
      );
    },
  );

  test.each([
    ["default", {}],
    ["typical", { base: "typical" }],
    ["with tie lines", { outages: { valuePerKWh: 5, faultsPerKm: 0.2, miniGridHours: 500, standAloneHours: 1000 } }],
  ])("add up to the plan, carry money over, and feed every line (%s)", async (_, scenario) => {
    const file = villages(7, 120);
    const { total } = (await plan(file, { ...COMMON, scenario })).summary.investment;
    const result = await plan(file, { ...COMMON, scenario, budget: [total / 5, total / 2, total * 0.3 + 1] });
    const { phases, access, lineLengthKm, outages } = result.summary;
    expect(outages?.tieLines > 0).toBe("outages" in scenario);
    expect(sumOf(phases, "investment")).toBeCloseTo(total, 0);
    expect(sumOf(phases, "people")).toBeCloseTo(access.newlyServed, 3);
    expect(sumOf(phases, "connections")).toBeCloseTo(access.newConnections, 3);
    expect(sumOf(phases, "lineKm")).toBeCloseTo(lineLengthKm, 6);
    expect(phases[0].investment).toBeLessThanOrEqual(total / 5);
    expect(phases[1].investment + phases[1].unspent).toBeCloseTo(total / 2 + phases[0].unspent, 3);
    const lines = propertiesOf(result, "lines").filter(({ flow }) => flow > 0);
    const fedIn = new Map(lines.map(({ to, phase }) => [to, phase]));
    for (const line of lines) expect(fedIn.get(line.from) ?? 1).toBeLessThanOrEqual(line.phase);
    for (const place of propertiesOf(result, "nodes").filter(({ supply }) => supply === "grid"))
      expect(fedIn.get(place.node_id) ?? 0).toBeLessThanOrEqual(place.phase ?? Infinity);
  });

  test("add up where a place draws on two sources at their limits", async () => {
    const sources = csv("lon,lat,capacity", [
      [-15, 14, 3000],
      [-14.98, 14, 3000],
    ]);
    const town = csv("lon,lat,population", [
      [-14.99, 14.001, 4500],
      [-14.99, 14.01, 900],
    ]);
    const { summary } = await plan(town, { sources, scenario: {}, access: "0.5,1" });
    expect(sumOf(summary.phases, "investment")).toBeCloseTo(summary.investment.total, 3);
    expect(summary.caveats.join()).toMatch(/two supplies/);
  });

  test("a town gets its trunk in full, and its connections at the scenario's pace", async () => {
    const scenario = {
      growth: { baseYear: 2025 },
      connectionsPerYear: 1500,
      phases: [{ year: 2027 }, { year: 2030 }, { year: 2033 }],
    };
    const result = await plan(csv("lon,lat,population", [[-14.9, 14, 50_000]]), { ...COMMON, scenario });
    const [line] = propertiesOf(result, "lines");
    const { phases } = result.summary;
    expect(phases.map(({ connections }) => Math.round(connections))).toEqual([3000, 4500, 2500]);
    expect(phases[0].investment).toBeCloseTo(line.investment + 3000 * 500, 0);
    expect(line).toMatchObject({ phase: 1, year: 2027 });
    expect(propertiesOf(result, "nodes")[0]).toMatchObject({ phase: 1, last_phase: 3, reached_share: 1 });
  });

  test("a priority brings its place forward", async () => {
    const options = { ...COMMON, budget: "900k" };
    const late = propertiesOf(await plan(villages(3, 30), options), "nodes").find(
      ({ phase, supply }) => phase === null && supply === "stand-alone",
    );
    const weighted = await plan(
      villages(3, 30, (at) => (`v${at}` === late.name ? 1000 : "")),
      { ...options, priority: "extra" },
    );
    expect(propertiesOf(weighted, "nodes").find(({ name }) => name === late.name).phase).toBe(1);
    expect(weighted.summary.phases[0].boundOn).toBe("weightedPeople");
  });

  test.each([
    [{ budget: 50 }, /buys nothing.*cheapest step/],
    [{ access: "0.5,0.5" }, /Phase 2.*already met/],
    [{ access: 0.9, budget: "1M" }, /out of reach: it has 1M USD/],
    [{ access: 1, force: "extra" }, /out of reach.*leaves out/],
    [{ budget: "1bn,1M" }, /nothing left to build/],
  ])("%o is told", async (options, message) => {
    const { summary } = await plan(
      villages(1, 20, (at) => (at === 0 ? "none" : "")),
      { ...COMMON, ...options },
    );
    expect(summary.warnings.join("\n")).toMatch(message);
  });

  test.each([
    [{ budget: "50,000,000" }, /comma separates phases/],
    [{ budget: "-1" }, /amounts of 0 or more/],
    [{ access: 80 }, /0.8 or 80%/],
    [{ access: "0.9,0.8" }, /rising order/],
    [{ budget: "1M", scenario: null, servedNear: null }, /--budget needs a scenario/],
    [{ budget: "1M", scenario: { connectionsPerYear: 5 } }, /how long each phase is/],
    [{ scenario: { phases: [{ yaer: 2030 }] } }, /"yaer"; it has year/],
  ])("%o is refused", (options, message) =>
    expect(plan(villages(1, 5), { ...COMMON, ...options })).rejects.toThrow(message),
  );

  test("the command writes the chart and the styles, and later says that they are old", () => {
    const out = scratch();
    const run = (...flags) =>
      gridspan("plan", onDisk(villages(1, 20)), "--scenario", "default", "--no-map", "--out", out, ...flags);
    expect(run("--budget", "1M,2M").stdout).toMatch(/Phase 2 .* for this final plan/);
    expect(readdirSync(out)).toEqual(expect.arrayContaining(["phases.svg", "nodes-phase.qml", "lines-phase.qml"]));
    expect(run().stderr).toContain("phases.svg");
  });
});

describe("--force", () => {
  test.each(["default", "typical"])("holds each kind, and says what that costs (%s)", async (scenario) => {
    const kinds = ["grid", "mini-grid", "stand-alone", "none"];
    const file = villages(5, 60, (at) => kinds[at % 10] ?? "");
    const [free, held] = [
      await plan(file, { ...COMMON, scenario }),
      await plan(file, { ...COMMON, scenario, force: "extra" }),
    ];
    for (const { name, supply } of propertiesOf(held, "nodes").filter(({ kind }) => kind === "demand"))
      expect(supply).toBe(kinds[name.slice(1) % 10] ?? supply);
    expect(held.summary.forced).toMatchObject({ places: 18, leftOut: 6 });
    expect(held.summary.forced.extraAnnualCost).toBeCloseTo(held.summary.objective - free.summary.objective, 3);
    expect(held.summary.access.newlyServed).toBeCloseTo(5 * held.summary.access.newConnections, 3);
  });

  test("refuses a grid that is not there, and a word that is no supply", async () => {
    await expect(
      plan(
        villages(1, 5, () => "grid"),
        { scenario: {}, force: "extra" },
      ),
    ).rejects.toThrow(/5 places.*--extend/);
    await expect(
      plan(
        villages(1, 5, () => "wind"),
        { scenario: {}, force: "extra" },
      ),
    ).rejects.toThrow(/"wind".*no supply/);
  });
});

describe("a sweep over prices", () => {
  const file = villages(2, 25);
  const sweep = (out, ...flags) =>
    gridspan(
      "sweep",
      onDisk(file),
      "--existing",
      onDisk(GRID),
      "--extend",
      "--scenario",
      "default",
      "--out",
      out,
      ...flags,
    );

  longTest("gives the shares of the plans made one by one, and resumes", async () => {
    const out = scratch();
    const flags = ["--vary", "lines.costPerKm=5000,60000", "--vary", "tier=2,4"];
    expect(sweep(out, ...flags).status).toBe(0);
    const plans = await Promise.all(
      [5000, 60_000].flatMap((costPerKm) =>
        [2, 4].map((tier) => plan(file, { ...COMMON, scenario: { tier, lines: { costPerKm } } })),
      ),
    );
    expect(readJson(out, "summary.json").results.map(({ objective }) => objective)).toEqual(
      plans.map(({ summary }) => summary.objective),
    );
    const places = readJson(out, "nodes.geojson").features.map(({ properties }) => properties);
    for (const [at, place] of places.entries())
      expect(place.grid_share).toBe(
        plans.filter((each) => propertiesOf(each, "nodes")[at].supply === "grid").length / 4,
      );
    expect(places.some(({ supply }) => supply === "depends")).toBe(true);
    expect(
      sumOf(
        readJson(out, "lines.geojson").features.map(({ properties }) => properties),
        "built_share",
      ),
    ).toBeCloseTo(
      sumOf(
        plans.map(({ summary }) => summary),
        "lines",
      ) / 4,
      9,
    );
    expect(sweep(out, ...flags).stderr).toMatch(/resuming, with 4 runs/);
    expect(sweep(out, "--vary", "tier=2,3,4,5").stderr).toMatch(/other settings \(scenarios\)/);
  });

  test("--vary-all moves each price alone", () => {
    const out = scratch();
    sweep(out, "--vary-all", "25%");
    const { results } = readJson(out, "summary.json");
    expect(results.map(({ values }) => values)).toEqual(
      expect.arrayContaining([{}, { "lines.costPerKm": 15_000 }, { "grid.connectionCost": 625 }]),
    );
    expect(readFileSync(join(out, "investment.svg"), "utf8")).toContain("grid.connectionCost");
    expect(readFileSync(join(out, "size.svg"), "utf8")).not.toContain("connectionCost");
  });

  test.each([
    [["--vary", "lines.costPerMile=1,2"], /no number called.*lines.costPerKm/],
    [["--vary", "tier=2,9"], /tier/],
    [["--vary-all", "25"], /80%/],
    [["--vary", "tier=2,3", "--budget", "1M"], /compares final plans/],
    [[], /say what to sweep/],
  ])("%o is refused", (flags, message) => {
    const { status, stderr } = sweep(scratch(), ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
