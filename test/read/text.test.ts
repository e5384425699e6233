import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNumeral } from "../../src/read/table/numerals.ts";
import { csv, feature, geojson, load, textFile } from "../support/files.ts";
import { seeded } from "../support/instances.ts";
import { readPoints, VILLAGES } from "../support/reading.ts";

const clean = load("test/fixtures/villages.csv").bytes.toString();
const table = (header, delimiter, number = String) =>
  [header, ...VILLAGES.map(([name, ...values]) => [`"${name}"`, ...values.map(number)].join(delimiter))].join("\n");
const windows1252 = (text) => Buffer.from(text.replace("’", "\x92").replace("Œ", "\x8c"), "latin1");
const inLocale = (locale) => (value) => value.toLocaleString(locale, { maximumFractionDigits: 9 });

test.each([
  ["clean", clean],
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(clean, "utf16le").swap16()],
  ["windows-1252", windows1252(clean)],
  ["Windows line ends", clean.replaceAll("\n", "\r\n")],
  ["old Mac line ends", clean.replaceAll("\n", "\r")],
  ["tabs", table("name\tlon\tlat\tdemand\tcost", "\t")],
  ["French Excel", table("Nom;Longitude;Latitude;Demande;Coût (€/kWh)", ";", inLocale("fr"))],
  ["German thousands", table("name;lon;lat;demand;cost", ";", inLocale("de"))],
  ["English thousands", table("name,lon,lat,demand,cost", ",", (value) => `"${inLocale("en")(value)}"`)],
  ["a sep= line", `sep=|\n${table("name|lon|lat|demand|cost", "|")}`],
  ["titles and empty rows", `Survey; 2024, draft\n,,,,\n\n${clean.replace("\nNA", "\n,,,,\n\nNA")}\n\n`],
  ["a row of totals", `${clean}Total,-81.6,74.5,17581.5,\n`],
  ["case and spaces", table(" NAME , Lon,LAT , Demand , cost ", ", ")],
])("%s", async (_, content) => {
  expect((await readPoints(textFile("v.csv", content))).rows).toEqual(VILLAGES);
});

test("columns may come in any order, and flags name them in any case", async () => {
  const { rows } = await readPoints(csv("Gens,Nord,Prix,Ouest", [[7, 14, 0.5, -16]]), {
    x: " OUEST",
    y: "nord",
    demand: "gens ",
    cost: "prix",
  });
  expect(rows).toEqual([[undefined, -16, 14, 7, 0.5]]);
});

test("records that straddle the parser's chunks stay whole", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [
    `"a ""${i}""\n${"b".repeat(i === 9 ? 600_000 : 9)}"`,
    1,
    9,
    i,
  ]);
  const { names, demand } = await readPoints(csv("name,lon,lat,demand", rows));
  expect([...demand]).toEqual([...rows.keys()]);
  expect(names.every((name, i) => name.startsWith(`a "${i}"\nb`))).toBe(true);
});

test.each([
  [`16°30'36"W`, `14°15'18"N`],
  ["W 16 30 36", "N 14 15 18"],
  ["16°30,6′ O", "14°15,3′ N"],
  ["-16:30:36", "14:15:18"],
  ["16.51° W", "14.255N"],
  ["−16,51", "14,255"],
])("%s, %s", async (lon, lat) => {
  const { x, y } = await readPoints(textFile("a.csv", `lon;lat\n${lon};${lat}`));
  expect([x[0], y[0]]).toEqual([expect.closeTo(-16.51, 9), expect.closeTo(14.255, 9)]);
});

describe("1,234", () => {
  const file = (lon) => textFile("a.csv", `lon;lat;demand\n${lon};14;1,234`);
  test("is refused where nothing tells how to read it", async () => {
    await expect(readPoints(file(16))).rejects.toThrow(/row 2: "1,234".*could be 1.234 or 1234.*--decimal/);
    expect((await readPoints(file(16), { decimal: "comma" })).demand[0]).toBe(1.234);
  });
  test.each([
    ["16.5", 1234],
    ["16,5", 1.234],
  ])("follows a longitude of %s, with a warning", async (lon, value) => {
    const { demand, warnings } = await readPoints(file(lon));
    expect([demand[0], warnings]).toEqual([value, [expect.stringContaining(`read as ${value},`)]]);
  });
});

test("rows with no position or no demand are counted, and named in one warning", async () => {
  const { reading, warnings, rows } = await readPoints(
    csv("lon,lat,demand", [
      [1, 9, 0],
      ["", 9, 1],
      [2, 9, ""],
      [3, 9, " "],
    ]),
  );
  expect([rows.length, reading.skipped]).toEqual([1, 3]);
  expect(warnings).toEqual([
    'points.csv: skipped 1 row with no position (row 3); 2 rows with a blank "demand" (rows 4, 5).',
  ]);
});

test("a population column that is not used is pointed out", async () => {
  expect((await readPoints(csv("lon,lat,Pop", [[1, 9, 70]]))).warnings).toEqual([
    expect.stringContaining("--demand Pop"),
  ]);
});

test("--where takes any of the values of one column, and all of the columns", async () => {
  const file = csv("name,lon,lat,kv,zone", [
    ["a", 1, 9, "225.0", "N"],
    ["b", 1, 9, 90, "N"],
    ["c", 1, 9, 30, "N"],
    ["d", 1, 9, 90, "S"],
  ]);
  expect((await readPoints(file, { where: ["kv=225", "kv=90", "zone=n"] })).names).toEqual(["a", "b"]);
  await expect(readPoints(file, { where: "zone=W" })).rejects.toThrow(/no row matches.*"N", "S"/);
});

test.each([
  [textFile("a.csv", ""), /a.csv is empty/],
  [textFile("a.csv", "lon,lat\n"), /no points/],
  [textFile("a.csv", "a,b\n1,2"), /no longitude and latitude.*"a", "b".*--x/],
  [textFile("a.csv", "lon,lat,demand\n1,9,3\n\n1,9,many"), /a.csv, row 4: "many" in column "demand" is not a number/],
  [textFile("a.csv", "lon,lat,demand\n1,9,0x10"), /not a number/],
  [textFile("a.csv", "lon,lat,demand\n1,9,-3"), /row 2.*negative/],
  [textFile("a.csv", "lon,lat,demand\n1,9,1e400"), /too large/],
  [textFile("a.csv", "lon,lat,cost\n1,9,"), /row 2: column "cost" is blank/],
  [textFile("a.csv", "lon,lat\n14N,16W"), /not a longitude/],
  [textFile("a.csv", "lon,lat\n1,9\n16,5,14,2"), /row 3: it has 4 values, but the header has 2/],
  [textFile("a.csv", 'name,lon,lat\n"a,1,9\nb,2,9'), /row 2: a quotation mark/],
  [textFile("a.csv", "lon,lat,demand,Demand\n1,9,1,2"), /"demand" and "Demand"/],
  [textFile("a.csv", Buffer.concat([Buffer.from(clean), Buffer.of(0xe9)])), /line 7: the file is UTF-8, but/],
  [textFile("a.xls", Buffer.from("d0cf11e0a1b11ae1", "hex")), /cut short/],
  [textFile("a.geojson", '{\n"type":"FeatureCollection",\n"features":[{},]x'), /not valid JSON/],
  [textFile("a.geojson", '{"type":"constructor"}'), /not GeoJSON/],
  [geojson([feature("Point", [1, 9]), feature("Point", [1, 95])]), /feature 2: \(1, 95\)/],
  [geojson([feature("Point", ["1", "9"])]), /feature 1: its geometry is not valid/],
  [geojson([feature("Polygon", [[]])]), /feature 1: its geometry is not valid/],
  [geojson([feature("Point", [1, 9], { demand: true })]), /not a number/],
  [
    geojson([
      feature("LineString", [
        [1, 9],
        [2, 9],
      ]),
    ]),
    /Lines belong after --existing/,
  ],
])("bad input %# names its cause", (file, message) => expect(readPoints(file)).rejects.toThrow(message));

test("a plain numeral has the value that JavaScript gives it, to the last bit", () =>
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{0,12})?$/), (text) => {
      expect(parseNumeral(text).value).toBe(Number(text));
    }),
    seeded(5000),
  ));
