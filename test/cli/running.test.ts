import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { writeFiles } from "../../src/cli/disk.ts";
import { csv, onDisk, ROOT, readJson, scratch } from "../support/files.ts";
import { gridspan, startGridspan, until } from "../support/programs.ts";

const VILLAGES = join(ROOT, "test/fixtures/villages.csv");
const planInto = (out, ...flags) => gridspan("plan", VILLAGES, "--no-map", "--out", out, ...flags);

test.runIf(existsSync("/dev/full")).each([
  ["plan", "2>&1 | true"],
  ["plan", ">/dev/full 2>/dev/full"],
  ["sweep --replicates 2", "2>&1 | true"],
])("%s %s keeps its result", (command, redirection) => {
  const out = scratch();
  // --near has no effect, so that there is a warning to print.
  const line = `set -o pipefail; "$0" dist/cli.js ${command} "$1" --near 3 --out "$2" ${redirection}`;
  expect(spawnSync("bash", ["-c", line, process.execPath, VILLAGES, out], { cwd: ROOT }).status).toBe(0);
  expect(existsSync(join(out, "summary.json"))).toBe(true);
});

test("no file is still on its way when a signal's handler could remove the folder", async () => {
  const out = scratch();
  const outputs = Array.from({ length: 200 }, (_, at) => ({ name: `${at}.txt`, chunks: () => [new Uint8Array(9)] }));
  const missing = [];
  await writeFiles(out, outputs, (name) => queueMicrotask(() => existsSync(join(out, name)) || missing.push(name)));
  expect(readdirSync(out)).toHaveLength(200);
  expect(missing).toEqual([]);
});

test("a GeoPackage is not written under an old log", () => {
  const out = scratch();
  writeFileSync(join(out, "plan.gpkg-wal"), "x");
  expect(planInto(out, "--gpkg")).toMatchObject({ status: 2, stderr: expect.stringMatching(/still open/) });
  expect(readdirSync(out)).toEqual(["plan.gpkg-wal"]);
});

test("what a killed run left is cleared, or named in the summary if it holds earlier results", () => {
  const out = scratch();
  const [half, moved] = ["0", "1"].map((digit) => join(out, `.gridspan-${digit.repeat(36)}`));
  for (const [folder, name] of [
    [half, "nodes.geojson"],
    [moved, "nodes.geojson.earlier"],
  ]) {
    mkdirSync(folder);
    writeFileSync(join(folder, name), "{");
  }
  planInto(out);
  expect([half, moved].map(existsSync)).toEqual([false, true]);
  expect(readJson(out, "summary.json").warnings.join()).toContain(moved);
});

test("a mistyped flag is named before a missing one, and the help has examples", () => {
  expect(gridspan("plan", VILLAGES, "--otu", "x").stderr).toMatch(/unknown option '--otu'/);
  expect(gridspan("plan", VILLAGES)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/required option '--out/),
  });
  expect(gridspan("plan", "--help").stdout).toMatch(/Examples:\n {2}gridspan plan/);
});

test.each([
  [70, "--r 1"],
  [130, "--line-fixed 5 --plant-fixed 1 --line-cost 0.1"],
])("Ctrl-C under --solver highs keeps a plan, and says so in the summary: %s nodes, %s", async (count, flags) => {
  const random = randomStream(1);
  const file = onDisk(
    csv(
      "x,y",
      Array.from({ length: count }, () => [random(), random()]),
    ),
  );
  const out = scratch();
  const run = startGridspan(
    "plan",
    file,
    "--crs",
    "plane",
    "--solver",
    "highs",
    "--no-map",
    "--out",
    out,
    ...flags.split(" "),
  );
  await until(() => /best .*bound/.test(run.output));
  run.child.kill("SIGINT");
  expect(await run.exited).toBe(0);
  const { status, warnings } = readJson(out, "summary.json");
  expect(status === "optimal" || /interrupted/.test(warnings.join())).toBe(true);
});
