import { booleanPointInPolygon } from "@turf/turf";
import fc from "fast-check";
import geodesic from "geographiclib-geodesic";
import proj4 from "proj4";
import { expect, test } from "vitest";
import { rulerFor } from "../../src/geo/ground.ts";
import { PolygonIndex } from "../../src/geo/polygon-index.ts";
import { plan } from "../../src/index.ts";
import { box, csv, load, propertiesOf, textFile } from "../support/files.ts";
import { seeded } from "../support/instances.ts";

const earth = geodesic.Geodesic.WGS84;
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((thousandths) => thousandths / 1000);

test("lengths are geodesics at any latitude and across 180°", () =>
  fc.assert(
    fc.property(
      between(-180, 180),
      between(-90, 90),
      between(0, 360),
      between(-2, 4),
      (lon, lat, azimuth, exponent) => {
        const { lon2, lat2 } = earth.Direct(lat, lon, azimuth, 1000 * 10 ** exponent);
        const km = rulerFor({ plane: false, x: Float64Array.of(lon, lon2), y: Float64Array.of(lat, lat2) })(0, 1);
        expect(Math.abs(km / 10 ** exponent - 1)).toBeLessThan(1e-5);
      },
    ),
    seeded(2000),
  ));

test.each([
  [
    "Senegal",
    [
      [-17.4, 14.7],
      [-11.5, 12.6],
    ],
    "EPSG:32628",
  ],
  [
    "Mozambique",
    [
      [37, -17],
      [38, -16],
    ],
    "EPSG:32737",
  ],
  [
    "Fiji",
    [
      [178, -18],
      [-179.5, -16.5],
    ],
    "EPSG:32760",
  ],
  [
    "the Sahel",
    [
      [-16, 14],
      [24, 12],
    ],
    "+proj=laea +lat_0=13 +lon_0=4 +datum=WGS84 +units=m",
  ],
  [
    "the Arctic",
    [
      [10, 85],
      [12, 87],
    ],
    "+proj=laea +lat_0=86 +lon_0=11 +datum=WGS84 +units=m",
  ],
])("the projection for %s", async (_, rows, projection) => {
  expect((await plan(csv("lon,lat", rows))).summary.settings.projection).toBe(projection);
});

test("a cell sums demand and capacity, weighs cost by demand, and sits at its centre", async () => {
  const rows = [
    ["small", 300_100, 1_600_100, 1, 0.9, 2],
    ["large", 304_900, 1_604_900, 3, 0.1, 5],
    ["next", 305_100, 1_600_100, 0, 0.5, 1],
  ];
  const result = await plan(csv("name,x,y,demand,cost,capacity", rows), { crs: "EPSG:32628" });
  const { properties, geometry } = result.layer("nodes").features.find((node) => node.properties.name === "large");
  expect(result.summary.nodes).toBe(2);
  expect(properties).toMatchObject({ demand: 4, capacity: 7, cost: expect.closeTo(0.3, 12) });
  expect(proj4("EPSG:32628", geometry.coordinates)).toEqual([expect.closeTo(302_500, 1), expect.closeTo(1_602_500, 1)]);
  expect(result.summary.settings.lineCost).toBeCloseTo((0.01 * Math.SQRT2) / 5, 12);
});

test("a line across 180° is short, and is cut there", async () => {
  const result = await plan(
    csv("lon,lat,cost", [
      [179.9, -17, 0],
      [-179.9, -17, 1],
    ]),
    { cell: 0 },
  );
  const [{ geometry, properties }] = result.layer("lines").features;
  expect(properties.length_km).toBeCloseTo(earth.Inverse(-17, 179.9, -17, -179.9).s12 / 1000, 4);
  expect(geometry).toEqual({
    type: "MultiLineString",
    coordinates: [
      [
        [179.9, -17],
        [180, -17],
      ],
      [
        [-180, -17],
        [-179.9, -17],
      ],
    ],
  });
});

test("row order changes no byte; the seed changes the costs, which are uniform", async () => {
  const towers = load("data/senegal/towers-stand-in.geojson");
  const reversed = JSON.parse(towers.bytes);
  reversed.features.reverse();
  const options = { solver: "network" };
  const layers = (result) =>
    result
      .files()
      .slice(0, -1)
      .map((file) => Buffer.concat([...file.chunks()]).toString());
  const original = await plan(towers, options);
  expect(layers(await plan(textFile("r.geojson", JSON.stringify(reversed)), options))).toEqual(layers(original));
  expect((await plan(towers, { ...options, seed: 2 })).summary.objective).not.toBe(original.summary.objective);
  const costs = propertiesOf(original, "nodes")
    .map(({ cost }) => cost)
    .sort((a, b) => a - b);
  const kolmogorov = Math.max(...costs.map((cost, rank) => Math.abs(cost - rank / costs.length)));
  expect(kolmogorov).toBeLessThan(1.63 / Math.sqrt(costs.length));
});

test.each([
  [{ projection: "EPSG:4326" }, /is in degrees/],
  [{ projection: "nonsense" }, /--projection.*not a known coordinate system/],
  [{ cell: 1e-9 }, /--cell 0/],
])("%o is refused", (options, message) => expect(plan(csv("lon,lat", [[1, 9]]), options)).rejects.toThrow(message));

test("a point on a border belongs to the cell to its west and south, whatever the rounding", async () => {
  const rows = Array.from({ length: 40 }, (_, i) => [300_000 + 10_000 * i, 1_400_000 + 10_000 * i]);
  const points = csv("x,y", [...rows, ...rows.map(([x, y]) => [x - 1, y - 1])]);
  for (const options of [{}, { scenario: "default", cell: 5 }])
    expect((await plan(points, { crs: "EPSG:32628", ...options })).summary.nodes).toBe(40);
});

test("a point is in the polygons that Turf finds it in, on corners, sides and holes too", () => {
  const corner = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 12 }));
  const ring = fc.array(corner, { minLength: 3, maxLength: 30 }).map((corners) => [...corners, corners[0]]);
  const holed = [box(1, 1, 11, 11), box(3, 3, 6, 8)];
  fc.assert(
    fc.property(fc.array(ring, { maxLength: 2 }), fc.boolean(), (rings, withBorder) => {
      const polygons = [...rings.map((outer) => [outer]), holed];
      const index = new PolygonIndex(polygons);
      const points = Array.from({ length: 27 * 27 }, (_, at) => [(at % 27) / 2 - 0.5, Math.floor(at / 27) / 2 - 0.5]);
      expect(points.map(([x, y]) => index.around(x, y, withBorder))).toEqual(
        points.map((point) =>
          polygons.findIndex((coordinates) =>
            booleanPointInPolygon(point, { type: "Polygon", coordinates }, { ignoreBoundary: !withBorder }),
          ),
        ),
      );
    }),
    seeded(100),
  );
});
