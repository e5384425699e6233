// What a release stored must open in every later one. Never regenerate these fixtures: add a folder for a new version.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plan, readDemand, readGrid } from "../../src/index.ts";

import { PlanQueries } from "../../src/page/queries.ts";
import { readPageData } from "../../src/page/saved-page.ts";
import { describeInChromium, expectDrawn } from "../support/browser.ts";
import { load, ROOT, readJson } from "../support/files.ts";
import { gridspan } from "../support/programs.ts";
import { copyOf, expectSameLayers, pageAround, pathsIn } from "../support/stored.ts";

const V1 = "test/fixtures/stored-v1";
const [VILLAGES, GRID] = ["test/fixtures/villages.csv", "test/fixtures/grid.csv"];
const stored = readJson(join(ROOT, V1, "plan"), "summary.json");

test("a version 1 plan repeats from its settings, and from its scenario file, with every field it had", async () => {
  const existing = load(GRID);
  for (const options of [stored.settings, { extend: true, cell: 5, scenario: load(`${V1}/scenario.json`) }]) {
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
  const { status, stderr } = gridspan("plan", VILLAGES, "--existing", GRID, "--no-map", "--out", copyOf(`${V1}/plan`));
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/of your own|Left in/);
});

test("a version 1 sweep resumes, and gives the results that it would have given", () => {
  const out = copyOf(`${V1}/sweep`);
  const journal = join(out, "journal.jsonl");
  writeFileSync(journal, readFileSync(journal, "utf8").replace(/.*\n$/, ""));
  expect(gridspan("sweep", VILLAGES, "--w", "0.01,1", "--out", out).stderr).toContain("resuming, with 1 run of 2");
  const earlier = join(ROOT, V1, "sweep");
  expect(readJson(out, "summary.json").results).toMatchObject(readJson(earlier, "summary.json").results);
  expect(readJson(out, "lines.geojson").features).toMatchObject(readJson(earlier, "lines.geojson").features);
});

const savedPage = (model) => readFileSync(join(ROOT, V1, "pages", `${model}.json`), "utf8");
const SAVED_MODELS = ["basic", "reliability", "money"];

test.each(SAVED_MODELS)("the data in a version 1 page gives its %s plan again", async (model) => {
  const { view, files, solution } = readPageData(savedPage(model));
  const { demand, ...others } = files;
  expectSameLayers(await new PlanQueries().plan(demand, { ...view.summary.settings, ...others }, solution), view);
});

describeInChromium((open) => {
  test.each(SAVED_MODELS)("today's page opens that data (%s), and hands out its layers", async (model) => {
    const page = await open(pageAround(savedPage(model)));
    await expectDrawn(page, "existing").toBeGreaterThan(0);
    await page.getByText("Take away").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "GeoJSON and QML" }).click(),
    ]);
    const summary = JSON.parse(strFromU8(unzipSync(readFileSync(await download.path()))["summary.json"]));
    const { objective, lines } = JSON.parse(savedPage(model)).view.summary;
    expect(summary).toMatchObject({ objective: expect.closeTo(objective, 6), lines });
  });
});
