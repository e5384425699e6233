import { parseNumeral } from "../src/page/kit.ts";

/**
 * A number as a planner types it, and how it was understood if that could be in doubt. Null if it is no number.
 * 25,000 and 25.000 are thousands, but not where the field's usual values are small, as a factor's are.
 */
export function typedNumber(text: string, usual: number): { value: number; understood: string } | null {
  const isPercent = text.endsWith("%");
  const { value: written, doubtful } = parseNumeral(text.replace(/\s*%$/, ""));
  if (Number.isNaN(written)) return null;
  const isSmall = usual > 0 && usual < 10;
  const value = Number((isPercent ? written / 100 : doubtful && !isSmall ? written * 1000 : written).toPrecision(15));
  return { value, understood: String(value) === text ? "" : `read as ${value}` };
}
