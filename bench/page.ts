import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { percent } from "../src/base/text.ts";
import { duration, folder, median, row, runCli } from "./harness.ts";
import { hasData, SENEGAL_CLUSTERS, SENEGAL_GRID, villageFile } from "./instances.ts";

const QUIET = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Waits until the map has drawn all it has, so that one measurement does not pay for the last. */
async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(300);
  await page.waitForFunction("window.gridspan.map.loaded()");
  await page.waitForTimeout(300);
}

// The page marks "plan-drawn" when it has handed a plan's layers to the map. These run in the page, so they are text.
const UNTIL_DRAWN = `(act) => new Promise((done) => {
  let longest = 0;
  const started = performance.now();
  new PerformanceObserver((list) => { for (const task of list.getEntries()) longest = Math.max(longest, task.duration); }).observe({ type: "longtask" });
  new PerformanceObserver((list, observer) => {
    observer.disconnect();
    setTimeout(() => done({ ms: list.getEntries()[0].startTime - started, longest }), 50);
  }).observe({ type: "mark" });
  act();
})`;
type Drawn = { ms: number; longest: number };

async function slider(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Senegal example" }).click();
  await page.locator("#objective").waitFor();
  const spans: number[] = [];
  for (let step = 0; step < 21; step++) {
    await settled(page);
    const move = `() => { const slider = document.getElementById("line-cost"); slider.value = ${-4 + step / 5}; slider.dispatchEvent(new Event("input")); }`;
    spans.push((await page.evaluate<Drawn>(`(${UNTIL_DRAWN})(${move})`)).ms);
  }
  row(
    "Senegal, from slider to new map data: median of 21",
    `${duration(median(spans))} (slowest ${duration(Math.max(...spans))})`,
    { text: "under 50 ms", met: median(spans) < 50 },
  );
}

async function changedPrice(page: Page): Promise<void> {
  if (!hasData()) return;
  await page.locator("[name=files]").setInputFiles([SENEGAL_CLUSTERS, SENEGAL_GRID]);
  await page.getByRole("button", { name: "They have power" }).click();
  const idle = async (): Promise<void> => {
    await page.waitForTimeout(300);
    await page.locator(".working").waitFor({ state: "detached" });
  };
  const cost = async (): Promise<number> => Number(await page.locator("#objective").getAttribute("data-exact"));
  const changes = { "lines.costPerKm": 30_000, "grid.pricePerKWh": 0.16, "miniGrid.hourly.battery.costPerKWh": 300 };
  for (const [field, price] of Object.entries(changes)) {
    await idle();
    await settled(page);
    const change = `() => { const input = document.getElementsByName("${field}")[0]; input.value = ${price}; input.dispatchEvent(new Event("input")); input.dispatchEvent(new Event("change")); }`;
    const started = performance.now();
    const { ms } = await page.evaluate<Drawn>(`(${UNTIL_DRAWN})(${change})`);
    const first = await cost();
    await idle();
    row(
      `Senegal, a new \`${field}\``,
      `first plan ${duration(ms)}, ${percent(first / (await cost()) - 1)} dearer than the last at ${duration(performance.now() - started)}`,
      { text: "1 s", met: ms < 1000 },
    );
  }
}

async function largeFile(page: Page, cell: string): Promise<void> {
  const path = villageFile("uniform", 1e5);
  await page
    .locator("[name=files]")
    .setInputFiles({ name: "two.csv", mimeType: "text/csv", buffer: Buffer.from("lon,lat\n0,0\n1,1") });
  await page.getByRole("radio", { name: "Paper’s model" }).check();
  await page.getByText("Settings", { exact: true }).click();
  await page.locator("[name=cell]").fill(cell);
  await page.keyboard.press("Enter");
  await settled(page);
  const drawing = page.evaluate<Drawn>(`(${UNTIL_DRAWN})(() => {})`);
  await page.locator("[name=files]").setInputFiles(path);
  const { ms, longest } = await drawing;
  row(
    `100,000 points, \`--cell ${cell}\`, from file to map data`,
    `${duration(ms)}; longest pause of the page ${duration(longest)}`,
    { text: "under 5 s", met: ms < 5000 },
  );
}

export async function page(): Promise<void> {
  const { out } = runCli("demo");
  const megabytes = statSync(join(out, "map.html")).size / 1e6;
  row("The demo's `map.html`", `${megabytes.toFixed(1)} MB`, { text: "under 15 MB", met: megabytes < 15 });
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH?.split(delimiter)
      .map((each) => join(each, "chromium"))
      .find(existsSync);
  if (!executablePath) return row("In the browser", "skipped: Chromium is not on the PATH");
  const browser = await chromium.launch({ executablePath, args: QUIET, downloadsPath: folder });
  try {
    for (const measure of [
      slider,
      changedPrice,
      (tab: Page) => largeFile(tab, "5"),
      (tab: Page) => largeFile(tab, "0"),
    ]) {
      const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await tab.goto(pathToFileURL("dist/page/index.html").href);
      await measure(tab);
      await tab.close();
    }
  } finally {
    await browser.close();
  }
}
