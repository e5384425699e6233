import { expect, test } from "vitest";
import { sum } from "../../src/base/arrays.ts";
import { branchFlow } from "../../src/electric/branch-flow.ts";
import { circuitOf } from "../../src/electric/feeder.ts";
import { powerFlow } from "../../src/electric/power-flow.ts";
import { sizeFeeder } from "../../src/electric/sizing.ts";
import { StandardTypes } from "../../src/network/standard-types.ts";
import { openScenario } from "../../src/scenario/read.ts";
import { hasRealData, real } from "../support/files.ts";

const KV = 12.66;

test.runIf(hasRealData).each([
  ["33", 202.68, 0.91309, 18],
  ["69", 224.99, 0.90919, 65],
])("both power flows give Baran and Wu's results for %s buses", (size, lossKw, lowest, bus) => {
  const [, ...rows] = Buffer.from(real(`feeders/baran-wu-${size}.csv`).bytes)
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").map(Number));
  const column = (at, scale) => Float64Array.from(rows, (row) => row[at] / scale);
  const feeder = {
    up: rows.map(([from]) => rows.findIndex((row) => row[1] === from)),
    r: column(2, KV ** 2),
    x: column(3, KV ** 2),
    mw: column(4, 1000),
    mvar: column(5, 1000),
  };
  for (const solve of [powerFlow, branchFlow]) {
    const flow = solve(feeder, 1);
    expect(1000 * sum(feeder.r.map((r, at) => r * flow.current[at] ** 2))).toBeCloseTo(lossKw, 2);
    expect(Math.min(...flow.voltage)).toBeCloseTo(lowest, 5);
    expect(rows[flow.voltage.indexOf(Math.min(...flow.voltage))][1]).toBe(bus);
  }
});

test.each([powerFlow, branchFlow])("one line solves its quadratic, and collapses past the nose", (solve) => {
  const line = (mw) => ({
    up: [-1],
    r: Float64Array.of(0.1),
    x: Float64Array.of(0),
    mw: Float64Array.of(mw),
    mvar: Float64Array.of(0),
  });
  // V (1 − V) = r P
  expect(solve(line(0.9), 1).voltage[0]).toBeCloseTo(0.9, 9);
  expect(solve(line(2.6), 1)).toBeNull();
});

test("a feeder of 3,000 sections gets conductors that hold it, by the other power flow", () => {
  const { mediumVoltage } = new StandardTypes(
    openScenario({ base: "typical", electrical: { maxCircuits: null } }).prices({}),
    [],
  );
  const up = Array.from({ length: 3000 }, (_, at) => Math.max(at - 1 - (at % 3), at === 0 ? -1 : 0));
  const feeder = {
    up,
    km: new Float64Array(3000).fill(0.2),
    mw: new Float64Array(3000).fill(0.01),
    mvar: new Float64Array(3000).fill(0.005),
    kv: 30,
    lineTypes: mediumVoltage,
    existingType: new Int32Array(3000).fill(-1),
    sourcePu: 1,
  };
  const { types } = sizeFeeder(feeder, {
    tangent: 0.5,
    mostAngle: Infinity,
    leastPu: 0.9,
    fixedChargeRate: 0.13,
    costOfLossKw: 280,
  });
  const lowest = Math.min(...branchFlow(circuitOf(feeder, types), 1).voltage);
  expect(lowest).toBeGreaterThanOrEqual(0.9);
  expect(lowest).toBeLessThan(0.92);
});

test.each([powerFlow, branchFlow])("a tap changer restores the voltage, and passes the power on", (solve) => {
  const flow = solve(
    {
      up: [-1, 0, 1],
      r: Float64Array.of(0.09, 0, 0.1),
      x: new Float64Array(3),
      mw: Float64Array.of(0, 0, 0.9),
      mvar: new Float64Array(3),
      heldPu: Float64Array.of(0, 1, 0),
    },
    1,
  );
  // The far line draws 1 MW, and 0.9 × (1 − 0.9) = 0.09 × 1.
  expect([...flow.voltage]).toEqual([0.9, 1, 0.9].map((pu) => expect.closeTo(pu, 9)));
});
