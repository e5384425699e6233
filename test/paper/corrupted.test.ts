import { describe, expect, test } from "vitest";
import { csv } from "../support/files.ts";
import { altered, solvedPlan } from "../support/posing.ts";

const demand = csv("x,y,demand,cost", [
  [0, 0, 2, 0.1],
  [1, 0, 1, 0.9],
  [2, 0, 3, 0.8],
  [1, 1, 1, 0.7],
  [9, 9, 1, 0.5],
]);
const scaled = (list, factor) => list.map((value) => value * factor);
const firstLine = ({ flow }) => flow.findIndex((carried) => carried !== 0);

describe("the fixed-charge verifier", async () => {
  const { solution, verify } = await solvedPlan(
    { demand },
    { crs: "plane", lineCost: 0.05, lineFixed: 0.2, plantFixed: 1, solver: "network" },
  );
  const withDuals = (change) => ({ proof: { ...solution.proof, duals: { ...solution.proof.duals, ...change } } });
  const { amounts, reach } = solution.proof.duals;

  test("passes the plan, at the cost worked out by hand", () => {
    // Two plants; lines of 1 km that carry 5, 3 and 1, or the same with the diagonal for the last.
    expect(verify(solution).objective).toBeCloseTo(
      2 + 0.7 + 0.5 + 0.4 + 0.05 * 7 + Math.min(0.3, 0.25 * Math.SQRT2),
      9,
    );
  });

  test.each([
    ["a line cut", { flow: altered(solution.flow, { [firstLine(solution)]: 0 }) }, /out of balance/],
    ["a line that is used and not built", { lineCapacity: scaled(solution.lineCapacity, 0) }, /over its capacity/],
    [
      "a line that is built and not paid for",
      { lineCapacity: solution.lineCapacity.map((size) => size || 1) },
      /it costs/,
    ],
    ["a plant's fixed cost left out", { objective: solution.objective - 1 }, /it costs/],
    [
      "duals that take more than an arc costs",
      withDuals({ amounts: scaled(amounts, 1.5) }),
      /more than its fixed cost/,
    ],
    ["duals that prove less than is claimed", withDuals({ amounts: scaled(amounts, 0.5) }), /prove only/],
    [
      "paths said to be longer than they are",
      { ...withDuals({ reach: scaled(reach, 2) }), lowerBound: 2 * solution.lowerBound },
      /prove only/,
    ],
    ["a bound above the plan, with no proof", { proof: null, lowerBound: 2 * solution.objective }, /prove only/],
  ])("refuses %s", (_, change, reason) => {
    expect(() => verify({ ...solution, ...change })).toThrow(reason);
  });
});

describe("the reliability verifier", async () => {
  const { solution, verify } = await solvedPlan({ demand }, { crs: "plane", lineCost: 0.05, r: 3, gap: 0 });
  const { proof, production, productionCapacity, flow, lineCapacity, price } = solution;

  test("passes the plan, which has reserve", () => {
    expect(verify(solution).status).toBe("optimal");
    expect(productionCapacity.some((size, node) => size > production[node])).toBe(true);
  });

  test.each([
    ["reserve taken away", { productionCapacity: production, lineCapacity: flow.map(Math.abs) }, /it costs/],
    ["reserve that is not paid for", { productionCapacity: scaled(productionCapacity, 2) }, /it costs/],
    ["a plant smaller than its output", { productionCapacity: scaled(production, 0.5) }, /outside its capacity/],
    ["a line smaller than its flow", { lineCapacity: scaled(lineCapacity, 0.01) }, /over its capacity/],
    [
      "cuts that claim more than the penalty",
      { proof: proof.map((cut) => ({ ...cut, weight: 9 + cut.weight })) },
      /more than its penalty/,
    ],
    ["a cut with a negative weight", { proof: [{ ...proof[0], weight: -1 }] }, /more than its penalty/],
    ["a bound without its cuts", { proof: [] }, /undercut|prove only/],
    ["prices raised", { price: scaled(price, 1.5) }, /undercut|prove only/],
  ])("refuses %s", (_, change, reason) => {
    expect(() => verify({ ...solution, ...change })).toThrow(reason);
  });
});
