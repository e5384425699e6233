import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { clickAt, describeInChromium, expectDrawn, withoutWebGl } from "../support/browser.ts";
import { csv, load, onDisk, scratch, textFile } from "../support/files.ts";
import {
  APP,
  CHAIN,
  costOf,
  download,
  drop,
  eventually,
  objective,
  runCommand,
  type,
  withChain,
} from "../support/planner.ts";
import { gridspan, longTest } from "../support/programs.ts";

const TOWERS = load("data/senegal/towers-stand-in.geojson");

describeInChromium((open) => {
  test("explore: the slider goes from one grid to microgrids, by keyboard too, and every solver agrees", async () => {
    withoutWebGl();
    const page = await open(APP);
    await page.getByRole("button", { name: "Senegal example" }).press("Enter");
    const [slider, networks] = [
      page.getByRole("slider", { name: /Line cost/ }),
      () => page.locator(".tile b").first().innerText(),
    ];
    await slider.press("Home");
    await eventually(networks).toBe("1");
    await slider.press("End");
    await eventually(async () => Number(await networks())).toBeGreaterThan(900);
    await slider.fill("-1");
    await eventually(() => objective(page)).toEqual(await costOf(TOWERS, { w: 0.1 }));
    await eventually(async () => (await page.locator(".curve polyline").getAttribute("points")).split(" ").length).toBe(
      13,
    );
    const dot = page.locator(".curve circle");
    expect(await page.locator(".curve polyline").getAttribute("points")).toContain(
      `${Number(await dot.getAttribute("cx")).toFixed(1)},${Number(await dot.getAttribute("cy")).toFixed(1)}`,
    );
    for (const [name, value] of [
      ["cell", "10"],
      ["seed", "4"],
    ])
      await type(page, name, value);
    for (const solver of ["glpk", "highs"]) {
      await type(page, "solver", solver);
      await eventually(async () => (await page.locator(".figures").first().textContent()).toLowerCase()).toContain(
        solver,
      );
      expect(await objective(page)).toEqual(await costOf(TOWERS, { w: 0.1, cell: 10, seed: 4 }));
    }
  });

  longTest(
    "explore: reliability shows its gap and stops with a plan; a slow solve never overwrites a newer one; money works",
    async () => {
      const page = await open(APP);
      await page.getByRole("button", { name: "Senegal example" }).click();
      const basic = await objective(page);
      await page.getByRole("radio", { name: "Reliability" }).check();
      await eventually(() => page.locator(".working").innerText()).toMatch(/gap \d/);
      await page.getByRole("radio", { name: "Paper’s model" }).check();
      await page.locator(".working").waitFor({ state: "hidden" });
      expect(await objective(page)).toBe(basic);

      await type(page, "cell", "25");
      await page.getByRole("radio", { name: "Reliability" }).check();
      await type(page, "gap", "0");
      await eventually(() => page.locator(".working").innerText()).toMatch(/gap \d\./);
      await page.getByRole("button", { name: "Stop and keep" }).click();
      await eventually(() => page.locator(".figures").first().textContent()).toMatch(
        /not proven optimal[\s\S]*Loops[1-9]/i,
      );
      await expectDrawn(page, "reserve").toBeGreaterThan(0);
      await type(page, "colouring", "criticality");
      expect(await page.locator(".legend").innerText()).toContain("1%+");

      await type(page, "gap", "");
      await type(page, "cell", "50");
      await page.getByRole("radio", { name: "Money" }).check();
      await type(page, "lines.costPerKm", "9 000");
      expect(await page.getByText("read as 9000").isVisible()).toBe(true);
      const existing = load("data/senegal/grid-schematic.geojson");
      const { summary } = await plan(TOWERS, {
        cell: 50,
        existing,
        extend: true,
        demand: "stand_in_people",
        scenario: { base: "detailed", lines: { costPerKm: 9000 } },
      });
      await eventually(() => objective(page)).toEqual(expect.closeTo(summary.objective, 2));
      expect(await page.locator("[name=colouring]").inputValue()).toBe("supply");
      const scenario = await download(page, "Scenario file");
      expect((await runCommand(page, scenario)).summary.settings.scenario).toEqual(summary.settings.scenario);

      await type(page, "budget.1", "20M");
      await type(page, "budget.2", "200 million");
      await eventually(() => page.locator(".figures").first().innerText()).toMatch(
        /What to build first[\s\S]*Phase 2/i,
      );
      expect(await page.locator("img.chart").evaluate((chart) => chart.decode().then(() => chart.naturalWidth))).toBe(
        360,
      );
      await page.locator("[name=phase]").fill("1");
      expect(await page.locator(".phase-slider").innerText()).toMatch(/^Phase 1: [\d.]+% have power/);
      expect((await download(page, "Report")).bytes.toString()).toContain("What to build first");
      expect(Object.keys(unzipSync((await download(page, "Tables")).bytes))).toEqual(["places.csv", "plan.xlsx"]);
    },
  );

  test("compare: a pinned plan shows what changed, on the map and in a table", async () => {
    const page = await withChain(open);
    await page.getByRole("button", { name: "Pin this plan" }).click();
    await drop(page, textFile("points.csv", CHAIN.bytes.toString().replace("4,9", "4,0.1")));
    await expectDrawn(page, "gone").toBe(1);
    expect(await page.locator(".differences").innerText()).toMatch(
      /Networks\s+2\s+3\s+\+50%[\s\S]*New lines: 0. Lines that are gone: 1/,
    );
  });

  longTest("inspect: a node's route, who goes dark, and finding a place; names stay text", async () => {
    const page = await withChain(open);

    await clickAt(page, [-15.9, 14.05]);
    expect(await page.locator(".outage").innerText()).toBe(
      "If it fails, all goes dark in 2 places (End<img src=x>, Médina).",
    );
    await expectDrawn(page, "dark").toBeGreaterThan(0);
    await page.getByRole("searchbox").fill("medi");
    await page.getByRole("button", { name: /Médina/ }).waitFor();
    await page.getByRole("searchbox").press("Enter");
    await eventually(() => page.locator(".popup").innerText()).toMatch(
      /Médina[\s\S]*Fed from <b>Plant<\/b>, over 1 line \(24.2[\s\S]*Price of supply \(the model’s units/,
    );
    await expectDrawn(page, "route").toBe(1);
    expect(await page.locator("img, .popup b").count()).toBe(0);
  });

  longTest("take away: layers, GeoPackage, picture, command and the page itself", async () => {
    const page = await withChain(open);
    await page.getByRole("slider", { name: /Line cost/ }).fill("-1");
    await eventually(() => objective(page)).toEqual(await costOf(CHAIN, { cell: 0, k: 1, w: 0.1 }));
    const layers = unzipSync((await download(page, "GeoJSON and QML")).bytes);
    const { folder, summary } = await runCommand(page, CHAIN);
    expect(summary.objective).toBeCloseTo(await objective(page), 9);
    expect(Buffer.from(layers["lines.qml"]).toString()).toBe(readFileSync(join(folder, "plan/lines.qml"), "utf8"));
    expect(JSON.parse(Buffer.from(layers["lines.geojson"])).features).toHaveLength(2);
    expect((await plan(await download(page, "GeoPackage"), { cell: 0, k: 1, w: 0.1 })).summary.objective).toBeCloseTo(
      await objective(page),
      9,
    );

    const png = (await download(page, "Map as PNG")).bytes.toString("base64");
    const bluePixels = await page.evaluate(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
      pen.drawImage(image, 0, 0);
      return new Uint32Array(pen.getImageData(0, 0, image.width, image.height).data.buffer).filter(
        (pixel) => pixel === 0xffb27200,
      ).length;
    }, png);
    expect(bluePixels).toBeGreaterThan(250);

    const saved = await open(onDisk(await download(page, "This page")));
    await expectDrawn(saved, "lines").toBe(2);
    await saved.getByRole("slider", { name: /Line cost/ }).fill("-3");
    await eventually(() => objective(saved)).toEqual(await costOf(CHAIN, { cell: 0, k: 1, w: 0.001 }));
  });

  test("map.html hands out the very plan that the command line wrote, and no unused column", async () => {
    withoutWebGl();
    const out = scratch();
    const rows = load("test/reference/uniform-50.csv").bytes.toString().trim().split("\n");
    gridspan(
      "plan",
      onDisk(
        csv(
          `${rows[0]},owner`,
          rows.slice(1).map((row) => [row, "confidential"]),
        ),
      ),
      "--crs",
      "plane",
      "--r",
      "1",
      "--gap",
      "0.05",
      "--out",
      out,
    );
    expect(readFileSync(join(out, "map.html"), "utf8")).not.toContain("confidential");
    const page = await open(join(out, "map.html"));
    const layers = unzipSync((await download(page, "GeoJSON and QML")).bytes);
    expect(Buffer.from(layers["lines.geojson"]).toString()).toBe(readFileSync(join(out, "lines.geojson"), "utf8"));
  });

  longTest(
    "the background map asks for tiles only once it is turned on, says if they fail, and takes others",
    async () => {
      const page = await withChain(open);
      const tile = await page.screenshot({ clip: { x: 0, y: 0, width: 256, height: 256 } });
      const asked = [];
      // Every request is answered here, and none leaves the browser.
      await page.route(/^https?:/, (route) => {
        asked.push(route.request().url());
        const headers = { "access-control-allow-origin": "*" };
        return route.fulfill(
          asked.at(-1).endsWith(".png")
            ? { body: tile, contentType: "image/png", headers }
            : { body: "Forbidden", headers },
        );
      });
      await page.getByLabel("Online background map").check();
      await eventually(() => page.locator(".tile-fault").count()).toBe(1);
      expect(await page.locator(".credit").innerText()).toMatch(/OpenFreeMap.*OpenStreetMap/);
      await page.getByLabel("Address of the map tiles").fill("http://localhost/{z}/{x}/{y}.png");
      await page.keyboard.press("Enter");
      await eventually(() => asked.at(-1)).toMatch(/localhost\/\d+\/\d+\/\d+.png/);
      expect(await page.locator(".tile-fault").count()).toBe(0);
    },
  );

  test("at phone width the map and the slider are both in view; without WebGL the plan is still drawn", async () => {
    withoutWebGl();
    const page = await open(APP, { viewport: { width: 375, height: 700 } });
    await page.getByRole("button", { name: "Senegal example" }).click();
    expect(await objective(page)).toEqual(await costOf(TOWERS, {}));
    expect(await page.getByRole("note").innerText()).toMatch(/no WebGL.*QGIS/);
    expect(
      await page
        .locator(".flat")
        .evaluate(
          (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, 375, 300).data.buffer)).size,
        ),
    ).toBeGreaterThan(100);
    const { y, height } = await page.getByRole("slider", { name: /Line cost/ }).boundingBox();
    expect([y + height < 700, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([true, 375]);
  });
});
