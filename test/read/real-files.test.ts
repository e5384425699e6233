import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { kindOfFile } from "../../src/page/contents.ts";
import { hasRealData, real } from "../support/files.ts";
import { readPoints } from "../support/reading.ts";

// The figures were computed with GDAL, pyproj and Python's csv module.
describe.skipIf(!hasRealData)("files from planners and publishers", () => {
  const summaryOf = async (path, options = {}) => (await plan(real(path), { solver: "network", ...options })).summary;

  test.each([
    ["senegal/geonames_SN.txt", "demand"],
    ["senegal/clusters_openelec.geojson", "demand"],
    ["senegal/grid_worldbank_2017.geojson", "existing"],
    ["senegal/plants_wri_raw.csv", "sources"],
    ["leona/demographicsXY.zip", "demand"],
    ["leona/grid-mv-lines-wkt.csv", "existing"],
    ["elsewhere/djibouti_onsset.csv", "demand"],
    ["elsewhere/mozambique_substations.csv", "sources"],
    ["elsewhere/uganda_Candidate-MGs.geojson", "demand"],
    ["elsewhere/uganda_grid-existing.geojson", "existing"],
    ["gulu/buildings.zip", "demand"],
    ["gulu/roads.zip", "roads"],
    ["gulu/substations.zip", "sources"],
  ])("%s is recognised as %s", async (path, use) => {
    expect((await kindOfFile(real(path))).uses).toEqual([[use]]);
  });

  test.each([
    ["gulu/population.tif", "demand"],
    ["elsewhere/sierra_leone_worldpop.tif", "demand"],
    ["gulu/elevation.tif", "terrain"],
  ])("%s is recognised as %s by its pixels alone", async (path, use) => {
    expect((await kindOfFile({ ...real(path), name: "a.tif" })).uses).toEqual([[use]]);
  });

  test("GeoNames beside the World Bank's grid", async () => {
    const summary = await summaryOf("senegal/geonames_SN.txt", {
      existing: real("senegal/grid_worldbank_2017.geojson"),
      existingWhere: "status=Existing",
    });
    expect(summary).toMatchObject({
      input: { points: 9689 },
      nodes: 3983,
      existing: { demandNearShare: expect.closeTo(0.417, 3) },
    });
  });

  test.each([
    ["leona/demographicsLL.csv", { demand: "Population" }, 102, 26_798, 0],
    ["leona/demographicsXY.csv", { demand: "Population" }, 102, 26_798, 0],
    ["leona/demographicsXY.zip", { demand: "POP" }, 102, 26_798, 0],
    ["elsewhere/djibouti_onsset.csv", { demand: "Pop" }, 1473, 878_310.5, 0],
    ["elsewhere/mozambique_gisele_utm37s.csv", { demand: "Population", crs: "EPSG:32737" }, 1488, 66_587.1, 1179],
    ["elsewhere/uganda_Candidate-MGs.geojson", { demand: "Population" }, 29, 18_417, 0],
    ["elsewhere/opencellid_sample.csv.gz", {}, 715, 715, 0],
  ])("%s", async (path, options, points, total, skipped) => {
    expect((await summaryOf(path, options)).input).toMatchObject({
      points,
      skipped,
      totalDemand: expect.closeTo(total, 1),
    });
  });

  test("metres without --crs are refused", () =>
    expect(summaryOf("elsewhere/mozambique_gisele_utm37s.csv")).rejects.toThrow(/metres.*--crs/));

  test.each(["networksXY.zip", "LeonaNetworksLL.zip", "grid-mv-lines-wkt.csv"])(
    "Leona's grid from %s",
    async (name) => {
      const { existing } = await summaryOf("leona/demographicsLL.csv", { existing: real(`leona/${name}`) });
      expect(existing).toMatchObject({ lines: 3, lengthKm: expect.closeTo(18.13, 2) });
    },
  );

  test("Uganda's grid", async () => {
    const { existing } = await summaryOf("elsewhere/uganda_Candidate-MGs.geojson", {
      existing: real("elsewhere/uganda_grid-existing.geojson"),
    });
    expect(existing.lengthKm).toBeCloseTo(290.8, 1);
  });

  test("plants and substations", async () => {
    const plants = await readPoints(real("senegal/plants_wri_raw.csv"));
    expect([plants.rows.length, plants.reading.skipped]).toEqual([6, 1]);
    const substations = await readPoints(real("elsewhere/mozambique_substations.csv"), { crs: "EPSG:32737" });
    expect(substations.rows.filter(([, lon, lat]) => Math.abs(lon - 36.5) < 1 && Math.abs(lat + 17) < 1)).toHaveLength(
      15,
    );
  });
});
