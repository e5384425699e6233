// A plan as things to buy, each with what it needs.

import { NumberList } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { MoneyProblem, MoneySolution } from "../design/problem.ts";
import { type Charges, costOfLine, type Spread } from "../model/flow-tracing.ts";
import type { Investments } from "../phases/investments.ts";

/** What a place counts for if it has no people or no priority: it is still built, after all others. */
const LEAST_WEIGHT = 1e-6;

export interface PlanInvestments extends Investments {
  /** The asset that brings power to each node, or -1. */
  assetOf: Int32Array;
  /** Whether some node draws on two supplies, whose plants and lines then come as one. */
  hasBundles: boolean;
}

/** A plant's fixed cost is an asset. What it costs for each kW comes with the customers, as panels and batteries do. */
export function investmentsOf(
  problem: MoneyProblem,
  solution: MoneySolution,
  spread: Spread,
  investment: Charges,
): PlanInvestments {
  const { nodes, forecast } = problem;
  const { links, made, pool } = spread;
  const supplies = made.map((output) => Number(output > 0));
  for (const { down } of links) supplies[down]++;
  const isBundled = supplies.map((count) => Number(count > 1));
  const bundles = new UnionFind(nodes.count);
  for (const { up, down } of links.slice().reverse()) {
    if (!isBundled[down]) continue;
    isBundled[up] = 1;
    bundles.join(up, down);
  }

  const assetOf = new Int32Array(nodes.count).fill(-1);
  const [parent, cost]: [NumberList, number[]] = [new NumberList(), []];
  const charge = (node: number, feeder: number, amount: number): void => {
    const holder = bundles.find(node);
    if (assetOf[holder] < 0) {
      assetOf[holder] = cost.push(0) - 1;
      parent.push(feeder);
    }
    assetOf[node] = assetOf[holder];
    cost[assetOf[node]] += amount;
  };
  for (let node = 0; node < nodes.count; node++) if (made[node] > 0) charge(node, -1, investment.plantFixed[node]);
  for (const { edge, up, down } of links) charge(down, assetOf[up], costOfLine(investment, problem, solution, edge));

  const generation = spread.passedOn(made.map((output, node) => Math.max(0, output) * investment.unitCost[node]));
  const isConnected = (node: number): boolean => nodes.demand[node] > 0 && !solution.standAlone[node];
  const people = forecast.people.map((all, node) => (nodes.demand[node] > 0 ? all - forecast.servedBefore[node] : 0));
  const priority = nodes.attributes?.priority;
  return {
    assetOf,
    hasBundles: isBundled.includes(1),
    assets: { parent: parent.toIntegers(), cost: Float64Array.from(cost) },
    places: {
      asset: assetOf.slice(0, nodes.demandCount).map((asset, node) => (isConnected(node) ? asset : -1)),
      cost: people.map(
        (_, node) =>
          spread.ofPlace(investment, node) +
          (isConnected(node) ? (generation[node] * nodes.demand[node]) / pool[node] : 0),
      ),
      people,
      connections: forecast.newHouseholds,
      weight: people.map((count, node) =>
        nodes.demand[node] > 0 ? Math.max(LEAST_WEIGHT, priority ? priority[node] * Math.max(1, count) : count) : 0,
      ),
    },
  };
}
