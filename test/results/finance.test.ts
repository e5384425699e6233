import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv, onDisk, scratch } from "../support/files.ts";
import { describeWith, onPath } from "../support/programs.ts";
import { PROVINCE, PROVINCE_OPTIONS } from "../support/province.ts";

const sumOf = (items, amountOf) => items.reduce((total, item) => total + amountOf(item), 0);
const workbookOf = async (result) => Buffer.concat([...(await result.tables())[1].chunks()]);

// 100 households of 200 kWh, 10 km from the grid. The line lasts 40 years, and the connections 8.
const BY_HAND = {
  discountRate: 0.1,
  kWhPerHousehold: 200,
  lines: { costPerKm: 1000, costPerKwKm: 0, detourFactor: 1, lifetimeYears: 40, upkeepShare: 0.02 },
  grid: { pricePerKWh: 0.09, lossShare: 0.1, connectionCost: 50, lifetimeYears: 8, upkeepShare: 0, co2KgPerKWh: 0.45 },
  finance: { tariffPerKWh: 0.12, connectionFee: 20, years: 20 },
};

test("a plan's finance is that of a calculation by hand", async () => {
  const sources = csv("x,y", [[0, 0]]);
  const { finance } = (await plan(csv("x,y,people", [[10, 0, 500]]), { crs: "plane", sources, scenario: BY_HAND }))
    .summary;
  const annuity = (1 - 1.1 ** -20) / 0.1;
  const running = 0.02 * 10_000 + (0.09 * 20_000) / 0.9;
  const leftAtTheEnd = 10_000 / 2 + 5000 / 2;
  const presentCost = 15_000 + 5000 * (1.1 ** -8 + 1.1 ** -16) + running * annuity - leftAtTheEnd * 1.1 ** -20;
  const subsidy = presentCost - 100 * 20 - 0.12 * 20_000 * annuity;
  expect(finance).toMatchObject({
    presentCost: expect.closeTo(presentCost, 6),
    costReflectiveTariff: expect.closeTo((presentCost - 2000) / (20_000 * annuity), 9),
    subsidy: expect.closeTo(subsidy, 6),
    subsidyPerConnection: expect.closeTo(subsidy / 100, 6),
    monthlyBill: expect.closeTo(2, 9),
    co2Tonnes: expect.closeTo(10, 9),
  });
  expect(finance.cashFlows.filter(({ replacements }) => replacements > 0).map(({ year }) => year)).toEqual([8, 16]);
  expect(finance.bySupply.grid.presentCost).toBeCloseTo(presentCost, 6);
  expect(finance.bySupply["mini-grid"].costReflectiveTariff).toBeNull();
});

test("the projects share out every asset, connection and km, and those that sell bear all costs", async () => {
  const result = await plan(PROVINCE, { ...PROVINCE_OPTIONS, budget: "20M,500M" });
  const { investment, access, lineLengthKm, finance } = result.summary;
  const projects = await result.projects();
  expect(new Set(projects.map(({ kind }) => kind))).toEqual(
    new Set([
      "trunk",
      "substation",
      "distribution",
      "feeder",
      "densification",
      "mini-grid",
      "home-systems",
      "generation",
    ]),
  );
  expect(sumOf(projects, (each) => each.investment) / investment.total).toBeCloseTo(1, 9);
  expect(sumOf(projects, (each) => each.connections)).toBeCloseTo(access.newConnections, 6);
  expect(sumOf(projects, (each) => each.lineKm)).toBeCloseTo(lineLengthKm, 6);
  const selling = projects.filter(({ connections }) => connections > 0);
  expect(sumOf(selling, (each) => each.finance.presentCost) / finance.presentCost).toBeCloseTo(1, 9);
  expect(sumOf(Object.values(finance.bySupply), (each) => each.co2Tonnes)).toBeCloseTo(finance.co2Tonnes, 6);

  const trunk = projects.find(({ kind }) => kind === "trunk");
  expect(trunk).toMatchObject({ name: "High-voltage line, Far City", connections: 0, kv: 132, phase: 2 });
  expect(trunk.connectionsServed).toBeGreaterThanOrEqual(400_000 / 5);
  expect(trunk.location).toMatch(/^\d+ km [a-z-]+ of \p{Lu}/u);
  const lines = result.layer("lines").features.filter(({ properties }) => properties.project_id === trunk.id);
  expect(sumOf(lines, ({ properties }) => properties.investment)).toBeCloseTo(trunk.investment, 3);
  await expect((await plan(PROVINCE)).projects()).rejects.toThrow(/--scenario/);
});

test("the workbook has frozen headers, filters, totals, positions, and names at the ends of lines", async () => {
  const result = await plan(PROVINCE, PROVINCE_OPTIONS);
  const bytes = await workbookOf(result);
  const { Sheets } = read(bytes, { cellNF: true });
  const rows = (name) => utils.sheet_to_json(Sheets[name]);
  expect(rows("Places")[0]).toMatchObject({ longitude: -15.98, latitude: 14.003 });
  expect(rows("Places").at(-1).investment).toBeCloseTo(result.summary.investment.total, 2);
  expect(rows("Lines").map(({ to_name }) => to_name)).toContain("Far City");
  expect(rows("Projects").at(-1)["Investment (USD)"]).toBeCloseTo(result.summary.investment.total, 2);
  expect(Sheets["Bill of quantities"].D2.z).toBe("#,##0");
  expect(Sheets.Lines["!autofilter"]).toBeDefined();
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet3.xml"])).toContain('state="frozen"');
  expect(rows("Assumptions").map(({ Field }) => Field)).not.toContain("kWhPerHousehold");
});

describeWith("LibreOffice", onPath("soffice") !== undefined, () => {
  test("recomputes the cash flows to our figures, also at a tariff that is typed in", async () => {
    const withTariff = (tariffPerKWh) =>
      plan(PROVINCE, {
        ...PROVINCE_OPTIONS,
        scenario: { ...PROVINCE_OPTIONS.scenario, finance: { tariffPerKWh, connectionFee: 30 } },
      });
    const [first, second] = [await withTariff(0.15), await withTariff(0.11)];
    // Without their stored values, so that none can come back unchanged.
    const parts = Object.entries(unzipSync(await workbookOf(first))).map(([name, bytes]) => [
      name,
      strToU8(
        strFromU8(bytes)
          .replace(/(<\/f>)<v>[^<]*<\/v>/g, "$1")
          .replace(/(r="B3"[^>]*><v>)0\.15/, "$10.11"),
      ),
    ]);
    const folder = scratch();
    const path = onDisk({ name: "plan.xlsx", bytes: zipSync(Object.fromEntries(parts)) });
    execFileSync("soffice", [
      `-env:UserInstallation=file://${folder}/profile`,
      "--headless",
      "--convert-to",
      "xlsx",
      "--outdir",
      folder,
      path,
    ]);
    const { Sheets } = read(readFileSync(join(folder, "plan.xlsx")));
    const { finance } = second.summary;
    for (const [name, ours] of [
      ["Cash flows", finance],
      ["Cash flows, mini-grid", finance.bySupply["mini-grid"]],
    ]) {
      const rows = utils.sheet_to_json(Sheets[name], { header: 1 });
      const value = (label) => rows.find(([first]) => String(first).startsWith(label))[1];
      expect(value("Tariff that covers")).toBeCloseTo(ours.costReflectiveTariff, 8);
      expect(value("Subsidy needed") / ours.subsidy).toBeCloseTo(1, 8);
      expect(rows.slice(-21).map((row) => row[10])).toEqual(ours.cashFlows.map(({ net }) => expect.closeTo(net, 1)));
    }
  });
});
