// The hourly load of a plant, from what its customers use in a year. The shapes are gridspan's assumptions.

import { sum } from "../base/arrays.ts";
import { DAYS_A_YEAR, HOURS_A_DAY, HOURS_A_YEAR } from "../base/calendar.ts";
import { normalStream } from "../base/random.ts";
import { LOAD_USES, type LoadShapes, type LoadUse } from "../read/data.ts";
import { TIER_KWH } from "../scenario/scenario.ts";

/** Relative load in each hour from midnight. Small users have lamps and phones, and larger ones fans and fridges too. */
const DAILY_SHAPES: Record<LoadUse, number[]> = {
  tier1: [2, 2, 2, 2, 3, 6, 8, 4, 2, 2, 2, 2, 2, 2, 2, 2, 3, 6, 16, 20, 19, 14, 8, 4],
  tier2: [3, 3, 3, 3, 4, 7, 9, 6, 5, 5, 5, 5, 6, 6, 6, 6, 7, 10, 17, 20, 19, 15, 9, 5],
  tier3: [5, 5, 5, 5, 6, 8, 11, 9, 8, 8, 8, 9, 10, 10, 9, 9, 10, 12, 17, 20, 19, 16, 11, 7],
  tier4: [6, 6, 6, 6, 6, 8, 11, 10, 9, 9, 9, 10, 11, 11, 10, 10, 11, 13, 17, 20, 19, 16, 11, 8],
  tier5: [8, 7, 7, 7, 7, 9, 12, 12, 11, 11, 11, 12, 13, 13, 13, 12, 13, 15, 18, 20, 19, 17, 13, 10],
  school: [3, 3, 3, 3, 3, 3, 5, 12, 19, 20, 20, 20, 17, 19, 19, 16, 10, 6, 7, 7, 5, 4, 3, 3],
  clinic: [9, 9, 9, 9, 9, 9, 11, 14, 18, 20, 20, 20, 18, 18, 18, 17, 15, 13, 14, 14, 13, 11, 10, 9],
  business: [2, 2, 2, 2, 2, 3, 5, 9, 15, 19, 20, 20, 17, 18, 19, 19, 17, 14, 13, 12, 10, 7, 4, 2],
};
/** The share of its load that each has on the two days of the weekend. */
const WEEKEND: Partial<Record<LoadUse, number[]>> = { school: [0.35, 0.35], business: [1, 0.6] };

/** The standard deviation of one customer's load, as a share of its mean: from hour to hour, and from day to day. */
const HOURLY_SPREAD = 1.2;
const DAILY_SPREAD = 0.35;
/** That of all customers together, as they share the weather and the market days. */
const COMMON_SPREAD = 0.05;

/** What a plant's customers use. */
export interface LoadMix {
  /** A year's kWh of each of LOAD_USES. */
  kWh: Float64Array;
  /** The sum over customers of the square of each one's kWh. The smaller it is, the more their peaks cancel. */
  squares: number;
}

export function emptyMix(): LoadMix {
  return { kWh: new Float64Array(LOAD_USES.length), squares: 0 };
}

/** Adds so many customers, which share these kWh equally. */
export function addCustomers(mix: LoadMix, use: LoadUse, kWh: number, customers: number): void {
  mix.kWh[LOAD_USES.indexOf(use)] += kWh;
  mix.squares += kWh ** 2 / Math.max(1, customers);
}

/** The number of equal customers whose load would be as peaky. */
export function equalCustomersOf({ kWh, squares }: LoadMix): number {
  return sum(kWh) ** 2 / squares;
}

function builtInShape(use: LoadUse): Float64Array {
  return new Float64Array(HOURS_A_YEAR).map(
    (_, hour) =>
      DAILY_SHAPES[use][hour % HOURS_A_DAY] * (WEEKEND[use]?.[(Math.floor(hour / HOURS_A_DAY) % 7) - 5] ?? 1),
  );
}

function summingTo(total: number, values: Float64Array): Float64Array {
  const scale = total / sum(values);
  return values.map((value) => value * scale);
}

export class LoadModel {
  /** Each adds up to 1. */
  private readonly shapes: Float64Array[];
  private readonly isGiven: boolean[];
  /** Seeded deviations, which every plant shares: those of one customer, and those of all together. */
  private readonly ofOne = new Float64Array(HOURS_A_YEAR);
  private readonly ofAll = new Float64Array(HOURS_A_YEAR);

  /** A shape that the user gives has its own peaks, and gets none added. */
  constructor(given: LoadShapes["byUse"] = {}) {
    this.shapes = LOAD_USES.map((use) => summingTo(1, given[use] ?? builtInShape(use)));
    this.isGiven = LOAD_USES.map((use) => given[use] !== undefined);
    const normal = normalStream(1);
    for (let midnight = 0; midnight < HOURS_A_YEAR; midnight += HOURS_A_DAY) {
      const ofDay = DAILY_SPREAD * normal();
      this.ofAll.fill(COMMON_SPREAD * normal(), midnight, midnight + HOURS_A_DAY);
      for (let hour = midnight; hour < midnight + HOURS_A_DAY; hour++)
        this.ofOne[hour] = ofDay + HOURLY_SPREAD * normal();
    }
  }

  /** Whether this use keeps gridspan's own shape. */
  assumes(use: LoadUse): boolean {
    return !this.isGiven[LOAD_USES.indexOf(use)];
  }

  /** The kW in each hour. Deviations shrink with the root of the number of customers, so a village is peakier than a town. */
  hourly(kWh: ArrayLike<number>, equalCustomers: number): Float64Array {
    const spread = 1 / Math.sqrt(equalCustomers);
    const loadKw = new Float64Array(HOURS_A_YEAR);
    for (const [use, shape] of this.shapes.entries()) {
      if (kWh[use] === 0) continue;
      const varied = this.isGiven[use]
        ? shape
        : shape.map((share, hour) => share * Math.max(0, 1 + this.ofAll[hour] + spread * this.ofOne[hour]));
      const scale = kWh[use] / sum(varied);
      for (let hour = 0; hour < HOURS_A_YEAR; hour++) loadKw[hour] += scale * varied[hour];
    }
    return loadKw;
  }
}

/** Where use follows no tier, a household has the shape of the nearest. */
export function tierUse(tier: number, kWhPerHousehold: number): LoadUse {
  const nearest = TIER_KWH.findIndex((kWh, at) => !(kWhPerHousehold ** 2 > kWh * TIER_KWH[at + 1]));
  return LOAD_USES[tier > 0 ? tier - 1 : nearest];
}

/** The share of a year's energy that falls in the highest hour of the assumed shape. */
export function peakShareOf(use: LoadUse): number {
  const day = DAILY_SHAPES[use];
  const daysAWeek = 5 + sum(WEEKEND[use] ?? [1, 1]);
  return (7 * Math.max(...day)) / (sum(day) * daysAWeek * DAYS_A_YEAR);
}
