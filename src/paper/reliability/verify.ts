import { joined, sum } from "../../base/arrays.ts";
import { type CapacityPlan, OutageSolver } from "../../graph/outages.ts";
import { checkFlows } from "../../model/checks.ts";
import type { Solution } from "../../model/problem.ts";
import { type Verdict, verdictOf } from "../../model/verdict.ts";
import { fail } from "../../optimise/verify.ts";
import { boundFromPrices } from "../price-bound.ts";
import type { PaperProblem } from "../problem.ts";
import { costOfLines } from "../problem.ts";
import { assetsOf, supplierFinder } from "./assets.ts";
import type { CutWeight, ReliabilityProblem, ReliabilitySolution } from "./problem.ts";

/**
 * The demand lost in each outage, worked out afresh from the plan and proven from both sides: a redispatch that
 * keeps within every capacity and loses this much, and a cut which shows that none can lose less.
 */
function provenLosses({ nodes, graph }: PaperProblem, solution: Solution): Float64Array {
  const { count, demand } = nodes;
  const design: CapacityPlan = {
    capacity: joined(solution.productionCapacity, solution.lineCapacity),
    use: joined(solution.production, solution.flow),
  };
  const slack = 1e-8 * sum(demand);
  const outages = new OutageSolver(graph, design, 1e-5 * slack);
  const suppliersOf = supplierFinder(graph);
  const delivered = new Float64Array(count);

  return design.use.map((carried, lost) => {
    if (carried === 0) return 0;
    const claimed = outages.lose(lost);
    const touched: number[] = [];
    const deliver = (node: number, amount: number): void => {
      delivered[node] += amount;
      touched.push(node);
    };
    for (const asset of outages.changed) {
      const [used, change] = [outages.useOf(asset), outages.useOf(asset) - design.use[asset]];
      if (!(Math.abs(used) <= (asset === lost ? 0 : design.capacity[asset]) + slack))
        fail(`outage ${lost} overloads asset ${asset}`);
      if (asset >= count) deliver(graph.from[asset - count], -change);
      deliver(asset < count ? asset : graph.to[asset - count], change);
    }
    // Power left over at a node goes back the way it came, and power missing is shed downstream.
    let missing = 0;
    for (const node of touched) {
      missing += Math.max(0, -delivered[node]);
      delivered[node] = 0;
    }
    const starved = outages.starved.subarray(0, claimed > 0 ? undefined : 0);
    const inflow = suppliersOf(starved).reduce(
      (total, asset) => total + (asset === lost ? 0 : design.capacity[asset]),
      0,
    );
    const unavoidable = starved.reduce((total, node) => total + demand[node], 0) - inflow;
    if (!(Math.abs(missing - claimed) <= slack && Math.abs(unavoidable - claimed) <= slack)) {
      fail(`outage ${lost} loses between ${unavoidable} and ${missing}, not ${claimed}`);
    }
    return claimed > slack / 100 ? claimed : 0;
  });
}

/** The lower bound that these weights on cuts and these prices prove, checked from the problem alone. */
function boundFromCuts(problem: ReliabilityProblem, proof: readonly CutWeight[], fullPrice: Float64Array): number {
  const { nodes, graph } = problem;
  const { capacityCost, runningCost, limit, penalty } = assetsOf(problem);
  const suppliersOf = supplierFinder(graph);
  const netCost = capacityCost.slice();
  const claimed = new Float64Array(netCost.length);
  const price = fullPrice.slice();
  let bound = 0;
  for (const { nodes: region, outage, weight } of proof) {
    claimed[outage] += weight;
    if (!(weight >= 0 && claimed[outage] <= penalty * (1 + 1e-9)))
      fail(`the cuts of outage ${outage} claim more than its penalty`);
    for (const asset of suppliersOf(region)) if (asset !== outage) netCost[asset] -= weight;
    for (const node of region) {
      bound += weight * nodes.demand[node];
      price[node] -= weight;
    }
  }
  for (let asset = 0; asset < netCost.length; asset++) {
    if (netCost[asset] < -1e-9 * (capacityCost[asset] + penalty)) bound += netCost[asset] * limit[asset];
    netCost[asset] = Math.max(0, netCost[asset]) + (runningCost[asset] ?? 0);
  }
  const relaxed = {
    nodes: { ...nodes, cost: netCost.subarray(0, nodes.count) },
    graph: { ...graph, lengthKm: netCost.subarray(nodes.count) },
    lineCost: 1,
  };
  return bound + boundFromPrices(relaxed, price, 1e-9 * penalty);
}

export function verifyReliability(problem: ReliabilityProblem, solution: ReliabilitySolution): Verdict {
  checkFlows(problem, solution);
  const { nodes, penalty, capitalShare } = problem;
  const { production: output, productionCapacity: built, proof } = solution;
  const losses = provenLosses(problem, solution);
  let production = 0;
  for (let node = 0; node < nodes.count; node++)
    production += nodes.cost[node] * (output[node] + capitalShare * (built[node] - output[node]));
  return verdictOf(problem, solution, {
    costs: { production, lines: costOfLines(problem, solution.lineCapacity), unserved: penalty * sum(losses) },
    losses,
    // The full linear program gives no proof, and is taken at its word.
    bound: proof ? boundFromCuts(problem, proof, solution.price) : solution.lowerBound,
    // Losses too small to report.
    noise: 1e-10 * penalty * nodes.count,
  });
}
