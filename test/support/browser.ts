import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { describeWith, onPath } from "./programs.ts";

// The headless shell opens a page in half the time.
const executablePath =
  process.env.CHROMIUM ?? onPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");
const args = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** How long a page may take to show something. A short one makes a failing test end sooner. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

let hasWebGl = true;

/** For the rest of a test that does not look at the map. Drawing it in software takes longer than all else. */
export function withoutWebGl() {
  hasWebGl = false;
}

function hideWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
  };
}

/** Gives the tests a way to open pages from file://, and fails any whose page logs an error or reaches for the network. */
export function describeInChromium(body) {
  describeWith("Chromium", executablePath !== undefined, () => {
    let browser;
    let faults = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args });
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      const found = faults;
      faults = [];
      hasWebGl = true;
      expect(found).toEqual([]);
    });
    body(async (path, { before, ...options } = {}) => {
      const context = await browser.newContext({
        viewport: { width: 1200, height: 760 },
        reducedMotion: "reduce",
        deviceScaleFactor: 0.5,
        ...options,
      });
      if (!hasWebGl) await context.addInitScript(hideWebGl);
      context.setDefaultTimeout(PATIENCE_MS);
      const url = pathToFileURL(path).href;
      await context.route(/^https?:/, (route) => {
        faults.push(`request: ${route.request().url()}`);
        return route.abort();
      });
      const page = await context.newPage();
      page.on(
        "request",
        (request) => request.url().startsWith("file:") && request.url() !== url && faults.push(request.url()),
      );
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
      await before?.(page);
      await page.goto(url);
      return page;
    });
  });
}

/** How many features of a layer the map has drawn. */
export const drawn = (page, layer) =>
  page.evaluate((id) => {
    const map = window.gridspan?.map;
    const features = map?.getLayer(id) ? map.queryRenderedFeatures({ layers: [id] }) : [];
    return new Set(features.map((item, i) => item.id ?? -i)).size;
  }, layer);

export const expectDrawn = (page, layer) =>
  expect.poll(() => drawn(page, layer), { timeout: PATIENCE_MS, interval: 200 });

export async function clickAt(page, position) {
  const { x, y } = await page.evaluate((lonLat) => window.gridspan.map.project(lonLat), position);
  const frame = await page.locator(".frame").boundingBox();
  await page.mouse.click(frame.x + x, frame.y + y);
}

/** The rules of accessibility that axe finds broken, each with an element that breaks it. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(async () => (await window.axe.run()).violations);
  return found.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}
