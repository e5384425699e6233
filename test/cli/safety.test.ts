import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { box, csv, feature, geojson, onDisk, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan } from "../support/programs.ts";
import { made } from "../support/reading.ts";

const VILLAGES = csv("name,lon,lat,pop", [
  ["Ado", 30.1, 1.1, 900],
  ["Bara", 30.3, 1.2, 400],
]);
const planInto = (input, out, ...flags) => gridspan("plan", input, "--no-map", "--out", out, ...flags);

describe("a project from someone else", () => {
  const project = (content) => Buffer.from(JSON.stringify({ formatVersion: 1, scenario: "typical", ...content }));

  test("cannot reach out of its zip", () => {
    const outside = onDisk(geojson([feature("Polygon", [box(30, 1, 31, 2)])]));
    const bytes = zipSync({
      "gridspan.json": project({ files: { demand: "points.csv" }, settings: { within: outside } }),
      "points.csv": VILLAGES.bytes,
    });
    expect(planInto(onDisk({ name: "project.zip", bytes }), scratch()).status).toBe(2);
  });

  test("names each path outside its folder, and copies none of its columns", () => {
    const folder = scratch();
    const secret = onDisk(csv("name,lon,lat,pop,phone", [["Ado", 30, 1, 900, "0123-secret"]]), folder);
    mkdirSync(join(folder, "project"));
    writeFileSync(
      join(folder, "project/gridspan.json"),
      project({ files: { demand: "../points.csv" }, outputs: { tables: true } }),
    );
    const out = scratch();
    expect(planInto(join(folder, "project"), out)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(secret),
    });
    expect(() => readFileSync(join(out, "places.csv"))).toThrow(/ENOENT/);
  });
});

test("notes in places.csv are kept, and an untouched table leaves no copy", () => {
  const [input, out] = [onDisk(VILLAGES), scratch()];
  const run = () => planInto(input, out, "--scenario", "typical", "--tables");
  run();
  run();
  expect(() => readFileSync(join(out, "places.edited.csv"))).toThrow(/ENOENT/);
  const noted = `${readFileSync(join(out, "places.csv"), "utf8")}Ask the chief\n`;
  writeFileSync(join(out, "places.csv"), noted);
  expect(run().stderr).toContain("places.edited.csv");
  expect(readFileSync(join(out, "places.edited.csv"), "utf8")).toBe(noted);
  expect(Object.keys(readJson(out, "summary.json").checksums)).toContain("places.csv");
});

test("regions that share a name stay apart, and spellings of one come together", async () => {
  const file = csv("lon,lat,pop,province,district", [
    [30, 1, 100, "North", "Central"],
    [31, 1, 200, "South", "Central"],
    [32, 1, 300, "South", "Thiès"],
    [33, 1, 400, "South", "THIES"],
  ]);
  const { regions } = (await plan(file, { scenario: "typical", by: "district" })).summary;
  expect(Object.fromEntries(regions.map(({ name, people }) => [name, people]))).toEqual({
    "Central (North)": 100,
    "Central (South)": 200,
    Thiès: 700,
  });
});

describe("an endless input is refused", () => {
  test("roads that all cross", async () => {
    const roads = Array.from({ length: 3000 }, (_, at) => 0.2 * (at / 3000)).flatMap((offset) => [
      feature("LineString", [
        [30.1 + offset, 1],
        [30.1 + offset, 1.2],
      ]),
      feature("LineString", [
        [30.1, 1 + offset],
        [30.3, 1 + offset],
      ]),
    ]);
    await expect(plan(VILLAGES, { scenario: "typical", roads: geojson(roads) })).rejects.toThrow(/cross/);
  });

  test("a scenario that nests without end", () => {
    const scenario = onDisk(textFile("deep.json", `${'{"grid":'.repeat(50_000)}1${"}".repeat(50_000)}`));
    expect(planInto(onDisk(VILLAGES), scratch(), "--scenario", scenario).status).toBe(2);
  });

  test.each([
    ["villages.xls", 4791, 7],
    ["villages.parquet", 94, 128],
  ])("%s, damaged so that its reader would not end", (name, at, byte) => {
    const file = made(name);
    file.bytes[at] = byte;
    expect(planInto(onDisk(file), scratch())).toMatchObject({ status: 2, stderr: expect.stringMatching(/damaged/) });
  });
});
