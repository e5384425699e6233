// What the second release stored, all of one plan with a substation, tie lines, edits and phases. Never regenerate it.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { PlanQueries } from "../../src/page/queries.ts";
import { readPageData } from "../../src/page/saved-page.ts";
import { describeInChromium, expectDrawn } from "../support/browser.ts";
import { load, ROOT, readJson } from "../support/files.ts";
import { APP, download, eventually, objective, press } from "../support/planner.ts";
import { gridspan } from "../support/programs.ts";
import { closeTo, copyOf, expectSameLayers, pageAround, pathsIn } from "../support/stored.ts";

const STORED = "test/fixtures/stored-cb6c52a";
const textOf = (...path) => readFileSync(join(...path), "utf8");
const earlier = join(ROOT, STORED, "plan");
const stored = readJson(earlier, "summary.json");
/** That release gave a transformer no impedance, and so found slightly smaller losses on the line that feeds it. */
const LOSSES = 2e-5;
const sameCost = closeTo(stored.objective, LOSSES);

test("its project, with its edits, gives as good a plan with every field and column, in the folder that it wrote", () => {
  const out = copyOf(`${STORED}/plan`);
  const { status, stderr } = gridspan("plan", `${STORED}/project`, "--no-map", "--out", out);
  expect([status, /of your own|Left in/.test(stderr)]).toEqual([0, false]);
  const summary = readJson(out, "summary.json");
  // Edits are now made one by one, which here finds a plan that is 0.5% cheaper.
  expect(summary).toMatchObject({
    objective: closeTo(stored.objective, 0.01),
    forced: { places: 1 },
    edits: [{ edit: "hold" }, { edit: "avoid" }],
  });
  expect(summary.objective).toBeLessThanOrEqual(stored.objective * (1 + LOSSES));
  expect(pathsIn(summary)).toEqual(expect.arrayContaining(pathsIn(stored)));
  for (const list of ["phases", "regions", "worstOutages"])
    expect(pathsIn(summary[list][0])).toEqual(expect.arrayContaining(pathsIn(stored[list][0])));
  for (const name of ["nodes.geojson", "lines.geojson", "existing.geojson"]) {
    const [now, before] = [out, earlier].map((folder) => readJson(folder, name).features);

    expect(pathsIn(now[0])).toEqual(expect.arrayContaining(pathsIn(before[0])));
  }
  const columnsOf = (...path) =>
    textOf(...path)
      .split(/\r?\n/)[0]
      .split(",");
  for (const name of ["places.csv", "regions.csv"])
    expect(columnsOf(out, name)).toEqual(expect.arrayContaining(columnsOf(earlier, name)));
});

test("its sweep of prices resumes, and keeps the results that it had", () => {
  const out = copyOf(`${STORED}/sweep`);
  const journal = join(out, "journal.jsonl");
  writeFileSync(journal, textOf(journal).replace(/.*\n$/, ""));
  const { stderr } = gridspan("sweep", `${STORED}/project`, "--vary", "lines.costPerKm=10000,40000", "--out", out);
  expect(stderr).toContain("resuming, with 1 run of 2");
  const before = join(ROOT, STORED, "sweep");
  const [summary, storedSummary] = [out, before].map((folder) => readJson(folder, "summary.json"));
  expect(pathsIn(summary)).toEqual(expect.arrayContaining(pathsIn(storedSummary)));
  const costsIn = (folder) =>
    textOf(folder, "runs.csv")
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").slice(3, 5).map(Math.round));
  const [[kept, again], [first, second]] = [out, before].map(costsIn);
  expect([kept, again[1]]).toEqual([first, closeTo(second[1], 0.01)]);
  for (const name of ["nodes.geojson", "lines.geojson"])
    expect(pathsIn(readJson(out, name).features[0])).toEqual(
      expect.arrayContaining(pathsIn(readJson(before, name).features[0])),
    );
});

const PAGES = ["command-line", "planner"];
const savedPage = (name) => textOf(ROOT, STORED, "pages", `${name}.json`);

test.each(PAGES)("the data in a page from its %s gives the same plan again", async (name) => {
  const { view, files, solution } = readPageData(savedPage(name));
  const { demand, ...others } = files;
  const options = { ...view.summary.settings, ...others, edits: load(`${STORED}/project/edits.geojson`) };
  const again = await new PlanQueries().plan(demand, options, solution);
  // That release took a hold for a saving, and so built the 22 km to a held hamlet first. Only tie lines come after it.
  // Its substations did not restore the voltage, and its offers of the grid took no account of voltage.
  expectSameLayers(again, view, ["build_order", "voltage_pu", "loss_kw", "loading", "cost", "grid_cost_per_kwh"], 2e-3);
  expect(again.summary.objective).toEqual(sameCost);
  const toHamlet = again.layer("lines").features.find(({ properties }) => properties.flow === 240);
  expect(toHamlet.properties.build_order).toBe(stored.lines - stored.outages.tieLines);
});

/** Runs in the browser. JSON has no typed arrays and no infinite numbers, so the fixture spells them out. */
function keep(json) {
  const revive = (_, value) => {
    if (value?.$number) return Number(value.$number);
    if (!value?.$array) return value;
    return new globalThis[value.$array](Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0)).buffer);
  };
  return new Promise((resolve) => {
    indexedDB.open("gridspan").onsuccess = ({ target }) => {
      const transaction = target.result.transaction("work", "readwrite");
      for (const [key, value] of Object.entries(JSON.parse(json, revive)))
        transaction.objectStore("work").put(value, key);
      transaction.oncomplete = () => resolve();
    };
  });
}

async function expectWholeWork(page) {
  await eventually(() => objective(page)).toEqual(sameCost);
  await expectDrawn(page, "held").toBe(1);
  expect(await page.locator(".differences").innerText()).toMatch(/26\.1M\s+26\.7M[\s\S]*to grid: 1 place \(Gouye\)/);
  expect(await page.locator(".caveats").innerText()).toContain("not local prices");
  await press(page, "Remove Area to avoid");
  await eventually(() => objective(page)).toBeLessThan(stored.objective - 1);
}

describeInChromium((open) => {
  test("today's page opens its map, and hands out the layers", async () => {
    const page = await open(pageAround(savedPage("command-line")));
    await expectDrawn(page, "existing").toBeGreaterThan(0);
    const { bytes } = await download(page, "GeoJSON and QML");
    const summary = JSON.parse(strFromU8(unzipSync(bytes)["summary.json"]));
    expect(summary).toMatchObject({ objective: sameCost, lines: stored.lines, phases: [{}, {}] });
  });

  test("today's page opens its saved page, with the edits and the pinned plan", async () => {
    await expectWholeWork(await open(pageAround(savedPage("planner"))));
  });

  test("today's page opens the work that it kept in the browser", async () => {
    const page = await open(APP);
    await page.locator(".welcome").waitFor();
    await page.evaluate(keep, textOf(ROOT, STORED, "browser.json"));
    await page.reload();
    await expectWholeWork(page);
  });
});
