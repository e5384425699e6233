// Johnson and Niemi's dynamic program for a knapsack on a forest. It walks the items depth first, and either buys
// one or jumps over all that hangs on it. Of the ways to get so far it keeps those that no other beats.

import type { ItemForest } from "./forest.ts";

export interface Purchase {
  cost: number;
  value: number;
  item: number;
  before: Purchase | null;
}

/** Purchases looked at in one walk. It is a count and no time, so that results are the same on any machine. */
const EFFORT = 4e6;
const FEWEST_KEPT = 8;

function depthFirst(parent: Int32Array): { itemAt: Int32Array; size: Int32Array } {
  const size = parent.map(() => 1);
  for (let item = parent.length - 1; item >= 0; item--) if (parent[item] >= 0) size[parent[item]] += size[item];
  const [itemAt, free] = [new Int32Array(parent.length), new Int32Array(parent.length + 1)];
  for (let item = 0; item < parent.length; item++) {
    const at = free[parent[item] + 1];
    free[parent[item] + 1] += size[item];
    free[item + 1] = at + 1;
    itemAt[at] = item;
  }
  return { itemAt, size };
}

/** Both lists and the result rise in cost and in value. */
function unbeaten(a: Purchase[], b: Purchase[]): Purchase[] {
  if (a.length === 0 || b.length === 0) return a.length > 0 ? a : b;
  const kept: Purchase[] = [];
  for (let i = 0, j = 0, best = -1; i < a.length || j < b.length; ) {
    const next = j === b.length || (i < a.length && a[i].cost <= b[j].cost) ? a[i++] : b[j++];
    if (next.value <= best) continue;
    best = next.value;
    kept.push(next);
  }
  return kept;
}

/**
 * The purchases that cost no more than `aim.cost`, and may be worth `aim.value` or more. Any `rate` of value for
 * money prunes truly; the one at the margin prunes best. If too many had to be dropped, the list is not whole.
 */
export function frontierOf(
  { parent, cost, value }: ItemForest,
  aim: { cost: number; value: number },
  rate: number,
): { purchases: Purchase[]; isWhole: boolean } {
  const count = parent.length;
  const mostKept = Math.floor(EFFORT / count);
  if (mostKept < FEWEST_KEPT) return { purchases: [], isWhole: false };
  const { itemAt, size } = depthFirst(parent);
  const ahead = new Float64Array(count + 1);
  for (let at = count - 1; at >= 0; at--) {
    const item = itemAt[at];
    ahead[at] = Math.max(ahead[at + size[item]], value[item] - rate * cost[item] + ahead[at + 1]);
  }
  const least = aim.value - rate * aim.cost - 1e-9 * (aim.value + rate * aim.cost);
  const arriving: Purchase[][] = new Array(count + 1).fill([]);
  arriving[0] = [{ cost: 0, value: 0, item: -1, before: null }];
  let isWhole = true;
  for (let at = 0; at < count; at++) {
    let here = arriving[at];
    arriving[at] = [];
    if (here.length > mostKept) {
      const stride = Math.ceil(here.length / mostKept);
      here = here.filter((_, place) => place % stride === 0);
      isWhole = false;
    }
    const item = itemAt[at];
    const beyond = at + size[item];
    const [buying, passing]: Purchase[][] = [[], []];
    for (const before of here) {
      const surplus = before.value - rate * before.cost;
      if (surplus + ahead[beyond] >= least) passing.push(before);
      if (before.cost + cost[item] <= aim.cost && surplus + value[item] - rate * cost[item] + ahead[at + 1] >= least)
        buying.push({ cost: before.cost + cost[item], value: before.value + value[item], item, before });
    }
    arriving[beyond] = unbeaten(arriving[beyond], passing);
    arriving[at + 1] = unbeaten(arriving[at + 1], buying);
  }
  return { purchases: arriving[count], isWhole };
}

export function itemsOf(purchase: Purchase, count: number): Uint8Array {
  const taken = new Uint8Array(count);
  for (let step = purchase; step.before !== null; step = step.before) taken[step.item] = 1;
  return taken;
}
