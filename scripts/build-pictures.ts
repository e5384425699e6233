// Takes the manual's pictures of the page, from the made-up files in docs/tutorial.

import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";

const QUIET = ["--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

async function take(page: Page, name: string): Promise<void> {
  await page.waitForTimeout(500);
  await page.locator(".working").waitFor({ state: "detached" });
  await page.waitForFunction("window.gridspan?.map.loaded() ?? true");
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/${name}.png` });
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: QUIET });
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en" });
const press = (name: string): Promise<void> => page.getByRole("button", { name, exact: true }).click();
await page.goto(pathToFileURL(resolve("dist/page/index.html")).href);
await press("Try the Senegal example");
await take(page, "planner");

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
await take(page, "tutorial/edit");

const [report] = await Promise.all([page.waitForEvent("download"), press("Report")]);
await page.setContent(String(await readFile(await report.path())));
await page.setViewportSize({ width: 860, height: 900 });
await page.screenshot({ path: "docs/tutorial/report.png" });
await browser.close();
