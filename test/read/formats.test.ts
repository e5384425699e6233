import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, unzipSync } from "fflate";
import { writeArrayBuffer } from "geotiff";
import proj4 from "proj4";
import { describe, expect, test } from "vitest";
import { plan, readDemand, readGrid } from "../../src/index.ts";
import { csv, feature, geojson, load, onDisk, scratch } from "../support/files.ts";
import { describeWith, gridspan, onPath } from "../support/programs.ts";
import { made, POINT_FILES, readPoints, VILLAGES, zipOf } from "../support/reading.ts";

const near = (rows, digits = 6) =>
  rows.map(([name, x, y, ...rest]) => [name, expect.closeTo(x, digits), expect.closeTo(y, digits), ...rest]);

test.each(POINT_FILES)("%s gives the five villages", async (name) => {
  expect(await readPoints(made(name))).toMatchObject({ rows: near(VILLAGES), warnings: [] });
});

test.each([load("test/fixtures/grid.csv"), made("both.zip"), made("both.gpkg"), made("grid.kml"), made("grid.fgb")])(
  "$name gives the grid",
  async (file) => {
    const { x, y, starts, names } = await readGrid(file, { existingWhere: " STATUS = existing" });
    expect([[...starts], names]).toEqual([
      [0, 3, 5, 7],
      ["West", "South", "South"],
    ]);
    expect([x, y].map((axis) => Array.from(axis, (value) => Number(value.toFixed(9))))).toEqual([
      [-17, -16.5, -16.2, -17, -16.1, -16.1, -15.9],
      [14.7, 15.1, 15.6, 14.7, 14.1, 14.1, 14.8],
    ]);
  },
);

test("the command line finds a loose shapefile's other files", () => {
  const { stdout } = gridspan("plan", "test/fixtures/made/villages.shp", "--out", scratch(), "--json", "--no-map");
  expect(JSON.parse(stdout).input).toMatchObject({ points: 5, totalDemand: 17_581.5 });
  expect(gridspan("plan", onDisk(made("villages.shp")), "--out", scratch()).stderr).toMatch(/without a .dbf/);
});

test("an error value in a sheet is an error, not a blank", async () => {
  const members = unzipSync(made("villages.xlsx").bytes);
  const sheet = Buffer.from(members["xl/worksheets/sheet1.xml"])
    .toString()
    .replace(/<c r="D3".*?<\/c>/s, '<c r="D3" t="e"><v>#DIV/0!</v></c>');
  await expect(readPoints(zipOf({ ...members, "xl/worksheets/sheet1.xml": strToU8(sheet) }))).rejects.toThrow(
    /row 3: "#DIV\/0!"/,
  );
});

test("a record that the .dbf marks as deleted is left out", async () => {
  const file = made("villages.shp");
  const dbf = file.companions[0].bytes;
  dbf[dbf.readUInt16LE(8)] = 0x2a;
  expect((await readPoints(file)).rows).toEqual(near(VILLAGES.slice(1)));
});

test("polygons and multipoints count once, at a point of their own", async () => {
  const horseshoe = [
    [10, 10],
    [13, 10],
    [13, 13],
    [12, 13],
    [12, 11],
    [11, 11],
    [11, 13],
    [10, 13],
    [10, 10],
  ];
  const square = (x, side) => [
    [
      [x, 10],
      [x + side, 10],
      [x + side, 10 + side],
      [x, 10 + side],
      [x, 10],
    ],
  ];
  const { rows } = await readPoints(
    geojson([
      feature("MultiPoint", [
        [9, 9],
        [10, 9],
        [14, 9],
      ]),
      feature("MultiPolygon", [square(5, 1), square(8, 2)]),
      feature("Polygon", [horseshoe]),
    ]),
  );
  const [points, squares, [x, y]] = rows.map((row) => row.slice(1, 3));
  expect([rows.length, points, squares]).toEqual([3, [10, 9], [9, 11]]);
  expect(x > 11 && x < 12 && y > 11).toBe(false);
});

test("a GeoNames dump gives its populated places, zipped with its readme too", async () => {
  const row = (id, name, lat, kind, people) =>
    [
      id,
      name,
      name,
      "",
      lat,
      -16,
      kind,
      "PPL",
      "SN",
      "",
      "01",
      "",
      "",
      "",
      people,
      "",
      5,
      "Africa/Dakar",
      "2020-01-01",
    ].join("\t");
  const dump = [row(1, '"Keur', 14, "P", 90), row(2, "River", 14.2, "H", 0), row(3, "Ndam", 14.4, "P", 10)].join("\n");
  const file = zipOf({ "readme.txt": strToU8("Read me, please\n"), "SN.txt": strToU8(dump) });
  expect((await readPoints(file, { demand: "population" })).rows).toEqual([
    ['"Keur', -16, 14, 90, undefined],
    ["Ndam", -16, 14.4, 10, undefined],
  ]);
});

test.each(["", "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\n"])(
  "OpenCelliD rows at one position are one tower (header %#)",
  async (header) => {
    const cells = [
      ["GSM", -16],
      ["LTE", "-16.0"],
      ["LTE", -16.2],
    ].map(([radio, lon], i) => [radio, 608, 1, 7, i, "", lon, 14, 900, 2, 1, 1, 1, 0].join());
    const { demand } = await readPoints({ name: "608.csv.gz", bytes: gzipSync(header + cells.join("\n")) });
    expect([...demand]).toEqual([1, 1]);
  },
);

describe("rasters", () => {
  const PIXELS = [
    [-15.75, 14.75, 1.5],
    [-15.75, 14.25, 20],
    [-15.25, 14.25, 300],
    [-14.75, 14.25, 4000],
  ].map((pixel) => [undefined, ...pixel, undefined]);

  test("pixels lie at their centres, and nodata is left out", async () => {
    expect((await readPoints(made("people.tif"))).rows).toEqual(PIXELS);
    expect((await readPoints(made("people-two-bands.tif"), { layer: "2" })).rows).toEqual(PIXELS);
    expect((await readPoints(made("people-mollweide.tif"))).rows[0]).toEqual(
      near([[undefined, -16.2868509829356, 14.614615098608, 1.5, undefined]])[0],
    );
  });

  test("a large raster gives each cell exactly its own pixels", async () => {
    const [width, height, step] = [1300, 900, 1 / 1200];
    const values = new Float32Array(width * height).map((_, i) => (i % 37 === 0 ? 1 + (i % 5) : 0));
    const tags = {
      width,
      height,
      ModelPixelScale: [step, step, 0],
      ModelTiepoint: [0, 0, 0, -17, 15, 0],
      GeographicTypeGeoKey: 4326,
    };
    const result = await plan({ name: "big.tif", bytes: new Uint8Array(writeArrayBuffer(values, tags)) });
    const cellOf = (position) =>
      proj4("EPSG:32628", position)
        .map((metres) => Math.floor(metres / 5000))
        .join();
    const expected = {};
    for (let i = 0; i < values.length; i += 37) {
      const cell = cellOf([-17 + ((i % width) + 0.5) * step, 15 - (Math.floor(i / width) + 0.5) * step]);
      expected[cell] = (expected[cell] ?? 0) + values[i];
    }
    expect(
      Object.fromEntries(
        result
          .layer("nodes")
          .features.map(({ geometry, properties }) => [cellOf(geometry.coordinates), properties.demand]),
      ),
    ).toEqual(expected);
  });

  describeWith("GDAL", onPath("gdal_translate"), () => {
    test.each([
      "-ot Float32 -co BLOCKYSIZE=200",
      "-ot Float32 -co PREDICTOR=3 -co TILED=YES",
      "-ot UInt16 -co PREDICTOR=2 -co BLOCKYSIZE=70",
      "-ot Float64 -b 1 -b 1",
    ])("LZW gives back every pixel: %s", async (options) => {
      // Noise fills the dictionary many times over, and the constant rows between make long phrases.
      const [width, height] = [300, 200];
      const noise = fc.sample(fc.noBias(fc.integer({ min: 1, max: 65_535 })), { numRuns: width * height, seed: 1 });
      const values = Float32Array.from(noise, (value, i) => (Math.floor(i / width / 25) % 2 ? 7 : value));
      const tags = {
        width,
        height,
        ModelPixelScale: [0.01, 0.01, 0],
        ModelTiepoint: [0, 0, 0, -17, 15, 0],
        GeographicTypeGeoKey: 4326,
      };
      const folder = scratch();
      const [plain, packed] = [join(folder, "plain.tif"), join(folder, "packed.tif")];
      writeFileSync(plain, new Uint8Array(writeArrayBuffer(values, tags)));
      execFileSync("gdal_translate", ["-q", "-co", "COMPRESS=LZW", ...options.split(" "), plain, packed]);
      const { demand } = await readDemand(load(packed), options.includes("-b") ? { layer: "2" } : {});
      expect(demand).toEqual(Float64Array.from(values));
    });
  });
});

describe("layers", () => {
  const two = zipOf({
    "north.csv": strToU8("lon,lat\n1,20"),
    "data/south.csv": strToU8("lon,lat\n1,10"),
    "__MACOSX/._north.csv": new Uint8Array(9),
  });
  test("several that fit are listed, and one can be chosen", async () => {
    await expect(readPoints(two)).rejects.toThrow(/"north", "south".*--layer/);
    await expect(readPoints(two, { layer: "west" })).rejects.toThrow(/no layer "west".*"north", "south"/);
    expect([...(await readPoints(two, { layer: "SOUTH" })).y]).toEqual([10]);
  });
});

describe("coordinate systems", () => {
  // Eastings and northings from gdaltransform, GDAL 3.6.
  test.each([
    [31028, 392065.7, 1603181.3, -16, 14.5],
    [21036, 444319.8, 9779234.9, 32.5, -2],
    [20137, 466930.4, 994658.3, 38.7, 9],
    [26391, 175589.0, 331621.7, 4, 7],
    [27700, 433653.3, 344858.9, -1.5, 53],
    [2053, 50059.3, 2876930.3, 28.5, -26],
    [2263, 1011978.1, 194321.2, -73.9, 40.7],
    [7855, 323920.6, 5814491.0, 145, -37.8],
    [9377, 4889119.9, 2066372.8, -74, 4.6],
    [2056, 2604667.5, 1205440.0, 7.5, 47],
    [4201, 38.69914, 8.998942, 38.7, 9],
    [6933, 1929725.6, 1269436.7, 20, 10],
  ])("EPSG:%d is within 15 m of GDAL", async (code, x, y, lon, lat) => {
    const sites = await readPoints(csv("x,y", [[x, y]]), { crs: `epsg:${code}` });
    expect(111_000 * Math.hypot(sites.x[0] - lon, sites.y[0] - lat)).toBeLessThan(15);
    expect(sites.warnings).toEqual([]);
  });

  test("an ESRI .prj gets its datum's shift by name, and one that is unknown or rough gets a warning", async () => {
    expect(await readPoints(made("both.zip"))).toMatchObject({ rows: near(VILLAGES, 5), warnings: [] });
    const warnings = async (crs, lon, lat) => (await readPoints(csv("lon,lat", [[lon, lat]]), { crs })).warnings.join();
    expect(await warnings("+proj=longlat +ellps=clrk80", 36, -1)).toMatch(/datum shift.*unknown.*--crs/);
    // EPSG gives 35 m for Arc 1960 over Kenya and Tanzania together, and 6 m for Kenya alone.
    expect(await warnings("EPSG:4210", 36.8, -1.3)).toBe("");
    expect(await warnings("EPSG:4210", 10, 10)).toMatch(/good to only about [23]\d0 m/);
  });

  test.each([
    [[[300_000, 1_600_000]], {}, /row 2.*looks like metres.*--crs/],
    [
      [
        [14, 120],
        [15, 121],
      ],
      {},
      /may be swapped/,
    ],
    [[[-16, 14]], { crs: "32628" }, /look like degrees/],
    [[[3e9, 1e9]], { crs: "32628" }, /row 2.*not a position in "EPSG:32628"/],
    [[[-16, 14]], { crs: "EPSG:99999" }, /not a known coordinate system/],
  ])("%j with %j is refused", (rows, options, message) =>
    expect(readPoints(csv("x,y", rows), options)).rejects.toThrow(message),
  );

  test.each([
    [
      [
        [14, -16],
        [15, -17],
      ],
      /would if longitude and latitude were swapped/,
    ],
    [
      [
        [30, 1],
        [31, 2],
      ],
      /do not overlap\. /,
    ],
  ])("a grid at %j gets a warning", async (line, message) => {
    const { summary } = await plan(made("villages.geojson"), { existing: geojson([feature("LineString", line)]) });
    expect(summary.warnings).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [0, 0],
    [14.8, -16.9],
  ])("a stray point at %d, %d gets a warning", async (lon, lat) => {
    const { warnings } = await readPoints(csv("lon,lat", [...VILLAGES.map((row) => row.slice(1, 3)), [lon, lat]]));
    expect(warnings).toEqual([expect.stringMatching(/1 stray point.*row 7.*--w/)]);
  });
});
