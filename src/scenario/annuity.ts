import { power } from "../base/portable-math.ts";
import type { Ageing, Prices } from "./scenario.ts";

/** The share of an investment that repays it, with interest, in equal parts at the end of each year. */
export function annuity(rate: number, years: number): number {
  return rate < 1e-9 ? 1 / years : rate / (1 - power(1 + rate, -years));
}

export type Financing = Pick<Prices, "discountRate" | "repaidAt">;

/** What each unit invested adds to a year's cost. */
export function fixedChargeRateOf(
  { discountRate, repaidAt }: Financing,
  { lifetimeYears, upkeepShare }: Ageing,
): number {
  return annuity(discountRate, lifetimeYears) / (repaidAt === "yearStart" ? 1 + discountRate : 1) + upkeepShare;
}
