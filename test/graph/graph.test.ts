import fc from "fast-check";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { UnionFind } from "../../src/base/union-find.ts";
import { connectNodes } from "../../src/graph/build.ts";
import { indexNodes } from "../../src/graph/nearest.ts";
import { linksToMainland, spanningLinks } from "../../src/graph/spanning.ts";
import { buildGraph, buildNodes, readDemand } from "../../src/index.ts";
import { csv } from "../support/files.ts";
import { instances, seeded } from "../support/instances.ts";

function graphOf(points, graph, k = 5) {
  const [x, y] = ["x", "y"].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const { from, to, lengthKm } = connectNodes(
    { plane: true, count: points.length, x, y, east: x, north: y },
    { graph, k },
  );
  return Array.from(from, (a, edge) => ({ a, b: to[edge], length: lengthKm[edge] }));
}
const names = (edges) => edges.map(({ a, b }) => `${a}-${b}`).sort();
const total = (edges) => edges.reduce((sum, edge) => sum + edge.length, 0);
const allPairs = (points) =>
  points.flatMap((p, a) =>
    points.slice(a + 1).map((q, i) => ({ a, b: a + 1 + i, length: Math.hypot(p.x - q.x, p.y - q.y) })),
  );

/** Kruskal, by relabelling: the links that join what `given` leaves apart. */
function joiningLinks(points, given, candidates) {
  let piece = points.map((_, i) => i);
  const join = ({ a, b }) => {
    const [keep, drop] = [piece[a], piece[b]];
    piece = piece.map((label) => (label === drop ? keep : label));
    return keep !== drop;
  };
  for (const edge of given) join(edge);
  return candidates.toSorted((p, q) => p.length - q.length).filter(join);
}

test("knn is the brute-force answer, with ties to the south and then the west", () =>
  fc.assert(
    fc.property(instances(90), ({ nodes, options: { k } }) => {
      const expected = nodes.flatMap((p, i) =>
        nodes
          .map((q, j) => ({ ...q, j, square: (q.x - p.x) ** 2 + (q.y - p.y) ** 2 }))
          .sort((q, r) => q.square - r.square || q.y - r.y || q.x - r.x)
          .slice(1, k + 1)
          .map(({ j }) => `${Math.min(i, j)}-${Math.max(i, j)}`),
      );
      expect(names(graphOf(nodes, "knn", k))).toEqual([...new Set(expected)].sort());
    }),
    seeded(200),
  ));

test("bridged adds the shortest links that join the pieces, and nothing else", () =>
  fc.assert(
    fc.property(instances(50), ({ nodes, options: { k } }) => {
      const [knn, bridged] = [graphOf(nodes, "knn", k), graphOf(nodes, "bridged", k)];
      const links = joiningLinks(nodes, knn, allPairs(nodes));
      expect(bridged).toHaveLength(knn.length + links.length);
      expect(total(bridged)).toBeCloseTo(total(knn) + total(links), 9);
    }),
    seeded(200),
  ));

test("delaunay is planar in size and holds a minimum spanning tree; complete has every pair", () =>
  fc.assert(
    fc.property(instances(40), ({ nodes }) => {
      const delaunay = graphOf(nodes, "delaunay");
      expect(delaunay.length).toBeLessThanOrEqual(3 * nodes.length);
      expect(total(joiningLinks(nodes, [], delaunay))).toBeCloseTo(total(joiningLinks(nodes, [], allPairs(nodes))), 9);
      expect(names(graphOf(nodes, "complete"))).toEqual(names(allPairs(nodes)));
    }),
    seeded(200),
  ));

test.each([
  ["on a slanted line", Array.from({ length: 40 }, (_, i) => ({ x: 0.1 * ((i * 7) % 40), y: 0.3 * ((i * 7) % 40) }))],
  [
    "on two slanted lines",
    Array.from({ length: 80 }, (_, i) => ({ x: 0.1 * (i >> 1) + 7 * (i % 2), y: 0.3 * (i >> 1) })),
  ],
  [
    "that all but coincide",
    [
      { x: 0, y: 0 },
      { x: 1e-17, y: 0 },
      { x: 1, y: 0 },
      { x: 0, y: 1 },
    ],
  ],
])("delaunay joins points %s", (_, points) => {
  const tree = joiningLinks(points, [], graphOf(points, "delaunay"));
  expect(tree).toHaveLength(points.length - 1);
  expect(total(tree)).toBeCloseTo(total(joiningLinks(points, [], allPairs(points))), 9);
});

test("a graph too large for memory is refused before it is built", () => {
  const points = Array.from({ length: 8000 }, (_, x) => ({ x, y: 0 }));
  expect(() => graphOf(points, "complete")).toThrow(/--graph complete on 8,000 nodes.*limit/);
  expect(() => graphOf(points, "knn", 5000)).toThrow(/smaller --k/);
});

test("on a large graph, islands are bridged as a triangulation would bridge them", async () => {
  const random = randomStream(3);
  const rows = Array.from({ length: 21_000 }, () => [random(), random()]);
  // Islands in a row off the coast, of which the far ones are reached over the near ones.
  for (let point = 0; point < 40; point++)
    rows.push([1.1 + 0.1 * (point % 5) + 0.01 * random(), 0.5 + 0.01 * random()]);
  const nodes = await buildNodes(await readDemand(csv("x,y", rows), { crs: "plane" }));
  const { from, to } = buildGraph(nodes, { graph: "knn", k: 4 });
  const ruler = (a, b) => Math.hypot(nodes.x[a] - nodes.x[b], nodes.y[a] - nodes.y[b]);
  const lengthsBy = (link) => {
    const pieces = new UnionFind(nodes.count);
    for (const [edge, node] of from.entries()) pieces.join(node, to[edge]);
    const links = link(nodes, ruler, pieces);
    return Array.from(links.from, (node, at) => ruler(node, links.to[at])).sort();
  };
  const direct = lengthsBy((...given) => linksToMainland(...given, indexNodes(nodes)));
  expect(direct.length).toBeGreaterThan(3);
  expect(direct).toEqual(lengthsBy(spanningLinks));
});

test("a random cost follows from the nearest whole metre, however close a place is to the next", async () => {
  const costAt = async (east) => {
    const sites = await readDemand(csv("x,y", [[east, 1_600_000]]), { crs: "EPSG:32628" });
    return (await buildNodes(sites, { cell: 0, projection: "EPSG:32628" })).cost[0];
  };
  expect(await costAt(500_000.49995)).toBe(await costAt(500_000.2));
  expect(await costAt(500_000.50005)).not.toBe(await costAt(500_000.2));
});
