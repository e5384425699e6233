import { expect, test } from "vitest";
import { plan } from "../../src/index.ts";
import { propertiesOf } from "../support/files.ts";
import { buildingsAt, scattered, withRules } from "../support/villages.ts";

const hamletAt = (east) => scattered(40, 100).map(([x, y]) => [east + x, y]);

/** Two hamlets, each of which one low-voltage network can serve. */
async function planOfHamlets(apartMetres, fixedCost) {
  const options = withRules({}, { tier: 3, standAlone: { fixedCost: 1e5 } });
  options.scenario.miniGrid.fixedCost = fixedCost;
  const result = await plan(buildingsAt([...hamletAt(0), ...hamletAt(apartMetres)]), options);
  const transformers = propertiesOf(result, "nodes").map((place) => place.transformers);
  return { lines: result.summary.lines, transformers, ...result.summary };
}

test("hamlets that share a plant each get a transformer, and those with their own plants get none", async () => {
  const joined = await planOfHamlets(600, 200_000);
  expect([joined.lines, joined.transformers]).toEqual([1, [1, 1]]);
  expect(joined.assets.find(({ item }) => item === "Transformers")).toMatchObject({ quantity: 2, investment: 18_000 });
  const apart = await planOfHamlets(600, 20_000);
  expect([apart.lines, apart.transformers]).toEqual([0, [0, 0]]);
});

test("the bound holds where a plant costs less than a transformer", async () => {
  const { lines, lowerBound, objective } = await planOfHamlets(600, 0);
  expect(lines).toBe(0);
  expect(lowerBound).toBeLessThanOrEqual(objective);
  expect(lowerBound / objective).toBeGreaterThan(0.95);
});
