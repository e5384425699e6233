import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteSink } from "../../src/write/byte-sink.ts";
import { seeded } from "../support/instances.ts";

function written(method, value) {
  const sink = new ByteSink();
  sink[method](value);
  return Buffer.from(sink.take()).toString();
}

test("a real reads back exactly, and has a decimal point", () =>
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.tuple(fc.integer(), fc.nat(8)).map(([digits, places]) => digits / 10 ** places),
      ),
      (value) => {
        expect(written("real", value)).toMatch(/^-?\d+\.\d+(e[-+]\d+)?$/);
        expect(JSON.parse(written("real", value)) + 0).toBe(value + 0);
      },
    ),
    seeded(5000),
  ));

test("integers and text of any script survive", () =>
  fc.assert(
    fc.property(fc.maxSafeInteger(), fc.string({ unit: "grapheme", maxLength: 3000 }), (whole, text) => {
      expect([written("integer", whole), written("text", text)]).toEqual([String(whole), text]);
    }),
    seeded(500),
  ));
