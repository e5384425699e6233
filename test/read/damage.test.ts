import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { InputError, plan } from "../../src/index.ts";
import { feature, geojson, load, textFile } from "../support/files.ts";
import { seeded } from "../support/instances.ts";
import { made, POINT_FILES, readPoints, zipOf } from "../support/reading.ts";

describe("limits", () => {
  const nest = (open, inner, close) => open.repeat(50_000) + inner + close.repeat(50_000);
  test.each([
    ["size", () => ({ name: "a.csv", bytes: new Uint8Array(501e6) }), /limit is 500 MB/],
    [
      "a gzip bomb",
      () => ({ name: "a.gz", bytes: Buffer.concat(Array(60).fill(gzipSync(Buffer.alloc(1e7)))) }),
      /unpacks to more than 500 MB/,
    ],
    [
      "a zip that would unpack too large",
      () => {
        const bytes = Buffer.from(zipSync({ "a.csv": new Uint8Array(1e6) }, { level: 0 }));
        bytes.writeUInt32LE(2e9, bytes.indexOf("PK\x01\x02") + 24);
        return { name: "a.zip", bytes };
      },
      /unpacks to more than 500 MB/,
    ],
    [
      "archives in archives",
      () => ({ name: "a.gz", bytes: gzipSync(gzipSync(gzipSync("lon,lat\n1,9"))) }),
      /archives deep/,
    ],
    [
      "deep JSON",
      () => textFile("a.geojson", nest('{"type":"GeometryCollection","geometries":[', "", "]}")),
      /nested more than 64/,
    ],
    ["deep KML", () => textFile("a.kml", `<kml>${nest("<Folder>", "", "</Folder>")}</kml>`), /nested more than 64/],
    ["deep WKT", () => textFile("a.csv", `WKT\n${nest("GEOMETRYCOLLECTION(", "POINT(1 2)", ")")}`), /not valid WKT/],
    [
      "a vast sheet",
      () => {
        const members = unzipSync(made("villages.xlsx").bytes);
        const sheet = "xl/worksheets/sheet1.xml";
        const farCell = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
        return zipOf({ ...members, [sheet]: strToU8(strFromU8(members[sheet]).replace("</sheetData>", farCell)) });
      },
      /past the limit/,
    ],
  ])("%s", (_, file, message) => expect(readPoints(file())).rejects.toThrow(message));
});

describe("damaged files give a plan or an input error, and nothing else", () => {
  const damage = fc.array(
    fc.record({
      kind: fc.constantFrom("set", "set", "set", "cut", "drop", "repeat"),
      where: fc.nat(1e6),
      byte: fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('",;\n[]{}<>-e9'))),
    }),
    { minLength: 1, maxLength: 4 },
  );
  const damaged = (original, edits) =>
    edits.reduce((bytes, { kind, where, byte }) => {
      // Zeros fill most of a GeoPackage, and damage there would test nothing.
      const used = [...bytes.keys()].filter((i) => bytes[i] !== 0 || bytes.length < 5000);
      const at = used[where % used.length] ?? 0;
      const rest = {
        set: [Buffer.of(byte), bytes.subarray(at + 1)],
        cut: [],
        drop: [bytes.subarray(at + 1 + (byte % 9))],
        repeat: [bytes.subarray(Math.max(0, at - byte))],
      }[kind];
      return Buffer.concat([bytes.subarray(0, at), ...rest]);
    }, original);
  // Their libraries can run for minutes on a changed count, so these are only cut short.
  const CUT_ONLY = ["villages.xls", "villages.parquet"];
  test.each(CUT_ONLY)("%s, cut short", async (name) => {
    const { bytes } = made(name);
    for (const share of [0.1, 0.3, 0.5])
      await expect(readPoints({ name, bytes: bytes.subarray(0, Math.floor(share * bytes.length)) })).rejects.toThrow(
        InputError,
      );
  });
  const asDemand = (file) => plan(file, { solver: "network" });
  const asGrid = (existing) => plan(made("villages.geojson"), { solver: "network", existing });
  const cases = [
    ...[
      ...POINT_FILES.filter((name) => !CUT_ONLY.includes(name)),
      "both.zip",
      "people.tif",
      "people-mollweide.tif",
    ].map((name) => [name, made(name), asDemand]),
    ...["b.topojson", "esri.json", "overpass.json", "b.osm", "b.gpx", "base.asc"].map((name) => [
      name,
      load(`test/faults/formats/${name}`),
      asDemand,
    ]),
    ["villages.csv", load("test/fixtures/villages.csv"), asDemand],
    [
      "polygons",
      geojson([
        feature("Polygon", [
          [
            [1, 9],
            [2, 9],
            [2, 8],
            [1, 9],
          ],
        ]),
        feature("MultiPoint", [
          [1, 9],
          [2, 9],
        ]),
      ]),
      asDemand,
    ],
    ...[load("test/fixtures/grid.csv"), made("grid.kml"), made("both.gpkg")].map((file) => [
      `${file.name} as a grid`,
      file,
      asGrid,
    ]),
  ];
  test.each(cases)("%s", (_, file, use) =>
    fc.assert(
      fc.asyncProperty(damage, fc.nat(3), async (edits, part) => {
        const parts = [file, ...(file.companions ?? [])];
        const [main, ...companions] = parts.map((each, i) =>
          i === part % parts.length ? { ...each, bytes: damaged(each.bytes, edits) } : each,
        );
        const outcome = await use({ ...main, companions }).catch((error) => error);
        if (!(outcome instanceof Error)) expect(outcome.summary.objective).toBeGreaterThanOrEqual(0);
        else if (outcome instanceof InputError) expect(outcome.message).toMatch(/^[^\n]{20,1500}$/);
        else throw outcome;
      }),
      seeded(50),
    ),
  );

  test("a changed digit inside a zip is caught by its checksum", async () => {
    const bytes = Buffer.from(zipSync({ "a.csv": strToU8("lon,lat\n11,22") }, { level: 0 }));
    bytes.write("3", bytes.indexOf("11,22"));
    await expect(readPoints({ name: "a.zip", bytes })).rejects.toThrow(/damaged.*checksum/);
  });
});
