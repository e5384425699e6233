import { expect, test } from "vitest";
import { readGrid } from "../../src/index.ts";
import { openScenario } from "../../src/scenario/read.ts";
import { feature, geojson, textFile } from "../support/files.ts";
import { readPoints } from "../support/reading.ts";

const read = (text, options, name = "a.csv") => readPoints(textFile(name, text), options);

test.each([
  ["a row of units", "lon,lat,demand\ndeg,deg,people\n30,-2,5", /holds units/],
  ["a currency sign", 'lon,lat,demand,cost\n30,-2,5,"$1,250.50"'],
  ["prefixed names", "GPSLatitude,site_Longitude,site_Latitude,demand\n0,30,-2,5"],
  ["a pair by its name", 'lat/long,demand\n"-2.0, 30.0",5'],
  ["the other order", "lonlat,demand\n30.0 -2.0,5"],
  ["a pair with no order", 'coordinates,demand\n"-2.0, 30.0",5', /latitude, then longitude/],
  ["a note of two lines", 'lon,lat,demand,note\n30,-2,5,"Box 12, Road 3,\nKigali, 250, Rwanda"'],
  [
    "missing values",
    "lon,lat,demand\n30,-2,5\n31,-2,n/a\n#N/A,#N/A,4\n31,-2,-",
    /2 rows with a blank "demand".*1 row with no position/,
  ],
])("%s", async (_, text, warning) => {
  const { x, y, demand, warnings } = await read(text);
  expect([...x, ...y, ...demand]).toEqual([30, -2, 5]);
  expect(warnings.join()).toMatch(warning ?? /^$/);
});

test("a file with no header loses no row", async () => {
  await expect(read("-2.5,30.5,7\n-2.6,30.6,8")).rejects.toThrow(/no header row.*"column1".*--x/);
  expect([
    ...(await read("-2.5,30.5,7\n-2.6,30.6,8", { x: "column2", y: "column1", demand: "column3" })).demand,
  ]).toEqual([7, 8]);
});

test.each([
  ["lon,lat,cost\n1,9,$2\n2,9,2 €", /mixes \$ and €/],
  ["home_lon,home_lat,work_lon,work_lat\n1,9,2,9", /several positions/],
  ['WKT\n"CIRCULARSTRING(0 0,1 1,2 0)"', /straight lines/],
])("%j is questioned", (text, message) => expect(read(text)).rejects.toThrow(message));

const WAYS = {
  "a.osm": `<osm><node id="1" lat="9" lon="1"/><node id="2" lat="9" lon="2"/><node id="3" lat="8" lon="2"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="power" v="line"/><tag k="name" v="A &amp; B"/></way></osm>`,
  "a.json": JSON.stringify({
    elements: [
      {
        type: "way",
        id: 1,
        tags: { name: "A & B" },
        geometry: [
          { lon: 1, lat: 9 },
          { lon: 2, lat: 9 },
          { lon: 2, lat: 8 },
        ],
      },
    ],
  }),
  "esri.json": JSON.stringify({
    spatialReference: { wkid: 4326 },
    features: [
      {
        attributes: { name: "A & B" },
        geometry: {
          paths: [
            [
              [1, 9],
              [2, 9],
              [2, 8],
            ],
          ],
        },
      },
    ],
  }),
  "a.topojson": JSON.stringify({
    type: "Topology",
    transform: { scale: [0.5, 0.5], translate: [1, 8] },
    arcs: [
      [
        [0, 2],
        [2, 0],
        [0, -2],
      ],
    ],
    objects: { grid: { type: "LineString", arcs: [0], properties: { name: "A & B" } } },
  }),
  "a.gpx":
    '<gpx><trk><name>A &amp; B</name><trkseg><trkpt lat="9" lon="1"/><trkpt lat="9" lon="2"/><trkpt lat="8" lon="2"/></trkseg></trk></gpx>',
  "a.csv": "name,route\nA & B,9 1 0 5;9 2 0 5;8 2 0 5",
};

test.each(Object.entries(WAYS))("%s gives its line", async (name, text) => {
  const { x, y, names } = await readGrid(textFile(name, text));
  expect([[...x], [...y], names]).toEqual([[1, 2, 2], [9, 9, 8], ["A & B"]]);
});

test("a multipolygon of OpenStreetMap counts once, inside its ring", async () => {
  const way = (...points) => ({ type: "way", role: "outer", geometry: points.map(([lon, lat]) => ({ lon, lat })) });
  const members = [way([1, 8], [3, 8], [3, 9]), way([1, 8], [1, 9], [3, 9])];
  const { x, y } = await read(
    JSON.stringify({ elements: [{ type: "relation", id: 1, tags: { type: "multipolygon" }, members }] }),
    {},
    "a.json",
  );
  expect([...x, ...y]).toEqual([expect.closeTo(2, 0), expect.closeTo(8.5, 0)]);
});

test("planned lines are told with their length, unless the status is filtered", async () => {
  const lines = geojson(
    ["Planned", "Existing"].map((status) =>
      feature(
        "LineString",
        [
          [0, 10],
          [0, 11],
        ],
        { status },
      ),
    ),
  );
  const warningsOf = async (options) => {
    const warnings = [];
    await readGrid(lines, { ...options, onWarning: (warning) => warnings.push(warning) });
    return warnings.join();
  };
  expect(await warningsOf({})).toMatch(/110.6 km in 1 line.*--existing-where 'status!=Planned'/);
  expect(await warningsOf({ existingWhere: "status=Planned" })).toBe("");
});

test("a scenario may end a list with a comma, but not within a string", () => {
  expect(
    openScenario(textFile("a.json", '{"lines": {"costPerKm": 5,}, "$schema": ",}",\n}')).prices({}).lines.costPerKm,
  ).toBe(5);
  expect(() => openScenario(textFile("a.json", "{,}"))).toThrow(/not valid JSON/);
});
