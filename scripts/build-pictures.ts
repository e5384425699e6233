// Takes the manual's pictures of the page, all from made-up files.

import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { standInGrid, standInVillage } from "./picture-data.ts";

const QUIET = ["--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

async function take(page: Page, name: string): Promise<void> {
  await page.locator(".legend").waitFor();
  await page.waitForTimeout(500);
  await page.locator(".working").waitFor({ state: "detached" });
  await page.waitForFunction("window.gridspan?.map.loaded() ?? true");
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/${name}.png` });
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: QUIET });

async function emptyPlanner(): Promise<Page> {
  const opened = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en" });
  opened.setDefaultTimeout(45_000);
  await opened.goto(pathToFileURL(resolve("dist/page/index.html")).href);
  return opened;
}

const national = await emptyPlanner();
await national.getByRole("button", { name: "Try a plan in money" }).click();
await take(national, "national-plan");

for (const [name, files] of Object.entries({ headroom: standInGrid(), village: [standInVillage()] })) {
  const own = await emptyPlanner();
  await own.locator("[name=files]").setInputFiles(files);
  await take(own, name);
}

const page = await emptyPlanner();
const press = (name: string): Promise<void> => page.getByRole("button", { name, exact: true }).click();
await page
  .locator("[name=files]")
  .setInputFiles(["docs/tutorial/villages-stand-in.csv", "docs/tutorial/grid-schematic.geojson"]);
await page.getByRole("button", { name: "Leave out planned lines" }).waitFor();
await take(page, "tutorial/questions");

await press("Leave out planned lines");
await press("They have power");
await page.getByText("Files", { exact: true }).click();
await page.waitForTimeout(1500);
await page.getByRole("searchbox").fill("Village 7");
await page
  .getByRole("button", { name: /^Village 7\b/ })
  .first()
  .click();
await page.locator("[name=hold]").selectOption("grid");
await page.getByText("Against the pinned plan").evaluate((price) => price.scrollIntoView({ block: "center" }));
await take(page, "tutorial/edit");

const [report] = await Promise.all([page.waitForEvent("download"), press("Report")]);
await page.setContent(String(await readFile(await report.path())));
await page.setViewportSize({ width: 860, height: 900 });
await page.screenshot({ path: "docs/tutorial/report.png" });
await browser.close();
