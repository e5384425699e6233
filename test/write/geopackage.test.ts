import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv, load, onDisk } from "../support/files.ts";
import { describeWith, hasPythonModule, PYTHON } from "../support/programs.ts";

const demo = () =>
  plan(load("data/senegal/towers-stand-in.geojson"), {
    existing: load("data/senegal/grid-schematic.geojson"),
    solver: "network",
  });
const packaged = async (result) => ({ name: "plan.gpkg", bytes: await result.geoPackage() });

test("our own layers read back to the same plan, labels included", async () => {
  const first = await demo();
  const layer = (name) => ({
    name,
    bytes: Buffer.concat([
      ...first
        .files()
        .find((file) => file.name === name)
        .chunks(),
    ]),
  });
  const gpkg = await packaged(first);
  for (const [nodes, options] of [
    [layer("nodes.geojson"), { existing: layer("existing.geojson") }],
    [gpkg, { existing: gpkg, existingLayer: "existing" }],
  ]) {
    const { summary } = await plan(nodes, { ...options, solver: "network" });
    expect([summary.objective, summary.existing.lengthKm]).toEqual([
      first.summary.objective,
      first.summary.existing.lengthKm,
    ]);
    expect(summary.warnings).toEqual(["random", "stand-in", "schematic"].map((word) => expect.stringContaining(word)));
  }
  const { summary } = await plan(gpkg, { existing: layer("lines.geojson"), near: 0.01, solver: "network" });
  expect(summary.existing).toMatchObject({
    plannedNearShare: expect.closeTo(1, 9),
    existingNearShare: expect.closeTo(1, 9),
  });
});

describeWith("GDAL", hasPythonModule("osgeo_utils.samples.validate_gpkg"), () => {
  test.each([
    ["the demo", demo],
    ["one node and no line", () => plan(csv("name,lon,lat", [["'); DROP TABLE nodes; --", 1, 9]]))],
    [
      "a line across 180°",
      () =>
        plan(
          csv("lon,lat,cost", [
            [179.9, -17, 0],
            [-179.9, -17, 1],
          ]),
          { cell: 0 },
        ),
    ],
    ["the plane", () => plan(load("test/reference/uniform-50.csv"), { crs: "plane" })],
  ])("%s passes the validator, and GDAL reads what the GeoJSON holds", async (_, planning) => {
    const result = await planning();
    const path = onDisk(await packaged(result));
    const { status, stdout, stderr } = spawnSync(
      PYTHON,
      ["-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", path],
      { encoding: "utf8" },
    );
    expect([status, stdout + stderr]).toEqual([0, ""]);
    const rounded = (features) =>
      JSON.stringify(
        features.map(({ properties, geometry }) => [properties, geometry.type, geometry.coordinates]),
        (_, value) => (typeof value === "number" ? Number(value.toFixed(8)) : value),
      );
    for (const name of ["nodes", "lines"]) {
      const { features } = JSON.parse(
        execFileSync("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", path, name], { stdio: "pipe" }),
      );
      expect(rounded(features)).toBe(rounded(result.layer(name).features));
    }
  });
});
