import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { csv, feature, geojson, propertiesOf } from "../support/files.ts";
import { seeded } from "../support/instances.ts";

const existing = geojson([
  feature(
    "LineString",
    [
      [-90, 0],
      [90, 0],
    ],
    { voltage: 33 },
  ),
]);
const planOf = (header, rows, options) =>
  plan(csv(`name,x,y,${header}`, rows), { crs: "plane", scenario: "typical", existing, extend: true, ...options });
const placesOf = (result) =>
  Object.fromEntries(
    propertiesOf(result, "nodes")
      .filter(({ kind }) => kind === "demand")
      .map((place) => [place.name, { ...place, share: place.served_before / place.people }]),
  );

test("any rate is met exactly, and densification and extension add up to the grid's connections", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 50, max: 20_000 })), {
        minLength: 1,
        maxLength: 8,
      }),
      fc.integer({ min: 0, max: 100 }),
      async (villages, percent) => {
        const rows = villages.map(([km, people], at) => [`v${at}`, 9 * at, km, people]);
        const { access, supply } = (await planOf("pop", rows, { accessNow: `${percent}%` })).summary;
        expect(access.servedBefore / access.people).toBeCloseTo(percent / 100, 6);
        expect(access.densification.newConnections + access.extension.newConnections).toBeCloseTo(
          supply.grid.newConnections,
          6,
        );
      },
    ),
    seeded(25),
  ));

test("near, large and lit places come first, and may be partly connected", async () => {
  const rows = [
    ["plain", 0, 1, 1000, 3],
    ["nearer", 10, 0.2, 1000, 3],
    ["larger", 20, 1, 4000, 3],
    ["unlit", 30, 1, 1000, 0],
    ["remote", 40, 40, 1000, 3],
  ];
  const { plain, nearer, larger, unlit, remote } = placesOf(
    await planOf("pop,NightLights", rows, { accessNow: "30%" }),
  );
  expect(Math.min(nearer.share, larger.share)).toBeGreaterThan(plain.share);
  expect(plain.share).toBeGreaterThan(unlit.share);
  expect(larger).toMatchObject({ grid_connection: "densification", supply: "grid" });
  expect(larger.share).toBeLessThan(1);
  expect(remote.share).toBe(0);
});

test("urban and rural places meet their own rates", async () => {
  const rows = [
    ["town", 0, 0, 20_000, "urban"],
    ["a", 20, 1, 600, "rural"],
    ["b", 40, 3, 400, "rural"],
  ];
  const { town, a, b } = placesOf(await planOf("pop,class", rows, { urban: "class", accessNow: "urban=55%,rural=6%" }));
  expect(town.served_before).toBeCloseTo(11_000, 3);
  expect(a.served_before + b.served_before).toBeCloseTo(60, 3);
});

const HALF_NEAR = [
  ["near", 0, 0.5, 1000],
  ["far", 0, 60, 1000],
];

test("a rate that the people within reach cannot meet is refused", async () => {
  await expect(planOf("pop", HALF_NEAR, { accessNow: "80%" })).rejects.toThrow(/50%/);
});

test("--served-near alone says which rate it implies", async () => {
  const { warnings } = (await planOf("pop", HALF_NEAR, { servedNear: 1 })).summary;
  expect(warnings.join("\n")).toMatch(/50%.*--access-now/);
});

describe("pixels", () => {
  const SIDE = 1 / 1200;
  /** A square town of 100 m pixels, with its corner at this longitude. */
  const block = (west, pixels, people) =>
    Array.from({ length: pixels ** 2 }, (_, at) => [
      west + SIDE * ((at % pixels) + 0.5),
      SIDE * (Math.floor(at / pixels) + 0.5),
      people,
    ]);
  const pixels = [...block(30, 60, 20), ...block(30.1, 5, 8), ...block(30.2, 8, 5)];
  const square = ([x, y, pop]) => {
    const [west, south, east, north] = [x - SIDE / 2, y - SIDE / 2, x + SIDE / 2, y + SIDE / 2];
    const ring = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
    return feature("Polygon", [ring], { pop });
  };
  const raster = () => {
    const cells = Array.from({ length: 60 }, () => Array(248).fill(0));
    for (const [x, y, pop] of pixels) cells[59 - Math.floor(y / SIDE)][Math.floor((x - 30) / SIDE)] = pop;
    const header = `ncols 248\nnrows 60\nxllcorner 30\nyllcorner 0\ncellsize ${SIDE}\n`;
    return { name: "people.asc", bytes: Buffer.from(header + cells.map((row) => row.join(" ")).join("\n")) };
  };
  const summaryOf = async (file, options) => (await plan(file, { scenario: "typical", ...options })).summary;

  test("give the same plan as a raster, a table, polygons and cells, and all parts of a city are urban", async () => {
    const wanted = await summaryOf(raster());
    for (const [file, options, share] of [
      [csv("lon,lat,pop", pixels), {}, 0.02],
      [geojson(pixels.map(square)), {}, 0.02],
      [raster(), { cell: 1 }, 0.1],
    ]) {
      const { investment, access } = await summaryOf(file, options);
      expect(Math.abs(investment.total / wanted.investment.total - 1)).toBeLessThan(share);
      expect(access.urbanPeople).toBeCloseTo(60 * 60 * 20, 3);
    }
  });
});
