import { expect, test } from "vitest";
import { typedNumber } from "../../web/words/typed-number.ts";

test.each([
  ["25,000", 20_000, 25_000],
  ["25 000", 20_000, 25_000],
  ["25.000", 20_000, 25_000],
  ["1.250", 1.2, 1.25],
  ["0,08", 0.12, 0.08],
  ["8 %", 0.12, 0.08],
  ["1,250 M", 0, 1_250_000],
  ["1e3", 0, 1000],
  ["12 km", 0, null],
])("%s, in a field that is usually %d, is %d", (text, usual, value) => {
  expect(typedNumber(text, usual)).toBe(value);
});
