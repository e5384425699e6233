import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { planInDetail } from "../../src/pipeline/plan.ts";
import { StageCache } from "../../src/pipeline/stage.ts";
import { csv, feature, geojson, propertiesOf } from "../support/files.ts";

test("a source that is too small for a town still feeds it, and a plant makes up the rest", async () => {
  const town = csv("x,y,population", [[0, 0, 2000]]);
  const withSource = (capacity, solver) =>
    plan(town, { crs: "plane", scenario: "typical", sources: csv("x,y,capacity", [[2, 0, capacity]]), solver });
  const [searched, exact] = [await withSource(1500, "network"), await withSource(1500, "highs")];
  expect(searched.summary.objective).toBeCloseTo(exact.summary.objective, 3);
  const [ofTown, ofSource] = propertiesOf(searched, "nodes").map(({ production }) => production);
  expect(ofSource / ofTown).toBeCloseTo(3, 6);
  expect(searched.summary.gap).toBeLessThan(0.01);
});

/** Four districts, 100 km apart, each with ten villages and two small sources. */
function districts() {
  const random = randomStream(3);
  const position = (at) => [100 * (at % 4) + 12 * random(), 12 * random()];
  const villages = Array.from({ length: 40 }, (_, at) => [`V${at}`, ...position(at), Math.ceil(500 + 1500 * random())]);
  const sources = Array.from({ length: 8 }, (_, at) => [...position(at), Math.ceil(1000 + 3000 * random())]);
  return { villages: csv("name,x,y,population", villages), sources: csv("x,y,capacity", sources) };
}

test("an edit in one district leaves the shared networks of the others as they are", async () => {
  const { villages, sources } = districts();
  const options = { crs: "plane", scenario: "typical", sources, solver: "network", gap: 0.02 };
  const cache = new StageCache();
  const free = await planInDetail(villages, options, cache);
  const coursesOf = (result, isFar) =>
    result
      .layer("lines")
      .features.filter(({ geometry }) => geometry.coordinates[0][0] > 50 === isFar)
      .map(({ geometry, properties }) => `${geometry.coordinates} ${properties.flow.toFixed(3)}`)
      .sort();
  const nodes = free.layer("nodes").features;
  const isTopUp = ({ properties }) => properties.production > 0 && properties.production < properties.demand;
  expect(nodes.filter(isTopUp).length).toBeGreaterThan(2);
  const near = nodes.find((node) => node.geometry.coordinates[0] < 50 && isTopUp(node));
  const edits = geojson([feature("Point", near.geometry.coordinates, { supply: "stand-alone" })]);
  const edited = await planInDetail(villages, { ...options, edits }, cache);
  expect(coursesOf(edited, true)).toEqual(coursesOf(free, true));
  expect(coursesOf(edited, false)).not.toEqual(coursesOf(free, false));
  expect(edited.summary.objective).toBeGreaterThan(free.summary.objective);
});

test("places too small for any line are set aside, and the shared networks stay whole", async () => {
  const random = randomStream(1);
  const hamlets = Array.from({ length: 5200 }, () => [50 + 200 * random(), 200 * random(), 20]);
  const options = { crs: "plane", scenario: "typical", sources: csv("x,y,capacity", [[2, 0, 1500]]), gap: 1e-5 };
  const [alone, among] = [[], hamlets].map((others) => csv("x,y,population", [[0, 0, 2000], ...others]));
  const [small, large] = [await plan(alone, options), await plan(among, options)];
  expect(large.summary.costs.lines).toBeGreaterThan(0);
  expect(large.summary.costs.lines).toBeCloseTo(small.summary.costs.lines, 3);
});

test("a far source that shares a network gets a line that keeps its voltage within 5%", async () => {
  const town = csv("x,y,population", [[0, 0, 100_000]]);
  const sources = csv("x,y,capacity", [
    [-2, 0, 70_000],
    [110, 0, 30_000],
  ]);
  const result = await plan(town, { crs: "plane", scenario: "typical", sources, solver: "network" });
  const far = propertiesOf(result, "lines").find(({ length_km }) => length_km > 60);
  // By hand, the rise is (P r + Q x) / V², at a load factor of 0.5 and a power factor of 0.9.
  const mw = far.flow / 8760 / 0.5 / 1000;
  expect((mw * (far.r_ohm + 0.484 * far.x_ohm)) / 30 ** 2).toBeLessThan(0.055);
  const voltages = propertiesOf(result, "nodes").map(({ voltage_pu }) => voltage_pu);
  expect(Math.max(...voltages)).toBeGreaterThan(1.01);
  expect(Math.max(...voltages)).toBeLessThanOrEqual(1.05);
});
