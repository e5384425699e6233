// The planner page, as its tests drive it.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { plan } from "../../src/index.ts";
import { expectDrawn, PATIENCE_MS } from "./browser.ts";
import { csv, feature, geojson, onDisk, ROOT, readJson, scratch } from "./files.ts";
import { gridspan } from "./programs.ts";

export const APP = gridspan("app").stdout.trim().split("\n").at(-1);
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 100 });
export const objective = async (page) => Number(await page.locator("#objective").getAttribute("data-exact"));
export const costOf = async (file, options) =>
  expect.closeTo((await plan(file, { solver: "network", ...options })).summary.objective, 7);
export const moneyOf = async (file, options) =>
  expect.closeTo((await plan(file, { scenario: "detailed", ...options })).summary.objective, 2);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (parts) => {
      const data = new DataTransfer();
      for (const [name, base64] of parts)
        data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return data;
    },
    files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await eventually(async () => {
    await page.dispatchEvent("body", "dragover", { dataTransfer });
    return page.locator(".drop").count();
  }).toBe(1);
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
}

/** Opens every fold around an element, and gives it back. */
export async function unfold(locator) {
  await locator.evaluate((element) => {
    for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  });
  return locator;
}

export async function type(page, name, value) {
  const control = await unfold(page.locator(`[name="${name}"]`));
  if (await control.evaluate((element) => element.tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(value).then(() => control.press("Enter"));
}

export async function download(page, label) {
  const control = await unfold(page.locator("button", { hasText: label }));
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Runs the command that the page shows, in a folder with these files. */
export async function runCommand(page, ...files) {
  const folder = scratch();
  for (const file of files) onDisk(file, folder);
  const command = await page.locator(".command").textContent();
  execFileSync("sh", ["-c", `gridspan() { "$0" "$CLI" "$@"; }; ${command}`, process.execPath], {
    cwd: folder,
    env: { ...process.env, CLI: join(ROOT, "dist/cli.js") },
  });
  return { folder, summary: readJson(folder, "plan/summary.json") };
}

// A chain from a cheap plant, with names that are markup, and one node too far away to join.
export const CHAIN = csv("name,lon,lat,demand,cost", [
  ["<b>Plant</b>", -16, 14, 1, 0.1],
  ["Médina", -15.8, 14.1, 2, 9],
  ["End<img src=x>", -15.6, 14.1, 4, 9],
  ["Far", -15.7, 13.6, 1, 0.1],
]);

export async function withChain(open) {
  const page = await open(APP);
  await drop(page, CHAIN);
  await type(page, "cell", "0");
  await type(page, "k", "1");
  await eventually(() => objective(page)).toEqual(await costOf(CHAIN, { cell: 0, k: 1 }));
  await expectDrawn(page, "lines").toBe(2);
  return page;
}

// Three towns north of a line that stands, one on it, and a hamlet far out, by a line that is only planned.
export const VILLAGES = csv("name,lon,lat,Pop,district", [
  ["Touba", -16, 14.002, 9000, "South"],
  ["Keur", -15.96, 14.04, 4000, "South"],
  ["Ndiaye", -15.9, 14.07, 3000, "North"],
  ["Darou", -15.97, 14.1, 2500, "North"],
  ["Gouye", -15.8, 14.2, 60, "North"],
]);
export const GRID = {
  ...geojson([
    feature(
      "LineString",
      [
        [-16.1, 14],
        [-15.8, 14],
      ],
      { status: "Existing", kv: 30 },
    ),
    feature(
      "LineString",
      [
        [-16.1, 14.12],
        [-15.8, 14.12],
      ],
      { status: "Planned", kv: 30 },
    ),
  ]),
  name: "lines.geojson",
};
export const STANDING = { existing: GRID, extend: true, existingWhere: "status!=Planned" };

export async function withVillages(open, options) {
  const page = await open(APP, options);
  await drop(page, GRID, VILLAGES);
  await page.getByRole("button", { name: /Leave out planned lines|Écarter les lignes/ }).click();
  await eventually(() => objective(page)).toEqual(await moneyOf(VILLAGES, STANDING));
  return page;
}
