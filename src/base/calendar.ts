// A year of 365 days, as hourly planning counts it. Hour 0 begins at midnight on 1 January.

export const DAYS_A_YEAR = 365;
export const HOURS_A_DAY = 24;
export const HOURS_A_WEEK = 168;
export const HOURS_A_YEAR = 8760;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** From 0, for a month and a day that count from 1. NaN for 29 February, and for what is no date. */
export function dayOfYear(month: number, day: number): number {
  const index = DAYS_BEFORE_MONTH[month - 1] + day - 1;
  return Number.isInteger(day) && day >= 1 && index < DAYS_BEFORE_MONTH[month] ? index : Number.NaN;
}

export function dateOfDay(index: number): { month: number; day: number } {
  const month = DAYS_BEFORE_MONTH.findIndex((before) => before > index);
  return { month, day: index - DAYS_BEFORE_MONTH[month - 1] + 1 };
}

/** The same year on a clock that is so many hours ahead. Its end wraps round to its start. */
export function shifted(values: Float64Array, hours: number): Float64Array {
  return values.map((_, hour) => values[(hour - hours + HOURS_A_YEAR) % HOURS_A_YEAR]);
}
