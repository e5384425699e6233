import { expect, onTestFinished, test, vi } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import * as gridspan from "../../src/index.ts";
import { csv, load, referenceCases } from "../support/files.ts";

test("the exports are these, and no others", () => {
  expect(Object.keys(gridspan).sort()).toEqual([
    "InfeasibleError",
    "InputError",
    "buildGraph",
    "buildNodes",
    "designVillage",
    "plan",
    "readDemand",
    "readGrid",
    "readProject",
    "solve",
    "studyGrid",
  ]);
});

test.each(["basic", "reliability", "fixed-charge"])("the steps solve the %s model", async (model) => {
  const {
    input,
    options: { crs, ...costs },
    objective,
    candidateEdges,
  } = referenceCases(model)[1];
  const nodes = await gridspan.buildNodes(await gridspan.readDemand(input, { crs }));
  const graph = gridspan.buildGraph(nodes, { k: 5 });
  const solved = await gridspan.solve(nodes, graph, { ...costs, gap: 1e-7 });
  expect([graph.edgeCount, solved.flow.length, solved.status, solved.objective]).toEqual([
    candidateEdges,
    candidateEdges,
    "optimal",
    expect.closeTo(objective, 6),
  ]);
});

test("readGrid gives lines, and a mistaken call an input error", async () => {
  expect((await gridspan.readGrid(load("test/fixtures/grid.csv"))).names).toEqual(["West", "South", "South", "East"]);
  await expect(gridspan.plan("towers.csv")).rejects.toThrow(gridspan.InputError);
  await expect(gridspan.plan(load("test/fixtures/villages.csv"), { cells: 2 })).rejects.toThrow(/no setting "cells"/);
});

test.each([
  ["reliability", { r: 1, gap: 1e-7 }],
  ["fixed-charge", { lineFixed: 3, plantFixed: 0.5, gap: 0 }],
])("a %s plan is the same on a machine a hundred times slower", async (_, options) => {
  const random = randomStream(2);
  const input = csv(
    "x,y",
    Array.from({ length: 70 }, () => [random(), random()]),
  );
  const result = async () => {
    const { summary, layer } = await gridspan.plan(input, { crs: "plane", ...options });
    return [summary.lowerBound, layer("nodes"), layer("lines")];
  };
  const quick = await result();
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => 100 * now());
  onTestFinished(() => clock.mockRestore());
  expect(await result()).toEqual(quick);
});
