// Shares a known rate of access among the places.

import { gather, indicesWhere, sum } from "../base/arrays.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { accessRatesIn } from "../settings/resolve.ts";
import type { Census } from "./forecast.ts";

/** What speaks for a place having power. */
export interface Evidence {
  /** To the grid; null where no grid is known. */
  km: Float64Array | null;
  mostKm: number;
  light: Float64Array | undefined;
  /** The share that a column gives. */
  stated: Float64Array | null;
}

/** No transformer is put up for a smaller share of a place. */
const LEAST_SHARE = 0.05;
/** The odds of an unlit place against a lit one, and of a place that a column says to have no power. */
const UNLIT = 0.05;
const UNSTATED = 1e-6;

/** In proportion to the cube root of the town's size. It is halved 1 km from the grid, and falls fast beyond that. */
function oddsOf({ builtUpPeople }: Census, { km, mostKm, light, stated }: Evidence): Float64Array {
  return builtUpPeople.map((size, place) => {
    if (stated && stated[place] > 0) return stated[place];
    const distance = km?.[place] ?? 0;
    if (!(distance <= mostKm)) return 0;
    return (
      (Math.fround(Math.cbrt(size)) / (1 + distance ** 2)) *
      (light?.[place] === 0 ? UNLIT : 1) *
      (stated ? UNSTATED : 1)
    );
  });
}

/** Each place's share is its odds times one factor, up to all of it. Null if they cannot hold so many people. */
function sharesFor(people: Float64Array, odds: Float64Array, wanted: number): Float64Array | null {
  const shareAt = (factor: number, at: number): number =>
    factor * odds[at] < LEAST_SHARE ? 0 : Math.min(1, factor * odds[at]);
  const servedWith = (factor: number): number =>
    people.reduce((total, own, at) => total + own * shareAt(factor, at), 0);
  let low = 1e-12;
  let high = 1e18;
  if (servedWith(high) < wanted * (1 - 1e-9)) return null;
  for (let step = 0; step < 60; step++) {
    const middle = Math.sqrt(low * high);
    if (servedWith(middle) < wanted) low = middle;
    else high = middle;
  }
  // The places that have only just come in take what is left, so that the rate is met exactly.
  const [below, above] = [servedWith(low), servedWith(high)];
  const part = above > below ? Math.min(1, (wanted - below) / (above - below)) : 0;
  return people.map((_, at) => shareAt(low, at) + part * (shareAt(high, at) - shareAt(low, at)));
}

/** The share of each place that has power, so that all together have the rate of --access-now. */
export function calibratedShares(present: Census, evidence: Evidence, accessNow: string): Float64Array {
  const rates = accessRatesIn(accessNow);
  const odds = oddsOf(present, evidence);
  const shares = new Float64Array(odds.length);
  for (const [group, rate] of Object.entries(rates)) {
    const places = indicesWhere(
      odds.length,
      (place) => group === "national" || (group === "urban") === (present.isUrban[place] === 1),
    );
    const people = gather(present.people, places);
    const own = sharesFor(people, gather(odds, places), rate * sum(people));
    if (own === null) {
      const reached = sum(people.filter((_, at) => odds[places[at]] > 0)) / sum(people);
      throw new InputError(
        message("access.beyondTheGrid", {
          group,
          rate: 100 * rate,
          km: evidence.mostKm,
          reached: Math.floor(100 * reached),
        }),
        "conflict",
      );
    }
    for (const [at, place] of places.entries()) shares[place] = own[at];
  }
  return shares;
}
