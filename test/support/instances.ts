import fc from "fast-check";
import { csv } from "./files.ts";
import { IS_EXHAUSTIVE } from "./programs.ts";

/** So many random cases, or five times as many with EXHAUSTIVE=1, or as many as FUZZ_RUNS says. */
export const seeded = (runs) => ({
  seed: 20_151,
  numRuns: Number(process.env.FUZZ_RUNS ?? (IS_EXHAUSTIVE ? 5 * runs : runs)),
});
export const closeTo = (value, expected, tolerance = 1e-6) =>
  Math.abs(value - expected) <= tolerance * Math.abs(expected) + 1e-10;

const decimal = (max) => fc.integer({ min: 0, max: 1e6 }).map((millionths) => (millionths * max) / 1e6);

/** Small plane instances, rich in ties, zero demand, tight capacities and separate clusters. */
export function instances(maxNodes, { capacities = true } = {}) {
  return fc
    .record({ ties: fc.boolean(), limited: capacities ? fc.boolean() : fc.constant(false) })
    .chain(({ ties, limited }) => {
      const coordinate = ties ? fc.integer({ min: 0, max: 5 }).map((step) => step / 8) : decimal(1);
      const amount = ties ? fc.integer({ min: 0, max: 3 }) : fc.oneof(decimal(3), decimal(3), fc.constant(0));
      const node = fc.record({
        x: fc.tuple(coordinate, fc.constantFrom(0, 0, 0, 4)).map(([x, shift]) => x + shift),
        y: coordinate,
        demand: amount,
        cost: ties ? fc.constantFrom(0, 0.25, 0.5, 1) : decimal(1),
        spare: limited
          ? fc.oneof(
              fc.constant(0),
              amount,
              amount.map((value) => 3 * value),
              fc.constant(-3),
              fc.constant(Infinity),
            )
          : fc.constant(Infinity),
      });
      return fc.record({
        nodes: fc
          .uniqueArray(node, { minLength: 1, maxLength: maxNodes, size: "max", selector: ({ x, y }) => `${x} ${y}` })
          .map((nodes) => nodes.map(({ spare, ...rest }) => ({ ...rest, capacity: Math.max(0, rest.demand + spare) }))),
        options: fc.record({
          crs: fc.constant("plane"),
          graph: fc.constantFrom("knn", "bridged", "delaunay"),
          k: fc.integer({ min: 1, max: 4 }),
          lineCost: fc.constantFrom(0, 0.003, 0.1, 0.5, 2),
        }),
      });
    });
}

export const toFile = (nodes) =>
  csv(
    "x,y,demand,cost,capacity",
    nodes.map(({ x, y, demand, cost, capacity }) => [x, y, demand, cost, capacity]),
  );

/** The plan, or null where there can be none. Any other error is a failure. */
export const unlessInfeasible = (planning) =>
  planning.catch((error) => {
    if (error.name !== "InfeasibleError") throw error;
    return null;
  });
