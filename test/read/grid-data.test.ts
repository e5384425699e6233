import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { testCases } from "../support/cases.ts";
import { csv, feature, geojson, propertiesOf } from "../support/files.ts";

testCases("grid-data");

const town = csv("name,x,y,pop", [["Ado", 0, 2, 30_000]]);
const lineAt = (y, properties) =>
  feature(
    "LineString",
    [
      [-50, y],
      [50, y],
    ],
    properties,
  );
const newLines = async (lines, options = {}) =>
  propertiesOf(
    await plan(town, { crs: "plane", scenario: "typical", existing: geojson(lines), extend: true, ...options }),
    "lines",
  );

test.each([
  ["voltage", "33 kV", 33],
  ["Voltage26", "33KV", 33],
  ["voltage", "2x33", 33],
  ["voltage", "22000;400", 22],
  ["tension", "15 000 V", 15],
  ["voltage (V)", 20_000, 20],
  ["kv", "6,6", 6.6],
])("a line with %s = %s feeds a new one at %s kV", async (column, value, kv) => {
  expect((await newLines([lineAt(1.9, { [column]: value })])).map((line) => line.voltage_kv)).toEqual([kv]);
});

test.each([
  { voltage: "0.415" },
  { voltage: "415" },
  { voltage: "LV" },
  { voltage: "33", status: "Planned" },
  { voltage: "33", statut: "en projet" },
  { voltage: "33", in_service: "no" },
  { voltage: "33", frequency: "0" },
  { voltage: "25", frequency: "16.7" },
  { voltage: "33", "disused:power": "line" },
])("%j feeds nothing, so the new line comes from 5 km away", async (properties) => {
  const lines = await newLines([lineAt(1, properties), lineAt(7, { voltage: "33" })]);
  expect(lines.map((line) => line.length_km)).toEqual([5]);
});

test("a filter lets an idle line supply only if it names that status", async () => {
  const existing = ["Disused", "Planned", "Existing"].map((status, at) =>
    lineAt(3 + 2 * at, { voltage: "33", status }),
  );
  const lengthWith = async (...existingWhere) => (await newLines(existing, { existingWhere }))[0].length_km;
  expect(await lengthWith("status!=Planned")).toBe(5);
  expect(await lengthWith("status=Planned", "status=Existing")).toBe(3);
});

test("the layer, the summary and the report tell idle lines from those in service", async () => {
  const existing = geojson([lineAt(1, { status: "Planned" }), lineAt(7, { status: "Existing" })]);
  const result = await plan(town, { crs: "plane", scenario: "typical", existing, extend: true });
  expect(propertiesOf(result, "existing").map((line) => line.in_service)).toEqual([0, 1]);
  expect(result.summary.existing).toMatchObject({ lengthKm: 200, idleKm: 100 });
  expect(await result.report()).toMatch(/Planned, or not in service.*include 100\skm of line that is only planned/s);
});

test("--supply-all lets a planned line supply", async () => {
  const existing = [lineAt(1, { voltage: "33", status: "Planned" }), lineAt(7, { voltage: "33" })];
  expect((await newLines(existing, { supplyAll: true })).map((line) => line.length_km)).toEqual([1]);
});
