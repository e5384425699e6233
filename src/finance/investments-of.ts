// A plan as things to buy, each with what it needs.

import { NumberList } from "../base/arrays.ts";
import { UnionFind } from "../base/union-find.ts";
import type { Design } from "../design/design.ts";
import type { MoneyProblem } from "../design/problem.ts";
import { amountsByScope } from "../design/register.ts";
import type { Investments } from "../phases/investments.ts";
import { investmentIn } from "../reinforce/items.ts";

/** What a place counts for if it has no people or no priority: it is still built, after all others. */
const LEAST_WEIGHT = 1e-6;

/** The design's projects of reinforcement are the first assets, in their order. */
export interface PlanInvestments extends Investments {
  /** The asset that brings power to each node, or -1. */
  assetOf: Int32Array;

  /** Whether some node draws on two supplies, whose plants and lines then come as one. */
  hasBundles: boolean;
}

/** A plant's fixed cost is an asset. What it costs for each kW comes with the customers, as panels and batteries do. */
export function investmentsOf(problem: MoneyProblem, design: Design): PlanInvestments {
  const { nodes, forecast, network } = problem;
  const { tracing, injection, standAlone } = design;
  const { links, upstream, downstream, throughput } = tracing;
  const amounts = amountsByScope(design.assets, network, "investment");
  const supplies = injection.map((output) => Number(output > 0));
  for (const down of downstream) supplies[down]++;
  const isBundled = supplies.map((count) => Number(count > 1));
  const bundles = new UnionFind(nodes.count);
  for (let at = links.length - 1; at >= 0; at--) {
    if (!isBundled[downstream[at]]) continue;
    isBundled[upstream[at]] = 1;
    bundles.join(upstream[at], downstream[at]);
  }

  const assetOf = new Int32Array(nodes.count).fill(-1);
  const parent = new NumberList();
  const cost: number[] = [];
  const charge = (node: number, needed: number, amount: number): void => {
    const holder = bundles.find(node);
    if (assetOf[holder] < 0) {
      assetOf[holder] = cost.push(0) - 1;
      parent.push(needed);
    }
    assetOf[node] = assetOf[holder];
    cost[assetOf[node]] += amount;
  };
  const projectOf = new Int32Array(nodes.count).fill(-1);
  for (const [project, { items, users, needs }] of design.projects.entries()) {
    cost.push(investmentIn(items));
    parent.push(needs);
    for (const { bus } of users) projectOf[bus] = project;
  }
  for (let node = 0; node < nodes.count; node++)
    if (injection[node] > 0) charge(node, projectOf[node], amounts.plant[node]);
  for (const [at, branch] of links.entries()) charge(downstream[at], assetOf[upstream[at]], amounts.branch[branch]);

  const generation = tracing.passedOn(amounts.generation);
  const isConnected = (node: number): boolean => nodes.demand[node] > 0 && !standAlone[node];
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
          amounts.place[node] + (isConnected(node) ? (generation[node] * nodes.demand[node]) / throughput[node] : 0),
      ),
      people,
      connections: forecast.newHouseholds,
      weight: people.map((count, node) =>
        nodes.demand[node] > 0 ? Math.max(LEAST_WEIGHT, priority ? priority[node] * Math.max(1, count) : count) : 0,
      ),
    },
  };
}
