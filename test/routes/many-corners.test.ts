import { booleanPointInPolygon, polygon } from "@turf/turf";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
import { LocalProjection } from "../../src/routes/local-projection.ts";
import { Obstacles } from "../../src/routes/obstacles.ts";
import { box } from "../support/files.ts";

const projection = new LocalProjection({ plane: true, x: Float64Array.of(-10, 10), y: Float64Array.of(-10, 10) });
const length = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function jagged(random, [x, y], radius, corners, arms) {
  const ring = Array.from({ length: corners }, (_, at) => {
    const angle = (2 * Math.PI * at) / corners;
    const reach = radius * (0.6 + 0.3 * Math.sin(arms * angle) + 0.1 * random());
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
  return [[...ring, ring[0]]];
}

/** The ratio of each way found to the shortest, which comes from Dijkstra's search over every sight line. */
function stretches(role, polygons, random) {
  const shapes = polygons.map((rings) => polygon(rings));
  const isFree = (point) =>
    role === "within"
      ? booleanPointInPolygon(point, shapes[0])
      : !shapes.some((shape) => booleanPointInPolygon(point, shape));
  const borders = polygons.flatMap(([ring]) => ring.slice(1).map((end, at) => [ring[at], end]));
  const sees = (a, b) =>
    !borders.some(([c, d]) => side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0);
  const beside = polygons.flatMap(([ring]) =>
    ring.slice(1).flatMap((corner, at) => {
      const [before, after] = [ring[at], ring[at + 2] ?? ring[1]];
      const away = (axis) =>
        (corner[axis] - before[axis]) / length(corner, before) + (corner[axis] - after[axis]) / length(corner, after);
      return [[corner[0] + 1e-7 * away(0), corner[1] + 1e-7 * away(1)]].filter(isFree);
    }),
  );
  const places = Array.from({ length: 200 }, () => [20 * random() - 10, 20 * random() - 10])
    .filter(isFree)
    .slice(0, 20);
  const stops = [...places, ...beside];
  const sight = stops.map((a) => stops.map((b) => (sees(a, b) ? length(a, b) : Infinity)));
  const obstacles = new Obstacles(projection, { avoid: null, within: null, [role]: { polygons } });
  return places.flatMap((start, from) => {
    const [shortest, open] = [sight[from].slice(), new Set(stops.keys())];
    while (open.size > 0) {
      const near = [...open].reduce((a, b) => (shortest[b] < shortest[a] ? b : a));
      open.delete(near);
      for (const next of open) shortest[next] = Math.min(shortest[next], shortest[near] + sight[near][next]);
    }
    return places.slice(0, from).map((end, to) => {
      const bends = obstacles.wayRound(start, end);
      if (!bends) return shortest[to] > 39 * length(start, end) ? 1 : Infinity;
      const way = [start, ...bends, end];
      const total = way
        .slice(1)
        .reduce((sum, stop, at) => sum + (sees(way[at], stop) ? length(way[at], stop) : NaN), 0);
      return total / shortest[to];
    });
  });
}

test.each([1, 2, 3])("inside a jagged coast every way is the shortest (draw %i)", (seed) => {
  const random = randomStream(seed);
  const all = stretches("within", [jagged(random, [0, 0], 10, 600, 7)], random);
  expect(all).toHaveLength(190);
  expect(all.filter((stretch) => !(Math.abs(stretch - 1) < 1e-5))).toEqual([]);
});

test.each([1, 2, 3])("so it is among areas that overlap and share borders (draw %i)", (seed) => {
  const random = randomStream(seed);
  const blobs = Array.from({ length: 12 }, () => jagged(random, [16 * random() - 8, 16 * random() - 8], 3, 40, 3));
  const all = stretches("avoid", [...blobs, [box(-3, -1, 0, 1)], [box(0, -1, 3, 1)], [box(1, 1, 2, 5)]], random);
  expect(all.filter((stretch) => !(stretch > 1 - 1e-5 && stretch < 1 + 1e-5))).toEqual([]);
});

test("past a wall of thousands of corners, the way takes the near gap, and ends nowhere if there is none", () => {
  const teeth = (x, from, to) =>
    Array.from({ length: 2001 }, (_, at) => [x * (1 + (at % 2)), from + ((to - from) * at) / 2000]);
  const wall = (from, to) => [[...teeth(0.001, from, to), ...teeth(-0.001, to, from)]];
  const wayPast = (...polygons) =>
    new Obstacles(projection, { avoid: { polygons }, within: { polygons: [[box(-10, -10, 10, 10)]] } }).wayRound(
      [-4, 0],
      [4, 0],
    );
  const way = [[-4, 0], ...wayPast(wall(-6, 3), wall(3.1, 11)), [4, 0]];
  expect(way.slice(1).reduce((sum, stop, at) => sum + length(way[at], stop), 0)).toBeCloseTo(10, 2);
  expect(wayPast(wall(-11, 3.2), wall(3.1, 11))).toBeNull();
});
