import { expect, test } from "vitest";
import { packArray, unpackArray } from "../../src/page/packed-arrays.ts";

test("typed arrays come back as they were, and those that are mostly 0 take little room", () => {
  const sparse = new Float64Array(10_000);
  sparse.set([Number.NaN, 0, -2.5, Infinity], 9996);
  const arrays = {
    sparse,
    dense: Int32Array.of(1, -2, 3),
    part: Uint8Array.of(9, 1, 0).subarray(1),
    none: new Float32Array(),
  };
  const json = JSON.stringify(arrays, packArray);
  expect(json.length).toBeLessThan(400);
  expect(JSON.parse(json, unpackArray)).toEqual(arrays);
});
