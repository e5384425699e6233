// Finds prices on the limits of plants (Lagrange multipliers), which bring those limits into the bound.

import { extent, gather, indicesWhere, sum } from "../../base/arrays.ts";
import type { Arcs } from "../arcs.ts";
import type { SolverControl } from "../solver-control.ts";
import type { DualAscent } from "./dual-ascent.ts";
import type { Forest } from "./forest.ts";

const [PRICE_ROUNDS, MOST_RENT_ROUNDS] = [11, 60];
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** A lower bound with its proof. */
export interface RentedBound {
  dual: DualAscent;
  rents: Float64Array | null;
  refund: number;
}

export const boundValue = ({ dual, refund }: RentedBound): number => dual.bound - refund;

/** What this asks of the search. */
interface Renting {
  readonly arcs: Arcs;
  readonly control: SolverControl;
  readonly best: Forest;
  readonly bound: RentedBound;
  readonly hasEffortLeft: boolean;
  wantsBetter(): Promise<boolean>;
  /** Keeps the bound if it is the best so far. */
  tryRents(rents: Float64Array): Promise<RentedBound>;
  planIgnoringLimits(dual: DualAscent): Promise<Forest>;
  adoptRented(free: Forest, rents: Float64Array): Promise<void>;
}

/** A plan that only pays the rents, and how far each plant then is over its limit. */
async function rentedPlan(
  search: Renting,
  { dual, rents }: RentedBound,
): Promise<{ free: Forest; excess: Float64Array }> {
  const { limit, root, first } = search.arcs;
  const free = await search.planIgnoringLimits(dual);
  const excess = limit.map((most, node) => {
    const load = free.parent[node] === root ? free.load[node] : 0;
    const isCounted = most < Infinity && (load > 0 || dual.arcs.fixed[first[node]] === 0);
    return isCounted && (load > most || (rents?.[node] ?? 0) > 0) ? load - most : 0;
  });
  return { free, excess };
}

/** Sources that share a network must sell at about one price, or all would draw on the cheapest. Golden sections find it. */
async function findCommonPrice(search: Renting): Promise<void> {
  const { limit, unit, first, demand, root } = search.arcs;
  const isLimited = (node: number): boolean => limit[node] > 0 && limit[node] < Infinity;
  const valueAt = async (price: number): Promise<number> =>
    boundValue(
      await search.tryRents(limit.map((_, node) => (isLimited(node) ? Math.max(0, price - unit[first[node]]) : 0))),
    );
  let low = extent(
    gather(
      unit,
      indicesWhere(root, isLimited).map((node) => first[node]),
    ),
  )[0];
  let high = Math.max(low, (1.5 * search.best.cost()) / sum(demand));
  let kept = low + GOLDEN * (high - low);
  let value = await valueAt(kept);
  for (
    let round = 0;
    round < PRICE_ROUNDS && (round < 6 || search.hasEffortLeft) && !search.control.mustStop;
    round++
  ) {
    const tried = low + high - kept;
    const own = await valueAt(tried);
    const worse = own > value ? kept : tried;
    if (own > value) [kept, value] = [tried, own];
    if (worse < kept) low = worse;
    else high = worse;
  }
}

/** Then subgradient steps on each plant's own rent, of Polyak's length. */
export async function findRents(search: Renting): Promise<void> {
  if (!(await search.wantsBetter()) || !(await rentedPlan(search, search.bound)).excess.some(Boolean)) return;
  await findCommonPrice(search);
  let [latest, stride] = [search.bound, 0.25];
  const direction = new Float64Array(search.arcs.root);
  for (
    let round = 0;
    round < MOST_RENT_ROUNDS && (round < 2 || search.hasEffortLeft) && (await search.wantsBetter());
    round++
  ) {
    const rents = latest.rents ?? new Float64Array(search.arcs.root);
    const { free, excess } = await rentedPlan(search, latest);
    await search.adoptRented(free, rents);
    // Steps that remember the last zigzag less.
    for (let node = 0; node < direction.length; node++) direction[node] = 0.5 * direction[node] + excess[node];
    const step = (stride * (search.best.cost() - boundValue(latest))) / sum(direction.map((each) => each ** 2));
    if (!(step < Infinity)) return;
    latest = await search.tryRents(rents.map((rent, node) => Math.max(0, rent + step * direction[node])));
    if (latest !== search.bound) stride *= 0.92;
  }
}
