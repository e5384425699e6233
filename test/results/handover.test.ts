import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { wordingIn } from "../../src/messages/language.ts";
import { box, csv, feature, geojson, load, onDisk, scratch, textFile } from "../support/files.ts";
import { describeWith, gridspan, hasPythonModule, PYTHON } from "../support/programs.ts";

const VILLAGES = textFile(
  "villages.csv",
  `id,name,lon,lat,population,district,supply
007,=SUM(1),-14.99,14.1,3000,North,x
008,<img src=x>,-14.99,14.1,1000,South,

009,Nowhere,,,50,South,
010,Thiès,-14.95,14.0,6000,South,
011,-5,-14.2,14.4,100,,`,
);
const COMMON = {
  scenario: "typical",
  existing: geojson([
    feature("LineString", [
      [-15, 13.9],
      [-15, 14.5],
    ]),
  ]),
  extend: true,
};
const textOf = (file) => Buffer.concat([...file.chunks()]).toString();
const sumOf = (items, field) => items.reduce((total, item) => total + Number(item[field]), 0);

test("places.csv has each row as it came, and its results add up to the plan", async () => {
  const result = await plan(VILLAGES, { ...COMMON, by: "district" });
  const rows = Papa.parse(textOf((await result.tables())[0]), { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ id, name, lat, supply, plan_supply }) => [id, name, lat, supply, plan_supply])).toEqual([
    ["007", "'=SUM(1)", "14.1", "x", "grid"],
    ["008", "<img src=x>", "14.1", "", "grid"],
    ["009", "Nowhere", "", "", ""],
    ["010", "Thiès", "14.0", "", "grid"],
    ["011", "-5", "14.4", "", "stand-alone"],
  ]);
  expect(rows[0].investment / rows[1].investment).toBeCloseTo(3, 9);
  const { investment, regions, objective } = result.summary;
  expect(sumOf(rows, "investment")).toBeCloseTo(investment.total, 3);
  expect(regions.map(({ name, people }) => [name, people])).toEqual([
    ["North", 3000],
    ["South", 7000],
    ["(no region)", 100],
  ]);
  expect(sumOf(regions, "investment")).toBeCloseTo(investment.total, 3);
  expect(sumOf(regions, "annualCost")).toBeCloseTo(objective, 3);
});

test("polygons give regions, holes and empty ones included", async () => {
  const regions = geojson([
    feature("Polygon", [box(-16, 13, -14, 15), box(-14.96, 13.9, -14.9, 14.05)], { shapeName: "Ring" }),
    feature("Polygon", [box(-14.96, 13.9, -14.9, 14.05)], { shapeName: "Core" }),
    feature("Polygon", [box(0, 0, 1, 1)], { shapeName: "Empty" }),
  ]);
  const { summary } = await plan(VILLAGES, { ...COMMON, regions });
  expect(summary.regions.map(({ name, people }) => [name, people])).toEqual([
    ["Core", 6000],
    ["Empty", 0],
    ["Ring", 4100],
  ]);
  await expect(plan(VILLAGES, { by: "distrikt" })).rejects.toThrow(/distrikt/);
});

test("a place just off a rough coast counts under the nearest region, and one far from all under none", async () => {
  const regions = geojson([
    feature("Polygon", [box(0, 0, 1, 1)], { shapeName: "South" }),
    feature("Polygon", [box(0, 1, 1, 2)], { shapeName: "North" }),
  ]);
  const inland = [0.2, 0.4, 0.6, 1.2, 1.4].map((lat) => [0.5, lat, 1]);
  const totals = async (...more) => {
    const { summary } = await plan(csv("lon,lat,demand", [...inland, ...more]), { regions, cell: 0 });
    return [summary.regions.map(({ name, demand }) => `${name} ${demand}`).sort(), summary.warnings.join()];
  };
  expect(await totals([-0.02, 1.01, 10])).toEqual([
    ["North 12", "South 3"],
    expect.stringMatching(/1 point lies up to/),
  ]);
  expect(await totals([-0.02, 1.01, 10], [-0.04, 0.5, 100])).toEqual([
    ["(no region) 110", "North 2", "South 3"],
    expect.stringMatching(/2 points have no region/),
  ]);
});

test("a report keeps names as text, asks for nothing, and labels what is not real", async () => {
  const hostile = await (await plan(VILLAGES, { ...COMMON, by: "name", budget: "1M" })).report();
  expect(hostile).toContain("&#60;img src=x&#62;");
  expect(hostile).not.toMatch(/<img|<script|NaN|undefined/);
  const paper = await plan(load("data/senegal/towers-stand-in.geojson"));
  expect(await paper.report()).toMatch(/not money.*stand-in.*random/s);
  expect(await paper.report("fr")).toMatch(/pas monétaires.*fictives.*aléatoires/s);
});

test("a French report has no English words and no English numbers", async () => {
  const html = await (await plan(VILLAGES, { ...COMMON, by: "district", budget: "1M,9M", where: "district!=" })).report(
    "fr",
  );
  const words = html.replace(/<style>.*?<\/style>/gs, "").replace(/<[^>]*>/g, "\n");
  expect(
    words
      .split("\n")
      .filter((line) => /\b(the|of|and|with|for|cost|people|grid|is)\b|\d,\d{3}\b(?<!0,\d{3})|\d%/i.test(line)),
  ).toEqual([]);
  expect(wordingIn("fr-SN").say("asset.line", { kv: 1234.5, conductor: "a.b" })).toBe("Ligne à 1\u202f234,5 kV, a.b");
  expect(html).toContain('<html lang="fr">');
  expect(() => wordingIn("de")).toThrow(/en or fr/);
});

test("the command writes over its own tables, and not over another's", () => {
  const [out, input] = [scratch(), onDisk(VILLAGES)];
  const run = () =>
    gridspan(
      "plan",
      input,
      "--scenario",
      "typical",
      "--tables",
      "--report",
      "--by",
      "district",
      "--no-map",
      "--out",
      out,
    ).status;
  expect([run(), run()]).toEqual([0, 0]);
  writeFileSync(join(out, "places.csv"), "my,own\n");
  expect(run()).toBe(2);
});

describeWith("GDAL", hasPythonModule("osgeo"), () => {
  test("reads the workbook: text stays text, and the bill adds up", async () => {
    const result = await plan(VILLAGES, COMMON);
    const path = onDisk({ name: "plan.xlsx", bytes: Buffer.concat([...(await result.tables())[1].chunks()]) });
    const script = `import json,sys\nfrom osgeo import gdal,ogr\ngdal.SetConfigOption("OGR_XLSX_HEADERS","FORCE")\nbook=ogr.Open(sys.argv[1])\nprint(json.dumps({l.GetName():[f.items() for f in l] for l in book}))`;
    const sheets = JSON.parse(execFileSync(PYTHON, ["-c", script, path]).toString());
    expect(sheets.Places[0]).toMatchObject({ id: "007", name: "=SUM(1)", population: 3000 });
    const billed = (start) =>
      sumOf(
        sheets["Bill of quantities"].filter(({ Item }) => start.test(Item)),
        "Quantity",
      );
    expect(billed(/^Line at/)).toBeCloseTo(result.summary.lineLengthKm, 6);
    expect(billed(/^Connections|^Home/)).toBe(10_100 / 5);
    expect(sheets.Assumptions.find(({ Field }) => Field === "lines.costPerKm").Source).toBe("OnSSET 2.0");
  });
});

test("another currency is the same plan at the exchange rate, with the planner's own prices as they are", async () => {
  const inDollars = await plan(VILLAGES, { ...COMMON, scenario: { base: "typical", lines: { costPerKm: 10_000 } } });
  const scenario = { base: "typical", currency: "XOF", exchangeRate: 600, lines: { costPerKm: 6e6 } };
  const { summary } = await plan(VILLAGES, { ...COMMON, scenario });
  expect(summary.objective / inDollars.summary.objective).toBeCloseTo(600, 6);
  expect((await plan(VILLAGES, { ...COMMON, scenario: summary.settings.scenario })).summary.objective).toBe(
    summary.objective,
  );
});
