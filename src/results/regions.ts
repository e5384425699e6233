import { LIMITS } from "../base/limits.ts";
import { InputError } from "../messages/errors.ts";
import { message } from "../messages/message.ts";
import { fieldNamed } from "../write/layer.ts";
import type { PresentedOutcome } from "./outcome.ts";
import { siteShares } from "./site-shares.ts";

export const NO_REGION = "(no region)";

/** Without a scenario only the first two are known. */
export const REGION_AMOUNTS = [
  "points",
  "demand",
  "people",
  "servedBefore",
  "newConnections",
  "peopleOnGrid",
  "peopleOnMiniGrids",
  "peopleStandAlone",
  "investment",
  "annualCost",
] as const;
type Amount = (typeof REGION_AMOUNTS)[number];
export type Region = { name: string } & Partial<Record<Amount, number>>;

export function refuseTooManyRegions(ofSite: readonly string[]): void {
  const { size } = new Set(ofSite);
  if (size > LIMITS.regions)
    throw new InputError(message("regions.tooMany", { count: size, limit: LIMITS.regions }), "too-large");
}

/** A place bears its share of the lines and plants that serve it, wherever they stand. */
export function regionTotals(outcome: PresentedOutcome): Region[] | null {
  const {
    origin: { regions },
    inputs,
    presentation,
    scenario,
  } = outcome;
  if (regions === null) return null;
  const { nodeOf, share } = siteShares(outcome);
  const [supply, people, ...others] = [
    "supply",
    "people",
    "served_before",
    "new_connections",
    "investment",
    "annual_cost",
  ].map((name) => fieldNamed(presentation.nodeFields, name));
  const partOf =
    (value: typeof people) =>
    (site: number): number =>
      share[site] * Number(value(nodeOf[site]));
  const peopleWith = (kind: string): ((site: number) => number) =>
    partOf((node) => (supply(node) === kind ? people(node) : 0));
  const [servedBefore, newConnections, investment, annualCost] = others.map(partOf);
  const amounts = Object.entries({
    points: () => 1,
    demand: (site: number) => inputs.sites.demand[site],
    ...(scenario && {
      people: partOf(people),
      servedBefore,
      newConnections,
      peopleOnGrid: peopleWith("grid"),
      peopleOnMiniGrids: peopleWith("mini-grid"),
      peopleStandAlone: peopleWith("stand-alone"),
      investment,
      annualCost,
    }),
  });
  const names = [...new Set([...(regions.areas?.names ?? []), ...regions.ofSite])].sort(
    (a, b) => Number(a === "") - Number(b === "") || a.localeCompare(b, "en", { numeric: true }),
  );
  const totals = new Map(names.map((name) => [name, new Float64Array(amounts.length)]));
  for (const [site, name] of regions.ofSite.entries()) {
    const own = totals.get(name) ?? [];
    for (const [at, [, valueAt]] of amounts.entries()) own[at] += valueAt(site);
  }
  return Array.from(totals, ([name, own]) => ({
    name: name || NO_REGION,
    ...Object.fromEntries(amounts.map(([amount], at) => [amount, own[at]])),
  }));
}
