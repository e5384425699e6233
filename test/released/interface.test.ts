import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { onDisk, ROOT, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan } from "../support/programs.ts";

// A program or a script written against a release keeps working. Each release has a folder here, named for its commit.
const releases = readdirSync(import.meta.dirname).filter((name) => /^[0-9a-f]{7}$/.test(name));
const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

const programOf = (release) => `test/released/${release}/program.ts`;

test("each release's program compiles against the built declarations", () => {
  const options = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node";
  const compiled = node("node_modules/typescript/bin/tsc", ...options.split(" "), ...releases.map(programOf));
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
});

describe.each(releases)("release %s", (release) => {
  test("its program runs", () => {
    expect(node("--import", "tsx", programOf(release))).toMatchObject({ stderr: "", stdout: "done\n" });
  });

  test.each(Object.entries(readJson(import.meta.dirname, release, "flags.json")))(
    "%s has all its flags",
    (command, flags) => {
      expect(gridspan(command, "--help").stdout.match(/(?<=^ +)--[a-z-]+/gm)).toEqual(expect.arrayContaining(flags));
    },
  );
});

test("the flags of the first release take the values that they took", () => {
  const sources = onDisk(textFile("plants.csv", "lon,lat,tariff,size,state\n-16.4,14.6,0.1,60,built"));
  const common = `test/fixtures/villages.csv --demand demand --cost cost --capacity demand --x lon --y lat --where name=007
    --where name=NA --layer any --crs EPSG:4326 --encoding utf-8 --decimal point --cell 2 --projection EPSG:32628 --graph knn
    --k 2 --seed 2 --existing test/fixtures/grid.csv --existing-where status=Existing --existing-layer any
    --existing-crs EPSG:4326 --near 3 --extend --sources-cost tariff --sources-capacity size --sources-where state=built
    --sources-layer any --sources-crs EPSG:4326 --solver highs --gap 0.01 --time-limit 60 --json --gpkg`;
  for (const own of [
    "plan --w 0.1 --r 1 --capital-share 0.3 --grid-cost 0.2 --no-map",
    "plan --line-cost 0.01 --line-fixed 1 --plant-fixed 2",
    "plan --scenario default",
    "sweep --w 0.01,0.1 --r 1:2:2 --replicates 1 --threads 1",
  ]) {
    const { status, stdout } = gridspan(...`${own} ${common}`.split(/\s+/), "--sources", sources, "--out", scratch());
    expect([own, status, JSON.parse(stdout).settings]).toMatchObject([
      own,
      0,
      { cell: 2, k: 2, sourcesCost: "tariff" },
    ]);
  }
});
