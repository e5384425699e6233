import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { studyGrid } from "../../src/index.ts";
import { csv, hasRealData, propertiesOf, REAL_DATA, readJson, real } from "../support/files.ts";
import { FIGURES, farEndMw, lineOf, linesOf, loadsAt, substationsAt } from "../support/grids.ts";
import { seeded } from "../support/instances.ts";

const study = (lines, options = {}) =>
  studyGrid(linesOf(lines), { crs: "plane", substations: substationsAt([[0, 0, 100]]), ...options });
const busAt = (result, [x, y]) => {
  const apart = ({ geometry: { coordinates } }) => Math.hypot(coordinates[0] - x, coordinates[1] - y);
  return result.layer("buses").features.reduce((best, bus) => (apart(bus) < apart(best) ? bus : best)).properties;
};
const guessesOf = (result) => propertiesOf(result, "guesses").map(({ kind }) => kind);
const rowsOf = (path) => {
  const [header, ...rows] = readFileSync(join(REAL_DATA, path), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
};

describe("from drawn lines to a network", () => {
  const straight = 1000 * farEndMw(100);

  test.each([
    ["one line", [lineOf([0, 0], [100, 0])], []],
    ["a gap", [lineOf([0, 0], [50, 0]), lineOf([50, 0.03], [100, 0.03])], ["gap"]],
    ["a T with no vertex", [lineOf([0, 0], [80, 0]), lineOf([100, 0], [60, 0.0005]), lineOf([0, 0], [0, 9])], []],
    ["a repeated span", [lineOf([0, 0], [100, 0]), lineOf([100, 0], [0, 0])], ["repeated"]],
    ["a line that stops short of its substation", [lineOf([0, 0.3], [100, 0.3])], ["substation gap"]],
    ["an open tie", [lineOf([0, 0], [100, 0]), lineOf([0, 0], [50, 9], [100, 0], { status: "normally open" })], []],
  ])("%s", async (_, lines, guesses) => {
    const result = await study(lines);
    expect(busAt(result, [100, 0]).headroom_kw / straight).toBeCloseTo(1, 3);
    expect(result.summary.existingGrid.unfedKm).toBe(0);
    expect(guessesOf(result)).toEqual(guesses);
  });

  test.each([
    ["another voltage", { feeder: "A", voltage_kv: 11 }, 0.03],
    ["another feeder", { feeder: "B" }, 0.03],
    ["too wide a gap", { feeder: "A" }, 0.8],
  ])("a piece with %s has no supply", async (_, properties, gapKm) => {
    const result = await study([
      lineOf([0, 0], [50, 0], { feeder: "A" }),
      lineOf([50, gapKm], [70, gapKm], properties),
    ]);
    expect(result.summary.existingGrid).toMatchObject({ fedKm: 50, unfedKm: 20 });
    expect(guessesOf(result)).toEqual(["no supply"]);
    expect(result.summary.caveats.join()).toMatch(/20 km of existing line reach no substation/);
  });

  test("a line between two substations is opened where it carries least", async () => {
    // Closed, the left end would send (3 × 80 + 1 × 60 + 1 × 10) / 100 = 3.1 MW, so 0.1 MW passes from 20 to 40 km.
    const result = await study([lineOf([0, 0], [100, 0])], {
      substations: substationsAt([
        [0, 0, 100],
        [100, 0, 100],
      ]),
      existingLoads: loadsAt([
        [20, 0, 3000],
        [40, 0, 1000],
        [90, 0, 1000],
      ]),
    });
    const [opened] = result.layer("guesses").features;
    expect(opened.properties.kind).toBe("opened loop");
    expect(Math.abs(opened.geometry.coordinates[0] - 30)).toBeLessThan(10);
    expect([20, 40].map((x) => busAt(result, [x, 0]).substation)).toEqual(["S0", "S1"]);
  });

  test("a 33/11 kV station is a load on the 33 kV line that reaches it", async () => {
    const substations = csv("name,x,y,hv_kv,mv_kv,mva", [
      ["Main", 0, 0, 132, 33, 100],
      ["Town", 100, 0, 33, 11, 5],
    ]);
    const lines = [lineOf([0, 0], [100, 0]), lineOf([100, 0], [100, 0.01], { voltage_kv: 11 })];
    const result = await study(lines, { substations, existingLoads: loadsAt([[100, 0.01, 1000 * farEndMw(100)]]) });
    expect(result.summary.existingGrid.minVoltagePu).toBeCloseTo(0.9, 4);
    expect(propertiesOf(result, "existing-substations")[1]).toMatchObject({ name: "Town", fed_from: "Main" });
  });

  test.each([
    ["Oak", 0.277],
    ["0AK", 0.277],
    ["HEZEL PVC", 0.55],
    ["25mm? (ALMOND)", 1.095],
    ["120mm? 3 core 11kV cable XLPE", 0.253],
    ["ACSR Dog", 0.274],
    ["Aster 54,6", 0.603],
    ["Our special", 0.2],
    ["stay wire", 0.306],
  ])("the conductor %s has %s Ω/km", async (conductor, ohms) => {
    const scenario = {
      existingGrid: { conductors: [{ name: "special", rOhmPerKm: 0.2, xOhmPerKm: 0.3, amperes: 400 }] },
    };
    const blank = { r_ohm_per_km: null, x_ohm_per_km: null, amperes: null };
    const result = await study([lineOf([0, 0], [5, 0], { ...blank, conductor })], { scenario });
    expect(propertiesOf(result, "existing")[0].r_ohm_per_km / ohms).toBeCloseTo(1, 1.7);
    expect(result.summary.existingGrid.guesses.assumedKmShare).toBe(Number(conductor === "stay wire"));
  });
});

test("on any tree, a load of just the headroom brings the grid to a limit and no further", () => {
  const branch = fc.tuple(
    fc.nat(),
    fc.integer({ min: 1, max: 40 }),
    fc.constantFrom(0, 100, 400),
    fc.constantFrom(60, 350),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.array(branch, { minLength: 1, maxLength: 7 }),
      fc.nat(),
      fc.constantFrom(2, 50),
      async (branches, pick, mva) => {
        const points = [[0, 0], ...branches.map((_, at) => [Math.cos(at + 1), Math.sin(at + 1)])];
        const lines = branches.map(([up, km, , amperes], at) =>
          lineOf(points[up % (at + 1)], points[at + 1], { length_km: km, amperes }),
        );
        const loads = branches.map(([, , kw], at) => [...points[at + 1], kw]);
        const withLoads = (more) =>
          study(lines, { substations: substationsAt([[0, 0, mva]]), existingLoads: loadsAt([...loads, ...more]) });
        const slackOf = ({ summary: { existingGrid: grid } }) =>
          Math.min(10 * (grid.minVoltagePu - 0.9), 1 - grid.maxLoading, 1 - grid.maxSubstationLoading);
        const before = await withLoads([]);
        fc.pre(slackOf(before) > 0);
        const point = points[pick % points.length];
        expect(Math.abs(slackOf(await withLoads([[...point, busAt(before, point).headroom_kw]])))).toBeLessThan(2e-3);
      },
    ),
    seeded(40),
  );
});

test("today's faults are reported with the cost of their cure", async () => {
  const { summary } = await study([lineOf([0, 0], [100, 0])], {
    existingLoads: loadsAt([[100, 0, 1300 * farEndMw(100)]]),
  });
  expect(summary.existingGrid.cure).toMatchObject({ investment: 220_000, regulators: 1, isComplete: true });
  expect(summary.warnings.join()).toMatch(/outside its limits today.*220,000 USD/);
});

test("a load that collapses the voltage is said to", async () => {
  const { summary } = await study([lineOf([0, 0], [100, 0])], { existingLoads: loadsAt([[100, 0, 50_000]]) });
  expect(summary.warnings.join()).toMatch(/collapses/);
});

test.each([
  [{ substations: csv("x,y,setpoint_pu", [[0, 0, 33]]) }, /per unit/],
  [{ existingLoads: csv("x,y,load", [[0, 0, 33]]) }, /no column of kW/],
  [{ existingLoads: loadsAt([[0, 0, 1]]), places: csv("x,y,pop", [[0, 0, 1]]) }, /Leave one of them out/],
])("bad input is refused: %#", async (options, words) => {
  await expect(study([lineOf([0, 0], [9, 0], FIGURES)], options)).rejects.toThrow(words);
});

describe.runIf(hasRealData)("published networks", () => {
  test.each(["oberrhein", "simbench-rural", "cigre-mv"])("%s has pandapower's voltages and headroom", async (name) => {
    const folder = `grids/test-networks/${name}`;
    const [lines, substations, existingLoads] = ["lines", "substations", "loads"].map((file) =>
      real(`${folder}/${file}.geojson`),
    );
    const result = await studyGrid(lines, { substations, existingLoads });
    for (const { geometry, properties } of readJson(REAL_DATA, folder, "loads.geojson").features)
      expect(busAt(result, geometry.coordinates).voltage_pu).toBeCloseTo(properties.ref_v_pu, 5);
    for (const { lon, lat, headroom_kw: kw, limit } of rowsOf(`${folder}/headroom.csv`)) {
      const bus = busAt(result, [Number(lon), Number(lat)]);
      expect(Math.abs(bus.headroom_kw - kw)).toBeLessThanOrEqual(0.002 * kw);
      expect(limit).toContain(bus.limit);
    }
  });

  test("Malawi's lines are fed, and its long feeders deliver what was worked out for them", async () => {
    const result = await studyGrid(real("grids/malawi/escom-mv-lines.zip"), {
      substations: real("grids/malawi/escom-substations.geojson"),
    });
    expect(result.summary.existingGrid.unfedKm).toBeLessThan(0.01 * 9522);
    const buses = result.layer("buses");
    for (const { far_lon: lon, far_lat: lat, far_end_kw: kw } of rowsOf("grids/malawi/feeder-answers.csv"))
      expect(busAt({ layer: () => buses }, [Number(lon), Number(lat)]).headroom_kw / kw).toBeCloseTo(1, 1.7);
  });
});
