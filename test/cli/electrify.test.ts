import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { box, csv, feature, geojson, hasRealData, onDisk, ROOT, readJson, scratch } from "../support/files.ts";
import { GRID, VILLAGES } from "../support/planner.ts";
import { describeWith, gridspan, longTest, onPath } from "../support/programs.ts";

const DETAILED = { existing: GRID, extend: true, scenario: "detailed" };
const ANSWERS = [
  "--served-near",
  "1",
  "--target-year",
  "2040",
  "--base-year",
  "2030",
  "--growth",
  "2%",
  "--tiers",
  "4,3,2",
];
const ANSWERED = {
  ...DETAILED,
  servedNear: 1,
  scenario: {
    base: "detailed",
    growth: { baseYear: 2030, targetYear: 2040, populationRate: 0.02 },
    tiers: { smallRural: 2 },
  },
};
const costOf = async (options) => expect.closeTo((await plan(VILLAGES, options)).summary.objective, 4);

function electrify(...args) {
  const out = scratch();
  const run = gridspan("electrify", ...args, "--no-map", "--out", out);
  return { ...run, out, summary: run.status === 0 ? readJson(out, "summary.json") : null };
}

test("files in any order give the page's plan, a short summary, and the open questions with their flags", async () => {
  const out = scratch();
  const { stdout } = gridspan("electrify", onDisk(GRID), onDisk(VILLAGES), "--out", out);
  const { objective, questions } = readJson(out, "summary.json");
  expect(objective).toEqual(await costOf(DETAILED));
  expect(
    ["nodes.geojson", "map.html", "report.html", "plan.xlsx", "places.csv"].filter(
      (name) => !existsSync(join(out, name)),
    ),
  ).toEqual([]);
  expect(questions.map(({ code }) => code)).toEqual(["may-have-power", "growth", "service-level"]);
  const [summary, open] = stdout.split("\n\n");
  expect(summary.split("\n").length).toBeLessThanOrEqual(12);
  expect(summary).toMatch(/^This plan is a draft/);
  expect(open).toMatch(/--served-near[\s\S]*--target-year[\s\S]*--tiers/);
});

test("the answers are saved, and the folder repeats the run without the first files", async () => {
  const folder = scratch();
  for (const file of [GRID, VILLAGES]) onDisk(file, folder);
  const first = electrify(folder, ...ANSWERS);
  expect(first.summary.objective).toEqual(await costOf(ANSWERED));
  expect(first.summary.questions.map(({ code }) => code)).toEqual(["access-rate"]);
  rmSync(folder, { recursive: true });
  const again = gridspan("electrify", first.out, "--json", "--no-map", "--out", first.out);
  expect([again.stderr, JSON.parse(again.stdout).objective]).toEqual(["", first.summary.objective]);
});

longTest("a file or a role in doubt is one question, which a flag answers", () => {
  const [villages, other] = [
    onDisk(VILLAGES),
    onDisk({ ...csv("lon,lat,people", [[-16, 14.1, 50]]), name: "more.csv" }),
  ];
  expect(electrify(villages, other)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Which is it\? Give it after --places/),
  });
  const chosen = electrify(villages, other, "--places", other);
  expect([chosen.summary.access.people, chosen.stderr]).toEqual([50, expect.stringContaining("are not used")]);
  const zone = onDisk({ ...geojson([feature("Polygon", [box(-17, 13, -15, 15)])]), name: "zone.geojson" });
  expect(electrify(villages, zone).stderr).toMatch(/What is zone.geojson for\?.*--avoid .* or --places/);
  expect(electrify(villages, zone, "--regions", zone).summary.regions).toHaveLength(1);
  expect(electrify(onDisk(GRID)).stderr).toContain("No file holds places");
});

test.each([
  [["--growth", "2.5", "--target-year", "2040"], /takes a rate such as 2.5%/],
  [["--target-year", "2040"], /go together/],
  [["--target-year", "2001", "--growth", "1%"], /lies before/],
  [["--tiers", "4,3"], /three tiers/],
  [["--save-project", "x.json"], /always saves its project/],
])("%s is refused", (flags, cause) => {
  expect(electrify(onDisk(VILLAGES), ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test("another's project in the folder is left as it is", () => {
  const out = scratch();
  const text = JSON.stringify({ formatVersion: 1, files: { demand: "mine.csv" } });
  writeFileSync(join(out, "gridspan.json"), text);
  expect(gridspan("electrify", onDisk(VILLAGES), "--out", out).stderr).toContain("electrify did not write it");
  expect(readFileSync(join(out, "gridspan.json"), "utf8")).toBe(text);
});

test("its help fits one screen, and names only flags that --help-all has", () => {
  const [short, whole] = ["--help", "--help-all"].map((flag) => gridspan("electrify", flag).stdout);
  const lines = short.trimEnd().split("\n");
  expect([lines.length <= 24, lines.every(({ length }) => length <= 80)]).toEqual([true, true]);
  expect(short.match(/--[a-z-]+/g).filter((flag) => !whole.includes(flag))).toEqual([]);
  expect(whole).toContain("--existing-where");
});

test("plan repeats a decisive warning at its end, and points from random costs to electrify", () => {
  const run = (...flags) => gridspan("plan", onDisk(VILLAGES), ...flags, "--no-map", "--out", scratch()).stdout;
  expect(run("--scenario", "typical", "--existing", onDisk(GRID))).toMatch(
    /\nCheck +The existing grid is only compared.*--extend/,
  );
  expect(run()).toMatch(/\nNext +These costs are random.*gridspan electrify.*\n$/);
});

describeWith("script", onPath("script") !== undefined, () => {
  test("on a terminal it asks, takes a wrong answer again, and plans with the answers", async () => {
    const out = scratch();
    const year = new Date().getFullYear();
    const command = [
      process.execPath,
      join(ROOT, "dist/cli.js"),
      "electrify",
      onDisk(VILLAGES),
      onDisk(GRID),
      "--no-map",
      "--out",
      out,
    ];
    const child = spawn("script", ["-qec", command.map((word) => `'${word}'`).join(" "), "/dev/null"]);
    const answers = ["40%", "soon", String(year + 5), "2", "4,3,2"];
    let shown = "";
    child.stdout.on("data", (data) => {
      shown += data;
      if (/Type [^\n]*: \S*$/.test(String(data))) child.stdin.write(`${answers.shift() ?? ""}\r`);
    });
    expect(await once(child, "close")).toEqual([0, null]);
    expect(shown).toMatch(/Who has power today\?[\s\S]*not "soon"/);
    const scenario = { ...ANSWERED.scenario, growth: { baseYear: year, targetYear: year + 5, populationRate: 0.02 } };
    expect(readJson(out, "summary.json")).toMatchObject({
      questions: [],
      objective: await costOf({ ...DETAILED, accessNow: "40%", scenario }),
    });
    expect(readJson(out, "gridspan.json")).toMatchObject({ scenario, settings: { accessNow: "40%" } });
  });
});

describe.skipIf(!hasRealData)("with the publishers' files", () => {
  test.each([
    ["Djibouti", ["elsewhere/djibouti_onsset.csv"], false],
    ["Leona", ["leona/networksXY.zip", "leona/demographicsXY.zip"], true],
  ])("%s needs nothing but its files", (_, paths, asksWhoHasPower) => {
    const { summary } = electrify(...paths.map((path) => join(ROOT, "../shared/data", path)));
    expect(summary.questions.some(({ code }) => code === "may-have-power")).toBe(asksWhoHasPower);
    expect(summary.electrical.placesUnderVoltage).toBe(0);
    expect(summary.supply.grid.newConnections).toBeGreaterThan(1000);
  });
});
