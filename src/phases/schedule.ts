import { sum } from "../base/arrays.ts";
import { type Runs, runsByReturn, totalOver, totalTaken, withoutDeadEnds } from "./forest.ts";
import { type Investments, type Remainder, remainderOf } from "./investments.ts";
import { type Choice, firstReaching, leastMoney, mostValue } from "./knapsack.ts";

/** What one phase may spend and connect, each infinite if free, and the new people to have power by its end. */
export interface Goal {
  budget: number;
  connections: number;
  people: number | null;
}

interface Step {
  /** With what earlier phases left over. */
  available: number;
  investment: number;
  people: number;
  weight: number;
  connections: number;
  /** Given the phases before: the most weight that the money can reach, or the least money for the target. */
  bound: number;
  boundOn: "weight" | "investment";
  /** What the cheapest place would have cost; infinite if none was left. */
  cheapest: number;
}

/** Phases count from 1, and 0 means never. */
export interface Schedule {
  steps: Step[];
  assetPhase: Int32Array;
  firstPhase: Int32Array;
  lastPhase: Int32Array;
  shareLeft: Float64Array;
  /** Money spent and people reached, if all were built best value first. */
  curve: [investment: number, people: number][];
}

const CURVE_POINTS = 60;

function curveOf(items: Remainder, runs: Runs): Schedule["curve"] {
  const [stride, last] = [sum(items.cost) / CURVE_POINTS, runs.starts.length - 2];
  const curve: Schedule["curve"] = [[0, 0]];
  for (let run = 0, cost = 0, people = 0; run <= last; run++) {
    cost += totalOver(items.cost, runs, run);
    people += totalOver(items.people, runs, run);
    if (run === last || cost >= curve[curve.length - 1][0] + stride) curve.push([cost, people]);
  }
  return curve;
}

function cheapestPlace({ parent, cost, assets }: Remainder): number {
  const withUpstream = cost.slice();
  let cheapest = Infinity;
  for (let item = 0; item < cost.length; item++) {
    withUpstream[item] += withUpstream[parent[item]] ?? 0;
    if (item >= assets.length) cheapest = Math.min(cheapest, withUpstream[item]);
  }
  return cheapest;
}

function forTarget(items: Remainder, runs: Runs, target: number, hasPriorities: boolean): Choice {
  if (target >= sum(items.people) * (1 - 1e-12))
    return { taken: new Uint8Array(items.parent.length).fill(1), bound: sum(items.cost) };
  const byPeople = { ...items, value: items.people };
  const cheapest = leastMoney(byPeople, hasPriorities ? runsByReturn(byPeople) : runs, target);
  // Priorities set the order, and the gap then shows what they cost.
  return hasPriorities
    ? { ...cheapest, taken: withoutDeadEnds(items, firstReaching(byPeople, runs, target)) }
    : cheapest;
}

/** Each phase does its best, given those before it. A target that its limits bar gives way to the most they allow. */
export function schedule(investments: Investments, goals: readonly Goal[], hasPriorities: boolean): Schedule {
  const assetPhase = new Int32Array(investments.assets.cost.length);
  const shareLeft = investments.places.weight.map((weight) => Number(weight > 0));
  const [firstPhase, lastPhase] = [0, 1].map(() => new Int32Array(shareLeft.length));
  const result: Schedule = { steps: [], assetPhase, firstPhase, lastPhase, shareLeft, curve: [] };
  let [unspent, reached] = [0, 0];
  for (const [index, goal] of goals.entries()) {
    const items = remainderOf(investments, assetPhase, shareLeft);
    const runs = runsByReturn(items);
    if (index === 0) result.curve = curveOf(items, runs);
    const available = goal.budget + unspent;
    const aimed =
      goal.people === null ? null : forTarget(items, runs, Math.max(0, goal.people - reached), hasPriorities);
    const fits =
      aimed !== null &&
      totalTaken(items.cost, aimed.taken) <= available &&
      totalTaken(items.connections, aimed.taken) <= goal.connections;
    const { taken, bound } = fits
      ? aimed
      : mostValue(items, runs, available, { use: items.connections, most: goal.connections });

    for (const [item, asset] of items.assets.entries()) if (taken[item]) assetPhase[asset] = index + 1;
    for (const place of items.place) shareLeft[place] = 0;
    for (const [lot, place] of items.place.entries()) {
      if (taken[items.assets.length + lot]) firstPhase[place] ||= index + 1;
      else shareLeft[place] += items.share[lot];
    }
    for (const place of items.place) if (shareLeft[place] === 0) lastPhase[place] = index + 1;
    const [investment, people, weight, connections] = [items.cost, items.people, items.value, items.connections].map(
      (amounts) => totalTaken(amounts, taken),
    );
    result.steps.push({
      available,
      investment,
      people,
      weight,
      connections,
      bound,
      boundOn: fits ? "investment" : "weight",
      cheapest: cheapestPlace(items),
    });
    unspent = available < Infinity ? Math.max(0, available - investment) : unspent;
    reached += people;
  }
  return result;
}
