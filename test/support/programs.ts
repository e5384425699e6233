import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "vitest";
import { ROOT } from "./files.ts";

const CLI = join(ROOT, "dist/cli.js");

/** Whether progress lines show depends on the machine's speed, so they are left out of stderr. */
export function gridspan(...args) {
  const run = spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1e8 });
  return { ...run, stderr: run.stderr.replace(/^\[\d+\.\d s\] .*\n/gm, "") };
}

/** The command line in the background, with a way to wait for what it prints. */
export function startGridspan(...args) {
  const child = spawn(process.execPath, [CLI, ...args]);
  const run = {
    child,
    output: "",
    exited: new Promise((done) => child.on("close", (code, signal) => done(code ?? signal))),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (run.output += data));
  return run;
}

export async function until(condition) {
  for (let tries = 0; tries < 12_000; tries++) {
    if (await condition()) return;
    await new Promise((done) => setTimeout(done, 5));
  }
  throw new Error(`Gave up waiting for ${condition}`);
}

export const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);

/** Debian's QGIS and GDAL bindings belong to the system's Python. */
export const PYTHON = process.env.QGIS_PYTHON ?? "/usr/bin/python3";
export const hasPythonModule = (name) => spawnSync(PYTHON, ["-c", `import ${name}`]).status === 0;

/** Skips where a program is missing, and fails instead under CI=true. */
export function describeWith(program, isPresent, body) {
  if (!isPresent && process.env.CI === "true") {
    test(`${program} is installed`, () => {
      throw new Error(`${program} is missing, and CI=true forbids skipping its tests.`);
    });
  } else describe.skipIf(!isPresent)(`with ${program}`, body);
}

/** Long comparisons run as a seeded sample, and whole with EXHAUSTIVE=1. */
export const IS_EXHAUSTIVE = process.env.EXHAUSTIVE === "1";
/** A test of over five seconds runs in CI and with EXHAUSTIVE=1, so that a plain `npm test` stays short. */
export const RUNS_LONG_TESTS = IS_EXHAUSTIVE || process.env.CI === "true";
export const longTest = test.runIf(RUNS_LONG_TESTS);
export const sampleShare = (share) => (IS_EXHAUSTIVE ? 1 : share);
