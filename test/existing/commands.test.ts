import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeInChromium, expectDrawn, withoutWebGl } from "../support/browser.ts";
import { onDisk, readJson, scratch } from "../support/files.ts";
import { farEndPu, LONG_FEEDER } from "../support/grids.ts";
import { APP, download, drop, eventually, moneyOf, objective, runCommand } from "../support/planner.ts";
import { gridspan } from "../support/programs.ts";

const { lines, substations, existingLoads, places } = LONG_FEEDER;
const gridInto = (out, ...flags) =>
  gridspan("grid", onDisk(lines), "--substations", onDisk(substations), "--out", out, ...flags);

test("`grid` writes its layers, and loads the grid from a file or from the people who have power", () => {
  const out = scratch();
  expect(gridInto(out, "--no-map", "--existing-loads", onDisk(existingLoads)).stdout).toMatch(
    /100 km fed by 1 substation/,
  );
  expect(readJson(out, "summary.json").existingGrid.minVoltagePu).toBeCloseTo(farEndPu(100, 1), 6);
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(["buses.geojson", "buses.qml", "existing.geojson", "guesses.geojson"]),
  );
  // Half of 2,400 households, at 1,241 kWh a year and a load factor of 0.5.
  gridInto(out, "--no-map", "--places", onDisk(places), "--access-now", "50%");
  expect(readJson(out, "summary.json").existingGrid.minVoltagePu).toBeCloseTo(farEndPu(100, (1.2 * 1241) / 4380), 4);
  expect(gridspan("plan", onDisk(places), "--out", out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/holds a grid/),
  });
});

test("a project and a sweep keep the substations and the loads", () => {
  const folder = scratch();
  const [demand, ...paths] = [places, lines, substations, existingLoads].map((file) => onDisk(file, folder));
  const flags = ["--existing", "--substations", "--existing-loads"].flatMap((flag, at) => [flag, paths[at]]);
  const summaryOf = (...args) => JSON.parse(gridspan("plan", ...args, "--json", "--no-map", "--out", scratch()).stdout);
  const first = summaryOf(
    demand,
    ...flags,
    "--extend",
    "--scenario",
    "typical",
    "--save-project",
    join(folder, "gridspan.json"),
  );
  expect(first.existingGrid.reinforcement.regulators).toBe(1);
  expect(summaryOf(folder).objective).toBe(first.objective);
  expect(summaryOf(folder, "--without", "substations").existingGrid).toBe(null);
  const out = scratch();
  expect(
    gridspan("sweep", folder, "--vary", "existingGrid.regulatorCost=220000,1", "--threads", "1", "--out", out).status,
  ).toBe(0);
  expect(JSON.stringify(readJson(out, "summary.json"))).toContain(String(first.objective).slice(0, 7));
});

describeInChromium((open) => {
  test("the map of `grid` draws the flow, and keeps names as text", async () => {
    const out = scratch();
    gridInto(out, "--existing-loads", onDisk(existingLoads));
    const page = await open(join(out, "map.html"));
    await expectDrawn(page, "flow").toBe(1);
    await expectDrawn(page, "existingSubstations").toBe(1);
    expect(await page.locator(".legend").innerText()).toContain("No headroom");
    expect(await page.locator("aside").textContent()).toContain("<b>Main</b>");
  });

  test("dropped substations give the power flow, and with places a plan that the command repeats", async () => {
    withoutWebGl();
    const page = await open(APP);
    await drop(page, lines, substations, existingLoads);
    await eventually(() => page.locator("aside").innerText()).toMatch(
      /1 substation feeds 100 km[\s\S]*Lowest voltage\s+92\.\d/,
    );
    expect((await download(page, "GeoPackage")).name).toBe("grid.gpkg");
    await drop(page, places);
    await eventually(() => objective(page)).toEqual(
      await moneyOf(places, { existing: lines, extend: true, substations, existingLoads }),
    );
    expect(await page.locator("aside").innerText()).toMatch(/Reinforcement in the plan \(USD\)\s+220k/);
    expect((await runCommand(page, lines, substations, existingLoads, places)).summary.objective).toBeCloseTo(
      await objective(page),
      2,
    );
  });
});
