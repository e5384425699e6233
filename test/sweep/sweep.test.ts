import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { resolveSettings } from "../../src/settings/resolve.ts";
import { SweepRunner } from "../../src/sweep/runner.ts";
import { fitPowerLaw, RunningMean, studentT } from "../../src/sweep/statistics.ts";
import { parseAxis } from "../../src/sweep/sweep.ts";
import { runsCsv, tally } from "../../src/sweep/tally.ts";
import { csv, load, onDisk, propertiesOf, readJson, scratch } from "../support/files.ts";
import { describeWith, gridspan, longTest, onPath, startGridspan, until } from "../support/programs.ts";

const runsIn = (folder) =>
  Papa.parse(readFileSync(join(folder, "runs.csv"), "utf8"), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
const results = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name !== "journal.jsonl")
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
const journalLines = (folder) =>
  existsSync(join(folder, "journal.jsonl"))
    ? readFileSync(join(folder, "journal.jsonl"), "utf8").split("\n").length - 1
    : 0;

function swept(...flags) {
  const out = scratch();
  const { status, stderr } = gridspan("sweep", ...flags, "--out", out);
  expect(status, stderr).toBe(0);
  return out;
}

test("statistics match published tables and a regression worked by hand", () => {
  expect([1, 9, 10, 30, 120].map(studentT)).toEqual(
    [12.706, 2.262, 2.228, 2.042, 1.98].map((t) => expect.closeTo(t, 3)),
  );
  const mean = new RunningMean();
  for (const value of [2, 4, 9]) mean.add(value);
  expect(mean.estimate()).toEqual({
    mean: 5,
    low: expect.closeTo(5 - 4.30265 * Math.sqrt(13 / 3), 6),
    high: expect.closeTo(5 + 4.30265 * Math.sqrt(13 / 3), 6),
  });
  // In logs: (0, 0), (1, 2), (2, 2). Slope 1, residual sum of squares 2/3, and the x's spread is 2.
  expect(
    fitPowerLaw([
      [1, 1],
      [Math.E, Math.E ** 2],
      [Math.E ** 2, Math.E ** 2],
      [0, 5],
    ]),
  ).toMatchObject({ exponent: expect.closeTo(1, 12), high: expect.closeTo(1 + 12.7062 / Math.sqrt(3), 6), points: 3 });
});

test("axes are lists or log ranges", () => {
  expect(parseAxis("--w", "0.1, 1e-3:1:4,0")).toEqual([0, 0.001, 0.01, 0.1, 1]);
  for (const text of ["0:1:5", "1:2", "1:2:1.5", "a", "", "-1", "0,01"])
    expect(() => parseAxis("--w", text)).toThrow(/--w/);
});

test("the exponent at 800 nodes is that of an independent trial, and the means are those of runs.csv", () => {
  const out = swept("--random", "800", "--replicates", "40");
  const { fits, results: means } = readJson(out, "summary.json");
  expect(Math.abs(fits[0].exponent + 0.649)).toBeLessThan(0.015);
  const sizes = runsIn(out)
    .filter(({ w }) => w === 0.01)
    .map((run) => run.mean_component_size);
  expect([sizes.length, means[6].meanComponentSize.mean]).toEqual([
    40,
    expect.closeTo(sizes.reduce((a, b) => a + b) / 40, 9),
  ]);
  expect(readFileSync(join(out, "report.html"), "utf8")).not.toMatch(/<script|src=|NaN/);
});

longTest("a run does not depend on threads, or on what else is swept", () => {
  const flags = ["--random", "30,60", "--w", "0.01,0.1", "--r", "0,1", "--replicates", "3"];
  const [one, three] = [swept(...flags, "--threads", "1"), swept(...flags, "--threads", "3")];
  expect(results(three)).toEqual(results(one));
  expect(new Set(runsIn(one).map(({ seed }) => seed)).size).toBe(24);
  expect(runsIn(one)).toEqual(
    expect.arrayContaining(runsIn(swept("--random", "60", "--w", "0.1", "--r", "1", "--replicates", "2"))),
  );
});

test("a demand file's runs and shares are those of single plans with the same seeds", async () => {
  const out = swept("data/senegal/towns.geojson", "--w", "0.03,0.3", "--replicates", "4");
  const runs = runsIn(out);
  const plans = await Promise.all(
    runs.map(({ w, seed }) => plan(load("data/senegal/towns.geojson"), { w, seed, solver: "network" })),
  );
  expect(runs.map((run) => run.objective)).toEqual(plans.map(({ summary }) => summary.objective));
  const built = plans.map((result) =>
    propertiesOf(result, "lines").map(({ from, to }) => [from, to].sort((a, b) => a - b)),
  );
  const share = (some, holds) => some.filter((lines) => lines.some(holds)).length / some.length;
  const lines = readJson(out, "lines.geojson").features;
  expect(lines).toHaveLength(new Set(built.flat().map(String)).size);
  for (const { properties: line } of lines) {
    const isIt = ([from, to]) => from === line.from && to === line.to;
    expect([line.built_share, line.share_2]).toEqual([share(built, isIt), share(built.slice(4), isIt)]);
  }
  for (const { properties: node } of readJson(out, "nodes.geojson").features)
    expect(node.networked_share).toBe(share(built, (ends) => ends.includes(node.node_id)));
});

longTest("a killed sweep resumes, and one with other settings is kept out", async () => {
  const flags = ["--random", "2000", "--w", "1e-3:1:7", "--replicates", "30"];
  const out = scratch();
  const run = startGridspan("sweep", ...flags, "--threads", "1", "--out", out);
  await until(() => journalLines(out) > 3);
  run.child.kill("SIGKILL");
  await run.exited;
  appendFileSync(join(out, "journal.jsonl"), '{"id":20,"runs":[{"rep');
  expect(gridspan("sweep", ...flags, "--seed", "2", "--out", out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/other settings \(seed\)/),
  });
  expect(gridspan("demo", "--out", out).stderr).toMatch(/holds a sweep/);
  expect(gridspan("sweep", ...flags, "--out", out).stderr).toMatch(/resuming, with [1-9]\d+ runs/);
  expect([journalLines(out), results(out)]).toEqual([22, results(swept(...flags))]);
});

test("failed runs are reported, kept out of the fit, and harmless in a spreadsheet", async () => {
  const files = { demand: { ...csv("lon,lat", [[1, "x"]]), name: "=HYPERLINK(1).csv" } };
  const points = [0.01, 0.1, 1].map((w) => ({ nodes: 40, w, r: null }));
  const sweep = { files: null, settings: resolveSettings({}), points, replicates: 2 };
  const finished = await Promise.all(
    points.map(async (_, point) => {
      const batch = { id: point, point, firstReplicate: 1, size: 2 };
      return [batch, await new SweepRunner({ ...sweep, files: point === 1 ? files : null }).run(batch)];
    }),
  );
  const { summary } = tally(sweep, finished, { input: null, caveats: [], warnings: [] });
  expect(summary).toMatchObject({
    failed: 2,
    fits: [{ points: 2 }],
    results: [{ runs: 2 }, { runs: 0, failed: 2, objective: null }, { runs: 2 }],
    warnings: [expect.stringMatching(/2 runs failed/)],
  });
  expect(Buffer.concat([...runsCsv(sweep, finished)]).toString()).toMatch(/failed,+"'=HYPERLINK/);
});

test.each([
  [[], 2, /a demand file or --random/],
  [["--random", "50", "--demand", "pop"], 2, /--demand needs a demand file/],
  [["--random", "500", "--r", "1", "--solver", "highs"], 2, /too large/],
  [["--random", "5", "--replicates", "1e9"], 2, /limits/],
  [[onDisk(csv("lon,lat,capacity", [[5, 9, 0]]))], 3, /shortfall/],
])("%j is refused before any run", (flags, status, message) => {
  const out = join(scratch(), "new");
  expect(gridspan("sweep", ...flags, "--out", out)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

longTest("reproduce draws five figures, and says what it used", () => {
  const out = scratch();
  const { status, stdout } = gridspan("reproduce", "--replicates", "1", "--out", out);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Replicates: 1 for Figure 2[\s\S]*stand-in/)]);
  for (const figure of [1, 2, 3, 4, 5])
    expect(readFileSync(join(out, `figure-${figure}.svg`), "utf8")).toMatch(/^<svg xmlns(?![\s\S]*NaN)[\s\S]*<circle/);
  expect(readFileSync(join(out, "figure-5.svg"), "utf8")).toMatch(/stand-in[\s\S]*schematic/);
  expect(readJson(out, "summary.json").claims[0]).toMatchObject({ setting: "Figure 1", agrees: true });
});

const listen = (server) => new Promise((done) => server.listen(0, "127.0.0.1", () => done(server.address().port)));
async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await new Promise((done) => server.close(done));
  return port;
}

describe("a server that cannot be used gets an error without the password", () => {
  const expectRefusal = async (url, message) => {
    const run = startGridspan("sweep", "--random", "9", "--queue", url, "--out", scratch());
    expect([await run.exited, run.output]).toEqual([2, expect.stringMatching(message)]);
    expect(run.output).not.toContain("hunter2");
  };
  test("nothing listens", async () =>
    expectRefusal(`redis://:hunter2@127.0.0.1:${await freePort()}`, /127.0.0.1:\d+: ECONNREFUSED/));
  test("the URL is malformed", () => expectRefusal("redis://:hunter2/@127.0.0.1", /takes a URL/));
  test("it never answers", async () => {
    const silent = createServer((socket) => socket.on("error", () => undefined).resume());
    await expectRefusal(`redis://:hunter2@127.0.0.1:${await listen(silent)}`, /no answer/);
    silent.close();
  });
});

describeWith("Redis", onPath("redis-server") !== undefined, () => {
  const children = [];
  let port;
  beforeAll(async () => {
    port = await freePort();
    children.push(
      spawn(
        "redis-server",
        ["--port", port, "--bind", "127.0.0.1", "--requirepass", "hunter2", "--save", "", "--dir", scratch()],
        { stdio: "ignore" },
      ),
    );
    await until(
      () =>
        new Promise((done) =>
          connect(port, "127.0.0.1")
            .on("connect", function () {
              done(Boolean(this.destroy()));
            })
            .on("error", () => done(false)),
        ),
    );
  });
  afterAll(() => {
    for (const child of children) child.kill("SIGKILL");
  });

  test("a user without INFO, a wrong database and a full server each get their own message", async () => {
    const url = `redis://:hunter2@127.0.0.1:${port}`;
    const admin = new Redis(url);
    const refusal = (queue) => gridspan("sweep", "--random", "9", "--queue", queue, "--out", scratch());
    const oneLine = (words) => ({ status: 2, stderr: expect.stringMatching(new RegExp(`^error:.*${words}.*\n$`)) });
    await admin.acl("SETUSER", "blind", "on", ">x", "~*", "&*", "+@all", "-info");
    expect(refusal(`redis://blind:x@127.0.0.1:${port}`)).toMatchObject(oneLine("may not run INFO"));
    expect(refusal(`${url}/99`)).toMatchObject(oneLine("no database of that number"));
    await admin.config("SET", "maxmemory", "1");
    const full = refusal(url);
    await admin.config("SET", "maxmemory", "0");
    admin.disconnect();
    expect(full).toMatchObject(oneLine("memory is full"));
  });

  test("a wrong password is named as the cause", () => {
    expect(gridspan("worker", "--queue", `redis://:guess@127.0.0.1:${port}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error:.*refuses the user or password.*\n$/),
    });
  });

  longTest("two workers, one killed mid-run, give the local results with none lost or doubled", async () => {
    const queue = ["--queue", `redis://:hunter2@127.0.0.1:${port}`];
    const flags = ["data/senegal/towns.geojson", "--w", "0.01,0.03", "--r", "1", "--gap", "0.1", "--replicates", "2"];
    const [doomed, survivor] = [1, 2].map(() => startGridspan("worker", ...queue, "--threads", "1"));
    const out = scratch();
    await until(() => [doomed, survivor].every(({ output }) => output.includes("Serving")));
    const sweep = startGridspan("sweep", ...flags, ...queue, "--out", out);
    children.push(doomed.child, survivor.child, sweep.child);
    await until(() => doomed.output.includes("batch"));
    doomed.child.kill("SIGKILL");
    expect(await sweep.exited).toBe(0);
    expect(survivor.output).toContain(/batch \d+,/.exec(doomed.output)[0]);
    expect([journalLines(out), results(out)]).toEqual([5, results(swept(...flags))]);
    expect(sweep.output + survivor.output).not.toContain("hunter2");
  });
});
