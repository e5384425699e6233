import { indicesWhere, sum } from "../../base/arrays.ts";
import { type LpLimits, type LpSolver, RowBuilder } from "../../lp/program.ts";
import { type Arcs, PLANT } from "../arcs.ts";
import type { Choices } from "./dispatch.ts";

/**
 * The multi-commodity form, whose relaxation is nearly exact: a binary for each arc and for each place that may stand
 * alone, and the share of each place's demand that each arc carries. Null if time ran out before any plan.
 */
export async function solveAsMilp(
  arcs: Arcs,
  typicalCost: number,
  solveLp: LpSolver,
  limits: LpLimits,
): Promise<(Choices & { lowerBound: number }) | null> {
  const { root, first, tail, head, twin, edge, fixed, unit, demand, limit, alone, link, premium, isMini } = arcs;
  const count = tail.length;
  const payers = indicesWhere(root, (node) => demand[node] > 0);
  const share = (payer: number, arc: number): number => payers.length + (payer + 1) * count + arc;
  const cost = new Float64Array(share(payers.length, 0));
  const upper = new Float64Array(cost.length).fill(1);
  const rows = new RowBuilder();
  for (let arc = 0; arc < count; arc++) cost[arc] = fixed[arc] < Infinity ? fixed[arc] / typicalCost : 0;

  for (const [payer, target] of payers.entries()) {
    const mayStandAlone = alone[target] < Infinity;
    cost[count + payer] = mayStandAlone ? alone[target] / typicalCost : 0;
    for (let arc = 0; arc < count; arc++) {
      const ofPlace = edge[arc] === PLANT ? link[target] + isMini[head[arc]] * premium[target] : 0;
      cost[share(payer, arc)] = (demand[target] * unit[arc] + ofPlace) / typicalCost;
      if (fixed[arc] === Infinity || tail[arc] === target) upper[share(payer, arc)] = 0;
      // Only a built arc carries anything.
      else rows.term(arc, 1).term(share(payer, arc), -1).between(0, Infinity);
    }
    for (let node = 0; node < root; node++) {
      if (node === target && mayStandAlone) rows.term(count + payer, 1);
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        rows.term(share(payer, arc), 1);
        if (edge[arc] >= 0) rows.term(share(payer, twin[arc]), -1);
      }
      rows.between(Number(node === target), Number(node === target));
    }
  }
  const total = sum(demand);
  for (let node = 0; node < root; node++) {
    if (limit[node] >= total || limit[node] === 0) continue;
    for (const [payer, target] of payers.entries()) rows.term(share(payer, first[node]), demand[target] / limit[node]);
    rows.term(first[node], -1).between(-Infinity, 0);
  }

  const result = await solveLp({ cost, upper, rows: rows.build(), binaries: count + payers.length }, limits);
  if (result === null) return null;
  const standAlone = new Uint8Array(root);
  for (const [payer, target] of payers.entries())
    standAlone[target] = Number(alone[target] < Infinity && result.values[count + payer] > 0.5);
  // An arc that costs nothing may count as built and carry nothing.
  const isUsed = (arc: number): boolean => payers.some((_, payer) => result.values[share(payer, arc)] > 1e-12);
  return {
    built: Uint8Array.from(tail, (_, arc) => Number(result.values[arc] > 0.5 && fixed[arc] < Infinity && isUsed(arc))),
    standAlone,
    lowerBound: result.lowerBound * typicalCost,
  };
}
