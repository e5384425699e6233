import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { csv, load, propertiesOf, readJson, referenceCases, scratch } from "../support/files.ts";
import { closeTo, instances, seeded, toFile, unlessInfeasible } from "../support/instances.ts";
import { longTest, startGridspan, until } from "../support/programs.ts";

/** Textbook Ford-Fulkerson on a matrix, from the written layers alone. */
function unservedWithout(nodes, lines, lost) {
  const [source, sink] = [0, nodes.length + 1];
  const room = Array.from({ length: sink + 1 }, () => new Float64Array(sink + 1));
  for (const node of nodes) {
    room[source][node.node_id] = node === lost ? 0 : node.production + node.spare_capacity;
    room[node.node_id][sink] = node.demand;
  }
  for (const line of lines) if (line !== lost) room[line.from][line.to] = room[line.to][line.from] = line.capacity;
  for (;;) {
    const before = new Map([[source, source]]);
    for (const at of before.keys())
      for (let next = 0; next <= sink; next++) if (room[at][next] > 1e-12 && !before.has(next)) before.set(next, at);
    if (!before.has(sink)) return room.reduce((total, row) => total + row[sink], 0);
    const path = [];
    for (let at = sink; at !== source; at = before.get(at)) path.push([before.get(at), at]);
    const amount = Math.min(...path.map(([a, b]) => room[a][b]));
    for (const [a, b] of path) {
      room[a][b] -= amount;
      room[b][a] += amount;
    }
  }
}

function expectOutagesToHold(result) {
  const [nodes, lines] = [propertiesOf(result, "nodes"), propertiesOf(result, "lines")];
  const losses = [...nodes, ...lines].map((asset) => unservedWithout(nodes, lines, asset));
  expect([...nodes, ...lines].map((asset) => asset.unserved_if_lost)).toEqual(
    losses.map((loss) => expect.closeTo(loss, 6)),
  );
  const { costs, settings, worstOutages, loops, components } = result.summary;
  expect(costs.unserved).toBeCloseTo(((settings.r ?? 0) / nodes.length) * losses.reduce((a, b) => a + b), 6);
  expect(worstOutages[0]?.unserved ?? 0).toBeCloseTo(Math.max(...losses), 6);
  expect(loops).toBe(lines.length - nodes.length + components);
}

const CASES = referenceCases("reliability");

test.each(CASES)("$title matches the reference optimum", async ({ input, options, objective, candidateEdges }) => {
  const result = await plan(input, { ...options, gap: 1e-7 });
  expect(result.summary).toMatchObject({
    model: "reliability",
    solver: "decomposition",
    status: "optimal",
    candidateEdges,
  });
  expect(Math.abs(result.summary.objective / objective - 1)).toBeLessThan(1e-6);
  expect(Math.min(...propertiesOf(result, "lines").map(({ capacity }) => capacity))).toBeGreaterThan(1e-4);
  expectOutagesToHold(result);
});

test.each(["glpk", "highs"])("the model as written matches on %s", async (solver) => {
  const { input, options, objective } = CASES[2];
  const { summary } = await plan(input, { ...options, solver });
  expect(summary).toMatchObject({ solver, status: "optimal", objective: expect.closeTo(objective, 7) });
});

test("the model as written is refused where it is too large", () =>
  expect(plan(CASES[5].input, { ...CASES[5].options, solver: "highs" })).rejects.toThrow(
    /too large.*default, decomposition/,
  ));

test("decomposition and the full program agree", async () => {
  await fc.assert(
    fc.asyncProperty(
      instances(8),
      fc.constantFrom(0, 0.3, 2, 50),
      fc.constantFrom(0, 0.5, 0.5, 1),
      async ({ nodes, options }, r, capitalShare) => {
        const solve = (more) => unlessInfeasible(plan(toFile(nodes), { ...options, r, capitalShare, ...more }));
        const [ours, full] = [await solve({ gap: 1e-8 }), await solve({ solver: "highs" })];
        expect(ours === null).toBe(full === null);
        if (ours === null) return;
        expect([ours.summary.status, closeTo(ours.summary.objective, full.summary.objective)]).toEqual([
          "optimal",
          true,
        ]);
        if (r === 0)
          expect(closeTo(ours.summary.objective, (await plan(toFile(nodes), options)).summary.objective)).toBe(true);
        expectOutagesToHold(ours);
      },
    ),
    seeded(120),
  );
});

test("two nodes, by hand: the dear one keeps a reserve for both", async () => {
  // A serves both. A reserve of 2 at B costs 2 × 0.5 × 0.4, and saves 3 units lost at r/n = 1.
  const result = await plan(
    csv("name,x,y,cost", [
      ["A", 0, 0, 0.1],
      ["B", 1, 0, 0.4],
    ]),
    { crs: "plane", lineCost: 0.05, r: 2, gap: 0 },
  );
  expect(result.summary).toMatchObject({
    objective: expect.closeTo(0.2 + 0.05 + 0.4, 9),
    productionCapacity: expect.closeTo(4, 9),
    worstOutages: [],
  });
  expect(propertiesOf(result, "nodes").find(({ name }) => name === "B")).toMatchObject({
    production: 0,
    spare_capacity: expect.closeTo(2, 9),
  });
});

test("a basic plan, with capacities too, says what each outage would lose", async () => {
  const rows = load("test/reference/capped-500.csv").bytes.toString().split("\n").slice(0, 41);
  expectOutagesToHold(await plan(csv(rows.join("\n"), []), { crs: "plane" }));
});

describe("stopping early", () => {
  const { input, options, objective } = CASES[5];
  test.each([{ gap: 0.05 }, { timeLimit: 0 }, { signal: AbortSignal.abort() }])(
    "%o leaves a true plan and a true bound",
    async (stop) => {
      const result = await plan(input, { ...options, ...stop });
      expect(result.summary.status).toBe("feasible");
      expect(result.summary.lowerBound).toBeLessThan(objective);
      expect(result.summary.objective).toBeGreaterThan(objective);
      expect(result.summary.gap).toBeLessThanOrEqual(stop.gap ?? 1);
      expectOutagesToHold(result);
    },
  );

  longTest("first-order steps alone bracket the exact optimum, with uneven demand and limits", async () => {
    const random = randomStream(3);
    const file = csv(
      "x,y,demand,cost,capacity",
      Array.from({ length: 160 }, () => [random(), random(), 100 * random() ** 3, random(), 400 * random()]),
    );
    const [rough, exact] = [
      await plan(file, { crs: "plane", r: 2, gap: 0.01 }),
      await plan(file, { crs: "plane", r: 2, gap: 1e-7 }),
    ];
    expect([exact.summary.status, rough.summary.gap <= 0.01]).toEqual(["optimal", true]);
    expect(rough.summary.lowerBound).toBeLessThanOrEqual(exact.summary.objective);
    expect(rough.summary.objective).toBeGreaterThanOrEqual(exact.summary.lowerBound);
  });

  test("the bound keeps rising after assets that were tried drop out of the plan", async () => {
    const stop = new AbortController();
    let rounds = 0;
    const { summary } = await plan(load("data/senegal/towers-stand-in.geojson"), {
      cell: 25,
      r: 5,
      gap: 5e-4,
      signal: stop.signal,
      onProgress: () => ++rounds > 120 && stop.abort(),
    });
    expect(summary.gap).toBeLessThanOrEqual(5e-4);
  });

  test("Ctrl-C writes the best plan so far", async () => {
    const out = scratch();
    const run = startGridspan("demo", "--r", "10", "--gap", "0", "--out", out, "--no-map");
    await until(() => run.output.includes("gap"));
    run.child.kill("SIGINT");
    expect(await run.exited).toBe(0);
    expect(run.output).toContain("not proven optimal");
    expect(readJson(out, "summary.json")).toMatchObject({ model: "reliability", status: "feasible" });
  });
});
