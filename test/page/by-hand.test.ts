import { expect } from "vitest";
import { clickAt, describeInChromium, expectDrawn, violations } from "../support/browser.ts";
import { onDisk } from "../support/files.ts";
import {
  download,
  drop,
  eventually,
  GRID,
  moneyOf,
  objective,
  press,
  runCommand,
  STANDING,
  type,
  unfold,
  VILLAGES,
  withVillages,
} from "../support/planner.ts";
import { longTest } from "../support/programs.ts";

const settled = (page) => eventually(() => page.locator(".working, .busy").count()).toBe(0);

describeInChromium((open) => {
  longTest(
    "edits on the map show their price, and their file repeats the run, in a command and in a saved page",
    async () => {
      const page = await withVillages(open);
      const costs = [await objective(page)];
      const dearer = async () => {
        await eventually(() => objective(page)).toBeGreaterThan(costs.at(-1));
        await settled(page);
        costs.push(await objective(page));
      };
      await expectDrawn(page, "nodes").toBeGreaterThan(4);
      await clickAt(page, [-15.8, 14.2]);
      await type(page, "hold", "grid");
      await dearer();
      expect(await page.locator(".edits").innerText()).toMatch(
        /Gouye: held to grid[\s\S]*Against the pinned plan: \+[\d.,]+k? USD a year/,
      );
      await expectDrawn(page, "held").toBe(1);

      await eventually(async () => {
        await clickAt(page, [-15.85, 14.135]);
        return page.getByRole("button", { name: "Forbid this line" }).count();
      }).toBe(1);
      await press(page, "Forbid this line");
      await dearer();

      await press(page, "Draw an area to avoid");
      for (const corner of [
        [-16.01, 14.015],
        [-15.87, 14.015],
        [-15.87, 14.03],
        [-16.01, 14.03],
      ])
        await clickAt(page, corner);
      await press(page, "Finish");
      await dearer();

      const edits = await download(page, "File of changes");
      expect(JSON.parse(edits.bytes).features.map(({ properties }) => properties.edit)).toEqual([
        "hold",
        "forbid",
        "avoid",
      ]);
      expect((await runCommand(page, VILLAGES, GRID, edits)).summary.objective).toBeCloseTo(costs[3], 4);

      const saved = await open(onDisk(await download(page, "This page")));
      expect(await saved.locator(".differences").innerText()).toBe(await page.locator(".differences").innerText());
      await press(saved, "Remove Area to avoid");
      await eventually(() => objective(saved)).toEqual(expect.closeTo(costs[2], 4));
      await drop(saved, edits);
      await eventually(() => objective(saved)).toEqual(expect.closeTo(costs[3], 4));
    },
  );

  longTest("a French browser gets the whole page in French, with regions, francs and a switch", async () => {
    const page = await withVillages(open, { locale: "fr-SN" });
    await type(page, "by", "district");
    await type(page, "currency", "XOF");
    await type(page, "exchangeRate", "600");
    await type(page, "discountRate", "0,1");
    await type(page, "budget.1", "1,5 Md");
    const options = {
      ...STANDING,
      scenario: { base: "typical", currency: "XOF", exchangeRate: 600, discountRate: 0.1 },
    };
    await eventually(() => objective(page)).toEqual(await moneyOf(VILLAGES, options));
    await page.getByRole("img", { name: "Par région" }).waitFor();
    await page.getByRole("heading", { name: "Que construire d’abord" }).waitFor();
    expect(await page.locator(".regions tbody tr").first().innerText()).toMatch(/North\s+5\u202f560/);
    await page.getByRole("searchbox").fill("Touba");
    await page
      .getByRole("button", { name: /^Touba/ })
      .first()
      .click();
    await eventually(() => page.locator(".popup").innerText()).toMatch(
      /^Touba[\s\S]*Alimenté depuis[\s\S]*Prix de la desserte \(XOF/,
    );

    await page.evaluate(() => {
      for (const fold of document.querySelectorAll("details")) fold.open = true;
    });
    const words = (await page.locator("body").innerText()).replace(await page.locator(".command").textContent(), "");
    expect(words.replace("GeoNames (CC BY 4.0)", "")).not.toMatch(
      /\b(the|of|and|with|is|by)\b|--[a-z]|\b[a-z]{2,}[A-Z][a-z]+|\d\.\d/,
    );
    expect(await violations(page)).toEqual([]);
    expect((await download(page, "Rapport")).bytes.toString()).toContain("Par région");

    await press(page, "English");
    expect(await page.locator(".tiles").innerText()).toMatch(/XOF to invest/);
    await page.reload();
    expect(await page.locator("html").getAttribute("lang")).toBe("en");
  });

  longTest("on a phone neither legend nor details cover the map, and nothing is cut off", async () => {
    const page = await withVillages(open, { viewport: { width: 375, height: 700 } });
    await expectDrawn(page, "nodes").toBeGreaterThan(4);
    await clickAt(page, [-15.9, 14.07]);
    await unfold(page.locator(".legend"));
    const [map, legend, details] = await Promise.all(
      [".frame", ".legend", ".popup"].map((part) => page.locator(part).boundingBox()),
    );
    expect(Math.min(legend.y, details.y)).toBeGreaterThanOrEqual(map.y + map.height - 1);
    expect([details.x, details.width, Math.round(details.y + details.height)]).toEqual([0, 375, 700]);
  });
});
