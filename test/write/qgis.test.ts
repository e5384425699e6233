import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csv, onDisk, ROOT, readJson, scratch, textFile } from "../support/files.ts";
import { LONG_FEEDER } from "../support/grids.ts";
import { describeWith, gridspan, hasPythonModule, longTest, PYTHON } from "../support/programs.ts";

const inQgis = (...layers) =>
  JSON.parse(execFileSync(PYTHON, [join(ROOT, "test/support/qgis_report.py"), ...layers], { stdio: "pipe" }));

function expectSizeRisesWith(field, layer, features) {
  const sizes = features
    .map(({ properties }, i) => [properties[field], layer.drawn[i].size])
    .sort((a, b) => a[0] - b[0])
    .map(([, size]) => size);
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  expect(sizes[0]).toBeGreaterThan(0);
  expect(sizes.at(-1)).toBeGreaterThan(3 * sizes[0]);
}

describeWith("QGIS", hasPythonModule("qgis.core"), () => {
  test.each(["NAME.geojson", "plan.gpkg|layername=NAME"])(
    "%s opens styled: width by capacity, colour by component, size by output",
    (pattern) => {
      const out = scratch();
      gridspan("demo", "--out", out, "--no-map", "--gpkg");
      const [nodes, lines, existing] = inQgis(
        ...["nodes", "lines", "existing"].map((name) => join(out, pattern.replace("NAME", name))),
      );
      const [nodeFeatures, lineFeatures] = ["nodes", "lines"].map((name) => readJson(out, `${name}.geojson`).features);
      expect(lines).toMatchObject({
        crs: "EPSG:4326",
        fields: { from: expect.stringMatching(/^Integer/), capacity: "Real", flow: "Real" },
      });
      expect(nodes.fields).toMatchObject({
        name: "String",
        demand: "Real",
        production: "Real",
        component: expect.stringMatching(/^Integer/),
      });
      expectSizeRisesWith("capacity", lines, lineFeatures);
      expectSizeRisesWith("production", nodes, nodeFeatures);
      const colourOf = new Map(nodeFeatures.map(({ properties }, i) => [properties.component, nodes.drawn[i].colour]));
      expect(new Set(colourOf.values()).size).toBe(8);
      expect(lines.drawn.map(({ colour }) => colour)).toEqual(
        lineFeatures.map(({ properties }) => colourOf.get(properties.component)),
      );
      expect(new Set(existing.drawn.map(({ colour }) => colour)).size).toBe(2);
    },
  );

  test("a trunk and its substations stand out, from GeoJSON and from the GeoPackage", () => {
    const out = scratch();
    const towns = onDisk(
      csv("lon,lat,pop", [
        [30, 2, 250_000],
        [30.1, 2.1, 9000],
      ]),
    );
    const grid = onDisk(textFile("grid.csv", 'WKT\n"LINESTRING (29 0, 31 0)"\n'));
    gridspan(
      "plan",
      towns,
      "--existing",
      grid,
      "--extend",
      "--scenario",
      "typical",
      "--no-map",
      "--gpkg",
      "--out",
      out,
    );
    const [lines, ...substations] = inQgis(
      ...["lines.geojson", "substations.geojson", "plan.gpkg|layername=substations"].map((name) => join(out, name)),
    );
    const [feeder, trunk] = lines.drawn.toSorted((a, b) => a.size - b.size);
    expect(trunk.colour).not.toBe(feeder.colour);
    expect(trunk.size).toBeGreaterThan(2 * feeder.size);
    for (const { drawn } of substations) expect(drawn.map(({ size }) => size > 2)).toEqual([true, true]);
  });

  longTest("every feature of every kind of result is drawn, from GeoJSON and from the GeoPackage", () => {
    const towns = join(ROOT, "data/senegal/towns.geojson");
    const { places, lines, substations, existingLoads } = LONG_FEEDER;
    const layers = [
      ["plan", towns, "--r", "1", "--cell", "100"],
      ["demo", "--scenario", "default"],
      [
        "plan",
        onDisk(places),
        "--existing",
        onDisk(lines),
        "--substations",
        onDisk(substations),
        "--existing-loads",
        onDisk(existingLoads),
        "--extend",
        "--scenario",
        "typical",
      ],
      ["sweep", towns, "--replicates", "3"],
    ].flatMap((command) => {
      const out = scratch();
      gridspan(...command, "--out", out, "--gpkg");
      const geoPackage = command[0] === "sweep" ? "sweep.gpkg" : "plan.gpkg";
      return ["nodes", "lines"].flatMap((name) => [
        join(out, `${name}.geojson`),
        join(out, `${geoPackage}|layername=${name}`),
      ]);
    });
    for (const { count, drawn } of inQgis(...layers)) {
      expect(count).toBeGreaterThan(0);
      expect(drawn.filter(({ size }) => size > 0)).toHaveLength(count);
    }
  });
});
