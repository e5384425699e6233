import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { InfeasibleError, plan } from "../../src/index.ts";
import { csv, propertiesOf, referenceCases } from "../support/files.ts";
import { closeTo, instances, seeded, toFile, unlessInfeasible } from "../support/instances.ts";

const SOLVERS = ["glpk", "highs", "network"];

describe.each(SOLVERS)("on %s", (solver) => {
  test.each(referenceCases("basic"))(
    "$title matches the reference optimum",
    async ({ input, options, ...expected }) => {
      const { summary } = await plan(input, { ...options, solver });
      expect(summary).toMatchObject({
        solver,
        status: "optimal",
        nodes: expected.nodes,
        candidateEdges: expected.candidateEdges,
      });
      expect(Math.abs(summary.objective / expected.objective - 1)).toBeLessThan(1e-9);
    },
  );

  test("a full plant leaves the rest to the next cheapest, which sets the price", async () => {
    // A can make 3 at 0.1: 1 for itself and 2 for B. B's third unit comes from C at 0.5 + 2 × 0.05.
    const input = csv("name,x,y,demand,cost,capacity", [
      ["A", 0, 0, 1, 0.1, 3],
      ["B", 1, 0, 3, 0.9, 9],
      ["C", 3, 0, 0, 0.5, 9],
    ]);
    const result = await plan(input, { crs: "plane", lineCost: 0.05, graph: "delaunay", solver });
    expect(result.summary.costs).toEqual({
      production: expect.closeTo(0.8, 12),
      lines: expect.closeTo(0.2, 12),
      unserved: 0,
    });
    const nodes = Object.fromEntries(
      propertiesOf(result, "nodes").map(({ name, production, price }) => [name, [production, price]]),
    );
    expect(nodes).toEqual({
      A: [3, expect.closeTo(0.55, 12)],
      B: [0, expect.closeTo(0.6, 12)],
      C: [1, expect.closeTo(0.5, 12)],
    });
    const lines = result
      .layer("lines")
      .features.map(({ geometry, properties }) => [geometry.coordinates.flat().join(), properties.flow]);
    expect(lines.sort()).toEqual([
      ["0,0,1,0", 2],
      ["3,0,1,0", 1],
    ]);
  });

  test.each([1e-6, 1e9])("units do not matter: demand × %d, costs ÷ it", async (factor) => {
    const { input, options, objective } = referenceCases("basic")[3];
    const rows = input.bytes
      .toString()
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    const scaled = csv(
      "x,y,demand,cost,capacity",
      rows.map(([, x, y, d, c, limit]) => [x, y, d * factor, c / factor, limit * factor]),
    );
    const { summary } = await plan(scaled, { ...options, w: options.w / factor, solver });
    expect(summary.objective / objective).toBeCloseTo(1, 8);
  });

  test("capacities that add up to demand only in decimals are enough", async () => {
    const input = csv("x,y,demand,cost,capacity", [
      [0, 0, 0.1, 1, 0],
      [1, 0, 0.2, 1, 0],
      [2, 0, 0, 2, 0.3],
    ]);
    const result = await plan(input, { crs: "plane", lineCost: 1, solver });
    expect(result.summary.objective).toBeCloseTo(0.6 + 0.2 + 0.2, 12);
    expect(propertiesOf(result, "nodes").find((node) => node.production > 0).price).toBeCloseTo(2, 9);
  });
});

test("the three solvers agree on cost and on prices", async () => {
  let solved = 0;
  await fc.assert(
    fc.asyncProperty(instances(30), async ({ nodes, options }) => {
      const [first, ...others] = await Promise.all(
        SOLVERS.map((solver) => unlessInfeasible(plan(toFile(nodes), { ...options, solver }))),
      );
      expect(others.map((other) => other === null)).toEqual([first === null, first === null]);
      if (first === null) return;
      solved++;
      const allHaveSpare = options.graph !== "knn" && nodes.some(({ capacity }) => capacity === Infinity);
      for (const other of others) {
        expect(closeTo(other.summary.objective, first.summary.objective)).toBe(true);
        expect([first, ...others].map(({ summary }) => summary.solver)).toEqual(SOLVERS);
        if (allHaveSpare)
          expect(propertiesOf(other, "nodes").map(({ price }) => price)).toEqual(
            propertiesOf(first, "nodes").map(({ price }) => expect.closeTo(price, 6)),
          );
      }
    }),
    seeded(200),
  );
  expect(solved).toBeGreaterThan(130);
});

test("on a complete graph each node buys from its cheapest source, directly", () =>
  fc.assert(
    fc.asyncProperty(instances(20, { capacities: false }), async ({ nodes, options: { lineCost } }) => {
      const delivered = (to) =>
        Math.min(...nodes.map((from) => from.cost + lineCost * Math.hypot(from.x - to.x, from.y - to.y)));
      const { summary } = await plan(toFile(nodes), { crs: "plane", graph: "complete", lineCost, solver: "network" });
      expect(summary.objective).toBeCloseTo(
        nodes.reduce((total, node) => total + node.demand * delivered(node), 0),
        9,
      );
      expect(summary.lines).toBe(summary.nodes - summary.components);
    }),
    seeded(100),
  ));

test.each([0, 1e-4, 0.01])("the ties of a regular grid with tight capacities are safe at w = %d", async (w) => {
  const random = randomStream(4);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const input = csv(
    "x,y,demand,cost,capacity",
    Array.from({ length: 2500 }, (_, i) => [
      (i % 50) / 64,
      Math.floor(i / 50) / 64,
      1,
      pick([0.25, 0.5]),
      pick([0, 1, 1, 2, 2]),
    ]),
  );
  const [network, highs] = await Promise.all(
    ["network", "highs"].map((solver) => plan(input, { crs: "plane", w, solver })),
  );
  expect(network.summary.objective / highs.summary.objective).toBeCloseTo(1, 9);
});

describe("choice of solver", () => {
  const line = (count) =>
    csv(
      "x,y",
      Array.from({ length: count }, (_, i) => [i, 0]),
    );
  test("auto keeps GLPK up to 2,000 nodes", async () => {
    expect((await plan(line(2000), { crs: "plane" })).summary.solver).toBe("glpk");
    expect((await plan(line(2001), { crs: "plane" })).summary.solver).toBe("network");
  });

  test("a GLPK run of minutes is announced before it starts", async () => {
    const onWarning = (warning) => {
      throw new Error(warning);
    };
    await expect(plan(line(30_000), { crs: "plane", solver: "glpk", onWarning })).rejects.toThrow(
      /GLPK may take about \d+ minutes.*--solver network/,
    );
  });
});

describe("awkward input", () => {
  test.each([
    ["one point", [[-16, 14, 2]], 1],
    [
      "two points",
      [
        [-16, 14, 1],
        [-15, 14, 1],
      ],
      2,
    ],
    [
      "coincident points",
      [
        [-16, 14, 1],
        [-16, 14, 1],
        [-16, 14, 3],
      ],
      1,
    ],
    [
      "no demand at all",
      [
        [-16, 14, 0],
        [-15, 14, 0],
        [-15, 15, 0],
      ],
      3,
    ],
    ["collinear points", [10, 11, 12, 13, 14, 15, 16].map((lat) => [-15, lat, 1]), 7],
  ])("%s", async (_, rows, nodes) => {
    for (const graph of ["knn", "bridged", "delaunay", "complete"]) {
      for (const [solver, cell] of [
        ["glpk", 5],
        ["network", 0],
      ]) {
        const result = await plan(csv("lon,lat,demand", rows), { graph, cell, solver });
        const produced = propertiesOf(result, "nodes").reduce((total, node) => total + node.production, 0);
        expect([result.summary.nodes, produced]).toEqual([nodes, rows.reduce((total, row) => total + row[2], 0)]);
      }
    }
  });

  test("a shortfall is named with its place and size, and bridging can cure it", async () => {
    const input = csv("name,x,y,demand,capacity", [
      ["Bakel", 0, 0, 5, 1],
      ["B", 1, 0, 1, 2],
      ["C", 9, 0, 1, 50],
      ["D", 10, 0, 1, 0],
    ]);
    const error = await plan(input, { crs: "plane", graph: "knn", k: 1 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InfeasibleError);
    expect(error.shortfall).toBe(3);
    expect(error.message).toMatch(/2 nodes around "Bakel".*shortfall of 3.*--graph bridged/);
    expect((await plan(input, { crs: "plane", k: 1 })).summary.status).toBe("optimal");
  });
});

test("costs and demands that span many orders of magnitude give one optimum on every solver", async () => {
  const random = randomStream(7);
  for (let draw = 0; draw < 12; draw++) {
    const rows = Array.from({ length: 60 }, () => 10 ** (-9 * random())).map((demand) => [
      random(),
      random(),
      demand,
      10 ** (-6 * random()) * Number(random() > 0.05),
      random() < 0.5 ? demand : 1e14,
    ]);
    const plans = await Promise.all(
      SOLVERS.map((solver) => plan(csv("x,y,demand,cost,capacity", rows), { crs: "plane", w: 1e-9, solver })),
    );
    const objectives = plans.map(({ summary }) => summary.objective);
    expect(Math.max(...objectives) - Math.min(...objectives)).toBeLessThan(1e-5 * objectives[0] + 1e-11);
  }
});
