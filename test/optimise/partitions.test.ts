import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { threadSupply } from "../../src/base/threads.ts";
import { plan } from "../../src/index.ts";
import { PARTITIONS } from "../../src/optimise/solver/partitions.ts";
import { testCases } from "../support/cases.ts";
import { csv, feature, geojson, load, onDisk, ROOT, scratch } from "../support/files.ts";
import { instances, seeded } from "../support/instances.ts";
import { gridspan, longTest } from "../support/programs.ts";

testCases("speed");

const worker = new Worker(join(ROOT, "dist/helper-thread.js"));
afterAll(() => worker.terminate());
const xAxis = geojson([
  feature("LineString", [
    [-50, 0],
    [50, 0],
  ]),
]);

longTest("in partitions of a few places, on one thread or two: the same plan, and bound ≤ optimum ≤ plan", async () => {
  let sent = 0;
  const run = async (task) => {
    sent++;
    worker.postMessage(task);
    return (await once(worker, "message"))[0];
  };
  const { helpers } = threadSupply;
  onTestFinished(() => Object.assign(threadSupply, { helpers }));
  threadSupply.helpers = { cores: 2, run };
  PARTITIONS.leastPlaces = 4;
  await fc.assert(
    fc.asyncProperty(
      instances(10),
      fc.constantFrom(30, 300, 3000),
      fc.boolean(),
      async ({ nodes }, people, isLimited) => {
        const file = csv(
          "x,y,demand",
          nodes.map(({ x, y, demand }) => [8 * x, 8 * y, people * demand]),
        );
        const supply = isLimited
          ? {
              sources: csv("x,y,capacity", [
                [1, 1, 2 * people],
                [6, 3, 3.5 * people],
              ]),
            }
          : { existing: xAxis, extend: true };
        const solve = async (options) =>
          (await plan(file, { crs: "plane", scenario: "default", gap: 0, ...supply, ...options })).summary;
        const one = await solve({ solver: "network", threads: 1 });
        const two = await solve({ solver: "network", threads: 2 });
        const exact = await solve({ solver: "highs" });
        expect({ ...two, timings: null }).toEqual({ ...one, timings: null });
        expect(one.lowerBound).toBeLessThanOrEqual(exact.objective * (1 + 1e-6));
        expect(exact.objective).toBeLessThanOrEqual(one.objective * (1 + 1e-6));
        // "auto" hands the exact solver only the lines that the bound has not ruled out.
        expect((await solve({})).objective).toBeLessThanOrEqual(exact.objective * (1 + 1e-6));
      },
    ),
    seeded(15),
  );
  expect(sent).toBeGreaterThan(20);
});

longTest("the command line gives the same plan on one thread and on three, within 1% of its bound", () => {
  const random = randomStream(1);
  const places = onDisk(
    csv(
      "x,y,demand",
      Array.from({ length: 8200 }, () => [110 * random() - 55, 70 * random() - 35, Math.ceil(30 * 25 ** random())]),
    ),
  );
  const [one, three] = ["1", "3"].map((threads) => {
    const flags = [
      "--crs",
      "plane",
      "--existing",
      onDisk(xAxis),
      "--extend",
      "--scenario",
      "default",
      "--gap",
      "0.01",
      "--threads",
      threads,
    ];
    return {
      ...JSON.parse(gridspan("plan", places, ...flags, "--no-map", "--json", "--out", scratch()).stdout),
      timings: null,
    };
  });
  expect(three).toEqual(one);
  expect(one.gap).toBeLessThan(0.01);
});

test("the bound knows the limits of sources", async () => {
  const [file, sources] = ["villages6.csv", "sources6.csv"].map((name) => load(`test/faults/money/${name}`));
  const { lowerBound } = (await plan(file, { sources, crs: "plane", scenario: "default" })).summary;
  expect(lowerBound).toBeGreaterThan(0.96 * 984_684);
  expect(lowerBound).toBeLessThan(984_684);
});

test("the avoidable cost is what lines and plants add to the cheapest energy", async () => {
  const file = csv("x,y,demand,cost", [
    [0, 0, 1, 2],
    [3, 0, 4, 50],
  ]);
  const { objective, avoidable } = (await plan(file, { crs: "plane", lineFixed: 10, plantFixed: 7, lineCost: 1 }))
    .summary;
  expect([objective, avoidable]).toEqual([5 * 2 + 7 + 30 + 12, { cost: 7 + 30 + 12, gap: 0 }]);
});

test("reliability's outages on one thread and on three give the same layers", () => {
  const random = randomStream(1);
  const path = onDisk(
    csv(
      "x,y",
      Array.from({ length: 850 }, () => [random(), random()]),
    ),
  );
  const [one, three] = ["1", "3"].map((threads) => {
    const out = scratch();
    const flags = ["--crs", "plane", "--r", "12", "--gap", "0.2", "--no-map", "--threads", threads, "--out", out];
    expect(gridspan("plan", path, ...flags).status).toBe(0);
    return readFileSync(join(out, "lines.geojson"), "utf8");
  });
  expect(one).toMatch(/"flow":0\.0,/);
  expect(three === one).toBe(true);
});
