import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readJson, scratch } from "../support/files.ts";
import { gridspan, longTest, until } from "../support/programs.ts";
import { overpass, PEOPLE, REPLIES, running, services, way } from "../support/services.ts";

const FILES = {
  population: "population.tif",
  places: "places.zip",
  outline: "outline.geojson",
  regions: "regions.geojson",
  lines: "lines.json",
  substations: "substations.json",
  roads: "roads.json",
};
const fetching = (server, out, ...flags) =>
  running(["fetch", "Sénégal", "--out", out, ...server.flags, ...flags]).ended;
const saying =
  (body, status = 200, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const breaking = (response, body) => {
  response.writeHead(200, { "content-length": body.length });
  response.write(body.subarray(0, body.length >> 1), () => setTimeout(() => response.destroy(), 100));
};
const requests = (server, name) => server.seen.filter((each) => each.name === name);

test("two commands go from a country's name to a plan with a report", async () => {
  const [server, folder, out] = [await services(), scratch(), scratch()];
  const fetched = await fetching(server, folder);
  expect([fetched.status, fetched.stderr.replace(/^\[.*\n/gm, "")]).toEqual([0, ""]);
  expect(readdirSync(folder).sort()).toEqual([...Object.values(FILES), "gridspan.json"].sort());
  const { provenance } = readJson(folder, "gridspan.json");
  for (const [name, file] of Object.entries(FILES)) {
    expect(readFileSync(join(folder, file)).equals(Buffer.from(REPLIES[name]))).toBe(true);
    expect(provenance[file]).toMatchObject({
      address: expect.stringContaining(server.origin),
      date: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
      sha256: createHash("sha256").update(REPLIES[name]).digest("hex"),
      licence: expect.any(String),
      credit: expect.any(String),
    });
  }
  expect(server.seen.filter(({ headers }) => !/^gridspan\/\d/.test(headers["user-agent"]))).toEqual([]);
  expect([server.mostAtOnce(), requests(server, "lines")[0].query]).toEqual([
    1,
    expect.stringContaining('"ISO3166-1"="SN"'),
  ]);

  const asked = server.seen.length;
  const planned = await running(["plan", folder, "--out", out]).ended;
  expect([planned.status, server.seen.length]).toEqual([0, asked]);
  const { access, regions, warnings, credits } = readJson(out, "summary.json");
  expect([access.people, access.servedBefore, regions.map(({ name }) => name)]).toEqual([
    expect.closeTo(PEOPLE),
    expect.closeTo(9000),
    ["North", "South"],
  ]);
  expect(warnings.join()).not.toContain("outside");
  const places = readJson(out, "nodes.geojson")
    .features.map(({ properties }) => properties)
    .filter(({ people }) => people > 0);
  expect(places.sort((a, b) => b.people - a.people).map(({ name }) => name)).toEqual(["Bigtown", "Thiès <b>", "", ""]);
  expect(credits).toContain("geoBoundaries, from A made-up office (Open Licence)");
  for (const file of ["report.html", "map.html", "lines.geojson"])
    expect(readFileSync(join(out, file), "utf8")).toContain("© OpenStreetMap contributors (ODbL 1.0)");
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("<h1>Electrification plan: Senegal</h1>");
});

test("a dry run prints every request, and neither asks nor writes", async () => {
  const [server, out] = [await services(), join(scratch(), "new")];
  const { stdout } = await fetching(server, out, "--dry-run");
  expect([stdout.match(/\b(GET|POST)\b/g).length, server.seen, existsSync(out)]).toEqual([9, [], false]);
  const real = gridspan("fetch", "Sierra", "Leone", "--out", out, "--dry-run", "--only", "population,places").stdout;
  expect(real).toMatch(
    /GET https:\/\/data\.worldpop\.org\/.*\/SLE\/v1\/100m\/constrained\/sle_pop_20\d\d_CN_100m_R2025A_v1\.tif\n.*dump\/SL\.zip\n$/,
  );
});

test.each([
  [["Senegol"], /no country\. Is it Senegal/],
  [["SN", "--only", "rivers"], /--only takes some of population/],
  [["SN", "--address", "overpass=file:///x"], /--address takes/],
])("%s is refused", (flags, message) => {
  expect(gridspan("fetch", ...flags, "--dry-run", "--out", scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

longTest(
  "a bad reply with a 200 is a failure, leaves no file, loses no other, and is made good by the next run",
  async () => {
    const faults = {
      population: [(response, body) => saying(body.subarray(0, body.length >> 1))(response)],
      places: [saying("<!doctype html><title>Sign in</title>")],
      "outline lookup": [saying("", 404)],
      regions: [saying("version 1\noid sha256:0\nsize 1\n")],
      lines: [
        saying(
          overpass([way(1, { power: "line" }, [-15.6, 14.4], [-15.5, 14.4])], {
            remark: "runtime error: The dispatcher is turned off",
          }),
        ),
      ],
      substations: [saying(REPLIES.substations.slice(0, -20))],
    };
    const [server, out] = [await services(faults), scratch()];
    const { status, stderr } = await fetching(server, out);
    expect([status, readdirSync(out).sort()]).toEqual([4, ["gridspan.json", "roads.json"]]);
    for (const cause of [
      /population.*cannot be read/,
      /places.*web page/,
      /outline.*answered 404/,
      /regions.*cannot be read/,
      /lines.*only a part.*turned off/,
      /substations.*no whole JSON/,
    ])
      expect(stderr).toMatch(cause);
    expect(stderr).toContain(`By hand: download ${server.origin}/SN.zip\n  Save it as ${join(out, "places.zip")}`);
    expect(gridspan("plan", out, "--out", scratch()).stderr).toContain("names no file of places");

    writeFileSync(join(out, "places.zip"), REPLIES.places);
    const project = readJson(out, "gridspan.json");
    writeFileSync(join(out, "gridspan.json"), JSON.stringify({ ...project, files: {}, settings: { servedNear: 3 } }));
    expect((await fetching(server, out)).status).toBe(0);
    expect([requests(server, "roads").length, requests(server, "places").length]).toEqual([1, 1]);
    const { files, settings, provenance } = readJson(out, "gridspan.json");
    expect([files.roads, files.names, settings, provenance["places.zip"].address]).toEqual([
      undefined,
      "places.zip",
      { extend: true, servedNear: 3 },
      undefined,
    ]);
    expect((await running(["fetch", "Mali", "--out", out, ...server.flags]).ended).stderr).toContain(
      "a project for SEN",
    );
  },
);

test("a broken download goes on where it broke, unless the file has changed", async () => {
  const changing = (response, body) => breaking(response.setHeader("etag", '"earlier"'), Buffer.alloc(body.length, 1));
  const [server, out] = [await services({ population: [breaking], places: [changing] }), scratch()];
  expect((await fetching(server, out, "--only", "population,places")).status).toBe(0);
  expect(requests(server, "population").map(({ headers }) => headers.range)).toEqual([
    undefined,
    `bytes=${REPLIES.population.length >> 1}-`,
  ]);
  for (const name of ["population", "places"])
    expect(readFileSync(join(out, FILES[name])).equals(REPLIES[name])).toBe(true);
});

test("a run that is killed leaves nothing under the final name, and the next one resumes", async () => {
  const stalling = (response, body) =>
    response.writeHead(200, { "content-length": body.length }).write(body.subarray(0, 50_000));
  const [server, out] = [await services({ population: [stalling] }), scratch()];
  const run = running(["fetch", "SEN", "--out", out, "--only", "population", ...server.flags]);
  await until(() => /population: 0\.1 of 0\.2 MB/.test(run.stderr));
  run.child.kill("SIGKILL");
  await run.ended;
  expect(existsSync(join(out, "population.tif"))).toBe(false);
  expect((await fetching(server, out, "--only", "population")).status).toBe(0);
  expect(server.seen.at(-1).headers.range).toBe("bytes=50000-");
});

test("a busy server is asked again after the wait that it names, or half a minute, and not for ever", async () => {
  const busy = (status) => saying("<html>busy</html>", status, { "retry-after": "0" });
  const server = await services({
    lines: [busy(429), busy(504)],
    roads: Array(9).fill(busy(429)),
    substations: [saying("", 504)],
  });
  const { status, stderr } = await fetching(server, scratch(), "--only", "lines,roads");
  expect([status, requests(server, "lines").length, requests(server, "roads").length]).toEqual([4, 3, 4]);
  expect(stderr).toMatch(/roads could not be fetched: .* too busy[\s\S]*overpass-turbo/);
  const run = running(["fetch", "SN", "--out", scratch(), "--only", "substations", ...server.flags]);
  await until(() => run.stderr.includes("(504). Asking again in 30 s"));
  run.child.kill();
  expect(requests(server, "substations")).toHaveLength(1);
});

test("with no network it says so", async () => {
  const [server, out] = [await services(), scratch()];
  await server.close();
  const { status, stderr } = await fetching(server, out);
  expect([status, readdirSync(out)]).toEqual([4, []]);
  expect(stderr).toMatch(/cannot be reached[\s\S]*There seems to be no network/);
});

test("a reply chooses no path, on disk or off the web", async () => {
  const naming = (response, body) =>
    saying(body, 200, { "content-disposition": 'attachment; filename="../evil"' })(response);
  const parent = scratch();
  const server = await services({
    places: [naming],
    "regions lookup": [saying(JSON.stringify({ gjDownloadURL: `file://${parent}/x` }))],
  });
  const { stderr } = await fetching(server, join(parent, "in"), "--only", "places", "--only", "regions");
  expect(readdirSync(parent, { recursive: true }).sort()).toEqual(["in", "in/gridspan.json", "in/places.zip"]);
  expect(stderr).toContain("names no https address");
  expect(readJson(parent, "in/gridspan.json").files).toEqual({ demand: "places.zip" });
});

longTest("a grid with next to no medium voltage is a caveat of the plan", async () => {
  const lines = overpass([way(2, { power: "line", voltage: "225000" }, [-15.69, 14.35], [-15.47, 14.35])]);
  const [server, out] = [await services({}, { lines }), scratch()];
  const { status, stderr } = await fetching(server, out, "--only", "population,lines,substations");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/only 0 km of medium-voltage line here, beside 24 km/)]);
  expect(JSON.parse(gridspan("plan", out, "--json", "--no-map", "--out", scratch()).stdout).caveats.join()).toContain(
    "overstates what must be built",
  );
});

test("it goes through the proxy that the environment names, unless no_proxy says otherwise", async () => {
  const [server, tunnels] = [await services(), []];
  const proxy = createServer().on("connect", ({ url }, client) => {
    tunnels.push(url);
    const onward = connect(new URL(server.origin).port, "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
    for (const socket of [client, onward]) socket.on("error", () => undefined);
    client.pipe(onward).pipe(client);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  const through = { http_proxy: `http://127.0.0.1:${proxy.address().port}` };
  for (const env of [through, { ...through, no_proxy: "127.0.0.1" }])
    expect(
      (await running(["fetch", "SN", "--out", scratch(), "--only", "places", ...server.flags], env).ended).status,
    ).toBe(0);
  expect(tunnels).toEqual([new URL(server.origin).host]);
});
