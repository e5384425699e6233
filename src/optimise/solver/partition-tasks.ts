// The optimiser's two kinds of work on partitions: raising the bound, and improving a plan.

import { gather } from "../../base/arrays.ts";
import type { Arcs } from "../arcs.ts";
import type { Duals } from "../relaxation.ts";
import type { SolverControl } from "../solver-control.ts";
import type { Effort } from "./descend.ts";
import { improved } from "./descend.ts";
import type { DualTerms } from "./dual-ascent.ts";
import { DualAscent } from "./dual-ascent.ts";
import { Forest } from "./forest.ts";
import { inParallel } from "./parallel.ts";
import type { ForestArrays } from "./partitions.ts";
import { Partitions, partitioned, TreePartitions } from "./partitions.ts";

interface AscentTask {
  kind: "ascend";
  arcs: Arcs;
  terms: DualTerms;
  mostNodes: number;
  growth: number;
}

interface ImprovementTask extends ForestArrays {
  kind: "improve";
  arcs: Arcs;
  effort: Effort;
}

export type PartitionTask = AscentTask | ImprovementTask;

async function runAscent(
  task: AscentTask,
  control: SolverControl,
): Promise<{ duals: Duals; unfinished: Int32Array; work: number }> {
  const dual = new DualAscent(task.arcs, task.terms);
  for (const _ of dual.raise(dual.commodities, task.mostNodes, task.growth)) if (!(await control.mayContinue())) break;
  return {
    duals: dual.store.duals,
    unfinished: dual.commodities.filter((node) => dual.reachedBorder[node]),
    work: dual.work,
  };
}

async function runImprovement(task: ImprovementTask, control: SolverControl): Promise<ForestArrays & { work: number }> {
  const { forest, work } = await improved(new Forest(task.arcs, task.parentArc, task.joined), task.effort, control);
  return { parentArc: forest.parentArc, joined: forest.joined, work };
}

export function runPartitionTask(task: PartitionTask, control: SolverControl): Promise<unknown> {
  return task.kind === "ascend" ? runAscent(task, control) : runImprovement(task, control);
}

/**
 * The first ascent. A commodity whose search reaches a border stops there, as if power came across it at its cheapest price
 * with no fixed cost, so the bound stays true. Those commodities are returned, to go on in the whole.
 */
export async function ascendInPartitions(
  dual: DualAscent,
  mostNodes: number,
  growth: number,
  control: SolverControl,
): Promise<Int32Array> {
  const { count, partitionOf } = partitioned(dual.arcs, 0);
  if (count === 1) return dual.commodities;
  const partitions = new Partitions(dual.arcs, count, partitionOf);
  const isUnfinished = new Uint8Array(partitionOf.map((partition) => Number(partition === count)));
  await inParallel(count, control, runAscent, (partition) => {
    const { arcs, nodes, arcIds } = partitions.take(partition, false);
    const terms = {
      extraUnit: gather(dual.terms.extraUnit, arcIds),
      least: gather(dual.terms.least, nodes),
      mostReach: gather(dual.terms.mostReach, nodes),
      base: 0,
    };
    return {
      task: { kind: "ascend" as const, arcs, terms, mostNodes, growth },
      take({ duals, unfinished, work }) {
        dual.takeOver(duals, nodes, arcIds);
        for (const node of unfinished) isUnfinished[nodes[node]] = 1;
        dual.work += work;
      },
    };
  });
  return dual.commodities.filter((node) => isUnfinished[node]);
}

export function improveInPartitions(
  start: Forest,
  effort: Effort,
  control: SolverControl,
): Promise<{ forest: Forest; work: number }> {
  const partitions = new TreePartitions(start, effort.seed);
  if (partitions.count === 1) return improved(start, effort, control);
  return partitions.changedBy(control, runImprovement, ({ arcs }, own, share) => ({
    kind: "improve" as const,
    arcs,
    ...own,
    effort: { ...effort, mostWork: share * (effort.mostWork ?? Infinity) },
  }));
}
