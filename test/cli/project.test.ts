import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { plan, readProject } from "../../src/index.ts";
import { projectJsonSchema } from "../../src/project/schema.ts";
import { hasRealData, load, onDisk, REAL_DATA, ROOT, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan, longTest } from "../support/programs.ts";

const STORED = join(ROOT, "test/fixtures/project-v1");
const [VILLAGES, GRID] = ["test/fixtures/villages.csv", "test/fixtures/grid.csv"];
const summaryOf = (...args) => {
  const { stdout, stderr } = gridspan("plan", ...args, "--json", "--no-map", "--out", scratch());
  return stdout ? JSON.parse(stdout) : stderr;
};
const costOf = async (options) => (await plan(load(VILLAGES), options)).summary.objective;
const AS_STORED = {
  existing: load(GRID),
  extend: true,
  k: 3,
  scenario: { base: "typical", lines: { costPerKm: 4000 } },
};

longTest(
  "a version 1 project gives the plan of its flags: as a folder, a file, a zip, and in the library",
  async () => {
    const text = readFileSync(join(STORED, "gridspan.json"));
    const members = {
      "all/project/gridspan.json": text,
      "all/villages.csv": load(VILLAGES).bytes,
      "all/grid.csv": load(GRID).bytes,
    };
    const zip = { name: "project.zip", bytes: zipSync(members) };
    const objective = await costOf(AS_STORED);
    for (const path of [STORED, join(STORED, "gridspan.json"), onDisk(zip)])
      expect(summaryOf(path)).toMatchObject({ objective, credits: ["A made-up survey (CC0)"] });
    const loose = { name: "gridspan.json", bytes: text };
    for (const { demand, options } of [
      await readProject(zip),
      await readProject(loose, async (path) => load(join(STORED, path))),
    ])
      expect((await plan(demand, options)).summary).toMatchObject({ objective, credits: ["A made-up survey (CC0)"] });
    await expect(readProject(loose)).rejects.toThrow(/names "..\/\w+.csv", which did not come with it/);
  },
);

longTest("flags override a project, and --without leaves a part of it out", async () => {
  expect(summaryOf(STORED, "--scenario", "default", "--k", "2").objective).toBe(
    await costOf({ ...AS_STORED, scenario: "default", k: 2 }),
  );
  expect(summaryOf(STORED, "--without", "existing").objective).toBe(
    await costOf({ k: 3, scenario: AS_STORED.scenario }),
  );
  expect(summaryOf(STORED, "--without", "roads")).toMatch(/has no "roads" for --without.*existing/);
  const swept = gridspan("sweep", STORED, "--vary", "lines.costPerKm=4000,9000", "--json", "--out", scratch());
  expect(JSON.parse(swept.stdout).caveats).toContain("Data: A made-up survey (CC0).");
  expect(
    gridspan("sweep", STORED, "--without", "scenario", "--w", "0.1", "--replicates", "2", "--out", scratch()).status,
  ).toBe(0);
});

test("a saved project repeats its run after the folder has moved, and overwrites nothing else", () => {
  const [folder, moved] = [scratch(), scratch()];
  mkdirSync(join(folder, "data"));
  const [villages, grid] = [VILLAGES, GRID].map((path) => onDisk(load(path), join(folder, "data")));
  const prices = onDisk(textFile("prices.json", '{ "lines": { "costPerKm": 4000 } }'), folder);
  const flags = [villages, "--existing", grid, "--extend", "--scenario", prices, "--budget", "1M,2M", "--no-branch"];
  const first = summaryOf(...flags, "--save-project", folder);
  expect(readJson(folder, "gridspan.json")).toMatchObject({
    files: { demand: "data/villages.csv", existing: "data/grid.csv" },
    scenario: "prices.json",
    settings: { extend: true, branch: false, budget: [1e6, 2e6] },
  });
  cpSync(folder, moved, { recursive: true });
  expect({ ...summaryOf(moved), timings: null }).toEqual({ ...first, timings: null });
  expect(summaryOf(...flags, "--save-project", prices)).toContain("is no project file");
});

test.each([
  [{ formatVersion: 2, files: {} }, /another version of gridspan/],
  [
    { formatVersion: 1, files: { demand: "a.csv", grid: "b" }, settings: { k: 0 } },
    /files has no field "grid".*settings\.k/,
  ],
  [{ formatVersion: 1, files: { demand: "gone.csv" } }, /Cannot read .*gone\.csv/],
])("a faulty project is refused by name", (project, message) => {
  expect(summaryOf(onDisk(textFile("gridspan.json", JSON.stringify(project))))).toMatch(message);
});

test("the published schema is that of the code", () => {
  expect(readJson(ROOT, "docs/project.schema.json")).toEqual(projectJsonSchema());
});

describe.skipIf(!hasRealData)("on real files", () => {
  longTest("Gulu runs from one project file", () => {
    const folder = scratch();
    const named = {
      demand: "population.tif",
      sources: "substations.zip",
      roads: "roads.zip",
      terrain: "elevation.tif",
    };
    const files = Object.fromEntries(
      Object.entries(named).map(([role, name]) => [role, relative(folder, join(REAL_DATA, "gulu", name))]),
    );
    writeFileSync(join(folder, "gridspan.json"), JSON.stringify({ formatVersion: 1, files, scenario: "typical" }));
    const { access, sources, routes } = summaryOf(folder);
    expect([access.people, sources.points, routes.roadKm > 0]).toEqual([expect.closeTo(53_488.2, 0), 3, true]);
  });
});

test("a project saved as UTF-16 is known under any name, and names in a code page get their warning", () => {
  const folder = scratch();
  writeFileSync(join(folder, "places.csv"), "lon,lat\n-15,14\n-15.1,14.1");
  writeFileSync(join(folder, "names.csv"), Buffer.from("name,lon,lat\nThiès,-15,14", "latin1"));
  const project = { formatVersion: 1, files: { demand: "places.csv", names: "names.csv" } };
  writeFileSync(join(folder, "mine.json"), Buffer.from(`\ufeff${JSON.stringify(project)}`, "utf16le"));
  expect(summaryOf(join(folder, "mine.json")).warnings.join()).toMatch(/names\.csv.*1252/);
});
