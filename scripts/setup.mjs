// Installs and builds whatever is missing or out of date. Plain JavaScript, as it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

const BUILD_INPUTS = [
  "src",
  "web",
  "data",
  "scripts",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsdown.config.ts",
  "vite.config.ts",
];

// npm hands its own flags down, and those of `npm install -g` or `npm pack --dry-run` are not meant for this folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|prefix|dry_run|omit|json)$/i.test(name),
  ),
);

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return path.includes(".generated.") ? [] : [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Runs an npm command unless its inputs are as they were when it last succeeded.
 * @param {string} doing @param {string} command @param {string[]} inputs @param {string} stampFile @returns {void}
 */
function refresh(doing, command, inputs, stampFile) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  console.error(`${doing}…`);
  npm(command);
  writeFileSync(stampFile, stamp);
}

/** @param {string} command @param {string} [cwd] @returns {void} */
function npm(command, cwd) {
  const { status, stdout, stderr } = spawnSync(`npm ${command}`, {
    cwd,
    env,
    shell: true,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n\`npm ${command}\` failed, for the reason above.`);
  process.exit(1);
}

/**
 * To prepare a git URL, `npm install -g` runs a second global install. That one replaces the folder of the first,
 * dependencies and all, by a link to the passing clone.
 * @returns {string | null} That link, if this is the clone.
 */
function strayGlobalLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/_cacache.tmp.git-clone/.test(process.cwd())) return null;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "gridspan");
  return existsSync(folder) && realpathSync(folder) === realpathSync(".") ? folder : null;
}

const globalFolder = strayGlobalLink();
// The second install must end first. The first one then comes here again.
if (globalFolder && process.env._PACOTE_NO_PREPARE_) process.exit(0);
if (globalFolder) {
  unlinkSync(globalFolder);
  mkdirSync(globalFolder);
}

// As npm's own `prepare` step, this may come right after an install, or in a clone that never had one.
const hasTools = existsSync("node_modules/tsx") && existsSync("node_modules/tsdown");
if (!(hasTools && process.argv.includes("--keep-packages")))
  refresh(
    "Installing packages",
    "ci --include=dev --ignore-scripts --no-audit --no-fund",
    ["package-lock.json"],
    "node_modules/.gridspan-stamp",
  );
refresh("Building gridspan", "run build", BUILD_INPUTS, "dist/.stamp");

if (globalFolder) {
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(file, join(globalFolder, file));
  npm("ci --omit=dev --ignore-scripts --no-audit --no-fund", globalFolder);
}
