import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { describeInChromium, expectDrawn, withoutWebGl } from "../support/browser.ts";
import { csv } from "../support/files.ts";
import { APP, download, drop, eventually, moneyOf, objective, press, type, unfold } from "../support/planner.ts";
import { longTest } from "../support/programs.ts";
import { PROVINCE, PROVINCE_GRID, PROVINCE_OPTIONS } from "../support/province.ts";

async function withProvince(open) {
  const page = await open(APP);
  await drop(page, PROVINCE, PROVINCE_GRID);
  await press(page, "Use the column served");
  await eventually(() => objective(page)).toEqual(await moneyOf(PROVINCE, PROVINCE_OPTIONS));
  return page;
}

describeInChromium((open) => {
  longTest(
    "the page asks about the year and the level of service, and keeps the totals in view above the prices",
    async () => {
      withoutWebGl();
      const page = await withProvince(open);
      const year = new Date().getFullYear();
      await type(page, "target-year", String(year + 4));
      await type(page, "growth", "3");
      await press(page, "Plan for that year");
      await press(page, "At least 73 kWh for all");
      const growth = { baseYear: year, targetYear: year + 4, populationRate: 0.03 };
      const scenario = { base: "detailed", growth, tiers: { smallRural: 2 } };
      await eventually(() => objective(page)).toEqual(await moneyOf(PROVINCE, { ...PROVINCE_OPTIONS, scenario }));
      expect(await page.locator(".questions li").count()).toBe(0);

      expect(await page.locator('[name="kWhPerHousehold"]').getAttribute("placeholder")).toBe("by tier");
      const price = await unfold(page.locator('[name="standAlone.upkeepShare"]'));
      await price.evaluate((control) => control.scrollIntoView({ block: "center" }));
      const totals = page.locator(".running-totals");
      expect((await totals.boundingBox()).y).toBeCloseTo(0, 0);
      expect(await totals.innerText()).toMatch(/USD to invest[\s\S]*USD a year/);
      expect((await page.getByRole("button", { name: "Report" }).boundingBox()).y).toBeGreaterThan(
        (await price.boundingBox()).y,
      );
      expect((await download(page, "with sensitivity")).bytes.toString()).toMatch(
        new RegExp(`Target year ${year + 4}.*How the answer moves`, "s"),
      );
    },
  );

  longTest("a new price shows a valid plan first, and ends with that of the library", async () => {
    withoutWebGl();
    const random = randomStream(1);
    // The page shows an interim plan from 300 places. Hamlets add little to the search.
    const rows = Array.from({ length: 300 }, (_, at) => [
      -16.1 + random() / 2,
      14 + random() / 2,
      at % 4 ? 30 : Math.ceil(600 * 5 ** random()),
    ]);
    const villages = csv("lon,lat,people", rows);
    const options = { existing: PROVINCE_GRID, extend: true };
    const page = await open(APP);
    await drop(page, villages, PROVINCE_GRID);
    await eventually(() => objective(page)).toEqual(await moneyOf(villages, options));
    await page.evaluate(() => {
      const shown = document.querySelector("#objective");
      window.costs = new Set();
      new MutationObserver(() => window.costs.add(shown.dataset.exact)).observe(shown, { attributes: true });
    });
    await type(page, "lines.costPerKm", "45000");
    const scenario = { base: "detailed", lines: { costPerKm: 45_000 } };
    await eventually(() => objective(page)).toEqual(await moneyOf(villages, { ...options, scenario }));
    const [first, last] = await page.evaluate(() => [...window.costs].map(Number));
    expect(first).toBeGreaterThan(last);
  });

  longTest("places have the report's sizes and colours, and substations are squares", async () => {
    const page = await withProvince(open);
    const result = await plan(PROVINCE, PROVINCE_OPTIONS);
    await expectDrawn(page, "substations").toBe(result.layer("substations").features.length);
    const { type: kind, features } = await page.evaluate(async () => ({
      type: window.gridspan.map.getLayer("substations").type,
      features: (await window.gridspan.map.getSource("nodes").getData()).features,
    }));
    expect(kind).toBe("symbol");
    const places = result.layer("nodes").features.filter(({ properties }) => properties.people > 0);
    const marks = places
      .map(({ properties }, at) => ({ people: properties.people, ...features[at].properties }))
      .sort((a, b) => b.people - a.people);
    expect(marks.map(({ size }) => size)).toEqual(marks.map(({ size }) => size).sort((a, b) => b - a));
    const dots = [...(await result.report()).matchAll(/<circle [^>]*r="([\d.]+)" fill="(#\w+)"/g)].map(
      ([, radius, colour]) => `${radius} ${colour}`,
    );
    expect(marks.map(({ size, colour }) => `${size.toFixed(1)} ${colour}`)).toEqual(dots);
  });

  test("a line that leaves the country is a question with a button", async () => {
    withoutWebGl();
    const page = await open(APP);
    const towns = csv("name,lon,lat,people", [
      ["Bounkiling", -15.6, 13.05, 19_000],
      ["Diaroumé", -15.55, 13.0, 9000],
    ]);
    await drop(page, towns, { ...csv("wkt,kv", [['"LINESTRING(-15.7 13.75,-15.5 13.75)"', 30]]), name: "grid.csv" });
    await page.getByText(/runs through The Gambia/).waitFor();
    await press(page, "Keep lines inside the country");
    await page.getByText(/runs through The Gambia/).waitFor({ state: "detached" });
    expect(await page.locator(".command").textContent()).toContain("--within SEN");
  });

  longTest("the example comes in money too", async () => {
    withoutWebGl();
    const page = await open(APP);
    await press(page, "Try a plan in money");
    await eventually(() => page.locator(".tiles").innerText()).toMatch(/USD to invest/);
    expect(await page.locator(".caveats").innerText()).toMatch(/stand-in.*schematic/);
  });
});
