import { along, length, lineString, pointToLineDistance } from "@turf/turf";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv, feature, geojson, hasRealData, load, propertiesOf, real } from "../support/files.ts";

const pair = csv("x,y,demand,cost", [
  [0, 3, 1, 0],
  [20, 3, 3, 9],
]);
const onPlane = (features, near = 5) => plan(pair, { crs: "plane", existing: geojson(features), near });

test("the three shares, worked by hand", async () => {
  // The planned line runs 3 above the grid, so each reaches 4 past the end of the other.
  const { summary } = await onPlane([
    feature("LineString", [
      [10, 0],
      [50, 0],
    ]),
  ]);
  const shares = {
    demandNearShare: 0.75,
    plannedNearShare: expect.closeTo(14 / 20, 8),
    existingNearShare: expect.closeTo(14 / 40, 8),
  };
  expect(summary.existing).toMatchObject({ lengthKm: 40, ...shares, spanningTree: { lengthKm: 20, ...shares } });
});

test("a crossing line counts for the width of the band", async () => {
  const { summary } = await onPlane(
    [
      feature("LineString", [
        [10, -47],
        [10, 53],
      ]),
    ],
    2,
  );
  expect(summary.existing).toMatchObject({
    plannedNearShare: expect.closeTo(0.2, 8),
    existingNearShare: expect.closeTo(0.04, 8),
  });
});

test("repeated vertices, repeated lines and multi-part lines count once", async () => {
  const result = await onPlane([
    feature("LineString", [
      [10, 0],
      [10, 0],
      [30, 0],
      [50, 0],
    ]),
    feature("MultiLineString", [
      [
        [50, 0],
        [30, 0],
      ],
      [
        [7, 7],
        [7, 7],
      ],
    ]),
    feature("Point", [1, 1]),
  ]);
  expect(result.summary.existing).toMatchObject({ lengthKm: 40, existingNearShare: expect.closeTo(0.35, 8) });
  expect(
    propertiesOf(result, "existing").map((line) => [line.length_km, line.repeated_km, line.matched_share]),
  ).toEqual([
    [40, 0, expect.closeTo(0.35, 8)],
    [20, 20, 0],
  ]);
  expect(result.summary.warnings).toEqual([
    expect.stringMatching(/skipped 1 feature with a point or polygon, not a line \(feature 3\)/),
  ]);
});

test("on the Earth the shares agree with sampling by Turf", async () => {
  const result = await plan(load("data/senegal/towns.geojson"), {
    cell: 0,
    near: 10,
    existing: load("data/senegal/grid-schematic.geojson"),
  });
  const [planned, existing] = ["lines", "existing"].map((name) =>
    result.layer(name).features.map(({ geometry }) => lineString(geometry.coordinates)),
  );
  const isNear = (point, lines) => lines.some((line) => pointToLineDistance(point, line) <= 10);
  const sampledShare = (lines, others, stepKm) => {
    const samples = lines.flatMap((line) => {
      const count = Math.ceil(length(line) / stepKm);
      return Array.from({ length: count }, (_, i) => ({
        point: along(line, ((i + 0.5) * length(line)) / count),
        km: length(line) / count,
      }));
    });
    const km = (list) => list.reduce((total, sample) => total + sample.km, 0);
    return km(samples.filter(({ point }) => isNear(point, others))) / km(samples);
  };
  const towns = result.layer("nodes").features;
  expect(result.summary.existing).toMatchObject({
    demandNearShare: expect.closeTo(towns.filter((town) => isNear(town, existing)).length / towns.length, 9),
    plannedNearShare: expect.closeTo(sampledShare(planned, existing, 1), 2),
    existingNearShare: expect.closeTo(sampledShare(existing, planned, 1.5), 2),
  });
});

test("a grid across 180° is as near as any other", async () => {
  const existing = geojson([
    feature("LineString", [
      [179.8, -17.01],
      [-179.8, -17.01],
    ]),
  ]);
  const { summary } = await plan(
    csv("lon,lat,cost", [
      [179.9, -17, 0],
      [-179.9, -17, 1],
    ]),
    { cell: 0, existing },
  );
  expect(summary.existing).toMatchObject({
    demandNearShare: 1,
    plannedNearShare: expect.closeTo(1, 9),
    lengthKm: expect.closeTo(42.6, 1),
  });
  expect(summary.warnings).toEqual([]);
});

test.skipIf(!hasRealData)("the World Bank's grid of Senegal has the length that GDAL gives", async () => {
  const { summary } = await plan(load("data/senegal/towns.geojson"), {
    existing: real("senegal/grid_worldbank_2017.geojson"),
    existingWhere: "status=Existing",
  });
  expect(summary.existing).toMatchObject({ lines: 256, lengthKm: expect.closeTo(5180.5, 1) });
});
