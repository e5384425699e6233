import { sum } from "../../base/arrays.ts";
import { MinHeap } from "../../base/heap.ts";
import { powerFlow } from "../../electric/power-flow.ts";
import { lineCostsPerKm } from "../arcs.ts";
import { unservedOn } from "../costs.ts";
import type { Decisions, Tie } from "../decisions.ts";
import type { NetworkFeeder } from "../feeders.ts";
import type { MoneyProblem } from "../problem.ts";
import { RunningNetwork } from "../ties.ts";

/** Tie lines, the best return first, wherever they save more than they cost and hold their voltage in use. */
export function tiesFor(
  problem: MoneyProblem,
  decisions: Omit<Decisions, "ties">,
  feeders: readonly NetworkFeeder[],
): Tie[] {
  const { edgeCount, lengthKm } = problem.network.branches;
  const { valuePerKWh, repairHours, switchHours } = problem.scenario.outages;
  // With two plants on one network there is no one way in which it is fed.
  if (feeders.some(({ buses }) => buses.some((bus) => decisions.injection[bus] > 0))) return [];
  const network = new RunningNetwork(problem, decisions, feeders);
  const costPerKm = lineCostsPerKm(problem).fixed;
  const isCovered = new Uint8Array(edgeCount);
  const savingOn = (branch: number): number =>
    isCovered[branch] ? 0 : valuePerKWh * unservedOn(problem, decisions, branch, repairHours - switchHours);
  const gainOf = (tie: number, loop: { branch: number }[]): number =>
    sum(loop.map(({ branch }) => savingOn(branch))) - lengthKm[tie] * costPerKm;
  const loops = new Map<number, ReturnType<RunningNetwork["loopOf"]>>();
  const checked = new Set<number>();
  const heap = new MinHeap();
  for (let tie = 0; tie < edgeCount; tie++) {
    const loop = network.mayTie(tie) ? network.loopOf(tie) : [];
    if (loop.length === 0 || gainOf(tie, loop) <= 0) continue;
    loops.set(tie, loop);
    heap.push(-gainOf(tie, loop), tie);
  }
  const ties: Tie[] = [];
  // A gain only ever falls, so a tie that still leads after its gain is worked out again is the best.
  while (heap.size > 0) {
    const tie = heap.pop();
    const loop = (loops.get(tie) ?? []).filter(
      ({ branch, fed }) => savingOn(branch) > 0 && (checked.has(tie) || network.holds(tie, branch, fed, powerFlow)),
    );
    checked.add(tie);
    loops.set(tie, loop);
    const gain = gainOf(tie, loop);
    if (gain <= 0) continue;
    if (heap.size > 0 && -gain > heap.topKey) {
      heap.push(-gain, tie);
      continue;
    }
    const covers = loop.map(({ branch }) => branch);
    for (const branch of covers) isCovered[branch] = 1;
    ties.push({ branch: tie, covers, kv: network.kv[loop[0].fed] });
  }
  return ties;
}
