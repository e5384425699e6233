import { expect, test } from "vitest";
import { toGraph } from "../../src/graph/edges.ts";
import { verifyBasic } from "../../src/paper/basic/verify.ts";

const of = (...values) => Float64Array.from(values);
// Two nodes 1 km apart. The left one is cheap but can make only 1.5.
const problem = {
  nodes: { count: 2, demand: of(1, 1), cost: of(0.1, 0.9), capacity: of(1.5, Infinity) },
  graph: toGraph(2, { from: Int32Array.of(0), to: Int32Array.of(1) }, of(1)),
  lineCost: 0.2,
};
const optimum = {
  production: of(1.5, 0.5),
  flow: of(0.5),
  lineCapacity: of(0.5),
  price: of(0.7, 0.9),
  objective: 0.7,
  lowerBound: 0.7,
};

const verify = (plan) => verifyBasic(problem, { ...plan, productionCapacity: plan.production });

test("the optimum passes", () => {
  expect(verify(optimum)).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(0.7, 12),
    gap: 0,
  });
});

test.each([
  ["unserved demand", { production: of(1.5, 0.4) }, /out of balance/],
  ["a flow over capacity", { lineCapacity: of(0.4) }, /over its capacity/],
  ["production over capacity", { production: of(2, 0), flow: of(1), lineCapacity: of(1) }, /outside its capacity/],
  ["NaN", { flow: of(Number.NaN) }, /failed verification/],
  ["a misreported cost", { objective: 0.6 }, /not the 0.6/],
  [
    "a feasible plan that is not optimal",
    { production: of(1, 1), flow: of(0), lineCapacity: of(0), objective: 1, lowerBound: 1 },
    /prove only/,
  ],
  ["prices that a line would undercut", { price: of(0.1, 0.9) }, /undercut/],
  ["prices that an unlimited plant would undercut", { price: of(0.8, 1) }, /prove only/],
])("%s fails", (_, change, message) => {
  expect(() => verify({ ...optimum, ...change })).toThrow(message);
});
