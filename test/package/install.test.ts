import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/files.ts";
import { IS_EXHAUSTIVE, RUNS_LONG_TESTS } from "../support/programs.ts";

const INSTALL_MS = 400_000;
// npm hands its own flags down through the environment, and those of `npm test` are not a new user's.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^NODE_ENV$/.test(name),
    ),
  ),
  npm_config_prefer_offline: "true",
};
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;

/** A repository of the working tree as it stands, committed or not. */
async function freshRepository() {
  const folder = scratch();
  const files = (await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(folder, file));
  await run(folder, "git", "init", "-q");
  await run(folder, "git", "add", ".");
  await run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-qm",
    "test",
  );
  return folder;
}

async function installAndRunDemo(source) {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  await run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  expect(await run(folder, join(folder, "node_modules/.bin/gridspan"), "demo")).toContain("map.html");
  expect(readFileSync(join(folder, "gridspan-demo/map.html"), "utf8")).toContain("stand-in");
  return folder;
}

/** A copy that is installed and built. Starting and packing may build again, which other tests would trip over. */
async function builtCopy() {
  const copy = await freshRepository();
  cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
  // A link for each package: through one link for them all, an install in the copy would empty the real folder.
  mkdirSync(join(copy, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")))
    symlinkSync(join(ROOT, "node_modules", name), join(copy, "node_modules", name));
  return copy;
}

const inGit = existsSync(join(ROOT, ".git"));
// Each install fetches every package, and takes about a minute.
const testsInstalls = inGit && RUNS_LONG_TESTS;

test.runIf(inGit)("npm start runs the demo", { timeout: INSTALL_MS }, async () => {
  expect(await run(await builtCopy(), "npm", "start")).toMatch(/proven optimal[\s\S]*map\.html/);
});

test
  .runIf(testsInstalls)
  .concurrent("the tarball installs as a command and a typed library", { timeout: INSTALL_MS }, async () => {
    const copy = await builtCopy();
    await run(copy, "npm", "pkg", "delete", "scripts.prepare");
    const tarball = (await run(copy, "npm", "pack", "--silent")).trim().split("\n").at(-1);
    const project = await installAndRunDemo(join(copy, tarball));
    const files = {
      "towns.csv": "lon,lat,people\n-16,14.05,4000",
      "lines.csv": 'wkt,kv\n"LINESTRING(-16.1 14,-15.9 14)",30',
      "substations.csv": "lon,lat,mva\n-16.1,14,10",
      "buildings.csv": "lon,lat\n-16,14\n-16.0002,14\n-16.0004,14.0001",
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
    for (const [written, ...words] of [
      ["report.html", "electrify", "towns.csv", "lines.csv", "substations.csv"],
      ["buses.geojson", "grid", "lines.csv", "--substations", "substations.csv"],
      ["sheet.html", "village", "buildings.csv", "--connect-all"],
    ]) {
      await run(project, join(project, "node_modules/.bin/gridspan"), ...words, "--out", words[0]);
      expect(readdirSync(join(project, words[0]))).toEqual(expect.arrayContaining([written, "map.html"]));
    }
    writeFileSync(
      join(project, "use.ts"),
      `import { plan } from "gridspan";
     const { summary } = await plan({ name: "a.csv", bytes: new TextEncoder().encode("lon,lat\\n5,9\\n6,9") }, { graph: "knn" });
     // @ts-expect-error
     const wrong: string = summary.nodes;
     console.log(wrong);`,
    );
    await run(
      project,
      process.execPath,
      join(ROOT, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    );
    expect(await run(project, process.execPath, "use.js")).toBe("2\n");
  });

test
  .runIf(inGit && IS_EXHAUSTIVE)
  .concurrent("a global install from a git URL runs the demo", { timeout: INSTALL_MS }, async () => {
    const prefix = scratch();
    const url = `git+${pathToFileURL(await freshRepository()).href}`;
    await run(prefix, "npm", "install", "--global", "--prefix", prefix, "--no-audit", "--no-fund", url);
    expect(await run(prefix, join(prefix, "bin/gridspan"), "demo")).toContain("map.html");
  });
