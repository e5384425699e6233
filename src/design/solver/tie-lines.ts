import { extent, sum } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { powerFlow } from "../../electric/power-flow.ts";
import { atRates } from "../../model/flow-tracing.ts";
import { unservedOn } from "../as-built.ts";
import { branchesOf, layoutOf } from "../feeders.ts";
import type { MoneyProblem, MoneySolution, Tie } from "../problem.ts";
import { RunningNetwork } from "../ties.ts";

/** Adds tie lines, the best return first, wherever they save more than they cost and hold their voltage in use. */
export function withTies(problem: MoneyProblem, solution: MoneySolution): MoneySolution {
  const { graph, scenario, charges } = problem;
  const { valuePerKWh, repairHours, switchHours } = scenario.outages;
  const layout = layoutOf(problem, solution);
  const branches = branchesOf(problem, layout);
  // With two plants on one network there is no one way in which it is fed.
  if (branches.some(({ nodes }) => nodes.some((node) => layout.made[node] > 0))) return solution;
  const network = new RunningNetwork(problem, solution, branches);
  const isCovered = new Uint8Array(graph.edgeCount);
  const savingOn = (edge: number): number =>
    isCovered[edge] ? 0 : valuePerKWh * unservedOn(problem, solution, edge, repairHours - switchHours);
  const gainOf = (tie: number, loop: { edge: number }[]): number =>
    sum(loop.map(({ edge }) => savingOn(edge))) - atRates(charges.annual, problem, solution, tie);
  const loops = new Map<number, ReturnType<RunningNetwork["loopOf"]>>();
  const checked = new Set<number>();
  const heap = new MinHeap();
  for (let tie = 0; tie < graph.edgeCount; tie++) {
    const loop = network.mayTie(tie) ? network.loopOf(tie) : [];
    if (loop.length === 0 || gainOf(tie, loop) <= 0) continue;
    loops.set(tie, loop);
    heap.push(-gainOf(tie, loop), tie);
  }
  const ties: Tie[] = [];
  const lineCapacity = solution.lineCapacity.slice();
  // A gain only ever falls, so a tie that still leads after its gain is worked out again is the best.
  while (heap.size > 0) {
    const tie = heap.pop();
    const loop = (loops.get(tie) ?? []).filter(
      ({ edge, fed }) => savingOn(edge) > 0 && (checked.has(tie) || network.holds(tie, edge, fed, powerFlow)),
    );
    checked.add(tie);
    loops.set(tie, loop);
    const gain = gainOf(tie, loop);
    if (gain <= 0) continue;
    if (heap.size > 0 && -gain > heap.topKey) {
      heap.push(-gain, tie);
      continue;
    }
    const covers = loop.map(({ edge }) => edge);
    for (const edge of covers) isCovered[edge] = 1;
    lineCapacity[tie] = extent(covers.map((edge) => Math.abs(solution.flow[edge])))[1];
    ties.push({ edge: tie, covers, kv: network.branchOf[loop[0].fed]?.kv ?? scenario.electrical.voltageKv });
  }
  return { ...solution, lineCapacity, ties };
}
