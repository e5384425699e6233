import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import geojsonValidation from "geojson-validation";
import { expect, test } from "vitest";
import { designVillage } from "../../src/index.ts";
import { clickAt, describeInChromium, expectDrawn, violations, withoutWebGl } from "../support/browser.ts";
import { csv, onDisk, readJson, scratch, textFile } from "../support/files.ts";
import { LOAD, total, WEATHER } from "../support/hourly.ts";
import { APP, download, drop, eventually, press, VILLAGES } from "../support/planner.ts";
import { describeWith, gridspan, longTest, onPath } from "../support/programs.ts";
import { at, buildingsAt, scattered, withRules } from "../support/villages.ts";

const POINTS = scattered(40, 200);
const NAMED = csv(
  "name,lon,lat",
  POINTS.map((point, n) => [n === 0 ? "=<b>&Ŋ" : `House ${n}`, ...at(...point)]),
);
const SCENARIO = textFile("scenario.json", JSON.stringify(withRules().scenario));
const OUT = scratch();
const RUN = gridspan(
  "village",
  onDisk(NAMED),
  "--scenario",
  onDisk(SCENARIO),
  "--title",
  "A <i>",
  "--gpkg",
  "--out",
  OUT,
);
const rowsOf = (name) =>
  readFileSync(join(OUT, name), "utf8")
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(/,(?! )/));

test("the command writes valid layers, a schedule of every pole, and a bill that adds up", () => {
  expect(RUN.status, RUN.stderr).toBe(0);
  const { layout, investment } = readJson(OUT, "summary.json");
  for (const layer of ["poles", "wires", "buildings"])
    expect(geojsonValidation.isFeatureCollection(readJson(OUT, `${layer}.geojson`), true)).toEqual([]);
  expect(rowsOf("pole-schedule.csv").map((row) => row.slice(1, 3).map(Number))).toEqual(
    readJson(OUT, "poles.geojson").features.map(({ geometry }) => geometry.coordinates),
  );
  expect(total(rowsOf("pole-schedule.csv").map((row) => Number(row.at(-1))))).toBe(layout.connected);
  expect(total(rowsOf("bill-of-quantities.csv").map((row) => Number(row.at(-2))))).toBeCloseTo(investment.total, 0);
  expect(readFileSync(join(OUT, "sheet.html"), "utf8")).not.toContain("<i>");
});

test("it runs again into its own folder, which a plan may not overwrite", () => {
  const [out, files] = [
    scratch(),
    ["--load", onDisk(LOAD), "--weather", onDisk(WEATHER), "--scenario", onDisk(SCENARIO)],
  ];
  expect([1, 2].map(() => gridspan("village", ...files, "--out", out).status)).toEqual([0, 0]);
  expect(["hours.csv", "worst-week.svg", "poles.geojson"].map((name) => existsSync(join(out, name)))).toEqual([
    true,
    true,
    false,
  ]);
  expect(gridspan("plan", onDisk(VILLAGES), "--out", out).stderr).toMatch(/holds a village/);
});

describeWith("GDAL", onPath("ogr2ogr") !== undefined, () => {
  test("GDAL finds every pole and wire in the KML, and names stay text", () => {
    const layer = (name) =>
      JSON.parse(
        execFileSync("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", join(OUT, "layout.kml"), name], { encoding: "utf8" }),
      ).features;
    expect(["Poles", "Wires"].map((name) => layer(name).length)).toEqual(
      ["poles", "wires"].map((name) => readJson(OUT, `${name}.geojson`).features.length),
    );
    expect(Object.values(layer("Buildings")[0].properties)).toContain("=<b>&Ŋ");
  });
});

describeInChromium((open) => {
  const figureOf = (page, label) =>
    page
      .locator(".village tr", { has: page.getByRole("rowheader", { name: label, exact: true }) })
      .locator("td")
      .textContent();

  test("a file of one village leads to its layout, whose plant can be dragged", async () => {
    const page = await open(APP);
    await drop(page, NAMED, SCENARIO);
    const { summary } = await designVillage(NAMED, { scenario: SCENARIO });
    await expectDrawn(page, "poles").toBe(summary.layout.poles);
    expect(await violations(page)).toEqual([]);
    const handle = await page.locator(".plant-handle").boundingBox();
    await page.mouse.move(handle.x + 12, handle.y + 12);
    await page.mouse.down();
    await page.mouse.move(handle.x + 90, handle.y + 70, { steps: 3 });
    await page.mouse.up();
    await eventually(() => page.locator("[name=plantAt]").inputValue()).toMatch(/^30\.\d+, -?0\.\d+$/);
    const moved = await designVillage(NAMED, {
      scenario: SCENARIO,
      plantAt: await page.locator("[name=plantAt]").inputValue(),
    });
    expect(await figureOf(page, "Poles, lines and drops (USD)")).toBe(
      Math.round(moved.summary.layout.cost).toLocaleString("en"),
    );
    expect((await download(page, "Printable sheet")).bytes.toString()).toContain("Bill of quantities");
  });

  longTest("a click on a settlement opens its layout, and its plant's weeks show on the plan", async () => {
    const file = buildingsAt([...scattered(120, 300), ...scattered(6, 60).map(([x, y]) => [x + 9000, y + 2000])]);
    const out = scratch();
    gridspan("plan", onDisk(file), "--scenario", onDisk(SCENARIO), "--design", "all", "--out", out);
    const page = await open(join(out, "map.html"));
    await expectDrawn(page, "producers").toBe(1);
    await clickAt(
      page,
      readJson(out, "nodes.geojson").features.find(({ properties }) => properties.supply === "mini-grid").geometry
        .coordinates,
    );
    await expectDrawn(page, "poles").toBe(readJson(out, "villages/summary.json").layout.poles);
    await press(page, "Show the plan");
    await expectDrawn(page, "poles").toBe(0);
    expect(await page.locator(".popup img").evaluateAll((charts) => charts.map(({ alt }) => alt))).toEqual([
      "A typical week",
      "The worst week",
      "Cost of the plant (USD a year)",
    ]);
  });

  test("a load and a weather file give the plant by itself", async () => {
    withoutWebGl();
    const page = await open(APP);
    await drop(page, LOAD, WEATHER, SCENARIO);
    const { plant } = (await designVillage(null, { load: LOAD, weather: WEATHER, scenario: SCENARIO })).summary;
    await eventually(async () => Number(await figureOf(page, "Solar panels (kW)"))).toBeCloseTo(plant.panelKw, 0);
  });

  test("the saved map of a village designs it again", async () => {
    withoutWebGl();
    const page = await open(join(OUT, "map.html"));
    await page.locator("[name=plantAt]").fill(at(-300, 0).join(", "));
    await page.keyboard.press("Enter");
    await eventually(async () => Number(await figureOf(page, "Poles"))).toBeGreaterThan(
      readJson(OUT, "summary.json").layout.poles + 3,
    );
  });
});
