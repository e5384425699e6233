import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { writeArrayBuffer } from "geotiff";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { box, csv, feature, geojson, onDisk, propertiesOf, scratch, textFile } from "../support/files.ts";
import { describeWith, gridspan, hasPythonModule, PYTHON } from "../support/programs.ts";

const areas = (...polygons) => geojson(polygons.map((rings) => feature("Polygon", rings)));
const lines = (...paths) => geojson(paths.map((path) => feature("LineString", path)));
/** A is cheap and the others dear, so that all hang on A. */
const places = (...points) =>
  csv(
    "name,x,y,cost",
    points.map(([x, y], at) => ["ABCDE"[at], x, y, at === 0 ? 0 : 1000]),
  );
const PAIR = places([0, 0], [10, 0]);
const FIXED = { crs: "plane", lineCost: 0, lineFixed: 1 };
const kmOf = async (file, options) => (await plan(file, { ...FIXED, ...options })).summary.lineLengthKm;

testCases("routes");

describe("areas", () => {
  const square = areas([box(4, -3, 6, 3)]);

  test.each([{ lineCost: 1 }, { lineCost: 1, r: 0 }, { lineCost: 0, lineFixed: 1 }])(
    "a line goes round a square: 5 + 2 + 5 (%o)",
    async (model) => {
      const result = await plan(PAIR, { crs: "plane", avoid: square, ...model });
      expect(result.summary).toMatchObject({ objective: expect.closeTo(12, 5), lineLengthKm: expect.closeTo(12, 5) });
      expect(result.layer("lines").features[0].geometry.coordinates.map(([x, y]) => [x, Math.abs(y)])).toEqual(
        [
          [0, 0],
          [4, 3],
          [6, 3],
          [10, 0],
        ].map((point) => point.map((value) => expect.closeTo(value, 5))),
      );
    },
  );

  test("in money a known route takes no detour factor", async () => {
    const existing = lines([
      [0, 0],
      [-5, 0],
    ]);
    const result = await plan(csv("x,y,pop", [[10, 0, 9000]]), {
      crs: "plane",
      avoid: square,
      existing,
      extend: true,
      scenario: "typical",
    });
    expect(propertiesOf(result, "lines")).toMatchObject([
      { investment: expect.closeTo(240_000, 1), r_ohm: expect.closeTo(12 * 0.5939, 5) },
    ]);
  });

  test("out of a bay, between two files, and inside a bent area", async () => {
    const bay = areas([
      [
        [-1, 3],
        [2, 3],
        [2, -3],
        [-1, -3],
        [-1, -4],
        [3, -4],
        [3, 4],
        [-1, 4],
        [-1, 3],
      ],
    ]);
    expect(await kmOf(PAIR, { avoid: bay })).toBeCloseTo(Math.hypot(1, 3) + 1 + 4 + Math.hypot(7, 4), 5);
    expect(await kmOf(PAIR, { avoid: [areas([box(4, -9, 6, 1)]), areas([box(4, 1, 6, 3)])] })).toBeCloseTo(12, 5);
    expect(
      await kmOf(PAIR, { within: areas([box(-1, -1, 4, 5)], [box(4, 3, 6, 5)], [box(6, -1, 11, 5)]) }),
    ).toBeCloseTo(12, 5);
  });

  test("a place inside an area, or on an island in it, supplies itself", async () => {
    const inside = await plan(PAIR, { ...FIXED, avoid: areas([box(9, -1, 11, 1)]) });
    expect(inside.summary).toMatchObject({
      lines: 0,
      warnings: expect.arrayContaining([expect.stringMatching(/1 place lies in an avoided area.*"B"/)]),
    });
    expect(await kmOf(PAIR, { avoid: areas([box(7, -3, 13, 3), box(9, -1, 11, 1)]) })).toBe(0);
  });

  test("a tap keeps out of an area too", async () => {
    const options = {
      existing: lines([
        [-20, 0],
        [20, 0],
      ]),
      extend: true,
      avoid: areas([box(-3, -1, 30, 0.001)]),
    };
    expect(await kmOf(csv("x,y,cost", [[0, 4, 99]]), options)).toBeCloseTo(5, 2);
  });

  test("a country is known by its names and codes, and a line keeps out of The Gambia", async () => {
    const across = csv("lon,lat,cost", [
      [-14.2, 13.7, 0],
      [-14.2, 13.1, 1e6],
    ]);
    const lengths = await Promise.all(
      [null, "Sénégal", "SEN"].map(
        async (within) => (await plan(across, { cell: 0, lineCost: 1, within })).summary.lineLengthKm,
      ),
    );
    expect([lengths[0] < 67, lengths[1] > 100, lengths[2]]).toEqual([true, true, lengths[1]]);
    await expect(plan(across, { within: "Senegambia" })).rejects.toThrow(/no country. Is it Senegal/);
    await expect(plan(across, { within: "Mali" })).rejects.toThrow(/No place lies inside Mali/);
  });

  describeWith("GDAL's Python", hasPythonModule("osgeo"), () => {
    test.each([1, 2, 3])("GDAL finds no length inside random areas (seed %i)", async (seed) => {
      const random = randomStream(seed);
      const somewhere = () => [30 + random(), 50 + random()];
      const star = ([x, y]) => {
        const ring = Array.from({ length: 11 }, (_, at) => [0.02 + 0.13 * random(), (2 * Math.PI * at) / 11]).map(
          ([r, a]) => [x + r * Math.cos(a), y + r * Math.sin(a)],
        );
        return [[...ring, ring[0]]];
      };
      const avoid = areas(...Array.from({ length: 14 }, () => star(somewhere())));
      const roads = lines(...Array.from({ length: 6 }, () => Array.from({ length: 5 }, somewhere)));
      const options = {
        cell: 0,
        lineCost: 0,
        lineFixed: 1,
        plantFixed: 1e4,
        branch: true,
        avoid,
        roads,
        existing: lines([somewhere(), somewhere()]),
        extend: true,
      };
      const result = await plan(csv("lon,lat", Array.from({ length: 80 }, somewhere)), options);
      const script = `import json, sys
from osgeo import ogr
lines, areas = ([ogr.CreateGeometryFromJson(json.dumps(f["geometry"])) for f in layer["features"]] for layer in json.load(sys.stdin))
print(sum(line.Intersection(area).Length() for line in lines for area in areas if line.Length() > 0 and line.Intersects(area)))`;
      const input = JSON.stringify([result.layer("lines"), JSON.parse(Buffer.from(avoid.bytes))]);
      expect([result.summary.lines > 40, Number(execFileSync(PYTHON, ["-c", script], { input }))]).toEqual([true, 0]);
    });
  });
});

describe("roads", () => {
  test("two villages share a line along a road, and pay for it once", async () => {
    const villages = places([0, 0], [12, 1], [10, -1]);
    const result = await plan(villages, {
      ...FIXED,
      roads: lines([
        [0, 0],
        [5, 0],
        [20, 0],
      ]),
      offRoad: 3,
    });
    expect(result.summary).toMatchObject({
      objective: expect.closeTo(12 + 3 * 2, 9),
      nodes: 3,
      meanComponentSize: 3,
      lines: 3,
      taps: 0,
      routes: { junctions: 1, roadKm: 12, offRoadKm: 2 },
    });
    expect(propertiesOf(result, "nodes").at(-1)).toMatchObject({ kind: "junction", demand: 0 });
    expect(
      propertiesOf(result, "lines")
        .map((line) => [line.length_km, line.road_km, line.cost])
        .sort(),
    ).toEqual([
      [1, 0, 3],
      [10, 10, 10],
      [3, 2, 5],
    ]);
  });

  test("crossings without a vertex, ends that nearly meet and repeats are all one network", async () => {
    const roads = lines(
      [
        [0, 0],
        [0, 6],
      ],
      [
        [-1, 5],
        [5, 5],
      ],
      [
        [5, 5],
        [-1, 5],
      ],
      [
        [5.005, 5],
        [10, 5],
        [10, 0],
      ],
    );
    expect((await plan(PAIR, { ...FIXED, roads, offRoad: 9 })).summary).toMatchObject({
      lines: 1,
      routes: { junctions: 0, roadKm: expect.closeTo(20, 9) },
    });
  });

  test("the grid is tapped where a road crosses it", async () => {
    const options = {
      existing: lines([
        [-20, 0],
        [20, 0],
      ]),
      extend: true,
      roads: lines([
        [0, 4],
        [6, -4],
      ]),
      offRoad: 2,
    };
    expect(await kmOf(csv("x,y,cost", [[0, 4, 99]]), options)).toBeCloseTo(5, 9);
  });
});

describe("rasters", () => {
  const raster = (valueAt) => {
    const values = Float32Array.from({ length: 200 * 200 }, (_, at) =>
      valueAt((at % 200) / 10 - 4.95, 9.95 - Math.floor(at / 200) / 10),
    );
    return {
      name: "a.tif",
      bytes: new Uint8Array(
        writeArrayBuffer(values, {
          width: 200,
          height: 200,
          GeographicTypeGeoKey: 4326,
          ModelPixelScale: [0.1, 0.1, 0],
          ModelTiepoint: [0, 0, 0, -5, 10, 0],
        }),
      ),
    };
  };

  test("a slope of 40° doubles the cost", async () => {
    const terrain = raster((_, y) => 20_000 + 1000 * y * Math.tan((40 * Math.PI) / 180));
    expect((await plan(PAIR, { ...FIXED, terrain })).summary).toMatchObject({
      objective: expect.closeTo(20, 2),
      lineLengthKm: 10,
    });
  });

  test("a line goes round a dear block in few bends", async () => {
    const result = await plan(PAIR, {
      ...FIXED,
      costSurface: raster((x, y) => (x > 4 && x < 6 && Math.abs(y) < 3 ? 20 : 1)),
    });
    expect(result.summary.objective / 12).toBeCloseTo(1.02, 1);
    expect(result.layer("lines").features[0].geometry.coordinates.length).toBeLessThanOrEqual(5);
    await expect(plan(PAIR, { ...FIXED, costSurface: raster(() => 0) })).rejects.toThrow(/above 0/);
  });
});

test("a junction joins three corners by √3 sides, and is counted as no node", async () => {
  const { summary } = await plan(places([0, 0], [1, 0], [0.5, Math.sqrt(0.75)]), { ...FIXED, branch: true });
  expect(summary).toMatchObject({
    lineLengthKm: expect.closeTo(Math.sqrt(3), 9),
    nodes: 3,
    components: 1,
    routes: { junctions: 1 },
  });
});

describe("candidates", () => {
  const three = places([0, 0], [10, 0], [0, 1]);

  test("a table names the points and gives the lengths; lines give their course", async () => {
    expect(await kmOf(three, { candidates: textFile("a.csv", "from,to,length_km\nA,B,40\nB,C,7\nC,A,50") })).toBe(47);
    expect(
      await kmOf(three, { candidates: textFile("a.csv", "from,to,length_km\nA,B,40000\nB,C,7"), plantFixed: 1e6 }),
    ).toBe(40_007);
    expect(
      await kmOf(three, {
        candidates: lines(
          [
            [0, 0],
            [5, -12],
            [10, 0],
          ],
          [
            [0, 1],
            [0, 0],
          ],
        ),
      }),
    ).toBeCloseTo(27, 9);
  });

  test.each([
    [{ candidates: textFile("a.csv", "from,to\nA,Z") }, /no point is called "Z"/],
    [{ candidates: textFile("a.csv", "from,to\nA,B"), branch: true }, /--branch cannot/],
    [
      {
        candidates: textFile("a.csv", "from,to\nA,B"),
        roads: lines([
          [0, 0],
          [1, 1],
        ]),
      },
      /--roads can add none/,
    ],
    [
      {
        avoid: lines([
          [0, 0],
          [1, 1],
        ]),
      },
      /no polygons/,
    ],
  ])("refusal %#", (options, message) => expect(kmOf(three, options)).rejects.toThrow(message));
});

test("the command line takes several areas, and a sweep uses the routes", () => {
  const [folder, out] = [scratch(), scratch()];
  const paths = [areas([box(4, -9, 6, 1)]), areas([box(4, 1, 6, 3)])].flatMap((file, at) => [
    "--avoid",
    onDisk({ ...file, name: `${at}.geojson` }, folder),
  ]);
  const common = [onDisk(PAIR), "--crs", "plane", "--line-cost", "1", ...paths, "--json"];
  expect(JSON.parse(gridspan("plan", ...common, "--out", join(out, "plan")).stdout).lineLengthKm).toBeCloseTo(12, 5);
  expect(
    JSON.parse(gridspan("sweep", ...common, "--out", join(out, "sweep")).stdout).results[0].lineLengthKm.mean,
  ).toBeCloseTo(12, 5);
});

test("a lattice of junctions gives the shortest tree that is known by hand", async () => {
  // The ends of a cross on a 9 × 9 lattice: the cross itself is 16 long, and a spanning tree is 24.
  const ends = ["4-0", "0-4", "8-4", "4-8"];
  const cells = Array.from({ length: 81 }, (_, at) => [at % 9, Math.floor(at / 9)]);
  const points = csv(
    "name,x,y,demand,cost",
    cells.map(([x, y]) => [`${x}-${y}`, x, y, Number(ends.includes(`${x}-${y}`)), 0]),
  );
  const links = cells
    .flatMap(([x, y]) => [x < 8 && `${x}-${y},${x + 1}-${y},1`, y < 8 && `${x}-${y},${x}-${y + 1},1`])
    .filter(Boolean);
  const candidates = textFile("links.csv", ["from,to,length_km", ...links].join("\n"));
  const { summary } = await plan(points, {
    crs: "plane",
    candidates,
    lineCost: 0,
    lineFixed: 1,
    plantFixed: 100,
    solver: "network",
  });
  expect(summary.lineLengthKm).toBe(16);
});
