import { joined } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { checkFlows, fail } from "../../model/checks.ts";
import { fixedChargeCosts } from "../../model/flow-tracing.ts";
import { type Costs, lossesWithoutReserve, type Verdict, verdictOf } from "../../model/verdict.ts";
import { arcsOf, kindSurcharge, leastCost, unitPrices, withRents } from "../../optimise/arcs.ts";
import type { BoundProof, FixedChargeProblem, FixedChargeSolution } from "./problem.ts";

/** The lower bound that these payments prove: no arc collects more than its cost, and no path is shorter than claimed. */
function boundFromPayments(problem: FixedChargeProblem, { payments, rents }: BoundProof): number {
  const { arcs, refund } = withRents(arcsOf(problem), rents);
  const { root, first, tail, unit, fixed, demand } = arcs;
  const price = joined(unitPrices(problem, arcs), new Float64Array(1));
  const undercut = unit.findIndex(
    (cost, arc) => fixed[arc] < Infinity && (cost + price[tail[arc]]) * (1 + 1e-9) < price[arcs.head[arc]],
  );
  if (undercut >= 0) fail(`arc ${undercut} would undercut the price from which the bound starts`);
  const collected = new Float64Array(tail.length);
  const paid = new Float64Array(tail.length);
  const settledFor = new Int32Array(root + 1).fill(-1);
  const heap = new MinHeap();
  let bound = -refund;
  for (let payer = 0; payer < root; payer++) {
    if (demand[payer] === 0) continue;
    const [start, end] = [payments.start[payer], payments.start[payer] + payments.count[payer]];
    for (let entry = start; entry < end; entry++) {
      paid[payments.arcs[entry]] = Math.max(0, payments.amounts[entry]);
      collected[payments.arcs[entry]] += paid[payments.arcs[entry]];
    }
    // Backwards from the payer, in costs net of the cheapest prices, as far as the claim goes.
    const least = leastCost(arcs, payer, price[payer]);
    let reach = Math.min(payments.reach[payer], arcs.alone[payer] - least);
    heap.size = 0;
    heap.push(0, payer);
    while (heap.topKey < reach * (1 - 1e-10)) {
      const distance = heap.topKey;
      const node = heap.pop();
      if (settledFor[node] === payer) continue;
      settledFor[node] = payer;
      if (node === root) reach = distance;
      for (let arc = first[node]; node < root && arc < first[node + 1]; arc++) {
        if (fixed[arc] === Infinity || settledFor[tail[arc]] === payer) continue;
        const surcharge = tail[arc] === root ? kindSurcharge(arcs, payer, node) : 0;
        const further =
          distance + paid[arc] + surcharge + demand[payer] * Math.max(0, unit[arc] + price[tail[arc]] - price[node]);
        if (further < reach) heap.push(further, tail[arc]);
      }
    }
    for (let entry = start; entry < end; entry++) paid[payments.arcs[entry]] = 0;
    bound += least + reach;
  }
  const overpaid = collected.findIndex((amount, arc) => !(amount <= fixed[arc] * (1 + 1e-8)));
  if (overpaid >= 0) fail(`arc ${overpaid} collects ${collected[overpaid]}, more than its fixed cost`);
  return bound;
}

/** `costs` are those of a model that charges more than the problem does. The bound is the problem's all the same. */
export function verifyFixedCharge(
  problem: FixedChargeProblem,
  solution: FixedChargeSolution,
  costs: Costs = fixedChargeCosts(problem, solution),
): Verdict {
  checkFlows(problem, solution, solution.standAlone);
  const { from, to } = problem.graph;
  const intoServed = solution.flow.findIndex(
    (flow, edge) => flow !== 0 && problem.served?.[(flow > 0 ? to : from)[edge]] === 1,
  );
  if (intoServed >= 0) fail(`edge ${intoServed} feeds a place that is on the grid already`);
  return verdictOf(problem, solution, {
    costs,
    losses: lossesWithoutReserve(solution),
    // The mixed-integer program gives no proof, and is taken at its word.
    bound: solution.proof ? boundFromPayments(problem, solution.proof) : solution.lowerBound,
  });
}
