// What a release stored must open in every later one. Never regenerate these fixtures: add a folder for a new version.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plan, readDemand, readGrid } from "../../src/index.ts";
import { load, ROOT, readJson, scratch } from "../support/files.ts";
import { gridspan } from "../support/programs.ts";

const V1 = "test/fixtures/stored-v1";
const [VILLAGES, GRID] = ["test/fixtures/villages.csv", "test/fixtures/grid.csv"];
const stored = readJson(join(ROOT, V1, "plan"), "summary.json");

function copyOf(name) {
  const folder = scratch();
  cpSync(join(ROOT, V1, name), folder, { recursive: true });
  return folder;
}

const pathsIn = (value, path = "") =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, `${path}.${key}`))
    : [`${path}: ${typeof value}`];

test("a version 1 plan repeats from its settings, and from its scenario file, with every field it had", async () => {
  const existing = load(GRID);
  for (const options of [stored.settings, { extend: true, scenario: load(`${V1}/scenario.json`) }]) {
    const { summary, layer } = await plan(load(VILLAGES), { ...options, existing });
    expect(summary.objective).toBeCloseTo(stored.objective, 3);
    expect(pathsIn(summary)).toEqual(expect.arrayContaining(pathsIn(stored)));
    for (const name of ["nodes", "lines", "existing"]) {
      const [earlier] = readJson(join(ROOT, V1, "plan"), `${name}.geojson`).features;
      expect(pathsIn(layer(name).features[0])).toEqual(expect.arrayContaining(pathsIn(earlier)));
    }
  }
});

test("a version 1 plan folder serves as input, and is known as our own", async () => {
  const { demand } = await readDemand(load(`${V1}/plan/nodes.geojson`));
  expect(demand.reduce((a, b) => a + b)).toBe(stored.input.totalDemand);
  expect((await readGrid(load(`${V1}/plan/lines.geojson`))).names).toHaveLength(stored.lines);
  expect(gridspan("plan", VILLAGES, "--existing", GRID, "--no-map", "--out", copyOf("plan"))).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("a version 1 sweep resumes, and gives the results that it would have given", () => {
  const out = copyOf("sweep");
  const journal = join(out, "journal.jsonl");
  writeFileSync(journal, readFileSync(journal, "utf8").replace(/.*\n$/, ""));
  expect(gridspan("sweep", VILLAGES, "--w", "0.01,1", "--out", out).stderr).toContain("resuming, with 1 run of 2");
  const earlier = join(ROOT, V1, "sweep");
  expect(readJson(out, "summary.json").results).toMatchObject(readJson(earlier, "summary.json").results);
  expect(readJson(out, "lines.geojson").features).toMatchObject(readJson(earlier, "lines.geojson").features);
});
