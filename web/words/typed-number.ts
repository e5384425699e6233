import { parseNumeral } from "../../src/page/kit.ts";

const MULTIPLES: Record<string, number> = {
  "": 1,
  "%": 0.01,
  k: 1e3,
  m: 1e6,
  million: 1e6,
  millions: 1e6,
  bn: 1e9,
  md: 1e9,
};

/**
 * A number as a planner types it, or null if it is none.
 * 25,000 and 25.000 are thousands, but not where the field's usual values are small, as a factor's are.
 */
export function typedNumber(text: string, usual: number): number | null {
  const [, digits, suffix] = /^(.*?)\s*([a-z%]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const { value: written, doubtful } = parseNumeral(digits ?? "");
  const isSmall = suffix !== "" || (usual > 0 && usual < 10);
  const value = written * MULTIPLES[suffix] * (doubtful && !isSmall ? 1000 : 1);
  return Number.isNaN(value) ? null : Number(value.toPrecision(15));
}
