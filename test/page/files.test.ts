import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { readProject } from "../../src/index.ts";
import { describeInChromium, drawn, expectDrawn, withoutWebGl } from "../support/browser.ts";
import { csv, feature, geojson, onDisk, scratch, textFile } from "../support/files.ts";
import {
  APP,
  CHAIN,
  costOf,
  download,
  drop,
  eventually,
  GRID,
  moneyOf,
  objective,
  press,
  STANDING,
  type,
  unfold,
  VILLAGES,
  withChain,
  withVillages,
} from "../support/planner.ts";
import { gridspan, longTest } from "../support/programs.ts";
import { made } from "../support/reading.ts";
import { REPLIES } from "../support/services.ts";

const card = (page, role) => page.locator(`.card[data-role=${role}]`);
const square = (name, west) => ({
  ...geojson([
    feature("Polygon", [
      [
        [west, 14.3],
        [west + 0.1, 14.3],
        [west + 0.1, 14.4],
        [west, 14.3],
      ],
    ]),
  ]),
  name,
});

describeInChromium((open) => {
  test("every format is read, and what was understood is shown", async () => {
    withoutWebGl();
    const page = await open(APP);
    for (const name of [
      "villages.xlsx",
      "villages.shp",
      "villages.kmz",
      "both.gpkg",
      "villages.csv.gz",
      "villages-utm.geojson",
      "villages-wkt.csv",
    ]) {
      await drop(page, made(name), ...made(name).companions);
      await eventually(() => card(page, "demand").innerText()).toMatch(
        new RegExp(`${name}[\\s\\S]*5 points, total 17,581.5`),
      );
    }
    expect(await card(page, "existing").innerText()).toMatch(/both.gpkg[\s\S]*4 lines/);
    await drop(page, made("people.tif"));
    await unfold(card(page, "demand"));
    await eventually(() => card(page, "demand").innerText()).toMatch(/total 4,321.5[\s\S]*GeoTIFF/);
  });

  test("files that come together each find their use, a scenario too, and doubt is a question", async () => {
    withoutWebGl();
    const page = await open(APP);
    const scenario = { base: "typical", lines: { costPerKm: 7000 } };
    const roads = {
      ...geojson([
        feature(
          "LineString",
          [
            [-16, 14],
            [-15.9, 14.07],
          ],
          { highway: "primary" },
        ),
      ]),
      name: "a.geojson",
    };
    const sources = { ...csv("lon,lat,voltage", [[-15.85, 14.05, 30]]), name: "b.csv" };
    await drop(
      page,
      roads,
      textFile("c.json", JSON.stringify(scenario)),
      GRID,
      sources,
      VILLAGES,
      square("d.geojson", -16),
    );
    await eventually(() => objective(page)).toEqual(
      await moneyOf(VILLAGES, { existing: GRID, extend: true, roads, sources, scenario }),
    );
    expect(await page.getByRole("alert").innerText()).toContain("What is d.geojson for?");
    await press(page, "Areas to avoid");
    await card(page, "avoid").waitFor();
    await drop(page, square("lakes.geojson", -15.8));
    await eventually(() => page.locator(".command").textContent()).toContain("--avoid d.geojson --avoid lakes.geojson");

    await drop(page, { ...VILLAGES, name: "2020.csv" }, { ...VILLAGES, name: "2030.csv" });
    await press(page, "2030.csv");
    await eventually(() => page.title()).toContain("2030.csv");
    await unfold(card(page, "roads"));
    await type(page, "purpose", "existing");
    await eventually(() => card(page, "existing").innerText()).toContain("a.geojson");
    expect(await card(page, "roads").count()).toBe(0);
  });

  longTest(
    "a zipped project opens whole, with its credits and names, and the page's own zip runs as a command",
    async () => {
      const project = {
        formatVersion: 1,
        files: { demand: "people.tif", names: "SN.zip", existing: "osm/lines.json" },
        scenario: "typical",
        settings: { extend: true, servedNear: 1 },
        provenance: { "osm/lines.json": { credit: "<i>Mappers</i>", licence: "ODbL" } },
      };
      const members = {
        "gridspan.json": JSON.stringify(project),
        "people.tif": REPLIES.population,
        "SN.zip": REPLIES.places,
        "osm/lines.json": REPLIES.lines,
      };
      const zip = {
        name: "senegal.zip",
        bytes: zipSync(
          Object.fromEntries(Object.entries(members).map(([name, content]) => [name, Buffer.from(content)])),
        ),
      };
      const { demand, options } = await readProject(zip);
      const page = await open(APP);
      await drop(page, zip);
      await eventually(() => objective(page)).toEqual(await moneyOf(demand, options));
      expect(await page.locator(".credit").innerText()).toContain("<i>Mappers</i> (ODbL)");
      await page.getByRole("searchbox").fill("bigt");
      await page.getByRole("button", { name: /Bigtown/ }).click();
      await page.getByRole("heading", { name: "Bigtown" }).waitFor();
      const again = gridspan(
        "plan",
        onDisk(await download(page, "Project as a zip")),
        "--json",
        "--no-map",
        "--out",
        scratch(),
      );
      expect(JSON.parse(again.stdout)).toMatchObject({
        objective: expect.closeTo(await objective(page), 4),
        credits: ["<i>Mappers</i> (ODbL)"],
      });
    },
  );

  longTest("a large plan is shared with helper threads, and is that of the library", async () => {
    withoutWebGl();
    const random = randomStream(1);
    const places = csv(
      "lon,lat,pop",
      Array.from({ length: 8100 }, () => [random() - 16.4, 13.6 + random(), Math.ceil(20 * 30 ** random())]),
    );
    const before = (page) =>
      page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
    const page = await open(APP, { before });
    await drop(page, places, GRID, textFile("prices.json", "{}"));
    await eventually(() => objective(page)).toEqual(
      await moneyOf(places, { existing: GRID, extend: true, scenario: "default" }),
    );
    // The solver and its helper.
    expect(page.workers().length).toBe(2);
  });

  longTest("a rejected file changes nothing, and can be mended where it is refused", async () => {
    const page = await withChain(open);
    const [good, alert] = [await objective(page), page.getByRole("alert")];
    await drop(page, textFile("broken.geojson", '{"type":"FeatureCollection","features":[{'));
    await eventually(() => alert.innerText()).toMatch(/broken.geojson[\s\S]*Nothing was changed/);
    expect([await objective(page), await drawn(page, "lines")]).toEqual([good, 2]);
    await press(page, "Leave it out");
    await type(page, "cell", "2,5");
    await eventually(() => objective(page)).toEqual(await costOf(CHAIN, { cell: 2.5, k: 1 }));

    const metres = csv("x,y,Pop,Population", [
      [300_000, 1_600_000, 500, 1],
      [320_000, 1_610_000, 700, 1],
    ]);
    await drop(page, metres);
    await press(page, "Use the column Pop");
    await eventually(() => alert.innerText()).toMatch(
      /looks like metres: name the coordinate system with “Coordinate system”/,
    );
    await type(page, "crs", "EPSG:32628");
    await eventually(() => objective(page)).toEqual(
      await moneyOf(metres, { crs: "32628", demand: "Pop", cell: 2.5, k: 1 }),
    );

    await type(page, "k", "0");
    await eventually(() => alert.innerText()).toMatch(/“Neighbours” takes a whole number[\s\S]*last good plan/);
    expect(await page.locator(".stale-note").isVisible()).toBe(true);
    await press(page, "Take the change back");
    await page.locator(".stale-note").waitFor({ state: "detached" });
    expect(await page.locator("[name=k]").inputValue()).toBe("1");
  });

  longTest("villages lead to money, remedies are buttons, filters offer values, and the tabs stay put", async () => {
    withoutWebGl();
    const page = await withVillages(open);
    expect(await page.getByRole("radio", { name: "Money" }).isChecked()).toBe(true);
    await press(page, "They have power");
    await eventually(() => objective(page)).toEqual(await moneyOf(VILLAGES, { ...STANDING, servedNear: 1 }));
    await unfold(card(page, "demand"));
    await type(page, "where", "district");
    expect(await page.getByLabel("Value", { exact: true }).locator("option").allInnerTexts()).toEqual([
      "choose a value…",
      "North",
      "South",
    ]);
    await page.getByLabel("Value", { exact: true }).selectOption("North");
    await eventually(() => objective(page)).toEqual(
      await moneyOf(VILLAGES, { ...STANDING, servedNear: 1, where: "district=North" }),
    );
    await press(page, "Remove district=North");

    await card(page, "demand").locator("summary").click();
    const tabs = page.getByRole("radiogroup", { name: "Model" });
    const before = await tabs.boundingBox();
    await page.getByRole("radio", { name: "Paper’s model" }).check();
    await page.getByText("is no plan to build").waitFor();
    expect(await tabs.boundingBox()).toEqual(before);
    await press(page, "Use the column Pop");
    await eventually(() => objective(page)).toEqual(await costOf(VILLAGES, { demand: "Pop" }));
  });

  longTest("a reload keeps files, settings and the pinned plan, until the work is cleared", async () => {
    const page = await withVillages(open);
    await press(page, "Pin this plan");
    await type(page, "lines.costPerKm", "400.000");
    const dearer = await moneyOf(VILLAGES, {
      ...STANDING,
      scenario: { base: "detailed", lines: { costPerKm: 400_000 } },
    });
    await eventually(() => objective(page)).toEqual(dearer);
    expect(await page.getByText("read as 400000").isVisible()).toBe(true);
    expect(await page.locator(".caveats").innerText()).toContain("not local prices");
    const differences = await page.locator(".differences").innerText();
    expect(differences).toMatch(/Investment[\s\S]*People on the grid[\s\S]*From grid to [\w-]+: \d places? \(.*Darou/);

    await page.locator("[data-keeping=kept]").waitFor();
    await page.reload();
    await eventually(() => objective(page)).toEqual(dearer);
    expect(await page.locator(".differences").innerText()).toBe(differences);
    await expectDrawn(page, "gone").toBeGreaterThan(0);

    await page.evaluate(() => Object.assign(window, { confirm: () => true }));
    await Promise.all([page.waitForEvent("load"), press(page, "Clear it")]);
    await page.locator(".welcome").waitFor();
    const keysKept = await page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open("gridspan").onsuccess = ({ target }) => {
            target.result.transaction("work").objectStore("work").count().onsuccess = (counted) =>
              resolve(counted.target.result);
          };
        }),
    );
    expect(keysKept).toBe(0);
  });
});
