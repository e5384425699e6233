import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sum } from "../../src/base/arrays.ts";
import { readDemand } from "../../src/index.ts";
import { isCompanionOf } from "../../src/read/companions.ts";
import { load, ROOT, scratch } from "../support/files.ts";
import { describeWith, hasPythonModule, PYTHON, sampleShare } from "../support/programs.ts";

describeWith("GDAL's Python", hasPythonModule("osgeo.gdal_array"), () => {
  test("under each of GDAL's options, a raster has GDAL's total, at GDAL's place", async () => {
    const folder = scratch();
    const share = sampleShare(0.2);
    const script = join(ROOT, "test/support/gdal_rasters.py");
    const printed = execFileSync(PYTHON, [script, folder, String(share)], { encoding: "utf8" });
    const rasters = printed
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const others = readdirSync(folder).filter((name) => !name.endsWith(".tif"));
    const wrong = [];
    for (const { name, what, layer, total, last } of rasters) {
      const companions = others.filter((other) => isCompanionOf(name, other)).map((other) => load(join(folder, other)));
      const read = await readDemand(
        { ...load(join(folder, name)), companions },
        { layer: layer && String(layer) },
      ).catch((error) => error);
      if (read instanceof Error) wrong.push(`${what}: ${read.message}`);
      else if (Math.abs(sum(read.demand) / total - 1) > 1e-9)
        wrong.push(`${name} ${what}: ${sum(read.demand)}, not ${total}`);
      else if (Math.hypot(read.x.at(-1) - last[0], read.y.at(-1) - last[1]) > 1e-5) wrong.push(`${what}: misplaced`);
    }
    expect(wrong).toEqual([]);
    expect(rasters.length).toBeGreaterThan(800 * share);
  });

  test("a compression that is not read is named, with the command that converts it", async () => {
    const path = join(scratch(), "a.tif");
    execFileSync("gdal_translate", ["-q", "-co", "COMPRESS=LZMA", join(ROOT, "test/fixtures/made/people.tif"), path]);
    await expect(readDemand(load(path))).rejects.toThrow(/uses LZMA compression.*gdal_translate/);
  });
});
