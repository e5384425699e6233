import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { clickAt, describeInChromium, drawn, expectDrawn } from "../support/browser.ts";
import { csv, load, onDisk, ROOT, readJson, scratch, textFile } from "../support/files.ts";
import { gridspan } from "../support/programs.ts";
import { made } from "../support/reading.ts";

const APP = gridspan("app").stdout.trim().split("\n").at(-1);
const TOWERS = load("data/senegal/towers-stand-in.geojson");
const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
const objective = async (page) => Number(await page.locator("#objective").getAttribute("data-exact"));
const costOf = async (file, options) =>
  expect.closeTo((await plan(file, { solver: "network", ...options })).summary.objective, 7);

async function drop(page, role, ...files) {
  const transfer = await page.evaluateHandle(
    (parts) => {
      const data = new DataTransfer();
      for (const [name, base64] of parts)
        data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return data;
    },
    files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await page.dispatchEvent("body", "dragover", { dataTransfer: transfer });
  await page.locator(`.drop [data-role=${role}]`).waitFor();
  await page.dispatchEvent(`.drop [data-role=${role}]`, "drop", { dataTransfer: transfer });
}

async function type(page, name, value) {
  const control = page.locator(`[name="${name}"]`);
  await control.evaluate((element) => {
    for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  });
  if (await control.evaluate((element) => element.tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(value).then(() => control.press("Enter"));
}

async function download(page, label) {
  await page.locator(".fold", { hasText: "Take away" }).evaluate((fold) => Object.assign(fold, { open: true }));
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

// A chain from a cheap plant, with names that are markup, and one node too far away to join.
const CHAIN = csv("name,lon,lat,demand,cost", [
  ["<b>Plant</b>", -16, 14, 1, 0.1],
  ["Médina", -15.8, 14.1, 2, 9],
  ["End<img src=x>", -15.6, 14.1, 4, 9],
  ["Far", -15.7, 13.6, 1, 0.1],
]);

async function withChain(open) {
  const page = await open(APP);
  for (const [name, value] of [
    ["cell", "0"],
    ["k", "1"],
  ])
    await type(page, name, value);
  await drop(page, "demand", CHAIN);
  await expectDrawn(page, "lines").toBe(2);
  return page;
}

describeInChromium((open) => {
  test("load: every format is read, and what was understood is shown", async () => {
    const page = await open(APP);
    const card = (role) => page.locator(`.card[data-role=${role}]`).innerText();
    for (const name of [
      "villages.xlsx",
      "villages.shp",
      "villages.kmz",
      "both.gpkg",
      "villages.csv.gz",
      "villages-utm.geojson",
      "villages-wkt.csv",
    ]) {
      await drop(page, "demand", made(name), ...made(name).companions);
      await eventually(() => card("demand")).toMatch(new RegExp(`${name}[\\s\\S]*5 points, total 17,581.5`));
    }
    await drop(page, "existing", made("both.zip"));
    await eventually(() => card("existing")).toMatch(/Shapefile[\s\S]*4 lines/);
    await drop(page, "sources", csv("lon,lat,cost", [[-16.3, 14.9, 0]]));
    await eventually(() => card("sources")).toMatch(/1 source/);
    await drop(page, "demand", made("people.tif"));
    await eventually(() => card("demand")).toMatch(/GeoTIFF[\s\S]*total 4,321.5/);
  });

  test("load: a bad file or setting gets a message and keeps the plan, and can be corrected in place", async () => {
    const page = await withChain(open);
    const [good, alert] = [await objective(page), page.getByRole("alert")];
    await drop(page, "demand", csv("lon,lat,capacity", [[5, 9, 0]]));
    await eventually(() => alert.innerText()).toMatch(/shortfall of 1.*last good plan/);
    const metres = csv("x,y,pop", [
      [300_000, 1_600_000, 5],
      [320_000, 1_610_000, 7],
    ]);
    await drop(page, "demand", metres);
    await eventually(() => alert.innerText()).toMatch(/looks like metres/);
    expect([await objective(page), await drawn(page, "lines")]).toEqual([good, 2]);
    await type(page, "crs", "EPSG:32628");
    await eventually(() => page.locator(".warnings").innerText()).toContain("--demand pop");
    await type(page, "demand", "pop");
    await eventually(() => objective(page)).toEqual(
      await costOf(metres, { crs: "32628", demand: "pop", cell: 0, k: 1 }),
    );
    await type(page, "k", "0");
    await eventually(() => alert.innerText()).toMatch(/--k takes a whole number/);
    expect(await page.locator(".stale-note").isVisible()).toBe(true);
    await page.getByRole("button", { name: "Undo" }).click();
    await page.locator(".stale-note").waitFor({ state: "hidden" });
    await drop(page, "demand", textFile("empty.csv", "a,b\n"));
    await page.getByRole("button", { name: "Take the change back" }).click();
    await alert.waitFor({ state: "hidden" });
    expect(await page.locator("[name=crs]").inputValue()).toBe("EPSG:32628");
  });

  test("explore: the slider goes from one grid to microgrids, by keyboard too, and every solver agrees", async () => {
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
      await eventually(() => page.locator(".proof").innerText()).toContain(solver);
      expect(await objective(page)).toEqual(await costOf(TOWERS, { w: 0.1, cell: 10, seed: 4 }));
    }
  });

  test("explore: reliability shows its gap and stops with a plan; a slow solve never overwrites a newer one; money works", async () => {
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
    await eventually(() => page.locator(".figures").first().innerText()).toMatch(
      /Loops\s+[1-9][\s\S]*not proven optimal/i,
    );
    await expectDrawn(page, "reserve").toBeGreaterThan(0);
    await type(page, "colouring", "criticality");
    expect(await page.locator(".legend").innerText()).toContain("1%+");

    await type(page, "gap", "");
    await page.getByRole("radio", { name: "Money" }).check();
    await type(page, "lines.costPerKm", "9 000");
    expect(await page.getByText("read as 9000").isVisible()).toBe(true);
    const existing = load("data/senegal/grid-schematic.geojson");
    const { summary } = await plan(TOWERS, {
      cell: 25,
      existing,
      extend: true,
      demand: "stand_in_people",
      scenario: { base: "typical", lines: { costPerKm: 9000 } },
    });
    await eventually(() => objective(page)).toEqual(expect.closeTo(summary.objective, 0));
    expect(await page.locator("[name=colouring]").inputValue()).toBe("supply");
    expect(JSON.parse((await download(page, "Scenario file")).bytes)).toEqual(summary.settings.scenario);

    await page.getByText("Phases", { exact: true }).click();
    await type(page, "budget", "20M,200M");
    await eventually(() => page.locator(".figures").first().innerText()).toMatch(/What to build first[\s\S]*Phase 2/i);
    expect(await page.locator("img.chart").evaluate((chart) => chart.decode().then(() => chart.naturalWidth))).toBe(
      360,
    );
    await page.locator("[name=phase]").fill("1");
    expect(await page.locator(".phase-slider").innerText()).toMatch(/^Phase 1: [\d.]+% have power/);
    await type(page, "language", "fr");
    expect((await download(page, "Report")).bytes.toString()).toContain("Que construire d’abord");
    expect(Object.keys(unzipSync((await download(page, "Tables")).bytes))).toEqual(["places.csv", "plan.xlsx"]);
  });

  test("compare: a pinned plan shows what changed, on the map and in a table", async () => {
    const page = await withChain(open);
    await page.getByRole("button", { name: "Pin this plan" }).click();
    await drop(page, "demand", textFile("points.csv", CHAIN.bytes.toString().replace("4,9", "4,0.1")));
    await expectDrawn(page, "gone").toBe(1);
    expect(await page.locator(".differences").innerText()).toMatch(
      /Networks\s+2\s+3\s+\+50%[\s\S]*0 lines are new, and 1 are gone/,
    );
  });

  test("inspect: a node's route, who goes dark, and finding a place; names stay text", async () => {
    const page = await withChain(open);
    await page.getByText("Legend and layers").click();
    await clickAt(page, [-15.9, 14.05]);
    expect(await page.locator(".outage").innerText()).toBe(
      "If it fails, all goes dark in 2 places: End<img src=x>, Médina.",
    );
    await expectDrawn(page, "dark").toBeGreaterThan(0);
    await page.getByRole("searchbox").fill("medi");
    await page.getByRole("button", { name: /Médina/ }).waitFor();
    await page.getByRole("searchbox").press("Enter");
    await eventually(() => page.locator(".popup").innerText()).toMatch(
      /Médina[\s\S]*Price of supply[\s\S]*Fed from <b>Plant<\/b>, over 1 line \(24.2/,
    );
    await expectDrawn(page, "route").toBe(1);
    expect(await page.locator("img, .popup b").count()).toBe(0);
  });

  test("take away: layers, GeoPackage, picture, command and the page itself", async () => {
    const page = await withChain(open);
    await page.getByRole("slider", { name: /Line cost/ }).fill("-1");
    await eventually(() => objective(page)).toEqual(await costOf(CHAIN, { cell: 0, k: 1, w: 0.1 }));
    const layers = unzipSync((await download(page, "GeoJSON and QML")).bytes);
    const folder = scratch();
    onDisk(CHAIN, folder);
    const command = await page.locator(".command").innerText();
    execFileSync("sh", ["-c", `gridspan() { "$0" "$CLI" "$@"; }; ${command}`, process.execPath], {
      cwd: folder,
      env: { ...process.env, CLI: join(ROOT, "dist/cli.js") },
    });
    expect(readJson(folder, "plan/summary.json").objective).toBeCloseTo(await objective(page), 9);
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
    expect(bluePixels).toBeGreaterThan(1000);

    const saved = await open(onDisk(await download(page, "This page")));
    await expectDrawn(saved, "lines").toBe(2);
    await saved.getByRole("slider", { name: /Line cost/ }).fill("-3");
    await eventually(() => objective(saved)).toEqual(await costOf(CHAIN, { cell: 0, k: 1, w: 0.001 }));
  });

  test("map.html hands out the very plan that the command line wrote, and no unused column", async () => {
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

  test("the background map asks for tiles only once it is turned on, says if they fail, and takes others", async () => {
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
  });

  test("at phone width the map and the slider are both in view; without WebGL the plan is still drawn", async () => {
    const before = (page) =>
      page.addInitScript(() => {
        const { getContext } = HTMLCanvasElement.prototype;
        HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
          return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
        };
      });
    const page = await open(APP, { viewport: { width: 375, height: 700 }, before });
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
