import { describe, expect, test } from "vitest";
import { objectiveOf } from "../../src/design/costs.ts";
import { designOf, quantitiesOfDesign } from "../../src/design/design.ts";
import { BRANCH } from "../../src/network/network.ts";
import { csv, textFile } from "../support/files.ts";
import { altered, solvedPlan } from "../support/posing.ts";

const files = {
  demand: csv("x,y,pop", [
    [0, 25, 200_000],
    [6, 28, 9000],
    [3, 31, 6000],
    [300, 300, 4000],
    [330, 260, 40],
  ]),
  existing: textFile("grid.csv", 'WKT,voltage_kv\n"LINESTRING (-50 0, 50 0)",225\n'),
};
const scenario = {
  base: "typical",
  electrical: { substationKva: 8000, highVoltageTypes: [] },
  outages: { valuePerKWh: 5, faultsPerKm: 1 },
};

describe("the verifier of a design", async () => {
  const { problem, solution, verify } = await solvedPlan(files, {
    crs: "plane",
    extend: true,
    solver: "network",
    scenario,
  });
  const { design } = solution;
  const { assets, flow, types, ties } = design;
  const { kind } = problem.network.branches;
  const transformer = flow.findIndex((carried, branch) => carried !== 0 && kind[branch] === BRANCH.transformer);
  const rowOf = (wanted) => assets.item.findIndex((item) => assets.items[item].kind === wanted);

  /** As from a solver that decided wrongly, and priced that rightly. */
  const deciding = (change) => {
    const other = designOf(problem, { ...design, ...change }, design.feeders);
    return { ...quantitiesOfDesign(problem, other), objective: objectiveOf(problem, other) };
  };
  /** As from a solver that priced its decisions wrongly, and in the same way everywhere. */
  const pricing = (change) => {
    const other = { ...design, assets: { ...assets, ...change } };
    return { design: other, objective: objectiveOf(problem, other) };
  };
  const without = (wanted) => pricing({ quantity: altered(assets.quantity, { [rowOf(wanted)]: 0 }) });

  test("passes a plan with every kind of asset", () => {
    expect(verify(solution).objective).toBeCloseTo(solution.objective, 3);
    expect(assets.items.map((item) => item.kind)).toEqual(
      expect.arrayContaining([
        "line",
        "tieLine",
        "substation",
        "miniGridPlant",
        "panels",
        "homeSystem",
        "gridConnection",
      ]),
    );
    expect(problem.network.types.transformer(types[transformer]).units).toBe(2);
  });

  test("refuses conductors that are too thin for the scenario's voltage limit", async () => {
    const far = { ...files, existing: textFile("grid.csv", 'WKT,voltage_kv\n"LINESTRING (-50 15, 50 15)",33\n') };
    const thick = await solvedPlan(far, { crs: "plane", extend: true, solver: "network", scenario: "typical" });
    const right = thick.solution.design;
    const thin = designOf(thick.problem, { ...right, types: right.types.map(() => 0) }, right.feeders);
    const change = { ...quantitiesOfDesign(thick.problem, thin), objective: objectiveOf(thick.problem, thin) };
    expect(() => thick.verify({ ...thick.solution, ...change })).toThrow(/under voltage|overloaded/);
  });

  test.each([
    [
      "a substation that is reported and not paid for",
      pricing({ quantity: altered(assets.quantity, { [rowOf("substation")]: 1 }) }),
      /assets add up/,
    ],
    ...[
      "line",
      "tieLine",
      "detours",
      "miniGridPlant",
      "batteries",
      "lowVoltageLine",
      "homeSystem",
      "gridGeneration",
    ].map((each) => [`a register that lacks a row of ${each}`, without(each), /assets add up/]),
    [
      "a price that is not the scenario's",
      pricing({ price: assets.price.map((price) => 0.999 * price) }),
      /assets add up/,
    ],
    [
      "a life that is not the scenario's",
      pricing({ items: assets.items.map((item) => ({ ...item, fixedChargeRate: 0.1 })) }),
      /it costs/,
    ],
    [
      "too small a substation",
      deciding({ types: altered(types, { [transformer]: 0 }) }),
      /transformer \d+ is overloaded/,
    ],

    [
      "a type that does not exist",
      { design: { ...design, types: altered(types, { [transformer]: -1 }) } },
      /cannot have type/,
    ],
    [
      "a tie that claims the transformer",
      deciding({ ties: [{ ...ties[0], covers: [transformer] }] }),
      /does not make up/,
    ],
    ["two ties paid for the same line", deciding({ ties: [ties[0], ties[0]] }), /does not make up/],
    ["a tie that the layers do not show", { lineCapacity: flow.map(Math.abs) }, /not as its design/],
    [
      "voltages that no power flow gives",
      { design: { ...design, operation: { ...design.operation, voltagePu: design.operation.voltagePu.map(() => 1) } } },
      /not as its design/,
    ],
    ["a place that nothing feeds", { flow: altered(flow, { [transformer]: 0 }) }, /out of balance/],
    ["a bound that its duals do not prove", { lowerBound: solution.objective }, /prove only/],
  ])("refuses %s", (_, change, reason) => {
    expect(() => verify({ ...solution, ...change })).toThrow(reason);
  });
});

describe("the verifier of a trunk", async () => {
  const far = {
    demand: csv("x,y,pop", [[0, 400, 600_000]]),
    existing: textFile("grid.csv", 'WKT\n"LINESTRING (-50 0, 50 0)"\n'),
  };
  const { problem, solution, verify } = await solvedPlan(far, { crs: "plane", extend: true, scenario: "typical" });
  const { design, voltageProof } = solution;
  const { types: standard, branches } = problem.network;
  const line = design.flow.findIndex(
    (carried, branch) => carried !== 0 && branches.kind[branch] === BRANCH.highVoltageLine,
  );
  const deciding = (change) => {
    const other = designOf(problem, { ...design, ...change }, design.feeders);
    return { ...quantitiesOfDesign(problem, other), objective: objectiveOf(problem, other) };
  };
  const withLine = (level, own) =>
    deciding({ types: altered(design.types, { [line]: standard.numberOf(standard.levels[level], own) }) });
  const compensated = (factor) => deciding({ compensationKvar: design.compensationKvar.map((kvar) => factor * kvar) });
  const overpaid = {
    ...voltageProof.duals,
    start: [0],
    count: [1],
    arcs: [problem.arcs.first[0]],
    amounts: [1e12],
  };

  test.each([
    ["a third circuit", withLine(0, 3), /cannot have type/],
    ["a line of another level than its substations", withLine(1, 0), /does not keep to a voltage/],
    ["a trunk without its capacitors", compensated(0), /under voltage|limits of angle|overloaded|out of|collapse/],
    ["capacitors that raise the voltage too far", compensated(4), /limits of angle or voltage/],
    [
      "duals that pay more than is left of a fixed cost",
      { voltageProof: { ...voltageProof, duals: overpaid } },
      /more than its fixed cost/,
    ],
    ["a bound that its duals do not prove", { lowerBound: solution.objective }, /prove only/],
  ])("refuses %s", (_, change, reason) => {
    expect(() => verify({ ...solution, ...change })).toThrow(reason);
  });
});
