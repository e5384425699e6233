import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { textOfProjJson } from "../../src/geo/crs/projjson.ts";
import { resolveCrs } from "../../src/geo/crs/resolve.ts";
import { InputError } from "../../src/index.ts";
import { ROOT } from "../support/files.ts";
import { describeWith, hasPythonModule, PYTHON, sampleShare } from "../support/programs.ts";

const DIFFERENT_ON_PURPOSE = {
  "EPSG:4805": "GDAL leaves out the shift that it has for the same datum on Greenwich",
  "EPSG:4806": "the same",
  "ESRI:104664": "ESRI has a second datum of EPSG's name, without its shift",
  "ESRI:104102": "the same",
  "EPSG:8044": "an ESRI .prj cannot say that the axes point south and west",
  "EPSG:8045": "the same",
};
const SHARE = sampleShare(0.04);
const withoutCodes = (wkt) => wkt?.replace(/,\s*(AUTHORITY|ID)\[[^\]]*\]/g, "");

describeWith("GDAL's Python", hasPythonModule("osgeo"), () => {
  let systems;
  beforeAll(async () => {
    const { stdout } = await promisify(execFile)(PYTHON, [join(ROOT, "test/support/gdal_systems.py"), String(SHARE)], {
      maxBuffer: 1e8,
    });
    systems = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }, 400_000);

  test.each([
    ["its code", (system) => system.code],
    ["its ESRI .prj", (system) => system.WKT1_ESRI],
    ["WKT1 without codes", (system) => withoutCodes(system.WKT1_GDAL)],
    ["WKT2 without codes", (system) => withoutCodes(system.WKT2)],
    ["PROJJSON without codes", (system) => system.PROJJSON && textOfProjJson({ ...system.PROJJSON, id: undefined })],
  ])(
    "every system, by %s, is within 30 m of GDAL, or refused, or in doubt by as much as it is off",
    async (_, textOf) => {
      const counts = { near: 0, doubted: 0, refused: 0 };
      const wrong = [];
      for (const system of systems.filter((each) => textOf(each) && !(each.code in DIFFERENT_ON_PURPOSE))) {
        const crs = await resolveCrs(textOf(system), "").catch((error) => error);
        if (crs instanceof InputError) {
          counts.refused++;
          continue;
        }
        const [lon, lat] = crs.toLonLat(system.x, system.y);
        const east = (((lon - system.lon + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180);
        const [off, doubt] = [111_200 * Math.hypot(east, lat - system.lat), crs.datumDoubt(lon, lat)];
        counts[doubt > 30 ? "doubted" : "near"]++;
        if (!(off <= Math.max(30, Math.min(3000, 1.1 * doubt))))
          wrong.push(`${system.code}: ${Math.round(off)} m, doubt ${doubt}`);
      }
      console.log(counts);
      expect(wrong).toEqual([]);
      expect(counts.near).toBeGreaterThan(SHARE < 1 ? 5000 * SHARE : 6000);
      expect(counts.refused).toBeLessThan(SHARE < 1 ? 250 * SHARE : 80);
    },
  );
});
