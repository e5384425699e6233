import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { csv, propertiesOf } from "../support/files.ts";

testCases("meaning");

const TYPICAL = { scenario: "typical" };
const PEOPLE = [1200, 300, 4500];
/** Three villages 20 km apart, each with these further cells. */
const villages = (header, cellsOf) =>
  csv(
    `name,lon,lat,${header}`,
    PEOPLE.map((people, at) => [
      ["Ado", "Bara", "Cisi"][at],
      30 + 0.2 * at,
      1 + 0.01 * at * at,
      ...cellsOf(people, at),
    ]),
  );
const readingOf = ({ summary }, column) => summary.input.meanings.find((each) => each.column === column);

describe("a heading gives the unit", () => {
  test.each([
    ["Population (thousands)", 1e-3],
    ["Population ('000)", 1e-3],
    ["population en milliers", 1e-3],
    ["Pop_millions", 1e-6],
  ])("%s", async (heading, factor) => {
    const result = await plan(
      villages(heading, (people) => [people * factor]),
      { ...TYPICAL, demand: heading },
    );
    expect(result.summary.input.totalDemand).toBeCloseTo(6000, 6);
    expect(readingOf(result, heading)).toMatchObject({ use: "demand", unit: "people", basis: "heading" });
  });

  test.each([
    ["area_ha", 100],
    ["Area (m²)", 1e6],
    ["surface km2", 1],
    ["area_acres", 247.105],
  ])("%s", async (heading, perKm2) => {
    const file = villages(`pop,${heading}`, (people) => [people, 0.5 * perKm2]);
    for (const place of propertiesOf(await plan(file, { ...TYPICAL, area: heading }), "nodes"))
      expect(place.area_km2).toBeCloseTo(0.5, 4);
  });
});

describe("who has power", () => {
  const servedBy = async (heading, values, options = {}) => {
    const file = villages(`pop,${heading}`, (people, at) => [people, values[at]]);
    return (await plan(file, { ...TYPICAL, served: heading, ...options })).summary.access.servedBefore;
  };

  test.each([
    ["eletrificado", ["sim", "não", "sim"], 5700],
    ["umeme", ["ndiyo", "hapana", "hapana"], 1200],
    ["access (%)", [50, 0, 10], 1050],
    ["access", ["50%", "0%", "10%"], 1050],
    ["share", [0.5, 0, 0.1], 1050],
    ["people_served", [600, 0, 450], 1050],
  ])("%s: %s", async (heading, values, people) => {
    expect(await servedBy(heading, values)).toBeCloseTo(people, 6);
  });

  test("codes are a question, and each answer gives its own plan", async () => {
    const question = await servedBy("q7", [1, 2, 2]).catch((error) => error);
    expect(question).toMatchObject({ code: "choose-column", message: expect.stringContaining("q7=1 is yes") });
    expect(await servedBy("q7", [1, 2, 2], { unit: ["q7=1 is yes"] })).toBe(1200);
    expect(await servedBy("q7", [1, 2, 2], { unit: ["q7=2 is yes"] })).toBe(4800);
  });
});

describe("the user's statement", () => {
  const file = villages("pop", (people) => [people / 1000]);

  test("overrules the heading", async () => {
    const result = await plan(file, { ...TYPICAL, unit: ["pop=thousands of people"] });
    expect(result.summary.input.totalDemand).toBeCloseTo(6000, 6);
    expect(readingOf(result, "pop")).toMatchObject({ factor: 1000, basis: "user" });
  });

  test("is refused where it names no unit", async () => {
    await expect(plan(file, { ...TYPICAL, unit: ["pop=bushels"] })).rejects.toThrow(/bushels/);
  });
});

test("rows that repeat their village's people count them once, unless the user says otherwise", async () => {
  const rows = [0, 1, 2].map((school) => ["Ado", 30 + 0.01 * school, 1, 900]);
  const file = csv("name,lon,lat,population", [...rows, ["Bara", 31, 1, 500]]);
  expect((await plan(file, TYPICAL)).summary.input.totalDemand).toBe(1400);
  expect((await plan(file, { ...TYPICAL, unit: ["population=people"] })).summary.input.totalDemand).toBe(3200);
});

test("a few namesakes in a long list are each counted, unless they stand at one spot", async () => {
  const others = Array.from({ length: 20 }, (_, at) => [`V${at}`, 31 + 0.1 * at, 1, 1000]);
  const withTwinAt = async (lon) =>
    (await plan(csv("name,lon,lat,population", [["Ado", 30, 1, 500], ["Ado", lon, 1, 500], ...others]), TYPICAL))
      .summary;
  const apart = await withTwinAt(30.01);
  expect(apart.input.totalDemand).toBe(21_000);
  expect(apart.warnings.join()).toMatch(/same name and the same value.*"Ado"/);
  expect((await withTwinAt(30.0001)).input.totalDemand).toBe(20_500);
});

test.each([
  ["50 000 000", 5e7],
  ["1.5M", 1.5e6],
])("a budget of %s", async (budget, amount) => {
  const file = villages("pop", (people) => [people]);
  const [written, plain] = await Promise.all(
    [budget, String(amount)].map((each) => plan(file, { ...TYPICAL, budget: [each] })),
  );
  expect(written.summary.phases).toEqual(plain.summary.phases);
});
