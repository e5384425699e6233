import { distance, midpoint } from "@turf/turf";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { planInDetail } from "../../src/pipeline/plan.ts";
import { StageCache } from "../../src/pipeline/stage.ts";
import { box, csv, feature, geojson, load } from "../support/files.ts";
import { longTest } from "../support/programs.ts";

// A plant at a corner of a 3-4-5 triangle.
const TRIANGLE = csv("name,x,y,demand,cost", [
  ["A", 0, 0, 1, 0],
  ["B", 3, 0, 1, 99],
  ["C", 0, 4, 1, 99],
]);
const PLANE = { crs: "plane", lineCost: 1 };
const line = (...positions) => feature("LineString", positions);

test("a forbidden line is gone round, whichever way it was drawn", async () => {
  expect((await plan(TRIANGLE, PLANE)).summary.objective).toBeCloseTo(7, 9);
  for (const edits of [geojson([line([0, 0], [3, 0])]), geojson([line([3, 0], [1, 0], [0, 0])])])
    expect((await plan(TRIANGLE, { ...PLANE, edits })).summary.objective).toBeCloseTo(4 + 9, 9);
});

test("a hold is the same as a column for it, and a drawn area gives the lines of a file of areas", async () => {
  const rows = [
    ["A", -16, 14, 4000],
    ["B", -15.95, 14, 3000],
    ["C", -15.9, 14.05, 80],
  ];
  const sources = csv("lon,lat", [[-16.05, 14]]);
  const area = feature("Polygon", [
    [
      [-15.98, 13.99],
      [-15.97, 13.99],
      [-15.97, 14.01],
      [-15.98, 13.99],
    ],
  ]);
  const edits = geojson([feature("Point", [-15.9001, 14.05], { supply: "Grid" }), area]);
  const edited = await plan(csv("name,lon,lat,pop", rows), { scenario: "typical", sources, edits });
  const marked = csv(
    "name,lon,lat,pop,must",
    rows.map((row) => [...row, row[0] === "C" ? "grid" : ""]),
  );
  const held = { scenario: "typical", sources, force: "must" };
  const coursesOf = (result) => result.layer("lines").features.map(({ geometry }) => geometry);
  expect(coursesOf(edited)).toEqual(coursesOf(await plan(marked, { ...held, avoid: geojson([area]) })));
  // The way round is shorter than the allowance for detours that the straight line had, and must not be cheaper for that.
  expect(edited.summary.objective).toBeCloseTo((await plan(marked, held)).summary.objective, 3);
  expect(edited.summary.forced.extraAnnualCost).toBeGreaterThan(0);
});

test("an edit that meets nothing is named, and one that cannot apply is refused", async () => {
  const astray = geojson([line([9, 9], [8, 9]), feature("Point", [7, 7], { name: "Lost", supply: "grid" })]);
  const { warnings } = (await plan(TRIANGLE, { crs: "plane", scenario: "default", edits: astray })).summary;
  expect(warnings.join()).toMatch(/no place lies there \("Lost"\).*no candidate line runs there \(9 9\)/);
  await expect(plan(TRIANGLE, { ...PLANE, edits: astray })).rejects.toThrow(/--edits holds places.*--scenario/);
  await expect(
    plan(TRIANGLE, { ...PLANE, edits: geojson([feature("Point", [0, 0], { supply: "diesel" })]) }),
  ).rejects.toThrow(/feature 1: .*"diesel"/);
});

longTest("on a country, each edit changes only its neighbourhood, and never saves money", async () => {
  const existing = load("data/senegal/grid-schematic.geojson");
  const options = { existing, extend: true, demand: "stand_in_people", scenario: "typical", gap: 0.03 };
  const towers = load("data/senegal/towers-stand-in.geojson");
  const cache = new StageCache();
  const free = await planInDetail(towers, options, { cache });
  const coursesOf = (result) =>
    result.layer("lines").features.map(({ geometry }) => JSON.stringify(geometry.coordinates));
  const last = (layer, isWanted) =>
    free.layer(layer).features.findLast(({ properties }) => isWanted(properties)).geometry.coordinates;
  const spur = last("lines", ({ length_km, capacity }) => length_km > 4 && capacity < 1e6);
  const [x, y] = midpoint(spur[0], spur[1]).geometry.coordinates;
  for (const edit of [
    feature(
      "Point",
      last("nodes", ({ supply }) => supply === "stand-alone"),
      { supply: "grid" },
    ),
    feature("LineString", spur),
    feature("Polygon", [box(x - 0.004, y - 0.004, x + 0.004, y + 0.004)]),
  ]) {
    const edited = await planInDetail(towers, { ...options, edits: geojson([edit]) }, { cache });
    const [before, after] = [free, edited].map(coursesOf);
    const changed = [
      ...before.filter((course) => !after.includes(course)),
      ...after.filter((course) => !before.includes(course)),
    ];
    const at = edit.geometry.coordinates.flat(2).slice(0, 2);
    expect(changed.length).toBeGreaterThan(0);
    expect(Math.max(...changed.map((course) => distance(JSON.parse(course)[0], at)))).toBeLessThan(100);
    expect(edited.summary.objective - free.summary.objective).toBeGreaterThan(-1e-3);
  }
});

test("a costly hold does not leave the plan with the bound of the plan without it", async () => {
  const towns = csv("name,x,y,population,must", [
    ["A", 0, 0, 5000, ""],
    ["B", 3, 0, 8000, "stand-alone"],
    ["C", 0, 4, 3000, ""],
  ]);
  const options = { crs: "plane", scenario: "default", sources: csv("x,y", [[-1, 0]]), force: "must" };
  const [searched, exact] = [await plan(towns, { ...options, solver: "network" }), await plan(towns, options)];
  expect(searched.summary.forced.extraAnnualCost).toBeGreaterThan(0.1 * searched.summary.objective);
  expect(searched.summary.lowerBound).toBeLessThanOrEqual(exact.summary.objective + 1e-6);
  expect(searched.summary.gap).toBeLessThan(0.01);
});
