import { join } from "node:path";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { inEnglish } from "../../src/messages/wording.ts";
import { mapViewOf } from "../../src/page/map-view.ts";
import { planInDetail } from "../../src/pipeline/plan.ts";
import { clickAt, describeInChromium, expectDrawn, violations } from "../support/browser.ts";
import { csv, feature, geojson, onDisk, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan, longTest } from "../support/programs.ts";

function mapOf(...args) {
  const out = scratch();
  expect(gridspan(...args, "--out", out).status).toBe(0);
  return { path: join(out, "map.html"), summary: readJson(out, "summary.json") };
}

test("a large plan is thinned to its largest lines, and says so", async () => {
  const random = randomStream(1);
  const result = await planInDetail(
    csv(
      "x,y",
      Array.from({ length: 50_000 }, () => [random(), random()]),
    ),
    { crs: "plane" },
  );
  const { lines, thinning } = mapViewOf(result);
  const capacities = result
    .layer("lines")
    .features.map(({ properties }) => properties.capacity)
    .sort((a, b) => b - a);
  expect(capacities).toHaveLength(result.summary.lines);
  expect(lines.fields.find(({ name }) => name === "capacity").values.sort((a, b) => b - a)).toEqual(
    capacities.slice(0, 40_000),
  );
  expect(inEnglish(thinning)).toMatch(/40,000 largest of 4\d,\d{3} lines/);
});

describeInChromium((open) => {
  test("the demo's map draws every layer, and its toggles and swipe work", async () => {
    const { path, summary } = mapOf("demo");
    const page = await open(path);
    await expectDrawn(page, "lines").toBe(summary.lines);
    await expectDrawn(page, "producers").toBe(summary.producers);
    for (const layer of ["land", "borders", "points", "existing", "towns"])
      await expectDrawn(page, layer).toBeGreaterThan(0);
    expect(await page.locator(".caveats").innerText()).toMatch(/stand-in.*schematic.*random/);
    expect(await page.locator(".maplibregl-ctrl-scale").innerText()).toMatch(/\d+\skm/);
    expect(await page.locator(".tile b").first().innerText()).toBe(String(summary.components));

    await page.getByLabel("Planned lines").uncheck();
    await expectDrawn(page, "lines").toBe(0);
    await page.getByText("Swipe").click();
    await expectDrawn(page, "existing").toBe(0);
    await page.getByRole("slider", { name: /Divider/ }).press("ArrowRight");
    expect(await page.locator(".pane.second").evaluate((pane) => getComputedStyle(pane).clipPath)).toContain("54%");
  });

  test.each([
    ["sweep", "--w", "0.01,1", "--replicates", "2"],
    ["sweep", "--scenario", "typical", "--vary", "lines.costPerKm=5000,9000"],
    ["plan", "--scenario", "typical", "--budget", "1M", "--report", "--no-map"],
  ])("axe finds no fault in the report of %s %s", async (command, ...flags) => {
    const out = scratch();
    expect(gridspan(command, "test/fixtures/villages.csv", ...flags, "--out", out).status).toBe(0);
    expect(await violations(await open(join(out, "report.html")))).toEqual([]);
  });

  longTest("markup in names stays text, here on a map across 180°", async () => {
    const name = `</script><!--<script><img src=x onerror=alert(1)> $& $'`;
    const input = geojson([
      feature("Point", [179.6, -16.6], { name, cost: 0 }),
      feature("Point", [-179.9, -16.9], { name: "b", cost: 1 }),
    ]);
    const page = await open(mapOf("plan", onDisk({ ...input, name: "<img src=y>.geojson" }), "--cell", "0").path);
    await expectDrawn(page, "lines").toBe(1);
    await expectDrawn(page, "land").toBeGreaterThan(0);
    expect(await page.evaluate(() => window.gridspan.map.getZoom())).toBeGreaterThan(8);
    await clickAt(page, [179.6, -16.6]);
    expect(await page.locator(".popup h2").innerText()).toBe(name);
    expect(await page.locator("img").count()).toBe(0);
  });

  longTest("trunks and substations are drawn, have their legend, and a substation opens when clicked", async () => {
    const grid = onDisk(textFile("grid.csv", 'WKT\n"LINESTRING (29 0, 31 0)"\n'));
    const towns = onDisk(
      csv("lon,lat,pop", [
        [30, 2, 250_000],
        [30.6, 0.3, 9000],
      ]),
    );
    const page = await open(mapOf("plan", towns, "--existing", grid, "--extend", "--scenario", "typical").path);
    await expectDrawn(page, "trunks").toBe(1);
    await expectDrawn(page, "substations").toBe(2);
    expect(await page.locator(".legend").innerText()).toMatch(/Line of 132 kV\s+Substation/);
    await clickAt(page, [30, 2]);
    expect(await page.locator(".popup").innerText()).toMatch(/Rating \(kVA\)\s+16,000/);
  });

  longTest("a source is a square, and a planned line has its own legend entry", async () => {
    const grid = onDisk(textFile("grid.csv", 'WKT,status\n"LINESTRING (29.9 0, 30.1 0)",Planned\n'));
    const sources = onDisk(textFile("sources.csv", "lon,lat\n30.02,0.05\n"));
    const towns = onDisk(csv("lon,lat,pop", [[30, 0.1, 9000]]));
    const flags = ["--existing", grid, "--sources", sources, "--scenario", "typical"];
    const page = await open(mapOf("plan", towns, ...flags).path);
    await expectDrawn(page, "existingSubstations").toBe(1);
    expect(await page.locator(".legend").innerText()).toContain("not in service");
  });

  test("a plan on the plane is drawn with no Earth behind it", async () => {
    const { path, summary } = mapOf("plan", "test/reference/uniform-200.csv", "--crs", "plane");
    const page = await open(path);
    await expectDrawn(page, "lines").toBe(summary.lines);
    await expectDrawn(page, "land").toBe(0);
  });
});

longTest("among more home systems than the map draws, a town on the grid is still drawn", async () => {
  const hamlets = Array.from({ length: 31_000 }, (_, at) => ["", 10 * (at % 200), 50 + 10 * Math.floor(at / 200), 5]);
  const existing = geojson([
    feature("LineString", [
      [0, 0],
      [9, 0],
    ]),
  ]);
  const result = await planInDetail(csv("name,x,y,population", [...hamlets, ["Town", 5, 2, 20_000]]), {
    crs: "plane",
    scenario: "default",
    existing,
    extend: true,
  });
  expect(result.summary.supply["stand-alone"].nodes).toBe(31_000);
  expect(mapViewOf(result).nodes.fields.find(({ name }) => name === "name").values).toContain("Town");
});
