// Networks with several supplies, beside a forest that holds its voltage.

import { groupBy, indicesWhere } from "../../base/arrays.ts";
import { UnionFind } from "../../base/union-find.ts";
import { flowsByLink } from "../../optimise/flows.ts";
import type { CostedPlan, Network } from "../../optimise/solver/capacities/overlay.ts";
import { cheaperRegions, costed } from "../../optimise/solver/capacities/overlay.ts";
import type { ArcDispatch } from "../../optimise/solver/dispatch.ts";
import { dispatchOfForest } from "../../optimise/solver/dispatch.ts";
import { arcOfBranch } from "../arcs.ts";
import type { Design } from "../design.ts";
import { feedersOf } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";
import type { SizedForest } from "./sized-forest.ts";
import { equipped } from "./sized-forest.ts";

function withExtra({ dispatch, costs }: CostedPlan, extra: Float64Array): CostedPlan {
  return { dispatch, costs: costs.map((cost, bus) => cost + extra[bus]) };
}

/** The forest, with parts of the other plans wherever they are cheaper with their equipment. Null if they nowhere are. */
export function withSharedSupplies(
  problem: MoneyProblem,
  { forest, extra }: SizedForest,
  others: readonly CostedPlan[],
): ArcDispatch | null {
  const radial = withExtra(costed(problem.arcs, dispatchOfForest(forest)), extra);
  let best = radial;
  for (const other of others) {
    const { flow, injection } = flowsByLink(problem.arcs, other.dispatch, problem.network.branches.to);
    const feeders = feedersOf(problem, (branch) => flow[branch] !== 0, injection, other.dispatch.standAlone);
    best = cheaperRegions(problem.arcs, best, withExtra(other, equipped(problem, feeders).extra));
  }
  return best === radial ? null : best.dispatch;
}

/** The networks of a design that have several supplies. */
export function sharedNetworksOf({ arcs }: MoneyProblem, { tracing, injection, standAlone }: Design): Network[] {
  const { links, upstream, downstream } = tracing;
  const networks = new UnionFind(arcs.root);
  for (let at = 0; at < links.length; at++) networks.join(upstream[at], downstream[at]);
  const suppliedBuses = indicesWhere(arcs.root, (bus) => injection[bus] > 0);
  const shared = Array.from(groupBy(suppliedBuses, (bus) => networks.find(bus))).filter(([, own]) => own.length > 1);
  if (shared.length === 0) return [];
  const linksIn = groupBy(links.keys(), (at) => networks.find(upstream[at]));
  return shared.map(([network, supplied]) => {
    const own = linksIn.get(network) ?? [];
    const nodes = Array.from(new Set(own.flatMap((at) => [upstream[at], downstream[at]])));
    return {
      nodes,
      built: [
        ...supplied.map((bus) => arcs.first[bus]),
        ...own.map((at) => arcOfBranch(arcs, links[at], downstream[at])),
      ],
      joined: nodes.filter((bus) => arcs.demand[bus] > 0 && !standAlone[bus]),
    };
  });
}
