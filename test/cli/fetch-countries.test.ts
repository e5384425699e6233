// What `fetch` does where a country, a service or a reply is out of the ordinary.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { load, ROOT, readJson, scratch } from "../support/files.ts";
import { describeWith, gridspan, hasPythonModule, longTest, PYTHON } from "../support/programs.ts";
import { overpass, REPLIES, running, services, way } from "../support/services.ts";

const fetching = (server, out, ...flags) => running(["fetch", "SEN", "--out", out, ...server.flags, ...flags]).ended;
const saying =
  (body, status = 200, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const dryRun = (country, only) => gridspan("fetch", country, "--dry-run", "--only", only, "--out", scratch()).stdout;
const summaryOf = (...args) => JSON.parse(gridspan(...args, "--json", "--no-map", "--out", scratch()).stdout);
/** Flat prices spare the time of sizing plants. */
const FLAT = ["--scenario", "typical"];
const codesOf = (...args) => summaryOf(...args, ...FLAT).questions.map(({ code }) => code);

test.each([
  ["Kosovo", "XKX", "XK"],
  ["DR Congo", "COD", "CD"],
  ["DRC", "COD", "CD"],
  ["East Timor", "TLS", "TL"],
  ["Swaziland", "SWZ", "SZ"],
])("%s is known", (name, code, shortCode) => {
  expect(dryRun(name, "population,places")).toMatch(new RegExp(`/${code}/v1/.*\n.*/${shortCode}\\.zip`));
});

test("a large country, and one on 180°, get the 1 km raster, as does one whose fine raster proves too large", async () => {
  for (const country of ["India", "Fiji"])
    expect(dryRun(country, "population")).toMatch(/1km_ua.*_CN_1km_R2025A_UA_v1\.tif/);
  const vast = (response) => response.writeHead(200, { "content-length": 778_106_191 }).write("II*\0");
  const [server, out] = [await services({ population: [vast] }), scratch()];
  const { status, stderr } = await fetching(server, out, ...server.further, "--only", "population");
  expect([status, stderr]).toEqual([0, expect.stringContaining("1 km file is taken")]);
  expect(readJson(out, "gridspan.json").provenance["population.tif"].address).toContain("/1km/");
});

test("a server that ignores Range sends the whole file again, and that is what is kept", async () => {
  const breaking = (response, body) =>
    response
      .writeHead(200, { "content-length": body.length })
      .write(body.subarray(0, 9000), () => setTimeout(() => response.destroy(), 100));
  const [server, out] = [
    await services({ population: [breaking, (response, body) => saying(body)(response)] }),
    scratch(),
  ];
  expect((await fetching(server, out, "--only", "population")).status).toBe(0);
  expect(readFileSync(join(out, "population.tif")).equals(REPLIES.population)).toBe(true);
});

longTest.each([
  ["fails", saying("", 500), 4],
  ["is empty", saying(overpass([])), 0],
])("where Overpass's reply %s, every plan asks for the grid until it is there", async (_, fault, exit) => {
  const [server, out] = [await services({ lines: [fault] }), scratch()];
  const { status, stdout } = await fetching(server, out);
  expect([status, stdout.includes("Next"), existsSync(join(out, "lines.json"))]).toEqual([exit, exit === 0, false]);
  expect(summaryOf("plan", out, ...FLAT).questions[0]).toEqual({
    code: "missing-source",
    text: expect.stringMatching(/existing grid could not be fetched.*--existing/),
  });
  const copy = scratch();
  expect(gridspan("electrify", out, ...FLAT, "--no-map", "--out", copy).stdout).toMatch(/^This plan is a draft/);
  expect(codesOf("electrify", copy)).toContain("missing-source");
  expect(codesOf("plan", out, "--without", "existing")).not.toContain("missing-source");

  expect((await fetching(server, out)).status).toBe(0);
  const { files, missing } = readJson(out, "gridspan.json");
  expect([files.existing, files.substations, files.sources, missing]).toEqual([
    "lines.json",
    "substations.json",
    undefined,
    undefined,
  ]);
});

test("a country that geoBoundaries lacks goes without its outline and regions", async () => {
  const absent = () => [saying("", 404)];
  const [server, out] = [await services({ "outline lookup": absent(), "regions lookup": absent() }), scratch()];
  const { status, stderr, stdout } = await fetching(server, out);
  expect([status, stdout]).toEqual([0, expect.stringContaining("gridspan electrify")]);
  expect(stderr).toMatch(/goes without its outline[\s\S]*goes without its regions/);
  expect(codesOf("plan", out)).not.toContain("missing-source");
});

test("a query that times out is split by area, and a line in two parts is kept once", async () => {
  const line = (id) =>
    way(id, { power: "minor_line", voltage: "30000" }, [-15.69, 14 + id / 10], [-15.4, 14 + id / 10]);
  const timedOut = saying(
    overpass([line(9)], { remark: 'runtime error: Query timed out in "query" at line 1 after 301 seconds.' }),
  );
  const parts = [[1, 2], [2], [], [3], [4], [], [4, 5]].map((ids) => saying(overpass(ids.map(line))));
  const [server, out] = [await services({ lines: [timedOut, parts[0], timedOut, ...parts.slice(1)] }), scratch()];
  expect((await fetching(server, out, "--only", "lines")).status).toBe(0);
  expect(readJson(out, "lines.json").elements.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5]);
  const queries = server.seen.map(({ query }) => query);
  expect(new Set(queries).size).toBe(9);
  const boxes = queries.slice(1).map((query) => /\(area\)\(([^)]*)\)/.exec(query)[1].split(",").map(Number));
  const areaOf = ([south, west, north, east]) => (north - south) * (east - west);
  expect(boxes.slice(2, 6).reduce((total, box) => total + areaOf(box), 0)).toBeCloseTo(areaOf(boxes[1]), 2);
});

longTest("access rates and weather come too, and a plan is sound without them", async () => {
  const [server, out] = [await services(), scratch()];
  expect((await fetching(server, out, ...server.further)).stdout).toContain(
    "urban=96.5%,rural=10%, the World Bank's figures for 2024",
  );
  const { files, settings } = readJson(out, "gridspan.json");
  expect([settings.accessNow, settings.servedNear]).toEqual(["urban=96.5%,rural=10%", undefined]);
  const sites = server.seen
    .filter(({ name }) => name === "weather")
    .map(({ url }) => /=(.*)&longitude=(.*)/.exec(url).slice(1).map(Number));
  expect(sites.length).toBe(files.weather.length);
  expect(sites.length).toBeGreaterThan(2);
  expect(sites.filter(([lat, lon]) => lat < 12.3 || lat > 16.7 || lon < -17.6 || lon > -11.3)).toEqual([]);
  const { access, credits } = summaryOf("electrify", out);
  expect(access.servedBefore).toBeCloseTo(0.965 * access.urbanPeople + 0.1 * (access.people - access.urbanPeople), 3);
  expect(credits).toContain("NASA POWER");

  const down = await services({ weather: Array(6).fill(saying("", 500)), "EG.ELC.ACCS.RU.ZS": [saying("[{},null]")] });
  const other = scratch();
  expect((await fetching(down, other, ...down.further)).status).toBe(0);
  expect(readJson(other, "gridspan.json").settings.accessNow).toBe("74.2%");
});

const EXTRACT = "test/fixtures/made/extract.osm.pbf";

test("an extract in the folder serves in place of Overpass", async () => {
  const [server, out] = [await services(), scratch()];
  copyFileSync(join(ROOT, EXTRACT), join(out, "senegal-latest.osm.pbf"));
  expect((await fetching(server, out)).status).toBe(0);
  expect(server.seen.filter(({ query }) => query)).toEqual([]);
  const { existing, routes, existingGrid } = summaryOf("electrify", out);
  // The one line of the extract is 0.22° long, at 14.43° north.
  expect(existing).toMatchObject({ lines: 1, lengthKm: expect.closeTo(23.72, 1), input: { format: "OSM PBF" } });
  expect([routes.roadKm, existingGrid.fedKm]).toEqual([expect.any(Number), expect.closeTo(23.72, 1)]);
});

test("an extract's places are read with dense or plain nodes, and one that is cut short is refused", async () => {
  for (const path of [EXTRACT, EXTRACT.replace("extract", "extract-plain")]) {
    const nodes = (await plan(load(path), { cell: 0 })).layer("nodes").features;
    expect(nodes.map(({ properties, geometry }) => [properties.name, ...geometry.coordinates]).sort()).toEqual([
      ["Bigtown", -15.579, 14.429],
      ["Thiès", -15.514, 14.472],
    ]);
  }
  const { name, bytes } = load(EXTRACT);
  await expect(plan({ name, bytes: bytes.subarray(0, -20) })).rejects.toThrow(/ends in the middle of a block/);
});

describeWith("GDAL", hasPythonModule("osgeo"), () => {
  test.each([
    ["TILED=YES", 9600],
    ["TILED=NO", 40],
  ])("a raster round the Earth with a town on 180° gives one town: %s", async (layout, rows) => {
    const path = join(scratch(), "fiji.tif");
    const script = `import sys,numpy\nfrom osgeo import gdal,osr
data=gdal.GetDriverByName("GTiff").Create(sys.argv[1],432000,${rows},1,gdal.GDT_Float32,["${layout}","COMPRESS=LZW","SPARSE_OK=${rows > 100}"])
data.SetGeoTransform([-180,1/1200,0,-16.8,0,-1/1200]);data.SetProjection("EPSG:4326");band=data.GetRasterBand(1);band.SetNoDataValue(-99999)
for column in (0,431995,430000): band.WriteArray(numpy.full((5,5),40.0),column,10)\ndata=None`;
    execFileSync(PYTHON, ["-c", script, path]);
    const file = { name: "fiji.tif", bytes: readFileSync(path) };
    const places = (await plan(file, { scenario: "detailed" })).layer("nodes").features;
    expect(
      places
        .map(({ properties, geometry }) => [properties.people, Math.abs(geometry.coordinates[0]).toFixed(2)])
        .sort(),
    ).toEqual([
      [1000, "178.34"],
      [2000, "180.00"],
    ]);
    const { summary } = await plan(file);
    expect(summary.input.totalDemand).toBeCloseTo(3000, 6);
  });
});
