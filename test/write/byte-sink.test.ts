import fc from "fast-check";
import { expect, test } from "vitest";
import { randomStream } from "../../src/base/random.ts";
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

test("so do reals of every size that plans have, and those next to a power of ten, in no more digits than need be", () => {
  const random = randomStream(1);
  const edges = Array.from({ length: 17 }, (_, at) => Number(`1e${at - 7}`)).flatMap((power) =>
    Array.from({ length: 41 }, (_, step) => power * (1 + (step - 20) * 2 ** -53)),
  );
  const values = [
    ...edges,
    ...Array.from({ length: 200_000 }, () => 10 ** (17 * random() - 7) * (1 + random() / 2 ** 30)),
  ];
  const sink = new ByteSink();
  for (const value of values) {
    sink.real(value);
    sink.text(" ");
  }
  const numerals = Buffer.from(sink.take()).toString().split(" ");
  expect(values.filter((value, at) => Number(numerals[at]) !== value)).toEqual([]);
  expect([0.1234567891, 12345.678901234].map((value) => written("real", value))).toEqual([
    "0.1234567891",
    "12345.678901234",
  ]);
});

test("integers and text of any script survive", () =>
  fc.assert(
    fc.property(fc.maxSafeInteger(), fc.string({ unit: "grapheme", maxLength: 3000 }), (whole, text) => {
      expect([written("integer", whole), written("text", text)]).toEqual([String(whole), text]);
    }),
    seeded(500),
  ));
