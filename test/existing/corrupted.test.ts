import { describe, expect, test } from "vitest";
import { objectiveOf } from "../../src/design/costs.ts";
import { designOf, quantitiesOfDesign } from "../../src/design/design.ts";
import { restoredSolution, storedSolution } from "../../src/design/stored.ts";
import { csv } from "../support/files.ts";
import { lineOf, linesOf, loadsAt, substationsAt } from "../support/grids.ts";
import { altered, solvedPlan } from "../support/posing.ts";

describe("the verifier of a reinforcement", async () => {
  const files = {
    demand: csv("x,y,pop", [[100, 1, 12_000]]),
    existing: linesOf([lineOf([0, 0], [100, 0])]),
    substations: substationsAt([[0, 0, 1.5]]),
    existingLoads: loadsAt([[100, 0, 1000]]),
  };
  const { problem, solution, verify } = await solvedPlan(files, { crs: "plane", extend: true, scenario: "typical" });
  const { design } = solution;
  const { variant, regulators } = design.reinforcement;
  const deciding = (change) => {
    const other = designOf(
      problem,
      { ...design, reinforcement: { ...design.reinforcement, ...change } },
      design.feeders,
    );
    return { ...solution, ...quantitiesOfDesign(problem, other), objective: objectiveOf(problem, other) };
  };

  test("passes a plan with a regulator and a transformer, also after it has been stored", () => {
    expect(design.assets.items.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(["regulator", "addedTransformer"]),
    );
    expect(verify(restoredSolution(problem, structuredClone(storedSolution(solution)))).objective).toBeCloseTo(
      solution.objective,
      3,
    );
  });

  test.each([
    ["no regulator", { regulators: regulators.map(() => 0) }, /under voltage|outside its limits/],
    ["no further transformer", { variant: altered(variant, { 0: 0 }) }, /outside its limits/],
    [
      "too many regulators in a row",
      { regulators: altered(regulators, { 3: 1, 6: 1, 9: 1 }) },
      /regulators cannot stand/,
    ],
  ])("refuses %s", (_, change, words) => {
    expect(() => verify(deciding(change))).toThrow(words);
  });

  test("refuses a regulator that is not paid for", () => {
    const { assets } = design;
    const quantity = assets.quantity.map((own, row) => (assets.items[assets.item[row]].kind === "regulator" ? 0 : own));
    const other = { ...design, assets: { ...assets, quantity } };
    expect(() => verify({ ...solution, design: other, objective: objectiveOf(problem, other) })).toThrow(
      /assets add up/,
    );
  });
});
