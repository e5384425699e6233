import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, plan } from "../../src/index.ts";
import { isCompanionOf } from "../../src/read/companions.ts";
import { load, ROOT, readJson } from "./files.ts";

const FOLDER = join(ROOT, "test/faults");
const FILE_FLAGS = /^--(existing|sources|avoid|within|roads|terrain|candidates)$/;
const metres = ([x, y], [u, v]) => 111_200 * Math.hypot((x - u) * Math.cos((y * Math.PI) / 180), y - v);

function planOf({ folder, args: [demand, ...args] }) {
  const file = (name) => ({
    ...load(join(FOLDER, folder, name)),
    companions: readdirSync(join(FOLDER, folder))
      .filter((other) => isCompanionOf(name, other))
      .map(file),
  });
  const options = {};
  for (const [at, flag] of args.entries()) {
    if (!flag.startsWith("--")) continue;
    const value = args[at + 1]?.startsWith("--") === false ? args[at + 1] : true;
    const isFile = FILE_FLAGS.test(flag) || (flag === "--scenario" && value.endsWith(".json"));
    options[flag.slice(2).replace(/-./g, (pair) => pair[1].toUpperCase())] = isFile ? file(value) : value;
  }
  return plan(file(demand), options);
}

/** Small files with results from GDAL or by hand. A case gives its figures, or else the words that explain why not. */
export function testCases(topic) {
  const cases = readJson(FOLDER, "cases.json").filter((each) => each.topic === topic);
  test.each(cases.map((each) => [`${each.args.join(" ")}: ${each.why}`, each]))("%s", async (_, wanted) => {
    const result = await planOf(wanted).catch((error) => error);
    const words = (text) =>
      wanted.args.filter((arg) => /\.\w+$/.test(arg)).reduce((rest, name) => rest.replaceAll(name, ""), text);
    if (result instanceof Error) {
      if (!(result instanceof InputError && wanted.refusal)) throw result;
      expect(words(result.message)).toMatch(new RegExp(wanted.refusal, "i"));
      expect(result.message).not.toMatch(/is damaged/);
      return;
    }
    const { summary } = result;
    const figures = {
      points: [summary.input.points, 0],
      demand: [summary.input.totalDemand, 1e-6],
      existingKm: [summary.existing?.lengthKm, 0.02],
      objective: [summary.objective, 0.005],
      investment: [Object.values(summary.supply ?? {}).reduce((total, kind) => total + kind.investment, 0), 0.02],
    };
    const said = words(summary.warnings.join("\n"));
    const hasFigures = ["at", "name", "atMost", ...Object.keys(figures)].some((key) => key in wanted);
    if (!hasFigures) return expect(said).toMatch(new RegExp(wanted.says ?? wanted.refusal, "i"));
    if (wanted.says && new RegExp(wanted.says, "i").test(said)) return;
    for (const [key, [got, share]] of Object.entries(figures))
      if (key in wanted) expect(Math.abs(got - wanted[key]), `${key} ${got}`).toBeLessThanOrEqual(share * wanted[key]);
    const nodes = result.layer("nodes").features;
    if (wanted.atMost) expect(summary.objective).toBeLessThanOrEqual(wanted.atMost);
    if (wanted.gapAtMost) expect(summary.gap).toBeLessThanOrEqual(wanted.gapAtMost);
    if (wanted.name) expect(nodes.map((node) => node.properties.name)).toContain(wanted.name);
    if (wanted.at)
      expect(Math.min(...nodes.map((node) => metres(node.geometry.coordinates, wanted.at)))).toBeLessThan(30);
  });
}
