// The most value for a budget, or a value for the least money, where each item needs its parent.

import { sum } from "../base/arrays.ts";
import { type ItemForest, type Runs, runsByReturn, totalOver, totalTaken, withoutDeadEnds } from "./forest.ts";
import { frontierOf, itemsOf } from "./frontier.ts";

export interface Choice {
  taken: Uint8Array;
  /** No choice does better. */
  bound: number;
}

/** A second limit, beside the money. */
export interface Limit {
  use: Float64Array;
  most: number;
}

/** A large forest is searched no further once its first answer is this near the bound. */
const NEAR_ENOUGH = 1e-4;
const SMALL_FOREST = 1000;
/** How much the second limit counts against the money, in the orders that are tried. */
const BLENDS = [0, 0.5, 0.9, 0.999];
const ROUNDING = 1 + 1e-12;

/** Buys the runs in turn, and the last in part, until the cost or the value is reached. */
function relaxed(
  forest: ItemForest,
  runs: Runs,
  most: number,
  enough: number,
): { cost: number; value: number; rate: number } {
  let [cost, value] = [0, 0];
  for (let run = 0; run < runs.starts.length - 1; run++) {
    const [runCost, runValue] = [totalOver(forest.cost, runs, run), totalOver(forest.value, runs, run)];
    const part = Math.min(runCost > 0 ? (most - cost) / runCost : 1, runValue > 0 ? (enough - value) / runValue : 1, 1);
    cost += part * runCost;
    value += part * runValue;
    if (part < 1) return { cost, value, rate: runCost > 0 ? runValue / runCost : 0 };
  }
  return { cost, value, rate: 0 };
}

/** Buys each run that fits. With `splits`, the first that does not is bought as far as it goes. */
function filled(forest: ItemForest, runs: Runs, limits: readonly Limit[], splits: boolean): Uint8Array {
  const { order, starts } = runs;
  const taken = new Uint8Array(forest.parent.length);
  let left = limits.map(({ most }) => most * ROUNDING);
  const buy = (from: number, to: number): boolean => {
    const parent = forest.parent[order[from]];
    if (parent >= 0 && !taken[parent]) return false;
    const after = left.slice();
    for (let limit = 0; limit < after.length; limit++) {
      for (let at = from; at < to; at++) after[limit] -= limits[limit].use[order[at]];
      if (after[limit] < 0) return false;
    }
    left = after;
    for (let at = from; at < to; at++) taken[order[at]] = 1;
    return true;
  };
  for (let run = 0, maySplit = splits; run < starts.length - 1; run++) {
    if (buy(starts[run], starts[run + 1]) || !maySplit) continue;
    maySplit = false;
    for (let at = starts[run]; at < starts[run + 1]; at++) buy(at, at + 1);
    withoutDeadEnds(forest, taken);
    left = limits.map(({ use, most }) => most * ROUNDING - totalTaken(use, taken));
  }
  return withoutDeadEnds(forest, taken);
}

function richest(forest: ItemForest, choices: Uint8Array[]): Uint8Array {
  const values = choices.map((taken) => totalTaken(forest.value, taken));
  return choices[values.findIndex((value) => value * ROUNDING >= Math.max(...values))];
}

function greedyWithin(forest: ItemForest, runs: Runs, budget: number): Uint8Array {
  const money = [{ use: forest.cost, most: budget }];
  return richest(forest, [filled(forest, runs, money, false), filled(forest, runs, money, true)]);
}

function isSettled({ parent }: ItemForest, found: number, bound: number): boolean {
  return Math.abs(bound - found) <= (parent.length > SMALL_FOREST ? NEAR_ENOUGH : 1e-12) * bound;
}

function forMoney(forest: ItemForest, runs: Runs, budget: number): Choice {
  const { value: bound, rate } = relaxed(forest, runs, budget, Infinity);
  const taken = greedyWithin(forest, runs, budget);
  const value = totalTaken(forest.value, taken);
  if (isSettled(forest, value, bound)) return { taken, bound: Math.max(value, bound) };
  const { purchases, isWhole } = frontierOf(forest, { cost: budget * ROUNDING, value }, rate);
  const best = purchases.at(-1);
  return {
    taken: best && best.value >= value ? withoutDeadEnds(forest, itemsOf(best, taken.length)) : taken,
    bound: isWhole ? Math.max(value, best?.value ?? 0) : bound,
  };
}

/** The bound is on the value. Under a second limit, any blend of the two is a true relaxation. */
export function mostValue(forest: ItemForest, runs: Runs, budget: number, limit: Limit): Choice {
  const free = forMoney(forest, runs, budget);
  if (totalTaken(limit.use, free.taken) <= limit.most * ROUNDING) return free;
  const usable = Math.min(budget, sum(forest.cost)) || 1;
  const limits = [{ use: forest.cost, most: budget }, limit];
  let { bound } = free;
  const choices = BLENDS.flatMap((blend) => {
    const cost = forest.cost.map(
      (each, item) => ((1 - blend) * each) / usable + (blend * limit.use[item]) / limit.most,
    );
    const order = blend === 0 ? runs : runsByReturn({ ...forest, cost });
    if (blend > 0) bound = Math.min(bound, relaxed({ ...forest, cost }, order, 1, Infinity).value);
    return [false, true].map((splits) => filled(forest, order, limits, splits));
  });
  return { taken: richest(forest, choices), bound };
}

/** Items in the order of the runs, until their values add up to the target. */
export function firstReaching(forest: ItemForest, { order }: Runs, target: number): Uint8Array {
  const taken = new Uint8Array(forest.parent.length);
  for (let at = 0, value = 0; at < order.length && value * ROUNDING < target; at++) {
    taken[order[at]] = 1;
    value += forest.value[order[at]];
  }
  return taken;
}

/** The bound is on the cost. */
export function leastMoney(forest: ItemForest, runs: Runs, target: number): Choice {
  const { cost: bound, rate } = relaxed(forest, runs, Infinity, target);
  let taken = withoutDeadEnds(forest, firstReaching(forest, runs, target));
  let cost = totalTaken(forest.cost, taken);
  // The last run overshoots, and a little less money often reaches the target too.
  for (let low = bound, step = 0; step < 12 && !isSettled(forest, cost, bound); step++) {
    const budget = low + (cost - low) / 4;
    const tried = greedyWithin(forest, runs, budget);
    if (totalTaken(forest.value, tried) * ROUNDING < target) low = budget;
    else {
      taken = tried;
      cost = totalTaken(forest.cost, taken);
    }
  }
  if (isSettled(forest, cost, bound)) return { taken, bound: Math.min(cost, bound) };
  const { purchases, isWhole } = frontierOf(forest, { cost, value: target }, rate);
  const best = purchases.find(({ value }) => value * ROUNDING >= target);
  return {
    taken: best ? withoutDeadEnds(forest, itemsOf(best, taken.length)) : taken,
    bound: isWhole ? (best?.cost ?? cost) : bound,
  };
}
