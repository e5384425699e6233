import { booleanIntersects } from "@turf/turf";
import { describe, expect, test } from "vitest";
import { designVillage, plan } from "../../src/index.ts";
import { designVillageInDetail } from "../../src/pipeline/village.ts";
import { surroundingsOf } from "../../src/village/designer.ts";
import { verifyLayout } from "../../src/village/verify.ts";
import { box, csv, feature, geojson, hasRealData, propertiesOf, real } from "../support/files.ts";
import { EVENING_LOAD, LOAD, total, WEATHER } from "../support/hourly.ts";
import { at, buildingsAt, expectBuildable, metres, scattered, withRules } from "../support/villages.ts";

const ONE_CABLE = [{ name: "cable", rOhmPerKm: 0.868, xOhmPerKm: 0.08, amperes: 1000, costPerKm: 10_000 }];
const STRICT = {
  poleCost: 800,
  dropCostPerKm: 4000,
  maxDropMetres: 20,
  connectionsPerPole: 5,
  maxVoltageDrop: 1,
  cables: ONE_CABLE,
};
const area = (west, south, east, north) =>
  feature("Polygon", [box(west, south, east, north).map((corner) => at(...corner))]);
const VILLAGE = scattered(60, 250);

/** Every choice of up to three poles on a lattice of 3 m, with its spanning tree. No pole may stand on a building. */
function bruteForce(points) {
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const sites = [];
  for (let x = -18; x <= 108; x += 3)
    for (let y = -18; y <= 48; y += 3) {
      const drops = points.map((point) => distance(point, [x, y]));
      if (Math.min(...drops) <= 19.85 && Math.min(...drops) >= 4.5)
        sites.push({ at: [x, y], drops: drops.map((d) => (d <= 19.85 ? d : Infinity)) });
    }
  const line = (a, b) => 10 * distance(a.at, b.at) + 800 * (Math.ceil(distance(a.at, b.at) / 49.68) - 1);
  const costOf = (poles, lines) =>
    800 * poles.length +
    lines +
    4 * total(points.map((_, point) => Math.min(...poles.map(({ drops }) => drops[point]))));
  let best = Math.min(...sites.map((site) => costOf([site], 0)));
  for (const [first, a] of sites.entries())
    for (const b of sites.slice(0, first)) best = Math.min(best, costOf([a, b], line(a, b)));
  if (best < 2400) return best;
  const reaching = [0, 1, 2].map((point) => sites.filter(({ drops }) => drops[point] < Infinity));
  for (const a of reaching[0])
    for (const b of reaching[1])
      for (const c of reaching[2]) {
        const lines = [line(a, b), line(b, c), line(a, c)];
        const tree = total(lines) - Math.max(...lines);
        if (2400 + tree < best) best = Math.min(best, costOf([a, b, c], tree));
      }
  return best;
}

test.each([1, 2, 3, 4, 5, 6])(
  "three buildings cost no more than by brute force, and little less: seed %i",
  async (seed) => {
    const points = scattered(3, 90, 30, seed);
    const design = await designVillage(buildingsAt(points), { ...withRules(STRICT), connectAll: true });
    expectBuildable(design);
    const ratio = design.summary.layout.cost / bruteForce(points);
    expect(ratio).toBeLessThanOrEqual(1.002);
    expect(ratio).toBeGreaterThan(0.96);
  },
);

test("two buildings 130 m apart need three poles, as the drops take up 40 m", async () => {
  const { summary } = await designVillage(
    buildingsAt([
      [0, 0],
      [130, 0],
    ]),
    { ...withRules(STRICT), connectAll: true },
  );
  expect(summary.layout.poles).toBe(3);
  expect(summary.layout.cost).toBeCloseTo(3 * 800 + 90 * 10 + 40 * 4, -1);
});

test("the order of the rows changes nothing", async () => {
  const [first, second] = await Promise.all(
    [VILLAGE, VILLAGE.toReversed()].map((points) => designVillage(buildingsAt(points), withRules())),
  );
  expect(second.layer("poles").features).toEqual(first.layer("poles").features);
});

test("no pole stands in a footprint, also beside a hall that is wider than a drop is long", async () => {
  const roofs = [
    ...Array.from({ length: 36 }, (_, n) => [14 * (n % 6), 14 * Math.floor(n / 6)]).map(([x, y]) =>
      area(x, y, x + 8, y + 8),
    ),
    area(100, 0, 170, 70),
  ];
  const design = await designVillage(geojson(roofs), { ...withRules(), connectAll: true });
  expectBuildable(design, roofs);
  expect(design.summary.layout.connected).toBe(37);
});

test("wires keep out of an avoided area, and a building inside it gets a home system", async () => {
  const pond = area(100, -150, 160, 150);
  const points = [...scattered(15, 80), ...scattered(15, 80, 80, 2).map(([x, y]) => [x + 180, y]), [130, 0]];
  const design = await designVillage(buildingsAt(points), { ...withRules(), avoid: geojson([pond]), connectAll: true });
  expectBuildable(design, [pond]);
  expect(design.layer("wires").features.filter((wire) => booleanIntersects(wire, pond))).toEqual([]);
  expect(design.summary.layout).toMatchObject({ connected: 30, homeSystems: 1 });
  expect(design.summary.warnings.join()).toMatch(/No line can reach 1 building/);
});

test("a line follows a road that is a little longer than the straight way", async () => {
  const points = [...scattered(8, 40), ...scattered(8, 40, 40, 2).map(([x, y]) => [x + 600, y])];
  const roads = geojson([feature("LineString", [at(20, 20), at(320, 150), at(620, 20)])]);
  const northmost = async (options) =>
    Math.max(
      ...(await designVillage(buildingsAt(points), { ...withRules(), connectAll: true, ...options }))
        .layer("poles")
        .features.map(({ geometry }) => geometry.coordinates[1]),
    );
  expect(await northmost({})).toBeLessThan(at(0, 70)[1]);
  expect(await northmost({ roads })).toBeGreaterThan(at(0, 110)[1]);
});

test("a far farm gets a home system, unless all are to be connected", async () => {
  const file = buildingsAt([...VILLAGE, [1500, 0]]);
  const [free, all] = await Promise.all(
    [false, true].map((connectAll) => designVillage(file, { ...withRules(), connectAll })),
  );
  expect([free, all].map((design) => propertiesOf(design, "buildings")[60].supply)).toEqual([
    "stand-alone",
    "mini-grid",
  ]);
  expect(free.summary.connected.annualCost + free.summary.standAlone.annualCost).toBeLessThan(
    all.summary.connected.annualCost,
  );
  expect(total(free.summary.assets.map(({ investment }) => investment))).toBeCloseTo(
    free.summary.connected.investment + free.summary.standAlone.investment,
    6,
  );
});

test("the plant stands where it is told to, and a site with longitude and latitude swapped is refused", async () => {
  const site = at(-120, 40);
  const design = await designVillage(buildingsAt(VILLAGE), { ...withRules(), plantAt: site.join(",") });
  expectBuildable(design);
  expect(
    metres(
      design.layer("poles").features.find(({ properties }) => properties.equipment === "plant").geometry.coordinates,
      site,
    ),
  ).toBeLessThan(0.1);
  await expect(designVillage(buildingsAt(VILLAGE), { ...withRules(), plantAt: site.toReversed() })).rejects.toThrow(
    /longitude first/,
  );
});

test("one building's voltage is that of a hand calculation", async () => {
  const options = { ...withRules({ cables: ONE_CABLE }), plantAt: at(0, 0), connectAll: true };
  const { summary } = await designVillage(csv("lon,lat,kWh a year", [[...at(500, 0), 3650]]), options);
  // 10 kWh a day in the shape of tier 5, whose peak hour has 20 of 298 parts. One customer's fullest phase adds 2.5 √3 times that.
  const meanKw = (10 * 20) / 298;
  const inLine =
    (meanKw * (1 + 2.5 * Math.sqrt(3)) * summary.layout.lineKm * (0.868 + 0.08 * Math.tan(Math.acos(0.9)))) / 160;
  const inDrop = (3 * 3.5 * meanKw * summary.layout.dropKm * 6.16) / 160;
  // The calculation is linear, and leaves out the losses and the larger current at a lower voltage.
  const ratio = (1 - summary.layout.minVoltagePu) / (inLine + inDrop);
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(1.05);
});

test("a long settlement gets transformers, with medium voltage between them", async () => {
  const design = await designVillage(buildingsAt(scattered(450, 4800, 60)), {
    ...withRules({}, { tier: 4 }),
    connectAll: true,
  });
  expectBuildable(design);
  expect(propertiesOf(design, "poles").filter(({ equipment }) => equipment === "transformer").length).toBeGreaterThan(
    1,
  );
  expect(design.summary.layout.mediumVoltageKm).toBeGreaterThan(1);
});

test("uses come from a column, and a load file overrules them", async () => {
  const uses = ["École primaire", "health post", "shop", "yes"];
  const file = csv(
    "lon,lat,use",
    VILLAGE.map((point, n) => [...at(...point), uses[n] ?? "house"]),
  );
  const design = await designVillage(file, { ...withRules(), connectAll: true });
  expect(
    propertiesOf(design, "buildings")
      .slice(0, 4)
      .map(({ use, kwh }) => [use, kwh]),
  ).toEqual([
    ["school", 8800],
    ["clinic", 11_000],
    ["business", 1000],
    ["household", 365],
  ]);
  expect(design.summary.plant.loadKWh).toBeCloseTo((20_800 + 57 * 365) / 0.95, 5);
  expect((await designVillage(file, { ...withRules(), load: LOAD })).summary.plant.loadKWh).toBeCloseTo(
    total(EVENING_LOAD),
    5,
  );
});

test("a file of villages is refused, and poles among buildings are pointed out", async () => {
  await expect(
    designVillage(
      csv("name,lon,lat,population", [
        ["A", 30, 0, 900],
        ["B", 30.01, 0, 700],
      ]),
    ),
  ).rejects.toThrow(/not single buildings/);
  const file = csv(
    "lon,lat,kind",
    VILLAGE.map((point, n) => [...at(...point), n < 5 ? "lv_pole" : "connection"]),
  );
  expect((await designVillage(file, withRules())).summary.warnings.join()).toMatch(/--where '?kind!=lv_pole/);
});

describe("the verifier refuses", async () => {
  const { outcome } = await designVillageInDetail(buildingsAt(scattered(120, 700, 200)), {
    ...withRules(),
    connectAll: true,
  });
  const [{ layout, cost }] = outcome.settlements;
  const land = await surroundingsOf(outcome.inputs.sites, outcome.inputs.land, 1);
  const under = (rules) => ({
    ...outcome.scenario,
    settlement: { ...outcome.scenario.settlement, layout: { ...outcome.scenario.settlement.layout, ...rules } },
  });
  const thin = layout.poles.map((pole) => ({ ...pole, cable: pole.cable && { ...pole.cable, rOhmPerKm: 9 } }));
  const cut = layout.poles.map((pole, n) => (n === 1 ? { ...pole, cable: { ...pole.cable, amperes: 0.1 } } : pole));
  test.each([
    ["a long span", {}, { maxSpanMetres: 30 }, /too long/],
    ["a long drop", {}, { maxDropMetres: 15 }, /too long/],
    ["a crowded pole", {}, { connectionsPerPole: 2 }, /too many connections/],
    ["a wrong cost", {}, { poleCost: 401 }, /misstates its cost/],
    ["a low voltage", {}, { maxVoltageDrop: 0.01 }, /voltage fall too far/],
    ["a thin cable", { poles: thin }, {}, /voltage|power flow/],
    ["an overloaded cable", { poles: cut }, {}, /overloads a cable/],
    ["a bound above the cost", { lowerBound: 1.01 * cost }, {}, /lower bound/],
  ])("%s", (_, changes, rules, fault) =>
    expect(() => verifyLayout({ ...layout, ...changes }, cost, under(rules), land, () => false)).toThrow(fault),
  );
  test("a pole in a building", () =>
    expect(() => verifyLayout(layout, cost, under({}), land, () => true)).toThrow(/inside a building/));
});

test("a plan prices each settlement from its buildings, within 15% of the design that it gives on request", async () => {
  const file = buildingsAt([...scattered(150, 350), ...scattered(130, 700, 200, 2).map(([x, y]) => [x + 9000, y])]);
  const result = await plan(file, { scenario: "detailed", weather: WEATHER });
  const places = propertiesOf(result, "nodes");
  const design = await result.design("mini-grids");
  expectBuildable(design);
  expect(design.summary.settlements.map(({ id }) => id)).toEqual(places.map(({ node_id }) => node_id));
  for (const [place, { layout }] of design.summary.settlements.entries())
    expect(Math.abs(places[place].network_investment / layout.cost - 1)).toBeLessThan(0.15);
  await expect(result.design("Nowhere")).rejects.toThrow(/no place "Nowhere"/);
  await expect((await plan(file, { scenario: "typical" })).design("all")).rejects.toThrow(/--design needs/);
});

describe.skipIf(!hasRealData)("real villages", () => {
  const file = (name) => real(`minigrids/villages/${name}`);

  test.each([
    ["nigeria-example-buildings.csv", [], 79_287],
    ["renewvia-kenya.kml", ["description=Type: terminal"], 132_053],
    ["lesotho-mak.csv", ["kind=connection"], 214_658],
    ["banaka-buildings.geojson", [], 292_570],
  ])("%s costs 5% less than a greedy cover under Offgridplanner's rules", async (name, where, greedy) => {
    const design = await designVillage(file(name), { ...withRules(STRICT), where, connectAll: true });
    expectBuildable(design);
    expect(design.summary.layout.cost).toBeLessThan(0.95 * greedy);
  });

  test("Banaka holds a drop of 7%, with no pole in a house", async () => {
    const banaka = file("banaka-buildings.geojson");
    expectBuildable(
      await designVillage(banaka, { ...withRules(), connectAll: true }),
      JSON.parse(banaka.bytes).features,
    );
  });
});
