import { existsSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import validation from "geojson-validation";
import { beforeAll, describe, expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { csv, load, onDisk, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan, startGridspan } from "../support/programs.ts";

const towers = () =>
  onDisk(
    csv("site_id,arr_id,lon,lat", [
      [1, 2, -17.4, 14.7],
      [2, 2, -16.9, 14.8],
      [3, 5, -16.1, 14.1],
    ]),
  );
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

describe("the demo", () => {
  const out = scratch();
  let run;
  beforeAll(() => {
    run = gridspan("demo", "--out", out);
  });

  test("prints a short summary with its labels and the map's path", () => {
    expect([run.status, run.stderr]).toEqual([0, ""]);
    for (const words of ["stand-in", "schematic", "random", join(out, "map.html")]) expect(run.stdout).toContain(words);
    expect(run.stdout.split("\n").length).toBeLessThan(25);
  });

  test("writes valid layers that carry the labels", () => {
    for (const name of ["nodes", "lines", "existing"]) {
      const layer = readJson(out, `${name}.geojson`);
      expect(validation.valid(layer)).toBe(true);
      expect(layer.description).toMatch(/stand-in.*schematic.*random/);
      expect(existsSync(join(out, `${name}.qml`))).toBe(true);
    }
    expect(readFileSync(join(out, "lines.geojson"), "utf8")).not.toMatch(/"(length_km|capacity|flow)":\d+[,}e]/);
  });

  test("has layers that balance, and that add up to the summary", () => {
    const summary = readJson(out, "summary.json");
    const [nodes, lines] = ["nodes", "lines"].map((name) => readJson(out, `${name}.geojson`).features);
    const surplus = nodes.map(({ properties }) => properties.production - properties.demand);
    let cost = nodes.reduce((total, { properties }) => total + properties.cost * properties.production, 0);
    for (const { properties: line, geometry } of lines) {
      surplus[line.from - 1] -= line.flow;
      surplus[line.to - 1] += line.flow;
      cost += summary.settings.lineCost * line.length_km * line.capacity;
      expect(geometry.coordinates).toEqual([line.from, line.to].map((id) => nodes[id - 1].geometry.coordinates));
    }
    expect(Math.max(...surplus.map(Math.abs))).toBeLessThan(1e-9);
    const components = new Set(nodes.map(({ properties }) => properties.component)).size;
    expect(summary).toMatchObject({
      formatVersion: 1,
      solver: "glpk",
      objective: expect.closeTo(cost, 9),
      input: { points: 1666 },
      components,
      lines: lines.length,
    });
  });

  test("can be repeated from the settings in its summary", async () => {
    const { settings, objective } = readJson(out, "summary.json");
    const again = await plan(load("data/senegal/towers-stand-in.geojson"), {
      ...settings,
      existing: load("data/senegal/grid-schematic.geojson"),
    });
    expect(again.summary).toMatchObject({ objective, settings });
  });
});

test("--json prints summary.json and nothing else; --no-map leaves the map out", () => {
  const out = scratch();
  const { stdout } = gridspan("plan", towers(), "--out", out, "--json", "--no-map");
  expect(stdout).toBe(readFileSync(join(out, "summary.json"), "utf8"));
  expect(readdirSync(out).sort()).toEqual(["lines.geojson", "lines.qml", "nodes.geojson", "nodes.qml", "summary.json"]);
});

test.each([
  [["--w", "-1"], /--w takes a number of 0 or more/],
  [["--k", "2.5"], /--k takes a whole number/],
  [["--cell", ""], /--cell takes a number/],
  [["--graph", "star"], /one of bridged, knn/],
  [["--w", "0.1", "--line-cost", "3"], /only one of them/],
  [["--demand", "people"], /no column "people".*"site_id"/],
  [["--existing", "missing.geojson"], /Cannot read missing.geojson: there is no such file/],
  [["--frobnicate"], /unknown option/],
])("%j gets exit 2, a message and no files", (flags, message) => {
  const out = join(scratch(), "new");
  const { status, stdout, stderr } = gridspan("plan", towers(), "--out", out, ...flags);
  expect([status, stdout, existsSync(out)]).toEqual([2, "", false]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("infeasible input gets exit 3", () => {
  const { status, stderr } = gridspan("plan", onDisk(csv("lon,lat,capacity", [[5, 9, 0.25]])), "--out", scratch());
  expect(status).toBe(3);
  expect(stderr).toMatch(/lon 4.9\d+, lat 9.*shortfall of 0.75/);
});

test("a flag that can have no effect is named", () => {
  const { stderr } = gridspan(
    "plan",
    towers(),
    "--out",
    scratch(),
    "--no-map",
    "--near",
    "9",
    "--graph",
    "delaunay",
    "--k",
    "3",
  );
  expect(stderr).toMatch(/--near has no effect without --existing.*\n.*--k has no effect with --graph delaunay/);
});

describe("the output folder", () => {
  test("keeps other files and the user's own style, and names what an earlier run left", () => {
    const out = scratch();
    gridspan("demo", "--out", out);
    for (const name of ["notes.txt", "lines.qml"]) writeFileSync(join(out, name), "mine");
    const { status, stderr } = gridspan("plan", towers(), "--out", out, "--no-map");
    expect(status).toBe(0);
    expect(stderr).toMatch(/earlier run.*existing.geojson, existing.qml, map.html/);
    expect(contents(out)).toMatchObject({ "notes.txt": "mine", "lines.qml": "mine" });
    expect(readJson(out, "summary.json").nodes).toBe(3);
  });

  test("never overwrites an input, or a file that is not gridspan's", () => {
    const [ours, theirs] = [scratch(), scratch()];
    gridspan("plan", towers(), "--out", ours, "--no-map");
    expect(gridspan("plan", join(ours, "nodes.geojson"), "--out", ours).stderr).toMatch(/is an input of this run/);
    onDisk(textFile("lines.geojson", "mine"), theirs);
    expect(gridspan("plan", towers(), "--out", theirs).status).toBe(2);
    expect(contents(theirs)).toEqual({ "lines.geojson": "mine" });
  });

  test("stays whole when a run fails, or is interrupted as it writes", async () => {
    const out = scratch();
    gridspan("plan", towers(), "--out", out, "--no-map");
    const before = contents(out);
    expect(gridspan("plan", onDisk(textFile("bad.csv", "lon,lat\n1,x")), "--out", out).status).toBe(2);
    const random = randomStream(1);
    const large = onDisk(
      csv(
        "x,y",
        Array.from({ length: 150_000 }, () => [random(), random()]),
      ),
    );
    const run = startGridspan("plan", large, "--crs", "plane", "--out", out);
    // At the very moment that it starts to write. The first folder that it makes is only a trial.
    const made = new Set();
    const watcher = watch(out).on("change", (_, name) => made.add(name).size === 2 && run.child.kill("SIGINT"));
    expect(await run.exited.finally(() => watcher.close())).toBe(130);
    expect(contents(out)).toEqual(before);
  });
});
