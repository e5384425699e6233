// Stands in for the services on loopback, with made-up replies in the shape of theirs.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { zipSync } from "fflate";
import { writeArrayBuffer } from "geotiff";
import { onTestFinished } from "vitest";
import { box, ROOT } from "./files.ts";
import { nasaPower } from "./hourly.ts";

const PIXEL = 1 / 1200;
const [WEST, NORTH, SIDE] = [-15.6, 14.6, 240];
/** Column, row, side in pixels, and people in each pixel. */
const SETTLEMENTS = [
  [20, 200, 10, 90],
  [100, 150, 6, 70],
  [170, 60, 5, 60],
  [60, 40, 2, 9],
];
export const PEOPLE = SETTLEMENTS.reduce((total, [, , side, each]) => total + side * side * each, 0);
const centreOf = ([column, row, side]) => [WEST + (column + side / 2) * PIXEL, NORTH - (row + side / 2) * PIXEL];

function raster() {
  const values = new Float32Array(SIDE * SIDE).fill(-99999);
  for (const [column, row, side, each] of SETTLEMENTS)
    for (let down = 0; down < side; down++)
      values.fill(each, (row + down) * SIDE + column, (row + down) * SIDE + column + side);
  const tags = {
    width: SIDE,
    height: SIDE,
    ModelPixelScale: [PIXEL, PIXEL, 0],
    ModelTiepoint: [0, 0, 0, WEST, NORTH, 0],
  };
  return Buffer.from(
    writeArrayBuffer(values, { ...tags, GeographicTypeGeoKey: 4326, GTModelTypeGeoKey: 2, GDAL_NODATA: "-99999" }),
  );
}

function gazetteer() {
  const row = (id, name, [lon, lat], kind, people) =>
    [
      id,
      name,
      name,
      "",
      lat.toFixed(5),
      lon.toFixed(5),
      ...kind,
      "SN",
      "",
      "03",
      "",
      "",
      "",
      people,
      "",
      30,
      "Africa/Dakar",
      "2024-01-01",
    ].join("\t");
  const [town, village, far] = SETTLEMENTS.map(centreOf);
  const rows = [
    row(1, "Quarter", [town[0] + 0.002, town[1]], ["P", "PPLX"], 0),
    row(2, "Bigtown", [town[0] + 0.006, town[1]], ["P", "PPL"], 8000),
    row(3, "Thiès <b>", village, ["P", "PPL"], 0),
    row(4, "A river", far, ["H", "STM"], 0),
  ];
  return Buffer.from(
    zipSync({ "readme.txt": Buffer.from("About these files"), "SN.txt": Buffer.from(`${rows.join("\n")}\n`) }),
  );
}

const areas = (level, parts) =>
  JSON.stringify({
    type: "FeatureCollection",
    crs: { type: "name", properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } },
    features: Object.entries(parts).map(([shapeName, ring]) => ({
      type: "Feature",
      properties: { shapeName, shapeISO: "", shapeID: "1", shapeGroup: "SEN", shapeType: level },
      geometry: { type: "Polygon", coordinates: [ring] },
    })),
  });

export const overpass = (elements, more = {}) =>
  JSON.stringify({
    version: 0.6,
    generator: "Overpass API",
    osm3s: { timestamp_osm_base: "2026-01-01T00:00:00Z", copyright: "made up" },
    elements,
    ...more,
  });
export const way = (id, tags, ...positions) => ({
  type: "way",
  id,
  nodes: positions.map((_, at) => 100 * id + at),
  geometry: positions.map(([lon, lat]) => ({ lat, lon })),
  tags,
});

const rate = (value) =>
  JSON.stringify([{ page: 1, pages: 1, total: 1 }, [{ countryiso3code: "SEN", date: "2024", value }]]);

export const REPLIES = {
  "population 1 km": raster(),
  "EG.ELC.ACCS.ZS": rate(74.23),
  "EG.ELC.ACCS.UR.ZS": rate(96.5),
  "EG.ELC.ACCS.RU.ZS": rate(10),
  weather: nasaPower({}).bytes,
  population: raster(),
  places: gazetteer(),
  // The far village lies 700 m beyond this outline, as a coastal one would.
  outline: areas("ADM0", { Senegal: box(-15.7, 14.3, -15.463, 14.7) }),
  regions: areas("ADM1", { South: box(-15.7, 14.3, -15.3, 14.5), North: box(-15.7, 14.5, -15.3, 14.7) }),
  lines: overpass([
    way(1, { power: "minor_line", voltage: "30000" }, [-15.69, 14.43], [-15.47, 14.43]),
    way(2, { power: "line", voltage: "225000" }, [-15.69, 14.35], [-15.6, 14.35]),
  ]),
  substations: overpass([
    {
      type: "way",
      id: 3,
      center: { lat: 14.43, lon: -15.68 },
      nodes: [1, 2, 3, 1],
      tags: { power: "substation", name: "West" },
    },
  ]),
  roads: overpass([way(4, { highway: "primary" }, [-15.58, 14.42], [-15.515, 14.47], [-15.47, 14.54])]),
};

function nameOf(url, query) {
  if (url === "/overpass")
    return /substation\]/.test(query) ? "substations" : /highway/.test(query) ? "roads" : "lines";
  const [, level] = /ADM(\d)/.exec(url) ?? [];
  if (level) return `${["outline", "regions"][level]}${url.startsWith("/api") ? " lookup" : ""}`;
  if (url.startsWith("/bank")) return url.split("/").at(-1);
  if (url.startsWith("/power")) return "weather";
  if (url.endsWith(".tif")) return url.startsWith("/1km") ? "population 1 km" : "population";
  return url.endsWith(".zip") ? "places" : undefined;
}

/** `faults[name]` lists what to do in place of the first replies for that source. Each gets the response and the right body. */
export async function services(faults = {}, replies = {}) {
  const seen = [];
  let [atOnce, mostAtOnce] = [0, 0];
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(Buffer.concat(await request.toArray()).toString()).get("data");
    const name = nameOf(request.url, query);
    seen.push({ name, query, url: request.url, headers: request.headers });
    if (query) {
      mostAtOnce = Math.max(mostAtOnce, ++atOnce);
      await new Promise((resume) => setTimeout(resume, 30));
      atOnce--;
    }
    const file = `${origin}/files/${request.url.split("/")[3]}.geojson`;
    const lookup = {
      boundaryISO: "SEN",
      boundarySource: "A made-up office",
      boundaryLicense: "Open Licence",
      gjDownloadURL: `${origin}/too-large`,
      simplifiedGeometryGeoJSON: file,
    };
    const body = Buffer.from(
      name?.endsWith("lookup") ? JSON.stringify(lookup) : (replies[name] ?? REPLIES[name] ?? ""),
    );
    const etag = `"${createHash("md5").update(body).digest("hex")}"`;
    response.setHeader("etag", etag);
    const fault = faults[name]?.shift();
    if (fault) return fault(response, body);
    const from = request.headers["if-range"] === etag ? Number(/\d+/.exec(request.headers.range)) : 0;
    const rest = from > 0 && { "content-range": `bytes ${from}-${body.length - 1}/${body.length}` };
    response
      .writeHead(name ? (rest ? 206 : 200) : 404, { "content-length": body.length - from, ...rest })
      .end(body.subarray(from));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => new Promise((done) => server.close(done).closeAllConnections());
  onTestFinished(close);
  const flags = [
    `worldpop=${origin}/{ISO3}/{iso3}.tif`,
    `geonames=${origin}/{ISO2}.zip`,
    `geoboundaries=${origin}/api/{ISO3}/{level}/`,
    `overpass=${origin}/overpass`,
  ].flatMap((address) => ["--address", address]);
  const further = [
    `worldpop-1km=${origin}/1km/{iso3}.tif`,
    `worldbank=${origin}/bank/{ISO3}/{indicator}`,
    `nasapower=${origin}/power?latitude={latitude}&longitude={longitude}`,
  ].flatMap((address) => ["--address", address]);
  return { seen, origin, flags, further, close, mostAtOnce: () => mostAtOnce };
}

/** The command line, without blocking the server, and with no proxy but one that the test names. */
export function running(args, proxies = {}) {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name))),
    ...proxies,
  };
  const child = spawn(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { env });
  const run = { child, stdout: "", stderr: "", status: undefined };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (run[stream] += data));
  return Object.assign(run, { ended: once(child, "close").then(([status]) => Object.assign(run, { status })) });
}
