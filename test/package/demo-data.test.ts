import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { booleanPointInPolygon, distance } from "@turf/turf";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { load, ROOT, readJson, scratch } from "../support/files.ts";

const shipped = (name) => readJson(ROOT, "data/senegal", name);

test("the script rebuilds the files that ship", () => {
  const folder = scratch();
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-senegal.ts", folder], { cwd: ROOT });
  expect(readdirSync(folder)).toHaveLength(4);
  for (const name of readdirSync(folder)) expect(readJson(folder, name)).toEqual(shipped(name));
});

test("1,666 towers stand inside the border, in about 1,000 cells, dense in Dakar and thin in the Ferlo", async () => {
  const towers = shipped("towers-stand-in.geojson").features;
  const [outline] = shipped("outline.geojson").features;
  expect(towers.filter((tower) => booleanPointInPolygon(tower, outline))).toHaveLength(1666);
  const around = (place) => towers.filter((tower) => distance(tower, place) < 40).length;
  expect(around([-17.4, 14.7])).toBeGreaterThan(20 * around([-14.4, 15.1]));
  const { summary } = await plan(load("data/senegal/towers-stand-in.geojson"), { solver: "network" });
  expect(Math.abs(summary.nodes - 1000)).toBeLessThan(100);
});
