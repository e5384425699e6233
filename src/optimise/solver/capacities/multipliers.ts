// Finds Lagrange multipliers on the capacities of arcs, which bring those capacities into the bound.

import { countWhere, extent, gather, median, sum } from "../../../base/arrays.ts";
import type { Arcs } from "../../arcs.ts";
import { ARC, limitedSupplies } from "../../arcs.ts";
import type { PricedCut } from "../../relaxation.ts";
import type { SolverControl } from "../../solver-control.ts";
import type { DualAscent } from "../dual-ascent.ts";
import type { Forest } from "../forest.ts";

const PRICE_ROUNDS = 11;
/** Where cuts follow, the steps only serve to find plans. */
const MOST_SUBGRADIENT_STEPS = { alone: 60, beforeCuts: 8 };
/** A supply is small if it can serve no more than so many places of the mean demand. */
const SMALL_SUPPLY = 30;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** A lower bound with its proof. */
export interface LagrangianBound {
  dual: DualAscent;
  multipliers: Float64Array | null;
  cuts?: readonly PricedCut[];
  constant: number;
}

export const boundValue = ({ dual, constant }: LagrangianBound): number => dual.bound + constant;

/** Whether most limited supplies are so small that single lines and places matter to them. */
export function hasSmallSupplies(arcs: Arcs): boolean {
  const supplies = limitedSupplies(arcs);
  if (supplies.length === 0) return false;
  const places = countWhere(arcs.root, (node) => arcs.demand[node] > 0);
  return median(gather(arcs.capacity, supplies)) <= (SMALL_SUPPLY * sum(arcs.demand)) / places;
}

/** What this asks of the search. */
interface MultiplierSearch {
  readonly arcs: Arcs;
  /** The arcs that have a multiplier. */
  readonly limited: Int32Array;
  readonly control: SolverControl;
  readonly best: Forest;
  readonly bound: LagrangianBound;
  readonly hasEffortLeft: boolean;
  wantsBetter(): Promise<boolean>;
  /** Keeps the bound if it is the best so far. */
  tryMultipliers(multipliers: Float64Array): Promise<LagrangianBound>;
  planIgnoringCapacities(dual: DualAscent): Promise<Forest>;
  adoptRelaxed(free: Forest, multipliers: Float64Array): Promise<void>;
}

/** A plan of the relaxed problem, and the subgradient: how far each limited arc then is over its capacity. */
async function relaxedPlan(
  search: MultiplierSearch,
  { dual, multipliers }: LagrangianBound,
): Promise<{ free: Forest; excess: Float64Array }> {
  const { capacity, head } = search.arcs;
  const free = await search.planIgnoringCapacities(dual);
  const excess = Float64Array.from(search.limited, (arc, at) => {
    const load = free.parentArc[head[arc]] === arc ? free.load[head[arc]] : 0;
    const isBuilt = load > 0 || dual.arcs.fixed[arc] === 0;
    return isBuilt && (load > capacity[arc] || (multipliers?.[at] ?? 0) > 0) ? load - capacity[arc] : 0;
  });
  return { free, excess };
}

/** Supplies that share a network must sell at about one price, or all would draw on the cheapest. Golden sections find it. */
async function findCommonPrice(search: MultiplierSearch): Promise<void> {
  const { unit, kind, demand } = search.arcs;
  const isSupply = (arc: number): boolean => kind[arc] !== ARC.link;
  const supplies = limitedSupplies(search.arcs);
  if (supplies.length === 0) return;
  const valueAt = async (price: number): Promise<number> => {
    const multipliers = Float64Array.from(search.limited, (arc) =>
      isSupply(arc) ? Math.max(0, price - unit[arc]) : 0,
    );
    return boundValue(await search.tryMultipliers(multipliers));
  };
  let low = extent(gather(unit, supplies))[0];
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

/** A common price first, and then subgradient steps on each arc's own multiplier, of Polyak's length. */
export async function findMultipliers(search: MultiplierSearch): Promise<void> {
  if (!(await search.wantsBetter()) || !(await relaxedPlan(search, search.bound)).excess.some(Boolean)) return;
  await findCommonPrice(search);
  let latest = search.bound;
  const mostSteps = MOST_SUBGRADIENT_STEPS[hasSmallSupplies(search.arcs) ? "beforeCuts" : "alone"];
  let stride = 0.25;
  const direction = new Float64Array(search.limited.length);
  for (
    let round = 0;
    round < mostSteps && (round < 2 || search.hasEffortLeft) && (await search.wantsBetter());
    round++
  ) {
    const multipliers = latest.multipliers ?? new Float64Array(search.limited.length);
    const { free, excess } = await relaxedPlan(search, latest);
    await search.adoptRelaxed(free, multipliers);
    // Steps that remember the last zigzag less.
    for (let at = 0; at < direction.length; at++) direction[at] = 0.5 * direction[at] + excess[at];
    const step = (stride * (search.best.cost() - boundValue(latest))) / sum(direction.map((each) => each ** 2));
    if (!(step < Infinity)) return;
    latest = await search.tryMultipliers(multipliers.map((each, at) => Math.max(0, each + step * direction[at])));
    if (latest !== search.bound) stride *= 0.92;
  }
}
