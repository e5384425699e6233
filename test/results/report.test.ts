import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { describeInChromium } from "../support/browser.ts";
import { csv, feature, geojson, onDisk, scratch, textFile } from "../support/files.ts";
import { describeWith, onPath } from "../support/programs.ts";
import { PROVINCE, PROVINCE_OPTIONS } from "../support/province.ts";

const wordsOf = (html) =>
  html
    .replace(/<style>.*?<\/style>/gs, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#39;/g, "'")
    .replace(/\s+/g, " ");
const HOLD = geojson([feature("Point", [-15.4, 14.9], { name: "Hamlet", supply: "grid" })]);

test("only the assumptions that were used are shown, and a stated use says that it turns the tiers off", async () => {
  const byTier = wordsOf(await (await plan(PROVINCE, PROVINCE_OPTIONS)).report());
  expect(byTier).toMatch(/Tier 1 A few lamps, a radio and phones 20 30 /);
  expect(byTier).not.toMatch(/kWh a household a year|Longest span|Hours to repair/);
  const stated = await plan(PROVINCE, { ...PROVINCE_OPTIONS, scenario: { base: "detailed", kWhPerHousehold: 365 } });
  expect(stated.summary.caveats.join()).toContain("The tiers are not used");
  expect(wordsOf(await stated.report())).toMatch(/kWh a household a year 365/);
  expect(wordsOf(await stated.report())).not.toMatch(/Tier of urban/);
});

test("an edit is listed with its price, and a budget leads the answer", async () => {
  const free = (await plan(PROVINCE, PROVINCE_OPTIONS)).summary;
  const result = await plan(PROVINCE, { ...PROVINCE_OPTIONS, edits: HOLD, budget: "10M" });
  const { edits, objective, savings } = result.summary;
  expect(edits).toMatchObject([
    { edit: "hold", name: "Hamlet", annualCost: expect.closeTo(objective - free.objective, 3) },
  ]);
  expect(savings.allGrid.share).toBeCloseTo(free.savings.allGrid.share, 9);
  const words = wordsOf(await result.report());
  expect(words).toMatch(
    /The first phase invests [\d.]+ million USD.* The whole plan.*imposed 1 change by hand, at a cost of/,
  );
  expect(words).toContain(
    `Hamlet must be on the grid -15.4000 ; 14.9000 ${Math.round(edits[0].annualCost).toLocaleString("en")}`,
  );
  // Those who have power already are no part of what the plan achieves.
  expect(words).toMatch(/Grid densification 12,000 2,400 /);
});

test("no flag, field name, PROJ string or exponent reaches a reader, in either language", async () => {
  const metres = csv("x,y,people", [
    [400_000, 1_550_000, 30_000],
    [401_000, 1_551_000, 0.00001],
  ]);
  const crs = "+proj=utm +zone=28 +ellps=clrk80 +units=m";
  const plans = [
    await plan(metres, { crs, scenario: { base: "typical", lines: { costPerKwKm: 0.00008 } }, seed: 3 }),
    await plan(PROVINCE, { ...PROVINCE_OPTIONS, served: null, extend: false, edits: null }),
    await plan(PROVINCE, { ...PROVINCE_OPTIONS, served: null, servedNear: 1, access: "90%" }),
  ];
  for (const result of plans)
    for (const language of ["en", "fr"])
      expect(
        wordsOf(await result.report(language)).match(
          /--[a-z]\S*|\b[a-z]{3,}[A-Z]\w+|\+proj|\de-\d|NaN|undefined|null/g,
        ),
      ).toBeNull();
});

test("the open questions close as they are answered, and a line through The Gambia is one", async () => {
  const codes = async (file, options) => (await plan(file, options)).summary.questions.map(({ code }) => code);
  expect(await codes(PROVINCE, PROVINCE_OPTIONS)).toEqual(["growth", "service-level"]);
  const scenario = { base: "typical", growth: { populationRate: 0 }, tiers: { smallRural: 2 } };
  expect(await codes(PROVINCE, { ...PROVINCE_OPTIONS, scenario })).toEqual([]);
  const casamance = csv("lon,lat,people", [
    [-15.6, 13.05, 19_000],
    [-15.55, 13.0, 9000],
  ]);
  const across = { scenario, sources: csv("lon,lat", [[-15.6, 13.75]]) };
  expect((await plan(casamance, across)).summary.questions).toEqual([
    { code: "leaves-country", text: expect.stringMatching(/through The Gambia for about \d+ km.*--within SEN/) },
  ]);
  expect(await codes(casamance, { ...across, within: "SEN" })).toEqual([]);
});

test("each case of the sensitivity is the plan that its assumption gives", async () => {
  const options = { ...PROVINCE_OPTIONS, scenario: { base: "typical" } };
  const result = await plan(PROVINCE, { ...options, sensitivity: true });
  const { sensitivity, objective } = result.summary;
  expect(new Set(sensitivity.map(({ assumption }) => assumption)).size).toBe(4);
  for (const { change, annualCost } of sensitivity) expect(Math.sign(annualCost - objective)).toBe(Math.sign(change));
  const costOf = (wanted) =>
    sensitivity.find(({ assumption, change }) => assumption === wanted && change > 0).annualCost;
  for (const [assumption, fields] of [
    ["discountRate", { discountRate: 0.15 }],
    ["gridPrice", { grid: { pricePerKWh: 0.125 } }],
  ])
    expect(costOf(assumption)).toBeCloseTo(
      (await plan(PROVINCE, { ...options, scenario: { base: "typical", ...fields } })).summary.objective,
      2,
    );
  expect(wordsOf(await result.report())).toMatch(/How the answer moves.*Use of a household −25%/);
  await expect(plan(PROVINCE, { sensitivity: true })).rejects.toThrow(/needs --scenario/);
});

describeWith("Poppler", onPath("pdftotext") !== undefined, () =>
  describeInChromium((open) => {
    test.each(["en", "fr"])(
      "on A4, page 1 has the whole answer, no number is broken, and no page is half empty: %s",
      async (language) => {
        const result = await plan(PROVINCE, { ...PROVINCE_OPTIONS, edits: HOLD, budget: "20M,60M" });
        const page = await open(onDisk(textFile("report.html", await result.report(language))));
        const broken = await page.evaluate(
          () =>
            [...document.querySelectorAll("td.number, .tiles b")].filter((cell) => {
              const range = document.createRange();
              range.selectNodeContents(cell);
              return range.getClientRects().length > 1;
            }).length,
        );
        expect(broken).toBe(0);
        const path = join(scratch(), "report.pdf");
        await page.pdf({ path, preferCSSPageSize: true });
        const pages = execFileSync("pdftotext", ["-bbox", path, "-"]).toString().split("<page ").slice(1);
        const first = wordsOf(pages[0]);
        for (const wanted of [/S[eé]n[eé]gal · \d+ \S+ 20\d\d/, /4\s?% → \d+/, /MW/, /Kaolack/, /Questions/])
          expect(first).toMatch(wanted);
        for (const words of pages.slice(0, -1)) {
          const depths = [...words.matchAll(/yMax="([\d.]+)"/g)].map(([, depth]) => Number(depth));
          // The page is 842 points high, and its number stands below 805.
          expect(Math.max(...depths.filter((depth) => depth < 805))).toBeGreaterThan(520);
        }
      },
    );
  }),
);
